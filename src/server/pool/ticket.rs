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
    /// Waits for a thread in `lane` and for memory, and holds neither while it waits for the other.
    pub async fn wait(lanes: &Arc<Lanes>, lane: Lane, bytes: u64) -> Self {
        let share = &lanes[lane].memory;
        loop {
            let thread = Arc::clone(&lanes[lane].threads).acquire_owned().await.ok();
            let release = share.next_release();
            if let Some(memory) = share.reserve(bytes.min(share.bytes())) {
                let seat = Seat { lane, thread, memory, refused: None };
                return Self { lanes: Arc::clone(lanes), seat: Arc::new(Mutex::new(seat)) };
            }
            drop(thread);
            release.await;
        }
    }

    fn seat(&self) -> MutexGuard<'_, Seat> {
        self.seat.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Moves the job to the large lane if it is not there yet, or else records a refusal.
    pub fn outgrow(&self, claimed: Cost) -> bool {
        let mut seat = self.seat();
        seat.lane == Lane::Large || self.promote(&mut seat, claimed)
    }

    fn promote(&self, seat: &mut Seat, claimed: Cost) -> bool {
        let large = &self.lanes[Lane::Large];
        if seat.lane != Lane::Large
            && let Ok(thread) = Arc::clone(&large.threads).try_acquire_owned()
            && let Some(memory) = large.memory.reserve(claimed.bytes)
        {
            *seat = Seat { lane: Lane::Large, thread: Some(thread), memory, refused: None };
            return true;
        }
        seat.refused = Some(claimed);
        false
    }

    /// Frees the thread. Returns the memory, and what the job wanted if it was refused.
    pub fn surrender(&self) -> (Reservation, Option<Cost>) {
        let mut seat = self.seat();
        seat.thread = None;
        let nothing = self.lanes[seat.lane].memory.nothing();
        (std::mem::replace(&mut seat.memory, nothing), seat.refused)
    }
}

impl Grant for Ticket {
    fn covers(&self, claimed: Cost) -> bool {
        let mut seat = self.seat();
        let may_stay = seat.lane == Lane::Large || claimed.fits(SMALL);
        may_stay && seat.memory.extend(claimed.bytes) || self.promote(&mut seat, claimed)
    }

    /// Its own thread, and as many as are idle in its lane.
    fn threads(&self) -> usize {
        1 + self.lanes[self.seat().lane].threads.available_permits()
    }
}
