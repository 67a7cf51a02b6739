//! Draws one whole screen.

use ratatui::buffer::Buffer;
use ratatui::style::Style;

use super::state::App;
use crate::formats::notation::progress_text;
use crate::tui::action::Action;
use crate::tui::chrome::{self, Hint};
use crate::tui::theme::{PLAIN, SELECTED, STRONG, Theme, WARNING};
use crate::tui::welcome;
use crate::tui::widgets::pen::Frame;

impl App {
    /// All that lies above the explanation.
    pub(super) fn draw_panes(&self) -> Frame {
        let mut frame = Frame { buffer: Buffer::empty(self.size), ..Frame::default() };
        let screen = self.screen();
        chrome::header(&self.titles(), self.shown, &self.document, &mut frame.pen(screen.header));
        if self.document.loaded().is_empty {
            welcome::draw(self.scene(), screen.body, &mut frame);
            return frame;
        }
        chrome::settings(self.room().settings(&self.document), &mut frame.pen(screen.settings));
        let is_covered = self.dialog.as_ref().is_some_and(|dialog| dialog.covers_the_panes());
        self.room().draw(self.scene(), screen, is_covered, &mut frame);
        frame
    }

    pub fn draw(&self, theme: Theme) -> Frame {
        let mut frame = self.draw_panes();
        let screen = self.screen();
        if let Some(found) = self.last_found.filter(|_| self.is_found_marked) {
            frame.pen(found.intersection(self.size)).restyle(SELECTED.underlined().not_dim());
        }
        if let Some(dialog) = &self.dialog {
            dialog.draw(&self.document, screen, &mut frame);
        }
        let (text, style) = self.explanation();
        let has_a_message = self.message.as_ref().is_some_and(|message| !message.text.is_empty());
        match &self.tour {
            Some(tour) if self.dialog.is_none() && !has_a_message => {
                tour.draw(&self.document, screen.explanation, &mut frame)
            }
            _ => chrome::explanation(&text, style, screen, &mut frame),
        }
        chrome::hints(self.hints(), &mut frame.pen(screen.hints));
        theme.apply(&mut frame.buffer);
        frame
    }

    /// The sentence under the panes: a message, what is running, a fault, or what the selection means.
    fn explanation(&self) -> (String, Style) {
        if let Some(message) = self.message.as_ref().filter(|message| !message.text.is_empty()) {
            return (message.text.clone(), if message.is_error { WARNING } else { STRONG });
        }
        let searching = self.search.as_ref().map(|(pending, ..)| pending.progress());
        if let Some(progress) = self.files.loading().or(self.edits.progress()).or(searching) {
            return (format!("Please wait: {}. Esc cancels.", progress_text(progress)), STRONG);
        }
        let dialog = self.dialog.as_ref();
        if let Some(dialog) = dialog.filter(|dialog| !dialog.edits_the_walk()) {
            return (dialog.explain(&self.document), PLAIN);
        }
        if let Some((name, progress)) = self.files.writing() {
            let keys =
                if self.is_quitting { "The explorer quits then; q again quits now." } else { "Esc cancels." };
            return (format!("Please wait for {name}: {}. {keys}", progress_text(progress)), STRONG);
        }
        match (self.document.fault(), dialog) {
            (_, Some(_)) if self.document.loaded().is_empty => (welcome::TYPING.into(), PLAIN),
            (_, None) if self.document.loaded().is_empty => (welcome::EXPLANATION.into(), PLAIN),
            (Some(fault), _) if fault.is_about_the_graph() => (format!("{fault} (Ctrl-G adds it)"), WARNING),
            (Some(fault), _) => (fault.to_string(), WARNING),
            _ if self.document.is_reading() => ("Reading the walk…".into(), PLAIN),
            (_, Some(editor)) => (editor.explain(&self.document), PLAIN),
            _ => (self.room().explain(self.scene()), PLAIN),
        }
    }

    fn hints(&self) -> Vec<Hint> {
        let first = match &self.dialog {
            Some(dialog) => dialog.hints(),
            None if self.tour.is_some() || self.document.loaded().is_empty => Vec::new(),
            None => vec![("Tab", "pane", Action::NEXT_PANE)],
        };
        let mut hints: Vec<_> = first
            .into_iter()
            .map(|(keys, words, action)| Hint { keys: keys.into(), words, action })
            .collect();
        let mut sections = self.keys();
        match (&self.dialog, &self.tour) {
            (Some(_), _) if hints.is_empty() || !self.is_typing() => return hints,
            (None, Some(_)) => sections.truncate(1),
            _ => {}
        }
        let is_usable = |action: &Action| {
            self.dialog.is_some()
                || !self.document.loaded().is_empty
                || welcome::allows(action)
                || *action == Action::Quit
        };
        for binding in sections.into_iter().flat_map(|section| section.bindings) {
            if let Some(words) = binding.hint.filter(|_| is_usable(&binding.keys[0].1)) {
                hints.push(Hint { keys: binding.short_label(), words, action: binding.keys[0].1.clone() });
            }
        }
        hints
    }
}
