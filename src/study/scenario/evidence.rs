//! What the sums of a matrix's rows and columns show, allowing for the rounding of its printed digits.

use std::cell::OnceCell;

use crate::engine::{Graph, Margin, Vertex};

/// Floats alone can miss a sum by this share of its terms.
pub(super) const FLOAT_MISS: f64 = 1e-12;
/// A greater miss is never taken for rounding.
const GREATEST_ROUNDING: f64 = 0.05;

pub(super) struct Evidence<'a> {
    graph: &'a Graph,
    pub rows: Vec<Margin>,
    pub columns: Vec<Margin>,
    decimals: OnceCell<Option<i32>>,
}

/// Those that have any weight, each with its vertex.
fn filled(lines: &[Margin]) -> impl Iterator<Item = (Vertex, &Margin)> {
    (0..).zip(lines).filter(|(_, line)| line.size > 0.0)
}

impl<'a> Evidence<'a> {
    /// Linear in the arcs. `None` unless the weights are real numbers, and some are not 0.
    pub fn of(graph: &'a Graph) -> Option<Self> {
        let [rows, columns] = graph.margins()?;
        filled(&rows).next()?;
        Some(Self { graph, rows, columns, decimals: OnceCell::new() })
    }

    pub fn decimals(&self) -> Option<i32> {
        *self.decimals.get_or_init(|| self.graph.decimals())
    }

    /// Whether a row or a column has this sum but for rounding.
    pub fn sums_to(&self, line: &Margin, sum: f64) -> bool {
        let miss = (line.sum - sum).abs();
        let half_units = |decimals: i32| self.graph.vertex_count() as f64 * 0.5 * 10_f64.powi(-decimals);
        let is_within = |decimals| miss < half_units(decimals) * (1.0 - 1e-9);
        miss < FLOAT_MISS * line.size || (miss < GREATEST_ROUNDING && self.decimals().is_some_and(is_within))
    }

    /// Whether the rows, or the columns, are those of a generator.
    pub fn are_rates(&self, lines: &[Margin]) -> bool {
        // Small positive weights also sum to nearly 0, but they have no negative diagonal.
        filled(lines).all(|(at, line)| {
            line.negative == 0.0 && self.graph.float(at, at) < 0.0 && self.sums_to(line, 0.0)
        })
    }

    /// Whether the rows, or the columns, are those of a Markov chain.
    pub fn are_probabilities(&self, lines: &[Margin]) -> bool {
        !self.has_negative() && filled(lines).all(|(_, line)| self.sums_to(line, 1.0))
    }

    pub fn has_negative(&self) -> bool {
        self.rows.iter().any(|row| row.sum != row.size)
    }

    /// The most by which the sum of a row falls short of 1.
    pub fn greatest_leak(&self) -> f64 {
        filled(&self.rows).map(|(_, row)| 1.0 - row.sum).fold(0.0, f64::max)
    }

    pub fn has_row_over_one(&self) -> bool {
        self.rows.iter().any(|row| row.sum > 1.0 + FLOAT_MISS)
    }

    /// Whether each column sums to under 1 and some row does not, as in the coefficients of an economy.
    pub fn are_coefficients(&self) -> bool {
        self.has_row_over_one() && self.columns.iter().all(|column| column.sum < 1.0 - FLOAT_MISS)
    }

    pub fn is_all_ones(&self) -> bool {
        let mut is_all_ones = true;
        for from in self.graph.vertices() {
            self.graph.for_each_float(from, |_, weight| is_all_ones &= weight == 1.0);
        }
        is_all_ones
    }

    /// Whether the diagonal is positive and most other arcs are negative, as in a matrix that is to be inverted.
    pub fn is_to_be_inverted(&self) -> bool {
        let mut negative_lead = 0_i64;
        for from in self.graph.vertices() {
            self.graph.for_each_float(from, |to, weight| {
                negative_lead -= i64::from(to != from) * weight.signum() as i64
            });
        }
        negative_lead > 0 && self.graph.vertices().all(|at| self.graph.float(at, at) > 0.0)
    }
}
