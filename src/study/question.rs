//! A question, as it is put together.

use std::ffi::OsStr;
use std::fmt;
use std::sync::Arc;

use super::Command;
use super::scenario::Scenario;
use super::session::Ready;
use crate::engine::Vertex;
use crate::formats::{Data, Document, Error, Options, Remedy, Result, Setting, Topic, words};

/// A [`Command`] with its options.
#[derive(Clone)]
pub struct Question {
    pub(crate) command: Command,
    pub(crate) options: Options,
    pub(super) ready: Ready,
}

impl fmt::Debug for Question {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Question")
            .field("command", &self.command)
            .field("options", &self.options)
            .finish_non_exhaustive()
    }
}

impl Question {
    /// A question with no options yet.
    pub fn new(command: Command) -> Self {
        Self::of(command, Options::default())
    }

    pub(crate) fn of(command: Command, options: Options) -> Self {
        Self { command, options, ready: Ready::default() }
    }

    /// Gives an option a value, as it would be typed, or one more if it [repeats](Setting::repeats).
    /// Any value turns a switch on. Fails if the command has no such option, or the option no such value.
    pub fn with(mut self, setting: Setting, value: impl AsRef<OsStr>) -> Result<Self> {
        if !self.command.definition().has(setting) {
            return Err(Error::new(words!(self.command.name(), " has no use for ", setting)));
        }
        self.options.set(setting, value)?;
        Ok(self)
    }

    /// Asks it of a graph in memory, in place of [`Setting::Graph`]. The options that change a graph still do.
    pub fn on(self, document: impl Into<Arc<Document>>) -> Self {
        Self { ready: Ready { document: Some(document.into()), ..self.ready }, ..self }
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

/// Questions about a scenario that is already resolved. They have its options, and so they have a command line.
impl Question {
    fn ready(command: Command, mut options: Options, scenario: &Arc<Scenario>) -> Self {
        options.retain(|setting| command.definition().has(setting));
        Self { command, options, ready: Ready { scenario: Some(scenario.clone()), ..Ready::default() } }
    }

    /// About its graph or its model.
    pub(crate) fn about(command: Command, scenario: &Arc<Scenario>) -> Self {
        let mut options = scenario.options.clone();
        options.clear(Setting::By);
        if options.graph.is_some() && !options.walks.is_empty() {
            options.walks.clear();
            options.retain(|setting| !matches!(setting.topic(), Topic::Log | Topic::Filter));
        }
        Self::ready(command, options, scenario)
    }

    /// About its recorded walks.
    pub(crate) fn about_the_log(command: Command, scenario: &Arc<Scenario>) -> Self {
        let mut options = scenario.options.clone();
        // Several files can only be named as walks.
        if options.walks.len() < 2 {
            options.log = options.walks.pop().or_else(|| options.graph.take());
        }
        let has_graph = options.graph.is_some();
        options.retain(|setting| match setting.topic() {
            Topic::Model => false,
            Topic::Change => has_graph,
            Topic::Question => setting == Setting::Log,
            _ => !matches!(setting, Setting::Ends | Setting::Lag),
        });
        Self::ready(command, options, scenario)
    }

    /// About this walk on its graph.
    pub(crate) fn of_walk(mut self, walk: Arc<[Vertex]>) -> Self {
        self.ready.walk = Some(walk);
        self
    }

    /// Gives one of its own options a value that the program itself has made.
    pub(crate) fn giving(mut self, setting: Setting, value: impl ToString) -> Self {
        self.options.set(setting, value.to_string()).expect("the value is of the option's type");
        self
    }

    /// Turns one of its own switches on if `is_on`.
    pub(crate) fn switching(self, setting: Setting, is_on: bool) -> Self {
        if is_on { self.giving(setting, "") } else { self }
    }

    /// Leaves out options that this question does not read from its scenario.
    pub(crate) fn leaving_out(mut self, settings: impl IntoIterator<Item = Setting>) -> Self {
        settings.into_iter().for_each(|setting| self.options.clear(setting));
        self
    }

    /// Whether both ask the same of the very same scenario and walk.
    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        let place = |ready: &Ready| {
            (ready.scenario.as_ref().map(Arc::as_ptr), ready.walk.as_ref().map(|walk| walk.as_ptr()))
        };
        self.command == other.command
            && place(&self.ready) == place(&other.ready)
            && self.options.agree_on(&other.options, Setting::about(&[Topic::Question]))
    }
}
