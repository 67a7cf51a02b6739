//! Tables with a row for each walk: a column for each step, or the whole walk in one cell.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use super::parting::{characters, parts};
use super::roles::{joined, titles};
use super::rows::Rows;
use super::states::plain_whole;
use crate::engine::log::Origin;
use crate::engine::{Vertex, limits};
use crate::formats::document::Visit;
use crate::formats::error::{Error, Result, refuse};
use crate::formats::notation::{Vocabulary, cited, counted};
use crate::formats::table::Record;
use crate::formats::{Notice, Options, Setting, note, words};

/// What R writes for a blank cell.
const MISSING: &str = "NA";

/// The columns that `--step` names. A header may itself hold `..`, as R's do.
fn range(rows: &Rows<'_>, step: &str) -> Result<RangeInclusive<usize>> {
    if rows.header.0.cells().any(|cell| cell == step) || !step.contains("..") {
        return rows.header.find(step, Setting::Step).map(|only| only..=only);
    }
    let between = |at: usize| {
        let first = rows.header.find(step[..at].trim(), Setting::Step)?;
        let last = match step[at + "..".len()..].trim() {
            "" => usize::MAX,
            name => rows.header.find(name, Setting::Step)?,
        };
        if last < first {
            refuse!("the columns {} run backwards; name the first step first", cited(step));
        }
        Ok(first..=last)
    };
    let places = (0..step.len()).filter(|&at| step.as_bytes()[at..].starts_with(b".."));
    places
        .map(between)
        .reduce(Result::or)
        .unwrap_or_else(|| Err(Error::new(words!("write ", Setting::Step, " as A..B"))))
}

/// What the rows left out, for the notes.
#[derive(Default)]
struct Omissions {
    empty_rows: usize,
    late_rows: usize,
    has_missing: bool,
    has_floats: bool,
    blank_parts: usize,
}

impl Omissions {
    fn into_notes(self) -> Vec<Notice> {
        let mut notes = Vec::new();
        if self.has_floats {
            notes.push(note!("read whole numbers such as 1.0 as 1"));
        }
        if self.has_missing {
            notes.push(note!("took {MISSING} as a blank"));
        }
        if self.late_rows > 0 {
            notes.push(note!("skipped the blanks at the start of ", counted(self.late_rows, "row")));
        }
        if self.blank_parts > 0 {
            notes.push(note!("skipped ", counted(self.blank_parts, "blank"), " between separators"));
        }
        if self.empty_rows > 0 {
            notes.push(note!("skipped ", counted(self.empty_rows, "row"), " with no steps"));
        }
        notes
    }

    /// The names in some columns of a row, from the first that is not blank to the last.
    fn steps<'r>(&mut self, row: &'r Record, columns: &[usize]) -> Result<Vec<Cow<'r, str>>> {
        let is_missing = |&column: &usize| row.get(column) == MISSING && !row.is_quoted(column);
        let is_filled = |column: &usize| !is_missing(column) && !row.get(*column).is_empty();
        self.has_missing |= columns.iter().any(is_missing);
        let (Some(first), Some(last)) =
            (columns.iter().position(is_filled), columns.iter().rposition(is_filled))
        else {
            return Ok(Vec::new());
        };
        self.late_rows += usize::from(first > 0);
        let columns = &columns[first..=last];
        if let Some(gap) = columns.iter().find(|column| !is_filled(column)) {
            refuse!(
                "column {} is blank, but the walk goes on after it; fill it in, with a name such as unknown if need be, or split the row in two",
                gap + 1
            );
        }
        // pandas writes every column that has a blank as floats, so one state has two spellings.
        let name = |column| match plain_whole(row.get(column)) {
            Some(plain) => {
                self.has_floats = true;
                plain.into()
            }
            None => row.name(column).into(),
        };
        Ok(columns.iter().copied().map(name).collect())
    }
}

pub(super) fn read(
    rows: Rows<'_>,
    reading: &Options,
    vocabulary: Vocabulary<'_>,
    visit: &mut Visit<'_>,
) -> Result<Vec<Notice>> {
    match reading.splitter() {
        Some(separator) => read_split(rows, separator, vocabulary, visit),
        None => read_columns(rows, &reading.step, vocabulary, visit),
    }
}

fn read_columns(
    mut rows: Rows<'_>,
    steps: &[String],
    vocabulary: Vocabulary<'_>,
    visit: &mut Visit<'_>,
) -> Result<Vec<Notice>> {
    let given = steps.iter().map(|step| range(&rows, step)).collect::<Result<Vec<_>>>()?;
    let is_spare: Vec<bool> = (0..rows.header.0.len()).map(|column| rows.is_spare(column)).collect();
    let is_step = |column: &usize| match &given[..] {
        [] => is_spare.get(*column) != Some(&false),
        ranges => ranges.iter().any(|range| range.contains(column)),
    };
    let width = if rows.header.0.width() > 0 { rows.header.0.width() } else { rows.header.0.len() };
    let headed: Vec<usize> = (0..width).filter(is_step).collect();
    let (Some(&first), Some(&last)) = (headed.first(), headed.last()) else {
        refuse!(words!("no column is left for the steps; name them with ", Setting::Step, " A..B"));
    };
    let place = format!("steps from {} to {}", rows.header.title(first), rows.header.title(last));
    rows.use_steps(headed, true);
    read_rows(rows, &place, vocabulary, visit, |row, omissions| {
        omissions.steps(row, &(0..row.len()).filter(is_step).collect::<Vec<_>>())
    })
}

fn read_split(
    mut rows: Rows<'_>,
    separator: &str,
    vocabulary: Vocabulary<'_>,
    visit: &mut Visit<'_>,
) -> Result<Vec<Notice>> {
    let [column] = rows.step_columns()?[..] else {
        refuse!(words!(Setting::Split, " parts the cells of one column; give ", Setting::Step, " once"))
    };
    rows.use_steps(vec![column], false);
    let place = format!("steps in {}, parted by {}", rows.header.title(column), cited(separator));
    read_rows(rows, &place, vocabulary, visit, |row, omissions| {
        let cell = row.name(column);
        if cell.is_empty() {
            return Ok(Vec::new());
        }
        if separator.is_empty() {
            return Ok(characters(cell).map(Cow::from).collect());
        }
        let unquoted = || (cell.split(separator).map(|name| name.trim().into()).collect(), 0);
        let (mut names, blanks) =
            if cell.contains('"') { parts(cell, separator).unwrap_or_else(unquoted) } else { unquoted() };
        omissions.blank_parts += blanks + names.extract_if(.., |name| name.is_empty()).count();
        Ok(names)
    })
}

fn read_rows(
    mut rows: Rows<'_>,
    place: &str,
    mut vocabulary: Vocabulary<'_>,
    visit: &mut Visit<'_>,
    names_in: impl for<'r> Fn(&'r Record, &mut Omissions) -> Result<Vec<Cow<'r, str>>>,
) -> Result<Vec<Notice>> {
    let ids = (!rows.roles.case.is_empty())
        .then(|| format!("cases in {} and ", titles(&rows.header, &rows.roles.case)));
    let mut notes = vec![note!("read a walk from each row, with ", ids, place)];
    let mut omissions = Omissions::default();
    let mut row = Record::default();
    while let Some(count) = rows.next(&mut row)? {
        let names = names_in(&row, &mut omissions).map_err(|error| error.on_line(row.line))?;
        if names.is_empty() {
            omissions.empty_rows += 1;
            continue;
        }
        let mut visit_row = || {
            limits::STEPS.check(names.len() - 1)?;
            let walk = names.iter().map(|name| vocabulary.vertex(name)).collect::<Result<Vec<Vertex>>>()?;
            vocabulary.check_steps(&walk).map_err(|(error, _)| error)?;
            let id = joined(&row, &rows.roles.case, "+");
            let by = rows.group_of(&row)?;
            visit(
                walk,
                Origin {
                    case: Some(&*id).filter(|id| !id.is_empty()),
                    count,
                    by,
                    ..Origin::on_line(row.line)
                },
            )
        };
        visit_row().map_err(|error| error.on_line(row.line))?;
    }
    notes.extend(omissions.into_notes());
    notes.extend(rows.finish()?);
    Ok(notes)
}
