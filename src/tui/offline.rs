//! The explorer with no terminal and no threads, for tests and fuzzing.

use std::iter::repeat_n;
use std::path::Path;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

use super::action::Action;
use super::app::App;
use super::document::Document;
use super::files::Outcome;
use super::jobs::Task;
use super::opening::load_first;
use super::options::Launch;
use super::theme::{Colours, Theme};
use super::widgets::pen::Frame;
use crate::engine::{Graph, Job, Signature, Vertex};
use crate::formats::notation::spelled;
use crate::formats::{self, Input};
use crate::study::Budget;

pub(super) struct Explorer {
    pub app: App,
    pub theme: Theme,
    pub frame: Frame,
    /// The work that a task may do before its budget counts as spent.
    pub allowance: u64,
    /// The same for a task that has no budget, which otherwise runs to its end.
    pub steady_allowance: Option<u64>,
    /// Whether it may write files, and open any but its first.
    pub has_files: bool,
}

impl Explorer {
    pub fn new(input: Input) -> Self {
        let (loaded, refused) = load_first(input, &Job::new()).expect("the graph opens");
        let options = Launch {
            refused,
            walk: None,
            signature: None,
            budget: Budget::default(),
            is_ascii: false,
            has_mouse: true,
        };
        let app = App::new(loaded, options, 1);
        let theme = Theme { colours: Colours::Many, is_ascii: false };
        let mut explorer = Self {
            app,
            theme,
            frame: Frame::default(),
            allowance: 5_000_000,
            steady_allowance: None,
            has_files: true,
        };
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
            // Keys that were meant for the walk could otherwise name a file in the working folder.
            if let Some((name, _)) = self.app.files.writing().filter(|_| self.has_files) {
                assert!(Path::new(name).is_absolute(), "a test would write {name:?} outside its own folder");
            }
            for task in std::mem::take(&mut self.app.jobs.tasks) {
                watch(&task);
                if let Some(share) = task.pace.share_of_budget() {
                    task.job.expire_after(self.allowance / u64::from(share));
                } else if let Some(work) = self.steady_allowance {
                    task.job.expire_after(work);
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

/// Whole edits, which single keys would seldom spell. `#` and `%` stand for two vertices.
const EDITS: [&str; 15] = [
    "A# %\n",
    "A# % 1/2\n",
    "A# % -2i\n",
    "A# % 0\n",
    "A# % [[1,0],[0,1]]\n",
    "A#\n",
    "D# %\n",
    "D#\n",
    "V# %\n",
    "i # %\t",
    "S\n",
    "Sjj\n",
    "$\u{8}\u{8}p=1\n",
    "A# % 1/(1-p)\n",
    ")",
];

/// The keys of an edit, on vertices that the graph has or on new ones.
fn edit_keys([edit, first, second]: [usize; 3], graph: &Graph) -> Vec<Event> {
    let name = |choice: usize| match choice % (graph.vertex_count() + 2) {
        known if known < graph.vertex_count() => spelled(graph.name(known as Vertex)).into_owned(),
        new => format!("n{new}"),
    };
    let text = EDITS[edit % EDITS.len()].replace('#', &name(first)).replace('%', &name(second));
    let key = |c| match c {
        '\n' => KeyCode::Enter,
        '\t' => KeyCode::Tab,
        '\u{8}' => KeyCode::Backspace,
        _ => KeyCode::Char(c),
    };
    // The prompt for arcs stays open.
    let leaving = text.starts_with('A').then_some(KeyCode::Esc);
    text.chars().map(key).chain(leaving).map(|key| Event::Key(key.into())).collect()
}

/// All that undo must give back.
fn contents(document: &Document) -> (formats::Document, String, Signature, bool) {
    let file = document.loaded().file().clone();
    (file, document.editor().value().into(), document.signature().clone(), document.is_unsaved())
}

/// Takes bytes as keys, clicks, sizes and edits, and then checks that undoing them all gives back
/// the start. Nothing is opened but one example, and nothing is written.
pub(crate) fn mash(bytes: &[u8]) {
    const GRAPHS: [&str; 11] = [
        "figure",
        "weather",
        "gambler",
        "quantum",
        "blocks",
        "grid:7x7",
        "path:1",
        "complete:12",
        "economy",
        "folding",
        "tickets",
    ];
    const CHARACTERS: &str =
        "12345vWLZhjklgGJKECcxwiftzmpPa,.<>+-s[]ru/nNyeM?ADVST$b R*()^\"é界06:;#%Fd@~BX|!";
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
    let mut explorer = Explorer {
        allowance: 3_000,
        steady_allowance: Some(20_000),
        has_files: false,
        ..Explorer::new(input)
    };
    let start = contents(explorer.app.document());
    let count = bytes.len();
    while let Some(byte) = bytes.next() {
        if (128..176).contains(&byte) {
            let choices = [byte, bytes.next().unwrap_or(0), bytes.next().unwrap_or(0)];
            for event in edit_keys(choices, explorer.app.document().graph()) {
                explorer.app.receive(event, &explorer.frame);
            }
            explorer.settle();
            continue;
        }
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
            112..115 => Event::Key(KeyEvent::new(
                KeyCode::Char(['u', 'r', 'g', 'w', 's', 'n'][byte % 128 - 112 + byte / 128 * 3]),
                KeyModifiers::CONTROL,
            )),
            115..119 => mouse(MouseEventKind::Down(MouseButton::Left)),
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
    // A dialog, the replay and the tour may all be up.
    for action in repeat_n(Action::Cancel, 6).chain(repeat_n(Action::Undo, 2 * count)) {
        explorer.app.update(action);
    }
    assert!(contents(explorer.app.document()) == start, "undo did not give back the start");
}
