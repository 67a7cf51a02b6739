//! What a search for routes gives.

use num_complex::Complex64;

use crate::engine::{Value, Vertex};

/// The heaviest cores of a sum, from [`WalkSum::routes`](crate::WalkSum::routes).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Routes {
    /// The weight of all the walks. `None` if the matrix is singular, or was not solved in time.
    pub total: Option<Value>,
    /// The heaviest first, by absolute value; a matrix counts as its largest entry.
    pub routes: Vec<Route>,
    /// How many of the first routes are proved, rounding included, to weigh at least as much as any
    /// core that is not listed. Weights within one part in 10¹⁰ of each other count as equal.
    pub certain: usize,
    /// Whether these are known to be all the cores that there are.
    pub is_complete: bool,
    /// Whether the sum converges absolutely, as [`WalkSum::converges_absolutely`](crate::WalkSum::converges_absolutely) has it.
    pub converges_absolutely: Option<bool>,
    /// Why the list is empty, or has no certain route, or should not be taken at face value.
    pub caveat: Option<Caveat>,
    /// Of all the walks.
    pub(crate) means: Means,
}

/// A core, and what its cell adds to a sum.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// The core.
    pub core: Vec<Vertex>,
    /// The weight of all the walks in its cell. Where a spent budget leaves its [error](Value::error)
    /// wide, the mean length is as uncertain in proportion, and the share is so by the total's as well.
    pub weight: Value,
    /// The weight over the total. With signs it can be negative, or above 1.
    /// `None` for matrices and formal sums, and where the total is 0 or unknown.
    pub share: Option<Complex64>,
    /// The weight of the core alone, with those of its ends. The cell's weight over this is its multiplier.
    pub bare: Option<Value>,
    /// Of the walks in its cell.
    pub means: Means,
}

/// The steps and the time of some walks, on average by weight. They are complex only if the weights are.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Means {
    /// `None` for matrices, formal sums and the exponential.
    pub length: Option<Complex64>,
    /// `None` unless the steps take time.
    pub time: Option<Complex64>,
}

/// What keeps a list of [`Routes`] from being an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Caveat {
    /// No walk leads from the first vertex to the last.
    NoPath,
    /// The sum does not converge absolutely. The routes are the heaviest of the shortest cores,
    /// and their weights are formal.
    Diverges,
    /// Nothing bounds the cores that were not weighed, as with matrix weights and the exponential.
    /// The routes are the heaviest of the shortest cores.
    NoBound,
    /// The weight is spread over so many cores that the search proved none to be the heaviest.
    ThinlySpread,
    /// The job ran out of time or memory before any route was certain.
    CutShort,
    /// Some of the weights are too small for floats, and have lost their digits or stand as 0.
    Underflows,
}

impl Route {
    pub(super) fn new(core: Vec<Vertex>, weight: Value, means: Means) -> Self {
        Self { core, weight, share: None, bare: None, means }
    }

    pub(crate) fn multiplier(&self) -> Option<Complex64> {
        self.weight.over(self.bare.as_ref()?)
    }

    /// The heavier first. Equal weights go by their cores, so that the order is always the same.
    pub(super) fn by_weight(&self, other: &Self) -> std::cmp::Ordering {
        let by_core = || (self.core.len(), &self.core).cmp(&(other.core.len(), &other.core));
        other.weight.norm().total_cmp(&self.weight.norm()).then_with(by_core)
    }
}

impl Routes {
    /// A list with no routes yet.
    pub(super) fn none(converges_absolutely: Option<bool>, caveat: Caveat) -> Self {
        Self {
            total: None,
            routes: Vec::new(),
            certain: 0,
            is_complete: false,
            converges_absolutely,
            caveat: Some(caveat),
            means: Means::default(),
        }
    }

    /// Gives each route its share of the total, where that has a meaning.
    pub(super) fn share_out(&mut self) {
        let Some(total) = self.total.as_ref().filter(|_| self.converges_absolutely == Some(true)) else {
            return;
        };
        for route in &mut self.routes {
            route.share =
                route.weight.over(total).filter(|_| route.weight.has_digits() && total.has_digits());
        }
    }

    /// The weight of the walks whose cores are not listed.
    pub(crate) fn remainder(&self) -> Option<Value> {
        let total = self.total.as_ref()?;
        Some(if self.is_complete {
            total.nothing()
        } else {
            self.routes.iter().fold(total.clone(), |rest, route| rest.minus(&route.weight))
        })
    }

    /// How many of the first routes it takes for their shares to reach this.
    pub(crate) fn covering(&self, share: f64) -> Option<usize> {
        let mut covered = 0.0;
        let reaches = |route: &Route| {
            covered += route.share.map_or(0.0, |share| share.re);
            covered >= share
        };
        self.routes
            .iter()
            .position(reaches)
            .map(|last| last + 1)
            .or(self.is_complete.then_some(self.routes.len()))
    }
}
