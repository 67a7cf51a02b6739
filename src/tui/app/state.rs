//! All that the explorer knows.

use std::path::PathBuf;
use std::sync::Arc;

use ratatui::layout::Rect;

use super::edit_queue::Edits;
use crate::formats::notation::one_line;
use crate::tui::action::{Action, Way};
use crate::tui::context::{Context, Request, Scene};
use crate::tui::dialogs::{self, Dialog, Preview};
use crate::tui::document::{Document, Loaded, Outline, Replay};
use crate::tui::files::Files;
use crate::tui::id::Id;
use crate::tui::jobs::{Jobs, Pending};
use crate::tui::keymap::{self, Section};
use crate::tui::message::Message;
use crate::tui::opening::{Opening, Start};
use crate::tui::options::Launch;
use crate::tui::screen::Screen;
use crate::tui::tour::{self, Tour};
use crate::tui::views::{self, Room};
use crate::tui::welcome;
use crate::tui::wording::Worded;

const MADE_UP: &str = "The walk is made up; i types your own.";
const NO_CYCLES: &str = "The graph has no cycles; S can make it undirected.";

/// What only the terminal can do.
#[derive(Debug, PartialEq)]
pub(in crate::tui) enum Effect {
    Quit,
    Suspend,
    Copy(String),
}

/// A search, and the view and pane that it is in.
pub(super) type Search = (Pending<Option<usize>>, (usize, usize), Way);

pub(in crate::tui) struct App {
    pub document: Document,
    pub outline: Outline,
    pub jobs: Jobs,
    pub files: Files,
    pub effects: Vec<Effect>,
    pub has_mouse: bool,
    /// The file of unsaved edits that was opened. It goes when the explorer ends.
    pub restored: Option<PathBuf>,
    /// What must still be said once the screen is given back.
    pub(super) last_words: Vec<String>,
    pub(super) size: Rect,
    pub(super) is_zoomed: bool,
    pub(super) rooms: Vec<Box<dyn Room>>,
    /// The view that shows.
    pub(super) shown: usize,
    /// The view that a tree was opened from, which Esc goes back to.
    pub(super) came_from: Option<usize>,
    pub(super) dialog: Option<Box<dyn Dialog>>,
    pub(super) message: Option<Message>,
    pub(super) requests: Vec<Request>,
    pub(super) query: String,
    pub(super) search: Option<Search>,
    /// The last match on the screen, which is marked until the next key.
    pub(super) last_found: Option<Rect>,
    pub(super) is_found_marked: bool,
    pub(super) edits: Edits,
    /// The name of the parameter that was set last.
    pub(super) parameter: String,
    /// What was typed as an arc, while a parameter of its weight is asked for.
    pub(super) waiting_arc: String,
    pub(super) tour: Option<Tour>,
    /// The file that the views were set up for.
    pub(super) furnished_for: Id,
    /// Whether the last key asked to quit, and was answered with a question.
    pub(super) was_asked: bool,
    /// Whether it quits once its files are written.
    pub(super) is_quitting: bool,
}

/// The app, taken apart so that a view or a dialog can act.
pub(super) struct Parts<'a> {
    pub room: &'a mut dyn Room,
    pub dialog: Option<&'a mut Box<dyn Dialog>>,
    pub context: Context<'a>,
}

impl App {
    /// Nothing is worked out before the first action.
    pub fn new(loaded: Loaded, options: Launch, seed: u64) -> Self {
        let mut document = Document::new(Arc::new(loaded), seed);
        let (walk, signature) = (options.walk.as_deref().map(one_line), options.signature);
        let mut dialog: Option<Box<dyn Dialog>> = None;
        match options.refused {
            Some(opening) => {
                dialog = Some(Box::new(Preview::new(opening, Start::Afresh { walk, signature }, None)))
            }
            None => document.start_with(walk, signature),
        }
        let mut app = Self {
            outline: Outline::new(document.analysis().clone()),
            jobs: Jobs::new(options.budget),
            files: Files::default(),
            effects: Vec::new(),
            has_mouse: options.has_mouse,
            last_words: Vec::new(),
            restored: None,
            size: Rect::new(0, 0, 80, 24),
            is_zoomed: false,
            rooms: Vec::new(),
            shown: 0,
            came_from: None,
            dialog,
            message: None,
            requests: Vec::new(),
            query: String::new(),
            search: None,
            last_found: None,
            is_found_marked: false,
            edits: Edits::default(),
            parameter: String::new(),
            waiting_arc: String::new(),
            tour: None,
            furnished_for: Id::default(),
            was_asked: false,
            is_quitting: false,
            document,
        };
        app.furnish();
        if app.dialog.is_none() && !app.document.loaded().is_empty {
            app.document.sync(&mut app.jobs);
            let is_at_work = app.room().title() == "Routes";
            app.greet(if is_at_work {
                ""
            } else {
                "New here? T starts a short tour of the ideas, on these panes."
            });
        }
        app
    }

    /// Sets up the views for a new document.
    pub(super) fn furnish(&mut self) {
        self.furnished_for = self.document.file();
        self.search = None;
        self.came_from = None;
        self.rooms = views::all(&self.document);
        self.outline = Outline::new(self.document.analysis().clone());
        if let Some(best) = self.rooms.iter().rposition(|room| room.opens_on(&self.document)) {
            self.shown = best;
        }
    }

    /// Says what was assumed of a file that has just opened, or else the usual words.
    pub(super) fn greet(&mut self, usual: &str) {
        let loaded = self.document.loaded();
        let mut sentences = Vec::new();
        let warnings = self.document.warnings();
        let notes: Vec<String> =
            loaded.file().notices.iter().map(|notice| notice.words.for_screen()).collect();
        if let Some(first) = warnings.first() {
            let all = if warnings.len() > 1 { format!("all {}", warnings.len()) } else { "it".into() };
            self.message = Some(Message::fault(format!(
                "Warning: {}. Press ! to mend or dismiss {all}.",
                first.for_screen()
            )));
            return;
        } else if !notes.is_empty() {
            sentences.push(format!("{}: {}.", loaded.file().name, notes.join("; ")));
            if Opening::of(loaded.input()).is_some() {
                sentences.push("O sets how it is read.".into());
            }
        } else if !usual.is_empty() {
            sentences.push(usual.into());
        }
        if self.document.is_made_up() && self.room().has_editor() {
            let has_cycles = self.document.analysis().tree().node_count() > 1;
            sentences.push(if has_cycles { MADE_UP } else { NO_CYCLES }.into());
        }
        self.message = Some(Message::news(sentences.join(" ")));
    }

    #[cfg(any(test, fuzzing))]
    pub fn document(&self) -> &Document {
        &self.document
    }

    pub(super) fn room(&self) -> &dyn Room {
        &*self.rooms[self.shown]
    }

    pub(super) fn show(&mut self, view: usize) {
        if view != self.shown {
            self.shown = view;
            self.came_from = None;
            self.outline.replay = Replay::Off;
        }
    }

    pub(super) fn screen(&self) -> Screen {
        let band = self.tour.as_ref().map(|_| tour::HEIGHT);
        Screen::new(self.size, self.room().has_settings(), self.is_zoomed, band)
    }

    pub(super) fn scene(&self) -> Scene<'_> {
        let is_editing = self.dialog.as_ref().is_some_and(|dialog| dialog.edits_the_walk());
        Scene { document: &self.document, outline: &self.outline, is_focused: true, is_editing }
    }

    pub(super) fn parts(&mut self) -> Parts<'_> {
        let screen = self.screen();
        let focus = self.room().focus();
        let Self { document, outline, jobs, requests, .. } = self;
        Parts {
            room: &mut *self.rooms[self.shown],
            dialog: self.dialog.as_mut(),
            context: Context { document, outline, jobs, screen, focus, requests },
        }
    }

    pub(super) fn titles(&self) -> Vec<&'static str> {
        self.rooms.iter().map(|room| room.title()).collect()
    }

    pub fn is_typing(&self) -> bool {
        self.dialog.as_ref().is_some_and(|dialog| dialog.is_typing())
    }

    /// The keys that apply now, those of the view before those of every view.
    pub(super) fn keys(&self) -> Vec<Section<Action>> {
        let mut sections = Vec::new();
        if let (Some(tour), None) = (&self.tour, &self.dialog) {
            sections.push(tour.keys(self.document.analysis()));
        }
        sections.push(keymap::anywhere());
        if self.dialog.is_none() {
            let is_empty = self.document.loaded().is_empty;
            sections.extend(if is_empty { vec![welcome::keys()] } else { self.room().keys(&self.document) });
            let has_parameters = !self.document.loaded().file().parameters.values.is_empty();
            sections.push(keymap::editing(is_empty || self.room().has_editor(), has_parameters));
        }
        sections.extend(self.dialog.as_ref().and_then(|dialog| dialog.keys()));
        if self.is_typing() {
            sections.push(keymap::typing());
        } else {
            let counts = self.room().settings(&self.document).iter().any(|setting| setting.key == "]");
            sections.push(keymap::browsing(&self.titles(), counts, self.document.loaded().codes.is_some()));
        }
        sections
    }

    /// Every key. Those that work in every view are the ones to meet first.
    pub fn all_keys(&self) -> Vec<Section<Action>> {
        let mut sections = vec![
            keymap::browsing(&self.titles(), true, true),
            keymap::anywhere(),
            keymap::editing(true, true),
        ];
        for section in self.rooms.iter().flat_map(|room| room.keys(&self.document)) {
            if sections.iter().all(|listed| listed.title != section.title) {
                sections.push(section);
            }
        }
        sections.extend([keymap::typing(), dialogs::preview_keys()]);
        sections
    }
}
