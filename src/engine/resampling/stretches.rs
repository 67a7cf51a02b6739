//! The independent pieces of some recorded walks, each with the arcs that it counts.

use rand::Rng;
use rustc_hash::FxHashMap;

use crate::engine::{Graph, Vertex};

/// Fewer walks than this are cut into about so many stretches.
const FEWEST: u64 = 20;

struct Stretch {
    /// How many recorded walks are just like it.
    copies: u64,
    /// Each arc's place among the chain's, with its count.
    counts: Vec<(usize, f64)>,
}

impl Stretch {
    fn new(mut arcs: Vec<usize>, copies: u64) -> Self {
        arcs.sort_unstable();
        Self { copies, counts: arcs.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as f64)).collect() }
    }
}

pub(crate) struct Stretches {
    /// The chain's arcs.
    pub(super) arcs: Vec<[Vertex; 2]>,
    pub(super) places: FxHashMap<[Vertex; 2], usize>,
    pub(super) is_symmetric: bool,
    vertex_count: usize,
    stretches: Vec<Stretch>,
    /// The walks so far, in order, while they are few enough to be cut.
    few: Vec<Vec<usize>>,
    walk_count: u64,
}

impl Stretches {
    /// With no walks yet. If `is_symmetric`, each pair of visits also counts for the reverse arc.
    pub fn new(chain: &Graph, is_symmetric: bool) -> Self {
        let arcs: Vec<_> = chain.arcs().map(|(from, to, _)| [from, to]).collect();
        Self {
            places: arcs.iter().copied().zip(0..).collect(),
            arcs,
            is_symmetric,
            vertex_count: chain.vertex_count(),
            stretches: Vec::new(),
            few: Vec::new(),
            walk_count: 0,
        }
    }

    /// Adds so many copies of a walk, by its pairs of visits in order. A pair that is no arc is left out.
    pub fn add(&mut self, pairs: impl Iterator<Item = [Vertex; 2]>, copies: u64) {
        let arcs: Vec<usize> = pairs.filter_map(|pair| self.places.get(&pair).copied()).collect();
        if arcs.is_empty() || copies == 0 {
            return;
        }
        self.walk_count = self.walk_count.saturating_add(copies);
        if self.walk_count < FEWEST {
            self.few.extend((0..copies).map(|_| arcs.clone()));
        }
        self.stretches.push(Stretch::new(arcs, copies));
    }

    /// Cuts the walks, if there are too few to vary by themselves.
    pub fn finished(mut self) -> Self {
        let few = std::mem::take(&mut self.few);
        if self.are_cut() {
            let length = few.iter().map(Vec::len).sum::<usize>() as f64 / FEWEST as f64;
            self.stretches.clear();
            for arcs in few {
                let pieces = ((arcs.len() as f64 / length).round() as usize).clamp(1, arcs.len());
                let bound = |piece: usize| piece * arcs.len() / pieces;
                self.stretches.extend(
                    (0..pieces).map(|piece| Stretch::new(arcs[bound(piece)..bound(piece + 1)].into(), 1)),
                );
            }
        }
        self
    }

    pub fn are_cut(&self) -> bool {
        self.walk_count < FEWEST
    }

    /// How many pieces get a weight of their own.
    pub fn count(&self) -> u64 {
        if self.are_cut() { self.stretches.len() as u64 } else { self.walk_count }
    }

    /// One draw of the chain.
    pub(super) fn draw(&self, random: &mut impl Rng) -> DrawnChain {
        let mut chances = vec![0.0; self.arcs.len()];
        for stretch in &self.stretches {
            let weight = sum_of_exponentials(stretch.copies, random);
            stretch.counts.iter().for_each(|&(arc, count)| chances[arc] += weight * count);
        }
        if self.is_symmetric {
            let reversed: Vec<f64> = self
                .arcs
                .iter()
                .map(|&[from, to]| self.places.get(&[to, from]).map_or(0.0, |&arc| chances[arc]))
                .collect();
            chances.iter_mut().zip(reversed).for_each(|(count, reverse)| *count += reverse);
        }
        let mut counts_out = vec![0.0; self.vertex_count];
        self.arcs.iter().zip(&chances).for_each(|(&[from, _], count)| counts_out[from as usize] += count);
        self.arcs
            .iter()
            .zip(&mut chances)
            .for_each(|(&[from, _], count)| *count /= counts_out[from as usize]);
        DrawnChain { chances, counts_out }
    }
}

pub(super) struct DrawnChain {
    /// For each arc.
    pub chances: Vec<f64>,
    /// For each vertex, the weighted count of the steps out of it.
    pub counts_out: Vec<f64>,
}

/// A draw from the gamma distribution, by the method of Marsaglia and Tsang, since a row may stand for millions of walks.
fn sum_of_exponentials(count: u64, random: &mut impl Rng) -> f64 {
    let mut exponential = || -random.sample::<f64, _>(rand::distr::Open01).ln();
    if count == 1 {
        return exponential();
    }
    let shape = count as f64 - 1.0 / 3.0;
    loop {
        let normal = (2.0 * exponential()).sqrt() * (std::f64::consts::TAU * (-exponential()).exp()).cos();
        let cube = (1.0 + normal / (9.0 * shape).sqrt()).powi(3);
        if cube > 0.0 && -exponential() < normal * normal / 2.0 + shape * (1.0 - cube + cube.ln()) {
            return shape * cube;
        }
    }
}
