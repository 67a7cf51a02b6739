//! What the keys are talking to: the panes, a text field, or something laid over them.

use std::io::{self, Write};
use std::path::{self, Path};
use std::sync::Arc;

use tui_input::Input;

use super::Cursor;
use crate::engine::Job;
use crate::formats::examples::{self, Example, Kind};
use crate::formats::{Format, Result};
use crate::tui::action::Question;
use crate::tui::jobs::slot::{Pace, Slot, Tasks};

pub(in crate::tui) enum Mode {
    Browse,
    EditWalk,
    Ask(Question, Input),
    /// How far each page is scrolled, and which is in front.
    Help {
        page: usize,
        scroll: usize,
    },
    Picker(Box<Picker>),
    Exports(Vec<Export>, Cursor),
    FileName(Export, Input),
    /// Asks before a file is replaced.
    Confirm(Export),
}

impl Mode {
    /// Whether letters are text.
    pub fn is_typing(&self) -> bool {
        !matches!(self, Self::Browse | Self::Help { .. } | Self::Exports(..))
    }
}

/// Writes a file's content, and says what the format could not hold.
type Writer = dyn Fn(&Job, &mut dyn Write) -> io::Result<Vec<String>> + Send + Sync;

#[derive(Clone)]
pub(in crate::tui) struct Export {
    pub label: &'static str,
    pub path: String,
    pub write: Arc<Writer>,
}

pub(in crate::tui) enum Written {
    Done(String),
    WouldReplace(Export),
}

/// How the picker can be told to read a file: its words, whether as walks, and the format.
pub(in crate::tui) const READINGS: [(&str, bool, Option<Format>); 4] = [
    ("detected", false, None),
    ("a file of walks", true, None),
    ("an edge list", false, Some(Format::Edges)),
    ("a matrix", false, Some(Format::Matrix)),
];

/// A row of the picker.
#[derive(Clone)]
pub(in crate::tui) struct Choice {
    /// What is opened, or what the field becomes.
    pub text: String,
    pub about: String,
    /// A folder or a family, which needs more typing.
    pub is_partial: bool,
}

pub(in crate::tui) struct Picker {
    pub field: Input,
    pub cursor: Cursor,
    /// An index into [`READINGS`].
    pub reading: usize,
    pub choices: Vec<Choice>,
    examples: Vec<Example>,
    listing: Slot<String, Vec<Choice>>,
}

/// The path with a leading `~` as the home folder.
pub(in crate::tui) fn expanded(text: &str) -> path::PathBuf {
    match (text.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => text.into(),
    }
}

fn list(folder: &str) -> Result<Vec<Choice>> {
    let entries = std::fs::read_dir(Path::new(".").join(expanded(folder)))?.filter_map(|entry| entry.ok());
    let choice = |(name, about): (String, std::fs::Metadata)| match about.is_dir() {
        true => Choice { text: format!("{folder}{name}/"), about: "folder".into(), is_partial: true },
        false => Choice {
            text: format!("{folder}{name}"),
            about: format!("{} bytes", crate::engine::grouped(about.len())),
            is_partial: false,
        },
    };
    let named = entries
        .filter_map(|entry| Some((entry.file_name().into_string().ok()?, entry.path().metadata().ok()?)));
    let mut choices: Vec<Choice> = named.take(20_000).map(choice).collect();
    choices.sort_by_cached_key(|choice| (choice.is_partial, choice.text.to_lowercase()));
    choices.push(Choice { text: format!("{folder}../"), about: "the folder above".into(), is_partial: true });
    Ok(choices)
}

impl Picker {
    pub fn new() -> Self {
        let (field, cursor, choices, listing) = Default::default();
        Self { field, cursor, reading: 0, choices, examples: examples::catalogue(), listing }
    }

    /// Lists what matches the field: the examples, and the folder that it names.
    pub fn sync(&mut self, tasks: &mut Tasks) {
        let typed = self.field.value();
        let (folder, part) = typed.split_at(typed.rfind(path::is_separator).map_or(0, |last| last + 1));
        let owned = folder.to_string();
        self.listing.want(owned.clone(), Pace::Steady, tasks, move |_| list(&owned));
        let built_in = self.examples.iter().filter(|_| folder.is_empty()).map(|example| match example.kind {
            Kind::Family => {
                let text = example.name.split_inclusive(':').next().unwrap_or_default().into();
                Choice { text, about: format!("{}: {}", example.name, example.description), is_partial: true }
            }
            _ => Choice { text: example.name.into(), about: example.description.clone(), is_partial: false },
        });
        let part = part.to_lowercase();
        let fits = |choice: &Choice| {
            let name = choice.text[folder.len()..].to_lowercase();
            name.contains(&part) && (!name.starts_with('.') || name == "../" || part.starts_with('.'))
        };
        self.choices = built_in
            .chain(self.listing.value().into_iter().flat_map(|files| files.iter().cloned()))
            .filter(fits)
            .collect();
        self.choices.sort_by_key(|choice| choice.text != typed);
        if self.choices.is_empty() {
            self.choices.push(Choice { text: typed.into(), about: "open this".into(), is_partial: false });
        }
        self.cursor = self.cursor.within(self.choices.len());
    }
}
