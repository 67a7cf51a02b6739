//! A question, as it is put together.

use crate::formats::Data;
use std::ffi::OsStr;
use std::sync::Arc;

use super::commands::Command;
use crate::formats::{Document, Error, Options, Remedy, Result, Setting, words};

/// A [`Command`] with its options.
#[derive(Clone, Debug)]
pub struct Question {
    pub(crate) command: Command,
    pub(crate) options: Options,
    pub(super) document: Option<Arc<Document>>,
}

impl Question {
    /// A question with no options yet.
    pub fn new(command: Command) -> Self {
        Self::of(command, Options::default())
    }

    pub(crate) fn of(command: Command, options: Options) -> Self {
        Self { command, options, document: None }
    }

    /// Gives an option a value, as it would be typed, or one more if it [repeats](Setting::repeats).
    /// Any value turns a switch on. Fails if the command has no such option, or the option no such value.
    pub fn with(mut self, setting: Setting, value: impl AsRef<OsStr>) -> Result<Self> {
        if !self.command.settings().any(|taken| taken == setting) {
            return Err(Error::new(words!(self.command.name(), " has no use for ", setting)));
        }
        self.options.set(setting, value)?;
        Ok(self)
    }

    /// Asks it of a graph in memory, in place of [`Setting::Graph`]. The options that change a graph still do.
    pub fn on(self, document: impl Into<Arc<Document>>) -> Self {
        Self { document: Some(document.into()), ..self }
    }

    /// Wherever an option names the file that `data` stands for, `data` is read in its place.
    pub fn holding(mut self, data: Data) -> Self {
        self.options.held.push(data);
        self
    }

    /// The same question, with one of the [remedies](crate::formats::Words::remedies) of a message applied.
    pub fn mended(mut self, remedy: &Remedy) -> Result<Self> {
        self.options.apply(remedy)?;
        Ok(self)
    }
}
