//! Where text comes from. A source can be read more than once, even if it is a pipe.

use std::fmt;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

use flate2::bufread::MultiGzDecoder;
use tempfile::NamedTempFile;

use super::error::{Error, Result, refuse};
use super::notation::{cited, counted};
use super::table::{Feed, Frame, Grid, Nested, SAMPLE, Usage, Workbook, is_records};
use super::text::{
    Archive, Container, Decoding, GZIP_MAGIC, Lines, NPY_MAGIC, Stored, ZIP_MAGIC, check_unpacked_size,
    unreadable,
};
use super::{Notice, Setting, warning, words};
use crate::engine::{Job, limits};

/// A pipe that gives more than this is kept on disk.
const HELD_BYTES: u64 = 4 << 20;
/// So many first bytes show whether a file may be JSON, in any encoding.
const JSON_START: u64 = 64;
/// How many sheets a message names.
const NAMED_SHEETS: usize = 8;

#[derive(Clone, Debug)]
pub(crate) struct Source {
    /// The file's path, or `-` for stdin.
    path: PathBuf,
    /// What a pipe gave, or the text of an example.
    kept: Arc<Mutex<Option<Kept>>>,
    /// The size at which it last passed the limit, so that each reading need not unpack it twice.
    checked_size: Arc<AtomicU64>,
    decoding: Decoding,
    usage: Usage,
    /// A table is read several times, and its cells are parsed once.
    parsed: Arc<Mutex<Parsed>>,
    /// How the sheet was chosen, if the user did not.
    choice: Option<Notice>,
    /// Only its first rows are read.
    pub is_cut_short: bool,
}

#[derive(Default)]
struct Parsed {
    /// The file's size and time, which tell whether it has been saved again.
    version: Option<(u64, SystemTime)>,
    workbook: Option<Workbook>,
    /// Of JSON or an array, with the sheet that was asked for.
    grid: Option<(Option<String>, Arc<Grid>)>,
    /// The reading that the grid was made for, if another would unroll another list of its JSON.
    made_for: Option<Usage>,
    nested: Nested,
}

impl fmt::Debug for Parsed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.version.fmt(f)
    }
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
            usage: Usage::default(),
            parsed: Arc::default(),
            choice: None,
            is_cut_short: false,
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

    /// A table that stands for a file of this name.
    pub fn of_frame(name: &str, Frame { grid, nested }: Frame) -> Self {
        let parsed = Parsed { grid: Some((None, Arc::new(grid))), nested, ..Parsed::default() };
        Self { parsed: Arc::new(Mutex::new(parsed)), ..Self::of_bytes(name, &[]) }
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

    /// The same bytes, for a reading that uses these columns.
    pub fn used_as(self, usage: Usage) -> Self {
        Self { usage, ..self }
    }

    pub fn decoding(&self) -> &Decoding {
        &self.decoding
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
        Ok(Container::of_start(&start))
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

    fn read(&self, mut input: impl Stored + 'static, size: u64, job: &Job) -> Result<(Box<dyn Stored>, u64)> {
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

fn listed(names: &[String]) -> String {
    let named: Vec<String> = names.iter().take(NAMED_SHEETS).map(|name| cited(name)).collect();
    named.join(", ") + if names.len() > NAMED_SHEETS { ", …" } else { "" }
}

/// Tables, and the sheets and arrays that hold them.
impl Source {
    /// The same file, of which only the first rows are read.
    pub fn cut_short(&self) -> Self {
        Self { is_cut_short: true, ..self.clone() }
    }

    /// Reads the text from its start. A typed table gives a line for each row.
    pub fn lines<'j>(&self, job: &'j Job) -> Result<Lines<'j>> {
        Ok(self.feed(job)?.lines)
    }

    pub fn feed<'j>(&self, job: &'j Job) -> Result<Feed<'j>> {
        let grid = self.grid(job)?;
        let mut lines = match &grid {
            Some(grid) => Lines::new(grid.clone().text(), None, None, job)?,
            None => self.text(job)?,
        };
        lines.notes.extend(self.choice.iter().chain(grid.iter().flat_map(|grid| &grid.notes)).cloned());
        if grid.is_none() && self.decoding.sheet.is_some() {
            lines.notes.push(warning!("ignored ", Setting::Sheet, ", since this is no workbook"));
        }
        let mut rows = 0..grid.as_ref().map_or(0, |grid| grid.height());
        if self.is_cut_short {
            rows.end = rows.end.min(SAMPLE);
            lines.cut_short();
        }
        Ok(Feed { lines, grid, rows })
    }

    fn text<'j>(&self, job: &'j Job) -> Result<Lines<'j>> {
        let (input, size) = self.open(job)?;
        Lines::new(input, Some(size), self.decoding.encoding, job)
    }

    fn is_kept(&self) -> bool {
        self.kept.lock().unwrap_or_else(PoisonError::into_inner).is_some()
    }

    fn parsed(&self) -> MutexGuard<'_, Parsed> {
        let version = self.path.metadata().ok().filter(|about| about.is_file() && !self.is_kept());
        let version = version.and_then(|about| Some((about.len(), about.modified().ok()?)));
        let mut parsed = self.parsed.lock().unwrap_or_else(PoisonError::into_inner);
        if parsed.version != version {
            *parsed = Parsed { version, ..Parsed::default() };
        }
        parsed
    }

    fn in_workbook<T>(&self, job: &Job, work: impl FnOnce(&mut Workbook) -> Result<T>) -> Result<T> {
        match &mut self.parsed().workbook {
            Some(workbook) => work(workbook),
            empty => work(empty.insert(Workbook::open(self.archive(job)?, job)?)),
        }
    }

    /// The names of a workbook's sheets, or of an archive's arrays. Any other file has none.
    pub fn sheets(&self, job: &Job) -> Result<Vec<String>> {
        Ok(match self.container(job)? {
            Container::Workbook => {
                self.in_workbook(job, |book| Ok(book.sheets()))?.into_iter().map(|sheet| sheet.0).collect()
            }
            Container::Npz => {
                self.archive(job)?.names.iter().map(|name| name.trim_end_matches(".npy").into()).collect()
            }
            Container::Npy | Container::Parquet | Container::Text => Vec::new(),
        })
    }

    /// The sheet or the array that was asked for, in any case, or else the only one.
    fn sheet(&self, noun: &str, job: &Job) -> Result<String> {
        let names = self.sheets(job)?;
        let (found, cause) = match &self.decoding.sheet {
            Some(wanted) => (
                names
                    .iter()
                    .find(|name| *name == wanted)
                    .or(names.iter().find(|name| name.to_lowercase() == wanted.to_lowercase())),
                format!("there is no {noun} {}", cited(wanted)),
            ),
            None => (
                names.first().filter(|_| names.len() == 1),
                format!("this file holds {}", counted(names.len(), noun)),
            ),
        };
        let fault = words!(cause, "; give ", Setting::Sheet, " one of ", listed(&names));
        found.cloned().ok_or_else(|| Error::ambiguous(Setting::Sheet, fault))
    }

    /// If a workbook's sheet is not given, takes the one visible sheet that fits, or else the first that has data.
    /// It refuses if several fit.
    pub fn with_sheet(&self, job: &Job, fits: impl Fn(&Self) -> bool) -> Result<Self> {
        if self.decoding.sheet.is_some() || self.container(job)? != Container::Workbook {
            return Ok(self.clone());
        }
        let sheets = self.in_workbook(job, |book| Ok(book.sheets()))?;
        let are_all_hidden = sheets.iter().all(|(_, is_visible)| !is_visible);
        let mut filled = Vec::new();
        let mut fitting = Vec::new();
        for (name, _) in sheets.iter().filter(|(_, is_visible)| *is_visible || are_all_hidden) {
            let source = self.decoded(&Decoding { sheet: Some(name.clone()), ..self.decoding.clone() });
            if self.in_workbook(job, |book| book.sheet(name, job)).is_ok_and(|grid| grid.height() == 0) {
                continue;
            }
            if sheets.len() == 1 || fits(&source) {
                fitting.push(source);
            } else {
                filled.push(source);
            }
        }
        job.check()?;
        if fitting.len() > 1 {
            let mut fault =
                words!(counted(fitting.len(), "sheet"), " of this workbook could be meant; choose one with ");
            for (place, name) in
                fitting.iter().filter_map(|source| source.decoding.sheet.as_ref()).enumerate()
            {
                fault.push(words!((place > 0).then_some(" or "), Setting::Sheet.to(name)));
            }
            return Err(Error::ambiguous(Setting::Sheet, fault));
        }
        let fitting = fitting.pop();
        let is_warning = fitting.is_none() && filled.len() > 1;
        let Some(mut source) = fitting.or(filled.into_iter().next()) else {
            refuse!(words!(
                "no sheet of this workbook is visible and has data; fill one in, or give ",
                Setting::Sheet
            ))
        };
        let name = cited(source.decoding.sheet.as_deref().unwrap_or_default());
        let words = words!(
            "read the sheet {name} of ",
            listed(&self.sheets(job)?),
            "; ",
            Setting::Sheet,
            " chooses another"
        );
        source.choice = (sheets.len() > 1).then_some(Notice { is_warning, is_doubt: false, words });
        Ok(source)
    }

    /// Reads a `.npy` file, or one array of an `.npz`.
    pub fn in_array<T>(&self, job: &Job, read: impl FnOnce(&mut dyn Read) -> Result<T>) -> Result<T> {
        if self.container(job)? == Container::Npy {
            return read(&mut self.bytes(job)?);
        }
        let mut archive = self.archive(job)?;
        archive.check(job)?;
        read(&mut archive.file(&(self.sheet("array", job)? + ".npy"))?)
    }

    /// Its typed cells, unless it is plain text.
    pub fn grid(&self, job: &Job) -> Result<Option<Arc<Grid>>> {
        let wanted = &self.decoding.sheet;
        if let parsed = self.parsed()
            && let Some((sheet, grid)) = &parsed.grid
            && sheet == wanted
            && parsed.made_for.as_ref().is_none_or(|usage| *usage == self.usage)
        {
            parsed.nested.check(&self.usage)?;
            return Ok(Some(grid.clone()));
        }
        let (mut made_for, mut nested) = (None, Nested::default());
        let grid = Arc::new(match self.container(job)? {
            Container::Workbook => {
                let name = self.with_sheet(job, |_| false)?.sheet("sheet", job)?;
                return self.in_workbook(job, |book| book.sheet(&name, job)).map(Some);
            }
            Container::Npy | Container::Npz => self.in_array(job, |input| Grid::of_array(input, job))?,
            Container::Parquet => {
                let mut file = Vec::new();
                self.bytes(job)?.read_to_end(&mut file).map_err(unreadable)?;
                let frame = Frame::of_parquet(file, job)?;
                nested = frame.nested;
                frame.grid
            }
            Container::Text => {
                let mut start = Vec::new();
                _ = self.bytes(job)?.take(JSON_START).read_to_end(&mut start);
                let text = start.contains(&b'{').then(|| self.text(job)).transpose()?;
                let Some(mut lines) = text.filter(|lines| is_records(lines.ahead(), &self.extension()))
                else {
                    return Ok(None);
                };
                let json = lines.rest()?;
                made_for = json
                    .trim_start()
                    .get(1..)
                    .is_some_and(|rest| rest.contains('['))
                    .then(|| self.usage.clone());
                let mut grid = Grid::of_json(json, wanted.as_deref(), &self.usage, job)?;
                grid.notes.extend(lines.note());
                grid
            }
        });
        let mut parsed = self.parsed();
        (parsed.grid, parsed.made_for, parsed.nested) =
            (Some((wanted.clone(), grid.clone())), made_for, nested);
        parsed.nested.check(&self.usage)?;
        Ok(Some(grid))
    }
}
