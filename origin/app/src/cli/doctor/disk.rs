//! Looks at the data folder: its room, and what was set aside as damaged.

use super::Findings;
use kernel::config::Config;
use kernel::{disk, storage};

/// Room for PostgreSQL's log, and for the spool through an outage.
const LOW_BYTES: u64 = 1 << 30;

pub fn check(findings: &Findings, config: &Config) {
    // The uploads may be on a disk of their own.
    let folders = [config.data.clone(), storage::local_path(config, "")];
    let rooms = folders.iter().filter_map(|folder| Some((disk::free_bytes(folder).ok()?, folder.display())));
    match rooms.min_by_key(|(bytes, _)| *bytes) {
        Some((bytes, folder)) if bytes < LOW_BYTES => findings.warn(
            "disk",
            format!("only {} MB are free in {folder}", bytes >> 20),
            "Free some space, or enlarge the disk. On a full one, uploads and beacons are refused.",
        ),
        Some((bytes, _)) => findings.ok("disk", format!("{} GB are free", bytes >> 30)),
        None => {}
    }
    let damaged = config.data.join("edge/damaged");
    if std::fs::read_dir(&damaged).is_ok_and(|mut entries| entries.next().is_some()) {
        findings.warn(
            "disk",
            format!("a damaged spool was moved to {}", damaged.display()),
            "What could be read of it was saved. Check the disk, then delete that folder.",
        );
    }
}
