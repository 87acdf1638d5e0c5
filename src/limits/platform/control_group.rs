//! The memory cap of Linux's control groups, by which containers and batch systems limit a job.
//!
//! A process is in one group of each hierarchy, and the caps of all groups above it apply too.
//! Version 2 has a single hierarchy. Version 1 has one for each controller, such as `memory`.

use std::fs;
use std::path::Path;

/// The least cap in bytes, given the texts of `/proc/self/cgroup` and `/proc/self/mountinfo`.
pub fn memory_cap(groups: &str, mounts: &str) -> Option<u64> {
    mounts.lines().filter_map(|mount| cap_in_mount(groups, mount)).min()
}

fn cap_in_mount(groups: &str, mount: &str) -> Option<u64> {
    let (place, file_system) = mount.split_once(" - ")?;
    let has = |list: &str, name: &str| list.split(',').any(|entry| entry == name);
    let controller = match file_system.split(' ').collect::<Vec<_>>()[..] {
        ["cgroup2", ..] => "",
        ["cgroup", _, options] if has(options, "memory") => "memory",
        _ => return None,
    };
    let group = groups.lines().find_map(|line| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        has(controllers, controller).then_some(Path::new(group))
    })?;
    // A container mounts only a part of the hierarchy, whose top is the group `root`.
    let mut paths = place.split(' ').skip(3).map(|path| path.replace(r"\040", " "));
    let (root, mount_point) = (paths.next()?, paths.next()?);
    let groups = group.strip_prefix(root).ok()?.ancestors();
    groups.filter_map(|group| cap_of_group(&Path::new(&mount_point).join(group))).min()
}

fn cap_of_group(folder: &Path) -> Option<u64> {
    let read = |name| fs::read_to_string(folder.join(name)).unwrap_or_default();
    let (version_2, version_1) = (read("memory.max"), read("memory.limit_in_bytes"));
    // Version 1 also tells the cap of the groups above, which a container cannot see.
    let statistics = read("memory.stat");
    let above = statistics.lines().find_map(|line| line.strip_prefix("hierarchical_memory_limit "));
    let caps = [&*version_2, &*version_1].into_iter().chain(above);
    caps.filter_map(|cap| cap.trim().parse().ok()).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The cap under one mount of the group `root`, which holds `files`.
    fn cap(groups: &str, root: &str, file_system: &str, files: &[(&str, &str)]) -> Option<u64> {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in files {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        let mount_point = folder.path().display();
        memory_cap(groups, &format!("36 32 0:33 {root} {mount_point} rw - {file_system}\n"))
    }

    #[test]
    fn version_2_has_the_least_cap_on_the_way_up() {
        let files = [("job/step/memory.max", "max\n"), ("job/memory.max", "500\n")];
        assert_eq!(cap("0::/job/step\n", "/", "cgroup2 cgroup2 rw", &files), Some(500));
        assert_eq!(cap("0::/other\n", "/", "cgroup2 cgroup2 rw", &files), None);
    }

    #[test]
    fn version_1_is_read_on_a_host_and_in_a_container() {
        let (groups, memory) = ("5:cpu:/\n4:memory:/job/step\n0::/\n", "cgroup cgroup rw,memory");
        let host = [
            ("job/step/memory.limit_in_bytes", "9223372036854771712\n"),
            ("job/memory.limit_in_bytes", "500\n"),
        ];
        assert_eq!(cap(groups, "/", memory, &host), Some(500));
        assert_eq!(cap(groups, "/", "cgroup cgroup rw,cpu", &host), None);
        let own = ("memory.limit_in_bytes", "700\n");
        assert_eq!(cap(groups, "/job/step", memory, &[own]), Some(700));
        let above = ("memory.stat", "rss 1\nhierarchical_memory_limit 600\n");
        assert_eq!(cap(groups, "/job/step", memory, &[own, above]), Some(600));
    }
}
