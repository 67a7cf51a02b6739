//! Whether a table is an edge list or a matrix. Each reading gives its best clue, and the stronger wins.

use rustc_hash::FxHashSet;

use super::border::{is_fraction, is_word};
use super::columns::{hints_at_ends, names_ends};
use super::sample::{Sample, WIDE, is_like_a_weight};
use crate::formats::error::{Error, Result};
use crate::formats::graph::choice::is_weight_word;
use crate::formats::notation::{cited, counted};
use crate::formats::table::{Record, header_key, is_gap, looks_numeric};
use crate::formats::{Notice, Remedy, Setting, note, words};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Strength {
    None,
    /// Nothing speaks against it.
    Hint,
    Fair,
    Good,
    Strong,
    /// The user or the file says so.
    Stated,
}

/// What is known of a table apart from its rows.
pub(super) struct Claims {
    /// By an option or an extension.
    pub list: bool,
    pub matrix: bool,
    /// Its comments are those of SNAP's or KONECT's lists, or say which way its edges go.
    pub by_comment: bool,
}

pub(super) enum Finding {
    List(Strength),
    Matrix { has_labels_last: bool },
}

fn is_wordy(sample: &Sample<'_>) -> bool {
    // A stray word is a fault in a matrix, and its reader will say where.
    let (words, cells) = sample.words_in_body();
    4 * words > cells
}

/// Whether the header says that it is a list, even without naming the ends in so many words.
fn has_header_of_a_list(sample: &Sample<'_>) -> bool {
    let header = &sample.header;
    let labels = sample.labels();
    let has_row_labels = header.get(0).is_empty() || labels.is_some_and(|labels| labels.on_rows());
    let names_weights =
        sample.has_heading() && header.cells().skip(2).any(|cell| header_key(cell) == "weight");
    // R also calls the columns of a matrix V1, V2, V3.
    let may_be_a_matrix =
        labels.is_some() || (header.cells().any(|cell| cell == "V3") && has_weights_for_ends(sample));
    names_ends(header).is_some()
        || (names_weights && !has_row_labels && !is_wordy(sample))
        || (hints_at_ends(sample) && (!may_be_a_matrix || header.cells().skip(2).any(is_weight_word)))
}

fn for_list(sample: &Sample<'_>, claims: &Claims) -> Strength {
    let is_square = sample.labels().is_some();
    if claims.list || has_header_of_a_list(sample) {
        Strength::Stated
    } else if is_wordy(sample) || (claims.by_comment && !(is_square && sample.is_odd_list())) {
        Strength::Good
    } else if sample.has_row_names && !is_square && sample.width <= 4 {
        // A small adjacency matrix that has lost a row looks just so, but for its zeros.
        if sample.is_near_square() && sample.is_odd_list() { Strength::Fair } else { Strength::Good }
    } else if claims.by_comment || sample.columns_of_numbers() < WIDE {
        Strength::Hint
    } else {
        Strength::None
    }
}

/// Numbers that are not whole are weights before they are names.
fn has_weights_for_ends(sample: &Sample<'_>) -> bool {
    let is_near_square = sample.is_near_square() || sample.labels().is_some();
    let mut ends = sample.ends().flatten();
    if is_near_square { ends.any(is_fraction) } else { ends.any(is_like_a_weight) }
}

fn for_matrix(sample: &Sample<'_>, claims: &Claims) -> Strength {
    if claims.matrix {
        return Strength::Stated;
    }
    if sample.is_cross_table() {
        return Strength::Strong;
    }
    if is_wordy(sample) && !sample.is_all_numbers() {
        return Strength::None;
    }
    let numbers = sample.columns_of_numbers();
    let has_corner = sample.rows[0].get(0).is_empty();
    let labels = sample.labels().filter(|_| sample.words_in_body().0 == 0);
    // Two columns with no corner are a list, whatever stands above them.
    let labels = labels.filter(|_| has_corner || sample.width > 2);
    let has_gaps = || sample.rows.iter().any(|row| row.cells().any(is_gap));
    if has_weights_for_ends(sample)
        || (numbers >= WIDE && sample.is_near_square())
        || (labels.is_some()
            && (has_corner || has_gaps() || sample.rows.iter().any(|row| row.cells().any(is_word))))
    {
        Strength::Strong
    } else if has_corner || numbers >= WIDE {
        Strength::Fair
    } else {
        // Numbers can label rows or columns, but a list with no zero weight and no repeat is just a list.
        match labels {
            Some(labels) if !labels.on_rows() && (!labels.on_columns() || sample.is_odd_list()) => {
                Strength::Hint
            }
            _ => Strength::None,
        }
    }
}

/// Fails where it could be either.
pub(super) fn weigh(sample: &Sample<'_>, claims: &Claims) -> Result<Finding> {
    let list = for_list(sample, claims);
    if (list < Strength::Stated || claims.matrix) && sample.has_labels_last() {
        return Ok(Finding::Matrix { has_labels_last: true });
    }
    let matrix = for_matrix(sample, claims);
    if claims.matrix || matrix > list {
        return Ok(Finding::Matrix { has_labels_last: false });
    }
    if list > matrix {
        return Ok(Finding::List(list));
    }
    let fault = words!(
        "these ",
        counted(sample.rows.len(), "row"),
        " of ",
        sample.width,
        " numbers could be an edge list or a matrix; say which with ",
        Setting::InputFormat.to("edges"),
        " or ",
        Setting::InputFormat.to("matrix")
    );
    Err(Error::ambiguous(Setting::InputFormat, fault))
}

fn is_broken_bracket(name: &str) -> bool {
    let count = |brackets: [char; 3]| name.matches(brackets).count();
    name.contains(|c: char| c.is_ascii_digit())
        && !name.contains(|c: char| c.is_alphabetic() && !matches!(c, 'e' | 'i' | 'j'))
        && count(['(', '[', '{']) != count([')', ']', '}'])
}

fn is_operator(name: &str) -> bool {
    !name.is_empty() && name.chars().all(|c| "-+*/=<>|:~&→←↔".contains(c))
}

/// Refuses a list whose names would be absurd: pieces of brackets, or an operator between the real ends.
pub(super) fn check_names(sample: &Sample<'_>) -> Result<()> {
    let broken = sample
        .rows
        .iter()
        .flat_map(|row| [0, 1].map(|end| (row.line, row.get(end))))
        .find(|(_, name)| is_broken_bracket(name));
    let middle = sample.rows[0].get(1);
    let is_between =
        is_operator(middle) && sample.rows.iter().all(|row| row.get(1) == middle && row.width() > 2);
    let Some((line, name)) = broken.or(is_between.then_some((sample.rows[0].line, middle))) else {
        return Ok(());
    };
    let fault = words!(
        "as an edge list this would have a vertex called ",
        cited(name),
        "; write each arc as a,b or a -> b, quote such names, or give ",
        Setting::InputFormat.to("edges"),
        " if that is right"
    );
    Err(Error::ambiguous(Setting::InputFormat, fault).on_line(line))
}

/// Refuses a list that could as well be a matrix. Otherwise it tells of any names that look like weights.
pub(super) fn check_list(sample: &Sample<'_>, strength: Strength) -> Result<Option<Notice>> {
    if strength == Strength::Stated {
        return Ok(None);
    }
    let ask = |cause: &str, as_matrix: Remedy| {
        let fault = words!(
            cause,
            "; give ",
            as_matrix,
            " if it is one, or ",
            Setting::InputFormat.to("edges"),
            " if it is an edge list"
        );
        Err(Error::ambiguous(Setting::InputFormat, fault))
    };
    let is_two_by_two = sample.width == 2 && sample.data().len() == 2 && sample.words_in_body().0 == 0;
    if is_two_by_two && strength == Strength::Hint && !sample.ends().flatten().any(is_word) {
        return ask("this could also be a 2×2 matrix", Setting::InputFormat.to("matrix"));
    }
    let headers: FxHashSet<&str> = sample.header.cells().filter(|cell| is_word(cell)).collect();
    let holds_labels = |&column: &usize| {
        let cells: FxHashSet<&str> = sample.rows[1..].iter().map(|row| row.get(column)).collect();
        let shared = cells.intersection(&headers).count();
        cells.len() + 1 == sample.rows.len() && shared > 1 && 2 * shared > cells.len()
    };
    if let Some(column) = (0..sample.width).find(holds_labels).filter(|_| headers.len() > 2) {
        let remedy = Setting::InputFormat.to("matrix").and([Setting::Names.to(column + 1)]);
        return ask("the first row names the other rows, as that of a matrix does", remedy);
    }
    let name = sample.ends().flatten().find(|end| is_fraction(end));
    Ok(name.map(|name| note!("took numbers such as ", cited(name), " in the first two columns as names")))
}

/// Refuses rows of one number, two numbers, three and so on, since they do not say what the other half holds.
pub(super) fn check_triangle(sample: &Sample<'_>) -> Result<()> {
    let is_numbers = |row: &Record| row.cells().all(looks_numeric);
    let Some(first) = sample.rows.iter().rposition(|row| row.len() == 1) else { return Ok(()) };
    let rows = &sample.rows[first..];
    if rows.len() < 3 || !(1..).zip(rows).all(|(length, row)| row.len() == length && is_numbers(row)) {
        return Ok(());
    }
    let fault = "this is the lower triangle of a matrix; write the whole square, with at most a row of names above it";
    Err(Error::new(fault).on_line(rows[0].line))
}
