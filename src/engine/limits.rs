//! The sizes past which input is refused.

use super::{Error, Result};

/// A bound on one size, with the words that a refusal uses for it.
#[derive(Clone, Copy)]
pub(crate) struct Limit {
    what: &'static str,
    pub most: u64,
}

impl Limit {
    const fn new(what: &'static str, most: u64) -> Self {
        Self { what, most }
    }

    pub fn exceeded(self) -> Error {
        Error::Limit { what: self.what, most: self.most }
    }

    pub fn check(self, size: impl TryInto<u64>) -> Result<()> {
        match size.try_into() {
            Ok(size) if size <= self.most => Ok(()),
            _ => Err(self.exceeded()),
        }
    }
}

pub(crate) const FILE_BYTES: Limit = Limit::new("bytes (2 GiB) in a file, after unpacking", 2 << 30);
pub(crate) const SHEET_CELLS: Limit =
    Limit::new("cells in a sheet or a table of JSON, blank ones included", 50_000_000);
pub(crate) const PARQUET_CELLS: Limit =
    Limit::new("cells in a Parquet file, blank ones included", 250_000_000);
pub(crate) const PARQUET_BYTES: Limit =
    Limit::new("bytes (8 GiB) in the decoded cells of a Parquet file", 8 << 30);
pub(crate) const ROW_BYTES: Limit = Limit::new("bytes (64 MiB) in a row of a table", 64 << 20);
pub(crate) const ROW_CELLS: Limit = Limit::new("cells in a row of a table", 1_000_000);
pub(crate) const VERTICES: Limit = Limit::new("vertices", 10_000_000);
pub(crate) const ARCS: Limit = Limit::new("arcs", 50_000_000);
pub(crate) const LISTED_ARCS: Limit =
    Limit::new("arcs, for all but routes at max, a breakdown and cycles", ARCS.most);
pub(crate) const STEPS: Limit = Limit::new("steps in a walk", 100_000_000);
/// With no more than this, every count of walks, steps or cycles fits in an `i64`.
pub(crate) const VISITS: Limit = Limit::new("visits in a log, with its counts", i64::MAX as u64);
pub(crate) const ORDER: Limit = Limit::new("for the order of a series", 10_000);
pub(crate) const ADDED_LENGTH: Limit = Limit::new("steps added to the shortest walk", 10_000);
pub(crate) const DRAWS: Limit = Limit::new("drawn walks", 100_000_000);
pub(crate) const NESTING: Limit = Limit::new("levels of nesting in a graph file", 100);
pub(crate) const EXPRESSION_DEPTH: Limit = Limit::new("levels of nesting in an expression", 50);
pub(crate) const FORMULA: Limit = Limit::new("sums and products in a formula", 2_000_000);
pub(crate) const FORMULA_TEXT: Limit = Limit::new("bytes in a formula", 100_000_000);
pub(crate) const LATEX_EQUATION: Limit = Limit::new("bytes of LaTeX in one equation", 100_000);
pub(crate) const DRAWN_ARCS: Limit = Limit::new("arcs in a drawing", 300);
pub(crate) const POINTS: Limit = Limit::new("points in a sweep", 100_000);
pub(crate) const MATRIX_SIDE: Limit = Limit::new("rows or columns in a matrix weight", 1_024);
pub(crate) const EXPONENT: Limit = Limit::new("for a number's decimal exponent", 10_000);
pub(crate) const RESHUFFLING: Limit = Limit::new(
    "steps moved by the products of an expression that is not in factorisation order",
    2_000_000_000,
);
pub(crate) const JOB_BYTES: usize = 2 << 30;

/// Refuses a walk that is empty, or too long.
pub(super) fn check_steps<T>(walk: &[T]) -> Result<()> {
    match walk.len().checked_sub(1) {
        Some(steps) => STEPS.check(steps),
        None => Err(Error::Invalid("a walk needs at least one vertex".into())),
    }
}
