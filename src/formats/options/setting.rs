//! The names of the options, and what the one list says of each.

use super::table::with_every_option;

/// What an option is about, which decides where it is offered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Topic {
    /// Only the questions that list it take it.
    Question,
    /// Which walks of a graph are meant.
    Model,
    /// Which file is read, and how.
    Reading,
    /// Where a file of walks has its cases, steps and times.
    Log,
    /// Which of a log's cases and events are kept.
    Filter,
    /// It changes the graph.
    Change,
    /// How any question is worked on.
    Run,
}

/// One row of the list.
pub(crate) struct OptionRow {
    setting: Setting,
    topic: Topic,
    name: &'static str,
    placeholder: &'static str,
    help: &'static str,
    /// The letter of its short flag.
    pub short: Option<char>,
    /// The key that changes it in the explorer, if that is not the key of its whole topic.
    pub key: Option<&'static str>,
    /// Its keyword in Python, if its name cannot be one.
    keyword: Option<&'static str>,
    /// Whether a saved document holds it as text. The other options of a model are saved as what they resolve to.
    pub is_saved: bool,
    /// Whether it names a file, and so may name stdin.
    pub is_file: bool,
    /// Whether its value may start with a minus sign.
    pub may_be_negative: bool,
}

impl OptionRow {
    const fn short(self, letter: char) -> Self {
        Self { short: Some(letter), ..self }
    }

    const fn key(self, key: &'static str) -> Self {
        Self { key: Some(key), ..self }
    }

    const fn keyword(self, keyword: &'static str) -> Self {
        Self { keyword: Some(keyword), ..self }
    }

    const fn saved(self) -> Self {
        Self { is_saved: true, ..self }
    }

    const fn file(self) -> Self {
        Self { is_file: true, ..self }
    }

    const fn negative(self) -> Self {
        Self { may_be_negative: true, ..self }
    }
}

macro_rules! define {
    ($($topic:ident {
        $(#[doc = $help:literal] $setting:ident $name:literal $value:literal $(.$mark:ident($($detail:expr)?))* => $field:ident: $type:ty,)*
    })*) => {
        /// An option of a question, or of how its files are read.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Setting {
            $($(#[doc = $help] $setting,)*)*
        }

        const ROWS: &[OptionRow] = &[$($(OptionRow {
            setting: Setting::$setting,
            topic: Topic::$topic,
            name: $name,
            placeholder: $value,
            help: $help,
            short: None,
            key: None,
            keyword: None,
            is_saved: false,
            is_file: false,
            may_be_negative: false,
        }$(.$mark($($detail)?))*,)*)*];
    };
}
with_every_option!(define);

impl Setting {
    /// Every option.
    pub fn all() -> impl Iterator<Item = Self> {
        ROWS.iter().map(|row| row.setting)
    }

    /// Those about any of some topics.
    pub(crate) fn about(topics: &[Topic]) -> impl Iterator<Item = Self> {
        Self::all().filter(|setting| topics.contains(&setting.topic()))
    }

    /// Its name, such as `max-length`.
    pub fn name(self) -> &'static str {
        self.row().name
    }

    /// Its name on a command line.
    pub(crate) fn flag(self) -> String {
        format!("--{}", self.name())
    }

    /// Its keyword in Python, such as `max_length`.
    pub fn keyword(self) -> String {
        self.row().keyword.unwrap_or(self.name()).replace('-', "_")
    }

    /// What it does, in one line.
    pub fn help(self) -> &'static str {
        self.row().help.trim_start()
    }

    /// Whether it is just on or off, and takes no value.
    pub fn is_switch(self) -> bool {
        self.placeholder().is_empty()
    }

    /// What stands for its value in a manual, such as `COLUMN`.
    pub(crate) fn placeholder(self) -> &'static str {
        self.row().placeholder
    }

    pub(crate) fn topic(self) -> Topic {
        self.row().topic
    }

    pub(crate) fn row(self) -> &'static OptionRow {
        &ROWS[self as usize]
    }
}
