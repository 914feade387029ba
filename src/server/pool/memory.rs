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

/// The sum of the reservations from several shares.
#[derive(Debug, Default)]
pub struct Ledger {
    reserved: AtomicU64,
    peak: AtomicU64,
    released: Notify,
}

/// A part of the memory budget.
#[derive(Debug)]
pub struct Share {
    bytes: u64,
    reserved: AtomicU64,
    ledger: Arc<Ledger>,
}

/// Memory set aside until this is dropped.
#[derive(Debug)]
pub struct Reservation {
    share: Arc<Share>,
    bytes: u64,
}

/// What must be reserved in order to use `bytes`.
fn charge(bytes: u64) -> u64 {
    bytes.saturating_sub(ALLOWANCE).div_ceil(STEP).saturating_mul(STEP)
}

impl Ledger {
    pub fn share(self: &Arc<Self>, bytes: u64) -> Arc<Share> {
        Arc::new(Share { bytes, reserved: AtomicU64::new(0), ledger: Arc::clone(self) })
    }

    /// The most that has ever been reserved at once.
    pub fn peak_bytes(&self) -> u64 {
        self.peak.load(SeqCst)
    }

    /// Ends once some memory has been given back after this call.
    pub fn next_release(&self) -> Notified<'_> {
        self.released.notified()
    }

    fn add(&self, bytes: u64) {
        self.peak.fetch_max(self.reserved.fetch_add(bytes, SeqCst) + bytes, SeqCst);
    }
}

impl Share {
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

    /// Raises one holder's part from `own` to `wanted` bytes, if there is room.
    ///
    /// A part of more than an eighth must leave an eighth free, so that a few large holders cannot
    /// shut out all modest ones. It need not if the others hold an eighth at most, for otherwise
    /// nobody could ever use the whole share.
    fn raise(&self, own: u64, wanted: u64) -> bool {
        let eighth = self.bytes / 8;
        let raised = |reserved: u64| {
            let others = reserved - own;
            let left_free = if wanted > eighth && others > eighth { eighth } else { 0 };
            others.checked_add(wanted).filter(|&total| total <= self.bytes - left_free)
        };
        self.reserved.fetch_update(SeqCst, SeqCst, raised).is_ok()
    }

    fn give_back(&self, bytes: u64) {
        if bytes > 0 {
            self.ledger.reserved.fetch_sub(bytes, SeqCst);
            self.reserved.fetch_sub(bytes, SeqCst);
            self.ledger.released.notify_waiters();
        }
    }
}

impl Reservation {
    /// How much its holder may use.
    pub fn usable_bytes(&self) -> u64 {
        self.bytes + ALLOWANCE
    }

    /// Grows to cover `bytes`, if there is room now.
    pub fn extend(&mut self, bytes: u64) -> bool {
        let wanted = charge(bytes);
        if wanted > self.bytes && self.share.raise(self.bytes, wanted) {
            self.share.ledger.add(wanted - self.bytes);
            self.bytes = wanted;
        }
        wanted <= self.bytes
    }

    /// Moves to `share` and grows to cover `bytes`, if there is room there now.
    pub fn extend_in(&mut self, share: &Arc<Share>, bytes: u64) -> bool {
        if Arc::ptr_eq(share, &self.share) {
            return self.extend(bytes);
        }
        let wanted = charge(bytes).max(self.bytes);
        let has_room = share.raise(0, wanted);
        if has_room {
            // The old part goes first, so that the peak does not count the same memory twice.
            *self = share.nothing();
            share.ledger.add(wanted);
            self.bytes = wanted;
        }
        has_room
    }

    /// Gives back all but `bytes`.
    pub fn shrink(&mut self, bytes: u64) {
        let spare = self.bytes.saturating_sub(charge(bytes));
        self.bytes -= spare;
        self.share.give_back(spare);
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        self.share.give_back(self.bytes);
    }
}
