//! Signs, in the first rows of a table of walks, that it holds more than the options take from it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::headers::{COUNTS, PATHS, PLAIN_COUNTS};
use super::reading::Layout;
use super::roles::{NONE, Roles, joined, naming, titles};
use super::time::{looks_like_time, read_count};
use crate::formats::error::{Error, Result};
use crate::formats::table::{DecimalMark, Header, Record, RowReader, header_key, looks_numeric};
use crate::formats::{Notice, Options, Setting, warning, words};

/// What parts the steps in one cell, the most telling first.
const SPLITS: [&str; 9] = ["->", "→", ">", "|", ";", ",", " - ", "-", " "];
/// A column with one of these in its header holds counts of walks.
const COUNT_WORDS: [&str; 12] = [
    "count",
    "counts",
    "frequency",
    "freq",
    "n",
    "visits",
    "cases",
    "occurrences",
    "conversions",
    "null",
    "nulls",
    "users",
];

/// What parts the steps, if these cells are whole walks. Under a header that does not say so, only an
/// arrow shows that, or parts that are far fewer than the cells that they make up.
pub(super) fn split_of<'c>(
    header: &str,
    cells: impl Iterator<Item = &'c str> + Clone,
) -> Option<&'static str> {
    let is_named = PATHS.contains(&&*header_key(header));
    SPLITS.into_iter().find(|split| {
        let parted = || {
            cells
                .clone()
                .filter(|cell| cell.contains(split) && !looks_like_time(cell) && !looks_numeric(cell))
        };
        let changes_places = || {
            let firsts: FxHashSet<&str> =
                cells.clone().filter_map(|cell| cell.split(split).next()).map(str::trim).collect();
            parted().any(|cell| cell.split(split).skip(1).any(|part| firsts.contains(part.trim())))
        };
        let is_telling = is_named
            || split.ends_with(['>', '→'])
            || (matches!(*split, "|" | ";" | ",") && changes_places());
        parted().next().is_some() && 2 * parted().count() >= cells.clone().count() && is_telling
    })
}

/// The spare columns that are headed as counts, and hold whole numbers.
pub(super) fn count_columns(header: &Record, rows: &[&Record], used: &[usize]) -> Vec<usize> {
    let is_count = |&column: &usize| {
        let name = header.get(column).to_lowercase();
        !used.contains(&column)
            && name
                .rsplit(|c: char| !c.is_alphanumeric())
                .next()
                .is_some_and(|word| COUNT_WORDS.contains(&word))
            && rows.iter().all(|row| read_count(&row.numeral(column), None).is_ok())
    };
    (0..header.width()).filter(is_count).collect()
}

/// The column that holds, for most rows, the step of the row before in the same case.
pub(super) fn previous_column(rows: &[&Record], case: usize, step: usize) -> Option<usize> {
    let mut latest: FxHashMap<&str, &Record> = FxHashMap::default();
    let pairs: Vec<(&Record, &Record)> =
        rows.iter().filter_map(|&row| Some((latest.insert(row.get(case), row)?, row))).collect();
    let changes: Vec<_> = pairs.iter().filter(|(before, row)| before.get(step) != row.get(step)).collect();
    let follows = |&column: &usize| {
        2 * changes.iter().filter(|(before, row)| before.get(step) == row.get(column)).count() > changes.len()
    };
    (0..rows.first()?.len()).find(follows)
}

/// Whether a header, such as `old_status`, speaks of the step before.
pub(super) fn heads_previous(header: &str) -> bool {
    let key = header_key(header);
    ["old", "prev", "previous", "prior", "former", "from", "last", "before", "source"]
        .iter()
        .any(|word| key.starts_with(word) || key.ends_with(word))
}

/// Refuses a column of steps in which most cells hold whole walks.
pub(super) fn check_single_steps(
    table: &RowReader<'_>,
    header: &Header,
    steps: &[usize],
    reading: &Options,
) -> Result<()> {
    let ([step], None) = (steps, &reading.split) else { return Ok(()) };
    let cells = table.values(*step);
    let is_in_most =
        |split: &&str| 2 * cells.clone().filter(|cell| cell.contains(split)).count() > cells.clone().count();
    let Some(split) = split_of(header.0.get(*step), cells.clone())
        .filter(|split| !split.ends_with([' ', '-']))
        .filter(is_in_most)
    else {
        return Ok(());
    };
    let layout = reading.layout.filter(|&layout| layout != Layout::Wide).map(|_| Setting::Layout.to("wide"));
    let fault = words!(
        "the cells of ",
        header.title(*step),
        " look like whole walks; if they are, give ",
        Setting::Split.to(split).and(layout),
        "; if each is one step, give ",
        Setting::Split.to(NONE)
    );
    Err(Error::ambiguous(Setting::Split, fault))
}

/// The spare column of whole numbers that is plainly headed as counts.
pub(super) fn evident_count(table: &RowReader<'_>, header: &Header, used: &[usize]) -> Option<usize> {
    let is_whole = |column: &usize| {
        table.sample().all(|row| {
            [DecimalMark::Point, DecimalMark::Comma]
                .into_iter()
                .any(|mark| read_count(&row.numeral(*column), Some(mark)).is_ok())
        })
    };
    header.0.usual(PLAIN_COUNTS).filter(|column| !used.contains(column)).filter(is_whole)
}

/// A warning for a column that is left unused, and whose header does not settle that it holds counts of walks.
pub(super) fn unused_counts(header: &Header, columns: &[usize]) -> Option<Notice> {
    (!columns.is_empty()).then(|| {
        warning!(
            "each walk counts once, and ",
            titles(header, columns),
            " is not used; to count by it, give ",
            naming(Setting::Count, header, columns)
        )
    })
}

/// A warning for each column of a table of events that is left unused, though it holds what an option could take.
pub(super) fn unused_columns(
    table: &RowReader<'_>,
    header: &Header,
    roles: &Roles,
    reading: &Options,
) -> Vec<Notice> {
    let rows: Vec<&Record> = table.sample().collect();
    let mut warnings = Vec::new();
    if let ([case, ..], [step], None) = (&roles.case[..], &roles.step[..], &reading.previous) {
        let previous =
            previous_column(&rows, *case, *step).filter(|&column| !heads_previous(header.0.get(column)));
        warnings.extend(previous.map(|column| {
            warning!(
                header.title(column),
                " is not used, and seems to hold the step before; to start each walk from it, give ",
                Setting::Previous.to(header.name(column))
            )
        }));
    }
    let mut counts = count_columns(&header.0, &rows, &roles.all());
    // Among events, a count is of a whole case, and one such as `reopen_count` is of something else.
    counts.retain(|&column| {
        let key = header_key(header.0.get(column));
        let mut of_cases = FxHashMap::default();
        let is_steady = |row: &&Record| {
            *of_cases.entry(joined(row, &roles.case, "+").into_owned()).or_insert(row.get(column).to_owned())
                == row.get(column)
        };
        reading.count.is_empty()
            && COUNTS.contains(&&*key)
            && !PLAIN_COUNTS.contains(&&*key)
            && rows.iter().all(is_steady)
    });
    warnings.extend(unused_counts(header, &counts));
    warnings
}
