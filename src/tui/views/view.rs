//! What a view is to the rest of the explorer.

use ratatui::layout::Rect;

use super::pane::Pane;
use crate::formats::Result;
use crate::tui::action::{Action, PaneAction, Way};
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::export::Menu;
use crate::tui::keymap::Section;

/// Puts a typed answer into effect, or says what is wrong with it.
pub(super) type TypedAnswer<V> = fn(&mut V, &str, &mut Context<'_>) -> Result<()>;

/// What one of a view's own keys does.
pub(super) enum KeyAction<V> {
    Do(fn(&mut V, &mut Context<'_>)),
    Ask { label: &'static str, help: &'static str, takes_names: bool, answer: TypedAnswer<V> },
}

/// One of the things that a view is about, on the line above its panes.
pub(in crate::tui) struct Control {
    pub key: &'static str,
    pub label: &'static str,
    pub value: String,
    pub action: Action,
}

impl Control {
    /// One that the view's own key changes.
    pub(super) fn new(key: &'static str, label: &'static str, value: impl Into<String>) -> Self {
        Self { key, label, value: value.into(), action: Action::ViewKey(key) }
    }

    /// How far the view counts.
    pub(super) fn length(label: &'static str, value: String) -> Self {
        let action = Action::Pane(PaneAction::StepLength(Way::On));
        Self { key: "]", label, value, action }
    }
}

/// A view reads the document, asks for jobs and requests edits.
pub(super) trait View: Sized + 'static {
    const TITLE: &'static str;
    const HAS_SETTINGS: bool = false;

    fn new(document: &Document) -> Self;

    /// Whether a document is best met in this view.
    fn opens_on(_: &Document) -> bool {
        false
    }

    /// In the order that Tab goes through them. The first has the focus at first.
    fn panes(&self) -> &'static [&'static dyn Pane<Self>];

    /// An area for each of the panes.
    fn layout(&self, document: &Document, body: Rect) -> Vec<Rect>;

    fn keys(document: &Document) -> Vec<Section<KeyAction<Self>>>;

    fn settings(&self, _: &Document) -> Vec<Control> {
        Vec::new()
    }

    /// Asks for whatever the panes now need. It is called after each event, while the view shows.
    fn sync(&mut self, context: &mut Context<'_>);

    /// Counts to a greater or lesser length, unless the focused pane has one of its own.
    fn step_length(&mut self, _: Way) {}

    /// Leaves what has been entered, if anything has, and gives the pane that the focus goes back to.
    fn leave(&mut self) -> Option<usize> {
        None
    }

    /// Goes to what a search names exactly, if the view knows such a thing. If not, the pane is searched.
    fn jump_to(&mut self, _query: &str, _: &mut Context<'_>) -> bool {
        false
    }

    /// Offers nothing that is still being worked out.
    fn exports(&self, menu: &mut Menu<'_>);
}
