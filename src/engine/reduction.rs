//! Local depth, resummability, and the reduction of walks and cycles.

use super::{Error, Node, Result, Signature, SyntaxTree, Vertex};

/// What a signature makes of one [`SyntaxTree`]. Its methods take nodes of that tree only.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Reduction {
    core: Vec<Vertex>,
    local_depths: Vec<u32>,
    resummable: Vec<bool>,
}

/// A node whose subtree the pass is still inside.
#[derive(Clone, Copy)]
struct Open {
    index: u32,
    end: u32,
    /// The local depth of a child while its left siblings in the hedge are all structured.
    inner_level: u32,
    /// A child that starts here has a left sibling in its hedge that is not structured.
    spoiled_at: u32,
}

impl SyntaxTree {
    /// Gives each node its local depth, and deletes the resummable cycles. Linear in the walk.
    pub fn reduce(&self, signature: &Signature) -> Reduction {
        self.reduce_from(signature, 0)
    }

    fn reduce_from(&self, signature: &Signature, level: u32) -> Reduction {
        let spans = &self.spans;
        let mut local_depths = vec![0; spans.len()];
        let mut resummable = vec![false; spans.len()];
        let mut parent = Open { index: 0, end: u32::MAX, inner_level: level, spoiled_at: u32::MAX };
        let mut ancestors = Vec::new();
        let close_until =
            |position: u32, parent: &mut Open, ancestors: &mut Vec<Open>, resummable: &mut [bool]| {
                while parent.end <= position
                    && let Some(above) = ancestors.pop()
                {
                    let child = std::mem::replace(parent, above);
                    if !resummable[child.index as usize] {
                        parent.spoiled_at = child.end;
                        resummable[parent.index as usize] = false;
                    }
                }
            };
        for (index, span) in spans.iter().enumerate().skip(1) {
            close_until(span.start, &mut parent, &mut ancestors, &mut resummable);
            let spoiled = parent.spoiled_at == span.start;
            let level = if spoiled { 0 } else { parent.inner_level };
            if spoiled {
                parent.spoiled_at = span.end;
            }
            let admitted = signature.admits(level as usize, span.length as usize);
            local_depths[index] = level;
            // It stays resummable until one of its children turns out not to be.
            resummable[index] = admitted;
            ancestors.push(parent);
            let inner_level = if admitted { level + 1 } else { 0 };
            parent = Open { index: index as u32, end: span.end, inner_level, spoiled_at: u32::MAX };
        }
        close_until(u32::MAX, &mut parent, &mut ancestors, &mut resummable);

        Reduction { core: self.without(&resummable), local_depths, resummable }
    }

    /// The walk without some subtrees.
    fn without(&self, goes: &[bool]) -> Vec<Vertex> {
        // Fates are too random to branch on, and a copy of one fixed size is far quicker than one that fits.
        // So a run of 3 vertices is copied as 16, and the next run overwrites the 13 too many.
        const RUN: usize = 16;
        let mut core = vec![0; self.walk().len() + RUN];
        let mut kept = 0;
        let mut read = 0;
        debug_assert_eq!(goes.len(), self.spans.len());
        for (span, &goes) in self.spans.iter().zip(goes) {
            let rest = &self.walk()[read..];
            // A node inside one that has gone starts before `read`, and keeps nothing.
            let count = (span.start as usize).saturating_sub(read);
            match rest.first_chunk::<RUN>().filter(|_| count <= RUN) {
                Some(run) => core[kept..kept + RUN].copy_from_slice(run),
                None => core[kept..kept + count].copy_from_slice(&rest[..count]),
            }
            kept += count;
            read = read.max(std::hint::select_unpredictable(goes, span.end, span.start) as usize);
        }
        core.truncate(kept);
        core.extend_from_slice(&self.walk()[read..]);
        core.shrink_to_fit();
        core
    }
}

impl Reduction {
    /// The irreducible core: the walk without its resummable cycles.
    pub fn core(&self) -> &[Vertex] {
        &self.core
    }

    /// The level of the signature that the node is held against; 0 for the root.
    pub fn local_depth(&self, node: Node<'_>) -> usize {
        self.local_depths[node.index()] as usize
    }

    /// Whether the node's cycle is structured at its local depth. The root never is.
    pub fn is_resummable(&self, node: Node<'_>) -> bool {
        self.resummable[node.index()]
    }
}

/// The walk reduction operator: the walk's irreducible core. Linear; fails as [`SyntaxTree::new`] does.
///
/// ```
/// let core = walkscope::reduce(&[1, 2, 2, 3, 1], &"[2,0]".parse()?)?;
/// assert_eq!(core, [1, 2, 3, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn reduce(walk: &[Vertex], signature: &Signature) -> Result<Vec<Vertex>> {
    Ok(SyntaxTree::new(walk.to_vec())?.reduce(signature).core)
}

/// The cycle reduction operator at a level. Linear. Fails unless `cycle` is a single vertex, or
/// returns to its head at its end and nowhere else.
pub fn reduce_cycle(cycle: &[Vertex], signature: &Signature, level: usize) -> Result<Vec<Vertex>> {
    let tree = SyntaxTree::new(cycle.to_vec())?;
    if cycle.len() > 1
        && tree.cycles().next().is_none_or(|first| (first.start(), first.end()) != (0, cycle.len() - 1))
    {
        return Err(Error::Invalid("a cycle returns to its head at its end and nowhere else".into()));
    }
    // All levels past the last are alike.
    Ok(tree.reduce_from(signature, level.min(signature.entries().len()) as u32).core)
}

/// Whether a cycle is structured at a level, so that [`reduce_cycle`] leaves only its head.
pub fn is_structured(cycle: &[Vertex], signature: &Signature, level: usize) -> Result<bool> {
    Ok(reduce_cycle(cycle, signature, level)?.len() == 1 && cycle.len() > 1)
}

/// Whether two walks have the same core. Linear in both.
pub fn share_cell(a: &[Vertex], b: &[Vertex], signature: &Signature) -> Result<bool> {
    Ok(reduce(a, signature)? == reduce(b, signature)?)
}
