//! The explorer with no terminal and no threads, for tests and fuzzing.

use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

use super::action::Action;
use super::app::App;
use super::files::Outcome;
use super::jobs::Task;
use super::opening::load_first;
use super::options::Options;
use super::theme::{Colours, Theme};
use super::widgets::pen::Frame;
use crate::engine::Job;
use crate::formats::Input;

pub(super) struct Explorer {
    pub app: App,
    pub theme: Theme,
    pub frame: Frame,
    /// The work that a task may do before its budget counts as spent.
    pub allowance: u64,
    /// Whether it may write files, and open any but its first.
    pub has_files: bool,
}

impl Explorer {
    pub fn new(input: Input) -> Self {
        let (loaded, refused) = load_first(input, &Job::new()).expect("the graph opens");
        let options = Options {
            refused,
            walk: None,
            signature: None,
            budget: Duration::from_secs(30),
            is_ascii: false,
            has_mouse: true,
        };
        let app = App::new(loaded, options, 1);
        let theme = Theme { colours: Colours::Many, is_ascii: false };
        let mut explorer =
            Self { app, theme, frame: Frame::default(), allowance: 5_000_000, has_files: true };
        explorer.settle();
        explorer
    }

    /// Runs tasks until none is left, and draws.
    pub fn settle(&mut self) {
        self.settle_watching(|_| {});
    }

    pub fn settle_watching(&mut self, mut watch: impl FnMut(&Task)) {
        self.app.update(Action::Refresh);
        while !self.app.jobs.tasks.is_empty() {
            for task in std::mem::take(&mut self.app.jobs.tasks) {
                watch(&task);
                if let Some(share) = task.pace.share_of_budget() {
                    task.job.expire_after(self.allowance / u64::from(share));
                }
                if self.has_files || !(task.is_in_turn || task.lane == std::any::TypeId::of::<Outcome>()) {
                    (task.work)();
                }
            }
            self.app.update(Action::Refresh);
        }
        self.frame = self.app.draw(self.theme);
    }

    /// Applies an event and draws, but leaves its tasks waiting.
    pub fn send(&mut self, event: Event) {
        self.app.receive(event, &self.frame);
        self.frame = self.app.draw(self.theme);
    }
}

/// Takes bytes as keys, clicks and sizes. Nothing is opened but one example, and nothing is written.
pub(crate) fn mash(bytes: &[u8]) {
    const GRAPHS: [&str; 8] =
        ["figure", "weather", "drunkard", "quantum", "blocks", "grid:7x7", "path:1", "complete:12"];
    const CHARACTERS: &str = "12345vWLZhjklgGJKECcxwiftzmpPa,.<>+-s[]ru/nNyeM? R*()^\"é界0";
    const KEYS: [KeyCode; 14] = {
        use KeyCode::*;
        [Enter, Enter, Esc, Esc, Tab, BackTab, Up, Down, Left, Right, PageDown, End, Backspace, F(1)]
    };
    let mut bytes = bytes.iter().map(|&byte| usize::from(byte));
    let input = match GRAPHS.get(bytes.next().unwrap_or(0) % (GRAPHS.len() + 1)) {
        Some(graph) => Input { graph: Some(graph.into()), ..Input::default() },
        None => Input {
            walks: Some(crate::formats::walks::WalkFile::new("shop".as_ref(), Default::default())),
            ..Input::default()
        },
    };
    let mut explorer = Explorer { allowance: 3_000, has_files: false, ..Explorer::new(input) };
    while let Some(byte) = bytes.next() {
        let mut place = |most: usize| (bytes.next().unwrap_or(0) % most) as u16;
        let mut mouse = |kind| {
            Event::Mouse(MouseEvent {
                kind,
                column: place(100),
                row: place(30),
                modifiers: KeyModifiers::NONE,
            })
        };
        let event = match byte % 128 {
            79 => Event::Key(KeyCode::Char('O').into()),
            0..79 => Event::Key(KeyCode::Char(CHARACTERS.chars().cycle().nth(byte).unwrap_or(' ')).into()),
            80..112 => Event::Key(KEYS[byte % KEYS.len()].into()),
            112..114 => Event::Key(KeyEvent::new(
                KeyCode::Char(['u', 'r', 'w', 's'][byte % 2 + byte / 128 * 2]),
                KeyModifiers::CONTROL,
            )),
            114..119 => mouse(MouseEventKind::Down(MouseButton::Left)),
            119 => mouse(MouseEventKind::ScrollDown),
            120 => Event::Paste("1 2\n\u{1b}e\u{301}".into()),
            121..124 => Event::Resize(place(20), place(14)),
            _ => Event::Resize(place(170), place(50)),
        };
        explorer.send(event);
        explorer.app.update(Action::Tick);
        // Some keys arrive while work is still running.
        if byte % 3 > 0 {
            explorer.settle();
        }
    }
}
