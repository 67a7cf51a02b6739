//! The canonical syntax tree of a walk, as flat arrays.

use std::iter::successors;
use std::sync::OnceLock;

use super::factors::{Span, Spans};
use super::limits::check_steps;
use super::{Result, Vertex};

/// A walk's prime factorisation: a simple path at the root, with simple cycles nested in it.
///
/// The tree is flat, so nothing recurses on its depth.
///
/// ```
/// let tree = walkscope::SyntaxTree::new(vec![1, 2, 3, 2, 1, 4])?;
/// assert_eq!(tree.root().base().collect::<Vec<_>>(), [1, 4]);
/// let cycles: Vec<Vec<_>> = tree.cycles().map(|cycle| cycle.base().collect()).collect();
/// assert_eq!(cycles, [[1, 2, 1], [2, 3, 2]]);
/// # Ok::<(), walkscope::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SyntaxTree {
    walk: Vec<Vertex>,
    pub(super) spans: Spans,
    /// Reduction needs none of these, so they wait until someone moves through the tree.
    links: OnceLock<Vec<Links>>,
}

/// A walk has one tree, so trees are equal when their walks are.
impl PartialEq for SyntaxTree {
    fn eq(&self, other: &Self) -> bool {
        self.walk == other.walk
    }
}

impl Eq for SyntaxTree {}

impl std::hash::Hash for SyntaxTree {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.walk.hash(state);
    }
}

#[derive(Clone, Copy, Debug, Default)]
struct Links {
    parent: u32,
    depth: u32,
    /// The first node past this one's subtree.
    after: u32,
    /// The sibling before this one, or 0.
    previous: u32,
    first_in_hedge: u32,
    last_in_hedge: u32,
    place_in_hedge: u32,
    /// Or 0.
    last_child: u32,
}

/// A node of a [`SyntaxTree`]: the base path or one simple cycle. Its methods take constant time,
/// once the first that needs them has linked the nodes in one linear pass.
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    tree: &'a SyntaxTree,
    index: usize,
}

impl SyntaxTree {
    /// Factorises a walk in linear time. Fails if it is empty or past the limits.
    pub fn new(walk: Vec<Vertex>) -> Result<Self> {
        check_steps(&walk)?;
        Ok(Self { spans: Spans::of(&walk)?, walk, links: OnceLock::new() })
    }

    /// The walk that was factorised.
    pub fn walk(&self) -> &[Vertex] {
        &self.walk
    }

    /// The node of the base path.
    pub fn root(&self) -> Node<'_> {
        self.node(0)
    }

    /// The nodes below the root, in pre-order, which is the order in which they start.
    pub fn cycles(&self) -> impl ExactSizeIterator<Item = Node<'_>> {
        (1..self.spans.len()).map(|index| self.node(index))
    }

    pub(crate) fn node_count(&self) -> usize {
        self.spans.len()
    }

    pub(crate) fn node(&self, index: usize) -> Node<'_> {
        Node { tree: self, index }
    }

    fn link(&self) -> Vec<Links> {
        let spans = &self.spans;
        let count = spans.len() as u32;
        let mut links = vec![Links { after: count, ..Links::default() }; spans.len()];
        for index in 1..spans.len() {
            let mut parent = index - 1;
            let mut previous = 0;
            while parent != 0 && spans.at(parent).end <= spans.at(index).start {
                links[parent].after = index as u32;
                previous = parent as u32;
                parent = links[parent].parent as usize;
            }
            let depth = links[parent].depth + 1;
            let goes_on = previous != 0 && spans.at(previous as usize).end == spans.at(index).start;
            let left = links[previous as usize];
            let (first_in_hedge, place_in_hedge) =
                if goes_on { (left.first_in_hedge, left.place_in_hedge + 1) } else { (index as u32, 0) };
            links[index] = Links {
                parent: parent as u32,
                depth,
                previous,
                first_in_hedge,
                place_in_hedge,
                ..links[index]
            };
            links[parent].last_child = index as u32;
        }
        for index in (1..spans.len()).rev() {
            let next = links[index].after as usize;
            let goes_on = spans.get(next).is_some_and(|next| next.start == spans.at(index).end);
            links[index].last_in_hedge = if goes_on { links[next].last_in_hedge } else { index as u32 };
        }
        links
    }
}

impl<'a> Node<'a> {
    fn span(self) -> Span {
        self.tree.spans.at(self.index)
    }

    fn links(self) -> Links {
        self.tree.links.get_or_init(|| self.tree.link())[self.index]
    }

    /// The node's place in pre-order; the root's is 0.
    pub fn index(self) -> usize {
        self.index
    }

    /// The first position of the walk that the subtree covers.
    pub fn start(self) -> usize {
        self.span().start as usize
    }

    /// The last position of the walk that the subtree covers.
    pub fn end(self) -> usize {
        self.span().end as usize
    }

    /// The number of steps in the node's own simple cycle or path.
    pub fn length(self) -> usize {
        self.span().length as usize
    }

    /// The distance from the root; its children have depth 1.
    pub fn depth(self) -> usize {
        self.links().depth as usize
    }

    /// The node that this one is nested in; the root has none.
    pub fn parent(self) -> Option<Self> {
        (self.index != 0).then(|| self.tree.node(self.links().parent as usize))
    }

    /// The cycles nested in this node, in walk order. Two neighbours are in one hedge exactly
    /// when the first ends where the second starts.
    pub fn children(self) -> impl Iterator<Item = Self> {
        successors(self.has_children().then(|| self.tree.node(self.index + 1)), |child| child.next_sibling())
    }

    /// The vertices of the node's own simple cycle or path, each in constant time.
    pub fn base(self) -> impl Iterator<Item = Vertex> + Clone + 'a {
        let mut position = self.start();
        let mut child = self.index + 1;
        (0..=self.length()).map(move |step| {
            let vertex = self.tree.walk[position];
            let hedge = self.tree.spans.get(child).is_some_and(|span| span.start as usize == position);
            if hedge && step < self.length() {
                let last = self.tree.node(child).last_in_hedge();
                position = last.end();
                child = last.after();
            }
            position += 1;
            vertex
        })
    }

    pub(crate) fn has_children(self) -> bool {
        self.end() - self.start() > self.length()
    }

    /// The index of the first node past the subtree.
    pub(crate) fn after(self) -> usize {
        self.links().after as usize
    }

    pub(crate) fn next_sibling(self) -> Option<Self> {
        (self.after() < self.parent()?.after()).then(|| self.tree.node(self.after()))
    }

    pub(crate) fn previous_sibling(self) -> Option<Self> {
        let previous = self.links().previous as usize;
        (previous != 0).then(|| self.tree.node(previous))
    }

    pub(crate) fn starts_hedge(self) -> bool {
        self.first_in_hedge().index == self.index
    }

    /// From 0.
    pub(crate) fn place_in_hedge(self) -> usize {
        self.links().place_in_hedge as usize
    }

    pub(crate) fn first_in_hedge(self) -> Self {
        self.tree.node(self.links().first_in_hedge as usize)
    }

    pub(crate) fn last_child(self) -> Option<Self> {
        self.has_children().then(|| self.tree.node(self.links().last_child as usize))
    }

    pub(crate) fn ends_hedge(self) -> bool {
        self.last_in_hedge().index == self.index
    }

    pub(crate) fn last_in_hedge(self) -> Self {
        self.tree.node(self.links().last_in_hedge as usize)
    }
}
