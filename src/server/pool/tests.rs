//! Jobs here end only when a test lets them, so nothing depends on the speed of the machine.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use tokio::task::JoinHandle;

use super::*;

const MIB: u64 = 1 << 20;
const LONG: Cost = Cost { bytes: 0, nanos: 1_000_000_000 };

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
        budget.claim_for_good(cost)?;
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
async fn memory_is_held_until_the_result_is_dropped() {
    let pool = pool("--threads 2");
    let half = Cost { bytes: 500 * MIB, nanos: 0 };
    let (_, memory) =
        pool.run(Lane::Small, move |budget| budget.claim_for_good(half)).await.unwrap();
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
    let (_, job) = submit(&pool(""), Cost { bytes: 1024 * MIB, nanos: 0 });
    let problem = job.await.unwrap().unwrap_err();
    assert_eq!(problem.code, Code::LimitExceeded);
    assert!(problem.detail.contains("memory_bytes"));
}

#[tokio::test]
async fn a_job_that_waits_for_memory_holds_up_no_smaller_one() {
    let pool = pool("--threads 1");
    let claim =
        |mebibytes| move |budget: &Budget| budget.claim_for_good(Cost::each(mebibytes, MIB, 0));
    let _unread = pool.run(Lane::Small, claim(400)).await.unwrap();
    // It would fit, but would leave too little for others.
    let (_, greedy) = submit(&pool, Cost::each(350, MIB, 0));
    until_large(&pool, 0, 1).await;
    pool.run(Lane::Small, claim(90)).await.unwrap();
    assert!(!greedy.is_finished());
}

#[tokio::test]
async fn waiting_streams_take_no_place_in_the_queue() {
    let pool = pool("--threads 1 --queue 1");
    let _running = submit(&pool, LONG);
    until_large(&pool, 1, 0).await;
    for _ in 0..3 {
        let pool = Arc::clone(&pool);
        tokio::spawn(
            async move { pool.run(Lane::Stream, |budget| budget.claim_for_good(LONG)).await },
        );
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
