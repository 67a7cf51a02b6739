//! The standard graphs. Each has arcs both ways, no loops, and vertices named from 1.

use super::{Graph, GraphBuilder, Names};
use crate::engine::{Job, Result, Vertex, limits};

/// `arcs` is the number that `neighbours` will give, so that too many are refused at once.
fn family<I: IntoIterator<Item = u64>>(
    vertices: u64,
    arcs: u64,
    job: &Job,
    neighbours: impl Fn(u64) -> I,
) -> Result<Graph> {
    limits::VERTICES.check(vertices)?;
    limits::ARCS.check(arcs)?;
    let mut builder = GraphBuilder::with_names(Names::numbered(vertices)?);
    job.begin("building", Some(vertices as usize));
    for from in 0..vertices {
        job.advance(1)?;
        for to in neighbours(from).into_iter().filter(|&to| to != from) {
            builder.arc(from as Vertex, to as Vertex, None)?;
        }
    }
    // Each is its own reverse, which would take seconds to find out of a large one.
    builder.build().inspect(|graph| _ = graph.listed().reversed.set(None))
}

impl Graph {
    pub(crate) fn complete(size: u64, job: &Job) -> Result<Self> {
        family(size, size.saturating_mul(size.saturating_sub(1)), job, |_| 0..size)
    }

    pub(crate) fn cycle(size: u64, job: &Job) -> Result<Self> {
        family(size, size.saturating_mul(2), job, |at| [(at + size - 1) % size, (at + 1) % size])
    }

    /// Vertices go row by row. A path is a grid of one row.
    pub(crate) fn grid(rows: u64, columns: u64, job: &Job) -> Result<Self> {
        let size = rows.saturating_mul(columns);
        family(size, size.saturating_mul(4), job, |at| {
            let (row, column) = (at / columns, at % columns);
            let sides = [
                (row > 0).then(|| at - columns),
                (column > 0).then(|| at - 1),
                (column + 1 < columns).then_some(at + 1),
                (row + 1 < rows).then_some(at + columns),
            ];
            sides.into_iter().flatten()
        })
    }

    /// Vertices go by binary code.
    pub(crate) fn hypercube(dimension: u64, job: &Job) -> Result<Self> {
        // A size that would overflow is far past the limit, and is refused as such.
        let size = 1_u64 << dimension.min(u64::from(u64::BITS) - 1);
        family(size, size.saturating_mul(dimension), job, |at| (0..dimension).map(move |bit| at ^ (1 << bit)))
    }
}
