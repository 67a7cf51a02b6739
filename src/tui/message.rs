//! What the explorer says in answer to a key.

use super::wording::Worded;

/// Shown in place of the explanation until the next key.
pub(super) struct Message {
    pub text: String,
    pub is_error: bool,
}

impl Message {
    pub fn news(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_error: false }
    }

    pub fn fault(text: impl Worded) -> Self {
        Self { text: text.for_screen(), is_error: true }
    }
}
