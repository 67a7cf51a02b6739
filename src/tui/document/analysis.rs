//! A walk with all that the panes look up about it, so that a frame costs only what it shows.

use std::sync::Arc;

use crate::engine::{Dressing, Job, Node, Reduction, Signature, SyntaxTree, Vertex};
use crate::formats::Result;
use crate::tui::id::Id;

pub(in crate::tui) struct Walk {
    pub id: Id,
    pub tree: Arc<SyntaxTree>,
    /// For each position, the node whose own step enters it.
    owners: Vec<u32>,
    /// For each position, that of the vertex under it on the loop-erasure stack.
    below: Vec<Option<u32>>,
}

impl Walk {
    pub fn new(walk: Vec<Vertex>, job: &Job) -> Result<Self> {
        let tree = SyntaxTree::new(walk)?;
        job.check()?;
        let (mut owners, mut below) = (vec![0], vec![None]);
        let (mut owner, mut cycles) = (tree.root(), tree.cycles().peekable());
        for position in 1..tree.walk().len() {
            owner = cycles.next_if(|cycle| cycle.start() == position - 1).unwrap_or(owner);
            owners.push(owner.index() as u32);
            match owner.parent().filter(|_| owner.end() == position) {
                Some(parent) => {
                    below.push(below[owner.start()]);
                    owner = parent;
                }
                None => below.push(Some(position as u32 - 1)),
            }
        }
        drop(cycles);
        Ok(Self { id: Id::fresh(), tree: tree.into(), owners, below })
    }

    pub fn owner(&self, position: usize) -> Node<'_> {
        self.tree.node(self.owners[position] as usize)
    }

    /// The loop-erased walk up to a position, from its end back.
    pub fn stack(&self, position: usize) -> impl Iterator<Item = Vertex> {
        std::iter::successors(Some(position as u32), |&at| self.below[at as usize])
            .map(|at| self.tree.walk()[at as usize])
    }

    pub fn steps(&self) -> usize {
        self.owners.len() - 1
    }
}

pub(in crate::tui) struct Analysis {
    pub id: Id,
    pub walk: Arc<Walk>,
    pub reduction: Arc<Reduction>,
    pub dressing: Dressing,
    pub core_tree: SyntaxTree,
    /// The core, for the questions that are asked of it.
    pub shared_core: Arc<[Vertex]>,
    /// For each position of the walk, the position of the core that it is at or hangs off.
    in_core: Vec<u32>,
}

impl Analysis {
    pub fn new(walk: Arc<Walk>, signature: Signature, job: &Job) -> Result<Self> {
        let reduction = walk.tree.reduce(&signature);
        job.check()?;
        let advance = |at: &mut u32, position: usize| {
            *at += u32::from(position > 0 && !reduction.is_resummable(walk.owner(position)));
            Some(*at)
        };
        let in_core = (0..=walk.steps()).scan(0, advance).collect();
        job.check()?;
        let core = reduction.core();
        let core_tree = SyntaxTree::new(core.to_vec())?;
        job.check()?;
        // This links the nodes, which is linear, here and not in the first frame.
        core_tree.root().depth();
        job.check()?;
        Ok(Self {
            id: Id::fresh(),
            dressing: Dressing::new(core, &signature)?,
            core_tree,
            shared_core: core.into(),
            in_core,
            reduction: reduction.into(),
            walk,
        })
    }

    pub fn tree(&self) -> &SyntaxTree {
        &self.walk.tree
    }

    pub fn last_vertex(&self) -> Vertex {
        self.tree().walk()[self.walk.steps()]
    }

    pub fn core(&self) -> &[Vertex] {
        self.reduction.core()
    }

    pub fn signature(&self) -> &Signature {
        self.dressing.signature()
    }

    pub fn core_position(&self, position: usize) -> usize {
        self.in_core[position] as usize
    }

    /// Where the walk arrives at a position of the core.
    pub fn walk_position(&self, core_position: usize) -> usize {
        self.in_core.partition_point(|&at| (at as usize) < core_position).min(self.walk.steps())
    }
}
