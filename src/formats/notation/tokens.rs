//! Cuts the text of a walk into names and operators.

use std::ops::Range;

use super::digits::Digits;
use super::unquote;
use crate::formats::error::{Error, Result};

#[derive(Debug, PartialEq)]
pub(super) enum Token<'a> {
    Word(&'a str),
    Quoted(String),
    Nest,
    Open,
    Close,
    Power(u64),
}

pub(super) struct Tokens<'a> {
    text: &'a str,
    start: usize,
    end: usize,
}

/// The ASCII bytes that are part of a word wherever they stand.
const ORDINARY: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = b'!';
    while byte <= b'~' {
        table[byte as usize] = !matches!(byte, b',' | b'"' | b'(' | b')' | b'*' | b'^' | b'-');
        byte += 1;
    }
    table
};

/// The length of the separator that the text starts with.
fn separator(text: &str) -> Option<usize> {
    if text.starts_with("->") {
        return Some("->".len());
    }
    let first = text.chars().next()?;
    (first.is_whitespace() || matches!(first, ',' | '→')).then(|| first.len_utf8())
}

/// The separators that the quick ways know.
#[inline]
fn is_gap(byte: u8) -> bool {
    matches!(byte, b' ' | b'\n' | b',')
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, start: 0, end: 0 }
    }

    /// The bytes of the latest token.
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Takes numbers of up to seven digits, each between two gaps, for as long as `take` does.
    /// Long walks are mostly these, and all the digits of one are read at once.
    #[inline]
    pub fn plain_numbers(&mut self, mut take: impl FnMut(usize) -> bool) {
        let mut end = self.end;
        while let Some([before, window @ ..]) = self.text.as_bytes()[end..].first_chunk::<9>()
            && is_gap(*before)
        {
            let digits = Digits::new(*window);
            let length = digits.count();
            let is_whole_word = length > 0 && window.get(length).is_some_and(|&after| is_gap(after));
            // `07` is another name than `7`.
            let has_leading_zero = window[0] == b'0' && length > 1;
            if !is_whole_word || has_leading_zero || !take(digits.value(length)) {
                break;
            }
            end += 1 + length;
        }
        self.end = end;
    }

    /// The next token, if it is an ASCII word with one plain separator after it. This is several
    /// times as fast as the general case.
    #[inline]
    pub fn plain_word(&mut self) -> Option<&'a str> {
        let bytes = self.text.as_bytes();
        let is_gap_at = |at: usize| bytes.get(at).is_some_and(|&byte| is_gap(byte));
        let start = self.end + usize::from(is_gap_at(self.end));
        let end = start + bytes[start..].iter().position(|&byte| !ORDINARY[byte as usize])?;
        if end == start || !is_gap_at(end) {
            return None;
        }
        (self.start, self.end) = (start, end);
        self.text.get(start..end)
    }

    pub fn next(&mut self) -> Result<Option<Token<'a>>> {
        while let Some(length) = separator(&self.text[self.end..]) {
            self.end += length;
        }
        self.start = self.end;
        let rest = &self.text[self.start..];
        let fault = |message: &str, length: usize| Error::new(message).at(self.start..self.start + length);
        let (token, length) = match rest.chars().next() {
            None => return Ok(None),
            Some(c @ ('*' | '⊙')) => (Token::Nest, c.len_utf8()),
            Some('(') => (Token::Open, 1),
            Some(')') => (Token::Close, 1),
            Some('"') => match unquote(rest) {
                Some((name, length)) => (Token::Quoted(name), length),
                None => return Err(fault("a quoted name is not closed; end it with \"", rest.len())),
            },
            Some('^') => {
                let exponent = rest[1..].trim_start_matches(' ');
                let digits = exponent.bytes().take_while(u8::is_ascii_digit).count();
                if digits == 0 {
                    return Err(fault("^ needs a whole number after it, as in 121^3", 1));
                }
                (
                    Token::Power(exponent[..digits].parse().unwrap_or(u64::MAX)),
                    rest.len() - exponent.len() + digits,
                )
            }
            Some(_) => {
                let ends_word = |&(at, c): &(usize, char)| {
                    matches!(c, '"' | '(' | ')' | '*' | '⊙' | '^') || separator(&rest[at..]).is_some()
                };
                let length = rest.char_indices().find(ends_word).map_or(rest.len(), |(at, _)| at);
                (Token::Word(&rest[..length]), length)
            }
        };
        self.end += length;
        Ok(Some(token))
    }
}

pub(super) fn is_one_word(text: &str) -> bool {
    matches!(Tokens::new(text).next(), Ok(Some(Token::Word(word))) if word.len() == text.len())
}

/// Whether two names stand side by side, which shows that `12` is one name and not two.
pub(crate) fn has_neighbouring_names(text: &str) -> bool {
    let mut tokens = Tokens::new(text);
    let mut after_name = false;
    while let Ok(Some(token)) = tokens.next() {
        let is_name = matches!(token, Token::Word(_) | Token::Quoted(_));
        if is_name && after_name {
            return true;
        }
        after_name = is_name;
    }
    false
}
