//! How much memory this process may have.

use std::path::{Path, PathBuf};

/// The least of the machine's memory and of the limits of every control group around the process.
/// `None` where the system does not say.
pub fn memory() -> Option<u64> {
    memory_from(|path| std::fs::read_to_string(path).ok())
}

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
