//! How the explorer speaks of an option: by its name, and the key that leads to it.

use crate::engine::Names;
use crate::formats::notation::cited;
use crate::formats::{Advice, Error, Setting, Topic, Words, words};

fn key(setting: Setting) -> Option<&'static str> {
    let in_routes = match setting {
        Setting::Against | Setting::AgainstSheet => Some("&"),
        Setting::Per => Some("H"),
        Setting::Dt => Some("U"),
        Setting::Resample => Some("_"),
        _ => None,
    };
    setting.row().key.or(in_routes).or(match setting.topic() {
        Topic::Change | Topic::Model => Some("S"),
        Topic::Filter => Some("F"),
        Topic::Reading | Topic::Log => Some("O"),
        Topic::Question | Topic::Run => None,
    })
}

/// What has words for the screen.
pub(super) trait Worded {
    fn for_screen(&self) -> String;
}

impl Worded for Words {
    /// An option with no key is one that the explorer is started with.
    fn for_screen(&self) -> String {
        self.worded(|setting, advice| match (key(setting), advice) {
            (None, _) => words!(setting).to_string(),
            (Some(key), Advice::Give(value)) if !value.is_empty() => {
                format!("{} {} ({key})", setting.name(), cited(value))
            }
            (Some(key), _) => format!("{} ({key})", setting.name()),
        })
    }
}

impl Worded for Error {
    fn for_screen(&self) -> String {
        self.words().for_screen()
    }
}

impl Worded for &str {
    fn for_screen(&self) -> String {
        self.to_string()
    }
}

impl Worded for String {
    fn for_screen(&self) -> String {
        self.clone()
    }
}

/// The names of some vertices, and the codes that stand for them where those do not fit.
#[derive(Clone, Copy)]
pub(in crate::tui) struct Spelling<'a> {
    pub names: &'a Names,
    pub codes: Option<&'a Names>,
}
