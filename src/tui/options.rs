//! What the command line tells the explorer.

use std::time::Duration;

use crate::engine::Signature;

pub(crate) struct Options {
    pub walk: Option<String>,
    pub signature: Option<Signature>,
    pub budget: Duration,
    pub is_ascii: bool,
    pub has_mouse: bool,
}
