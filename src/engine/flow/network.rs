//! Elimination without subtraction, after Grassmann, Taksar and Heyman.
//!
//! Plain elimination takes a pivot as 1 minus the weight that returns, which is all rounding once
//! exits are as rare as 1e-16. Here each vertex carries its *deficit*, 1 minus all its arcs, and a
//! pivot is the deficit plus the arcs that lead elsewhere. If none of those is negative, nothing
//! cancels, and every result has a small relative error however long the walks are.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::engine::numbers::algebra::Algebra;
use crate::engine::numbers::dual::Dual;
use crate::engine::numbers::scalar::Scalar;
use crate::engine::{Error, Job, Result, Vertex};

const ABSENT: u32 = u32::MAX;
/// The work of updating a row, besides that of its entries.
const ROW_WORK: usize = 4;

/// How the weight that leaves a vertex for good is found.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Pivoting {
    /// As its deficit and its arcs, which must then be right to their last digits.
    Deficits,
    /// As 1 minus what returns, which must be positive if the magnitudes converge.
    Magnitudes,
    /// The same, with any sign.
    Signed,
}

impl Pivoting {
    /// Fails with [`Error::Overflow`] where the walks that return have no sum.
    pub fn checked(self, pivot: f64) -> Result<f64> {
        if pivot.is_finite() && (pivot > 0.0 || (self == Self::Signed && pivot < 0.0)) {
            Ok(pivot)
        } else {
            Err(Error::Overflow)
        }
    }
}

/// Which of the two linear systems is solved, for a right-hand side b.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Direction {
    /// `(I − A)⁻¹·b`: for each vertex, the walks from it, each times b at the vertex where it ends.
    ToEnd,
    /// `b·(I − A)⁻¹`: for each vertex, the walks to it, each times b at the vertex where it starts.
    FromStart,
}

/// A number that can be eliminated with. Its products commute.
pub(crate) trait Amount: Algebra {
    fn minus(&self) -> Self;

    /// `1/(1 − returning)`, where `leaving`, which is not 0, is known to be `1 − returning`.
    fn geometric_sum(returning: &Self, leaving: &Self) -> Self;
    /// Its sign, and 0 only if it is.
    fn sign(&self) -> f64;

    fn accumulate(&mut self, other: &Self) {
        self.add_product(&Self::one(), other);
    }
}

impl Amount for f64 {
    fn minus(&self) -> Self {
        -self
    }

    fn geometric_sum(_: &Self, leaving: &Self) -> Self {
        leaving.recip()
    }

    fn sign(&self) -> f64 {
        *self
    }
}

impl<S: Scalar> Amount for Dual<S> {
    fn minus(&self) -> Self {
        Self { weight: self.weight.negated(), moment: self.moment.negated() }
    }

    fn geometric_sum(returning: &Self, leaving: &Self) -> Self {
        returning.star_weighing(leaving.weight.inverse())
    }

    fn sign(&self) -> f64 {
        if S::IS_EXACT { f64::from(!self.weight.is_zero()) } else { self.weight.float().re }
    }
}

/// The arcs out of one vertex: a row of the matrix.
#[derive(Clone)]
pub(crate) struct OutArcs<T> {
    /// To other vertices, by their places in the network.
    pub arcs: Vec<(u32, T)>,
    pub loop_weight: T,
    /// 1 minus all its arcs: the weight that is lost here.
    pub deficit: T,
}

impl<T: Amount> OutArcs<T> {
    /// A vertex at which walks end.
    pub fn dead_end() -> Self {
        Self { arcs: Vec::new(), loop_weight: T::zero(), deficit: T::one() }
    }

    /// The weight of going round its loop any number of times: `1/(1 − loop_weight)`.
    pub fn loop_sum(&self, pivoting: Pivoting) -> Result<T> {
        let mut leaving;
        if pivoting == Pivoting::Deficits {
            leaving = self.deficit.clone();
            self.arcs.iter().for_each(|(_, weight)| leaving.accumulate(weight));
        } else {
            leaving = T::one();
            leaving.accumulate(&self.loop_weight.minus());
        }
        pivoting.checked(leaving.sign()).map(|_| T::geometric_sum(&self.loop_weight, &leaving))
    }
}

/// Some vertices of a graph. An arc stands for all the walks through vertices that were eliminated.
#[derive(Clone)]
pub(crate) struct Network<T> {
    /// In vertex order, one for each row.
    pub vertices: Vec<Vertex>,
    pub rows: Vec<OutArcs<T>>,
    pub pivoting: Pivoting,
}

impl<T: Amount> Network<T> {
    /// A whole graph.
    pub fn new(rows: Vec<OutArcs<T>>, pivoting: Pivoting) -> Self {
        Self { vertices: (0..rows.len() as Vertex).collect(), rows, pivoting }
    }

    /// Its vertices and arcs together.
    pub fn size(&self) -> usize {
        self.rows.iter().map(|row| 1 + row.arcs.len()).sum()
    }

    pub fn place(&self, vertex: Vertex) -> usize {
        self.vertices.binary_search(&vertex).expect("the vertex was kept")
    }

    /// The network on some of the vertices, with the same sums of walks among them.
    pub fn censored(&self, kept: impl Iterator<Item = Vertex>, job: &Job) -> Result<Self> {
        let mut is_kept = vec![false; self.rows.len()];
        kept.for_each(|vertex| is_kept[self.place(vertex)] = true);
        let mut elimination = Elimination::new(self.clone());
        elimination.all_but(&is_kept, |_, _| true, job)?;
        Ok(elimination.finish())
    }
}

/// One eliminated vertex, with its arcs as they were at the time.
#[derive(Clone)]
pub(crate) struct Pivot<T> {
    pub place: usize,
    /// Its closed walks through the vertices that went before it.
    pub loop_sum: T,
    /// The arcs into it, each already multiplied by `loop_sum`.
    pub entering: Vec<(u32, T)>,
    pub leaving: Vec<(u32, T)>,
}

/// A network from which vertices are being eliminated.
pub(crate) struct Elimination<T> {
    pub network: Network<T>,
    /// The places with an arc to each. Some may have gone since.
    predecessors: Vec<Vec<u32>>,
    in_degrees: Vec<usize>,
    is_gone: Vec<bool>,
    /// For each place, its index among the arcs that leave the pivot.
    indices: Vec<u32>,
    /// The arcs that it has ever held.
    entries: usize,
}

impl<T: Amount> Elimination<T> {
    pub fn new(network: Network<T>) -> Self {
        let count = network.rows.len();
        let mut in_degrees = vec![0; count];
        for (next, _) in network.rows.iter().flat_map(|row| &row.arcs) {
            in_degrees[*next as usize] += 1;
        }
        let mut predecessors: Vec<Vec<u32>> =
            in_degrees.iter().map(|&degree| Vec::with_capacity(degree)).collect();
        for (place, row) in (0..).zip(&network.rows) {
            for (next, _) in &row.arcs {
                predecessors[*next as usize].push(place);
            }
        }
        Self {
            entries: network.size(),
            network,
            predecessors,
            in_degrees,
            is_gone: vec![false; count],
            indices: vec![ABSENT; count],
        }
    }

    pub fn eliminate(&mut self, place: usize, job: &Job) -> Result<Pivot<T>> {
        let row = std::mem::replace(&mut self.network.rows[place], OutArcs::dead_end());
        let loop_sum = row.loop_sum(self.network.pivoting)?;
        self.is_gone[place] = true;
        for (index, (next, _)) in (0..).zip(&row.arcs) {
            self.indices[*next as usize] = index;
            self.in_degrees[*next as usize] -= 1;
        }
        let mut entering = Vec::with_capacity(self.in_degrees[place]);
        let mut is_merged = vec![false; row.arcs.len()];
        for last in std::mem::take(&mut self.predecessors[place]) {
            if !self.is_gone[last as usize] {
                let length = self.network.rows[last as usize].arcs.len() + row.arcs.len();
                job.advance((length + ROW_WORK) * (1 + loop_sum.heap_bytes()))?;
                entering.push((last, self.bypass(last, (place, &row, &loop_sum), &mut is_merged)));
            }
        }
        for (next, _) in &row.arcs {
            self.indices[*next as usize] = ABSENT;
        }
        Ok(Pivot { place, loop_sum, entering, leaving: row.arcs })
    }

    /// Replaces the arc from `last` to a pivot by arcs to all that follows it. Gives that arc times the pivot's `loop_sum`.
    fn bypass(
        &mut self,
        last: u32,
        (place, pivot, loop_sum): (usize, &OutArcs<T>, &T),
        is_merged: &mut [bool],
    ) -> T {
        let row = &mut self.network.rows[last as usize];
        let index =
            row.arcs.iter().position(|arc| arc.0 as usize == place).expect("a predecessor has an arc");
        let factor = row.arcs.swap_remove(index).1.then(loop_sum);
        row.deficit.add_product(&factor, &pivot.deficit);
        for (next, weight) in &mut row.arcs {
            let index = self.indices[*next as usize];
            if index != ABSENT {
                weight.add_product(&factor, &pivot.arcs[index as usize].1);
                is_merged[index as usize] = true;
            }
        }
        for ((next, weight), is_merged) in pivot.arcs.iter().zip(is_merged) {
            if *next == last {
                row.loop_weight.add_product(&factor, weight);
            } else if !std::mem::take(is_merged) {
                row.arcs.push((*next, factor.then(weight)));
                self.predecessors[*next as usize].push(last);
                self.in_degrees[*next as usize] += 1;
                self.entries += 1;
            }
        }
        factor
    }

    /// How many entries eliminating a place would update.
    fn cost(&self, place: usize) -> usize {
        self.in_degrees[place] * self.network.rows[place].arcs.len()
    }

    /// Eliminates the places that are not kept, the cheapest first (Markowitz's rule), for as long as `goes_on`
    /// says so. That is given the cost of the next, and how many are left.
    pub fn all_but(
        &mut self,
        is_kept: &[bool],
        mut goes_on: impl FnMut(usize, usize) -> bool,
        job: &Job,
    ) -> Result<Vec<Pivot<T>>> {
        let going = (0..is_kept.len()).filter(|&place| !is_kept[place]);
        let mut queue: BinaryHeap<_> = going.map(|place| Reverse((self.cost(place), place))).collect();
        let mut pivots = Vec::with_capacity(queue.len());
        while let Some(Reverse((listed_cost, place))) = queue.pop() {
            // Costs mostly rise, so it is enough to correct one when it comes up.
            let cost = self.cost(place);
            if cost > listed_cost {
                queue.push(Reverse((cost, place)));
                continue;
            }
            if !goes_on(cost, queue.len() + 1) {
                break;
            }
            let pivot = self.eliminate(place, job)?;
            // Each arc is listed at both its ends, in lists that keep room to grow.
            job.check_memory(3 * self.entries * (size_of::<(u32, T)>() + pivot.loop_sum.heap_bytes()))?;
            pivots.push(pivot);
        }
        Ok(pivots)
    }

    /// The network on the vertices that are left.
    pub fn finish(self) -> Network<T> {
        let Network { vertices: all, rows: all_rows, pivoting } = self.network;
        let mut new_places = vec![ABSENT; all.len()];
        let mut vertices = Vec::new();
        let mut rows = Vec::new();
        for (place, row) in all_rows.into_iter().enumerate() {
            if !self.is_gone[place] {
                new_places[place] = vertices.len() as u32;
                vertices.push(all[place]);
                rows.push(row);
            }
        }
        for (next, _) in rows.iter_mut().flat_map(|row| &mut row.arcs) {
            *next = new_places[*next as usize];
        }
        Network { vertices, rows, pivoting }
    }
}
