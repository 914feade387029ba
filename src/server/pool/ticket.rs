//! A running job's hold on a thread and on memory, which grows with the job's claims.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tokio::sync::OwnedSemaphorePermit;

use super::{Lane, Lanes, Reservation};
use crate::budget::{Cost, Grant};

/// The most that a job may claim outside the large lane.
const SMALL: Cost = Cost { bytes: 32 << 20, nanos: 40_000_000 };

#[derive(Clone, Debug)]
pub struct Ticket {
    lanes: Arc<Lanes>,
    seat: Arc<Mutex<Seat>>,
}

#[derive(Debug)]
struct Seat {
    lane: Lane,
    thread: Option<OwnedSemaphorePermit>,
    memory: Reservation,
    /// The last total of claims that could not be met.
    refused: Option<Cost>,
}

impl Ticket {
    /// Waits for a thread in `lane`, and then for memory.
    pub async fn wait(lanes: &Arc<Lanes>, lane: Lane, bytes: u64) -> Self {
        let thread = Arc::clone(&lanes[lane].threads).acquire_owned().await.ok();
        let memory = lanes[lane].memory.reserve(bytes).await;
        let seat = Seat { lane, thread, memory, refused: None };
        Self { lanes: Arc::clone(lanes), seat: Arc::new(Mutex::new(seat)) }
    }

    fn seat(&self) -> MutexGuard<'_, Seat> {
        self.seat.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Moves the job to the large lane whatever it has claimed, or else refuses it.
    pub fn outgrow(&self, claimed: Cost) -> bool {
        self.covers(Cost { nanos: claimed.nanos.max(SMALL.nanos + 1), ..claimed })
    }

    /// Frees the thread. Returns the memory, and what the job wanted if it was refused.
    pub fn surrender(&self) -> (Reservation, Option<Cost>) {
        let mut seat = self.seat();
        seat.thread = None;
        (std::mem::take(&mut seat.memory), seat.refused)
    }

    fn move_to_large_lane(&self, bytes: u64) -> Option<Seat> {
        let large = &self.lanes[Lane::Large];
        let thread = Some(Arc::clone(&large.threads).try_acquire_owned().ok()?);
        let mut memory = Reservation::default();
        let has_room = large.memory.extend(&mut memory, bytes);
        has_room.then_some(Seat { lane: Lane::Large, thread, memory, refused: None })
    }
}

impl Grant for Ticket {
    fn covers(&self, claimed: Cost) -> bool {
        let mut seat = self.seat();
        let is_large = seat.lane == Lane::Large;
        if (is_large || claimed.fits(SMALL))
            && self.lanes[seat.lane].memory.extend(&mut seat.memory, claimed.bytes)
        {
            return true;
        }
        if !is_large && let Some(larger) = self.move_to_large_lane(claimed.bytes) {
            *seat = larger;
            return true;
        }
        seat.refused = Some(claimed);
        false
    }

    /// Its own thread, and as many as are idle in its lane.
    fn threads(&self) -> usize {
        1 + self.lanes[self.seat().lane].threads.available_permits()
    }
}
