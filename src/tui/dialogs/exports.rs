//! The list of what can be exported.

use super::dialog::{Dialog, Fate};
use super::save::FileName;
use crate::tui::action::{Action, PaneAction};
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::export::Export;
use crate::tui::screen::Screen;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::menu;
use crate::tui::widgets::pen::Frame;

const WIDTH: usize = 76;

pub(in crate::tui) struct Exports {
    exports: Vec<Export>,
    cursor: Cursor,
}

impl Exports {
    pub fn new(exports: Vec<Export>) -> Self {
        Self { exports, cursor: Cursor::default() }
    }
}

impl Dialog for Exports {
    fn is_typing(&self) -> bool {
        false
    }

    fn covers_the_panes(&self) -> bool {
        true
    }

    fn hints(&self) -> Vec<(&'static str, &'static str, Action)> {
        vec![("Enter", "choose", Action::ACCEPT), ("Esc", "cancel", Action::Cancel)]
    }

    fn handle(&mut self, action: Action, _: &mut Context<'_>) -> Fate {
        if let Some(motion) = action.motion() {
            self.cursor.step(motion, self.exports.len());
        }
        let chosen = match action {
            Action::Pane(PaneAction::Accept) => self.exports.get(self.cursor.index(self.exports.len())),
            Action::Choose(index) => self.exports.get(index),
            _ => None,
        };
        chosen.map_or(Fate::Stay, |export| Fate::Become(Box::new(FileName::new(export.clone()))))
    }

    fn explain(&self, _: &Document) -> String {
        "Each view exports what it shows.".into()
    }

    fn draw(&self, _: &Document, screen: Screen, frame: &mut Frame) {
        menu::window(&mut frame.pen(screen.body), "Export", (WIDTH, self.exports.len() + 2), |pen| {
            let row = |index: usize| (self.exports[index].label, &*self.exports[index].name);
            menu::rows(&self.cursor, self.exports.len(), row, pen);
            String::new()
        });
    }
}
