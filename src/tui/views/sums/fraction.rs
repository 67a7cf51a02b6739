//! The first dressed vertex of a sum, as a continued fraction that unfolds.

use super::state::SumsView;
use crate::formats::notation::progress_text;
use crate::tui::action::Motion;
use crate::tui::context::{Context, Scene};
use crate::tui::jobs::Wait;
use crate::tui::theme::{PLAIN, colour};
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::views::shared::fraction::Path;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::{list, waiting};

fn draw(view: &SumsView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
    let fraction = &view.fraction;
    let is_failed = matches!(fraction.wait(), Some(Wait::Failed(_))) && fraction.so_far().is_none();
    let Some(terms) = fraction.latest().filter(|_| !is_failed && view.setup.value().is_some()) else {
        waiting::draw(view.setup.wait().or(fraction.wait()), "the signature with -", pen);
        return String::new();
    };
    // A deep fraction slides left, so that the selection keeps room for its text.
    let hidden =
        terms.get(view.term.index(terms.len())).map_or(0, |term| term.depth.saturating_sub(pen.width() / 12));
    list::draw(&view.term, terms.len(), scene.is_focused, pen, |index, line| {
        let (term, indent) = (&terms[index], 2 * terms[index].depth.saturating_sub(hidden));
        let Some(path) = &term.path else {
            line.put(indent, &term.text, PLAIN);
            return;
        };
        let fold = if view.unfolded.contains(path) { "▾" } else { "▸" };
        line.put(indent, &format!("{fold} {}", term.text), colour(term.level).bold());
        line.part(indent, 0, 1, 1).folds(index, 0);
    });
    match fraction.wait() {
        Some(Wait::Running(progress)) => progress_text(progress),
        Some(Wait::Failed(_)) => "too large to weigh".into(),
        None => String::new(),
    }
}

/// The way to the selected line, if it is a dressed vertex.
fn selected_path(view: &SumsView) -> Option<Path> {
    let terms = view.fraction.latest()?;
    terms.get(view.term.index(terms.len()))?.path.clone()
}

pub(super) struct FractionPane;

impl Pane<SumsView> for FractionPane {
    fn title(&self) -> &'static str {
        "Continued fraction"
    }

    fn draw(&self, view: &SumsView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        draw(view, scene, pen)
    }

    fn explain(&self, _: &SumsView, _: Scene<'_>) -> String {
        "V is a dressed vertex: all the ways to go round its resummed cycles, \"without\" touching some \
         vertices. w is a cycle's own weight. Space unfolds a V."
            .into()
    }

    fn items(&self, view: &SumsView, _: Scene<'_>) -> Items {
        let Some(terms) = view.fraction.latest().cloned() else { return Items::none() };
        Items::new(terms.len(), move |row| Some(Item::Text(terms[row].text.clone())))
    }

    fn cursor<'v>(&self, view: &'v SumsView) -> Option<&'v Cursor> {
        Some(&view.term)
    }

    fn step(&self, view: &mut SumsView, motion: Motion, context: &mut Context<'_>) {
        let is_unfolded = selected_path(view).is_some_and(|path| view.unfolded.contains(&path));
        match (motion, is_unfolded) {
            (Motion::Left, true) | (Motion::Right, false) => self.fold(view, context),
            _ => view.term.step(motion, self.items(view, context.scene()).len),
        }
    }

    fn accept(&self, view: &mut SumsView, context: &mut Context<'_>) {
        self.fold(view, context);
    }

    fn fold(&self, view: &mut SumsView, _: &mut Context<'_>) {
        let Some(path) = selected_path(view) else { return };
        if view.unfolded.contains(&path) {
            view.unfolded.retain(|unfolded| *unfolded != path);
        } else {
            view.unfolded.push(path);
        }
    }
}
