//! A sheet of an `.xlsx` workbook as tab-separated text, whose lines are its rows.

use std::fmt::Display;
use std::io::{BufReader, Seek};
use std::iter::repeat_n;
use std::ops::Range;
use std::sync::Arc;

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, Xlsx};

use crate::engine::{Job, limits};
use crate::formats::error::{Error, Result, refuse};
use crate::formats::notation::{cited, counted, float};
use crate::formats::text::{Archive, Stored};
use crate::formats::{Notice, Setting, note, words};

/// How many sheets a message names.
const NAMED_SHEETS: usize = 8;
const MILLISECONDS_IN_A_DAY: f64 = 86_400_000.0;

pub(crate) struct Workbook(Xlsx<BufReader<Box<dyn Stored>>>);

#[derive(Clone, Debug)]
pub(crate) struct Sheet {
    pub text: Arc<[u8]>,
    pub notes: Vec<Notice>,
}

/// The cells of a sheet that are not blank.
#[derive(Default)]
struct Cells {
    text: String,
    /// Each cell's row and column, from 0, and its part of the text.
    places: Vec<((u32, u32), Range<usize>)>,
    with_breaks: usize,
}

fn damaged(cause: impl Display) -> Error {
    Error::new(format!("this workbook is damaged ({cause}); save it again, or save the sheet as CSV"))
}

fn listed(names: &[String]) -> String {
    let named: Vec<String> = names.iter().take(NAMED_SHEETS).map(|name| cited(name)).collect();
    named.join(", ") + if names.len() > NAMED_SHEETS { ", …" } else { "" }
}

/// Such as `AB7`.
fn address((row, column): (u32, u32)) -> String {
    let places = std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1));
    let letters: Vec<char> = places.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect();
    format!("{}{}", letters.iter().rev().collect::<String>(), u64::from(row) + 1)
}

/// As ISO 8601 has it, whatever the sheet shows.
fn instant(time: &ExcelDateTime) -> String {
    let fraction =
        |milliseconds| if milliseconds == 0 { String::new() } else { format!(".{milliseconds:03}") };
    let days = time.as_f64();
    if days < 0.0 {
        return float(days);
    }
    if time.is_duration() || days < 1.0 {
        let milliseconds = (days * MILLISECONDS_IN_A_DAY).round() as u64;
        let seconds = milliseconds / 1_000;
        let (hours, minutes) = (seconds / 3_600, seconds / 60 % 60);
        return format!("{hours:02}:{minutes:02}:{:02}{}", seconds % 60, fraction(milliseconds % 1_000));
    }
    let (year, month, day, hour, minute, second, milliseconds) = time.to_ymd_hms_milli();
    let date = format!("{year:04}-{month:02}-{day:02}");
    match (hour, minute, second, milliseconds) {
        (0, 0, 0, 0) => date,
        _ => format!("{date}T{hour:02}:{minute:02}:{second:02}{}", fraction(milliseconds.into())),
    }
}

fn shown(value: DataRef<'_>) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => float(number),
        DataRef::Bool(truth) => if truth { "TRUE" } else { "FALSE" }.into(),
        DataRef::DateTime(time) => instant(&time),
        DataRef::Error(error) => error.to_string(),
        DataRef::SharedString(text) => text.into(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text,
    }
}

impl Cells {
    fn push(&mut self, place: (u32, u32), cell: &str) -> Result<()> {
        let mut cell = cell.trim().to_string();
        if cell.is_empty() {
            return Ok(());
        }
        if cell.contains(['\n', '\r']) {
            self.with_breaks += 1;
            cell = cell.replace("\r\n", " ").replace(['\n', '\r'], " ");
        }
        // Quotes keep a cell from being split, or taken for a comment or the start of a language.
        if cell.contains(['"', '\t', ',', ';', '|', '{', '[', '`']) || cell.starts_with(['#', '%', '<', '*'])
        {
            cell = format!("\"{}\"", cell.replace('"', "\"\""));
        }
        let start = self.text.len();
        limits::FILE_BYTES.check(start + cell.len())?;
        limits::SHEET_CELLS.check(self.places.len() + 1)?;
        self.text.push_str(&cell);
        self.places.push((place, start..self.text.len()));
        Ok(())
    }

    /// Every row with data gets the full width, and any other is an empty line.
    fn into_table(mut self) -> Result<String> {
        self.places.sort_unstable_by_key(|(place, _)| *place);
        if let Some(pair) = self.places.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(damaged(format!("it has cell {} twice", address(pair[0].0))));
        }
        let rows = || self.places.chunk_by(|((a, _), _), ((b, _), _)| a == b);
        let last_column = self.places.iter().map(|&((_, column), _)| column).max().unwrap_or(0);
        let height = self.places.last().map_or(0, |&((row, _), _)| u64::from(row) + 1);
        limits::SHEET_CELLS.check(height + rows().count() as u64 * u64::from(last_column))?;
        let mut table = String::new();
        let mut at_row = 0;
        for cells in rows() {
            let ((row, _), _) = cells[0];
            table.extend(repeat_n('\n', (row - at_row) as usize));
            at_row = row;
            let mut at_column = 0;
            for ((_, column), part) in cells {
                table.extend(repeat_n('\t', (column - at_column) as usize));
                table.push_str(&self.text[part.clone()]);
                at_column = *column;
            }
            table.extend(repeat_n('\t', (last_column - at_column) as usize));
        }
        Ok(table + "\n")
    }
}

impl Workbook {
    pub fn open(mut archive: Archive, job: &Job) -> Result<Self> {
        archive.check(job)?;
        let mut input = archive.into_input();
        input.rewind()?;
        Xlsx::new(input).map(Self).map_err(damaged)
    }

    /// Of the sheets that have cells, as charts do not.
    pub fn names(&self) -> Vec<String> {
        let sheets = self.0.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
        sheets.map(|sheet| sheet.name.clone()).collect()
    }

    /// The sheet of this name, in any case, or else the first that has data.
    pub fn sheet(&mut self, wanted: Option<&str>, job: &Job) -> Result<Sheet> {
        let names = self.names();
        let is_wanted =
            |name: &&String| wanted.is_none_or(|wanted| wanted.to_lowercase() == name.to_lowercase());
        for name in names.iter().filter(is_wanted) {
            let cells = self.cells(name, job).map_err(|error| {
                error.reworded(|cause| words!("sheet ", cited(name), ": ", cause)).settled_by(Setting::Sheet)
            })?;
            if cells.places.is_empty() {
                continue;
            }
            let mut notes = Vec::new();
            if wanted.is_none() && names.len() > 1 {
                notes.push(note!(
                    "read the sheet ",
                    cited(name),
                    " of ",
                    listed(&names),
                    "; ",
                    Setting::Sheet,
                    " chooses another"
                ));
            }
            if cells.with_breaks > 0 {
                notes.push(note!(
                    "took the line breaks in ",
                    counted(cells.with_breaks, "cell"),
                    " for spaces"
                ));
            }
            return Ok(Sheet { text: cells.into_table()?.into_bytes().into(), notes });
        }
        let Some(wanted) = wanted else {
            refuse!("no sheet of this workbook has data; fill one in, and save it")
        };
        let fault = words!(
            "there is no sheet ",
            cited(wanted),
            " with data; give ",
            Setting::Sheet,
            " one of ",
            listed(&names)
        );
        Err(Error::new(fault).settled_by(Setting::Sheet))
    }

    /// Cell by cell, since the range between two of them may be vast.
    fn cells(&mut self, name: &str, job: &Job) -> Result<Cells> {
        job.begin("reading", None);
        let mut reader = self.0.worksheet_cells_reader(name).map_err(damaged)?;
        let mut cells = Cells::default();
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
            job.advance(1)?;
            if cell.formula.is_some() && cell.value == DataRef::Empty {
                refuse!(
                    "the formula in cell {} has no stored value; open the workbook in a spreadsheet and save it",
                    address(cell.pos)
                );
            }
            cells.push(cell.pos, &shown(cell.value))?;
        }
        Ok(cells)
    }
}
