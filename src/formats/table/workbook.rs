//! The sheets of an `.xlsx` workbook.

use std::fmt::Display;
use std::io::{BufReader, Read, Seek};
use std::sync::Arc;

use calamine::{DataRef, Dimensions, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx};
use jiff::SignedDuration;
use jiff::civil::DateTime;
use rustc_hash::FxHashMap;

use super::grid::{Content, Grid, Placed};
use super::record::CellType;
use super::value::Value;
use crate::engine::{Job, limits};
use crate::formats::error::{Error, Result};
use crate::formats::notation::{cited, counted, float};
use crate::formats::text::{Archive, Stored};
use crate::formats::{Setting, note, words};

const MILLISECONDS_IN_A_DAY: f64 = 86_400_000.0;

pub(crate) struct Workbook {
    reader: Xlsx<BufReader<Box<dyn Stored>>>,
    /// Its writer left the formulas for a spreadsheet to calculate.
    is_to_be_calculated: bool,
    /// The sheets that have been read.
    grids: FxHashMap<String, Arc<Grid>>,
}

fn damaged(cause: impl Display) -> Error {
    Error::new(format!("this workbook is damaged ({cause}); save it again, or save the sheet as CSV"))
}

/// `None` for a day that the calendar does not have.
fn time(time: &ExcelDateTime) -> Option<Value> {
    let days = time.as_f64();
    if time.is_duration() || days < 1.0 {
        return Some(Value::Duration(SignedDuration::from_millis(
            (days * MILLISECONDS_IN_A_DAY).round() as i64
        )));
    }
    let (year, month, day, hour, minute, second, milliseconds) = time.to_ymd_hms_milli();
    let midnight = DateTime::new(year.try_into().ok()?, month as i8, day as i8, 0, 0, 0, 0).ok()?;
    let seconds = (i64::from(hour) * 60 + i64::from(minute)) * 60 + i64::from(second);
    let since = SignedDuration::from_millis(seconds * 1_000 + i64::from(milliseconds));
    midnight.checked_add(since).ok().map(Value::of_calendar)
}

fn value(cell: &DataRef<'_>) -> Option<Value> {
    match cell {
        DataRef::Int(number) => Some(Value::Integer(*number)),
        DataRef::Float(number) if number.is_finite() => Some(Value::Float(*number)),
        DataRef::DateTime(when) => time(when),
        _ => None,
    }
}

fn typed(value: DataRef<'_>, column: u16) -> (String, CellType) {
    match value {
        DataRef::Empty => (String::new(), CellType::Bare),
        DataRef::Int(number) => (number.to_string(), CellType::Number),
        DataRef::Float(number) => (float(number), CellType::Number),
        DataRef::Bool(truth) => (if truth { "TRUE" } else { "FALSE" }.into(), CellType::Bare),
        DataRef::DateTime(time) => (float(time.as_f64()), CellType::Number),
        DataRef::Error(error) => (error.to_string(), CellType::Error(column)),
        DataRef::SharedString(text) => (text.into(), CellType::Bare),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            (text, CellType::Bare)
        }
    }
}

/// Gives each blank cell of a merged range the value of its first, unless that is a title.
fn fill_merged(cells: &mut Vec<Placed>, ranges: &[Dimensions]) -> Result<()> {
    cells.sort_by_key(|cell| cell.place);
    let mut copies = Vec::new();
    for &Dimensions { start, end } in ranges {
        let find = |place| cells.binary_search_by_key(&place, |cell| cell.place);
        let Ok(first) = find(start) else { continue };
        let is_in_its_row = |other: Option<&Placed>| other.is_some_and(|other| other.place.0 == start.0);
        if !is_in_its_row(cells[..first].last()) && !is_in_its_row(cells.get(first + 1)) {
            continue;
        }
        let side = |from: u32, to: u32| u64::from(to.saturating_sub(from)) + 1;
        limits::SHEET_CELLS.check(
            side(start.0, end.0).saturating_mul(side(start.1, end.1)).saturating_add(copies.len() as u64),
        )?;
        let places = (start.0..=end.0).flat_map(|row| (start.1..=end.1).map(move |column| (row, column)));
        for place in places.filter(|&place| find(place).is_err()) {
            copies.push(Placed { place, ..cells[first].clone() });
        }
    }
    cells.append(&mut copies);
    Ok(())
}

impl Workbook {
    pub fn open(mut archive: Archive, job: &Job) -> Result<Self> {
        archive.check(job)?;
        let mut about = String::new();
        if let Ok(mut file) = archive.file("xl/workbook.xml") {
            file.read_to_string(&mut about).map_err(damaged)?;
        }
        let flag = about.split_once("fullCalcOnLoad=").and_then(|(_, rest)| rest.get(1..));
        let is_to_be_calculated = flag.is_some_and(|flag| flag.starts_with(['1', 't']));
        let mut input = archive.into_input();
        input.rewind()?;
        Ok(Self {
            reader: Xlsx::new(input).map_err(damaged)?,
            is_to_be_calculated,
            grids: FxHashMap::default(),
        })
    }

    /// The names of the sheets that have cells, as charts do not, each with whether it is visible.
    pub fn sheets(&self) -> Vec<(String, bool)> {
        let sheets = self.reader.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
        sheets.map(|sheet| (sheet.name.clone(), sheet.visible == SheetVisible::Visible)).collect()
    }

    pub fn sheet(&mut self, name: &str, job: &Job) -> Result<Arc<Grid>> {
        if !self.grids.contains_key(name) {
            let grid = self.read(name, job).map_err(|error| {
                error.reworded(|cause| words!("sheet ", cited(name), ": ", cause)).settled_by(Setting::Sheet)
            })?;
            self.grids.insert(name.into(), grid.into());
        }
        Ok(self.grids[name].clone())
    }

    /// Cell by cell, since the range between two of them may be vast.
    fn read(&mut self, name: &str, job: &Job) -> Result<Grid> {
        job.begin("reading", None);
        let mut reader = self.reader.worksheet_cells_reader(name).map_err(damaged)?;
        let mut grid = Grid::default();
        let (mut zeros, mut has_results, mut with_breaks) = (Vec::new(), false, 0);
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
            job.advance(1)?;
            let column = u16::try_from(cell.pos.1).map_err(|_| damaged("it has too many columns"))?;
            // A formula's 0 needs a text, since it may turn out never to have been calculated.
            let is_zero = |value: &Value| matches!(value, Value::Integer(0) | Value::Float(0.0));
            if let Some(value) = value(&cell.value).filter(|value| cell.formula.is_none() || !is_zero(value))
            {
                has_results |= cell.formula.is_some();
                grid.put_value(cell.pos, value)?;
                continue;
            }
            let (mut text, kind) = match (cell.value, &cell.formula) {
                (DataRef::Empty, Some(_)) => ("0".into(), CellType::Uncalculated(column)),
                (value, _) => typed(value, column),
            };
            match (cell.formula, &*text) {
                (Some(_), "0") => zeros.push((grid.cells().len(), column)),
                (formula, _) => has_results |= formula.is_some(),
            }
            if text.trim().contains(['\n', '\r']) {
                with_breaks += 1;
                text = text.replace("\r\n", " ").replace(['\n', '\r'], " ");
            }
            grid.put(cell.pos, &text, kind)?;
        }
        drop(reader);
        // Such writers store a 0 for every formula.
        for (index, column) in zeros.into_iter().filter(|_| self.is_to_be_calculated && !has_results) {
            if let Content::Text(_, kind) = &mut grid.cells()[index].content {
                *kind = CellType::Uncalculated(column);
            }
        }
        fill_merged(grid.cells(), &self.reader.merge_cells_by_sheet_name(name).map_err(damaged)?)?;
        if with_breaks > 0 {
            grid.notes.push(note!("took the line breaks in ", counted(with_breaks, "cell"), " for spaces"));
        }
        grid.finished()
    }
}
