//! What each kind of question says of itself, for the commands, the explorer and Python.

use std::sync::Arc;

use super::session::Session;
use crate::formats::{Result, Setting, Topic};
use crate::layout::{Output, Render};

/// What a question has found.
pub(crate) type Findings = Arc<dyn Render>;

/// What a question is about, which is what its first argument names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Subject {
    Walk,
    Graph,
    /// A log, or a graph if the question also [takes a model](Definition::takes_a_model).
    Log,
    Nothing,
}

pub(crate) struct Definition {
    pub name: &'static str,
    pub about: &'static str,
    pub subject: Subject,
    /// Whether it takes ends, blocks and the other options of a model.
    pub takes_a_model: bool,
    /// Its own options. Those for reading and changing a graph go without saying.
    pub takes: &'static [Setting],
    pub needs: &'static [Setting],
    pub defaults: &'static [(Setting, &'static str)],
    /// The first is the usual one.
    pub outputs: &'static [Output],
    pub ask: fn(&mut Session<'_>) -> Result<Findings>,
}

impl Definition {
    /// A question with no options of its own, which is written as text or JSON.
    pub const fn new(
        name: &'static str,
        subject: Subject,
        ask: fn(&mut Session<'_>) -> Result<Findings>,
    ) -> Self {
        let outputs = &[Output::Text, Output::Json];
        Self {
            name,
            about: "",
            subject,
            takes_a_model: false,
            takes: &[],
            needs: &[],
            defaults: &[],
            outputs,
            ask,
        }
    }

    pub fn has(&self, setting: Setting) -> bool {
        match (setting, setting.topic()) {
            _ if self.takes.contains(&setting) => true,
            (Setting::Walk, _) => self.subject == Subject::Walk,
            (Setting::Log, _) => self.subject == Subject::Log,
            (_, Topic::Model) => self.takes_a_model,
            (_, Topic::Question) => false,
            (_, Topic::Run) => true,
            _ => self.subject != Subject::Nothing,
        }
    }
}
