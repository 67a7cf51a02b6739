//! The selected walk spelled out whole, and then what every code stands for.

use unicode_width::UnicodeWidthStr;

use super::dialog::{Dialog, Fate};
use crate::engine::{Vertex, grouped};
use crate::formats::notation::{counted, spelled};
use crate::tui::action::Action;
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::screen::Screen;
use crate::tui::theme::{FAINT, PLAIN, STRONG};
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Frame;
use crate::tui::widgets::{list, menu};

const WIDTH: usize = 76;

pub(in crate::tui) struct Legend {
    walk: Vec<Vertex>,
    cursor: Cursor,
}

impl Legend {
    pub fn new(walk: Vec<Vertex>) -> Self {
        Self { walk, cursor: Cursor::default() }
    }

    fn len(&self, document: &Document) -> usize {
        self.walk.len() + document.graph().vertex_count()
    }

    fn vertex(&self, row: usize) -> Vertex {
        self.walk.get(row).copied().unwrap_or_else(|| (row - self.walk.len()) as Vertex)
    }
}

impl Dialog for Legend {
    fn is_typing(&self) -> bool {
        false
    }

    fn covers_the_panes(&self) -> bool {
        true
    }

    fn hints(&self) -> Vec<(&'static str, &'static str, Action)> {
        vec![("Esc", "close", Action::Cancel)]
    }

    fn handle(&mut self, action: Action, context: &mut Context<'_>) -> Fate {
        if let Some(motion) = action.motion() {
            self.cursor.step(motion, self.len(context.document));
        }
        if action == Action::ACCEPT || action == Action::Spell { Fate::Close } else { Fate::Stay }
    }

    fn explain(&self, document: &Document) -> String {
        document.graph().name(self.vertex(self.cursor.index(self.len(document)))).into()
    }

    fn draw(&self, document: &Document, screen: Screen, frame: &mut Frame) {
        let len = self.len(document);
        let codes = document.loaded().codes.as_deref();
        let code = |row: usize| codes.map_or("", |codes| codes.get(self.vertex(row)));
        menu::window(&mut frame.pen(screen.body), "Names", (WIDTH, len + 2), |pen| {
            let width = self.cursor.window(len, pen.height()).map(|row| code(row).width()).max().unwrap_or(0);
            let digits = grouped(self.walk.len()).len().max("all".len());
            list::draw(&self.cursor, len, true, pen, |row, line| {
                let place = match row.cmp(&self.walk.len()) {
                    std::cmp::Ordering::Less => grouped(row),
                    std::cmp::Ordering::Equal => "all".into(),
                    std::cmp::Ordering::Greater => String::new(),
                };
                line.put(0, &format!("{place:>digits$}"), FAINT);
                line.put(digits + 2, code(row), STRONG);
                line.put(digits + width + 4, &spelled(document.graph().name(self.vertex(row))), PLAIN);
            });
            format!("the selected walk of {}, then all vertices", counted(self.walk.len() - 1, "step"))
        });
    }
}
