//! What the commands say beside their results.

use std::io::{self, Write};

use crate::formats::notation::printable;

pub(super) fn tell(label: &str, text: impl ToString) {
    _ = writeln!(io::stderr(), "{label}: {}", printable(&text.to_string()));
}
