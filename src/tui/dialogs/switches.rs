//! The switches that change the whole graph. The panes follow each at once.

use super::dialog::{Dialog, Fate};
use crate::formats::Setting;
use crate::tui::action::{Action, PaneAction};
use crate::tui::context::{Context, Request};
use crate::tui::document::{Document, Edit, GraphEdit};
use crate::tui::screen::Screen;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::menu;
use crate::tui::widgets::pen::Frame;

const WIDTH: usize = 70;

/// Absorbing goes by the sum's last vertex, so it is a setting of the sum and changes no graph.
const ROWS: [(Option<Setting>, &str, &str); 4] = [
    (Some(Setting::Undirected), "undirected", "each arc has its reverse"),
    (Some(Setting::Loops), "loops", "each vertex has a loop"),
    (Some(Setting::Stochastic), "stochastic", "the weights out of each vertex sum to 1"),
    (None, "absorbing", "sums end on their first arrival"),
];

#[derive(Default)]
pub(in crate::tui) struct Switches {
    cursor: Cursor,
}

fn is_on(switch: Option<Setting>, document: &Document) -> bool {
    match switch {
        Some(switch) => document.loaded().input.options.has(switch),
        None => document.sum_settings().framing.absorb,
    }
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
        match ROWS[self.cursor.index(ROWS.len())].0 {
            Some(switch) => context.request(Request::EditGraph(GraphEdit::Toggle(switch))),
            None => context.edit(Edit::ToggleAbsorbing),
        }
        Fate::Stay
    }

    fn explain(&self, document: &Document) -> String {
        match ROWS[self.cursor.index(ROWS.len())] {
            (Some(_), name, _) => {
                format!("As --{name} does. Turned off again, it gives back the graph as it was.")
            }
            (None, ..) => {
                let [_, last] = document.end_names();
                format!(
                    "As --absorb does: in Sums and its routes, no walk leaves {last}, so each arrives there once."
                )
            }
        }
    }

    fn draw(&self, document: &Document, screen: Screen, frame: &mut Frame) {
        let labels = ROWS
            .map(|(switch, name, _)| format!("[{}] {name}", if is_on(switch, document) { "x" } else { " " }));
        menu::window(&mut frame.pen(screen.body), "Switches", (WIDTH, ROWS.len() + 2), |pen| {
            menu::rows(&self.cursor, ROWS.len(), |row| (&labels[row], ROWS[row].2), pen);
            String::new()
        });
    }
}
