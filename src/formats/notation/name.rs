//! Names as text: quoted where a walk needs it.

use std::borrow::Cow;

use super::escape::{is_unprintable, quoted};
use super::tokens::is_one_word;

/// The name as it stands in a walk.
pub(crate) fn spelled(name: &str) -> Cow<'_, str> {
    // `-` stands for stdin, `#` starts a comment, and `;` parts the names of some walk files.
    let is_safe =
        || name != "-" && !name.starts_with('#') && !name.chars().any(|c| c == ';' || is_unprintable(c));
    if is_one_word(name) && is_safe() { name.into() } else { quoted(name).into() }
}
