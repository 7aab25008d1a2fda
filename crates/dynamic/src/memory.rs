//! The memory that Linux will let this process have.
//!
//! `sysinfo` 0.38 reads only the topmost control group, and no limit on addresses, so it would miss
//! the limit of a batch job.

use std::fs;
use std::path::{Path, PathBuf};

/// On Linux, four fifths of the least of the free memory and of the limits on the control groups and
/// the address space: a default for [`Control::max_memory`](lexgame::prelude::Control::max_memory).
pub fn available_memory() -> Option<u64> {
    available(Path::new("/"))
}

fn available(root: &Path) -> Option<u64> {
    let free = number(&root.join("proc/meminfo"), "MemAvailable:").map(|kibibytes| kibibytes << 10);
    let address_space = number(&root.join("proc/self/limits"), "Max address space");
    let groups = limit_files(root).into_iter().map(|file| number(&file, ""));

    // The estimates count the matrices alone, so a share is kept for everything else.
    groups.chain([free, address_space]).flatten().min().map(|bytes| bytes / 5 * 4)
}

/// The number after a key. A word such as `max` or `unlimited` is none.
fn number(file: &Path, key: &str) -> Option<u64> {
    let text = fs::read_to_string(file).ok()?;
    text.lines().find_map(|line| line.strip_prefix(key))?.split_whitespace().next()?.parse().ok()
}

/// The file with the limit of our control group, and of each group above it, in versions 1 and 2.
fn limit_files(root: &Path) -> Vec<PathBuf> {
    let read =
        |name: &str| fs::read_to_string(root.join("proc/self").join(name)).unwrap_or_default();
    let (groups, mut files) = (read("cgroup"), Vec::new());
    for mount in read("mountinfo").lines() {
        let words = Vec::from_iter(mount.split(' '));
        let [_, _, _, top, place, .., "-", kind, _, options] = words[..] else { continue };
        let (controller, file) = match kind {
            "cgroup2" => ("", "memory.max"),
            "cgroup" if lists(options, "memory") => ("memory", "memory.limit_in_bytes"),
            _ => continue,
        };

        // A container sees only the groups from some `top` down.
        let group = groups.lines().find_map(|line| {
            let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
            Path::new(group).strip_prefix(top).ok().filter(|_| lists(controllers, controller))
        });
        let place = root.join(place.trim_start_matches('/'));
        files.extend(
            group.unwrap_or(Path::new("")).ancestors().map(|group| place.join(group).join(file)),
        );
    }
    files
}

fn lists(list: &str, item: &str) -> bool {
    list.split(',').any(|other| other == item)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn available_with(files: &[(&str, &str)]) -> Option<u64> {
        let root = tempfile::tempdir().unwrap();
        for (path, text) in [("proc/meminfo", "MemAvailable: 1000 kB")].iter().chain(files) {
            let path = root.path().join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        available(root.path())
    }

    #[test]
    fn a_group_above_ours_limits_us() {
        let files = [
            ("proc/self/mountinfo", "30 20 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw"),
            ("proc/self/cgroup", "0::/jobs/7/step"),
            ("sys/fs/cgroup/jobs/7/step/memory.max", "max"),
            ("sys/fs/cgroup/jobs/7/memory.max", "5000"),
            ("sys/fs/cgroup/jobs/8/memory.max", "50"),
        ];
        assert_eq!(available_with(&files), Some(4000));
        assert_eq!(available_with(&files[..3]), Some(819_200));
    }

    #[test]
    fn version_1_is_read_from_inside_a_container() {
        let mounts = "1 0 0:1 /box /sys/fs/cgroup/cpu rw - cgroup cgroup rw,cpu\n\
                      2 0 0:2 /box /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory";
        let files = [
            ("proc/self/mountinfo", mounts),
            ("proc/self/cgroup", "5:cpu:/box/other\n4:memory:/box/inner\n0::/"),
            ("sys/fs/cgroup/memory/memory.limit_in_bytes", "10000"),
            ("sys/fs/cgroup/memory/inner/memory.limit_in_bytes", "500"),
        ];
        assert_eq!(available_with(&files), Some(400));
        assert_eq!(available_with(&files[..3]), Some(8000));
    }
}
