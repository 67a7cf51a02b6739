//! Sends keys and compares the screen.

mod agreement;
mod changes;
mod contributions;
mod editing;
mod files;
mod finding;
mod logs;
mod losses;
mod manual;
mod networks;
mod paper;
mod parameters;
mod preview;
mod routes;
mod saving;
mod screens;
mod terminals;
mod tour;
mod walk_view;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use unicode_width::UnicodeWidthStr;

use super::offline::Explorer;
use crate::formats::Input;

fn open(graph: &str, (width, height): (u16, u16)) -> Explorer {
    let mut explorer = Explorer::new(Input { graph: Some(graph.into()), ..Input::default() });
    explorer.send(Event::Resize(width, height));
    explorer.settle();
    explorer
}

/// Characters stand for themselves, `^U` for Ctrl-U, and these for the other keys.
fn key_events(keys: &str) -> Vec<Event> {
    let (mut events, mut characters) = (Vec::new(), keys.chars());
    while let Some(c) = characters.next() {
        events.push(Event::Key(match c {
            '^' => KeyEvent::new(
                KeyCode::Char(characters.next().unwrap().to_ascii_lowercase()),
                KeyModifiers::CONTROL,
            ),
            '\n' => KeyCode::Enter.into(),
            '\t' => KeyCode::Tab.into(),
            '⎋' => KeyCode::Esc.into(),
            '↑' => KeyCode::Up.into(),
            '↓' => KeyCode::Down.into(),
            '←' => KeyCode::Left.into(),
            '→' => KeyCode::Right.into(),
            '⌫' => KeyCode::Backspace.into(),
            _ => KeyCode::Char(c).into(),
        }));
    }
    events
}

impl Explorer {
    fn press(&mut self, keys: &str) -> &mut Self {
        for event in key_events(keys) {
            self.send(event);
            self.settle();
        }
        self
    }

    fn paste(&mut self, text: &str) -> &mut Self {
        self.send(Event::Paste(text.into()));
        self.settle();
        self
    }

    /// Moves down a list until it shows some text.
    fn scroll_to(&mut self, text: &str) -> &mut Self {
        for _ in 0..100 {
            if !self.has(text) {
                self.press("↓");
            }
        }
        self.shows(text)
    }

    /// Uses the mouse on the first character of some text on the screen.
    fn mouse(&mut self, kind: MouseEventKind, text: &str) -> &mut Self {
        let screen = self.screen();
        let (row, line) = (0..).zip(screen.lines()).find(|(_, line)| line.contains(text)).expect(text);
        let column = line[..line.find(text).unwrap()].width() as u16;
        self.send(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }));
        self.settle();
        self
    }

    fn click(&mut self, text: &str) -> &mut Self {
        self.mouse(MouseEventKind::Down(MouseButton::Left), text)
    }

    /// The characters whose cells pass a test, with the others as spaces.
    fn where_cells(&self, test: impl Fn(&ratatui::buffer::Cell) -> bool) -> String {
        let line = |cells: &[ratatui::buffer::Cell]| {
            let (mut text, mut covered) = (String::new(), 0);
            for cell in cells {
                text += if covered > 0 {
                    ""
                } else if test(cell) {
                    cell.symbol()
                } else {
                    " "
                };
                covered = covered.max(cell.symbol().width()).saturating_sub(1);
            }
            text.trim_end().to_string() + "\n"
        };
        self.frame.buffer.content.chunks(self.frame.buffer.area.width.max(1).into()).map(line).collect()
    }

    fn screen(&self) -> String {
        self.where_cells(|_| true)
    }

    /// The text may be wrapped, and spaced otherwise.
    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        assert!(self.has(text), "no {text:?} in\n{}", self.screen());
        self
    }

    #[track_caller]
    fn hides(&mut self, text: &str) -> &mut Self {
        assert!(!self.has(text), "{text:?} is in\n{}", self.screen());
        self
    }

    fn has(&self, text: &str) -> bool {
        self.screen().split_whitespace().collect::<Vec<_>>().join(" ").contains(text)
    }
}
