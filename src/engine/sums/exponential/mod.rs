//! Sums in which a walk of m steps also weighs `1/m!`.
//!
//! With the weights scaled by z, any sum is a function f(z). Its share of `exp(A)` is the sum of its
//! coefficients over the factorials ([`taylor`]), and also an integral around its poles ([`contour`]).
//! The first has a proved error. The second takes over where the series would be long or would cancel.

mod contour;
mod cutoff;
mod direct;
mod double;
mod matrix;
mod numbers;
mod poles;
mod quadrature;
mod shares;
mod taylor;

pub(super) use direct::value as direct;

use super::quantity::Quantity;
use crate::engine::linear::sparse::Sparse;
use crate::engine::numbers::block::Arithmetic;
use crate::engine::numbers::certify::{Work, certified};
use crate::engine::numbers::scalar::Scalar;
use crate::engine::numbers::value::Shape;
use crate::engine::{Job, Lowered, Number, Result, Signature, Value, Vertex};
use cutoff::Cutoff;
use matrix::{central_shift, is_positive_off_diagonal};
use poles::Poles;
use shares::Shares;

/// The logarithm of how far a series' terms may outgrow its sum, and leave floats their ten digits.
const MILD_GROWTH: f64 = 7.0;
/// The same where no weight is negative, so that only the series' length counts.
const POSITIVE_GROWTH: f64 = 60.0;
/// At `max` each point of a contour takes dense elimination, so past this side a long series is cheaper.
const CONTOUR_SIDE: usize = 150;
const LONG_GROWTH: f64 = 1_000.0;

/// The results of a quantity, none of whose cores has more than `longest_core` steps.
pub(super) fn values(
    quantity: &Quantity<'_>,
    lowered: &Lowered,
    longest_core: usize,
    job: &Job,
) -> Result<Vec<Value>> {
    let (graph, ends, hidden) = (&lowered.graph, lowered.ends, lowered.hidden);
    let (Quantity::Series { signature, .. } | Quantity::Cells(_, signature) | Quantity::Vertex(_, signature)) =
        *quantity;
    let matrix = Sparse::between(graph, ends);
    let longest_core = if signature.is_maximal() { longest_core.min(matrix.side) } else { longest_core };
    let mut shift = if signature.resums_every_loop() { central_shift(&matrix) } else { Number::ZERO };
    let shifted;
    let mut graph_used = graph;
    if !shift.is_zero() {
        shifted = graph
            .plus_identity(&shift.negated(), graph.vertices().end - hidden as Vertex)?
            .between(ends.0, ends.1)?;
        graph_used = &shifted;
    }
    let is_series = matches!(quantity, Quantity::Series { .. });
    let cutoff = Cutoff::new(graph_used, ends, hidden, signature, is_series, longest_core, job)?;
    let method = if cutoff.growth() <= affordable_growth(&matrix, signature) {
        Method::Taylor(cutoff)
    } else {
        // The poles of a generator that matter are those near 0, and a shift would only blur them.
        if is_positive_off_diagonal(&matrix) {
            shift = Number::ZERO;
            graph_used = graph;
        }
        let mut ceilings = Vec::new();
        if is_series && signature.resums_loops_at_most() && !graph.has_matrices() && hidden == 0 {
            ceilings = cutoff.dyson_ceilings(&matrix, job)?;
        }
        Method::Contour(Poles::of(graph_used, ends.0, signature, job)?, ceilings)
    };
    let shape = Shape::between(graph, ends);
    let prepared = quantity.prepare(graph_used, job)?;
    let shares = Shares { prepared, graph: graph_used, shape, shift, longest_core, hidden };
    certified(&Exponential { shares, method }, shape, job)
}

fn affordable_growth(matrix: &Sparse, signature: &Signature) -> f64 {
    let is_positive = is_positive_off_diagonal(matrix)
        && (signature.resums_every_loop() || matrix.entries.iter().all(|entry| !entry.2.re.is_negative()));
    if signature.is_maximal() && matrix.side > CONTOUR_SIDE {
        LONG_GROWTH
    } else if is_positive {
        POSITIVE_GROWTH
    } else {
        MILD_GROWTH
    }
}

enum Method {
    Taylor(Cutoff),
    /// With the binary logarithm of a bound on each result, where that is known.
    Contour(Poles, Vec<f64>),
}

struct Exponential<'a> {
    shares: Shares<'a>,
    method: Method,
}

impl Work for Exponential<'_> {
    /// The shares are no fractions. But the pass modulo a prime, which has no width, only asks
    /// which results are zero, and those are the ones whose f(z) is zero at an arbitrary z.
    fn run<T: Arithmetic>(&self, bits: usize, job: &Job) -> Result<Vec<T>> {
        match &self.method {
            _ if !T::Entry::ROUNDS => contour::at_arbitrary_point(&self.shares, job),
            Method::Taylor(cutoff) => taylor::shares(&self.shares, cutoff, bits, job),
            Method::Contour(poles, ceilings) => {
                let mut results = contour::shares::<T>(&self.shares, poles, bits, job)?;
                // A contour would need a thousand bits to show that a result is too small for floats.
                for (result, &ceiling) in results.iter_mut().zip(ceilings) {
                    if ceiling < numbers::LOG_NEGLIGIBLE {
                        *result = self.shares.widened(&T::zero(), ceiling);
                    }
                }
                Ok(results)
            }
        }
    }
}
