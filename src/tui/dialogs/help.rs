//! The help: a primer on the ideas, the keys from the keymap, and what is known about the graph.

use std::cell::Cell;

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::dialog::{Dialog, Fate};
use crate::formats::notation::wrapped;
use crate::tui::action::{Action, Motion, PaneAction, Way};
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::keymap::Section;
use crate::tui::screen::Screen;
use crate::tui::theme::{ACCENT, FAINT, PLAIN, STRONG};
use crate::tui::widgets::border::framed;
use crate::tui::widgets::cursor::moved;
use crate::tui::widgets::pen::{Frame, span};

const TITLES: [&str; 3] = ["Primer", "Keys", "This graph"];
const PAGES: usize = TITLES.len();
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
        "Move with the arrows and read the line under the panes. Press + and -, then i to type a walk, then 2 to 5.",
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

pub(in crate::tui) struct Help {
    keys: Vec<Section<Action>>,
    /// The page in front.
    page: usize,
    scroll: usize,
    /// How far the pages could be scrolled when they were last drawn.
    hidden: Cell<usize>,
}

fn primer(width: usize, height: usize) -> Lines {
    let entries = PRIMER.map(|(heading, text)| entry(heading, 11, text, width, ACCENT.bold()));
    let has_room = entries.iter().map(|entry| entry.len() + 1).sum::<usize>() <= height + 1;
    if has_room { entries.join(&Vec::new()) } else { entries.concat() }
}

fn keys(sections: &[Section<Action>], width: usize) -> Lines {
    let section = |section: &Section<Action>| {
        let mut lines = vec![vec![span(section.title, STRONG.underlined())]];
        for binding in &section.bindings {
            lines.extend(entry(&format!("{}  ", binding.label()), 20, &binding.help, width, ACCENT.bold()));
        }
        lines
    };
    sections.iter().map(section).collect::<Vec<_>>().join(&Vec::new())
}

fn about(document: &Document, width: usize) -> Lines {
    let file = &document.loaded().file;
    let notes = file.notes.iter().map(|note| ("Note", note));
    let texts = [("Name", &file.name), ("About", &file.description)].into_iter().chain(notes);
    let texts = texts.filter(|(_, text)| !text.is_empty());
    texts.flat_map(|(heading, text)| entry(heading, 7, text, width, ACCENT.bold())).collect()
}

impl Help {
    pub fn new(keys: Vec<Section<Action>>) -> Self {
        Self { keys, page: 0, scroll: 0, hidden: Cell::new(0) }
    }

    /// The pages that show, each with its area.
    fn shown(&self, area: Rect) -> Vec<(usize, Rect)> {
        if self.page < 2 && usize::from(area.width) >= 2 * PAGE_WIDTH - 20 {
            let left = Rect { width: area.width / 2, ..area };
            return vec![(0, left), (1, Rect { x: left.right(), width: area.width - left.width, ..area })];
        }
        vec![(self.page, area)]
    }

    fn turn(&mut self, way: Way) {
        self.page = way.around(self.page, PAGES);
        self.scroll = 0;
    }
}

impl Dialog for Help {
    fn is_typing(&self) -> bool {
        false
    }

    fn hints(&self) -> Vec<(&'static str, &'static str, Action)> {
        vec![
            ("Tab", "next page", Action::NEXT_PANE),
            ("Esc", "close", Action::Cancel),
            ("q", "quit", Action::Quit),
        ]
    }

    fn handle(&mut self, action: Action, context: &mut Context<'_>) -> Fate {
        match action {
            Action::Help | Action::Pane(PaneAction::Accept) => return Fate::Close,
            Action::Pane(PaneAction::Cycle(way)) => self.turn(way),
            Action::Pane(PaneAction::Move(Motion::Right) | PaneAction::Fold) => self.turn(Way::On),
            Action::Pane(PaneAction::Move(Motion::Left)) => self.turn(Way::Back),
            _ => {
                if let Some(motion) = action.motion() {
                    let page = context.screen.body.height.saturating_sub(4).max(1);
                    self.scroll = moved(self.scroll, motion, self.hidden.get() + 1, page.into());
                }
            }
        }
        Fate::Stay
    }

    fn explain(&self, _: &Document) -> String {
        String::new()
    }

    fn draw(&self, document: &Document, screen: Screen, frame: &mut Frame) {
        let area = Rect { height: screen.hints.y, ..screen.whole };
        frame.pen(area).on_click(Action::NEXT_PANE);
        self.hidden.set(0);
        for (page, area) in self.shown(area) {
            framed(&mut frame.pen(area), &format!("Help: {}", TITLES[page]), page == self.page, |pen| {
                let width = pen.width().saturating_sub(2).min(PAGE_WIDTH + 12);
                let lines = match page {
                    0 => primer(width, pen.height()),
                    1 => keys(&self.keys, width),
                    _ => about(document, width),
                };
                let hidden = lines.len().saturating_sub(pen.height());
                self.hidden.set(self.hidden.get().max(hidden));
                for (row, line) in
                    lines.into_iter().skip(self.scroll.min(hidden)).take(pen.height()).enumerate()
                {
                    pen.row(row).spans(1, line);
                }
                if self.scroll < hidden {
                    pen.row(pen.height().saturating_sub(1)).right(" ↓ more", FAINT);
                }
                format!("Tab: {}", TITLES[(page + 1) % PAGES])
            });
        }
    }
}
