//! The cycles that a log spends its steps and its time on.

use crate::engine::Result;
use std::cmp::Reverse;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::Log;
use crate::engine::{Job, Signature, SyntaxTree, Vertex};

/// A simple cycle, as a node of the syntax trees of a log's walks.
#[derive(Clone, Debug)]
pub(crate) struct CycleUse {
    /// From its head back to its head.
    pub cycle: Vec<Vertex>,
    /// Its traversals.
    pub count: u64,
    /// The walks that have it.
    pub cases: u64,
    /// The traversals that the signature deletes.
    pub resummed: u64,
    /// From leaving the head to being back, with the cycles nested in it.
    pub median_seconds: Option<f64>,
}

impl CycleUse {
    /// The steps spent on it, without those of the cycles nested in it.
    pub fn steps(&self) -> u64 {
        self.count * (self.cycle.len() as u64 - 1)
    }
}

#[derive(Default)]
struct Tally {
    count: u64,
    cases: u64,
    resummed: u64,
    last_variant: Option<usize>,
    /// Each with the number of walks that it stands for.
    durations: Vec<(f64, u64)>,
}

/// The middle value, or the mean of the two middle ones, where each value comes so many times.
fn median(mut values: Vec<(f64, u64)>) -> Option<f64> {
    values.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let total: u64 = values.iter().map(|&(_, copies)| copies).sum();
    let at = |rank: u64| {
        let mut passed = 0;
        for &(value, copies) in &values {
            passed += copies;
            if passed > rank {
                return Some(value);
            }
        }
        None
    };
    Some(at(total.checked_sub(1)? / 2)?.midpoint(at(total / 2)?))
}

impl Log {
    /// The most traversed first, ties by first appearance in pre-order. Linear in the variants,
    /// and where there are times, a sort of the traversals.
    pub fn cycles(&self, signature: &Signature, job: &Job) -> Result<Vec<CycleUse>> {
        job.begin("finding cycles", Some(self.variants().len()));
        let mut tallies: IndexMap<Vec<Vertex>, Tally, FxBuildHasher> = IndexMap::default();
        for (place, variant) in self.variants().iter().enumerate() {
            job.advance(1)?;
            let tree = SyntaxTree::new(variant.walk.to_vec())?;
            let reduction = tree.reduce(signature);
            let timed_cases = if self.has_times() { &variant.cases[..] } else { &[] };
            for node in tree.cycles() {
                job.check()?;
                let tally = tallies.entry(node.base().collect()).or_default();
                tally.count += variant.count;
                if tally.last_variant != Some(place) {
                    tally.last_variant = Some(place);
                    tally.cases += variant.count;
                }
                if reduction.is_resummable(node) {
                    tally.resummed += variant.count;
                }
                for &case in timed_cases {
                    let origin = self.case(case).origin;
                    if let Some(times) = origin.times.filter(|times| times.len() == variant.walk.len()) {
                        tally.durations.push((times[node.end()] - times[node.start()], origin.count));
                    }
                }
            }
        }
        let mut cycles = Vec::with_capacity(tallies.len());
        for (cycle, Tally { count, cases, resummed, durations, .. }) in tallies {
            job.check()?;
            cycles.push(CycleUse { cycle, count, cases, resummed, median_seconds: median(durations) });
        }
        cycles.sort_by_key(|cycle| Reverse(cycle.count));
        Ok(cycles)
    }
}
