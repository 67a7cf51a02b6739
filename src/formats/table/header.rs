//! The header of a table, and the one way to find a column by it.

use super::record::{Cell, Record};
use crate::formats::error::{Error, Result};
use crate::formats::notation::cited;
use crate::formats::{Setting, Words, words};

/// So many headers are named in a message.
const MOST_NAMED: usize = 20;
/// The usual headers are looked for among so many columns.
const MOST_SEARCHED: usize = 256;

/// A header cell without its case, spaces and punctuation.
pub(crate) fn header_key(cell: &str) -> String {
    cell.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl Record {
    /// As a header: the key of each of its first cells. A key from JSON counts by its last part.
    pub fn keys(&self) -> impl Iterator<Item = String> {
        let last_part = |cell: &'_ str| {
            header_key(if self.is_of_keys { cell.rsplit('.').next().unwrap_or(cell) } else { cell })
        };
        self.cells().take(MOST_SEARCHED).map(last_part)
    }

    /// As a header: the column of the first of these keys that it has.
    pub fn usual(&self, keys: &[&str]) -> Option<usize> {
        let whole: Vec<String> = self.cells().take(MOST_SEARCHED).map(header_key).collect();
        [whole, self.keys().collect()]
            .iter()
            .find_map(|own| keys.iter().find_map(|key| own.iter().position(|own| own == key)))
    }

    /// As a header: the column of this name, however it is spelt, or else of this number from 1.
    pub fn column(&self, name: &str) -> Option<usize> {
        let by_key = || self.usual(&[&header_key(name)]).filter(|_| name.contains(char::is_alphabetic));
        let by_number = || name.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < self.len());
        self.cells().position(|cell| cell == name).or_else(by_key).or_else(by_number)
    }
}

/// The names of a table's columns. Without a header, they are all blank.
#[derive(Clone, Default)]
pub(crate) struct Header(pub Record);

impl Header {
    /// The header of so many columns, of which `names` may name the first.
    pub fn new(names: Option<Record>, width: usize) -> Self {
        let mut names = names.unwrap_or_default();
        names.cells.resize(width.max(names.len()), Cell::default());
        Self(names)
    }

    /// The column that an option names.
    pub fn find(&self, name: &str, setting: Setting) -> Result<usize> {
        self.0.column(name).ok_or_else(|| self.ask(words!("there is no column ", cited(name)), setting))
    }

    /// A refusal that lists the columns for an option.
    pub fn ask(&self, cause: Words, setting: Setting) -> Error {
        let error =
            Error::new(words!(cause, "; give ", setting, " one of: ", self.choices())).settled_by(setting);
        if self.0.line > 0 { error.on_line(self.0.line) } else { error }
    }

    pub fn choices(&self) -> String {
        let named =
            self.0.cells().filter(|cell| !cell.is_empty()).take(MOST_NAMED).map(|cell| cited(cell) + ", ");
        format!("{}1 to {}", named.collect::<String>(), self.0.len())
    }

    /// What an option would call a column.
    pub fn name(&self, column: usize) -> String {
        match self.0.get(column) {
            name if !name.is_empty() && self.0.column(name) == Some(column) => name.into(),
            _ => (column + 1).to_string(),
        }
    }

    /// What a message calls a column.
    pub fn title(&self, column: usize) -> String {
        match self.0.get(column) {
            "" => format!("column {}", column + 1),
            name => cited(name),
        }
    }
}

/// As `header_key` spells them.
const TOTAL_WORDS: [&str; 7] = ["all", "total", "totals", "grandtotal", "subtotal", "sum", "sums"];

/// Whether the label is such a word and nothing else.
pub(crate) fn is_total_word(label: &str) -> bool {
    TOTAL_WORDS.contains(&&*header_key(label))
}

pub(crate) fn says_total(label: &str) -> bool {
    label.split([' ', '_']).any(is_total_word)
}
