//! How the Routes view shares out the screen.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Rect;

use super::state::{BREAKDOWN, CONTRIBUTIONS, CYCLES, RoutesView};
use crate::tui::document::Document;
use crate::tui::screen::{columns, is_wide, rows};

/// A breakdown with longer names than this takes the whole width of a narrow screen.
const SHORT_NAME: usize = 12;
/// The lines of a pane that has only a sentence, and the fewest of one that has a table.
const SENTENCE: u16 = 5;
const TABLE: u16 = 7;

/// An area for each pane. One that is empty is out of sight until it has the focus.
#[derive(Default)]
struct Areas {
    tree: Rect,
    routes: Rect,
    cycles: Rect,
    contributions: Rect,
    flow: Rect,
}

impl RoutesView {
    /// In the order of its panes.
    pub(super) fn areas(&self, document: &Document, body: Rect) -> Vec<Rect> {
        if self.shows_the_long_run() {
            let share = if self.leader == CYCLES { 4 } else { 1 };
            return rows(body, [Fill(2), if self.has_no_cycles() { Length(SENTENCE) } else { Fill(share) }])
                .into();
        }
        let Areas { tree, routes, cycles, contributions, flow } = self.between_ends(document, body);
        vec![tree, routes, cycles, contributions, flow]
    }

    fn between_ends(&self, document: &Document, body: Rect) -> Areas {
        let is_ranking = self.leader == CONTRIBUTIONS;
        if self.is_flow_alone {
            return Areas { flow: body, ..Areas::default() };
        }
        if is_ranking && !self.has_flow {
            return Areas { contributions: body, ..Areas::default() };
        }
        let names = self.account().map_or(document.graph().names(), |account| account.model.names());
        if !is_wide(body) && names.iter().take(100).any(|name| name.len() > SHORT_NAME) {
            let [tree, bottom] = rows(body, [Fill(4), Fill(3)]);
            // A cause has two long names, which half the width would not tell apart.
            if self.ranking.is_by_cause() && self.leader == BREAKDOWN {
                return Areas { tree, contributions: bottom, ..Areas::default() };
            }
            let [routes, corner] = columns(bottom, [Fill(1), Fill(1)]);
            let areas = Areas { tree, routes, ..Areas::default() };
            return if self.leader == CYCLES {
                Areas { cycles: corner, ..areas }
            } else {
                Areas { contributions: corner, ..areas }
            };
        }
        let below = if is_ranking {
            Fill(4)
        } else if self.has_flow {
            Fill(2)
        } else {
            Length(0)
        };
        let [top, bottom] = rows(body, [Fill(3), below]);
        let [left, lists] = columns(top, [Fill(4), Fill(5)]);
        // Where the cycles have only a sentence, the routes take their room.
        let [routes, cycles] =
            rows(lists, [Fill(3), if self.has_no_cycles() { Length(SENTENCE) } else { Fill(2) }]);
        if is_ranking {
            return Areas { tree: left, routes, cycles, contributions: bottom, flow: Rect::ZERO };
        }
        // The contributions have what the tree leaves.
        let most = left.height.saturating_sub(TABLE);
        let needed = self.tree().map_or(0, |tree| tree.rows.len() + 2).max(usize::from(left.height / 2));
        let [tree, contributions] = rows(left, [Length(needed.min(most.into()) as u16), Fill(1)]);
        Areas { tree, routes, cycles, contributions, flow: bottom }
    }
}
