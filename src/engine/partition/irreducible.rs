//! The irreducible walks and cycles of a graph.

use crate::engine::grammar::{Expansion, Measure, Need, Pruner, Rules};
use crate::engine::{Graph, Job, Result, Signature, Vertex, WalkSet, limits};

/// The irreducible walks of up to `max_length` steps between two vertices: one core for each
/// cell. At `[0]` these are all the walks, and at `max` the simple paths.
///
/// `max_length` may be up to 10,000 past the shortest walk. The cost is polynomial in it, and
/// exponential in the neighbourhood that such walks reach, except at `[0]` and `[1,0]`.
///
/// ```
/// use walkscope::{Job, Signature, formats, irreducible_walks};
/// let grid = formats::open("grid:4x4", &Job::new())?.graph;
/// let paths = irreducible_walks(&grid, 0, 15, &Signature::maximal(), 15, &Job::new())?;
/// assert_eq!(paths.total().to_u64(), Some(184));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn irreducible_walks(
    graph: &Graph,
    from: Vertex,
    to: Vertex,
    signature: &Signature,
    max_length: usize,
    job: &Job,
) -> Result<WalkSet> {
    graph.check_vertex(from).and(graph.check_vertex(to))?;
    if limits::ADDED_LENGTH.check(max_length).is_err() {
        limits::ADDED_LENGTH.check(max_length.saturating_sub(graph.distance(from, to).unwrap_or(0)))?;
    }
    count(graph, from, signature, max_length, job, |rules, pruner| {
        rules.irreducible_walks(pruner, from, to, max_length as u32)
    })
}

/// The cycles of up to `max_length` steps off a vertex that are irreducible at a level. A cycle
/// returns to its head at its end and nowhere else. Costs are as for [`irreducible_walks`].
pub fn irreducible_cycles(
    graph: &Graph,
    head: Vertex,
    signature: &Signature,
    level: usize,
    max_length: usize,
    job: &Job,
) -> Result<WalkSet> {
    graph.check_vertex(head)?;
    limits::ADDED_LENGTH.check(max_length)?;
    count(graph, head, signature, max_length, job, |rules, pruner| {
        rules.irreducible_cycles(pruner, head, level, max_length as u32)
    })
}

fn count(
    graph: &Graph,
    start: Vertex,
    signature: &Signature,
    max_length: usize,
    job: &Job,
    root: impl FnOnce(&mut Rules<'_>, &mut Pruner<'_>) -> Option<Need>,
) -> Result<WalkSet> {
    let mut expansion = Expansion::new(Rules::new(graph, signature, Measure::BareCores), job);
    let root = root(&mut expansion.rules, &mut expansion.pruner).unwrap_or(Need::NOTHING);
    let symbol = expansion.require(root)?;
    WalkSet::new(vec![start], &[symbol], expansion.finish()?, max_length, job)
}
