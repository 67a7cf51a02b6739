//! The warnings on how the file was read, which stay until they are dismissed.

use crate::tui::widgets::cursor::Cursor;

use super::dialog::{Dialog, Fate};
use crate::formats::notation::wrapped;
use crate::formats::{Words, words};
use crate::tui::action::{Action, PaneAction};
use crate::tui::context::{Context, Request};
use crate::tui::document::{Document, Edit};
use crate::tui::screen::Screen;
use crate::tui::theme::{PLAIN, SELECTED, WARNING};
use crate::tui::widgets::menu;
use crate::tui::widgets::pen::Frame;
use crate::tui::wording::Worded;

const WIDTH: usize = 100;

#[derive(Default)]
pub(in crate::tui) struct Warnings {
    cursor: Cursor,
}

impl Warnings {
    fn selected<'a>(&self, document: &'a Document) -> Option<&'a Words> {
        let all = document.warnings();
        all.get(self.cursor.index(all.len())).copied()
    }
}

impl Dialog for Warnings {
    fn is_typing(&self) -> bool {
        false
    }

    fn covers_the_panes(&self) -> bool {
        true
    }

    fn hints(&self) -> Vec<(&'static str, &'static str, Action)> {
        vec![
            ("Enter", "mend", Action::ACCEPT),
            ("Space", "dismiss", Action::Pane(PaneAction::Fold)),
            ("Esc", "close", Action::Cancel),
        ]
    }

    fn handle(&mut self, action: Action, context: &mut Context<'_>) -> Fate {
        let count = context.document.warnings().len();
        let Some(warning) = self.selected(context.document) else { return Fate::Close };
        match (action.motion(), action, warning.remedies().next()) {
            (Some(motion), ..) => self.cursor.step(motion, count),
            (_, Action::Choose(row), _) => self.cursor.select(row),
            (_, Action::Pane(PaneAction::Accept), Some(remedy)) => {
                context.request(Request::Mend(remedy.clone()));
                return Fate::Close;
            }
            (_, Action::Pane(PaneAction::Accept), None) => {
                context.complain("No option mends this; O shows how the file is read.")
            }
            (_, Action::Pane(PaneAction::Fold), _) => {
                context.edit(Edit::Dismiss(warning.clone()));
                return if count == 1 { Fate::Close } else { Fate::Stay };
            }
            _ => {}
        }
        Fate::Stay
    }

    fn explain(&self, document: &Document) -> String {
        match self.selected(document).and_then(|warning| warning.remedies().next()) {
            Some(remedy) => words!("Enter applies ", remedy.clone(), ".").for_screen(),
            None => "A warning says that a guess may have changed the results.".into(),
        }
    }

    fn draw(&self, document: &Document, screen: Screen, frame: &mut Frame) {
        let width = WIDTH.min(screen.body.width.into());
        let all: Vec<Vec<String>> = document
            .warnings()
            .iter()
            .map(|words| wrapped(&words.for_screen(), width.saturating_sub(5)))
            .collect();
        let height = all.iter().map(Vec::len).sum::<usize>() + 2;
        let selected = self.cursor.index(all.len());
        menu::window(&mut frame.pen(screen.body), "Warnings", (width, height), |pen| {
            let lines = all
                .iter()
                .enumerate()
                .flat_map(|(index, lines)| lines.iter().enumerate().map(move |line| (index, line)));
            let hidden = all[..all.len().min(selected + 1)]
                .iter()
                .map(Vec::len)
                .sum::<usize>()
                .saturating_sub(pen.height());
            for (row, (index, (place, text))) in lines.skip(hidden).enumerate() {
                let mut line = pen.row(row);
                line.on_click(Action::Choose(index));
                line.put(0, if place == 0 { "!" } else { "" }, WARNING);
                line.put(2, text, if index == selected { SELECTED } else { PLAIN });
            }
            String::new()
        });
    }
}
