//! What each arc is to the walk  or to the log, and the stroke that tells it.

use ratatui::style::Style;
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_width::UnicodeWidthStr;

use super::state::Picture;
use crate::engine::Vertex;
use crate::formats::notation::WalkText;
use crate::tui::context::Scene;
use crate::tui::theme::{FAINT, PLAIN, STRONG, colour};
use crate::tui::widgets::braille::{Dots, Place};
use crate::tui::widgets::pen::{Pen, span};
use crate::tui::widgets::text::walk_spans;

/// How much of a long cycle or path is looked at.
const TRACED: usize = 400;

/// The share of the recorded walks, from which an arc is drawn solid.
const HEAVY: f64 = 0.1;

/// What an arc is to the walk  or to the log, from least to most. Each has its own line.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    Unused,
    /// Only in resummed cycles; or taken by few recorded walks.
    Walked,
    /// In the core; in a replay, on the loop-erased path; or taken by many.
    Kept,
    Selected,
}

impl Role {
    pub fn style(self) -> Style {
        [FAINT, PLAIN, STRONG, STRONG.italic()][self as usize]
    }

    pub fn line(self, from: Place, to: Place, style: Style, dots: &mut Dots) {
        dots.line(from, to, [3, 2, 1, 1][self as usize], style);
        if self == Self::Selected {
            let shift =
                if (to.0 - from.0).abs() > 2.0 * (to.1 - from.1).abs() { (0.0, -0.25) } else { (0.5, 0.0) };
            dots.line((from.0 + shift.0, from.1 + shift.1), (to.0 + shift.0, to.1 + shift.1), 1, style);
        }
    }
}

fn arcs_of(walk: &[Vertex]) -> FxHashSet<(Vertex, Vertex)> {
    walk.windows(2).map(|step| (step[0], step[1])).collect()
}

/// The end of the loop-erased path at this point of the replay.
fn erased_path(scene: Scene<'_>) -> Vec<Vertex> {
    let mut path: Vec<Vertex> =
        scene.document.analysis().walk.stack(scene.outline.position()).take(TRACED).collect();
    path.reverse();
    path
}

fn on_walk(view: &Picture, scene: Scene<'_>) -> impl Fn(Vertex, Vertex) -> Role {
    let walk = &scene.document.analysis().walk;
    let (node, now) = (scene.outline.node(), scene.outline.position());
    let is_replaying = scene.outline.is_replaying();
    let selected = match is_replaying && (node.index() == 0 || node.end() > now) {
        true => arcs_of(&walk.tree.walk()[now.saturating_sub(1)..=now]),
        false => arcs_of(&node.base().take(TRACED).collect::<Vec<_>>()),
    };
    let path = is_replaying.then(|| arcs_of(&erased_path(scene)));
    move |from, to| match (view.arcs.latest().and_then(|arcs| arcs.get(&(from, to))), &path) {
        _ if selected.contains(&(from, to)) => Role::Selected,
        (_, Some(path)) if path.contains(&(from, to)) => Role::Kept,
        (Some(used), None) if used.is_in_core && scene.outline.veiled_from.is_none() => Role::Kept,
        (Some(used), _) if used.first <= now || !is_replaying => Role::Walked,
        _ => Role::Unused,
    }
}

fn by_share(
    arc: (Vertex, Vertex),
    shares: &FxHashMap<(Vertex, Vertex), f64>,
    selected: &FxHashSet<(Vertex, Vertex)>,
) -> Role {
    match shares.get(&arc) {
        _ if selected.contains(&arc) => Role::Selected,
        Some(&share) if share >= HEAVY => Role::Kept,
        Some(_) => Role::Walked,
        None => Role::Unused,
    }
}

pub(super) fn of_arcs<'a>(view: &'a Picture, scene: Scene<'a>) -> Box<dyn Fn(Vertex, Vertex) -> Role + 'a> {
    match view.uses.value().filter(|_| !scene.outline.is_replaying()) {
        Some(uses) => {
            let selected = arcs_of(&scene.outline.node().base().take(TRACED).collect::<Vec<_>>());
            Box::new(move |from, to| by_share((from, to), uses, &selected))
        }
        None => Box::new(on_walk(view, scene)),
    }
}

/// An arc of the walk has the hue of its local depth.
pub(super) fn style(role: Role, arc: (Vertex, Vertex), view: &Picture, scene: Scene<'_>) -> Style {
    let node = scene.outline.node();
    let level = match role {
        _ if scene.outline.is_replaying() || scene.outline.veiled_from.is_some() => None,
        Role::Selected => node.parent().map(|_| scene.document.analysis().reduction.local_depth(node)),
        _ if view.uses.value().is_some() => None,
        _ => view.arcs.latest().and_then(|arcs| arcs.get(&arc)?.level),
    };
    level.map_or(role.style(), |level| role.style().patch(colour(level)))
}

pub(super) fn legend(view: &Picture, scene: Scene<'_>, pen: &mut Pen<'_>) {
    if scene.outline.is_replaying() {
        let (path, fit) = (erased_path(scene), pen.width().saturating_sub(8));
        let shown = (0..path.len())
            .rev()
            .take_while(|&start| {
                WalkText::new(scene.document.names(), &path[start..]).to_string().width() <= fit
            })
            .last();
        let start = shown.unwrap_or(path.len() - 1);
        let front = span(if start > 0 { "path …" } else { "path " }, FAINT);
        pen.spans(
            1,
            [front].into_iter().chain(walk_spans(scene.document.names(), &path[start..], Role::Kept.style())),
        );
        return;
    }
    let has_shares = view.uses.value().is_some();
    let lines =
        if view.is_in_layers() { ["", "━", "─", "─"] } else { ["⠶⠶", "⠤⠤", "⠄⠄", "⠄ "] };
    let words = if has_shares {
        ["selected", "over 10% of cases", "fewer", ""]
    } else {
        ["selected", "core", "resummed", "unused"]
    };
    let entries = [Role::Selected, Role::Kept, Role::Walked, Role::Unused]
        .into_iter()
        .zip(lines.into_iter().zip(words));
    let entries = entries
        .filter(|(_, (line, word))| !line.is_empty() && !word.is_empty())
        .map(|(role, (line, word))| (role, format!("{line} {word}")));
    pen.spans(1, entries.into_iter().flat_map(|(role, text)| [span(text, role.style()), span("  ", PLAIN)]));
}
