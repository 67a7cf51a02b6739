//! The Syntax tree pane. In a replay it has only the cycles that have begun.

use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::exports::tree_question;
use super::walk::explain_selection;
use crate::engine::{Names, Node, Reduction, grouped};
use crate::formats::notation::{base_text, counted, guides, hedge_text, spelled};
use crate::study::Question;
use crate::study::recorded::elapsed_text;
use crate::tui::action::Motion;
use crate::tui::context::{Context, Scene};
use crate::tui::document::Document;
use crate::tui::theme::{FAINT, PLAIN, STRONG, cycle_style};
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::widgets::list::mark;
use crate::tui::widgets::pen::{Pen, span};
use crate::tui::widgets::text::walk_width;

/// The columns that "ℓ0 resummed" takes.
const FATE: usize = 12;
/// The columns around a node's guides and text: the mark, the fold and spaces.
const PADDING: usize = 5;
/// A longer walk would hold up the screen to be timed.
const TIMED: usize = 100_000;

pub(in crate::tui::views) struct TreePane;

fn fate_text(node: Node<'_>, reduction: &Reduction) -> String {
    match (node.index(), reduction.local_depth(node)) {
        (0, _) => "base path".into(),
        (_, level) if reduction.is_resummable(node) => format!("ℓ{level} resummed"),
        (_, level) => format!("ℓ{level} core"),
    }
}

fn fate(node: Node<'_>, scene: Scene<'_>) -> (String, Style) {
    let reduction = &scene.document.analysis().reduction;
    if node.index() == 0 {
        (fate_text(node, reduction), STRONG)
    } else if scene.outline.is_replaying() && node.end() > scene.outline.position() {
        ("   open".into(), FAINT.italic())
    } else if scene.outline.is_veiled(node) {
        ("ℓ?".into(), PLAIN)
    } else {
        (fate_text(node, reduction), cycle_style(reduction.local_depth(node), reduction.is_resummable(node)))
    }
}

fn fold_mark(node: Node<'_>, scene: Scene<'_>) -> (&'static str, Style) {
    match node.has_children() {
        true if scene.outline.is_folded(node) => ("▸", PLAIN),
        true => ("▾", PLAIN),
        false if node.index() == 0 => (" ", FAINT),
        false => ("─", FAINT),
    }
}

/// Each node's hedge: in full, or by its vertex, or not at all, but alike on every row.
fn hedges(nodes: &[Node<'_>], room: usize, names: &Names, scene: Scene<'_>) -> Vec<String> {
    let tree = scene.document.analysis().tree();
    let in_full = |node: Node<'_>| hedge_text(tree, node, names);
    let by_vertex = |node: Node<'_>| format!("at {}", spelled(names.get(tree.walk()[node.start()])));
    for text in [&in_full as &dyn Fn(Node<'_>) -> String, &by_vertex] {
        let texts: Vec<_> =
            nodes.iter().map(|&node| if node.index() == 0 { String::new() } else { text(node) }).collect();
        if texts.iter().all(|text| text.width() <= room) {
            return texts;
        }
    }
    vec![String::new(); nodes.len()]
}

/// The names, if nearly all these cycles have room for them; and else the codes. The base path may be cut.
fn fitting_names<'d>(nodes: &[Node<'_>], room: usize, document: &'d Document) -> &'d Names {
    let names = document.graph().names();
    let is_too_long = |node: &&Node<'_>| {
        2 * node.depth().min(4) + walk_width(names, &node.base().take(room).collect::<Vec<_>>()) > room
    };
    if nodes.iter().filter(is_too_long).count() <= nodes.len() / 3 { names } else { document.names() }
}

/// The time of a node's own steps, if the walk is a case with times.
fn own_time(node: Node<'_>, document: &Document) -> Option<String> {
    let (times, log) =
        (document.case()?.origin.times.filter(|times| times.len() <= TIMED)?, document.loaded().log()?);
    let span = |node: Node<'_>| times[node.end()] - times[node.start()];
    Some(elapsed_text(log, (span(node) - node.children().map(span).sum::<f64>()).max(0.0)))
}

impl<V> Pane<V> for TreePane {
    fn title(&self) -> &'static str {
        "Syntax tree"
    }

    fn question(&self, _: &V, scene: Scene<'_>) -> Option<Question> {
        Some(tree_question(scene.document))
    }

    fn follows_the_walk(&self) -> bool {
        true
    }

    fn draw(&self, _: &V, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let nodes = scene.outline.window(pen.height());
        let times: Vec<String> = nodes.iter().filter_map(|&node| own_time(node, scene.document)).collect();
        let timed = times.iter().map(|time| time.width() + 1).max().unwrap_or(0);
        times.iter().enumerate().for_each(|(row, time)| _ = pen.row(row).right(time, STRONG));
        let pen = &mut pen.part(0, 0, pen.width().saturating_sub(timed), usize::MAX);
        let selected = scene.outline.node();
        let names = fitting_names(&nodes, pen.width().saturating_sub(FATE + PADDING), scene.document);
        // A deep tree slides left, so that the selection keeps room for its text.
        let levels = (pen.width().saturating_sub(FATE) / 5).max(1);
        let hidden = selected.depth().saturating_sub(levels);
        let texts = |&node: &Node<'_>| {
            let shown = node.depth().checked_sub(hidden + 1);
            let lines = shown.map_or_else(String::new, |shown| guides(node, shown.min(levels + 1)));
            (lines, base_text(node, names, pen.width()))
        };
        let rows: Vec<_> = nodes.iter().map(texts).collect();
        let needed =
            rows.iter().map(|(lines, text)| lines.width() + text.width() + PADDING).max().unwrap_or(0);
        let fate_column = needed.max(FATE).min(pen.width().saturating_sub(FATE).max(pen.width() / 2));
        let hedges = hedges(&nodes, pen.width().saturating_sub(fate_column + FATE), names, scene);

        for (row, (&node, (lines, text))) in nodes.iter().zip(rows).enumerate() {
            let (fate, style) = fate(node, scene);
            let (fold, fold_style) = fold_mark(node, scene);
            let fold_column = 1 + lines.width();
            let parts = [span(lines, FAINT), span(fold, fold_style), span(format!(" {text}"), style)];
            let mut line = pen.row(row);
            line.part(0, 0, fate_column.saturating_sub(1), 1).spans(1, parts);
            line.put(fate_column, &fate, style);
            line.put(fate_column + FATE, &hedges[row], FAINT);
            line.selects(node.index(), row);
            line.part(fold_column, 0, 1, 1).folds(node.index(), row);
            if node.index() == selected.index() {
                mark(scene.is_focused, &mut line);
            }
        }
        let cycles = scene.document.analysis().tree().node_count() - 1;
        match selected.index() {
            _ if hidden > 0 => format!("depth {}", grouped(selected.depth())),
            0 => counted(cycles, "cycle"),
            index => format!("{} of {}", grouped(index), grouped(cycles)),
        }
    }

    fn explain(&self, _: &V, scene: Scene<'_>) -> String {
        let time =
            own_time(scene.outline.node(), scene.document).map(|time| format!("Its own steps take {time}. "));
        time.unwrap_or_default() + &explain_selection(scene)
    }

    fn items(&self, _: &V, scene: Scene<'_>) -> Items {
        let analysis = scene.document.analysis().clone();
        let walk = analysis.walk.clone();
        let items = Items::new(walk.tree.node_count(), move |index| {
            Some(Item::Walk(walk.tree.node(index).base().collect()))
        });
        Items {
            remark: Box::new(move |index| fate_text(analysis.tree().node(index), &analysis.reduction)),
            ..items
        }
    }

    fn selection(&self, _: &V, scene: Scene<'_>) -> usize {
        scene.outline.node().index()
    }

    fn select(&self, _: &mut V, index: usize, row: Option<usize>, context: &mut Context<'_>) {
        context.outline.reveal(index);
        if let Some(row) = row {
            context.outline.row = row;
        }
    }

    fn step(&self, _: &mut V, motion: Motion, context: &mut Context<'_>) {
        context.outline.step(motion);
    }

    fn accept(&self, view: &mut V, context: &mut Context<'_>) {
        self.fold(view, context);
    }
}
