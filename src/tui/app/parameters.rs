//! Changing a parameter, which every pane follows as it is typed.

use std::sync::Arc;

use super::state::App;
use crate::formats::{Result, Setting};
use crate::tui::action::Way;
use crate::tui::context::{Asker, PromptFor};
use crate::tui::document::GraphEdit;
use crate::tui::message::Message;

const PARAMETER: PromptFor = PromptFor {
    asker: Asker::Parameter,
    label: "Parameter:",
    help: "Type a name and its value, as in p=1/3. A weight or a scale may then use it, and ( and ) step it.",
    takes_names: false,
};

impl App {
    /// The one that was set last, or else the first.
    fn current_parameter(&self) -> Option<Arc<str>> {
        let parameters = &self.document.loaded().file().parameters.values;
        parameters.get_key_value(&*self.parameter).or(parameters.first()).map(|(name, _)| name.clone())
    }

    pub(super) fn ask_parameter(&mut self) {
        self.ask(PARAMETER, self.current_parameter().map(|name| format!("{name}=")).unwrap_or_default());
    }

    pub(super) fn set_parameter(&mut self, text: String, is_final: bool) -> Result<()> {
        let (name, value) = text.rsplit(',').next().and_then(|last| last.split_once('=')).unwrap_or_default();
        if text.is_empty() || (value.is_empty() && !is_final) {
            return Ok(());
        }
        self.parameter = name.trim().into();
        self.edit_graph(GraphEdit::Options(Setting::Set.to(text)))
    }

    pub(super) fn step_parameter(&mut self, way: Way) {
        let Some(name) = self.current_parameter() else {
            self.message = Some(Message::fault("There is no parameter yet; $ makes one."));
            return;
        };
        if let Err(error) = self.edit_graph(GraphEdit::Step(name, way)) {
            self.message = Some(Message::fault(error));
        }
    }
}
