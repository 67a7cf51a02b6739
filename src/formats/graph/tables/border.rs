//! The first row and column of a matrix, which may be its labels.

use super::masks::{MASK, Masks};
use crate::engine::Weight;
use crate::formats::error::Error;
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

#[derive(Clone, Copy)]
pub(super) struct Labels {
    pub on_columns: bool,
    pub on_rows: bool,
    pub has_corner: bool,
    pub side: usize,
}

pub(super) fn is_word(cell: &str) -> bool {
    !cell.is_empty()
        && !is_gap(cell)
        && !looks_numeric(cell)
        && !is_failed_number(cell)
        && cell.parse::<Weight>().is_err()
}

/// Whether numbers count up as labels do.
fn counts_up(cells: &[String]) -> bool {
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
    fn certain_labels(&self) -> (bool, bool) {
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

    /// The reading with the fewest labels that leaves a square.
    pub fn labels(&self) -> Option<Labels> {
        let (must_top, must_left) = self.certain_labels();
        let corner_is_word = is_word(&self.top[0]);
        let readings = [
            (false, false, true),
            (true, true, false),
            (true, false, true),
            (false, true, true),
            (true, true, true),
        ];
        readings.into_iter().find_map(|(on_columns, on_rows, has_corner)| {
            let side = self.left.len() - usize::from(on_columns);
            let width = side + usize::from(on_rows);
            let is_square = match on_columns {
                true => self.top.len() + usize::from(!has_corner) == width && self.filled_width <= width,
                false => self.filled_width.max(self.top.len()) <= width,
            };
            let is_plausible = match (on_columns, on_rows) {
                (false, false) => !corner_is_word,
                (true, false) => must_top || corner_is_word || counts_up(&self.top),
                (false, true) => must_left || corner_is_word || counts_up(&self.left),
                (true, true) if has_corner => {
                    (must_top || must_left || corner_is_word) && !self.has_weights_at_left()
                }
                (true, true) => {
                    !self.top[0].is_empty()
                        && (must_top || self.top == self.left[1..])
                        && self.filled_width == width
                }
            };
            let is_allowed =
                (on_columns || !must_top) && (on_rows || !must_left) && side > 0 && width <= self.full_width;
            (is_square && is_plausible && is_allowed).then_some(Labels {
                on_columns,
                on_rows,
                has_corner,
                side,
            })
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
