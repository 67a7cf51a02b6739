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
/// The roundings in an updated entry, besides those of the sum that is the pivot.
const ROUNDINGS_PER_UPDATE: usize = 4;

/// A number that can be eliminated with. Its products commute.
pub(super) trait Amount: Algebra {
    const IS_EXACT: bool;

    /// `1/(1 − returning)`, where `leaving`, which is not 0, is known to be `1 − returning`.
    fn star_by(returning: &Self, leaving: &Self) -> Self;
    fn size(&self) -> f64;

    fn accumulate(&mut self, other: &Self) {
        self.add_product(&Self::one(), other);
    }
}

impl Amount for f64 {
    const IS_EXACT: bool = false;

    fn star_by(_: &Self, leaving: &Self) -> Self {
        leaving.recip()
    }

    fn size(&self) -> f64 {
        self.abs()
    }
}

impl<S: Scalar> Amount for Dual<S> {
    const IS_EXACT: bool = S::IS_EXACT;

    fn star_by(returning: &Self, leaving: &Self) -> Self {
        returning.star_weighing(leaving.weight.inverse())
    }

    fn size(&self) -> f64 {
        self.weight.float().l1_norm()
    }
}

/// What leaves one vertex.
#[derive(Clone)]
pub(super) struct Row<T> {
    /// To other vertices, by their places in the network.
    pub arcs: Vec<(u32, T)>,
    pub loop_weight: T,
    pub deficit: T,
}

impl<T: Amount> Row<T> {
    /// A vertex at which walks end.
    pub fn dead_end() -> Self {
        Self { arcs: Vec::new(), loop_weight: T::zero(), deficit: T::one() }
    }

    /// The weight of any number of loops.
    pub fn star(&self) -> Result<T> {
        let mut leaving = self.deficit.clone();
        for (_, weight) in &self.arcs {
            leaving.accumulate(weight);
        }
        if leaving.size() == 0.0 { Err(Error::Overflow) } else { Ok(T::star_by(&self.loop_weight, &leaving)) }
    }
}

/// Some vertices of a graph. An arc stands for all the walks through vertices that were eliminated.
#[derive(Clone)]
pub(super) struct Network<T> {
    /// In vertex order, one for each row.
    pub vertices: Vec<Vertex>,
    pub rows: Vec<Row<T>>,
    /// A sum of walks is a ratio of polynomials that are linear in each row (the matrix-tree theorem).
    /// So where nothing is negative, its relative error is at most this many times [`f64::EPSILON`].
    pub roundings: f64,
}

impl<T: Amount> Network<T> {
    /// A whole graph.
    pub fn new(rows: Vec<Row<T>>, roundings: f64) -> Self {
        Self { vertices: (0..rows.len() as Vertex).collect(), rows, roundings }
    }

    /// Its vertices and arcs together.
    pub fn size(&self) -> usize {
        self.rows.iter().map(|row| 1 + row.arcs.len()).sum()
    }

    pub fn place(&self, vertex: Vertex) -> usize {
        self.vertices.binary_search(&vertex).expect("the vertex was kept")
    }

    /// The network in which walks that enter the marked places are lost.
    pub fn without(&self, is_removed: &[bool]) -> Self {
        let mut network = self.clone();
        for (place, row) in network.rows.iter_mut().enumerate() {
            if is_removed[place] {
                *row = Row::dead_end();
            }
            for (_, weight) in row.arcs.extract_if(.., |(next, _)| is_removed[*next as usize]) {
                row.deficit.accumulate(&weight);
            }
        }
        network
    }
}

/// One eliminated vertex, with its arcs as they were at the time.
#[derive(Clone)]
pub(super) struct Pivot<T> {
    pub place: usize,
    /// Its closed walks through the vertices that went before it.
    pub star: T,
    /// Each times the star.
    pub entering: Vec<(u32, T)>,
    pub leaving: Vec<(u32, T)>,
}

/// A network from which vertices are being eliminated.
pub(super) struct Elimination<T> {
    pub network: Network<T>,
    /// The places with an arc to each. Some may have gone since.
    predecessors: Vec<Vec<u32>>,
    in_degrees: Vec<usize>,
    is_gone: Vec<bool>,
    /// For each place, its index among the arcs that leave the pivot.
    indices: Vec<u32>,
    work: usize,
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
            network,
            predecessors,
            in_degrees,
            is_gone: vec![false; count],
            indices: vec![ABSENT; count],
            work: 0,
        }
    }

    pub fn eliminate(&mut self, place: usize, job: &Job) -> Result<Pivot<T>> {
        let row = std::mem::replace(&mut self.network.rows[place], Row::dead_end());
        let star = row.star()?;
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
                let work = (length + ROUNDINGS_PER_UPDATE) * (1 + star.heap_bytes());
                self.work += work;
                job.advance(work)?;
                entering.push((last, self.bypass(last, (place, &row, &star), &mut is_merged)));
            }
        }
        for (next, _) in &row.arcs {
            self.indices[*next as usize] = ABSENT;
        }
        self.network.roundings += ((entering.len() + 1) * (row.arcs.len() + ROUNDINGS_PER_UPDATE)) as f64;
        Ok(Pivot { place, star, entering, leaving: row.arcs })
    }

    /// Replaces the arc from `last` to a pivot by arcs to all that follows it. Gives that arc times the star.
    fn bypass(&mut self, last: u32, (place, pivot, star): (usize, &Row<T>, &T), is_merged: &mut [bool]) -> T {
        let row = &mut self.network.rows[last as usize];
        let index =
            row.arcs.iter().position(|arc| arc.0 as usize == place).expect("a predecessor has an arc");
        let factor = row.arcs.swap_remove(index).1.then(star);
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
            }
        }
        factor
    }

    /// How many entries eliminating a place would update.
    fn cost(&self, place: usize) -> usize {
        self.in_degrees[place] * self.network.rows[place].arcs.len()
    }

    /// Eliminates all the places that are not kept, the cheapest first (Markowitz's rule).
    /// `None` as soon as that looks like more than `most_work`.
    pub fn all_but(
        &mut self,
        is_kept: &[bool],
        most_work: usize,
        job: &Job,
    ) -> Result<Option<Vec<Pivot<T>>>> {
        let going = (0..is_kept.len()).filter(|&place| !is_kept[place]);
        let mut queue: BinaryHeap<_> = going.map(|place| Reverse((self.cost(place), place))).collect();
        let mut pivots = Vec::with_capacity(queue.len());
        let mut entries = self.network.size();
        while let Some(Reverse((listed_cost, place))) = queue.pop() {
            // Costs mostly rise, so it is enough to correct one when it comes up.
            let cost = self.cost(place);
            if cost > listed_cost {
                queue.push(Reverse((cost, place)));
                continue;
            }
            // Even if the rest were dense, and so grew cheaper at each step, it would cost this much.
            if self.work.saturating_add(cost.saturating_mul(queue.len()) / 2) > most_work {
                return Ok(None);
            }
            let pivot = self.eliminate(place, job)?;
            entries += pivot.entering.len() + pivot.leaving.len();
            // The rows that are left hold about as much as the pivots, and each arc is listed twice.
            job.check_memory(4 * entries * (size_of::<(u32, T)>() + pivot.star.heap_bytes()))?;
            pivots.push(pivot);
        }
        Ok(Some(pivots))
    }

    /// The network on the vertices that are left.
    pub fn finish(self) -> Network<T> {
        let Network { vertices: all, rows: all_rows, roundings } = self.network;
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
        Network { vertices, rows, roundings }
    }
}
