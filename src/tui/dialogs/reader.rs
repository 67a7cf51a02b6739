//! A page laid over the panes.

use super::dialog::{Dialog, Fate};
use crate::formats::notation::{progress_text, wrapped};
use crate::tui::action::{Action, Motion, PaneAction};
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::jobs::{Pace, Slot, Wait};
use crate::tui::keymap::go;
use crate::tui::page::{Line, Page, Work, Writer};
use crate::tui::screen::Screen;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Frame;
use crate::tui::widgets::{list, menu};

const WIDTH: usize = 110;
/// The frame, the mark and the indent of a line that goes on.
const MARGINS: usize = 8;

pub(in crate::tui) struct Reader {
    title: String,
    work: Option<Work>,
    lines: Slot<(), Vec<Line>>,
    /// The lines, wrapped to the screen, each with the place of its whole.
    rows: Vec<(usize, String)>,
    cursor: Cursor,
}

impl Reader {
    pub fn new(Page { title, work }: Page) -> Self {
        Self { title, work: Some(work), lines: Slot::default(), rows: Vec::new(), cursor: Cursor::default() }
    }

    fn line(&self, row: usize) -> Option<&Line> {
        self.lines.so_far()?.get(self.rows.get(row)?.0)
    }
}

impl Dialog for Reader {
    fn is_typing(&self) -> bool {
        false
    }

    fn covers_the_panes(&self) -> bool {
        true
    }

    fn hints(&self) -> Vec<(&'static str, &'static str, Action)> {
        vec![
            ("↑ ↓", "move", go(Motion::Down)),
            ("Enter", "explore", Action::ACCEPT),
            ("Esc", "close", Action::Cancel),
        ]
    }

    fn sync(&mut self, context: &mut Context<'_>) {
        match self.work.take() {
            None => self.lines.keep(context.jobs),
            Some(work) => self.lines.grow((), Pace::Budgeted, context.jobs, move |job, publish| {
                let mut writer = Writer { lines: Vec::new(), publish };
                let ended = work(&mut writer, job);
                (writer.publish)(writer.lines);
                ended
            }),
        }
        let width = usize::from(context.screen.body.width).min(WIDTH).saturating_sub(MARGINS).max(MARGINS);
        self.rows.clear();
        for (place, line) in self.lines.so_far().into_iter().flat_map(|lines| lines.iter().enumerate()) {
            let indent = &line.text[..line.text.len() - line.text.trim_start().len()];
            let mut parts = wrapped(&line.text, width.saturating_sub(indent.len()).max(MARGINS));
            parts.resize(parts.len().max(1), String::new());
            let hanging = |row: usize| if row > 0 && !indent.is_empty() { "  " } else { "" };
            self.rows.extend(
                parts
                    .iter()
                    .enumerate()
                    .map(|(row, part)| (place, format!("{indent}{}{part}", hanging(row)))),
            );
        }
    }

    fn handle(&mut self, action: Action, context: &mut Context<'_>) -> Fate {
        if let Some(motion) = action.motion() {
            self.cursor.step(motion, self.rows.len());
        }
        match (action, self.line(self.cursor.index(self.rows.len())).and_then(|line| line.walk.clone())) {
            (Action::Pane(PaneAction::Select { index, .. }), _) => self.cursor.select(index),
            (Action::Pane(PaneAction::Accept), Some(walk)) => {
                context.explore(walk);
                return Fate::Close;
            }
            _ => {}
        }
        Fate::Stay
    }

    fn explain(&self, _: &Document) -> String {
        match self.lines.wait() {
            Some(Wait::Running(progress)) => format!("More is to come: {}.", progress_text(progress)),
            Some(Wait::Failed(failure)) => format!("The page ends early: {}.", failure.text("the signature")),
            None => "Enter explores the walk on the selected line.".into(),
        }
    }

    fn draw(&self, _: &Document, screen: Screen, frame: &mut Frame) {
        let len = self.rows.len();
        menu::window(&mut frame.pen(screen.body), &self.title, (WIDTH, len.max(1) + 2), |pen| {
            list::draw(&self.cursor, len, true, pen, |row, pen| {
                pen.put(1, &self.rows[row].1, self.line(row).map(|line| line.style).unwrap_or_default());
            });
            if len > pen.height() {
                format!("line {} of {len}", self.cursor.index(len) + 1)
            } else {
                String::new()
            }
        });
    }
}
