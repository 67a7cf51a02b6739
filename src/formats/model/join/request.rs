//! What is wanted of a file that is joined to a graph.

use crate::formats::model::Several;
use crate::formats::model::roster::Roster;
use crate::formats::{Options, Setting};

/// What is wanted of a file.
pub(super) struct Request<'r> {
    pub roster: &'r Roster<'r>,
    /// The NAME of `FILE:NAME`.
    pub name: Option<&'r str>,
    pub setting: Setting,
    pub options: &'r Options,
}

impl Request<'_> {
    pub fn wants_numbers(&self) -> bool {
        !matches!(self.setting, Setting::Labels | Setting::Blocks)
    }

    pub fn is_for_an_end(&self) -> bool {
        matches!(self.setting, Setting::FromFile | Setting::ToFile)
    }

    pub fn several(&self) -> Several {
        if self.setting == Setting::FromFile { Several::Added } else { Several::Refused }
    }
}
