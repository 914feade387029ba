//! Prometheus metrics. Labels come from fixed sets, so no caller can add a series.

use std::time::Duration;

use prometheus_client::encoding::text::encode;
use prometheus_client::metrics::counter::Counter;
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::gauge::Gauge;
use prometheus_client::metrics::histogram::Histogram;
use prometheus_client::registry::Registry;

use super::cache::Cache;
use super::pool::{Lane, Pool};

const SECONDS: [f64; 11] = [0.0005, 0.002, 0.01, 0.05, 0.25, 1.0, 2.5, 10.0, 30.0, 60.0, 120.0];

type Label = (&'static str, String);

pub struct Metrics {
    requests: Family<[Label; 2], Counter>,
    latency: Family<[Label; 1], Histogram>,
}

impl Default for Metrics {
    fn default() -> Self {
        let latency = Family::<_, _>::new_with_constructor(|| Histogram::new(SECONDS));
        Self { requests: Family::default(), latency }
    }
}

impl Metrics {
    pub fn observe(&self, route: &str, status: &str, latency: Duration) {
        let route = [("route", route.to_owned())];
        self.latency.get_or_create(&route).observe(latency.as_secs_f64());
        let [route] = route;
        self.requests.get_or_create(&[route, ("status", status.into())]).inc();
    }

    /// The text of every metric. Gauges are read now, so the work that they measure pays nothing.
    pub fn encode(&self, pool: &Pool, cache: &Cache) -> String {
        let mut registry = Registry::with_prefix("psl2z");
        registry.register("requests", "Requests answered", self.requests.clone());
        let help = "The time until an answer begins";
        registry.register("request_duration_seconds", help, self.latency.clone());

        let [running, waiting, reserved]: [Family<_, Gauge>; 3] = Default::default();
        for (lane, name) in Lane::NAMED {
            let (load, label) = (pool.load(lane), [("lane", name)]);
            running.get_or_create(&label).set(load.running as i64);
            waiting.get_or_create(&label).set(load.waiting as i64);
            reserved.get_or_create(&label).set(load.reserved_bytes as i64);
        }
        registry.register("jobs_running", "Jobs that hold a thread", running);
        registry.register("jobs_queued", "Jobs that wait for a thread or for memory", waiting);
        registry.register("reserved_bytes", "Memory held by jobs and unsent answers", reserved);

        let (entries, bytes) = cache.usage();
        let gauge = |value: u64| {
            let gauge: Gauge = Gauge::default();
            gauge.set(value as i64);
            gauge
        };
        let help = "The most memory ever held at once by jobs, unsent answers and bodies";
        registry.register("reserved_peak_bytes", help, gauge(pool.peak_bytes()));
        registry.register("cache_hits", "Values found in the cache", cache.hits.clone());
        registry.register("cache_misses", "Computations begun for it", cache.misses.clone());
        registry.register("cache_entries", "Values in the cache", gauge(entries));
        registry.register("cache_bytes", "The memory that they hold", gauge(bytes));

        let mut text = String::new();
        encode(&mut text, &registry).expect("a string takes any write");
        text
    }
}
