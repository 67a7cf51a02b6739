//! A matrix that came as floats, and stays so until exact weights are asked for.

use std::sync::{Arc, OnceLock};

use crate::engine::{Real, Vertex};

/// Only entries and factors in this range are multiplied as floats, which then neither overflow nor underflow.
const MODERATE: std::ops::Range<f64> = 1e-50..1e50;
/// The side of the squares in which entries are moved, so that a transpose stays in the cache.
const TILE: usize = 64;

#[derive(Clone, Debug)]
pub(super) struct Dense {
    /// Row by row. Those on the diagonal are not used.
    entries: Arc<Vec<f64>>,
    /// On every entry, exactly and as a float.
    factor: (Real, f64),
    /// Before the factor of its row.
    diagonal: Vec<Real>,
    row_factors: Option<Arc<RowFactors>>,
    pub arc_count: usize,
}

/// A further factor on each row.
#[derive(Debug)]
struct RowFactors {
    floats: Vec<f64>,
    /// Adding a row up exactly is slow, so that waits until one of its weights is wanted exactly.
    exact: Vec<OnceLock<Real>>,
    /// The matrix whose rows they make sum to 1, if they were not given exactly.
    normalised: Option<Arc<Dense>>,
}

impl RowFactors {
    fn exact(&self, row: Vertex) -> &Real {
        self.exact[row as usize].get_or_init(|| {
            let Some(dense) = &self.normalised else { return Real::ONE };
            let sum =
                (0..dense.side() as Vertex).fold(Real::ZERO, |sum, to| sum.plus(&dense.weight(row, to)));
            sum.inverse().unwrap_or(Real::ONE)
        })
    }
}

impl Dense {
    pub fn new(side: usize, entries: Vec<f64>) -> Self {
        let diagonal = entries.iter().step_by(side + 1).map(|&entry| Real::of_float(entry)).collect();
        Self::counted(entries.into(), Real::ONE, diagonal)
    }

    fn counted(entries: Arc<Vec<f64>>, factor: Real, diagonal: Vec<Real>) -> Self {
        let count = |step| entries.iter().step_by(step).filter(|&&entry| entry != 0.0).count();
        let loops = diagonal.iter().filter(|weight| !weight.is_zero()).count();
        let arc_count =
            entries.iter().filter(|&&entry| entry != 0.0).count() - count(diagonal.len() + 1) + loops;
        Self { entries, factor: (factor.clone(), factor.float()), diagonal, row_factors: None, arc_count }
    }

    pub fn side(&self) -> usize {
        self.diagonal.len()
    }

    fn row(&self, from: Vertex) -> &[f64] {
        &self.entries[from as usize * self.side()..][..self.side()]
    }

    pub fn weight(&self, from: Vertex, to: Vertex) -> Real {
        let weight = match from == to {
            true => self.diagonal[from as usize].clone(),
            false => Real::of_float(self.row(from)[to as usize]).times(&self.factor.0),
        };
        match &self.row_factors {
            Some(factors) if !weight.is_zero() => weight.times(factors.exact(from)),
            _ => weight,
        }
    }

    #[inline]
    fn row_factor(&self, from: Vertex) -> f64 {
        self.row_factors.as_ref().map_or(1.0, |factors| factors.floats[from as usize])
    }

    pub fn has_row_factors(&self) -> bool {
        self.row_factors.is_some()
    }

    /// The sum of a row, with the roundings of its additions made up for (Kahan).
    pub fn row_sum(&self, from: Vertex) -> f64 {
        let (mut sum, mut lost) = (0.0, 0.0);
        self.for_each_float(from, |_, weight| {
            let (term, before) = (weight - lost, sum);
            sum += term;
            lost = (sum - before) - term;
        });
        sum
    }

    /// Its entries must not be negative. `None` if floats could not hold it.
    pub fn stochastic(self: &Arc<Self>) -> Option<Self> {
        let factor = |from| Some(self.row_sum(from)).filter(|&sum| sum > 0.0).map_or(1.0, f64::recip);
        let floats = (0..self.side() as Vertex).map(factor).collect();
        let exact = vec![OnceLock::new(); self.side()];
        self.with_row_factors(RowFactors { floats, exact, normalised: Some(self.clone()) })
    }

    /// `None` if floats could not hold it, or a factor is 0.
    pub fn with_rows_scaled(&self, factors: Vec<Real>) -> Option<Self> {
        let floats = factors.iter().map(Real::float).collect();
        self.with_row_factors(RowFactors {
            floats,
            exact: factors.into_iter().map(OnceLock::from).collect(),
            normalised: None,
        })
    }

    fn with_row_factors(&self, factors: RowFactors) -> Option<Self> {
        let is_moderate = |number: &f64| MODERATE.contains(&number.abs());
        let fits = factors.floats.iter().all(is_moderate)
            && self.entries.iter().all(|entry| *entry == 0.0 || is_moderate(entry));
        (fits && self.row_factors.is_none())
            .then(|| Self { row_factors: Some(factors.into()), ..self.clone() })
    }

    pub fn float(&self, from: Vertex, to: Vertex) -> f64 {
        let factor = self.row_factor(from);
        if from == to {
            self.diagonal[from as usize].float() * factor
        } else {
            self.row(from)[to as usize] * (self.factor.1 * factor)
        }
    }

    #[inline]
    pub fn for_each_float(&self, from: Vertex, mut visit: impl FnMut(Vertex, f64)) {
        let (the_loop, factor) = (self.float(from, from), self.factor.1 * self.row_factor(from));
        for (to, &entry) in (0..).zip(self.row(from)) {
            let weight = if to == from { the_loop } else { entry * factor };
            if weight != 0.0 {
                visit(to, weight);
            }
        }
    }

    /// `factor·A + shift·I`, unless floats could not hold it.
    pub fn scaled(&self, factor: &Real, shift: &Real) -> Option<Self> {
        let diagonal = self.diagonal.iter().map(|weight| weight.times(factor).plus(shift)).collect();
        let factor = self.factor.0.times(factor);
        let is_moderate = |number: f64| MODERATE.contains(&number.abs());
        let fits = is_moderate(factor.float())
            && self.entries.iter().all(|&entry| entry == 0.0 || is_moderate(entry));
        let row_factors = self.row_factors.clone();
        (fits && (row_factors.is_none() || shift.is_zero()))
            .then(|| Self { row_factors, ..Self::counted(self.entries.clone(), factor, diagonal) })
    }

    /// `source` gives the entry that each one is taken from, if any. It keeps the diagonal and the rows' factors where they are.
    pub fn rearranged(&self, source: impl Fn(Vertex, Vertex) -> Option<(Vertex, Vertex)>) -> Self {
        let side = self.side();
        let mut entries = vec![0.0; side * side];
        let tile = |start: usize| start as Vertex..side.min(start + TILE) as Vertex;
        for (top, left) in
            (0..side).step_by(TILE).flat_map(|top| (0..side).step_by(TILE).map(move |left| (top, left)))
        {
            for from in tile(top) {
                for to in tile(left) {
                    entries[from as usize * side + to as usize] =
                        source(from, to).map_or(0.0, |(row, column)| self.row(row)[column as usize]);
                }
            }
        }
        let kept = |(at, weight): (Vertex, &Real)| source(at, at).map_or(Real::ZERO, |_| weight.clone());
        let diagonal = (0..).zip(&self.diagonal).map(kept).collect();
        Self {
            row_factors: self.row_factors.clone(),
            ..Self::counted(entries.into(), self.factor.0.clone(), diagonal)
        }
    }
}
