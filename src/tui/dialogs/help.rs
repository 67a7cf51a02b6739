//! The help: the words and marks, the keys from the keymap, and what is known about the graph.

use std::cell::Cell;

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::dialog::{Dialog, Fate};
use super::finder::Entry;
use crate::formats::notation::wrapped;
use crate::tui::action::{Action, Motion, PaneAction, Way};
use crate::tui::context::{Context, Request};
use crate::tui::document::Document;
use crate::tui::keymap::Section;
use crate::tui::screen::Screen;
use crate::tui::theme::{FAINT, PLAIN, STRONG};
use crate::tui::widgets::border::framed;
use crate::tui::widgets::cursor::moved;
use crate::tui::widgets::pen::{Frame, span};
use crate::tui::wording::Worded;

const TITLES: [&str; 3] = ["Words", "Keys", "This graph"];
const PAGES: usize = TITLES.len();
/// The width that a page is written for. A wide screen shows two.
const PAGE_WIDTH: usize = 78;

const GLOSSARY: [(&str, &str); 15] = [
    ("T", "A tour that shows all of these on the panes."),
    ("base path", "What is left of a walk when each cycle is erased as it closes."),
    ("⊙", "Nests a cycle where its head was last visited: 121 ⊙ 22 is 1221."),
    (
        "hedge",
        "The cycles off one vertex, joined by a heavy line. \"at 2, 1/3\" is the first of three off 2.",
    ),
    (
        "signature",
        "Which cycles are small. [3,2,0] takes those of up to 3 steps, with those of up to 2 nested in them.",
    ),
    (
        "ℓ0 ℓ1 …",
        "Local depth, shown by hue: the entry of the signature that a cycle must fit. It is one more in a cycle \
         that fits, and 0 in one that does not, or after a cycle of the hedge that stays.",
    ),
    (
        "structured",
        "At a level: fits that entry of the signature, and all that is nested in it is structured at the next.",
    ),
    ("resummed", "Structured at its own local depth, which the paper calls resummable. It is in italics."),
    ("core", "The walk without its resummed cycles. It is irreducible: its own core."),
    ("cell", "All the walks with one core. Every walk is in exactly one."),
    ("dressed", "A vertex of the core with all the cycles that its cell puts back there."),
    ("without", "The vertices that those cycles must avoid."),
    ("route", "A core between the ends of a sum. It weighs as much as its whole cell."),
    ("formal", "The value of a fraction whose walks, one by one, do not converge."),
    ("≈  ‹3›", "Estimated from drawn walks. Three vertices are folded away."),
];

/// The words, for a search. Choosing one explains it.
pub(in crate::tui) fn word_entries() -> impl Iterator<Item = Entry> {
    GLOSSARY[1..].iter().map(|(word, meaning)| {
        Entry::new(format!("{word}: {meaning}"), "a word", move |context| {
            context.inform(format!("{word}: {meaning}"));
            Fate::Close
        })
    })
}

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

fn glossary(width: usize, height: usize) -> Lines {
    let entries = GLOSSARY.map(|(heading, text)| entry(heading, 11, text, width, STRONG));
    let has_room = entries.iter().map(|entry| entry.len() + 1).sum::<usize>() <= height + 1;
    if has_room { entries.join(&Vec::new()) } else { entries.concat() }
}

fn keys(sections: &[Section<Action>], width: usize) -> Lines {
    let section = |section: &Section<Action>| {
        let mut lines = vec![vec![span(section.title, STRONG.underlined())]];
        for binding in &section.bindings {
            lines.extend(entry(&format!("{}  ", binding.label()), 20, &binding.help(None), width, STRONG));
        }
        lines
    };
    sections.iter().map(section).collect::<Vec<_>>().join(&Vec::new())
}

fn about(document: &Document, width: usize) -> Lines {
    let file = &document.loaded().file();
    let said: Vec<String> = file.notices.iter().map(|notice| notice.words.for_screen()).collect();
    let notes = said.iter().map(|note| ("Note", note));
    let texts = [("Name", &file.name), ("About", &file.description)].into_iter().chain(notes);
    let texts = texts.filter(|(_, text)| !text.is_empty());
    texts.flat_map(|(heading, text)| entry(heading, 7, text, width, STRONG)).collect()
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
            ("/", "search", Action::Palette),
            ("Esc", "close", Action::Cancel),
            ("q", "quit", Action::Quit),
        ]
    }

    fn handle(&mut self, action: Action, context: &mut Context<'_>) -> Fate {
        match action {
            Action::Help | Action::Pane(PaneAction::Accept) => return Fate::Close,
            Action::Search | Action::Palette => {
                context.request(Request::Act(Action::Palette));
                return Fate::Close;
            }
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
                    0 => glossary(width, pen.height()),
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
