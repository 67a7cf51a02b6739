//! What a dialog is to the rest of the explorer.

use crate::tui::action::Action;
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::keymap::Section;
use crate::tui::screen::Screen;
use crate::tui::widgets::pen::Frame;

pub(in crate::tui) enum Fate {
    Stay,
    Close,
    Become(Box<dyn Dialog>),
}

/// Esc closes a dialog before it hears of it, and so does a click on a pane or a tab.
pub(in crate::tui) trait Dialog {
    fn handle(&mut self, action: Action, context: &mut Context<'_>) -> Fate;

    /// For the lines under the panes.
    fn explain(&self, document: &Document) -> String;

    /// Draws over the rest of the screen.
    fn draw(&self, _: &Document, _: Screen, _: &mut Frame) {}

    /// Whether letters are text.
    fn is_typing(&self) -> bool {
        true
    }

    /// Whether the panes lie under it, and so have no focus.
    fn covers_the_panes(&self) -> bool {
        false
    }

    /// Whether it is the typing of the walk, which the view draws.
    fn edits_the_walk(&self) -> bool {
        false
    }

    /// Whether the document follows its typing, which Esc then takes back.
    fn is_live(&self) -> bool {
        false
    }

    /// Keys of its own, which come before those for typing.
    fn keys(&self) -> Option<Section<Action>> {
        None
    }

    /// Keys, with what they do here. With none, the bottom line is the dialog's own.
    fn hints(&self) -> Vec<(&'static str, &'static str, Action)> {
        Vec::new()
    }

    /// The dialog that Esc goes back to.
    fn leave(self: Box<Self>) -> Option<Box<dyn Dialog>> {
        None
    }

    /// Asks for what it needs worked out.
    fn sync(&mut self, _: &mut Context<'_>) {}
}
