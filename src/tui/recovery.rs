//! Keeps a copy of unsaved edits in the user's state folder, for the next start to offer.
//!
//! The copy is written soon after each edit, so it also outlives a power cut. While the explorer runs, it
//! locks a second file beside the copy, so that another explorer does not offer edits that are still in use.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, SystemTime};

use super::document::Contents;
use super::files::Stoppable;
use crate::engine::Job;
use crate::formats::{Result, save};

/// Edits that come within this time of each other are written together.
const DELAY: Duration = Duration::from_millis(500);

/// What would be lost if the explorer stopped now.
#[derive(Clone, PartialEq)]
pub(super) struct Unsaved {
    /// The start of the copy's name.
    pub stem: String,
    pub contents: Contents,
}

/// The copy on disk, and the lock that says that it is in use.
struct RecoveryFile {
    path: PathBuf,
    _lock: File,
}

/// What the threads share. A panic on any of them writes the copy.
#[derive(Default)]
pub(super) struct Backup {
    unsaved: Mutex<Option<Unsaved>>,
    file: Mutex<Option<RecoveryFile>>,
}

/// Keeps the copy up to date, on a thread of its own.
pub(super) struct Recovery {
    pub backup: Arc<Backup>,
    job: Job,
    writer: Option<(Sender<()>, JoinHandle<()>)>,
}

fn folder() -> PathBuf {
    let named = |variable| std::env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
    let state = named("XDG_STATE_HOME").or_else(|| named("LOCALAPPDATA"));
    let state = state.or_else(|| Some(std::env::home_dir()?.join(".local/state")));
    state.unwrap_or_else(std::env::temp_dir).join("walkscope")
}

fn lock_beside(copy: &Path) -> PathBuf {
    copy.with_extension("lock")
}

/// Deletes a copy that has been restored, or is not wanted.
pub(super) fn delete(copy: &Path) -> io::Result<()> {
    _ = fs::remove_file(lock_beside(copy));
    fs::remove_file(copy)
}

impl RecoveryFile {
    fn create(stem: &str) -> io::Result<Self> {
        let folder = folder();
        fs::create_dir_all(&folder)?;
        // A log may be private, and so may its name.
        #[cfg(unix)]
        fs::set_permissions(&folder, std::os::unix::fs::PermissionsExt::from_mode(0o700))?;
        let seconds = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
        let path = folder.join(format!("{stem}-{seconds}-{}.ron", std::process::id()));
        let lock = File::create(lock_beside(&path))?;
        // Some network drives have no locks, and the copy is still worth having there.
        _ = lock.try_lock();
        Ok(Self { path, _lock: lock })
    }
}

impl Backup {
    /// Writes what is unsaved and says where, or deletes the copy if nothing is.
    pub fn write(&self, job: &Job) -> Result<Option<PathBuf>> {
        let unsaved = self.unsaved.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let mut file = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        let Some(Unsaved { stem, contents }) = unsaved else {
            file.take().inspect(|file| _ = delete(&file.path));
            return Ok(None);
        };
        let path = match &mut *file {
            Some(file) => file.path.clone(),
            none => none.insert(RecoveryFile::create(&stem)?).path.clone(),
        };
        drop(file);
        save::privately(&path, |output| contents.write_copy(job, &mut Stoppable { output, job }))?;
        Ok(Some(path))
    }
}

/// What to tell the user of the last copy, if one was needed.
pub(super) fn tell(kept: Result<Option<PathBuf>>) -> Option<String> {
    Some(match kept.transpose()? {
        Ok(path) => {
            format!("the unsaved edits are kept in {}, and the next start offers them", path.display())
        }
        Err(error) => format!("the unsaved edits are lost: {error}"),
    })
}

impl Recovery {
    pub fn start() -> io::Result<Self> {
        let (backup, job) = (Arc::new(Backup::default()), Job::new());
        let (sender, edits) = mpsc::channel();
        let (its_backup, its_job) = (backup.clone(), job.clone());
        let writer = thread::Builder::new().spawn(move || {
            while edits.recv().is_ok() {
                thread::park_timeout(DELAY);
                edits.try_iter().for_each(drop);
                // If this fails, so will the last write, which says why.
                _ = its_backup.write(&its_job);
            }
        })?;
        Ok(Self { backup, job, writer: Some((sender, writer)) })
    }

    /// Call it after each event.
    pub fn note(&self, unsaved: Option<Unsaved>) {
        let mut noted = self.backup.unsaved.lock().unwrap_or_else(PoisonError::into_inner);
        if *noted != unsaved {
            *noted = unsaved;
            self.writer.iter().for_each(|(edits, _)| _ = edits.send(()));
        }
    }

    /// Stops the thread, so that no older copy can land on the last one.
    pub fn stop(&mut self) {
        self.job.cancel();
        if let Some((edits, writer)) = self.writer.take() {
            drop(edits);
            writer.thread().unpark();
            _ = writer.join();
        }
    }
}

/// The latest copy that no running explorer holds.
pub(super) fn latest() -> Option<PathBuf> {
    let is_in_use = |copy: &Path| {
        File::open(lock_beside(copy))
            .is_ok_and(|lock| matches!(lock.try_lock(), Err(fs::TryLockError::WouldBlock)))
    };
    fs::read_dir(folder())
        .ok()?
        .flatten()
        .map(|entry| entry.path())
        .filter(|path| path.extension().is_some_and(|ending| ending == "ron") && !is_in_use(path))
        .max_by_key(|path| path.metadata().and_then(|about| about.modified()).ok())
}
