//! Seeded randomness. One seed gives the same results on every platform.

use dashu_base::BitTest;
use dashu_int::UBig;
use rand::distr::weighted::WeightedIndex;
use rand::{Rng, RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashMap;

use super::{Graph, Result, Vertex, limits};

pub(crate) fn generator(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

/// A uniform number below `bound`, which must not be 0.
pub(super) fn below(bound: &UBig, random: &mut impl RngCore) -> UBig {
    let bits = bound.bit_len();
    let mut bytes = vec![0; bits.div_ceil(8)];
    loop {
        random.fill_bytes(&mut bytes);
        let candidate = UBig::from_le_bytes(&bytes) >> (bytes.len() * 8 - bits);
        if candidate < *bound {
            return candidate;
        }
    }
}

/// A walk that takes each arc out of its vertex with equal chance, whatever the weights. It is
/// shorter than `steps` if it meets a vertex with no way out. Linear in its length.
pub fn random_walk(graph: &Graph, from: Vertex, steps: usize, seed: u64) -> Result<Vec<Vertex>> {
    limits::STEPS.check(steps)?;
    graph.check_vertex(from)?;
    let mut random = generator(seed);
    let step = |&at: &Vertex| {
        let choices = graph.successors(at);
        (!choices.is_empty()).then(|| choices[random.random_range(0..choices.len() as u32) as usize])
    };
    Ok(std::iter::successors(Some(from), step).take(steps + 1).collect())
}

/// As [`random_walk`], but each arc is taken with a chance in proportion to its weight, which must be a real
/// number from 0 up.
pub(crate) fn weighted_walk(graph: &Graph, from: Vertex, steps: usize, seed: u64) -> Vec<Vertex> {
    let mut random = generator(seed);
    let mut choosers = FxHashMap::default();
    let step = |&at: &Vertex| {
        let weights = || graph.arcs_from(at).map(|(_, weight)| weight.entry(0, 0).re.float());
        let chooser = choosers.entry(at).or_insert_with(|| WeightedIndex::new(weights()).ok());
        Some(graph.successors(at)[random.sample(chooser.as_ref()?)])
    };
    std::iter::successors(Some(from), step).take(steps + 1).collect()
}

/// A random vertex to start from: one with a way out, if there is any.
pub(crate) fn random_start(graph: &Graph, seed: u64) -> Vertex {
    let first = generator(!seed).random_range(graph.vertices());
    let mut candidates = (first..graph.vertices().end).chain(0..first);
    candidates.find(|&vertex| !graph.successors(vertex).is_empty()).unwrap_or(first)
}
