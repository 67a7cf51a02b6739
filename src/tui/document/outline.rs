//! The selection and the folds of the syntax tree. Moving costs only the rows that it passes.

use std::iter::successors;

use rustc_hash::FxHashSet;

use super::analysis::Analysis;
use crate::engine::Node;
use crate::tui::action::{Folding, Motion};

#[derive(Default)]
pub(in crate::tui) struct Outline {
    pub selected: usize,
    /// A position of the walk that the selected node's own step enters.
    pub position: usize,
    /// How many rows show above the selection, if there is room.
    pub row: usize,
    folding: Folding,
    /// The nodes that are folded otherwise than `folding` says.
    exceptions: FxHashSet<usize>,
}

impl Outline {
    pub fn for_another_walk(&self) -> Self {
        Self { row: self.row, folding: self.folding, ..Self::default() }
    }

    pub fn is_folded(&self, node: Node<'_>, analysis: &Analysis) -> bool {
        let by_rule = match self.folding {
            Folding::None => false,
            Folding::All => node.index() != 0,
            Folding::Resummable => analysis.reduction.is_resummable(node),
        };
        node.has_children() && by_rule != self.exceptions.contains(&node.index())
    }

    pub fn toggle(&mut self, index: usize) {
        if !self.exceptions.remove(&index) {
            self.exceptions.insert(index);
        }
    }

    /// Folds by a rule, and moves the selection out of what is now hidden.
    pub fn fold_all(&mut self, folding: Folding, analysis: &Analysis) {
        (self.folding, self.exceptions) = (folding, FxHashSet::default());
        let above = successors(analysis.tree().node(self.selected).parent(), |node| node.parent());
        if let Some(outermost) = above.filter(|&node| self.is_folded(node, analysis)).last() {
            self.select(outermost);
        }
    }

    pub fn unfold_to_selection(&mut self, analysis: &Analysis) {
        let node = analysis.tree().node(self.selected);
        if self.folding == Folding::None {
            return self.exceptions.retain(|&index| {
                index >= node.index() || analysis.tree().node(index).after() <= node.index()
            });
        }
        for above in successors(node.parent(), |node| node.parent()) {
            if self.is_folded(above, analysis) {
                self.toggle(above.index());
            }
        }
    }

    pub fn select(&mut self, node: Node<'_>) {
        (self.selected, self.position) = (node.index(), if node.index() == 0 { 0 } else { node.start() + 1 });
    }

    /// Selects a position of the walk, and the node that it belongs to.
    pub fn go_to(&mut self, position: usize, analysis: &Analysis) {
        self.position = position.min(analysis.walk.steps());
        let owner = analysis.walk.owner(self.position).index();
        self.row = self.row.saturating_add(owner).saturating_sub(self.selected);
        self.selected = owner;
        self.unfold_to_selection(analysis);
    }

    pub fn next<'a>(&self, node: Node<'a>, analysis: &'a Analysis) -> Option<Node<'a>> {
        let index = if self.is_folded(node, analysis) { node.after() } else { node.index() + 1 };
        (index < analysis.tree().node_count()).then(|| analysis.tree().node(index))
    }

    pub fn previous<'a>(&self, node: Node<'a>, analysis: &'a Analysis) -> Option<Node<'a>> {
        node.previous_sibling().map(|sibling| self.last_shown(sibling, analysis)).or(node.parent())
    }

    /// The last row of a node's subtree.
    fn last_shown<'a>(&self, node: Node<'a>, analysis: &'a Analysis) -> Node<'a> {
        let (tree, last) = (analysis.tree(), node.after() - 1);
        if self.folding == Folding::None {
            let hides_last =
                |&&index: &&usize| (node.index()..last).contains(&index) && tree.node(index).after() > last;
            return tree.node(self.exceptions.iter().filter(hides_last).min().copied().unwrap_or(last));
        }
        successors(Some(node), |&node| node.last_child().filter(|_| !self.is_folded(node, analysis)))
            .last()
            .unwrap_or(node)
    }

    pub fn step(&mut self, motion: Motion, page: usize, analysis: &Analysis) {
        let (root, node) = (analysis.tree().root(), analysis.tree().node(self.selected));
        let down = || successors(Some(node), |&node| self.next(node, analysis));
        let up = || successors(Some(node), |&node| self.previous(node, analysis));
        let target = match motion {
            Motion::Left if node.has_children() && !self.is_folded(node, analysis) => {
                return self.toggle(node.index());
            }
            Motion::Right if self.is_folded(node, analysis) => return self.toggle(node.index()),
            Motion::Left => node.parent(),
            Motion::Right => node.children().next(),
            Motion::Down => down().nth(1),
            Motion::Up => up().nth(1),
            Motion::PageDown => down().take(page + 1).last(),
            Motion::PageUp => up().take(page + 1).last(),
            Motion::First => Some(root),
            Motion::Last => Some(self.last_shown(root, analysis)),
            Motion::NextSibling => node.next_sibling(),
            Motion::PreviousSibling => node.previous_sibling(),
        };
        let Some(target) = target else { return };
        let is_target = |node: Node<'_>| node.index() == target.index();
        let row = self.window(page, usize::MAX, analysis).iter().position(|&shown| is_target(shown));
        self.row = row.unwrap_or(if target.index() < node.index() { 0 } else { page - 1 });
        self.select(target);
    }

    /// The nodes on a page that holds the selection, of those that start before the position `until`.
    pub fn window<'a>(&self, page: usize, until: usize, analysis: &'a Analysis) -> Vec<Node<'a>> {
        let node = analysis.tree().node(self.selected);
        let after = successors(self.next(node, analysis), |&node| self.next(node, analysis));
        let after: Vec<Node<'a>> =
            after.take_while(|node| node.start() < until).take(page.saturating_sub(1)).collect();
        let above = self.row.saturating_add(1).max(page - after.len()).min(page);
        let mut rows: Vec<Node<'a>> =
            successors(Some(node), |&node| self.previous(node, analysis)).take(above).collect();
        rows.reverse();
        rows.extend(after);
        rows.truncate(page);
        rows
    }
}
