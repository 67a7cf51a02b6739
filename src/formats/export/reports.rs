//! What the commands and the explorer have worked out, gathered for writing.

use crate::engine::{
    CellWeight, Dressing, Function, Graph, Names, Reduction, Resummation, Signature, SyntaxTree, Value,
    Vertex, WalkSet,
};

#[derive(Clone, Copy)]
pub(crate) struct TreeReport<'a> {
    pub tree: &'a SyntaxTree,
    pub reduction: &'a Reduction,
    pub signature: &'a Signature,
    pub names: &'a Names,
}

/// How much of a set of walks to write out.
#[derive(Clone, Copy)]
pub(crate) struct Listing<'a> {
    pub set: &'a WalkSet,
    pub limit: usize,
    /// How many samples, and their seed.
    pub samples: Option<(usize, u64)>,
}

impl<'a> Listing<'a> {
    pub fn members(self) -> impl Iterator<Item = Vec<Vertex>> + 'a {
        self.set.members().take(self.limit)
    }

    pub fn samples(self) -> Option<impl Iterator<Item = Vec<Vertex>> + 'a> {
        self.samples.map(|(count, seed)| self.set.samples(seed).take(count))
    }

    pub fn is_truncated(self) -> bool {
        self.set.total() > (self.limit as u64).into()
    }
}

#[derive(Clone, Copy)]
pub(crate) struct CellReport<'a> {
    pub graph: &'a Graph,
    pub dressing: &'a Dressing,
    pub listing: Listing<'a>,
    pub weight: Option<&'a CellWeight>,
}

pub(crate) struct SumReport<'a> {
    pub ends: [&'a str; 2],
    pub function: Function,
    pub direct: Option<&'a Value>,
    pub converges_absolutely: Option<bool>,
    pub series: Vec<(&'a Signature, &'a Resummation)>,
}

pub(crate) fn function_name(function: Function) -> &'static str {
    match function {
        Function::Walks => "walks",
        Function::Inverse => "inverse",
        Function::Exponential => "exp",
    }
}

impl SumReport<'_> {
    /// Such as `(I − A)⁻¹ from 1 to 4`.
    pub fn title(&self) -> String {
        let [from, to] = self.ends.map(crate::formats::notation::spelled);
        match self.function {
            Function::Walks => format!("(I − A)⁻¹ from {from} to {to}"),
            Function::Inverse => format!("A⁻¹ from {from} to {to}"),
            Function::Exponential => format!("exp(A) from {from} to {to}"),
        }
    }

    pub fn order(&self) -> usize {
        self.series.iter().map(|(_, series)| series.terms.len() - 1).min().unwrap_or(0)
    }

    /// What [`Self::error`] measures.
    pub fn measure(&self) -> &'static str {
        if self.direct.is_some() { "error" } else { "term size" }
    }

    /// How far a partial sum is from the direct value; without one, the size of the term.
    pub fn error(&self, series: &Resummation, order: usize) -> f64 {
        self.direct
            .map_or_else(|| series.terms[order].norm(), |direct| series.partial_sums[order].distance(direct))
    }

    /// For each series, the decimal logarithm of its error at each order. An error of nothing is
    /// drawn just under what floats can resolve, and terms of nothing are left out.
    pub fn log_errors(&self) -> Vec<Vec<(f64, f64)>> {
        let floor =
            self.direct.map_or(0.0, |direct| if direct.norm() > 0.0 { direct.norm() * 1e-17 } else { 1e-17 });
        let points = |series: &Resummation| {
            let all = (0..series.terms.len())
                .map(|order| (order as f64, self.error(series, order).max(floor).log10()));
            all.filter(|point| point.1.is_finite()).collect()
        };
        self.series.iter().map(|(_, series)| points(series)).collect()
    }

    /// Whole powers of ten around all the points, and a step between labels that gives at most `gaps`.
    pub fn log_axis(points: &[Vec<(f64, f64)>], gaps: usize) -> (i32, i32, i32) {
        let logs = || points.iter().flatten().map(|point| point.1);
        let top = logs().reduce(f64::max).unwrap_or(0.0).ceil() as i32;
        let span = (top - logs().reduce(f64::min).unwrap_or(0.0).floor() as i32).max(1) as usize;
        let step = span.div_ceil(gaps.max(1));
        (top - (span.div_ceil(step) * step) as i32, top, step as i32)
    }
}
