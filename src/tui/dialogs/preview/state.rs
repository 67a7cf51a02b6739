//! The dialog, which reads the file again after each change of an option.

use std::sync::Arc;

use super::form::Form;
use super::options::Flag;
use super::result::Made;
use super::{draw, rows};
use crate::formats::walks::Layout;
use crate::formats::{Error, Format, Glimpse, Setting};
use crate::tui::action::{Action, Motion, PaneAction, Way};
use crate::tui::context::{Context, Request};
use crate::tui::dialogs::{Dialog, Fate};
use crate::tui::document::{Document, Loaded};
use crate::tui::jobs::{Pace, Slot, Wait};
use crate::tui::keymap::{Section, bind, go};
use crate::tui::opening::{Opening, ReadAs, Start};
use crate::tui::screen::Screen;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Frame;

/// One reading of the file. Its first rows come at once, and outlive a refusal.
#[derive(Clone, Default)]
struct Trial {
    glimpse: Arc<Glimpse>,
    holds_walks: bool,
    loaded: Option<Arc<Loaded>>,
}

pub(in crate::tui) struct Preview {
    form: Form,
    cursor: Cursor,
    /// By the form's revision.
    slot: Slot<u64, Trial>,
    /// The latest that the slot has given.
    trial: Trial,
    /// No key has been pressed, so the cursor may go to the option that a refusal asks for.
    is_untouched: bool,
    /// Enter was pressed, and the reading has yet to end.
    is_accepted: bool,
    start: Start,
    /// What Esc goes back to.
    behind: Option<Box<dyn Dialog>>,
}

pub(in crate::tui) fn preview_keys() -> Section<Action> {
    let arrows = [("←", go(Motion::Left)), ("→", go(Motion::Right))];
    let bindings = vec![bind(arrows, "previous, next value of the option; it can also be typed")];
    Section { title: "Reading a file", bindings }
}

impl Preview {
    pub fn new(opening: Opening, start: Start, behind: Option<Box<dyn Dialog>>) -> Self {
        Self {
            form: Form::new(opening),
            cursor: Cursor::default(),
            slot: Slot::default(),
            trial: Trial::default(),
            is_untouched: true,
            is_accepted: false,
            start,
            behind,
        }
    }

    fn holds_walks(&self) -> bool {
        match self.form.read_as() {
            ReadAs::Detected => self.trial.holds_walks,
            ReadAs::Graph(_) => false,
            ReadAs::Walks(_) => true,
        }
    }

    fn flags(&self) -> Vec<Flag> {
        self.form.flags(self.holds_walks(), &self.trial.glimpse)
    }

    fn selected(&self) -> Flag {
        let flags = self.flags();
        flags[self.cursor.index(flags.len())]
    }

    fn made(&self) -> Made<'_> {
        let loaded = self.slot.value().and_then(|trial| trial.loaded.as_ref());
        match (&self.form.fault, self.slot.wait(), loaded) {
            (Some((_, error)), ..) => Made::Refused(error),
            (_, Some(Wait::Failed(failure)), _) => Made::Refused(failure.error),
            (_, Some(Wait::Running(progress)), _) => Made::Reading(Some(progress)),
            (_, None, Some(loaded)) => Made::Loaded(loaded),
            (_, None, None) => Made::Reading(None),
        }
    }

    /// The option that would settle the refusal.
    fn wanted(&self) -> Option<Flag> {
        let Made::Refused(error) = self.made() else { return None };
        self.form.fault.as_ref().map(|(flag, _)| *flag).or_else(|| self.settling(error))
    }

    fn settling(&self, error: &Error) -> Option<Flag> {
        Some(match error.setting()? {
            Setting::InputFormat | Setting::Walks | Setting::Layout => Flag::ReadAs,
            Setting::Case if self.trial.glimpse.is_table => self.unsettled_column(),
            setting => Flag::Of(setting),
        })
    }

    /// An option that names no column of the table, or else the first that a log needs and lacks.
    fn unsettled_column(&self) -> Flag {
        let (form, glimpse) = (&self.form, &self.trial.glimpse);
        let is_blank = |flag: Flag| form.text(flag).is_empty();
        let is_unknown = |&flag: &Flag| !is_blank(flag) && glimpse.columns(form.text(flag)).is_none();
        let has_rows_of_walks =
            form.read_as() == ReadAs::Walks(Some(Layout::Wide)) || !is_blank(Flag::Of(Setting::Split));
        match [
            Flag::Of(Setting::Case),
            Flag::Of(Setting::Step),
            Flag::Of(Setting::Time),
            Flag::Of(Setting::Count),
        ]
        .into_iter()
        .find(is_unknown)
        {
            Some(flag) => flag,
            None if glimpse.case_and_step(&form.opening.input.options).is_some() => Flag::Of(Setting::Time),
            None if is_blank(Flag::Of(Setting::Case)) && !has_rows_of_walks => Flag::Of(Setting::Case),
            None => Flag::Of(Setting::Step),
        }
    }

    fn select_wanted(&self) {
        if let Some(index) = self.flags().into_iter().position(|flag| Some(flag) == self.wanted()) {
            self.cursor.select(index);
        }
    }
}

fn in_words(read_as: ReadAs) -> &'static str {
    match read_as {
        ReadAs::Detected => "whatever it shows itself to be",
        ReadAs::Graph(Format::Edges) => "a graph, with a row for each arc",
        ReadAs::Graph(Format::Matrix) => "a graph, with a row and a column for each vertex",
        ReadAs::Graph(_) => "a graph in this format",
        ReadAs::Walks(None) => "walks, in whatever layout it shows",
        ReadAs::Walks(Some(Layout::Lines)) => "a walk on each line",
        ReadAs::Walks(Some(Layout::Events)) => "walks, with a row for each visit",
        ReadAs::Walks(Some(Layout::Wide)) => "a walk in each row, with a column for each step",
        ReadAs::Walks(Some(Layout::States)) => "one walk, with a state on each line",
        ReadAs::Walks(Some(Layout::Xes)) => "an XES log",
    }
}

impl Dialog for Preview {
    fn covers_the_panes(&self) -> bool {
        true
    }

    fn keys(&self) -> Option<Section<Action>> {
        Some(preview_keys())
    }

    fn hints(&self) -> Vec<(&'static str, &'static str, Action)> {
        vec![
            ("Enter", "open", Action::ACCEPT),
            ("↑ ↓", "option", go(Motion::Down)),
            ("← →", "value", go(Motion::Right)),
            ("Esc", "back", Action::Cancel),
        ]
    }

    fn leave(self: Box<Self>) -> Option<Box<dyn Dialog>> {
        self.behind
    }

    fn sync(&mut self, context: &mut Context<'_>) {
        if self.form.fault.is_none() {
            let opening = self.form.opening.clone();
            self.slot.grow(self.form.revision, Pace::Steady, context.jobs, move |job, publish| {
                let glimpse = Arc::new(Glimpse::of(&opening.walk_file(), job));
                let trial = Trial { glimpse, holds_walks: opening.holds_walks(job), loaded: None };
                publish(trial.clone());
                publish(Trial { loaded: Some(Arc::new(opening.load(trial.holds_walks, job)?)), ..trial });
                Ok(())
            });
        }
        if let Some(trial) = self.slot.so_far() {
            // The slot alone holds what was loaded, so that it is freed in the background.
            self.trial = Trial { loaded: None, ..Trial::clone(trial) };
        }
        match self.made() {
            Made::Loaded(loaded) if self.is_accepted => {
                context.request(Request::TakeUp(loaded.clone(), self.start.clone()));
            }
            Made::Refused(_) if self.is_accepted || self.is_untouched => {
                self.select_wanted();
                if std::mem::take(&mut self.is_accepted) {
                    context.complain("It cannot be opened like this. Change an option, or press Esc.");
                }
            }
            _ => {}
        }
    }

    fn handle(&mut self, action: Action, _: &mut Context<'_>) -> Fate {
        self.is_untouched = false;
        self.is_accepted = action == Action::ACCEPT;
        let (flag, count, glimpse) = (self.selected(), self.flags().len(), &self.trial.glimpse);
        match (action.motion(), action) {
            (Some(Motion::Left), _) => self.form.step(flag, Way::Back, glimpse),
            (Some(Motion::Right), _) => self.form.step(flag, Way::On, glimpse),
            (Some(motion), _) => self.cursor.step(motion, count),
            (_, Action::Pane(PaneAction::Cycle(way))) => {
                self.cursor.select(way.around(self.cursor.index(count), count));
            }
            (_, Action::Choose(index)) if index == self.cursor.index(count) => {
                self.form.step(flag, Way::On, glimpse);
            }
            (_, Action::Choose(index)) => self.cursor.select(index),
            (_, action) => self.form.edit(flag, &action, glimpse),
        }
        Fate::Stay
    }

    fn explain(&self, _: &Document) -> String {
        let flag = self.selected();
        let values = self.form.values(flag, &self.trial.glimpse);
        match flag {
            _ if self.is_accepted => "It opens as soon as it has been read. Esc cancels.".into(),
            Flag::ReadAs => format!("What the file holds: {}.", in_words(self.form.read_as())),
            Flag::Of(setting) if values.len() == 1 => format!("{}. Type it.", setting.help()),
            Flag::Of(setting) => {
                format!("{}. ← and → go through: {}", setting.help(), values[1..].join(" · "))
            }
        }
    }

    fn draw(&self, _: &Document, screen: Screen, frame: &mut Frame) {
        let (form, glimpse) = (&self.form, &*self.trial.glimpse);
        let shown = draw::Shown {
            form,
            glimpse,
            roles: rows::roles(form, self.holds_walks(), glimpse),
            flags: self.flags(),
            cursor: &self.cursor,
            wanted: self.wanted(),
            made: self.made(),
        };
        shown.draw(&mut frame.pen(screen.header.union(screen.body)));
    }
}
