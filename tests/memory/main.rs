//! For every route, part and format, the service reserves the memory that it uses, and not many
//! times more. The expected value is that of a counting allocator: this program runs itself as the
//! service, afresh for each case.

mod cases;
#[allow(dead_code)]
#[path = "../service/harness.rs"]
mod harness;

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, ExitCode, Stdio};

use libtest_mimic::{Arguments, Trial};
use peak_alloc::PeakAlloc;

use self::cases::{Body, CASES};
use self::harness::Service;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const SERVE: &str = "SERVE_WITH_COUNTING_ALLOCATOR";
const MIB: f64 = (1 << 20) as f64;
/// What is never reserved: the buffers of a connection, and the first bytes of each job.
const UNRESERVED: f64 = 1.0 * MIB;
/// How many times its real peak a request may reserve.
const SLACK: f64 = 3.0;

fn main() -> ExitCode {
    if std::env::var_os(SERVE).is_some() {
        std::thread::spawn(report_peaks);
        return psl2z::server::main();
    }
    let trials = CASES.iter().enumerate().map(|(number, &(path, body))| {
        Trial::test(format!("{number} {path}"), move || {
            compare(path, body);
            Ok(())
        })
    });
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit_code()
}

/// Answers each line of input with how far the heap has risen since the line before.
fn report_peaks() {
    let mut floor = 0;
    for _ in std::io::stdin().lines() {
        println!("{}", HEAP.peak_usage() - floor);
        HEAP.reset_peak_usage();
        floor = HEAP.current_usage();
    }
}

fn compare(path: &str, body: Body) {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.env_clear().env(SERVE, "").args(["--threads=2", "--memory-bytes=4GiB"]);
    command.args([
        "--limits-drawing-vertices=5000",
        "--limits-genus-size=1500",
        "--limits-distribution-size=1500",
    ]);
    command.current_dir(env!("CARGO_TARGET_TMPDIR")).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut service = Service::start(&mut command);
    let mut ask = service.process.stdin.take().unwrap();
    let mut answers = BufReader::new(service.process.stdout.take().unwrap()).lines();
    let mut rise = || -> f64 {
        writeln!(ask).unwrap();
        answers.next().unwrap().unwrap().parse().unwrap()
    };

    rise();
    body.map_or_else(|| service.get(path), |body| service.post(path, body())).ok();
    let used = rise();
    let (reserved, cached) = (service.metric("reserved_peak_bytes"), service.metric("cache_bytes"));
    let figures = format!("{:.1} MiB used, {:.1} reserved", used / MIB, reserved / MIB);
    assert!(used > 2.0 * UNRESERVED, "the case is too small to tell: {figures}");
    assert!(used <= reserved + cached + UNRESERVED, "{figures}, {:.1} cached", cached / MIB);
    assert!(reserved <= SLACK * used, "{figures}");
}
