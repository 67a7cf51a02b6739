//! The help: a primer on the ideas, the keys from the keymap, and what is known about the graph.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::framed;
use crate::formats::notation::wrapped;
use crate::tui::action::{Action, Way};
use crate::tui::keymap::KEYMAP;
use crate::tui::layout;
use crate::tui::state::State;
use crate::tui::theme::{ACCENT, FAINT, PLAIN, STRONG};
use crate::tui::widgets::pen::{Pen, span};

const TITLES: [&str; 3] = ["Primer", "Keys", "This graph"];
pub(in crate::tui) const PAGES: usize = TITLES.len();
/// The width that a page is written for. A wide screen shows two.
const PAGE_WIDTH: usize = 78;

const PRIMER: [(&str, &str); 7] = [
    (
        "Tree",
        "Erase each cycle of a walk as it closes. What is left is the base path, and the erased cycles nest in it and in each other. Those off one vertex are a hedge, joined by a heavy line.",
    ),
    (
        "Signature",
        "K says which cycles are small. [3,2,0] admits cycles of up to 3 steps, with cycles of up to 2 nested in them, and no more.",
    ),
    (
        "ℓ0 ℓ1 …",
        "A cycle's local depth: the entry of K that it is held against. It goes up inside an admitted cycle, and is 0 again after one that stays. A cycle is resummed if it fits there, whole.",
    ),
    ("Core", "The walk without its resummed cycles. Under [2,0], 1 2 2 3 1 has the core 1 2 3 1."),
    (
        "Cell",
        "All the walks with one core: the core with small cycles put back at each vertex, which is then called dressed. Every walk is in exactly one cell.",
    ),
    (
        "Sums",
        "A whole cell can be weighed at once. So a sum over all walks, such as an entry of a matrix inverse, needs only the cores.",
    ),
    (
        "Try it",
        "Move with the arrows and read the line under the panes. Press + and -, then i to type a walk, then 2, 3 and 4.",
    ),
];

type Lines = Vec<Vec<Span<'static>>>;

/// Text wrapped beside a heading.
fn entry(heading: &str, indent: usize, text: &str, width: usize, style: ratatui::style::Style) -> Lines {
    let lines = wrapped(text, width.saturating_sub(indent).max(16)).into_iter().enumerate();
    lines
        .map(|(row, line)| {
            vec![span(format!("{:<indent$}", if row == 0 { heading } else { "" }), style), span(line, PLAIN)]
        })
        .collect()
}

fn lines(state: &State, page: usize, width: usize, height: usize) -> Lines {
    let document = &state.loaded.document;
    match page {
        0 => {
            let entries = PRIMER.map(|(heading, text)| entry(heading, 11, text, width, ACCENT.bold()));
            let has_room = entries.iter().map(|entry| entry.len() + 1).sum::<usize>() <= height + 1;
            if has_room { entries.join(&Vec::new()) } else { entries.concat() }
        }
        1 => {
            let section = |section: &crate::tui::keymap::Section| {
                let keys = section.bindings.iter().flat_map(|binding| {
                    entry(&format!("{}  ", binding.label()), 20, binding.help, width, ACCENT.bold())
                });
                [vec![span(section.title, STRONG.underlined())]].into_iter().chain(keys).collect::<Lines>()
            };
            // The keys that work in every view are the ones to meet first.
            let mut sections: Vec<_> = KEYMAP.iter().collect();
            sections.sort_by_key(|section| section.scope != crate::tui::keymap::Scope::Browsing);
            sections.into_iter().map(section).collect::<Vec<_>>().join(&Vec::new())
        }
        _ => {
            let about = [("Name", &document.name), ("About", &document.description)]
                .into_iter()
                .chain(document.notes.iter().map(|note| ("Note", note)));
            about
                .filter(|(_, text)| !text.is_empty())
                .flat_map(|(heading, text)| entry(heading, 7, text, width, ACCENT.bold()))
                .collect()
        }
    }
}

/// All but the bottom line.
pub(super) fn area(state: &State) -> Rect {
    Rect { height: layout::screen(state).hints.y, ..state.size }
}

/// The pages that show, each with its area.
fn shown(state: &State, page: usize) -> Vec<(usize, Rect)> {
    let area = area(state);
    match page {
        0 | 1 if usize::from(area.width) >= 2 * PAGE_WIDTH - 20 => {
            let left = Rect { width: area.width / 2, ..area };
            vec![(0, left), (1, Rect { x: left.right(), width: area.width - left.width, ..area })]
        }
        _ => vec![(page, area)],
    }
}

fn fitted(state: &State, page: usize, area: Rect) -> Lines {
    let inside = layout::inside(area);
    lines(state, page, usize::from(inside.width.saturating_sub(2)).min(PAGE_WIDTH + 12), inside.height.into())
}

/// How far the pages that show can be scrolled.
pub(in crate::tui) fn hidden_lines(state: &State, page: usize) -> usize {
    let hidden =
        |(page, area)| fitted(state, page, area).len().saturating_sub(layout::inside(area).height.into());
    shown(state, page).into_iter().map(hidden).max().unwrap_or(0)
}

pub(super) fn draw(state: &State, front: usize, scroll: usize, pen: &mut Pen<'_>) {
    pen.on_click(Action::CyclePane(Way::On));
    for (page, area) in shown(state, front) {
        framed(
            &mut Pen { frame: pen.frame, area },
            &format!("Help: {}", TITLES[page]),
            page == front,
            |pen| {
                let lines = fitted(state, page, area);
                let hidden = lines.len().saturating_sub(pen.height());
                for (row, line) in lines.into_iter().skip(scroll.min(hidden)).take(pen.height()).enumerate() {
                    pen.row(row).spans(1, line);
                }
                pen.row(pen.height().saturating_sub(1))
                    .right(if scroll < hidden { " ↓ more" } else { "" }, FAINT);
                format!("Tab: {}", TITLES[(page + 1) % PAGES])
            },
        );
    }
}
