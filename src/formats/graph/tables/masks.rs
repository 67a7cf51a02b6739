//! Tables are told apart by where their numbers are, so for that an expression is masked as a number.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use crate::engine::{Expression, Number, Parameters};
use crate::formats::table::{Record, RowReader, SAMPLE, looks_numeric, truth};

/// A fraction is taken for a weight, and never for a label.
pub(super) const MASK: &str = "0.5";

/// In a first row, a longer word is a heading, unless it is a symbol further down too.
const LONGEST_SYMBOL: usize = 3;

pub(super) struct Masks<'a> {
    parameters: Cow<'a, Parameters>,
    /// The parameters that are also the names of vertices.
    labels: FxHashSet<String>,
    /// Whether the first row and column are evidently the labels of a matrix.
    has_corner: bool,
    /// Whether it is a square of truths, which are then numbers too.
    has_truths: bool,
}

impl<'a> Masks<'a> {
    pub fn of(table: &RowReader<'_>, parameters: &'a Parameters) -> Self {
        let left = || table.sample().skip(1).map(|row| row.get(0));
        let has_corner =
            table.sample().next().is_some_and(|top| top.get(0).is_empty() || top.cells().skip(1).eq(left()));
        let side = table.sample().count();
        let width = table.sample().map(Record::width).max().unwrap_or(0);
        // Beside one column of truths, the first column must be truths too, or it is the sources of a list.
        let body = || {
            table
                .sample()
                .skip(1)
                .flat_map(|row| row.cells().skip(usize::from(width > 2)))
                .filter(|cell| !cell.is_empty())
        };
        let has_truths = side.abs_diff(width.min(SAMPLE)) <= 1
            && body().next().is_some()
            && body().all(|cell| truth(cell).is_some());
        let parameters = if parameters.is_open {
            Cow::Owned(with_symbols(parameters, table, has_corner))
        } else {
            Cow::Borrowed(parameters)
        };
        let mut masks =
            Self { parameters: parameters.clone(), labels: FxHashSet::default(), has_corner, has_truths };
        let is_name = |cell: &str| parameters.values.contains_key(cell);
        let is_entries = |row: &Record| {
            row.width() == side && row.cells().all(|cell| looks_numeric(cell) || masks.is_expression(cell))
        };
        // Names alone in the first two columns may well be the ends of arcs.
        let has_no_ends = |row: &Record| side < 3 || !is_name(row.get(0)) || !is_name(row.get(1));
        if !(table.sample().all(is_entries) && table.sample().any(has_no_ends)) {
            masks.labels =
                table.sample().map(|row| row.get(0)).filter(|cell| is_name(cell)).map(String::from).collect();
        }
        masks
    }

    /// A faulty one such as `2p` counts too, so that the reader refuses it and does not take it for a heading.
    fn is_expression(&self, cell: &str) -> bool {
        self.parameters.are_in(cell)
            && (!cell.starts_with(char::is_alphabetic) || self.parameters.expression(cell).is_ok())
    }

    pub fn covers(&self, (row, column): (usize, usize), cell: &str) -> bool {
        let may_be_a_label = column == 0 || if self.has_corner { row == 0 } else { column == 1 };
        (self.has_truths && truth(cell).is_some())
            || (!(may_be_a_label && self.labels.contains(cell)) && self.is_expression(cell))
    }

    pub fn masked(&self, row: usize, record: &Record) -> Record {
        let mut masked = record.clone();
        for (column, cell) in record.cells().enumerate() {
            if self.covers((row, column), cell) {
                masked.replace(column, MASK);
            }
        }
        masked
    }
}

/// With the names that stand where weights do: in the body of a labelled matrix, or past the ends of an arc.
fn with_symbols(parameters: &Parameters, table: &RowReader<'_>, has_corner: bool) -> Parameters {
    let side = table.sample().count();
    let is_square = table.sample().all(|row| row.width() == side);
    let has_no_ends = is_square
        && table.sample().any(|row| row.cells().take(2).any(|cell| cell.contains(['*', '+', '/', '^', '.'])));
    let skipped = if has_corner {
        1
    } else if has_no_ends {
        0
    } else {
        2
    };
    let cells =
        table.sample().skip(usize::from(side > 1 && !has_no_ends)).flat_map(|row| row.cells().skip(skipped));
    let on_top = table
        .sample()
        .take(1)
        .flat_map(|row| row.cells().skip(skipped))
        .filter(|cell| !has_corner && !table.is_headed() && cell.chars().count() <= LONGEST_SYMBOL);
    let expressions: Vec<Expression> =
        cells.chain(on_top).filter_map(|cell| parameters.expression(cell).ok()).collect();
    let values = Expression::names(expressions.iter()).into_iter().map(|name| (name, Number::ONE)).collect();
    let mut all = Parameters { values, is_open: true };
    all.merge(parameters);
    all
}
