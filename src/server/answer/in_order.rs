//! A listing as the source of a list.

use std::ops::Range;
use std::sync::{PoisonError, RwLock, RwLockWriteGuard};

use super::list::{Item, List, Source};
use crate::budget::{Claim, Cost, Footprint};
use crate::enumerate::Listing;
use crate::server::App;
use crate::server::pool::{Lane, Lasting};
use crate::server::problem::Result;
use crate::{Budget, Limit};

/// A stream sends what it has, however little, once a batch has searched for this long.
const PATIENCE_NANOS: u64 = 16_000_000;

pub struct InOrder {
    n: u64,
    /// The number of the first subgroup of the list.
    offset: u64,
    is_streamed: bool,
    place: RwLock<Place>,
    _memory: Lasting,
}

/// The listing keeps what it has found until that is released, so a job that was interrupted
/// finds it again at its next attempt.
struct Place {
    listing: Listing,
    /// The number of the listing's next subgroup.
    next: u64,
}

impl InOrder {
    /// Starts a listing and takes it to the first subgroup of `list`.
    pub async fn open(
        app: &App,
        list: &List,
        start: impl Fn(&Budget) -> crate::Result<Listing> + Send + Sync + 'static,
    ) -> Result<Self> {
        let (offset, is_empty) = (list.numbers.start, list.numbers.is_empty());
        let job = move |budget: &Budget| {
            let mut listing = start(budget)?;
            if !is_empty {
                let started = budget.claim(listing.footprint())?;
                listing.skip(offset, budget)?;
                drop(started);
                // The way down to a first graph takes nearly all the memory that it will ever hold.
                let mut memory = budget.claim(listing.footprint())?;
                listing.look_ahead(1, &mut memory, budget)?;
            }
            Ok(listing)
        };
        let (listing, memory) = app.pool.run(Lane::Small, job).await?;
        Ok(Self {
            n: list.n,
            offset,
            is_streamed: list.form.format.is_streamed(),
            _memory: app.pool.keep(memory, listing.footprint().bytes)?,
            place: RwLock::new(Place { listing, next: offset }),
        })
    }

    fn place(&self) -> RwLockWriteGuard<'_, Place> {
        self.place.write().unwrap_or_else(PoisonError::into_inner)
    }

    /// How many of the `ready` subgroups from number `next` a stream may still send. A list of
    /// unknown length meets that limit only here, and must not seem to have ended by itself.
    fn within_limit(&self, next: u64, ready: u64, budget: &Budget) -> crate::Result<u64> {
        let sent = next - self.offset;
        let vertices = (sent + ready.min(1)) * self.n;
        let what = format_args!("the list goes on from offset {next}, but the stream");
        budget.allow(Limit::StreamVertices, vertices, what)?;
        Ok(ready.min(budget.limit(Limit::StreamVertices) / self.n - sent))
    }
}

impl Source for InOrder {
    const IS_LISTING: bool = true;

    fn cost(&self) -> Cost {
        Cost::of::<[u32; 3]>(self.n + 1)
    }

    fn prepare(
        &self,
        numbers: Range<u64>,
        claim: &mut Claim,
        budget: &Budget,
    ) -> crate::Result<u64> {
        let Place { listing, next } = &mut *self.place();
        let (wanted, began) = (numbers.end - *next, budget.claimed().nanos);
        claim.add(listing.footprint_ahead())?;
        while listing.look_ahead(wanted, claim, budget)? {
            let is_slow = budget.claimed().nanos - began > PATIENCE_NANOS;
            if self.is_streamed && is_slow && listing.ahead() > 0 {
                break;
            }
        }
        let ready = listing.ahead().min(wanted);
        Ok(*next + if self.is_streamed { self.within_limit(*next, ready, budget)? } else { ready })
    }

    fn visit(
        &self,
        numbers: Range<u64>,
        _: &Budget,
        mut visit: impl FnMut(u64, Item) -> crate::Result<()>,
    ) -> crate::Result<()> {
        let Place { listing, next } = &*self.place.read().unwrap_or_else(PoisonError::into_inner);
        numbers.into_iter().try_for_each(|i| visit(i, Item::Listed(listing.peek(i - next))))
    }

    fn release(&self, end: u64) {
        let Place { listing, next } = &mut *self.place();
        listing.pass_ahead(end - std::mem::replace(next, end));
    }
}
