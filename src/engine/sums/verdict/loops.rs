//! The matrix whose powers are left when every loop is resummed.

use crate::engine::linear::resolvent;
use crate::engine::linear::sparse::Sparse;
use crate::engine::numbers::scalar::{Fraction, Scalar};
use crate::engine::{Graph, Job, Number, Result, Vertex};

/// The arcs but for the loops, each followed by all the turns of the loop where it arrives:
/// `A[u][v] / (1 − A[v][v])`. `None` if some loop is singular.
pub(super) fn resummed(graph: &Graph, ends: (Vertex, Vertex), job: &Job) -> Result<Option<Sparse>> {
    let members: Vec<Vertex> = graph.by_distance(ends.0).map(|(vertex, _)| vertex).collect();
    let mut stars = Vec::new();
    // For each row of the matrix: the first row of its vertex, and the vertex's place in `members`.
    let mut owners = Vec::new();
    for (place, &vertex) in members.iter().enumerate() {
        job.advance(1)?;
        let Some(star) = star(graph, vertex, job)? else { return Ok(None) };
        stars.push(star);
        let first_row = owners.len();
        owners.resize(first_row + graph.dimension(vertex), (first_row as u32, place));
    }
    let matrix = Sparse::on(graph, members.iter().copied(), ends);
    let mut entries = Vec::new();
    for (from, to, weight) in &matrix.entries {
        job.advance(1)?;
        let (first_row, place) = owners[*to as usize];
        if owners[*from as usize].1 == place {
            continue;
        }
        let column = stars[place].iter().skip((to - first_row) as usize);
        for (row, factor) in (first_row..).zip(column.step_by(graph.dimension(members[place]))) {
            entries.push((*from, row, factor.times(weight)));
        }
    }
    Ok(Some(Sparse { entries: merged(entries), ..matrix }))
}

/// `1 / (1 − A[v][v])`, row by row.
fn star(graph: &Graph, vertex: Vertex, job: &Job) -> Result<Option<Vec<Number>>> {
    if graph.dimension(vertex) == 1 {
        let turn = graph.weight(vertex, vertex).map(|weight| weight.entry(0, 0).negated());
        let rest = turn.map_or(Number::ONE, |turn| Number::ONE.plus(&turn));
        return Ok(rest.inverse().map(|star| vec![star]));
    }
    let block = resolvent::<Fraction>(&Sparse::on(graph, [vertex].into_iter(), (vertex, vertex)), 0, job)?;
    Ok(block.and_then(|block| block.iter().map(Scalar::exact).collect()))
}

/// Adds up the entries that share a place, and drops those that are 0.
fn merged(mut entries: Vec<(u32, u32, Number)>) -> Vec<(u32, u32, Number)> {
    entries.sort_by_key(|&(from, to, _)| (from, to));
    entries.dedup_by(|later, kept| {
        let is_same_place = (later.0, later.1) == (kept.0, kept.1);
        if is_same_place {
            kept.2 = kept.2.plus(&later.2);
        }
        is_same_place
    });
    entries.retain(|entry| !entry.2.is_zero());
    entries
}
