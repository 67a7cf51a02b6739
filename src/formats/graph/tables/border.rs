//! The first row and column of a matrix, which may be its labels.

use rustc_hash::FxHashSet;

use super::masks::{MASK, Masks};
use crate::engine::Names;
use crate::engine::Weight;
use crate::formats::error::{Error, Result, refuse};
use crate::formats::notation::cited;
use crate::formats::notation::{counted, parse_real};
use crate::formats::table::{Record, is_failed_number, is_gap, looks_numeric};
use crate::formats::{Setting, words};

fn is_whole(cell: &str) -> bool {
    matches!(parse_real(cell), Ok(Some(number)) if number.exact().is_int())
}

pub(super) fn is_fraction(cell: &str) -> bool {
    // Most cells are settled by their digits alone.
    !cell.bytes().all(|byte| byte.is_ascii_digit())
        && looks_numeric(cell)
        && !is_whole(&cell.replace(',', "."))
}

/// The first row and column, which may be labels, and what else decides whether they are.
#[derive(Default)]
pub(super) struct Border {
    pub top: Vec<String>,
    pub left: Vec<String>,
    /// The greatest number of cells up to a last filled one, in the rows after the first.
    filled_width: usize,
    /// The same, blank cells included.
    full_width: usize,
    has_diagonal: bool,
}

/// Which sides of a matrix have labels.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Labels {
    Neither,
    /// The first row has no cell above the rows' labels, as R writes it.
    BothWithoutCorner,
    Columns,
    Rows,
    Both,
}

impl Labels {
    pub fn on_columns(self) -> bool {
        !matches!(self, Self::Neither | Self::Rows)
    }

    pub fn on_rows(self) -> bool {
        !matches!(self, Self::Neither | Self::Columns)
    }
}

/// A label without its case and its outer spaces.
pub(super) fn folded(label: &str) -> String {
    label.trim().to_lowercase()
}

/// Whether over half of the shorter list is in the other, in any case.
pub(super) fn are_mostly_shared(rows: &[String], columns: &[String]) -> bool {
    let known: FxHashSet<String> = columns.iter().map(|column| folded(column)).collect();
    2 * rows.iter().filter(|row| known.contains(&folded(row))).count() > rows.len().min(columns.len())
}

pub(super) fn is_word(cell: &str) -> bool {
    !cell.is_empty()
        && !is_gap(cell)
        && !looks_numeric(cell)
        && !is_failed_number(cell)
        && cell.parse::<Weight>().is_err()
}

/// Whether numbers count up as labels do.
pub(super) fn counts_up(cells: &[String]) -> bool {
    let numbers: Option<Vec<i64>> = cells.iter().map(|cell| cell.parse().ok()).collect();
    numbers.is_some_and(|numbers| numbers.len() > 1 && numbers.is_sorted_by(|a, b| a < b))
}

impl Border {
    pub fn of(rows: &[&Record]) -> Self {
        let mut border = Self::default();
        rows.iter().for_each(|row| border.add(row));
        border
    }

    pub fn add(&mut self, row: &Record) {
        if self.left.is_empty() {
            self.top = (0..row.width().max(1)).map(|column| row.name(column).into()).collect();
        } else {
            self.filled_width = self.filled_width.max(row.width());
        }
        self.full_width = self.full_width.max(row.len());
        self.has_diagonal |= !row.get(self.left.len()).is_empty();
        self.left.push(row.name(0).into());
    }

    /// With its expressions as numbers.
    pub fn masked(&self, masks: &Masks<'_>) -> Self {
        let mask = |place, cell: &String| if masks.covers(place, cell) { MASK.into() } else { cell.clone() };
        Self {
            top: self.top.iter().enumerate().map(|(column, cell)| mask((0, column), cell)).collect(),
            left: self.left.iter().enumerate().map(|(row, cell)| mask((row, 0), cell)).collect(),
            ..*self
        }
    }

    /// Whether the first row, and the first column, can only be labels.
    pub fn certain_labels(&self) -> (bool, bool) {
        let (top, left) = (&self.top[1..], &self.left[1..]);
        let is_full = |cells: &[String]| !cells.is_empty() && cells.iter().all(|cell| !cell.is_empty());
        // Without labels, a blank corner is the start of a blank diagonal.
        let has_corner = self.top[0].is_empty()
            && is_full(top)
            && is_full(left)
            && (self.has_diagonal || (counts_up(top) && top == left));
        let has_words =
            |cells: &[String]| cells.iter().any(|cell| is_word(cell) || matches!(&**cell, "i" | "j"));
        (has_corner || has_words(top), has_corner || has_words(left))
    }

    /// Whether the first column has a fraction that is no label of a column.
    fn has_weights_at_left(&self) -> bool {
        let is_weight = |cell: &String| is_fraction(cell) && !self.top.contains(cell);
        !self.top[0].is_empty() && self.left[1..].iter().any(is_weight)
    }

    /// The labels of a table whose rows and columns name much the same vertices, be it square or not.
    pub fn crossed_labels(&self) -> Option<Labels> {
        let has_corner = self.filled_width <= self.top.len();
        let (rows, columns) = (&self.left[1..], &self.top[usize::from(has_corner)..]);
        let are_distinct = |labels: &[String]| {
            let mut seen = FxHashSet::default();
            labels.iter().all(|label| !label.is_empty() && seen.insert(label))
        };
        let is_labelled = self.certain_labels().0 || (has_corner && is_word(&self.top[0]));
        let is_crossed = is_labelled
            && self.filled_width <= self.top.len() + 1
            && rows.len().min(columns.len()) > 1
            && are_distinct(rows)
            && are_distinct(columns)
            && are_mostly_shared(rows, columns);
        is_crossed.then_some(if has_corner { Labels::Both } else { Labels::BothWithoutCorner })
    }

    /// The reading with the fewest labels that leaves a square.
    pub fn labels(&self) -> Option<Labels> {
        use Labels::{Both, BothWithoutCorner, Columns, Neither, Rows};
        let (must_top, must_left) = self.certain_labels();
        let corner_is_word = is_word(&self.top[0]);
        [Neither, BothWithoutCorner, Columns, Rows, Both].into_iter().find(|&labels| {
            let side = self.left.len() - usize::from(labels.on_columns());
            let width = side + usize::from(labels.on_rows());
            let is_square = self.filled_width <= width
                && match labels {
                    Neither | Rows => self.top.len() <= width,
                    Columns | Both => self.top.len() == width,
                    BothWithoutCorner => self.top.len() == side && self.filled_width == width,
                };
            let is_plausible = match labels {
                Neither => !(corner_is_word || must_top || must_left),
                Columns => !must_left && (must_top || corner_is_word || counts_up(&self.top)),
                Rows => !must_top && (must_left || corner_is_word || counts_up(&self.left)),
                Both => (must_top || must_left || corner_is_word) && !self.has_weights_at_left(),
                BothWithoutCorner => !self.top[0].is_empty() && (must_top || self.top == self.left[1..]),
            };
            is_square && is_plausible && side > 0 && width <= self.full_width
        })
    }

    pub fn not_square(&self) -> Error {
        let (on_columns, on_rows) = self.certain_labels();
        let columns = self.filled_width.max(self.top.len()) - usize::from(on_rows);
        Error::new(words!(
            "the matrix is not square: it has ",
            counted(self.left.len() - usize::from(on_columns), "row"),
            " and ",
            counted(columns, "column"),
            "; give each vertex one of each, or use ",
            Setting::InputFormat.to("edges"),
            " if this is an edge list"
        ))
        .settled_by(Setting::InputFormat)
    }
}

/// The labels of one side as names.
pub(super) fn distinct(labels: &[String], side: &str) -> Result<Names> {
    let mut names = Names::default();
    for (index, label) in labels.iter().enumerate() {
        if label.is_empty() || names.intern(label)? as usize != index {
            refuse!(
                "the label {} of {side} {} is blank or repeated; give each its own",
                cited(label),
                index + 1
            );
        }
    }
    Ok(names)
}
