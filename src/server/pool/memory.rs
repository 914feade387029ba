//! Shares of the memory budget, and reservations from them.
//!
//! There is no queue for memory: whatever fits is granted, so a job that waits for much never holds
//! up one that needs little.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::SeqCst};

use tokio::sync::Notify;
use tokio::sync::futures::Notified;

/// Memory is reserved in multiples of this.
const STEP: u64 = 64 << 10;
/// What a request may use with no reservation. The limit on connections bounds the sum.
const ALLOWANCE: u64 = 2 * STEP;

/// A part of the memory budget.
#[derive(Debug)]
pub struct Share {
    bytes: u64,
    reserved: AtomicU64,
    released: Notify,
}

/// Memory set aside until this is dropped.
#[derive(Debug)]
pub struct Reservation {
    share: Arc<Share>,
    bytes: u64,
}

fn charge(bytes: u64) -> u64 {
    bytes.saturating_sub(ALLOWANCE).div_ceil(STEP).saturating_mul(STEP)
}

impl Share {
    pub fn new(bytes: u64) -> Arc<Self> {
        Arc::new(Self { bytes, reserved: AtomicU64::new(0), released: Notify::new() })
    }

    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    pub fn reserved_bytes(&self) -> u64 {
        self.reserved.load(SeqCst)
    }

    /// Reserves `bytes`, if there is room now.
    pub fn reserve(self: &Arc<Self>, bytes: u64) -> Option<Reservation> {
        let mut reservation = self.nothing();
        reservation.extend(bytes).then_some(reservation)
    }

    pub fn nothing(self: &Arc<Self>) -> Reservation {
        Reservation { share: Arc::clone(self), bytes: 0 }
    }

    /// Ends once some memory has been given back after this call.
    pub fn next_release(&self) -> Notified<'_> {
        self.released.notified()
    }
}

impl Reservation {
    /// Grows to cover `bytes`, if there is room now.
    pub fn extend(&mut self, bytes: u64) -> bool {
        let (share, own, wanted) = (&self.share, self.bytes, charge(bytes));
        if wanted <= own {
            return true;
        }
        // Several large reservations together must leave an eighth of the share for modest ones.
        let eighth = share.bytes / 8;
        let grown = |reserved: u64| {
            let spared = if wanted > eighth && reserved - own > eighth { eighth } else { 0 };
            (reserved - own).checked_add(wanted).filter(|&total| total <= share.bytes - spared)
        };
        let is_granted = share.reserved.fetch_update(SeqCst, SeqCst, grown).is_ok();
        if is_granted {
            self.bytes = wanted;
        }
        is_granted
    }

    /// Gives back all but `bytes`.
    pub fn shrink(&mut self, bytes: u64) {
        let spare = self.bytes.saturating_sub(charge(bytes));
        if spare > 0 {
            self.bytes -= spare;
            self.share.reserved.fetch_sub(spare, SeqCst);
            self.share.released.notify_waiters();
        }
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        self.shrink(0);
    }
}
