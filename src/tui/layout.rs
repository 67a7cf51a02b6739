//! The views, their panes, and where each pane goes on a screen of any size.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Constraint, Layout, Rect};

use super::state::{Mode, State};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum View {
    Walk,
    Partition,
    Sums,
    Graph,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Pane {
    Tree,
    Vertices,
    Walk,
    Core,
    Cell,
    Irreducible,
    /// The cell of the selected irreducible walk.
    Members,
    Counts,
    Signatures,
    Groups,
    /// The recorded walks of the selected group.
    Recorded,
    Cores,
    Fraction,
    Chart,
    Values,
    Drawing,
}

/// On a smaller screen, only the focused pane is shown.
const FULL_SIZE: (u16, u16) = (64, 18);
const WIDE: u16 = 120;

pub(super) struct Screen {
    pub header: Rect,
    /// The line of settings in the Partition and Sums views.
    pub settings: Rect,
    pub body: Rect,
    pub explanation: Rect,
    pub hints: Rect,
}

fn rows<const N: usize>(area: Rect, heights: [Constraint; N]) -> [Rect; N] {
    Layout::vertical(heights).areas(area)
}

fn columns<const N: usize>(area: Rect, widths: [Constraint; N]) -> [Rect; N] {
    Layout::horizontal(widths).areas(area)
}

pub(super) fn screen(state: &State) -> Screen {
    let line = |least: u16| u16::from(state.size.height >= least);
    let has_settings = u16::from(matches!(state.view, View::Partition | View::Sums));
    let heights = [line(6), line(9) * has_settings, 0, line(8) + line(12), line(2)].map(Length);
    let [header, settings, body, explanation, hints] =
        rows(state.size, [heights[0], heights[1], Fill(1), heights[3], heights[4]]);
    Screen { header, settings, body, explanation, hints }
}

/// The panes of the view in the order that Tab goes through them. The first has the focus at first.
pub(super) fn tab_order(state: &State) -> &'static [Pane] {
    match state.view {
        View::Walk => &[Pane::Tree, Pane::Core, Pane::Cell, Pane::Vertices, Pane::Walk],
        View::Partition if state.partition.shows_recorded => &[Pane::Groups, Pane::Recorded],
        View::Partition => &[Pane::Irreducible, Pane::Members, Pane::Counts, Pane::Signatures],
        View::Sums => &[Pane::Chart, Pane::Values, Pane::Cores, Pane::Fraction],
        View::Graph => &[Pane::Tree, Pane::Drawing, Pane::Walk],
    }
}

/// The height of a pane that wraps this many characters, within a bound.
fn wrapping(characters: usize, width: u16, most: u16) -> u16 {
    2 + (characters / usize::from(width.saturating_sub(8).max(1)) + 1).min(most.max(1).into()) as u16
}

pub(super) fn panes(state: &State) -> Vec<(Pane, Rect)> {
    let body = screen(state).body;
    if state.size.width < FULL_SIZE.0 || state.size.height < FULL_SIZE.1 {
        return vec![(if matches!(state.mode, Mode::EditWalk) { Pane::Walk } else { state.focus() }, body)];
    }
    let is_wide = body.width >= WIDE;
    let walk_height = Length(wrapping(state.walk_width(), body.width, body.height / 7));
    let areas = match state.view {
        View::Walk => {
            let [walk, below] = rows(body, [walk_height, Fill(1)]);
            let [vertices, tree, right] = if is_wide {
                columns(below, [Fill(2), Fill(4), Fill(5)])
            } else {
                let [left, right] = columns(below, [Fill(12), Fill(13)]);
                let needed = state.graph().vertex_count().min(usize::from(left.height / 4)) as u16;
                let [tree, vertices] = rows(left, [Fill(1), Length(needed + 2)]);
                [vertices, tree, right]
            };
            let lines = wrapping(state.analysis.core_width, right.width, right.height / 8) - 2;
            let [core, cell] = rows(right, [Length(2 * lines + 2 + u16::from(right.height > 20)), Fill(1)]);
            vec![tree, core, cell, vertices, walk]
        }
        View::Partition if state.partition.shows_recorded && is_wide => {
            columns(body, [Fill(1), Fill(1)]).into()
        }
        View::Partition if state.partition.shows_recorded => rows(body, [Fill(3), Fill(2)]).into(),
        View::Partition => {
            let [top, bottom] = rows(body, [Length((body.height / 2).min(14)), Fill(1)]);
            [columns(bottom, [Fill(1), Fill(1)]), columns(top, [Fill(1), Fill(1)])].concat()
        }
        View::Sums => {
            let [top, bottom] = rows(body, [Fill(5), Fill(3)]);
            [
                columns(top, [Fill(1), Length(if is_wide { 48 } else { 33 })]),
                columns(bottom, [Fill(4), Fill(5)]),
            ]
            .concat()
        }
        View::Graph => {
            let [walk, below] = rows(body, [walk_height, Fill(1)]);
            let [drawing, tree] = columns(below, [Fill(1), Length(if is_wide { 46 } else { 31 })]);
            vec![tree, drawing, walk]
        }
    };
    tab_order(state).iter().copied().zip(areas).collect()
}

/// A pane's area without its frame, which it has only if there is room.
pub(super) fn inside(area: Rect) -> Rect {
    if area.height < 3 || area.width < 8 {
        area
    } else {
        Rect::new(area.x + 1, area.y + 1, area.width - 2, area.height - 2)
    }
}

pub(super) fn area(state: &State, pane: Pane) -> Rect {
    panes(state).into_iter().find(|(own, _)| *own == pane).map_or(screen(state).body, |(_, area)| area)
}

/// The lines of a pane that stand above its list.
pub(super) fn heading_height(state: &State, pane: Pane, height: u16) -> u16 {
    let wanted = match pane {
        Pane::Cell if height >= 9 => 6 + u16::from(state.graph().is_weighted()),
        Pane::Cell => 2 + u16::from(state.graph().is_weighted()),
        Pane::Members => 2,
        Pane::Counts | Pane::Groups => 1,
        _ => 0,
    };
    wanted.min(height.saturating_sub(1))
}

/// How many items of a pane's list show at once.
pub(super) fn page(state: &State, pane: Pane) -> usize {
    let height = inside(area(state, pane)).height;
    usize::from(height - heading_height(state, pane, height)).max(1)
}
