//! Where text comes from. A source can be read more than once, even if it is a pipe.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, PoisonError};

use flate2::bufread::MultiGzDecoder;
use tempfile::NamedTempFile;

use super::error::{Error, Result, refuse};
use super::table::{Sheet, Workbook};
use super::text::{
    Archive, Container, Decoding, GZIP_MAGIC, Lines, NPY_MAGIC, Stored, ZIP_MAGIC, check_unpacked_size,
    unreadable,
};
use super::{Setting, warning, words};
use crate::engine::{Job, limits};

/// A pipe that gives more than this is kept on disk.
const HELD_BYTES: u64 = 4 << 20;

#[derive(Clone, Debug)]
pub(crate) struct Source {
    /// The file's path, or `-` for stdin.
    path: PathBuf,
    /// What a pipe gave, or the text of an example.
    kept: Arc<Mutex<Option<Kept>>>,
    /// The size at which it last passed the limit, so that each reading need not unpack it twice.
    checked_size: Arc<AtomicU64>,
    decoding: Decoding,
    /// The sheet that was last made text, since a table is read several times.
    sheet: Arc<Mutex<Option<KeptSheet>>>,
}

#[derive(Debug)]
struct KeptSheet {
    wanted: Option<String>,
    /// They tell whether the file has been saved again.
    checksums: Vec<u32>,
    sheet: Sheet,
}

#[derive(Debug)]
enum Kept {
    Memory(Arc<[u8]>),
    Disk(NamedTempFile),
}

impl Source {
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self {
            path: path.into(),
            kept: Arc::default(),
            checked_size: Arc::default(),
            decoding: Decoding::default(),
            sheet: Arc::default(),
        }
    }

    /// The file of this name, even if the name is `-`.
    pub fn file(path: &Path) -> Self {
        if path.as_os_str() == "-" { Self::new("./-") } else { Self::new(path) }
    }

    /// Bytes that stand for a file of this name.
    pub fn of_bytes(name: &str, bytes: &[u8]) -> Self {
        Self { kept: Arc::new(Mutex::new(Some(Kept::Memory(bytes.into())))), ..Self::new(name) }
    }

    /// All that a reader gives, held in memory, as a file with no name.
    pub fn of_reader(mut input: impl Read, job: &Job) -> Result<Self> {
        let mut bytes = Vec::new();
        while input.by_ref().take(HELD_BYTES).read_to_end(&mut bytes).map_err(unreadable)? > 0 {
            job.check().and(limits::FILE_BYTES.check(bytes.len()))?;
        }
        Ok(Self::of_bytes("", &bytes))
    }

    /// The same bytes, to be decoded in this way.
    pub fn decoded(&self, decoding: &Decoding) -> Self {
        Self { decoding: decoding.clone(), ..self.clone() }
    }

    pub fn decoding(&self) -> &Decoding {
        &self.decoding
    }

    /// The names of a workbook's sheets, in their order. Any other file has none.
    pub fn sheets(&self, job: &Job) -> Result<Vec<String>> {
        if self.container(job)? != Container::Workbook {
            return Ok(Vec::new());
        }
        Ok(Workbook::open(self.archive(job)?, job)?.names())
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn is_stdin(&self) -> bool {
        self.path.as_os_str() == "-"
    }

    /// For messages.
    pub fn label(&self) -> String {
        if self.is_stdin() { "stdin".into() } else { self.path.display().to_string() }
    }

    fn without_gz(&self) -> &Path {
        let is_zipped = self.path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"));
        self.path.file_stem().filter(|_| is_zipped).map_or(&self.path, Path::new)
    }

    /// The file's name without its folder and extensions.
    pub fn stem(&self) -> String {
        let stem = self.without_gz().file_stem().filter(|_| !self.is_stdin());
        stem.map_or_else(|| self.label(), |stem| stem.to_string_lossy().into())
    }

    /// In lower case, and before any `.gz`.
    pub fn extension(&self) -> String {
        self.without_gz().extension().unwrap_or_default().to_string_lossy().to_lowercase()
    }

    /// Fails for an archive that is not read.
    pub fn container(&self, job: &Job) -> Result<Container> {
        let mut start = Vec::new();
        // What cannot be read is left to the text's reader, which says why.
        _ = self.bytes(job)?.take(NPY_MAGIC.len() as u64).read_to_end(&mut start);
        if start.starts_with(ZIP_MAGIC) {
            return self.archive(job)?.container();
        }
        Ok(if start == NPY_MAGIC { Container::Npy } else { Container::Text })
    }

    /// The file as a zip archive.
    pub fn archive(&self, job: &Job) -> Result<Archive> {
        let (mut input, size) = self.open(job)?;
        limits::FILE_BYTES.check(size)?;
        let mut start = [0; GZIP_MAGIC.len()];
        if input.read_exact(&mut start).is_ok() && start == GZIP_MAGIC {
            // An archive is read from its end, which gzip cannot seek.
            input = Self::of_reader(self.bytes(job)?, job)?.open(job)?.0;
        }
        Archive::new(input)
    }

    /// Reads the text from its start. That of a workbook is one of its sheets.
    pub fn lines<'j>(&self, job: &'j Job) -> Result<Lines<'j>> {
        let Decoding { encoding, sheet } = &self.decoding;
        let mut lines;
        match self.container(job)? {
            Container::Text => {
                let (input, size) = self.open(job)?;
                lines = Lines::new(input, Some(size), *encoding, job)?;
                lines.notes.extend(
                    sheet
                        .as_ref()
                        .map(|_| warning!("ignored ", Setting::Sheet, ", since this is no workbook")),
                );
            }
            Container::Workbook => {
                let Sheet { text, notes } = self.sheet(job)?;
                lines = Lines::new(Cursor::new(text.clone()), Some(text.len() as u64), None, job)?;
                lines.notes = notes;
            }
            Container::Npy | Container::Npz => {
                let fault = words!(
                    "this is a NumPy matrix and no text; open it as the graph, with no ",
                    Setting::InputFormat.dropped()
                );
                return Err(Error::new(fault).settled_by(Setting::InputFormat));
            }
        }
        Ok(lines)
    }

    fn sheet(&self, job: &Job) -> Result<Sheet> {
        let mut archive = self.archive(job)?;
        let (wanted, checksums) = (self.decoding.sheet.clone(), archive.checksums()?);
        let mut kept = self.sheet.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(kept) = kept.as_ref().filter(|kept| kept.wanted == wanted && kept.checksums == checksums)
        {
            return Ok(kept.sheet.clone());
        }
        let sheet = Workbook::open(archive, job)?.sheet(wanted.as_deref(), job)?;
        *kept = Some(KeptSheet { wanted, checksums, sheet: sheet.clone() });
        Ok(sheet)
    }

    /// Reads the bytes from their start, gunzipped.
    pub fn bytes(&self, job: &Job) -> Result<Box<dyn Read>> {
        let mut input = BufReader::new(self.open(job)?.0);
        if input.fill_buf()?.starts_with(GZIP_MAGIC) {
            return Ok(Box::new(BufReader::new(MultiGzDecoder::new(input))));
        }
        Ok(Box::new(input))
    }

    /// The bytes as they are stored, and their number.
    fn open(&self, job: &Job) -> Result<(Box<dyn Stored>, u64)> {
        let mut kept = self.kept.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = match &mut *kept {
            Some(kept) => kept,
            empty if self.is_stdin() => empty.insert(keep(io::stdin(), job)?),
            empty => {
                let file = File::open(&self.path).map_err(|error| {
                    Error::from(error).reworded(|cause| words!(cause, "; check the name and the folder"))
                })?;
                match file.metadata()? {
                    about if about.is_dir() => refuse!("this is a folder; name a file in it"),
                    about if about.is_file() => return self.read(file, about.len(), job),
                    _ => empty.insert(keep(file, job)?),
                }
            }
        };
        match kept {
            Kept::Memory(bytes) => self.read(Cursor::new(bytes.clone()), bytes.len() as u64, job),
            Kept::Disk(file) => self.read(file.reopen()?, file.as_file().metadata()?.len(), job),
        }
    }

    fn read(
        &self,
        mut input: impl Read + Seek + 'static,
        size: u64,
        job: &Job,
    ) -> Result<(Box<dyn Stored>, u64)> {
        if self.checked_size.load(Relaxed) != size {
            check_unpacked_size(&mut input, size, job)?;
            input.rewind()?;
            self.checked_size.store(size, Relaxed);
        }
        Ok((Box::new(input), size))
    }
}

fn keep(mut pipe: impl Read, job: &Job) -> Result<Kept> {
    job.begin("reading", None);
    let mut block = Vec::new();
    if (pipe.by_ref().take(HELD_BYTES).read_to_end(&mut block)? as u64) < HELD_BYTES {
        return Ok(Kept::Memory(block.into()));
    }
    let (mut file, mut total) = (NamedTempFile::new()?, 0);
    while !block.is_empty() {
        total += block.len() as u64;
        limits::FILE_BYTES.check(total)?;
        job.advance(block.len())?;
        file.write_all(&block)?;
        block.clear();
        pipe.by_ref().take(HELD_BYTES).read_to_end(&mut block)?;
    }
    Ok(Kept::Disk(file))
}
