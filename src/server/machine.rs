//! How much memory and how many files this process may have.

use std::path::{Path, PathBuf};

#[cfg(unix)]
use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};

/// The stack of a thread, and the program's own code and data.
const STACK_BYTES: u64 = 2 << 20;
const PROGRAM_BYTES: u64 = 32 << 20;

/// The most that work, answers and the cache can safely take, in a process of up to `threads`
/// threads. `None` where the system does not say.
///
/// It is three quarters of the memory. The rest is for connections and for the allocator.
pub fn memory_budget(threads: u64) -> Option<u64> {
    let resident = memory_from(|path| std::fs::read_to_string(path).ok());
    let mapped = mapping_limit().map(|limit| budget_within_mapping_limit(limit, threads));
    resident.map(|bytes| bytes / 4 * 3).into_iter().chain(mapped).min()
}

/// A limit on mappings also counts every stack in full, and the allocator's arena (see `main.rs`).
fn budget_within_mapping_limit(limit: u64, threads: u64) -> u64 {
    let left = (limit / 8 * 7).saturating_sub(PROGRAM_BYTES + threads * STACK_BYTES);
    left.clamp(limit / 8, limit / 4 * 3)
}

/// The lesser of `ulimit -d` and `ulimit -v`.
fn mapping_limit() -> Option<u64> {
    #[cfg(target_os = "linux")]
    return [Resource::Data, Resource::As].into_iter().filter_map(|r| getrlimit(r).current).min();
    #[cfg(not(target_os = "linux"))]
    None
}

/// Raises the limit on open files to `wanted`, or as near as is allowed, and returns the new limit.
#[cfg(unix)]
pub fn allow_open_files(wanted: u64) -> u64 {
    let Rlimit { current, maximum } = getrlimit(Resource::Nofile);
    let (before, raised) = (current.unwrap_or(u64::MAX), wanted.min(maximum.unwrap_or(u64::MAX)));
    let raise = || setrlimit(Resource::Nofile, Rlimit { current: Some(raised), maximum }).is_ok();
    if raised > before && raise() { raised } else { before }
}

#[cfg(not(unix))]
pub fn allow_open_files(wanted: u64) -> u64 {
    wanted
}

/// The least of the machine's memory and of the limits of every control group around the process.
fn memory_from(read: impl Fn(&Path) -> Option<String>) -> Option<u64> {
    let installed = read("/proc/meminfo".as_ref()).and_then(|text| {
        let kibibytes = text.strip_prefix("MemTotal:")?.split_whitespace().next()?;
        Some(kibibytes.parse::<u64>().ok()? << 10)
    });
    let groups = read("/proc/self/cgroup".as_ref()).unwrap_or_default();
    let limits = groups.lines().flat_map(limit_files).filter_map(|f| read(&f)?.trim().parse().ok());
    limits.chain(installed).min()
}

/// The files that may limit a line of `/proc/self/cgroup`, in version 2 or 1 of control groups.
fn limit_files(line: &str) -> Vec<PathBuf> {
    let (mount, file, group) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
        [_, "", group] => ("/sys/fs/cgroup", "memory.max", group),
        [_, "memory", group] => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", group),
        _ => return Vec::new(),
    };
    let groups = Path::new(group.trim_start_matches('/')).ancestors();
    groups.map(|group| Path::new(mount).join(group).join(file)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn memory_with(files: &[(&str, &str)]) -> Option<u64> {
        memory_from(|path| Some(files.iter().find(|file| path == Path::new(file.0))?.1.to_owned()))
    }

    #[test]
    fn many_threads_leave_less_of_a_limit_on_mappings() {
        assert_eq!(budget_within_mapping_limit(2 << 30, 10), 1536 << 20);
        assert_eq!(budget_within_mapping_limit(2 << 30, 320), (1792 - 32 - 640) << 20);
    }

    #[test]
    fn the_tightest_limit_around_the_process_counts() {
        let machine = ("/proc/meminfo", "MemTotal:       1000 kB\nMemFree: 1 kB\n");
        assert_eq!(memory_with(&[]), None);
        assert_eq!(memory_with(&[machine]), Some(1_024_000));
        let version_2 = [
            machine,
            ("/proc/self/cgroup", "0::/pod/box\n"),
            ("/sys/fs/cgroup/pod/box/memory.max", "max\n"),
            ("/sys/fs/cgroup/pod/memory.max", "5000\n"),
        ];
        assert_eq!(memory_with(&version_2), Some(5000));
        // A container sees its own group at the top, under its host's name for it.
        let version_1 = [
            machine,
            ("/proc/self/cgroup", "5:cpu,cpuacct:/docker/1\n4:memory:/docker/1\n"),
            ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "7000\n"),
        ];
        assert_eq!(memory_with(&version_1), Some(7000));
    }
}
