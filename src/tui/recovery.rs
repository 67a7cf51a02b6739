//! Keeps unsaved edits in the user's state folder when the explorer is stopped, for its next start to offer.

use std::fs;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};
use std::time::SystemTime;

use super::document::Contents;
use crate::engine::Job;
use crate::formats::{Format, Result, save};

/// What would be lost now, with the start of its file's name. It is global, since a panic on any thread saves it.
static UNSAVED: Mutex<Option<(String, Contents)>> = Mutex::new(None);

fn folder() -> Option<PathBuf> {
    let named = |variable| std::env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
    let state = named("XDG_STATE_HOME").or_else(|| named("LOCALAPPDATA"));
    Some(state.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?.join("walkscope"))
}

pub(super) fn note_unsaved(unsaved: Option<(String, Contents)>) {
    *UNSAVED.lock().unwrap_or_else(PoisonError::into_inner) = unsaved;
}

/// Writes what is unsaved, if anything is, and says where, or why not.
pub(super) fn keep() -> Option<Result<PathBuf>> {
    let (stem, contents) = UNSAVED.try_lock().ok()?.take()?;
    let seconds = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
    let folder = folder().unwrap_or_else(std::env::temp_dir);
    let path = folder.join(format!("{stem}-{seconds}-{}.ron", std::process::id()));
    // If this fails then so does the write, which says why.
    _ = fs::create_dir_all(&folder);
    Some(save::atomically(&path, |file| contents.write(Format::Ron, &Job::new(), file)).map(|_| path))
}

pub(super) fn tell(kept: &Result<PathBuf>) -> String {
    match kept {
        Ok(path) => {
            format!("the unsaved edits are kept in {}, and the next start offers them", path.display())
        }
        Err(error) => format!("the unsaved edits are lost: {error}"),
    }
}

/// The latest file of edits that were kept.
pub(super) fn latest() -> Option<PathBuf> {
    let files = fs::read_dir(folder()?)
        .ok()?
        .flatten()
        .filter(|entry| entry.path().extension().is_some_and(|ending| ending == "ron"));
    files
        .max_by_key(|entry| entry.metadata().and_then(|about| about.modified()).ok())
        .map(|entry| entry.path())
}
