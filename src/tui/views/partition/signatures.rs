//! The current walk's core under a range of signatures.

use super::state::PartitionView;
use crate::tui::context::{Context, Request, Scene};
use crate::tui::document::Edit;
use crate::tui::theme::{FAINT, PLAIN, STRONG};
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::{Pen, span};
use crate::tui::widgets::walks::Walks;
use crate::tui::widgets::{list, waiting};

pub(super) struct SignaturesPane;

impl Pane<PartitionView> for SignaturesPane {
    fn title(&self) -> &'static str {
        "The walk's core by signature"
    }

    fn follows_the_walk(&self) -> bool {
        true
    }

    fn draw(&self, view: &PartitionView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let Some(cores) = view.cores.latest() else {
            waiting::draw(view.cores.wait(), "the length of the walk", pen);
            return String::new();
        };
        let width = cores.iter().map(|(signature, _)| signature.to_string().len()).max().unwrap_or(0);
        let digits = scene.document.analysis().walk.steps().to_string().len();
        let start = |row: usize| &cores[row].1[..];
        let walks = Walks::new(scene.document.spelling(), &view.signatures, cores.len(), pen.height(), start);
        list::draw(&view.signatures, cores.len(), scene.is_focused, pen, |row, line| {
            let (signature, core) = &cores[row];
            let style = if signature == scene.document.signature() { STRONG } else { PLAIN };
            let steps = span(format!("{:>digits$} ", core.len() - 1), FAINT);
            let column = line.spans(0, [span(format!("{signature:<width$} "), style), steps]);
            walks.put(row, column, |_| style, line);
        });
        String::new()
    }

    fn explain(&self, _: &PartitionView, _: Scene<'_>) -> String {
        "The current walk's core under each signature: a larger one can give a longer core. \
         Enter explores the selected one."
            .into()
    }

    fn items(&self, view: &PartitionView, _: Scene<'_>) -> Items {
        let Some(cores) = view.cores.latest().cloned() else { return Items::none() };
        Items::new(cores.len(), move |row| Some(Item::Walk(cores[row].1.clone())))
    }

    fn scrolls_sideways(&self) -> bool {
        true
    }

    fn cursor<'v>(&self, view: &'v PartitionView) -> Option<&'v Cursor> {
        Some(&view.signatures)
    }

    fn accept(&self, view: &mut PartitionView, context: &mut Context<'_>) {
        let row = self.selection(view, context.scene());
        if let Some((signature, core)) = view.cores.latest().and_then(|cores| cores.get(row)) {
            context.edit(Edit::ExploreUnder(core.clone(), signature.clone()));
            context.request(Request::ShowTree);
        }
    }

    fn fold(&self, _: &mut PartitionView, _: &mut Context<'_>) {}
}
