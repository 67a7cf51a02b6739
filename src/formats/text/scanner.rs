//! A cursor over text, for the languages that have tokens: DOT and GML.

use crate::formats::error::{Error, Result};
use crate::formats::notation::cited;

#[derive(Clone, Copy)]
pub(crate) struct Scanner<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, rest: text }
    }

    /// The text from the next token on. Spaces, and comments in `#`, `//` or `/* */`, are passed over.
    pub fn ahead(&mut self) -> &'a str {
        loop {
            self.rest = self.rest.trim_start();
            self.rest = match self.rest.as_bytes() {
                [b'#', ..] | [b'/', b'/', ..] => {
                    self.rest.split_once('\n').map_or(&self.rest[self.rest.len()..], |(_, after)| after)
                }
                [b'/', b'*', ..] => match self.rest[2..].split_once("*/") {
                    Some((_, after)) => after,
                    None => return self.rest,
                },
                _ => return self.rest,
            };
        }
    }

    /// Takes so many bytes of what [`Self::ahead`] gave.
    pub fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    pub fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let length = self.ahead().find(|c| !belongs(c)).unwrap_or(self.rest.len());
        self.take(length)
    }

    /// Takes the symbol if it comes next.
    pub fn eat(&mut self, symbol: &str) -> bool {
        self.ahead().starts_with(symbol) && !self.take(symbol.len()).is_empty()
    }

    pub fn expect(&mut self, symbol: &str) -> Result<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(symbol)) }
    }

    /// The error for something else standing where `wanted` should.
    pub fn expected(&mut self, wanted: &str) -> Error {
        let error = match self.ahead().split_whitespace().next() {
            Some(found) => Error::new(format!("expected {wanted}, but found {}", cited(found))),
            None => Error::new(format!("expected {wanted}, but the file ends; it may be cut short")),
        };
        self.placed(error)
    }

    /// The error, on the line that the cursor is on.
    pub fn placed(&self, error: impl Into<Error>) -> Error {
        error.into().at_offset(self.text.trim_end(), self.text.len() - self.rest.len())
    }
}
