//! The rows of the form: what the file holds, and each option of the readers under the name of its flag.

use crate::formats::walks::Layout;
use crate::formats::{Format, Result, Setting, Topic, Word, words};
use crate::tui::opening::{Opening, ReadAs};

/// What stands between two values of an option that repeats, as on the command line.
fn between(setting: Setting) -> String {
    format!(" {} ", words!(setting))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Flag {
    ReadAs,
    Of(Setting),
}

/// The flags that would say it.
pub(super) fn read_as_text(read_as: ReadAs) -> String {
    let remedy = match read_as {
        ReadAs::Detected => return String::new(),
        ReadAs::Graph(format) => Setting::InputFormat.to(format.word()),
        ReadAs::Walks(None) => Setting::Walks.into(),
        ReadAs::Walks(Some(layout)) => Setting::Layout.to(layout.word()),
    };
    words!(remedy).to_string()
}

/// Every way to read a file, but by detection.
pub(super) fn readings() -> impl Iterator<Item = ReadAs> {
    let graphs = Format::CHOICES.iter().filter_map(|word| Format::read(word).ok()).map(ReadAs::Graph);
    let walks = Layout::CHOICES.iter().map(|word| ReadAs::Walks(Layout::read(word).ok()));
    graphs.chain([ReadAs::Walks(None)]).chain(walks)
}

pub(super) fn read_as(text: &str) -> ReadAs {
    readings().find(|&known| read_as_text(known) == text).unwrap_or(ReadAs::Detected)
}

impl Flag {
    /// In the order of the form.
    pub fn all() -> Vec<Self> {
        let has_a_row = |setting: &Setting| match setting {
            Setting::Graph
            | Setting::Walks
            | Setting::InputFormat
            | Setting::Layout
            | Setting::Ends
            | Setting::Labels => false,
            Setting::Undirected | Setting::Set => true,
            _ => matches!(setting.topic(), Topic::Reading | Topic::Log | Topic::Filter),
        };
        let mut rows: Vec<_> = Setting::all().filter(has_a_row).collect();
        // These are seldom needed, so they do not push a log's columns out of sight.
        use Setting::{Decimal, Encoding, GrossOutput, NumberFrom, Sectors, Source, Target};
        rows.sort_by_key(|setting| {
            matches!(setting, Decimal | Encoding | GrossOutput | NumberFrom | Sectors | Source | Target)
        });
        [Self::ReadAs].into_iter().chain(rows.into_iter().map(Self::Of)).collect()
    }

    pub fn label(self) -> String {
        match self {
            Self::ReadAs => "read as".into(),
            Self::Of(setting) => words!(setting).to_string(),
        }
    }

    /// What holds while it is blank.
    pub fn blank(self) -> &'static str {
        match self {
            Self::Of(Setting::Time) => "the file's order",
            Self::Of(
                Setting::Count
                | Setting::Previous
                | Setting::Split
                | Setting::Set
                | Setting::By
                | Setting::Gap
                | Setting::EndAt,
            ) => "none",
            Self::Of(Setting::Having | Setting::Lacking) => "all cases",
            Self::Of(Setting::Where) => "all rows",
            Self::Of(setting) if setting.is_switch() => "no",
            _ => "detected",
        }
    }

    /// Whether any text may be typed, and not just one of its values chosen.
    pub fn is_free(self) -> bool {
        matches!(self, Self::Of(setting) if !setting.is_switch() && setting.choices().is_empty())
    }

    pub fn text(self, opening: &Opening) -> String {
        match self {
            Self::ReadAs => read_as_text(opening.read_as),
            Self::Of(setting) => opening.input.options.texts(setting).join(&between(setting)),
        }
    }

    pub fn set(self, text: &str, opening: &mut Opening) -> Result<()> {
        let Self::Of(setting) = self else {
            opening.read_as = read_as(text);
            return Ok(());
        };
        let options = &mut opening.input.options;
        options.clear(setting);
        text.split_terminator(&between(setting)).try_for_each(|value| options.set(setting, value))
    }
}
