//! A question as the command line that asks it.

use super::question::Question;
use crate::formats::{Result, Setting, print_walk, refuse};

impl Question {
    /// In the quoting of a POSIX shell. Fails if no file holds what the question is about.
    pub(crate) fn command_line(&self) -> Result<String> {
        let mut options = self.options.clone();
        if let Some(scenario) = &self.ready.scenario {
            if scenario.source.is_edited
                || Setting::all().any(|setting| setting.row().is_file && options.texts(setting) == ["-"])
            {
                refuse!("no file holds this graph as it is now; save it, and open the saved file");
            }
            options.walk = self.ready.walk.as_ref().map(|walk| print_walk(walk, &scenario.document.graph));
            if options.has_automatic_scale()
                && let Some(scale) = scenario.scale()
            {
                options.scale = Some(scale.to_string());
            }
        }
        let mut words = vec!["walkscope".to_string(), self.command.name().into()];
        let mut last_words = Vec::new();
        for setting in self.command.settings() {
            for value in options.texts(setting) {
                let is_dashed = value.starts_with('-');
                match setting {
                    _ if self.command.definition().defaults.contains(&(setting, &value)) => {}
                    Setting::Walk | Setting::Log if is_dashed => last_words = vec!["-".repeat(2), value],
                    _ if Some(setting) == self.command.subject() && !is_dashed => words.insert(2, value),
                    _ if setting.is_switch() => words.push(setting.flag()),
                    _ if is_dashed => words.push(format!("{}={value}", setting.flag())),
                    _ => words.extend([setting.flag(), value]),
                }
            }
        }
        match shlex::try_join(words.iter().chain(&last_words).map(String::as_str)) {
            Ok(line) => Ok(line),
            Err(_) => refuse!("a name holds a zero byte, which no command line can; rename it"),
        }
    }
}
