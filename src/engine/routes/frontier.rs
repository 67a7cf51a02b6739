//! Best-first search over the beginnings of cores.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::size::Size;
use crate::engine::{Job, Result, Vertex};

/// The work of putting one beginning through the queue, in products of floats.
const QUEUE_WORK: usize = 100;
const NO_PARENT: u32 = u32::MAX;

/// A beginning of a core.
pub(super) struct Prefix<'a> {
    pub vertices: &'a [Vertex],
    /// How often it visits each vertex.
    pub visits: &'a [u32],
}

impl Prefix<'_> {
    pub fn last(&self) -> Vertex {
        self.vertices[self.vertices.len() - 1]
    }
}

/// One way to go on from a prefix.
pub(super) struct Step<S> {
    /// The next vertex, and what its guide wants to be told there. `None` ends the core.
    pub next: Option<(Vertex, S)>,
    /// A bound on the prefix's last dressed vertex, times the arc.
    pub factor: Size,
    /// A bound on all that any one core adds to that.
    pub onward: Size,
    /// A bound on any whole core that takes this step.
    pub most: Size,
}

impl<S> Step<S> {
    pub fn new(next: Option<(Vertex, S)>, factor: Size, onward: Size) -> Self {
        Self { next, factor, onward, most: Size::UNBOUNDED }
    }
}

/// Knows how cores can go on, and what they can weigh.
pub(super) trait Guide {
    type State: Copy;
    /// Whether no two steps from a prefix go to the same vertex.
    const STEPS_DIFFER: bool = false;

    /// Adds every way on from a prefix to `steps`. Gives a bound on what any one core adds to the prefix.
    fn steps(
        &mut self,
        prefix: &Prefix<'_>,
        state: Self::State,
        steps: &mut Vec<Step<Self::State>>,
        job: &Job,
    ) -> Result<Size>;
}

/// A prefix, or a whole core, in the queue.
#[derive(Clone, Copy)]
struct Waiting<S> {
    bound: Size,
    /// The weight before `next`.
    reached: Size,
    parent: u32,
    length: u32,
    /// If this stands for a prefix's lighter steps, the place of the list of those that are queued already.
    queued: Option<u32>,
    next: Option<(Vertex, S)>,
}

impl<S> Ord for Waiting<S> {
    /// Among equal bounds the longest goes first, or a grid's ties would all be begun before any ended.
    fn cmp(&self, other: &Self) -> Ordering {
        (self.bound, self.length).cmp(&(other.bound, other.length))
    }
}

impl<S> PartialOrd for Waiting<S> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<S> PartialEq for Waiting<S> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<S> Eq for Waiting<S> {}

/// Which cores to take from a [`Frontier`].
pub(super) struct Wanted<'a> {
    pub count: usize,
    /// Those that weigh no more than this are of no interest, now or later.
    pub floor: Size,
    pub except: &'a FxHashSet<Vec<Vertex>>,
    /// No new step is begun after this much work.
    pub work: u64,
}

pub(super) struct Frontier<G: Guide> {
    guide: G,
    queue: BinaryHeap<Waiting<G::State>>,
    /// The greatest bound that was too low to be queued.
    dropped: Size,
    /// The parent and last vertex of each prefix that was gone on from.
    tree: Vec<(u32, Vertex)>,
    /// The current prefix: its nodes in the tree, its vertices, and its visits to each vertex.
    trail: Vec<u32>,
    vertices: Vec<Vertex>,
    visits: Vec<u32>,
    /// For each prefix whose lighter steps were put off, the vertices that its heavier ones go to.
    queued: Vec<Vec<Vertex>>,
}

impl<G: Guide> Frontier<G> {
    /// Cores are walks of so many `parts`, and begin with one of the `first` steps.
    pub fn new(guide: G, parts: usize, first: &[Step<G::State>]) -> Self {
        let start = |step: &Step<_>| Waiting {
            bound: step.most.min(step.factor * step.onward),
            reached: step.factor,
            parent: NO_PARENT,
            length: 0,
            queued: None,
            next: step.next,
        };
        let queue = first.iter().map(start).collect();
        Self {
            guide,
            queue,
            dropped: Size::NOTHING,
            tree: Vec::new(),
            trail: Vec::new(),
            vertices: Vec::new(),
            visits: vec![0; parts],
            queued: Vec::new(),
        }
    }

    /// A bound on every core that has not been taken or passed over as an exception.
    pub fn bound(&self) -> Size {
        self.queue.peek().map_or(Size::NOTHING, |top| top.bound).max(self.dropped)
    }

    pub fn has_more_above(&self, floor: Size) -> bool {
        self.queue.peek().is_some_and(|top| top.bound > floor)
    }

    /// Adds the cores with the greatest bounds to `cores`. After an error, both are still sound.
    pub fn take(&mut self, wanted: &Wanted<'_>, cores: &mut Vec<Vec<Vertex>>, job: &Job) -> Result<()> {
        let end = job.work_done().saturating_add(wanted.work);
        let mut steps = Vec::new();
        while let Some(&top) = self.queue.peek()
            && top.bound > wanted.floor
            && cores.len() < wanted.count
            && job.work_done() < end
        {
            job.check_memory(self.queue.capacity() * size_of::<Waiting<G::State>>())?;
            let moves = self.move_to(top.parent, top.length as usize);
            job.advance(moves + QUEUE_WORK * (1 + steps.len()))?;
            steps.clear();
            let Some((vertex, state)) = top.next else {
                self.queue.pop();
                if !wanted.except.contains(&self.vertices) {
                    cores.push(self.vertices.clone());
                }
                continue;
            };
            let node = self.tree.len() as u32;
            self.tree.push((top.parent, vertex));
            self.move_to(node, top.length as usize + 1);
            let prefix = Prefix { vertices: &self.vertices, visits: &self.visits };
            let most = top.bound.min(top.reached * self.guide.steps(&prefix, state, &mut steps, job)?);
            self.queue.pop();
            let known =
                top.queued.map(|place| std::mem::take(&mut self.queued[place as usize])).unwrap_or_default();
            let mut children = Vec::with_capacity(steps.len());
            for step in steps.iter().filter(|step| step.next.is_none_or(|next| !known.contains(&next.0))) {
                let reached = top.reached * step.factor;
                let bound = most.min(step.most).min(reached * step.onward);
                if bound <= wanted.floor {
                    self.dropped = self.dropped.max(bound);
                } else if step.next.is_some() || top.queued.is_none() {
                    children.push(Waiting {
                        bound,
                        reached,
                        parent: node,
                        length: top.length + 1,
                        queued: None,
                        next: step.next,
                    });
                }
            }
            if G::STEPS_DIFFER && top.queued.is_none() {
                self.put_off_the_lighter(&mut children, top);
            }
            self.queue.extend(children);
        }
        Ok(())
    }

    /// On a dense graph nearly all steps from a prefix are never taken, and would fill the memory. So one entry
    /// stands for all but the heaviest, and the prefix is gone on from again if that entry's turn comes.
    fn put_off_the_lighter(&mut self, children: &mut Vec<Waiting<G::State>>, prefix: Waiting<G::State>) {
        const HEAVIEST: usize = 32;
        if children.len() < 8 * HEAVIEST {
            return;
        }
        // The step that ends the core is always queued.
        let order = |child: &Waiting<G::State>| Reverse((child.next.is_none(), child.bound));
        let bound = children.select_nth_unstable_by_key(HEAVIEST, order).1.bound;
        children.truncate(HEAVIEST);
        self.queued.push(children.iter().filter_map(|child| Some(child.next?.0)).collect());
        children.push(Waiting { bound, queued: Some(self.queued.len() as u32 - 1), ..prefix });
    }

    /// Makes a node, which has `length` vertices, the current prefix. Gives the vertices that changed.
    fn move_to(&mut self, mut node: u32, length: usize) -> usize {
        let mut branch = Vec::new();
        while node != NO_PARENT && self.trail.get(length - 1 - branch.len()) != Some(&node) {
            branch.push(node);
            node = self.tree[node as usize].0;
        }
        let shared = length - branch.len();
        self.trail.truncate(shared);
        for vertex in self.vertices.drain(shared..) {
            self.visits[vertex as usize] -= 1;
        }
        for &node in branch.iter().rev() {
            let vertex = self.tree[node as usize].1;
            self.trail.push(node);
            self.vertices.push(vertex);
            self.visits[vertex as usize] += 1;
        }
        branch.len()
    }
}
