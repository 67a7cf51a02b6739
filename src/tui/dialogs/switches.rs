//! The switches that change the whole graph, or its sums. The panes follow each at once.

use super::choice::Choice;
use super::dialog::{Dialog, Fate};
use crate::formats::{Setting, words};
use crate::tui::action::{Action, PaneAction};
use crate::tui::context::{Context, Request};
use crate::tui::document::Document;
use crate::tui::screen::Screen;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::menu;
use crate::tui::widgets::pen::Frame;

const WIDTH: usize = 74;

const ROWS: [(Setting, &str, &str); 12] = [
    (Setting::Undirected, "undirected", "each arc has its reverse"),
    (Setting::Loops, "loops", "each vertex has a loop"),
    (Setting::Stochastic, "stochastic", "the weights out of each vertex sum to 1"),
    (Setting::Absorb, "absorbing", "sums end on their first arrival"),
    (Setting::Transpose, "by columns", "each arc is turned round, as for a table of inputs"),
    (Setting::Rates, "rates", "the weights are rates in continuous time"),
    (Setting::Reactive, "reactive", "from the last exit to the first arrival, as a flux"),
    (Setting::Labels, "labels…", "names to show, from a file"),
    (Setting::Blocks, "blocks…", "each vertex's block, from a file"),
    (Setting::Without, "without…", "the vertices at which walks are lost"),
    (Setting::Symmetric, "symmetric", "each arc's weight is added to its reverse"),
    (Setting::Connected, "connected", "only the largest part in which all reach all"),
];

#[derive(Default)]
pub(in crate::tui) struct Switches {
    cursor: Cursor,
}

impl Dialog for Switches {
    fn is_typing(&self) -> bool {
        false
    }

    fn covers_the_panes(&self) -> bool {
        true
    }

    fn hints(&self) -> Vec<(&'static str, &'static str, Action)> {
        vec![
            ("Space", "switch", Action::ACCEPT),
            ("↑ ↓", "choose", Action::NEXT_PANE),
            ("Esc", "close", Action::Cancel),
        ]
    }

    fn handle(&mut self, action: Action, context: &mut Context<'_>) -> Fate {
        match action {
            Action::Switches => return Fate::Close,
            Action::Choose(row) => self.cursor.select(row),
            Action::Pane(PaneAction::Accept | PaneAction::Fold) => {}
            Action::Pane(PaneAction::Cycle(way)) => {
                self.cursor.select(way.around(self.cursor.index(ROWS.len()), ROWS.len()));
                return Fate::Stay;
            }
            _ => {
                action.motion().inspect(|&motion| self.cursor.step(motion, ROWS.len()));
                return Fate::Stay;
            }
        }
        let switch = ROWS[self.cursor.index(ROWS.len())].0;
        if !switch.is_switch() {
            return Fate::Become(Box::new(Choice::new(switch)));
        }
        context.request(Request::Mend(context.document.toggling(switch)));
        Fate::Stay
    }

    fn explain(&self, _: &Document) -> String {
        let switch = ROWS[self.cursor.index(ROWS.len())].0;
        format!(
            "As {} does: {}. u undoes it.",
            words!(switch),
            switch.help().replacen(char::is_uppercase, &switch.help()[..1].to_lowercase(), 1)
        )
    }

    fn draw(&self, document: &Document, screen: Screen, frame: &mut Frame) {
        let labels = ROWS
            .map(|(switch, name, _)| format!("[{}] {name}", if document.is_on(switch) { "x" } else { " " }));
        menu::window(&mut frame.pen(screen.body), "Switches", (WIDTH, ROWS.len() + 2), |pen| {
            menu::rows(&self.cursor, ROWS.len(), |row| (&labels[row], ROWS[row].2), pen);
            String::new()
        });
    }
}
