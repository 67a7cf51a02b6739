//! Walks that the explorer makes up.

use rustc_hash::FxHashSet;

use crate::engine::{Graph, SyntaxTree, Vertex, random_start, random_walk, weighted_walk};

pub(super) const STEPS: usize = 14;
/// The seeds that are tried for a walk to open on.
const SEEDS: std::ops::Range<u64> = 3..200;
/// A walk with this many cycles has enough to show.
const ENOUGH_CYCLES: usize = 3;

/// On a chain it goes by the chances. Where `from` has no way out, it starts elsewhere.
pub(super) fn random(graph: &Graph, is_chain: bool, from: Vertex, steps: usize, seed: u64) -> Vec<Vertex> {
    let from = if graph.successors(from).is_empty() { random_start(graph, seed) } else { from };
    if is_chain {
        return weighted_walk(graph, from, steps, seed);
    }
    random_walk(graph, from, steps, seed).unwrap_or(vec![from])
}

/// A short walk that has cycles, unless the graph has none.
pub(super) fn with_cycles(graph: &Graph, is_chain: bool) -> Vec<Vertex> {
    let mut best = (0, Vec::new());
    for seed in SEEDS {
        let walk = random(graph, is_chain, 0, STEPS, seed);
        let cycles = SyntaxTree::new(walk.clone()).map_or(0, |tree| tree.node_count() - 1);
        // A chain's likeliest walk may stay where it is, which shows nothing.
        let moves = walk.windows(2).filter(|step| step[0] != step[1]).count();
        let merit = cycles.min(moves.max(1));
        if merit >= ENOUGH_CYCLES {
            return walk;
        }
        if merit > best.0 || best.1.is_empty() {
            best = (merit, walk);
        }
    }
    if best.0 > 0 || graph.is_acyclic() { best.1 } else { round_a_component(graph).unwrap_or(best.1) }
}

/// A walk that stays in the largest strongly connected part until it closes a cycle.
fn round_a_component(graph: &Graph) -> Option<Vec<Vertex>> {
    let size = |part: &Vec<Vertex>| (part.len(), graph.has_arc(part[0], part[0]));
    let part = graph.strong_components().into_iter().max_by_key(size)?;
    let inside: FxHashSet<Vertex> = part.iter().copied().collect();
    let mut walk = vec![part[0]];
    let mut seen = FxHashSet::default();
    while seen.insert(walk[walk.len() - 1]) {
        let steps = graph.successors(walk[walk.len() - 1]).iter().filter(|next| inside.contains(next));
        walk.push(*steps.min_by_key(|next| !seen.contains(next))?);
    }
    Some(walk)
}
