//! The one way in which the origin writes a local file: whole, or not at all.

use anyhow::{Context, Result};
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;
use uuid::Uuid;

const DRAFT: &str = "partial";
/// No writer pauses for this long, so such a draft was left by a crash.
const ABANDONED_AFTER: Duration = Duration::from_secs(6 * 3600);

/// It blocks. After a failure or a crash, `path` is as it was.
pub fn write_whole(path: &Path, fill: impl FnOnce(&mut File) -> io::Result<()>) -> Result<()> {
    let (draft, folder) = (path.with_extension(format!("{}.{DRAFT}", Uuid::new_v4())), path.parent().unwrap_or(path));
    let write = || {
        fs::create_dir_all(folder)?;
        let mut file = File::create(&draft)?;
        fill(&mut file)?;
        file.sync_all()?;
        fs::rename(&draft, path)?;
        sync_folder(folder)
    };
    write()
        .inspect_err(|_| _ = fs::remove_file(&draft))
        .with_context(|| format!("{} cannot be written", path.display()))
}

/// A new name outlives a power cut only after this.
pub fn sync_folder(folder: &Path) -> io::Result<()> {
    let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    match File::open(folder)?.sync_all() {
        // Some network and container file systems cannot do it.
        Err(error) if matches!(error.kind(), ErrorKind::InvalidInput | ErrorKind::Unsupported) => Ok(()),
        synced => synced,
    }
}

pub async fn write(path: PathBuf, bytes: impl AsRef<[u8]> + Send + 'static) -> Result<()> {
    tokio::task::spawn_blocking(move || write_whole(&path, |file| file.write_all(bytes.as_ref()))).await?
}

pub async fn copy(source: PathBuf, path: PathBuf) -> Result<()> {
    let fill = move |file: &mut File| io::copy(&mut File::open(source)?, file).map(drop);
    tokio::task::spawn_blocking(move || write_whole(&path, fill)).await?
}

pub fn is_full(error: &anyhow::Error) -> bool {
    let mut kinds = error.chain().filter_map(|cause| cause.downcast_ref().map(io::Error::kind));
    kinds.any(|kind| matches!(kind, ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge))
}

/// What a process without root's reserve may still write there.
pub fn free_bytes(folder: &Path) -> io::Result<u64> {
    let disk = rustix::fs::statvfs(folder)?;
    Ok(disk.f_bavail.saturating_mul(disk.f_frsize))
}

pub async fn delete_abandoned_drafts(data: &Path) {
    let data = data.to_owned();
    _ = tokio::task::spawn_blocking(move || {
        sweep(&data, false);
        sweep(&data.join("files"), true);
        sweep(&data.join("outbox"), false);
    })
    .await;
}

fn sweep(folder: &Path, is_deep: bool) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let path = entry.path();
        let age = || entry.metadata().ok()?.modified().ok()?.elapsed().ok();
        if is_deep && entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            sweep(&path, true);
        } else if path.extension().is_some_and(|extension| extension == DRAFT) && age() > Some(ABANDONED_AFTER) {
            _ = fs::remove_file(path);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::time::SystemTime;

    fn names(folder: &Path) -> Vec<String> {
        let mut names: Vec<_> =
            fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    #[test]
    fn a_write_that_fails_halfway_leaves_the_old_file_and_nothing_else() {
        let folder = std::env::temp_dir().join(Uuid::new_v4().to_string());
        let path = folder.join("a.jpg");
        write_whole(&path, |file| file.write_all(b"old")).unwrap();

        let failed = write_whole(&path, |file| file.write_all(b"ha").and(Err(ErrorKind::StorageFull.into())));

        assert!(is_full(&failed.unwrap_err()));
        assert_eq!((fs::read(&path).unwrap(), names(&folder)), (b"old".into(), vec!["a.jpg".into()]));
        fs::remove_dir_all(folder).unwrap();
    }

    #[tokio::test]
    async fn only_a_draft_that_a_crash_left_long_ago_is_deleted() {
        let data = std::env::temp_dir().join(Uuid::new_v4().to_string());
        let media = data.join("files/media");
        fs::create_dir_all(&media).unwrap();
        let long_ago = SystemTime::now() - 2 * ABANDONED_AFTER;
        for (name, time) in [("new.partial", SystemTime::now()), ("old.jpg", long_ago), ("old.partial", long_ago)] {
            File::create(media.join(name)).unwrap().set_modified(time).unwrap();
        }

        delete_abandoned_drafts(&data).await;

        assert_eq!(names(&media), ["new.partial", "old.jpg"]);
        fs::remove_dir_all(data).unwrap();
    }
}
