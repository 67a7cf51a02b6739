//! The labels of an economy's table: which rows and columns hold them, and how far the two sides agree.

use super::border::{counts_up, is_word};
use super::columns::names_ends;
use crate::formats::table::{Record, is_gap, looks_numeric};

/// Such as a region, a code and a name.
const MOST_LEVELS: usize = 4;
/// The numbers start within so many rows.
const MOST_HEADER_ROWS: usize = 12;
/// So many numbers show whether they are codes.
const CODES_CHECKED: usize = 3;

/// A text for each level. Some may be blank.
pub(super) type Label = Vec<String>;

/// The levels that are not blank, parted by spaces.
pub(super) fn joined(label: &Label) -> String {
    label.iter().filter(|level| !level.is_empty()).map(String::as_str).collect::<Vec<_>>().join(" ")
}

/// Repeats an outer level that is written only where it changes, as its second label shows.
pub(super) fn fill_outer_levels(labels: &mut [Label]) {
    let Some(second) = labels.get(1) else { return };
    for level in 0..second.iter().rposition(|text| !text.is_empty()).unwrap_or(0) {
        if labels[1][level].is_empty() {
            for place in 1..labels.len() {
                if labels[place][level].is_empty() && labels[place].iter().any(|text| !text.is_empty()) {
                    labels[place][level] = labels[place - 1][level].clone();
                }
            }
        }
    }
}

fn are_alike(one: &str, other: &str) -> bool {
    !one.is_empty() && (one == other || one.trim().to_lowercase() == other.trim().to_lowercase())
}

/// What stands before the part that a row's label shares with its column's, as `TTL_` and `D` do before `01`.
struct Prefixes<'a> {
    row: &'a str,
    column: &'a str,
}

impl<'a> Prefixes<'a> {
    fn of(row: &'a str, column: &'a str) -> Self {
        let shared = row.chars().rev().zip(column.chars().rev()).take_while(|(a, b)| a == b);
        let length: usize = shared.map(|(letter, _)| letter.len_utf8()).sum();
        Self { row: &row[..row.len() - length], column: &column[..column.len() - length] }
    }

    fn explain(&self, row: &str, column: &str) -> bool {
        let rest = row.strip_prefix(self.row).filter(|rest| !rest.is_empty());
        rest.is_some() && rest == column.strip_prefix(self.column)
    }
}

/// For how many of the first rows and columns the labels agree.
pub(super) fn agreeing(rows: &[Label], columns: &[Label]) -> usize {
    let (Some(first_row), Some(first_column)) = (rows.first(), columns.first()) else { return 0 };
    let pairs = || rows.iter().zip(columns);
    let agree = |&(row, column): &(&Label, &Label), heeds_prefixes: bool| {
        row.iter().zip(first_row).any(|(row, first_row)| {
            column.iter().zip(first_column).any(|(column, first_column)| {
                are_alike(row, column)
                    || (heeds_prefixes && Prefixes::of(first_row, first_column).explain(row, column))
            })
        })
    };
    // Any two words may end in the same letter, so a prefix needs a second pair to bear it out.
    let count = match pairs().take_while(|pair| agree(pair, true)).count() {
        1 => pairs().take_while(|pair| agree(pair, false)).count(),
        count => count,
    };
    // A region's wages and its households share only that region, which its sectors have too.
    let equal = pairs().take(count).take_while(|(row, column)| row == column).count();
    let shares_only_a_group = |(row, column): (&Label, &Label)| {
        let mut shared =
            row.iter().filter(|level| column.iter().any(|other| are_alike(level, other))).peekable();
        shared.peek().is_some() && shared.all(|level| rows[..equal].iter().any(|sector| sector[0] == *level))
    };
    if equal > 1 && pairs().take(count).skip(equal).all(shares_only_a_group) { equal } else { count }
}

/// Whether each level after the first starts with a word, or with numbers that count up as codes do. Otherwise it
/// is a row or a column of weights.
fn are_labels(labels: &[Label]) -> bool {
    let is_label = |level: usize| {
        let texts = labels.iter().map(|label| label[level].clone());
        let numbers: Vec<String> = texts.take(CODES_CHECKED).take_while(|text| looks_numeric(text)).collect();
        numbers.is_empty() || counts_up(&numbers)
    };
    labels.first().is_some_and(|first| (1..first.len()).all(is_label))
}

/// Where a table's numbers start, and the labels above them.
pub(super) struct Headings {
    /// How many rows stand above the numbers.
    pub top: usize,
    /// How many columns stand to their left.
    pub left: usize,
    /// It is empty if the columns have no labels.
    pub columns: Vec<Label>,
    /// How many of the first rows agree with their columns.
    pub agreed: usize,
}

impl Headings {
    fn at(rows: &[&Record], top: usize, left: usize) -> Self {
        let (above, body) = rows.split_at(top);
        // R writes no cell above its rows' labels.
        let lacks_corner = top == 1 && left == 1 && body.iter().all(|row| row.len() == above[0].len() + 1);
        let start = left - usize::from(lacks_corner);
        let levels: Vec<&&Record> = above.iter().filter(|row| !row.get(start).is_empty()).collect();
        let width = levels.iter().map(|row| row.width()).max().unwrap_or(0);
        let label = |column| levels.iter().map(|row| row.name(column).into()).collect();
        let mut columns: Vec<Label> = (start..width).map(label).collect();
        fill_outer_levels(&mut columns);
        let mut headings = Self { top, left, columns, agreed: 0 };
        let mut labels: Vec<Label> = body.iter().map(|row| headings.label_of(row)).collect();
        fill_outer_levels(&mut labels);
        // A number in the corner makes the first row one of weights, even if it reads as the first column does.
        let has_corner = lacks_corner || !levels.iter().all(|row| looks_numeric(row.get(0)));
        if has_corner && are_labels(&labels) && are_labels(&headings.columns) {
            // One pair of equal numbers may well be two weights.
            let shares_a_word = || {
                labels[0].iter().any(|level| {
                    is_word(level) && headings.columns[0].iter().any(|other| are_alike(level, other))
                })
            };
            headings.agreed = Some(agreeing(&labels, &headings.columns))
                .filter(|&count| count > 1 || shares_a_word())
                .unwrap_or(0);
        }
        headings
    }

    pub fn label_of(&self, row: &Record) -> Label {
        (0..self.left).map(|column| row.name(column).into()).collect()
    }

    /// Those under which the most labels agree, if any do. `rows` are the first of the table.
    pub fn by_agreement(rows: &[&Record]) -> Option<Self> {
        let mut best: Option<Self> = None;
        for top in
            (1..rows.len().min(MOST_HEADER_ROWS)).take_while(|&top| names_ends(rows[top - 1]).is_none())
        {
            let is_entry = |cell: &str| cell.is_empty() || is_gap(cell) || looks_numeric(cell);
            for left in
                (1..=MOST_LEVELS).filter(|&left| rows[top].cells().skip(left).take(MOST_LEVELS).all(is_entry))
            {
                let headings = Self::at(rows, top, left);
                if headings.agreed > best.as_ref().map_or(0, |best| best.agreed) {
                    best = Some(headings);
                }
            }
        }
        best
    }

    /// Those that the words show, for a table whose labels do not agree.
    pub fn by_words(rows: &[&Record]) -> Option<Self> {
        let has_numbers = |row: &&Record| {
            looks_numeric(row.cells().filter(|cell| !is_gap(cell)).last().unwrap_or_default())
        };
        let first = rows.first().filter(|first| names_ends(first).is_none())?;
        let numbers: Vec<String> =
            first.cells().skip_while(|cell| !looks_numeric(cell)).map(String::from).collect();
        let is_numbered = numbers.first().is_some_and(|first| first == "1") && counts_up(&numbers);
        let top = rows.iter().position(has_numbers)?.max(is_numbered.into());
        let body = rows.get(top)?;
        let words = (0..MOST_LEVELS).rfind(|&column| is_word(body.get(column))).map_or(0, |last| last + 1);
        let has_corner = top > 0 && first.get(0).is_empty();
        Some(Self::at(rows, top, words.max(has_corner.into())))
    }
}
