//! A matrix that came as floats, and stays so until exact weights are asked for.

use std::sync::Arc;

use crate::engine::{Real, Vertex};

/// Only entries and factors in this range are multiplied as floats, which then neither overflow nor underflow.
const MODERATE: std::ops::Range<f64> = 1e-50..1e50;
/// The side of the squares in which entries are moved, so that a transpose stays in the cache.
const TILE: usize = 64;

#[derive(Debug)]
pub(super) struct Dense {
    /// Row by row. Those on the diagonal are not used.
    entries: Arc<Vec<f64>>,
    /// On every entry, exactly and as a float.
    factor: (Real, f64),
    diagonal: Vec<Real>,
    pub arc_count: usize,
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
        Self { entries, factor: (factor.clone(), factor.float()), diagonal, arc_count }
    }

    pub fn side(&self) -> usize {
        self.diagonal.len()
    }

    fn row(&self, from: Vertex) -> &[f64] {
        &self.entries[from as usize * self.side()..][..self.side()]
    }

    pub fn weight(&self, from: Vertex, to: Vertex) -> Real {
        match from == to {
            true => self.diagonal[from as usize].clone(),
            false => Real::of_float(self.row(from)[to as usize]).times(&self.factor.0),
        }
    }

    pub fn float(&self, from: Vertex, to: Vertex) -> f64 {
        if from == to {
            self.diagonal[from as usize].float()
        } else {
            self.row(from)[to as usize] * self.factor.1
        }
    }

    #[inline]
    pub fn for_each_float(&self, from: Vertex, mut visit: impl FnMut(Vertex, f64)) {
        let (the_loop, factor) = (self.float(from, from), self.factor.1);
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
        fits.then(|| Self::counted(self.entries.clone(), factor, diagonal))
    }

    /// `source` gives the entry that each one is taken from, if any. It keeps the diagonal where it is.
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
        Self::counted(entries.into(), self.factor.0.clone(), (0..).zip(&self.diagonal).map(kept).collect())
    }
}
