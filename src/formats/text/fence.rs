//! A Markdown code fence around a file's content, as it is pasted from a chat or a notebook.

use crate::formats::error::{Error, Result};
use crate::formats::{Notice, note};

const MARK: &str = "```";

#[derive(Default)]
pub(super) struct Fence {
    /// The lines that have passed.
    lines: usize,
    opened_on: Option<usize>,
    is_closed: bool,
    has_text_outside: bool,
}

/// Backticks, and at most a word for the language.
fn is_fence(line: &str) -> bool {
    let rest = line.trim().strip_prefix(MARK).map(|rest| rest.trim_start_matches('`').trim_start());
    rest.is_some_and(|word| word.chars().all(|c| c.is_alphanumeric() || matches!(c, '-' | '+')))
}

impl Fence {
    /// The fence that opens in the start of a file, if one does.
    pub fn of(start: &str) -> Option<Self> {
        // One character is far quicker to look for than three, and the start may be one very long line.
        if !start.contains('`') {
            return None;
        }
        let above: usize = start.split_inclusive('\n').take_while(|line| !is_fence(line)).map(str::len).sum();
        let (above, rest) = start.split_at(above);
        // Within a quoted cell, a comment or an element, it is the file's own text.
        let is_own = above.matches('"').count() % 2 == 1
            || above.matches("/*").count() > above.matches("*/").count()
            || above.matches('{').count() > above.matches('}').count()
            || above.trim_start().starts_with('<');
        let is_closed = rest.lines().skip(1).any(is_fence);
        (!rest.is_empty() && !is_own && (is_closed || above.trim().is_empty())).then(Self::default)
    }

    /// The next lines of the file. Those above the fence are blank, so that the others keep their numbers.
    pub fn inside(&mut self, block: &str) -> Result<String> {
        let mut inside = String::new();
        for line in block.split_inclusive('\n') {
            self.lines += 1;
            match (is_fence(line), self.opened_on, self.is_closed) {
                (true, None, _) => self.opened_on = Some(self.lines),
                (true, Some(_), false) => self.is_closed = true,
                (true, Some(_), true) => {
                    let fault = "a second code fence opens here; keep only the one that is to be read";
                    return Err(Error::new(fault).on_line(self.lines));
                }
                (false, Some(_), false) => {
                    inside.push_str(line);
                    continue;
                }
                (false, ..) => self.has_text_outside |= !line.trim().is_empty(),
            }
            if !self.is_closed {
                inside.push('\n');
            }
        }
        Ok(inside)
    }

    pub fn note(&self) -> Option<Notice> {
        let skipped = if self.has_text_outside { ", and skipped the text around it" } else { "" };
        self.opened_on.map(|line| note!("read the code fence that opens on line {line}{skipped}"))
    }
}
