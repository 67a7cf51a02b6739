//! JSON Lines, and a JSON array of objects. Nested keys are joined by dots, and a list of objects is unrolled if it is used.

use std::borrow::Cow;

use serde_json::value::RawValue;

use super::grid::Grid;
use super::record::{CellType, Record};
use super::sniff::SAMPLE;
use super::split::quoted_cell;
use super::usage::Usage;
use crate::engine::{Job, Names};
use crate::formats::error::{Error, Result};
use crate::formats::notation::{cited, counted};
use crate::formats::text::{Object, json_cause, prepared_json};
use crate::formats::{Setting, note, refuse, words};

/// Whether text with this start is records, and not the one object that a graph is.
pub(crate) fn is_records(start: &str, extension: &str) -> bool {
    let is_object = |text: &str| {
        text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
    };
    if let Some(inside) = start.trim_start().strip_prefix('[') {
        return is_object(inside);
    }
    let mut values = serde_json::Deserializer::from_str(start).into_iter::<&RawValue>();
    let mut lines = start.lines().filter(|line| !line.trim().is_empty());
    is_object(start)
        && (matches!(extension, "jsonl" | "ndjson")
            || (lines.next().is_some_and(|line| line.trim_end().ends_with('}'))
                && lines.next().is_some_and(is_object))
            || (values.next().is_some_and(|first| first.is_ok())
                && is_object(&start[values.byte_offset()..])))
}

fn broken(error: &serde_json::Error) -> Error {
    Error::new(format!("the JSON is broken ({}); mend it here, or export it again", json_cause(error)))
}

/// A string's text, or any other value as it is written.
fn text(json: &str) -> Cow<'_, str> {
    match json.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inside) if !inside.contains('\\') => inside.into(),
        _ => serde_json::from_str::<String>(json).map_or(json.into(), Cow::from),
    }
}

/// The cells of a row, each as its column and its JSON.
type Cells<'t> = Vec<(u32, &'t str)>;

#[derive(Default)]
struct Flattener<'t> {
    columns: Names,
    /// The key of the list that is unrolled, and the items that the latest record has in it.
    list: Option<String>,
    items: Option<Vec<&'t RawValue>>,
    /// The keys of the other lists of objects.
    rivals: Names,
}

impl<'t> Flattener<'t> {
    fn flatten(&mut self, key: &mut String, json: &'t str, cells: &mut Cells<'t>) -> Result<()> {
        let Ok(object) = serde_json::from_str::<Object<'t>>(json) else {
            refuse!("{} is no object; make every record one", cited(json))
        };
        let stem = key.len();
        for (name, value) in object.pairs() {
            key.push_str(name);
            let is_list = value.starts_with('[');
            let has_objects = is_list && value[1..].trim_start().starts_with('{');
            if value.starts_with('{') {
                key.push('.');
                self.flatten(key, value, cells)?;
            } else if is_list && self.list.as_ref() == Some(key) {
                self.items = Some(serde_json::from_str(value).map_err(|error| broken(&error))?);
            } else {
                if has_objects {
                    self.rivals.intern(key)?;
                }
                cells.push((self.columns.intern(key)?, value));
            }
            key.truncate(stem);
        }
        Ok(())
    }
}

/// So many lists are looked through for a column that is used.
const MOST_LISTS: usize = 16;

impl<'t> Flattener<'t> {
    /// What some records show of their columns and lists. Their faults are left to the reading, which places them.
    fn survey(records: &[&'t str], list: Option<&str>) -> Self {
        let mut flattener = Self { list: list.map(String::from), ..Self::default() };
        for record in records {
            _ = flattener.flatten(&mut String::new(), record, &mut Vec::new());
            for item in flattener.items.take().into_iter().flatten().take(SAMPLE) {
                _ = flattener.flatten(
                    &mut format!("{}.", list.unwrap_or_default()),
                    item.get(),
                    &mut Vec::new(),
                );
            }
        }
        flattener
    }

    fn header(&self) -> Record {
        Record { is_of_keys: true, ..self.columns.iter().collect() }
    }
}

/// The list in which a used column lies. If the columns will be taken by their position, it is the first list.
fn list_to_unroll(records: &[&RawValue], usage: &Usage) -> Option<String> {
    // An empty list does not show what it is a list of, so later records may have to.
    let may_have_list = |record: &&str| record.contains('[') && record.matches('{').nth(1).is_some();
    let texts = || records.iter().map(|record| record.get());
    let later = texts().skip(SAMPLE).filter(may_have_list).take(SAMPLE);
    let sample: Vec<&str> = texts().take(SAMPLE).chain(later).collect();
    let outside = Flattener::survey(&sample, None);
    let is_used = |list: &&str| {
        let (header, stem) = (Flattener::survey(&sample, Some(list)).header(), format!("{list}."));
        usage.of(&header).columns.iter().any(|&column| header.get(column).starts_with(&stem))
    };
    let used = outside.rivals.iter().take(MOST_LISTS).find(is_used);
    let first = outside.rivals.iter().next().filter(|_| !usage.of(&outside.header()).are_enough);
    used.or(first).map(String::from)
}

impl Grid {
    fn put_json(&mut self, place: (u32, u32), json: &str) -> Result<()> {
        match json.as_bytes()[0] {
            b'-' | b'0'..=b'9' => self.put(place, json, CellType::Number),
            // A list of names is a walk in one cell.
            b'[' if let Ok(items) = serde_json::from_str::<Vec<&RawValue>>(json) => {
                let names: Vec<String> =
                    items.iter().map(|item| quoted_cell(&text(item.get())).into()).collect();
                self.put(place, &names.join(","), CellType::Bare)
            }
            _ => self.put(place, &text(json), CellType::Bare),
        }
    }

    /// `list` is the key of the list to unroll, whichever columns are used.
    pub fn of_json(source: String, list: Option<&str>, usage: &Usage, job: &Job) -> Result<Self> {
        let source = &prepared_json(source)?;
        let records: serde_json::Result<Vec<&RawValue>> = match source.trim_start().starts_with('[') {
            true => serde_json::from_str(source),
            false => serde_json::Deserializer::from_str(source).into_iter().collect(),
        };
        let records = records.map_err(|error| broken(&error).on_line(error.line()))?;
        let list = list.map(String::from).or_else(|| list_to_unroll(&records, usage));
        let mut flattener = Flattener { list, ..Flattener::default() };

        let mut grid = Self::default();
        (grid.is_headed, grid.lines) = (true, vec![1]);
        let (mut line, mut counted_to, mut empty) = (1, 0, 0);
        for record in records {
            job.advance(1)?;
            let placed = |error: Error| error.at_slice(source, record.get());
            let mut cells = Vec::new();
            flattener.flatten(&mut String::new(), record.get(), &mut cells).map_err(placed)?;
            let (items, shared) = (flattener.items.take(), cells.len());
            let is_unrolled = items.is_some();
            empty += usize::from(items.as_ref().is_some_and(Vec::is_empty));
            for item in items.unwrap_or_else(|| vec![record]) {
                cells.truncate(shared);
                if let Some(list) = flattener.list.as_ref().filter(|_| is_unrolled) {
                    flattener.flatten(&mut format!("{list}."), item.get(), &mut cells).map_err(placed)?;
                }
                let offset = item.get().as_ptr().addr() - source.as_ptr().addr();
                line += source[counted_to..offset].matches('\n').count() as u32;
                counted_to = offset;
                let row = grid.lines.len() as u32;
                grid.lines.push(line);
                cells.iter().try_for_each(|&(column, json)| grid.put_json((row, column), json))?;
            }
        }
        (0..)
            .zip(flattener.columns.iter())
            .try_for_each(|(column, key)| grid.put((0, column), key, CellType::Bare))?;
        if let Some(unrolled) = flattener.list.as_deref().map(cited) {
            let other = flattener
                .rivals
                .iter()
                .next()
                .map(|rival| words!("; ", Setting::Sheet.to(rival), " takes that list instead"));
            grid.notes.push(note!("made a row of each item of {unrolled}", other));
            if empty > 0 {
                grid.notes.push(note!("skipped ", counted(empty, "record"), " with nothing in {unrolled}"));
            }
        }
        grid.finished()
    }
}
