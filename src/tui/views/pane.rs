//! A pane as a list of items. Moving, searching, copying and exploring all go through this.

use ratatui::text::Span;

use crate::engine::Vertex;
use crate::study::Question;
use crate::tui::action::{Motion, Way};
use crate::tui::context::{Context, Scene};
use crate::tui::widgets::cursor::{Cursor, moved};
use crate::tui::widgets::pen::Pen;

/// How far a page goes in a pane that is not rows.
const STRIDE: usize = 20;

pub(in crate::tui) enum Item {
    Walk(Vec<Vertex>),
    Vertex(Vertex),
    Text(String),
}

pub(in crate::tui) struct Items {
    pub len: usize,
    /// Whether there may be too many to look at each.
    pub is_endless: bool,
    /// It owns what it reads, so that a search can run in the background.
    pub get: Box<dyn Fn(usize) -> Option<Item> + Send>,
    /// The other words on an item's row, for a search.
    pub remark: Box<dyn Fn(usize) -> String + Send>,
}

impl Items {
    /// `get` is asked only for indices below `len`.
    pub fn new(len: usize, get: impl Fn(usize) -> Option<Item> + Send + 'static) -> Self {
        Self {
            len,
            is_endless: false,
            get: Box::new(move |index| if index < len { get(index) } else { None }),
            remark: Box::new(|_| String::new()),
        }
    }

    pub fn none() -> Self {
        Self::new(0, |_| None)
    }
}

/// A pane of the view whose state is `V`. A list gives its [`Pane::cursor`]; any other pane keeps
/// its selection in its own way.
pub(super) trait Pane<V> {
    fn title(&self) -> &'static str;

    /// Draws the inside, and gives back captions for the frame, one a line. The first that fits is shown.
    fn draw(&self, view: &V, scene: Scene<'_>, pen: &mut Pen<'_>) -> String;

    /// For the lower edge of the frame.
    fn legend(&self, _: Scene<'_>) -> Vec<Span<'static>> {
        Vec::new()
    }

    /// What its own keys choose among. That goes on the lower edge while it has the focus.
    fn choices(&self, _: &V) -> String {
        String::new()
    }

    /// What the selection means.
    fn explain(&self, view: &V, scene: Scene<'_>) -> String;

    fn items(&self, view: &V, scene: Scene<'_>) -> Items;

    fn cursor<'v>(&self, _: &'v V) -> Option<&'v Cursor> {
        None
    }

    /// The question whose answer it shows.
    fn question(&self, _: &V, _: Scene<'_>) -> Option<Question> {
        None
    }

    /// The report that it shows, for a test to hold against the command's.
    #[cfg(test)]
    fn report(&self, _: &V) -> Option<std::sync::Arc<dyn crate::layout::Render>> {
        None
    }

    /// Whether it shows the last valid walk, and so is dimmed while the typed one has a fault.
    fn follows_the_walk(&self) -> bool {
        false
    }

    /// Whether its rows are walks, which left and right scroll.
    fn scrolls_sideways(&self) -> bool {
        false
    }

    /// Whether the walk is typed in it.
    fn is_editor(&self) -> bool {
        false
    }

    fn selection(&self, view: &V, scene: Scene<'_>) -> usize {
        self.cursor(view).map_or(0, |cursor| cursor.index(self.items(view, scene).len))
    }

    /// Selects an item that exists. `row` is where it was clicked.
    fn select(&self, view: &mut V, index: usize, _row: Option<usize>, _: &mut Context<'_>) {
        if let Some(cursor) = self.cursor(view) {
            cursor.select(index);
        }
    }

    fn step(&self, view: &mut V, motion: Motion, context: &mut Context<'_>) {
        if let (Motion::Left | Motion::Right, Some(cursor)) = (motion, self.cursor(view))
            && self.scrolls_sideways()
        {
            return cursor.scroll_sideways(motion);
        }
        let len = self.items(view, context.scene()).len;
        let page = self.cursor(view).map_or(STRIDE, Cursor::page);
        if len > 0 {
            let index = moved(self.selection(view, context.scene()), motion, len, page);
            self.select(view, index, None, context);
        }
    }

    /// How many steps one notch of the wheel takes.
    fn wheel_steps(&self) -> usize {
        3
    }

    /// What a copy takes.
    fn selected(&self, view: &V, scene: Scene<'_>) -> Option<Item> {
        (self.items(view, scene).get)(self.selection(view, scene))
    }

    fn accept(&self, view: &mut V, context: &mut Context<'_>) {
        if let Some(Item::Walk(walk)) = self.selected(view, context.scene()) {
            context.explore(walk);
        }
    }

    fn fold(&self, _: &mut V, context: &mut Context<'_>) {
        if self.follows_the_walk() || self.is_editor() {
            context.outline.toggle_selected();
        }
    }

    /// Counts to a greater or lesser length, and says whether the pane has one of its own.
    fn step_length(&self, _: &mut V, _: Way) -> bool {
        false
    }
}
