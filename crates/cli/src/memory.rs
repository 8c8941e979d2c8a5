//! Running out of memory as an ordinary failure.
//!
//! This belongs to the binary, since a library must leave the choice of allocator to its user.

mod allocator;

use std::fs;
use std::path::Path;
use std::sync::atomic::Ordering::Relaxed;

/// Keeps to what the machine or the container has. Linux would grant more, and then kill the
/// process without a word.
pub fn ration() {
    if let Some(bytes) = capacity(|path| fs::read_to_string(path).ok()) {
        allocator::RATION.store(bytes, Relaxed);
    }
}

/// The memory and the swap space of the machine, or of its tightest control group.
fn capacity(read: impl Fn(&Path) -> Option<String>) -> Option<usize> {
    let machine = read(Path::new("/proc/meminfo"))?;
    let total = |name: &str| {
        let line = machine.lines().find_map(|line| line.strip_prefix(name))?;
        let kibibytes: usize = line.split_whitespace().next()?.parse().ok()?;
        kibibytes.checked_mul(1_024)
    };
    let groups = read(Path::new("/proc/self/cgroup")).unwrap_or_default();
    // The least that `file` allows, in our group of `controller` or in one above it.
    let limit = |controller: &str, file: &str| {
        let ours = groups.lines().filter_map(|line| {
            let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
            (controllers == controller).then_some(Path::new(group))
        });
        let root = Path::new("/sys/fs/cgroup").join(controller);
        let limits = ours
            .flat_map(Path::ancestors)
            .filter_map(|group| read(&root.join(group).join(file))?.trim().parse().ok());
        limits.fold(usize::MAX, usize::min)
    };
    // The second version of control groups names no controller. The first limits swap only in a sum.
    let memory = limit("", "memory.max").min(limit("memory", "memory.limit_in_bytes"));
    let swap = total("SwapTotal:")?.min(limit("", "memory.swap.max"));
    let sum = total("MemTotal:")?.min(memory).checked_add(swap)?;
    Some(sum.min(limit("memory", "memory.memsw.limit_in_bytes")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_limit_counts() {
        let with = |files: &[(&str, &str)]| {
            let machine = ("/proc/meminfo", "MemTotal:  8 kB\nSwapTotal:  1 kB\n");
            capacity(|path| {
                let mut files = files.iter().chain([&machine]);
                let file = files.find(|file| Path::new(file.0) == path)?;
                Some(file.1.to_owned())
            })
        };
        assert_eq!(with(&[]), Some(9 * 1_024));
        let nested = [
            ("/proc/self/cgroup", "0::/job/step\n"),
            ("/sys/fs/cgroup/job/step/memory.max", "max\n"),
            ("/sys/fs/cgroup/job/memory.max", "500\n"),
        ];
        assert_eq!(with(&nested), Some(500 + 1_024));
        for (swap, bytes) in [
            ("0\n", 0),
            ("30\n", 30),
            ("9999\n", 1_024),
            ("max\n", 1_024),
        ] {
            let limit = [("/sys/fs/cgroup/job/memory.swap.max", swap)];
            assert_eq!(with(&[&nested[..], &limit].concat()), Some(500 + bytes));
        }
        let first_version = [
            ("/proc/self/cgroup", "3:cpu:/a\n2:memory:/\n"),
            ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "70\n"),
        ];
        assert_eq!(with(&first_version), Some(70 + 1_024));
        let sum = [("/sys/fs/cgroup/memory/memory.memsw.limit_in_bytes", "90\n")];
        assert_eq!(with(&[&first_version[..], &sum].concat()), Some(90));
        assert_eq!(capacity(|_| None), None);
    }
}
