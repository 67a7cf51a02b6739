//! Finds the separator of a table.

use super::split::Separator;
use super::{Record, looks_numeric};
use crate::formats::text::Lines;

/// How many rows the guesses rest on.
pub(crate) const SAMPLE: usize = 200;

fn sample(lines: &Lines<'_>, separator: Separator) -> Vec<Record> {
    let mut lines = Lines::of(lines.ahead(), lines.job());
    let next = || {
        let mut record = Record::default();
        match record.read(&mut lines, separator, false) {
            Ok(true) => Some(record),
            _ => None,
        }
    };
    std::iter::from_fn(next).filter(|record| record.width() > 0).take(SAMPLE).collect()
}

/// The separator that splits the most rows alike.
pub(super) fn sniff(lines: &Lines<'_>) -> Separator {
    let spaced = sample(lines, Separator::Spaces);
    // The commas in NetworkX's dictionaries part nothing.
    if spaced
        .first()
        .is_some_and(|row| row.len() == 3 && row.get(2).starts_with('{') && !row.get(0).ends_with(','))
    {
        return Separator::Spaces;
    }
    let scored = b"|,;\t".map(Separator::Byte).map(|separator| {
        let rows = sample(lines, separator);
        let split: Vec<&Record> = rows.iter().filter(|row| row.len() > 1).collect();
        let alike =
            split.iter().map(|row| split.iter().filter(|other| other.len() == row.len()).count()).max();
        let is_belied = match separator {
            // Columns of numbers often mix tabs and spaces.
            Separator::Byte(b'\t') => {
                rows.iter().all(|row| row.len() == row.cells().filter(|cell| !cell.is_empty()).count())
                    && spaced.iter().all(|row| row.cells().all(looks_numeric))
            }
            // The commas may all be decimal marks, as in `a b 0,5`.
            Separator::Byte(b',') => {
                let is_weighted = |row: &Record| {
                    let names = if row.cells().all(looks_numeric) { 0 } else { 2 };
                    let mut cells = row.cells().enumerate();
                    cells.all(|(column, cell)| {
                        !cell.contains(',')
                            || (row.len() > 2
                                && column >= names
                                && looks_numeric(cell)
                                && !cell.ends_with(','))
                    })
                };
                spaced.len() == rows.len() && spaced.iter().all(is_weighted)
            }
            // In `1,A;B`, the comma sets an id apart from a walk.
            Separator::Byte(b';') => rows.iter().all(|row| {
                row.get(0).split_once(',').is_some_and(|(id, rest)| {
                    id.parse::<u64>().is_ok() && rest.starts_with(char::is_alphabetic)
                })
            }),
            _ => false,
        };
        (alike.filter(|_| 2 * split.len() >= rows.len() && !is_belied), separator)
    });
    scored
        .into_iter()
        .filter(|(score, _)| score.is_some())
        .max_by_key(|&(score, _)| score)
        .map_or(Separator::Spaces, |(_, best)| best)
}
