//! Jobs here end only when a test lets them, so nothing depends on the speed of the machine.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::SeqCst};

use tokio::task::JoinHandle;

use super::*;
use crate::budget::Cost;

const MIB: u64 = 1 << 20;
pub const LONG: Cost = Cost { bytes: 0, nanos: 1_000_000_000 };

fn mebibytes(count: u64) -> Cost {
    Cost::of::<u8>(count * MIB)
}

/// A job that claims this much, and ends.
fn claiming(cost: Cost) -> impl Fn(&Budget) -> crate::Result<()> {
    move |budget| budget.claim(cost).map(drop)
}

pub fn pool(flags: &str) -> Arc<Pool> {
    Arc::new(Pool::new(&Settings::of(&format!("--memory-bytes 1GiB {flags}")).unwrap()))
}

pub async fn until(condition: impl Fn() -> bool) {
    let polling = async {
        while !condition() {
            tokio::time::sleep(Duration::from_millis(1)).await;
        }
    };
    timeout(Duration::from_secs(60), polling).await.expect("the condition never came to hold");
}

/// Holds jobs back, and counts how often they start and stop.
#[derive(Default)]
pub struct Gate {
    is_open: AtomicBool,
    pub starts: AtomicU64,
    pub stops: AtomicU64,
}

impl Gate {
    pub fn pass(&self, cost: Cost, budget: &Budget) -> crate::Result<()> {
        self.starts.fetch_add(1, SeqCst);
        let _stop = OnDrop(|| _ = self.stops.fetch_add(1, SeqCst));
        let _claim = budget.claim(cost)?;
        while !self.is_open.load(SeqCst) {
            budget.check()?;
            std::thread::sleep(Duration::from_millis(1));
        }
        Ok(())
    }

    pub fn open(&self) {
        self.is_open.store(true, SeqCst);
    }
}

fn submit(pool: &Arc<Pool>, cost: Cost) -> (Arc<Gate>, JoinHandle<Result<((), Reservation)>>) {
    let (pool, gate) = (Arc::clone(pool), Arc::new(Gate::default()));
    let inner = Arc::clone(&gate);
    let job = move |budget: &Budget| inner.pass(cost, budget);
    (gate, tokio::spawn(async move { pool.run(Lane::Small, job).await }))
}

async fn until_large(pool: &Pool, running: u64, waiting: u64) {
    let state = |load: Load| (load.running, load.waiting);
    until(|| state(pool.load(Lane::Large)) == (running, waiting)).await;
}

#[tokio::test]
async fn large_jobs_queue_and_then_are_refused_while_small_ones_pass() {
    let pool = pool("--threads 1 --queue 1");
    let (first_gate, first) = submit(&pool, LONG);
    until_large(&pool, 1, 0).await;
    let (second_gate, second) = submit(&pool, LONG);
    until_large(&pool, 1, 1).await;
    assert_eq!(submit(&pool, LONG).1.await.unwrap().unwrap_err().code, Code::Busy);
    assert_eq!(pool.run(Lane::Small, |_| Ok(7)).await.unwrap().0, 7);

    first_gate.open();
    second_gate.open();
    first.await.unwrap().unwrap();
    second.await.unwrap().unwrap();
    assert_eq!(first_gate.starts.load(SeqCst), 1, "it changed lanes as it ran");
    assert_eq!(second_gate.starts.load(SeqCst), 2);
}

#[tokio::test]
async fn a_long_job_that_claims_nothing_still_leaves_the_small_lane() {
    let pool = pool("--threads 1");
    let _running = submit(&pool, Cost::default());
    until_large(&pool, 1, 0).await;
    let _waiting = submit(&pool, Cost::default());
    until_large(&pool, 1, 1).await;
    assert_eq!(pool.load(Lane::Small).running, 0);
}

#[tokio::test]
async fn a_small_job_that_overruns_is_stopped_only_for_the_sake_of_another() {
    let pool = pool("--threads 1");
    let _running = submit(&pool, LONG);
    until_large(&pool, 1, 0).await;
    let (gate, _overrunning) = submit(&pool, Cost::default());
    sleep(2 * TIME_SLICE).await;
    assert_eq!(gate.stops.load(SeqCst), 0);
    pool.run(Lane::Small, |_| Ok(())).await.unwrap();
    until_large(&pool, 1, 1).await;
}

#[tokio::test]
async fn memory_is_held_until_the_result_is_dropped() {
    let pool = pool("--threads 2");
    let half = mebibytes(500);
    let (_, memory) = pool.run(Lane::Small, claiming(half)).await.unwrap();
    let (gate, second) = submit(&pool, half);
    gate.open();
    until(|| pool.load(Lane::Large).waiting == 1).await;
    assert!(!second.is_finished());
    drop(memory);
    drop(second.await.unwrap().unwrap());
    assert_eq!(pool.load(Lane::Large).reserved_bytes, 0);
}

#[tokio::test]
async fn a_job_that_can_never_fit_is_past_a_limit() {
    let (_, job) = submit(&pool(""), mebibytes(1024));
    let problem = job.await.unwrap().unwrap_err();
    assert_eq!(problem.code, Code::LimitExceeded);
    assert!(problem.detail.contains("memory_bytes") && !problem.detail.contains("format"));
}

#[tokio::test]
async fn a_job_that_waits_for_memory_holds_up_no_smaller_one() {
    let pool = pool("--threads 1");
    let _unread = pool.run(Lane::Small, claiming(mebibytes(400))).await.unwrap();
    // It would fit, but would leave too little for others.
    let (_, greedy) = submit(&pool, mebibytes(350));
    until_large(&pool, 0, 1).await;
    pool.run(Lane::Small, claiming(mebibytes(90))).await.unwrap();
    assert!(!greedy.is_finished());
}

#[tokio::test]
async fn waiting_streams_take_no_place_in_the_queue() {
    let pool = pool("--threads 1 --queue 1");
    let _running = submit(&pool, LONG);
    until_large(&pool, 1, 0).await;
    for _ in 0..3 {
        let pool = Arc::clone(&pool);
        tokio::spawn(async move { pool.run(Lane::Stream, claiming(LONG)).await });
    }
    until_large(&pool, 1, 3).await;
    let _request = submit(&pool, LONG);
    until_large(&pool, 1, 4).await;
}

#[tokio::test]
async fn a_request_that_cannot_even_begin_is_turned_away() {
    let pool = pool("--threads 1");
    let _thread = pool.wait(Lane::Small, 0).await;
    assert_eq!(pool.run(Lane::Small, |_| Ok(())).await.unwrap_err().code, Code::Busy);
}

#[tokio::test]
async fn work_stops_when_its_caller_leaves() {
    let pool = pool("");
    let (gate, job) = submit(&pool, LONG);
    until_large(&pool, 1, 0).await;
    job.abort();
    until(|| gate.stops.load(SeqCst) == 1).await;
    until_large(&pool, 0, 0).await;
}

#[tokio::test]
async fn unread_answers_do_not_put_small_jobs_behind_large_ones() {
    let pool = pool("--threads 1");
    let _running = submit(&pool, LONG);
    until_large(&pool, 1, 0).await;
    let mut unread = Vec::new();
    // Four times the 32 MiB that each of these lanes has.
    for lane in [Lane::Small, Lane::Stream].repeat(32) {
        let job = timeout(Duration::from_secs(60), pool.run(lane, claiming(mebibytes(4))));
        unread.push(job.await.expect("it waits for the large job").unwrap());
    }
    assert!(pool.load(Lane::Large).reserved_bytes > 128 * MIB);
}

#[tokio::test]
async fn a_small_job_that_lacks_memory_waits_in_its_own_lane() {
    let pool = pool("--threads 1");
    let small = pool.run(Lane::Small, claiming(mebibytes(32))).await.unwrap();
    let _large = pool.run(Lane::Small, claiming(mebibytes(768))).await.unwrap();
    let _running = submit(&pool, LONG);
    until_large(&pool, 1, 0).await;
    let (gate, job) = submit(&pool, mebibytes(4));
    gate.open();
    until(|| gate.stops.load(SeqCst) == 1 && pool.load(Lane::Small).waiting == 1).await;
    drop(small);
    job.await.unwrap().unwrap();
}

#[tokio::test]
async fn a_job_that_starts_again_does_not_wait_for_more_than_slow_readers_leave() {
    let pool = pool("--threads 1");
    let _unread = pool.run(Lane::Small, claiming(mebibytes(40))).await.unwrap();
    let (first_gate, _first) = submit(&pool, LONG);
    until_large(&pool, 1, 0).await;
    // Of 768 MiB.
    let (gate, job) = submit(&pool, mebibytes(650));
    until_large(&pool, 1, 1).await;
    gate.open();
    first_gate.open();
    until(|| job.is_finished()).await;
    job.await.unwrap().unwrap();
}

#[tokio::test]
async fn the_peak_counts_all_shares_and_no_memory_twice() {
    let pool = pool("");
    let body = pool.share(64 * MIB).reserve(10 * MIB);
    let job = |budget: &Budget| {
        drop(budget.claim(mebibytes(30))?);
        let _both = (budget.claim(mebibytes(30))?, budget.claim(mebibytes(20))?);
        Ok(())
    };
    drop((pool.run(Lane::Small, job).await.unwrap(), body));
    pool.run(Lane::Small, claiming(mebibytes(40))).await.unwrap();
    assert_eq!(pool.peak_bytes().div_ceil(MIB), 60);
}

#[tokio::test]
async fn what_lasts_between_jobs_leaves_room_for_jobs() {
    let pool = pool("");
    let open = async || {
        let ((), memory) = pool.run(Lane::Small, claiming(mebibytes(30))).await.unwrap();
        pool.keep(memory, 20 * MIB)
    };
    let mut lasting = Vec::new();
    // Nine fit in a quarter of 768 MiB.
    for _ in 0..9 {
        lasting.push(open().await.unwrap());
    }
    assert_eq!(open().await.unwrap_err().code, Code::Busy);
    assert_eq!(pool.load(Lane::Small).reserved_bytes, 0);
    assert_eq!(pool.load(Lane::Large).reserved_bytes / MIB, 178);
    lasting.pop();
    open().await.unwrap();
}
