//! The dressed vertex at each position of a core.

use super::{Error, Result, Signature, SyntaxTree, Vertex};

const NOTHING: u32 = u32::MAX;

/// A core with a dressed vertex at each position. Its cell is every way to fill those in.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dressing {
    core: Vec<Vertex>,
    signature: Signature,
    levels: Vec<u32>,
    /// For each position, the position of the vertex under it on the loop-erasure stack.
    below: Vec<u32>,
}

/// Any sequence of cycles off a vertex that are structured at a level and avoid some vertices.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct DressedVertex {
    /// The vertex that the cycles start and end at.
    pub vertex: Vertex,
    /// The vertices that they avoid, in vertex order.
    pub without: Vec<Vertex>,
    /// The level of the signature at which they are structured.
    pub level: usize,
}

impl Dressing {
    /// Dresses a core, in linear time. Fails if the walk is not irreducible: [`reduce`](super::reduce) it first.
    pub fn new(core: &[Vertex], signature: &Signature) -> Result<Self> {
        let tree = SyntaxTree::new(core.to_vec())?;
        let reduction = tree.reduce(signature);
        if reduction.core().len() != core.len() {
            return Err(Error::Invalid(format!("the walk is not {signature}-irreducible; reduce it first")));
        }
        let mut levels = vec![0; core.len()];
        let mut below: Vec<u32> = std::iter::once(NOTHING).chain(0..core.len() as u32 - 1).collect();
        let mut cycles = tree.cycles().peekable();
        // The cycles around the position: start, end, and the level at the front of their hedges.
        let mut open: Vec<(usize, usize, u32)> = Vec::new();
        for position in 0..core.len() {
            match open.last() {
                // A cycle of the core is a left sibling that is not structured, so the level is 0.
                Some(&(start, end, _)) if end == position => {
                    below[position] = below[start];
                    open.pop();
                }
                Some(&(.., level)) => levels[position] = level,
                None => {}
            }
            if let Some(cycle) = cycles.next_if(|cycle| cycle.start() == position) {
                let level = reduction.local_depth(cycle);
                let inner = if signature.admits(level, cycle.length()) { level + 1 } else { 0 };
                open.push((position, cycle.end(), inner as u32));
            }
        }
        Ok(Self { core: core.to_vec(), signature: signature.clone(), levels, below })
    }

    /// The core.
    pub fn core(&self) -> &[Vertex] {
        &self.core
    }

    /// The signature under which it is irreducible.
    pub fn signature(&self) -> &Signature {
        &self.signature
    }

    /// The dressed vertices, one for each position. Each costs a sort of the vertices it avoids.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = DressedVertex> {
        (0..self.core.len()).map(|position| self.at(position))
    }

    pub(crate) fn at(&self, position: usize) -> DressedVertex {
        let mut without: Vec<Vertex> = self.avoided(position).collect();
        without.sort_unstable();
        DressedVertex { vertex: self.core[position], without, level: self.level(position) }
    }

    pub(crate) fn level(&self, position: usize) -> usize {
        self.levels[position] as usize
    }

    /// The vertices that cycles at a position avoid, the latest first.
    pub(crate) fn avoided(&self, position: usize) -> impl Iterator<Item = Vertex> {
        let under =
            |&position: &usize| Some(self.below[position] as usize).filter(|&p| p != NOTHING as usize);
        std::iter::successors(under(&position), under).map(|position| self.core[position])
    }

    /// Calls `visit` at each position with a test for the vertices that are usable there.
    /// Linear in the core: the stack is kept up, never rebuilt.
    pub(crate) fn try_map<T>(
        &self,
        mut visit: impl FnMut(Vertex, usize, &dyn Fn(Vertex) -> bool) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut on_stack = vec![false; self.core.iter().max().map_or(0, |&last| last as usize + 1)];
        let mut stack = Vec::new();
        let mut results = Vec::with_capacity(self.core.len());
        for (position, &vertex) in self.core.iter().enumerate() {
            while on_stack[vertex as usize]
                && let Some(top) = stack.pop()
            {
                on_stack[top as usize] = false;
            }
            on_stack[vertex as usize] = true;
            stack.push(vertex);
            let usable = |other: Vertex| on_stack.get(other as usize) != Some(&true);
            results.push(visit(vertex, self.level(position), &usable)?);
        }
        Ok(results)
    }
}
