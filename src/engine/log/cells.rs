//! Sorts a log's variants into cells.

use crate::engine::Result;
use std::cmp::Reverse;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::Log;
use crate::engine::{Job, Signature, Vertex, reduce};

/// The walks of a log that share a core.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    pub core: Vec<Vertex>,
    pub count: u64,
    /// The walks in it and in all the larger ones.
    pub so_far: u64,
    /// Places in [`Log::variants`], commonest first.
    pub variants: Vec<usize>,
}

impl Log {
    /// The largest cell first, ties by first appearance. Each variant is reduced once.
    pub fn cells(&self, signature: &Signature, job: &Job) -> Result<Vec<Cell>> {
        job.begin("grouping", Some(self.variants().len()));
        let mut members: IndexMap<Vec<Vertex>, Vec<usize>, FxBuildHasher> = IndexMap::default();
        for (place, variant) in self.variants().iter().enumerate() {
            job.advance(1)?;
            members.entry(reduce(&variant.walk, signature)?).or_default().push(place);
        }
        let count = |&place: &usize| self.variants()[place].count;
        let mut cells = Vec::with_capacity(members.len());
        for (core, mut variants) in members {
            variants.sort_by_key(|place| Reverse(count(place)));
            cells.push(Cell { core, count: variants.iter().map(count).sum(), so_far: 0, variants });
        }
        cells.sort_by_key(|cell| Reverse(cell.count));
        let mut so_far = 0;
        for cell in &mut cells {
            so_far += cell.count;
            cell.so_far = so_far;
        }
        Ok(cells)
    }

    /// A cell's cases, in the file's order.
    pub fn cases_in(&self, cell: &Cell) -> Vec<u32> {
        let mut cases: Vec<u32> =
            cell.variants.iter().flat_map(|&place| &self.variants()[place].cases).copied().collect();
        cases.sort_unstable();
        cases
    }
}
