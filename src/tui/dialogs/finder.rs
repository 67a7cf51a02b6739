//! A list that is searched as one types.

use std::rc::Rc;

use tui_input::Input;

use super::dialog::{Dialog, Fate};
use crate::tui::action::{Action, Motion, PaneAction};
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::keymap::go;
use crate::tui::screen::Screen;
use crate::tui::theme::{FAINT, STRONG};
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Frame;
use crate::tui::widgets::{field, menu};

const WIDTH: usize = 100;

#[derive(Clone)]
pub(in crate::tui) struct Entry {
    pub name: String,
    pub remark: String,
    pub choose: Rc<dyn Fn(&mut Context<'_>) -> Fate>,
}

impl Entry {
    pub fn new(
        name: impl Into<String>,
        remark: impl Into<String>,
        choose: impl Fn(&mut Context<'_>) -> Fate + 'static,
    ) -> Self {
        Self { name: name.into(), remark: remark.into(), choose: Rc::new(choose) }
    }
}

/// Whether a text has every word of a query, whatever the case.
pub(super) fn has_words(text: &str, query: &str) -> bool {
    let text = text.to_lowercase();
    query.to_lowercase().split_whitespace().all(|word| text.contains(word))
}

pub(in crate::tui) struct Finder {
    title: &'static str,
    help: &'static str,
    entries: Vec<Entry>,
    /// Gives those that the typed text itself stands for, which come first.
    typed: fn(&str) -> Vec<Entry>,
    field: Input,
    cursor: Cursor,
}

impl Finder {
    pub fn new(title: &'static str, help: &'static str, entries: Vec<Entry>) -> Self {
        Self {
            title,
            help,
            entries,
            typed: |_| Vec::new(),
            field: Input::default(),
            cursor: Cursor::default(),
        }
    }

    pub fn or_typed(self, typed: fn(&str) -> Vec<Entry>) -> Self {
        Self { typed, ..self }
    }

    /// What has the query as the first word of its remark, such as a key, comes first; and then what starts with it.
    fn found(&self) -> Vec<Entry> {
        let query = self.field.value().trim();
        let mut found: Vec<Entry> = self
            .entries
            .iter()
            .filter(|entry| has_words(&format!("{} {}", entry.name, entry.remark), query))
            .cloned()
            .collect();
        found.sort_by_key(|entry| {
            (
                query.is_empty() || entry.remark.split(' ').next() != Some(query),
                !entry.name.to_lowercase().starts_with(&query.to_lowercase()),
            )
        });
        let mut all = (self.typed)(query);
        found.retain(|entry| all.iter().all(|typed| typed.name != entry.name));
        all.extend(found);
        all
    }
}

impl Dialog for Finder {
    fn covers_the_panes(&self) -> bool {
        true
    }

    fn hints(&self) -> Vec<(&'static str, &'static str, Action)> {
        vec![
            ("Enter", "choose", Action::ACCEPT),
            ("↑ ↓", "move", go(Motion::Down)),
            ("Esc", "cancel", Action::Cancel),
        ]
    }

    fn handle(&mut self, action: Action, context: &mut Context<'_>) -> Fate {
        let found = self.found();
        let chosen = match (action.motion(), &action) {
            (_, Action::Pane(PaneAction::Accept)) => found.get(self.cursor.index(found.len())),
            (_, Action::Choose(index)) => found.get(*index),
            (Some(motion), _) => {
                self.cursor.step(motion, found.len());
                None
            }
            (_, Action::Pane(PaneAction::Cycle(way))) => {
                self.cursor.step(way.vertically(), found.len());
                None
            }
            _ => {
                field::edit(&mut self.field, &action);
                self.cursor.follow(self.field.value());
                None
            }
        };
        chosen.map_or(Fate::Stay, |entry| (entry.choose)(context))
    }

    fn explain(&self, _: &Document) -> String {
        self.help.into()
    }

    fn draw(&self, _: &Document, screen: Screen, frame: &mut Frame) {
        let found = self.found();
        menu::window(
            &mut frame.pen(screen.body),
            self.title,
            (WIDTH, self.entries.len().max(found.len()).max(1) + 3),
            |pen| {
                pen.put(0, "›", STRONG);
                field::draw(&self.field, None, true, &mut pen.part(2, 0, usize::MAX, 1));
                if self.field.value().is_empty() {
                    pen.put(3, "type to search", FAINT);
                } else if found.is_empty() {
                    pen.row(1).put(2, "Nothing matches.", FAINT);
                }
                menu::rows(
                    &self.cursor,
                    found.len(),
                    |row| (&found[row].name, &found[row].remark),
                    &mut pen.below(1),
                );
                if found.len() >= pen.height() {
                    format!("{} of {}", self.cursor.index(found.len()) + 1, found.len())
                } else {
                    String::new()
                }
            },
        );
    }
}
