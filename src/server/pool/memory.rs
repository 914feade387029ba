//! Shares of the memory budget, and reservations from them.

use std::sync::Arc;

use tokio::sync::{OwnedSemaphorePermit, Semaphore};

/// Memory is reserved in whole pages of this size.
const PAGE: u64 = 64 << 10;
/// What a request may use with no reservation. The limit on connections bounds the sum.
const ALLOWANCE: u64 = 2 * PAGE;

/// A part of the memory budget, handed out first come, first served.
#[derive(Debug)]
pub struct Share {
    pages: Arc<Semaphore>,
    bytes: u64,
}

/// Memory set aside until this is dropped.
#[derive(Debug, Default)]
pub struct Reservation(Option<OwnedSemaphorePermit>);

fn pages(bytes: u64) -> u32 {
    u32::try_from(bytes.saturating_sub(ALLOWANCE).div_ceil(PAGE)).unwrap_or(u32::MAX)
}

impl Share {
    pub fn new(bytes: u64) -> Self {
        Self { pages: Arc::new(Semaphore::new(pages(bytes) as usize)), bytes }
    }

    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    pub fn reserved_bytes(&self) -> u64 {
        (u64::from(pages(self.bytes)) - self.pages.available_permits() as u64) * PAGE
    }

    /// Waits for `bytes`, or for the whole share if that is less.
    pub async fn reserve(&self, bytes: u64) -> Reservation {
        let pages = pages(bytes.min(self.bytes));
        Reservation(Arc::clone(&self.pages).acquire_many_owned(pages).await.ok())
    }

    /// Makes a reservation from this share cover `bytes`, if that is possible without waiting.
    pub fn extend(&self, reservation: &mut Reservation, bytes: u64) -> bool {
        let more = pages(bytes).saturating_sub(reservation.pages());
        if more == 0 {
            return true;
        }
        let Ok(permit) = Arc::clone(&self.pages).try_acquire_many_owned(more) else { return false };
        match &mut reservation.0 {
            Some(held) => held.merge(permit),
            nothing => *nothing = Some(permit),
        }
        true
    }
}

impl Reservation {
    fn pages(&self) -> u32 {
        self.0.as_ref().map_or(0, |permit| permit.num_permits() as u32)
    }

    /// Gives back all but `bytes`.
    pub fn shrink(&mut self, bytes: u64) {
        let spare = self.pages().saturating_sub(pages(bytes));
        drop(self.0.as_mut().and_then(|permit| permit.split(spare as usize)));
    }
}
