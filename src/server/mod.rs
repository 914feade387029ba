//! The HTTP service. `openapi.yaml` describes its routes, and `docs/operations.md` how to run it.

mod answer;
mod cache;
mod listener;
mod machine;
mod metrics;
mod number;
mod pool;
mod problem;
mod request;
mod router;
mod routes;
mod schemas;
mod settings;
mod spec;
mod tasks;

use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use axum::Router;
use axum::http::request::Builder;
use axum::response::{IntoResponse, Response};
use hyper::service::Service;
use hyper_util::service::TowerToHyperService;

use self::cache::Cache;
use self::metrics::Metrics;
use self::pool::{Pool, Share};
use self::problem::{Code, Problem, Result};
use self::settings::Settings;
pub use self::tasks::main;

/// What all requests share.
struct App {
    settings: Settings,
    pool: Arc<Pool>,
    cache: Cache,
    /// The memory that requests hold outside the pool: their bodies, and their places in listings.
    requests: Arc<Share>,
    metrics: Metrics,
    phase: AtomicU8,
}

/// The life of the service, in order.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Warming,
    Ready,
    /// No longer ready, but still taking requests.
    Stopping,
    Draining,
}

impl App {
    fn new(settings: Settings) -> Arc<Self> {
        let (pool, shares) = (Arc::new(Pool::new(&settings)), settings.shares());
        Arc::new(Self {
            cache: Cache::new(shares.cache, Arc::clone(&pool)),
            requests: Share::new(shares.requests),
            metrics: Metrics::default(),
            phase: AtomicU8::new(Phase::Warming as u8),
            settings,
            pool,
        })
    }

    /// Drops `work`, which stops it, when its time is up.
    async fn in_time<T>(&self, work: impl Future<Output = T>) -> Result<T> {
        tokio::time::timeout(self.settings.timeout, work).await.map_err(|_| {
            let seconds = self.settings.timeout.as_secs_f64();
            let detail = format!("no answer within {seconds} s (setting timeout): ask for less");
            Problem::new(Code::TimedOut, detail)
        })
    }

    fn phase(&self) -> Phase {
        let phases = [Phase::Warming, Phase::Ready, Phase::Stopping, Phase::Draining];
        phases[usize::from(self.phase.load(Relaxed))]
    }

    /// Moves on to `phase`, but never back.
    fn enter(&self, phase: Phase) {
        self.phase.fetch_max(phase as u8, Relaxed);
    }
}

/// Answers a request from inside the process.
async fn call(router: &Router, request: Builder, body: String) -> Response {
    match request.body(body) {
        Ok(request) => TowerToHyperService::new(router.clone()).call(request).await.into_response(),
        Err(error) => Problem::parameter(error.to_string()).into_response(),
    }
}
