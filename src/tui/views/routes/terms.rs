//! How the rows of the Routes view are put to the user, and taken elsewhere.

use crate::engine::{Function, Names, Value, Vertex};
use crate::render::figures::without_middle;
use crate::tui::context::{Context, Request};
use crate::tui::document::{Document, Edit, SumSettings};
use crate::tui::views::pane::Item;
use crate::tui::widgets::text::percent;

/// The most vertices of a path that a sentence names, and the most columns for each.
const NAMED: usize = 3;
const NAME: usize = 44;

/// Such as `a › b › c`, or the end of a longer one.
pub(super) fn path_text(path: &[Vertex], names: &Names) -> String {
    let longest = path.iter().map(|&part| names.get(part).len()).max().unwrap_or(0);
    let shown = &path[path.len().saturating_sub(if longest > NAME / 2 {
        1
    } else if longest > NAME / 4 {
        NAMED
    } else {
        2 * NAMED
    })..];
    let words: Vec<String> = shown.iter().map(|&part| without_middle(names.get(part), NAME)).collect();
    format!("{}{}", if shown.len() < path.len() { "… › " } else { "" }, words.join(" › "))
}

/// The start of a sentence on how much some walks carry, which goes on with the way that they take.
pub(super) fn amount(weight: &Value, share: Option<f64>, document: &Document) -> String {
    let SumSettings { framing, function, .. } = document.sum_settings();
    let share = percent(share);
    match function {
        _ if document.sums_chances() => {
            format!("With a chance of {weight:.3}, which is {share} of the whole, the chain arrives by")
        }
        _ if framing.reactive => format!("A flux of {weight:.3}, which is {share} of the whole, goes by"),
        Function::Inverse => {
            format!("{share} of the inverse's entry, or covariance, that is {weight:.3}, comes by")
        }
        _ => format!("{share} of the total, that is {weight:.3}, comes by"),
    }
}

/// Takes a walk to the Walk view. The ends of the sum stay as they are.
pub(super) fn explore(item: Option<Item>, context: &mut Context<'_>) {
    match item {
        Some(Item::Walk(walk)) => {
            context.edit(Edit::Visit(walk));
            context.request(Request::ShowTree);
        }
        Some(_) => context.inform("This is no walk of single vertices. B can take the blocks away."),
        None => {}
    }
}
