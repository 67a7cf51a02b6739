//! Searching the items of a pane, and the text on the screen.

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::action::Way;
use super::document::Loaded;
use super::jobs::{Jobs, Pace, Pending};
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
        Item::Vertex(vertex) => holds(names.get(*vertex).into()),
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
) -> Pending<Option<usize>> {
    let query = query.to_lowercase();
    let most = if items.is_endless { items.len.min(SEARCHED_MEMBERS) } else { items.len };
    Pending::start(jobs, Pace::Budgeted, move |job| {
        job.begin("searching", Some(most));
        let mut index = selected;
        for _ in 0..most {
            job.advance(1)?;
            index = way.around(index, items.len);
            let mut spellings = [loaded.graph().names()].into_iter().chain(loaded.codes.as_deref());
            let is_named = |item| spellings.any(|names| matches(&item, &query, names));
            if (items.get)(index).is_some_and(is_named) || (items.remark)(index).contains(&query) {
                return Ok(Some(index));
            }
        }
        Ok(None)
    })
}

/// Where an area of a drawn screen shows the query, whatever the case, in reading order.
pub(super) fn on_screen(buffer: &Buffer, area: Rect, query: &str) -> Vec<Rect> {
    let query = query.to_lowercase();
    let mut found = Vec::new();
    for row in area.rows() {
        let mut text = String::new();
        // The column of each byte of the text.
        let mut columns = Vec::new();
        let mut column = row.left();
        while column < row.right() {
            let symbol = buffer[(column, row.y)].symbol();
            text += &symbol.to_lowercase();
            columns.resize(text.len(), column);
            column += symbol.width().max(1) as u16;
        }
        let place =
            |(at, _): (usize, &str)| Rect::new(columns[at], row.y, query.width() as u16, 1).intersection(row);
        found.extend(text.match_indices(&query).map(place));
    }
    found
}
