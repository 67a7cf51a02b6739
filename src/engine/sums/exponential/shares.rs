//! What either method is asked for.

use super::numbers::around_zero;
use crate::engine::numbers::block::Arithmetic;
use crate::engine::numbers::scalar::Scalar;
use crate::engine::numbers::value::Shape;
use crate::engine::sums::quantity::Prepared;
use crate::engine::{Graph, Number};

/// A quantity's shares of `exp(A)`, where A is the weights of `graph` plus `shift` times I.
pub(super) struct Shares<'a> {
    pub prepared: Prepared<'a>,
    pub graph: &'a Graph,
    pub shape: Shape,
    pub shift: Number,
    pub longest_core: usize,
    /// The steps of each walk that do not count, in that or in its factorial.
    pub hidden: usize,
}

impl Shares<'_> {
    /// The same result, less sure by `2^log_error` in each entry.
    pub fn widened<T: Arithmetic>(&self, result: &T, log_error: f64) -> T {
        let mut entries = self.shape.entries(result);
        for entry in &mut entries {
            entry.add(&around_zero(log_error));
        }
        T::from_entries(self.shape.columns(), entries)
    }
}
