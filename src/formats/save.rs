//! Writes a file so that it is there whole or not at all.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use super::error::{Error, Result};

/// Fills a file beside `path`, then renames it. A failure leaves any old file as it was.
pub(crate) fn atomically<T>(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> Result<T> {
    let write = || {
        // Through a link, it is the file behind it that changes.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        let old = fs::metadata(&target).ok();
        if old.as_ref().is_some_and(|old| !old.is_file() || old.permissions().readonly()) {
            // A device cannot be replaced, and a folder or a protected file says why not.
            let mut output = BufWriter::new(fs::File::create(&target)?);
            return fill(&mut output).and_then(|result| output.flush().map(|()| result));
        }
        let folder =
            target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let mut draft = tempfile::Builder::new()
            .prefix(".walkscope-")
            .make_in(folder, |path| fs::File::create_new(path))?;
        let mut output = BufWriter::new(draft.as_file_mut());
        let result = fill(&mut output)?;
        output.into_inner()?.sync_all()?;
        if let Some(old) = old {
            draft.as_file().set_permissions(old.permissions())?;
        }
        draft.persist(&target)?;
        Ok(result)
    };
    write().map_err(|error: io::Error| {
        let mend =
            if error.kind() == io::ErrorKind::InvalidInput { "" } else { "; choose another name or folder" };
        Error::from(error)
            .reworded(|cause| format!("not written: {cause}{mend}"))
            .in_file(&path.display().to_string())
    })
}

/// Whether writing there would lose something.
pub(crate) fn would_replace(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|old| old.is_file() && old.len() > 0)
}
