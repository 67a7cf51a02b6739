//! Searching the items of a pane.

use std::sync::Arc;

use super::action::Way;
use super::document::Loaded;
use super::jobs::{Errand, Jobs, Pace};
use super::views::{Item, Items};
use crate::engine::Names;
use crate::formats::notation::WalkText;

/// A search of a list with no end gives up after this many walks.
const SEARCHED_MEMBERS: usize = 200_000;

/// Whatever the case, and whether or not a walk is typed with its spaces.
fn matches(item: &Item, query: &str, names: &Names) -> bool {
    let holds = |text: String| text.to_lowercase().contains(query);
    match item {
        Item::Walk(walk) => {
            holds(WalkText::new(names, walk).to_string()) || holds(WalkText::compact(names, walk).to_string())
        }
        Item::Text(text) => holds(text.clone()),
    }
}

/// Looks for the next item that holds the query, round to the selected one again.
pub(super) fn start(
    (items, selected): (Items, usize),
    query: &str,
    way: Way,
    loaded: Arc<Loaded>,
    jobs: &mut Jobs,
) -> Errand<Option<usize>> {
    let query = query.to_lowercase();
    let most = if items.is_endless { items.len.min(SEARCHED_MEMBERS) } else { items.len };
    Errand::start(jobs, Pace::Budgeted, move |job| {
        job.begin("searching", Some(most));
        let mut index = selected;
        for _ in 0..most {
            job.advance(1)?;
            index = way.around(index, items.len);
            let mut spellings = [loaded.file.graph.names()].into_iter().chain(&loaded.codes);
            if (items.get)(index).is_some_and(|item| spellings.any(|names| matches(&item, &query, names))) {
                return Ok(Some(index));
            }
        }
        Ok(None)
    })
}
