//! Callers that are slow, greedy or gone, and shutting down.

use std::io::{ErrorKind, Read};
use std::time::{Duration, Instant};

use crate::harness::{Service, rest_of, until};

/// A minute or more of work, which the tests only ever begin.
const ENDLESS: &str = "/enumerate/fi/60?up_to=conjugacy&offset=1.6e8";
const LONG_STREAM: &str = "/sample/all/1000?count=1e7&format=ndjson";
const RUNNING: &str = r#"jobs_running{lane="large"}"#;

#[test]
fn a_full_pool_is_busy_for_large_work_only_and_frees_itself_when_callers_leave() {
    let service = Service::with("--threads 1 --queue 1");
    let callers = [service.begin(ENDLESS), service.begin(ENDLESS)];
    until("a full queue", || service.metric(r#"jobs_queued{lane="large"}"#) == 1.0);
    let refused = service.get("/count/all/50000");
    refused.is_problem(503, "busy", "queue");
    assert!(refused.header("retry-after").unwrap().parse::<u32>().unwrap() >= 1);
    for path in ["/healthz", "/readyz", "/count/all/10", "/sample/all/100?count=5&format=csv"] {
        service.get(path).ok();
    }
    drop(callers);
    until("an idle pool", || service.metric("jobs_") == 0.0);
}

#[test]
fn work_past_its_time_is_stopped() {
    let service = Service::with("--timeout 0.5");
    service.get(ENDLESS).is_problem(503, "timed_out", "timeout");
    until("an idle pool", || service.metric("jobs_") == 0.0);
}

#[test]
fn readers_that_stall_hold_no_thread_and_little_memory() {
    let service = Service::with("--threads 1");
    let mut readers = [(); 3].map(|()| service.begin(LONG_STREAM));
    for reader in &mut readers {
        reader.read_exact(&mut [0; 1000]).unwrap();
    }
    until("the streams to stall", || (0..20).all(|_| service.metric("jobs_") == 0.0));
    assert!((1e6..3e7).contains(&service.metric("reserved_bytes")));
    drop(readers);
    until("their memory", || service.metric("reserved_bytes") == 0.0);
}

#[test]
fn slow_senders_and_readers_are_cut_off() {
    let service = Service::with("--read-timeout 1 --write-timeout 0.5 --log psl2z=debug");
    let headers = service.send("GET /healthz HTTP/1.1\r\nHost:");
    let body =
        service.send("POST /stallings HTTP/1.1\r\nHost: test\r\nContent-Length: 9\r\n\r\nab");
    let mut reader = service.begin(LONG_STREAM);
    assert_eq!(rest_of(headers), "");
    assert!(rest_of(body).contains(r#""code":"request_timeout""#));
    service.logged("error writing");
    assert_eq!(reader.read_to_end(&mut Vec::new()).unwrap_err().kind(), ErrorKind::ConnectionReset);
}

#[test]
fn probes_pass_when_every_connection_is_taken() {
    let service = Service::with("--connections 2");
    let idle = [service.send(""), service.send("")];
    service.get("/count/all/5").is_problem(503, "busy", "connections");
    service.get("/healthz").ok();
    drop(idle);
    until("a free connection", || service.get("/count/all/5").status == 200);
}

#[test]
fn a_caller_who_joins_a_computation_has_a_full_time_of_its_own() {
    let service = Service::with("--timeout 1 --limits-count-size 1e6");
    let first = service.begin("/count/all/1e6");
    until("the job", || service.metric(RUNNING) == 1.0);
    std::thread::sleep(Duration::from_millis(500));
    let joined = Instant::now();
    service.get("/count/all/1e6").is_problem(503, "timed_out", "1 s");
    assert!(joined.elapsed() >= Duration::from_secs(1));
    assert!(rest_of(first).contains("timed_out"));
}

/// HTTP/1.0 ends a body by closing the connection, so only a reset tells a broken one apart.
#[test]
fn a_stream_that_is_cut_off_is_reset() {
    let mut service = Service::new();
    let whole = service.send("GET /sample/all/1000?count=2000&format=ndjson HTTP/1.0\r\n\r\n");
    assert_eq!(rest_of(whole).matches("\"graph\"").count(), 2000);
    let mut cut = service.send(&format!("GET {LONG_STREAM} HTTP/1.0\r\n\r\n"));
    cut.read_exact(&mut [0; 1000]).unwrap();
    service.process.kill().unwrap();
    assert_eq!(cut.read_to_end(&mut Vec::new()).unwrap_err().kind(), ErrorKind::ConnectionReset);
}

#[test]
fn readiness_waits_for_the_warm_up() {
    let warming = Service::with(&format!("--warm-up {ENDLESS}"));
    warming.get("/readyz").is_problem(503, "busy", "warming");
    warming.get("/healthz").ok();

    let warm = Service::with("--warm-up /count/all/0 --warm-up /count/all?to=50");
    until("readiness", || warm.get("/readyz").status == 200);
    warm.logged("a warm-up request failed");
    warm.get("/count/all/42").ok();
    assert_eq!(warm.metric("cache_misses"), 1.0);
}

#[cfg(unix)]
fn terminate(service: &Service) {
    let kill = format!("kill -TERM {}", service.process.id());
    assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    until("/readyz to fail", || service.get("/readyz").status == 503);
}

#[cfg(unix)]
#[test]
fn sigterm_fails_readiness_lets_answers_finish_and_exits_with_0() {
    let mut service = Service::with("--shutdown-delay 0 --shutdown-timeout 600");
    let mut stream = service.begin("/sample/all/1000?count=4000&format=ndjson");
    stream.read_exact(&mut [0; 1000]).unwrap();
    terminate(&service);
    until("new work to be refused", || service.get("/count/all/5").status == 503);
    service.get("/healthz").ok();
    assert!(rest_of(stream).ends_with("}}\n\r\n0\r\n\r\n"));
    assert_eq!(service.process.wait().unwrap().code(), Some(0));
}

#[cfg(unix)]
#[test]
fn shutdown_keeps_its_deadline() {
    let mut service = Service::with("--shutdown-delay 2 --shutdown-timeout 0.2");
    let _caller = service.begin(ENDLESS);
    until("the job", || service.metric(RUNNING) == 1.0);
    terminate(&service);
    until("the exit", || service.process.try_wait().unwrap().is_some());
    assert_eq!(service.process.wait().unwrap().code(), Some(0));
}
