//! Signs, in the first rows of a table of walks, that it holds more than the options take from it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::headers::PATHS;
use super::roles::{Roles, joined, naming, titles};
use super::time::{looks_like_time, read_count};
use crate::formats::table::{Header, Record, RowReader, header_key, looks_numeric};
use crate::formats::{Notice, Setting, warning};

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

/// A warning for each column that would change the walks or their numbers if an option named it.
pub(super) fn unused_columns(table: &RowReader<'_>, header: &Header, roles: &Roles) -> Vec<Notice> {
    let rows: Vec<&Record> = table.sample().collect();
    let mut warnings = Vec::new();
    if let [step] = roles.step[..] {
        warnings.extend(
            split_of(header.0.get(step), table.values(step))
                .filter(|split| !split.ends_with([' ', '-']))
                .map(|split| {
                    let remedy = Setting::Layout.to("wide").and([Setting::Split.to(split)]);
                    warning!(
                        "each cell of ",
                        header.title(step),
                        " is taken as one step; if it is a whole walk, give ",
                        remedy
                    )
                }),
        );
        let previous = roles.case.first().and_then(|&case| previous_column(&rows, case, step));
        warnings.extend(previous.filter(|_| roles.previous.is_empty()).map(|column| {
            warning!(
                "the rows seem to be changes, so each walk lacks its start; ",
                Setting::Previous.to(header.name(column)),
                " adds it"
            )
        }));
    }
    let mut counts = count_columns(&header.0, &rows, &roles.all());
    // Among events, a count is of a whole case, and does not change within one.
    let mut of_cases = FxHashMap::default();
    counts.retain(|&column| {
        let is_steady = |row: &&Record| {
            *of_cases
                .entry((column, joined(row, &roles.case, "+").into_owned()))
                .or_insert(row.get(column).to_owned())
                == row.get(column)
        };
        roles.case.is_empty() || rows.iter().all(is_steady)
    });
    if roles.count.is_empty() && !counts.is_empty() {
        let remedy = naming(Setting::Count, header, &counts);
        warnings.push(warning!(
            "each walk counts once, and ",
            titles(header, &counts),
            " is not used; to count by it, give ",
            remedy
        ));
    }
    warnings
}
