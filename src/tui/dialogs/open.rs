//! The picker of examples and files.

use std::path::{self, Path};

use tui_input::{Input, InputRequest};

use super::dialog::{Dialog, Fate};
use crate::engine::grouped;
use crate::formats::Result;
use crate::formats::examples::{self, ExampleKind};
use crate::tui::action::{Action, PaneAction};
use crate::tui::context::{Context, Request};
use crate::tui::document::Document;
use crate::tui::files::expanded;
use crate::tui::jobs::{Pace, Slot};
use crate::tui::screen::Screen;
use crate::tui::theme::{FAINT, STRONG};
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Frame;
use crate::tui::widgets::{field, menu};

/// The most that are listed of one folder.
const MOST_FILES: usize = 20_000;
const LARGEST_WINDOW: (usize, usize) = (100, 34);

/// No file is likely to have this name.
const NEW_GRAPH: &str = "(new graph)";

/// A row of the picker.
#[derive(Clone)]
struct Choice {
    /// What is opened, or what the field becomes.
    text: String,
    about: String,
    /// A folder or a family, which needs more typing.
    is_partial: bool,
}

/// It is closed once a file has opened.
pub(in crate::tui) struct Picker {
    field: Input,
    /// The folder that the field starts with. A name typed after it finds examples too.
    offered: String,
    /// Whether the field is as it was offered.
    is_untouched: bool,
    cursor: Cursor,
    choices: Vec<Choice>,
    examples: Vec<Choice>,
    listing: Slot<String, Vec<Choice>>,
}

fn list(folder: &str) -> Result<Vec<Choice>> {
    let mut choices = Vec::new();
    for entry in std::fs::read_dir(Path::new(".").join(expanded(folder)))?.flatten().take(MOST_FILES) {
        let (Ok(name), Ok(about)) = (entry.file_name().into_string(), entry.path().metadata()) else {
            continue;
        };
        choices.push(if about.is_dir() {
            Choice { text: format!("{folder}{name}/"), about: "folder".into(), is_partial: true }
        } else {
            let about = format!("{} bytes", grouped(about.len()));
            Choice { text: format!("{folder}{name}"), about, is_partial: false }
        });
    }
    choices.sort_by_cached_key(|choice| (choice.is_partial, choice.text.to_lowercase()));
    choices.push(Choice { text: format!("{folder}../"), about: "the folder above".into(), is_partial: true });
    Ok(choices)
}

impl Picker {
    /// `folder` is where the last file was opened from, with its separator; or nothing.
    pub fn new(folder: &str) -> Self {
        let examples = examples::catalogue().into_iter().map(|example| match example.kind {
            ExampleKind::Family => Choice {
                text: example.name.split_inclusive(':').take(1).collect(),
                about: format!("{}: {}", example.name, example.description),
                is_partial: true,
            },
            _ => Choice { text: example.name.into(), about: example.description, is_partial: false },
        });
        let new_graph =
            Choice { text: NEW_GRAPH.into(), about: "start from nothing".into(), is_partial: false };
        let folder = if expanded(folder).is_dir() { folder } else { "" };
        Self {
            field: Input::new(folder.into()),
            offered: folder.into(),
            is_untouched: true,
            cursor: Cursor::default(),
            choices: Vec::new(),
            examples: examples.chain([new_graph]).collect(),
            listing: Slot::default(),
        }
    }

    fn selected(&self) -> usize {
        self.cursor.index(self.choices.len())
    }

    fn choose(&mut self, index: usize, only_completes: bool, context: &mut Context<'_>) {
        let Some(choice) = self.choices.get(index) else { return };
        if choice.is_partial || only_completes {
            self.field = Input::new(choice.text.clone());
        } else if choice.text == NEW_GRAPH {
            context.request(Request::Act(Action::NewGraph));
        } else if matches!(&*choice.text, "" | "-") {
            context.complain("Choose an example, or type the name of a file.");
        } else {
            context.request(Request::Open(expanded(&choice.text)));
        }
    }
}

impl Dialog for Picker {
    fn covers_the_panes(&self) -> bool {
        true
    }

    fn hints(&self) -> Vec<(&'static str, &'static str, Action)> {
        vec![
            ("Enter", "open", Action::ACCEPT),
            ("Tab", "complete", Action::NEXT_PANE),
            ("Esc", "cancel", Action::Cancel),
        ]
    }

    /// Lists what matches the field: the examples, and the folder that it names.
    fn sync(&mut self, context: &mut Context<'_>) {
        let typed = self.field.value();
        self.cursor.follow(typed);
        let (folder, part) = typed.split_at(typed.rfind(path::is_separator).map_or(0, |last| last + 1));
        let listed = folder.to_string();
        self.listing.want(listed.clone(), Pace::Steady, context.jobs, move |_| list(&listed));
        let part = part.to_lowercase();
        let name = |choice: &Choice| choice.text.strip_prefix(folder).unwrap_or(&choice.text).to_lowercase();
        let fits = |choice: &&Choice| {
            let name = name(choice);
            name.contains(&part) && (!name.starts_with('.') || name == "../" || part.starts_with('.'))
        };
        let examples = self
            .examples
            .iter()
            .filter(|_| folder.is_empty() || (folder == self.offered && !part.is_empty()));
        let files = self.listing.value().into_iter().flat_map(|files| files.iter());
        self.choices = examples.chain(files).filter(fits).cloned().collect();
        let starts_so = |choice: &Choice| name(choice).starts_with(&part);
        self.choices.sort_by_cached_key(|choice| (choice.text != typed, !starts_so(choice)));
        if self.choices.is_empty() {
            self.choices.push(Choice { text: typed.into(), about: "open this".into(), is_partial: false });
        }
    }

    fn handle(&mut self, action: Action, context: &mut Context<'_>) -> Fate {
        // A path from the root or from home takes the place of the folder that was offered.
        let starts_anew = match &action {
            Action::Type(InputRequest::InsertChar(c)) => matches!(c, '/' | '~'),
            Action::Paste(text) => text.starts_with(['/', '~']),
            _ => false,
        };
        if std::mem::take(&mut self.is_untouched) && starts_anew {
            self.field.reset();
        }
        match action {
            Action::Pane(PaneAction::Accept) => self.choose(self.selected(), false, context),
            Action::Pane(PaneAction::Cycle(_)) => self.choose(self.selected(), true, context),
            Action::Choose(index) => self.choose(index, false, context),
            _ => match action.motion() {
                Some(motion) => self.cursor.step(motion, self.choices.len()),
                None => _ = field::edit(&mut self.field, &action),
            },
        }
        Fate::Stay
    }

    fn explain(&self, _: &Document) -> String {
        self.choices.get(self.selected()).map_or_else(String::new, |choice| choice.about.clone())
    }

    fn draw(&self, _: &Document, screen: Screen, frame: &mut Frame) {
        menu::window(&mut frame.pen(screen.body), "Open", LARGEST_WINDOW, |pen| {
            pen.put(0, "›", STRONG);
            field::draw(&self.field, None, true, &mut pen.part(2, 0, usize::MAX, 1));
            if self.field.value().is_empty() {
                pen.put(3, "type to filter, or a path, or a family such as grid:4x6", FAINT);
            } else if self.is_untouched {
                pen.row(1).put(2, "type a file's or an example's name; Ctrl-U lists the examples", FAINT);
            }
            let row = |index: usize| (&*self.choices[index].text, &*self.choices[index].about);
            menu::rows(&self.cursor, self.choices.len(), row, &mut pen.below(2));
            String::new()
        });
    }
}
