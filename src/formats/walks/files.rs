//! The files that some paths name, when walks are spread over several.

use std::path::{Path, PathBuf};

use crate::formats::{Options, Source, examples};

/// The files of walks after the first.
#[derive(Clone, Debug, Default)]
pub(crate) struct OtherFiles {
    pub(super) sources: Vec<Source>,
    /// The paths as they were given, the first included.
    pub(super) named: Vec<PathBuf>,
}

/// The first file, and the others.
pub(super) fn listed(first: &Path, more: &[PathBuf], reading: &Options) -> (Source, OtherFiles) {
    let named: Vec<PathBuf> = [first.into()].into_iter().chain(more.iter().cloned()).collect();
    let mut sources: Vec<Source> = named.iter().flat_map(|path| sources(path, reading)).collect();
    (sources.remove(0), OtherFiles { sources, named })
}

/// There is at least one: a folder with no files stands for itself, and is refused when it is read.
fn sources(path: &Path, reading: &Options) -> Vec<Source> {
    let name = path.to_string_lossy();
    if let Some(text) = examples::find(examples::WALK_FILES, &name).filter(|_| !path.is_file()) {
        return vec![Source::of_bytes(&name, text.as_bytes())];
    }
    let entries = path.read_dir().into_iter().flatten().flatten();
    let shown = entries.filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
    let mut files: Vec<PathBuf> = shown.map(|entry| entry.path()).filter(|file| file.is_file()).collect();
    files.sort();
    if files.is_empty() { vec![reading.source(path)] } else { files.into_iter().map(Source::new).collect() }
}
