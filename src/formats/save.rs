//! Writes a file so that it is there whole or not at all, and says what replacing one would lose.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::Options;
use super::document::Document;
use super::error::{Error, ErrorKind, Result, refuse};
use super::graph::{self, Format};
use super::losses::lost_from;
use super::options::words;
use super::source::Source;
use crate::engine::{Job, Parameters};

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// Who may read a new file.
enum Readers {
    /// Whoever the user's umask allows.
    Usual,
    Owner,
}

/// The format that a file's name asks for: RON if it has no extension.
pub(crate) fn format_for(path: &Path) -> Result<Format> {
    let Some(extension) = path.extension() else { return Ok(Format::Ron) };
    let extension = extension.to_string_lossy().to_lowercase();
    match Format::of_extension(&extension) {
        Some(format @ (Format::Ron | Format::Json | Format::Dot | Format::Edges | Format::Mtx)) => Ok(format),
        None if extension == "csv" => Ok(Format::Edges),
        _ => {
            refuse!(Unsupported: "no format is written as .{extension}; use .ron, .json, .dot, .csv or .mtx")
        }
    }
}

/// Whether writing there would lose something.
pub(crate) fn would_replace(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|old| old.is_file() && old.len() > 0)
}

/// What the file at `path` holds, if it is read so, and would not hold once `new` is written over it, as phrases
/// such as "its 3 comments". It costs about three readings of the file, and says so if the job stops them.
pub(crate) fn lost_by_replacing(
    path: &Path,
    reading: &Options,
    new: (&Document, Format),
    job: &Job,
) -> Vec<String> {
    if !would_replace(path) {
        return Vec::new();
    }
    let source = Source::file(path);
    let lost = graph::unread(&source, job).map(|unread| {
        // The values that it holds count, and not those that it was opened with.
        let plain = Options { parameters: Parameters::default(), ..reading.clone() };
        let old = graph::read(&source, &plain, job).or_else(|_| graph::read(&source, reading, job));
        [old.map_or_else(|_| vec!["its graph".into()], |old| lost_from(&old, new.0, new.1)), unread].concat()
    });
    lost.unwrap_or_else(|error| match error.kind() {
        ErrorKind::Invalid | ErrorKind::Unsupported => {
            vec!["its content, which does not open as a graph".into()]
        }
        _ => vec!["its content, which could not be checked".into()],
    })
}

/// Fills a file beside `path`, then renames it. A failure leaves any old file as it was.
pub(crate) fn atomically<T>(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> Result<T> {
    let written = match fs::metadata(path) {
        // A device or a pipe cannot be replaced, and a folder says why not.
        Ok(old) if !old.is_file() => fill_in_place(path, fill),
        old => replace(&behind_links(path), old.ok(), Readers::Usual, fill),
    };
    written.map_err(|error| not_written(path, error))
}

/// As [`atomically`], for a file that only its owner may read.
pub(crate) fn privately<T>(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> Result<T> {
    replace(path, None, Readers::Owner, fill).map_err(|error| not_written(path, error))
}

/// Refuses at once, and with no trace, a name that [`atomically`] is sure to refuse.
pub(crate) fn check_writable(path: &Path) -> Result<()> {
    let checked = match fs::metadata(path) {
        Ok(old) if old.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        Ok(old) if old.is_file() => check_replaceable(path, &old),
        Ok(_) => Ok(()),
        Err(error) if error.kind() == io::ErrorKind::NotFound => fs::metadata(folder_of(path)).map(drop),
        Err(error) => Err(error),
    };
    checked.map_err(|error| not_written(path, error))
}

fn not_written(path: &Path, error: io::Error) -> Error {
    let error = Error::from(error);
    let mend = match error.kind() {
        ErrorKind::Io | ErrorKind::NotFound => "; choose another name or folder",
        _ => "",
    };
    error.reworded(|cause| words!("not written: ", cause, "{mend}")).in_file(&path.display().to_string())
}

/// Renaming asks only the folder's leave, and root is never refused, so the file itself is asked.
fn check_replaceable(path: &Path, old: &Metadata) -> io::Result<()> {
    if old.permissions().readonly() {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    File::options().write(true).open(path).map(drop)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Through a link, it is the file behind it that changes, even if that is not there yet.
fn behind_links(path: &Path) -> PathBuf {
    let mut path = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else { break };
        path.pop();
        path.push(target);
    }
    path
}

fn fill_in_place<T>(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
    let mut output = BufWriter::new(File::options().write(true).open(path)?);
    let result = fill(&mut output)?;
    output.flush()?;
    Ok(result)
}

fn replace<T>(
    path: &Path,
    old: Option<Metadata>,
    readers: Readers,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<T>,
) -> io::Result<T> {
    if let Some(old) = &old {
        check_replaceable(path, old)?;
    }
    let mut builder = tempfile::Builder::new();
    builder.prefix(".walkscope-");
    // The draft of a private file must be private from the start, so it gets its permissions later.
    let mut draft = match (readers, &old) {
        (Readers::Usual, None) => builder.make_in(folder_of(path), |path| File::create_new(path))?,
        _ => builder.tempfile_in(folder_of(path))?,
    };
    if let Some(old) = &old {
        inherit(draft.as_file(), old)?;
    }
    let mut output = BufWriter::new(draft.as_file_mut());
    let result = fill(&mut output)?;
    output.into_inner()?.sync_all()?;
    draft.persist(path)?;
    Ok(result)
}

/// Gives the new file the old one's permissions, and its owner where the system allows that.
fn inherit(new: &File, old: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        _ = fchown(new, Some(old.uid()), Some(old.gid()));
    }
    new.set_permissions(old.permissions())
}
