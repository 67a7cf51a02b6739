//! Sorts walks into their cells.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::engine::{Result, Signature, Vertex, reduce};

/// Counts walks by their core. It keeps the distinct cores, and none of the walks.
///
/// ```
/// let mut grouping = walkscope::Grouping::new("[1,0]".parse()?);
/// for walk in [&[1, 3][..], &[1, 1, 2], &[1, 2, 2]] {
///     grouping.add(walk)?;
/// }
/// assert_eq!(grouping.cells(), [(&[1, 2][..], 2), (&[1, 3][..], 1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grouping {
    signature: Signature,
    counts: IndexMap<Box<[Vertex]>, u64, FxBuildHasher>,
}

impl Grouping {
    /// A grouping of no walks.
    pub fn new(signature: Signature) -> Self {
        Self { signature, counts: IndexMap::default() }
    }

    /// Counts a walk, in linear time, and gives its cell's number by first appearance, from 0.
    pub fn add(&mut self, walk: &[Vertex]) -> Result<usize> {
        let entry = self.counts.entry(reduce(walk, &self.signature)?.into());
        let number = entry.index();
        *entry.or_default() += 1;
        Ok(number)
    }

    /// Each core with the number of its walks: the largest cell first, ties by first appearance.
    pub fn cells(&self) -> Vec<(&[Vertex], u64)> {
        let mut cells: Vec<_> = self.counts.iter().map(|(core, &count)| (&**core, count)).collect();
        cells.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        cells
    }
}
