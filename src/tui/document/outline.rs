//! The selection in the walk, the folds of its tree, and its replay. Moving costs only the rows that it passes.

use std::cell::Cell;
use std::iter::successors;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::analysis::Analysis;
use crate::engine::{Node, Vertex};
use crate::tui::action::Motion;

/// Which nodes of the tree are folded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Folding {
    None,
    All,
    Resummable,
}

/// In a replay, only the walk up to the selected position has happened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Replay {
    Off,
    Paused,
    Playing,
}

pub(in crate::tui) struct Outline {
    analysis: Arc<Analysis>,
    selected: usize,
    /// A position of the walk that the selected node's own step enters.
    position: usize,
    /// How many rows show above the selection, if there is room.
    pub row: usize,
    /// How many rows showed when the tree was last drawn.
    page: Cell<usize>,
    folding: Folding,
    /// The nodes that are folded otherwise than `folding` says.
    exceptions: FxHashSet<usize>,
    pub replay: Replay,
    /// A vertex that was searched for or clicked, which is in focus in place of the walk's.
    pub sought: Option<Vertex>,
    /// While the tour asks for it, the local depth of this node and the later ones is kept back.
    pub veiled_from: Option<usize>,
}

impl Outline {
    pub fn new(analysis: Arc<Analysis>) -> Self {
        Self {
            analysis,
            selected: 0,
            position: 0,
            row: 0,
            page: Cell::new(1),
            folding: Folding::None,
            exceptions: FxHashSet::default(),
            replay: Replay::Off,
            sought: None,
            veiled_from: None,
        }
    }

    /// Keeps up with the document. In another walk, the selection goes to the position `landing`.
    pub fn follow(&mut self, analysis: &Arc<Analysis>, landing: usize) {
        if analysis.walk.id != self.analysis.walk.id {
            let (row, page, folding) = (self.row, self.page.clone(), self.folding);
            *self = Self { row, page, folding, ..Self::new(analysis.clone()) };
            self.go_to(landing);
        } else if analysis.id != self.analysis.id {
            self.analysis = analysis.clone();
            self.unfold_to_selection();
        }
    }

    pub fn node(&self) -> Node<'_> {
        self.analysis.tree().node(self.selected)
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn is_veiled(&self, node: Node<'_>) -> bool {
        self.veiled_from.is_some_and(|first| node.index() >= first)
    }

    pub fn is_replaying(&self) -> bool {
        self.replay != Replay::Off
    }

    pub fn vertex_in_focus(&self) -> Vertex {
        self.sought.unwrap_or(self.analysis.tree().walk()[self.position])
    }

    pub fn is_at_the_end(&self) -> bool {
        self.position == self.analysis.walk.steps()
    }

    /// The next step of a replay that is playing.
    pub fn play_on(&mut self) {
        if self.replay == Replay::Playing {
            self.go_to(self.position + 1);
            if self.is_at_the_end() {
                self.replay = Replay::Paused;
            }
        }
    }

    pub fn is_folded(&self, node: Node<'_>) -> bool {
        let by_rule = match self.folding {
            Folding::None => false,
            Folding::All => node.index() != 0,
            Folding::Resummable => self.analysis.reduction.is_resummable(node),
        };
        node.has_children() && by_rule != self.exceptions.contains(&node.index())
    }

    pub fn toggle_selected(&mut self) {
        self.toggle(self.selected);
    }

    fn toggle(&mut self, index: usize) {
        if !self.exceptions.remove(&index) {
            self.exceptions.insert(index);
        }
    }

    /// The folded nodes above the selection, the innermost first.
    fn hiding(&self) -> impl Iterator<Item = usize> {
        let above = successors(self.node().parent(), |node| node.parent());
        above.filter(|&node| self.is_folded(node)).map(|node| node.index())
    }

    /// Folds by a rule, and moves the selection out of what is now hidden.
    pub fn fold_all(&mut self, folding: Folding) {
        self.folding = folding;
        self.exceptions.clear();
        if let Some(outermost) = self.hiding().last() {
            self.select(outermost);
        }
    }

    fn unfold_to_selection(&mut self) {
        if self.folding == Folding::None {
            // The folds are fewer than the ancestors, of which there may be millions.
            let (tree, selected) = (self.analysis.tree(), self.selected);
            self.exceptions.retain(|&index| index >= selected || tree.node(index).after() <= selected);
            return;
        }
        for index in self.hiding().collect::<Vec<_>>() {
            self.toggle(index);
        }
    }

    fn select(&mut self, index: usize) {
        self.selected = index;
        self.position = if index == 0 { 0 } else { self.node().start() + 1 };
        self.sought = None;
    }

    /// Selects a node, by its index, and unfolds what hides it.
    pub fn reveal(&mut self, index: usize) {
        self.select(index);
        self.unfold_to_selection();
    }

    /// Selects a position of the walk, and the node that it belongs to.
    pub fn go_to(&mut self, position: usize) {
        let position = position.min(self.analysis.walk.steps());
        let owner = self.analysis.walk.owner(position).index();
        self.row = self.row.saturating_add(owner).saturating_sub(self.selected);
        self.reveal(owner);
        self.position = position;
    }

    fn next<'a>(&'a self, node: Node<'a>) -> Option<Node<'a>> {
        let tree = self.analysis.tree();
        let index = if self.is_folded(node) { node.after() } else { node.index() + 1 };
        (index < tree.node_count()).then(|| tree.node(index))
    }

    fn previous<'a>(&'a self, node: Node<'a>) -> Option<Node<'a>> {
        node.previous_sibling().map(|sibling| self.last_shown(sibling)).or(node.parent())
    }

    /// The last row of a node's subtree.
    fn last_shown<'a>(&'a self, node: Node<'a>) -> Node<'a> {
        let tree = self.analysis.tree();
        let last = node.after() - 1;
        if self.folding == Folding::None {
            let hides_last =
                |&&index: &&usize| (node.index()..last).contains(&index) && tree.node(index).after() > last;
            return tree.node(self.exceptions.iter().filter(hides_last).min().copied().unwrap_or(last));
        }
        let last_children =
            successors(Some(node), |&node| node.last_child().filter(|_| !self.is_folded(node)));
        last_children.last().unwrap_or(node)
    }

    pub fn step(&mut self, motion: Motion) {
        self.replay = Replay::Off;
        let (node, page) = (self.node(), self.page.get());
        let down = || successors(Some(node), |&node| self.next(node));
        let up = || successors(Some(node), |&node| self.previous(node));
        let target = match motion {
            Motion::Left if node.has_children() && !self.is_folded(node) => return self.toggle_selected(),
            Motion::Right if self.is_folded(node) => return self.toggle_selected(),
            Motion::Left => node.parent(),
            Motion::Right => node.children().next(),
            Motion::Down => down().nth(1),
            Motion::Up => up().nth(1),
            Motion::PageDown => down().take(page + 1).last(),
            Motion::PageUp => up().take(page + 1).last(),
            Motion::First => Some(self.analysis.tree().root()),
            Motion::Last => Some(self.last_shown(self.analysis.tree().root())),
            Motion::NextSibling => node.next_sibling(),
            Motion::PreviousSibling => node.previous_sibling(),
        };
        let Some(target) = target.map(|node| node.index()) else { return };
        let row = self.window(page).iter().position(|shown| shown.index() == target);
        self.row = row.unwrap_or(if target < self.selected { 0 } else { page - 1 });
        self.select(target);
    }

    /// The nodes on a page that holds the selection. In a replay, they are among those that have begun.
    pub fn window(&self, page: usize) -> Vec<Node<'_>> {
        let page = page.max(1);
        self.page.set(page);
        let until = if self.is_replaying() { self.position } else { usize::MAX };
        let after = successors(self.next(self.node()), |&node| self.next(node));
        let after: Vec<_> = after.take_while(|node| node.start() < until).take(page - 1).collect();
        let above = self.row.saturating_add(1).max(page - after.len()).min(page);
        let mut rows: Vec<_> =
            successors(Some(self.node()), |&node| self.previous(node)).take(above).collect();
        rows.reverse();
        rows.extend(after);
        rows.truncate(page);
        rows
    }
}
