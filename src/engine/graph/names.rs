//! Vertex names, interned.

use std::borrow::Cow;
use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::Vertex;
use crate::engine::{Result, limits};

/// The names of the vertices `0..len`. Composed and decomposed accents spell the same name.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    text: String,
    ends: Vec<usize>,
    by_word: HashTable<Vertex>,
    /// Vertex + 1, or 0. Most large inputs number their vertices, and this spares them the hashing.
    by_number: Vec<u32>,
    has_long_name: bool,
    has_non_digit: bool,
    has_non_word: bool,
}

fn composed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() || is_nfc(name) { name.into() } else { name.nfc().collect() }
}

/// The value of a name of up to seven digits with no leading zero.
#[inline]
fn as_number(name: &str) -> Option<usize> {
    let digits = name.as_bytes();
    if digits.is_empty() || digits.len() > 7 || (digits[0] == b'0' && digits.len() > 1) {
        return None;
    }
    digits
        .iter()
        .try_fold(0, |value, digit| digit.is_ascii_digit().then(|| value * 10 + usize::from(digit - b'0')))
}

#[inline]
fn range(ends: &[usize], vertex: Vertex) -> Range<usize> {
    (vertex as usize).checked_sub(1).map_or(0, |before| ends[before])..ends[vertex as usize]
}

impl Names {
    /// The names `1` to `count`.
    pub fn numbered(count: u64) -> Result<Self> {
        limits::VERTICES.check(count)?;
        let mut names = Self::default();
        for number in 1..=count {
            names.intern(&number.to_string())?;
        }
        Ok(names)
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn get(&self, vertex: Vertex) -> &str {
        &self.text[range(&self.ends, vertex)]
    }

    /// Appends a name's bytes. A copy of fixed size is much quicker, and most names fit in one.
    #[inline]
    pub fn append(&self, vertex: Vertex, bytes: &mut Vec<u8>) {
        let own = range(&self.ends, vertex);
        match self.text.as_bytes()[own.start..].first_chunk::<16>().filter(|_| own.len() <= 16) {
            Some(chunk) => {
                bytes.extend_from_slice(chunk);
                bytes.truncate(bytes.len() + own.len() - 16);
            }
            None => bytes.extend_from_slice(&self.text.as_bytes()[own]),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len() as Vertex).map(|vertex| self.get(vertex))
    }

    #[inline]
    pub fn find(&self, name: &str) -> Option<Vertex> {
        match as_number(name) {
            Some(number) => self.find_number(number),
            None => self.find_word(&composed(name)),
        }
    }

    /// The vertex whose name is this number, of up to seven digits.
    #[inline]
    pub fn find_number(&self, number: usize) -> Option<Vertex> {
        self.by_number.get(number)?.checked_sub(1)
    }

    fn find_word(&self, name: &str) -> Option<Vertex> {
        self.by_word.find(FxBuildHasher.hash_one(name), |&vertex| self.get(vertex) == name).copied()
    }

    /// The vertex of this name, which is added if it is new.
    #[inline]
    pub fn intern(&mut self, name: &str) -> Result<Vertex> {
        self.find(name).map_or_else(|| self.add(&composed(name)), Ok)
    }

    fn add(&mut self, name: &str) -> Result<Vertex> {
        limits::VERTICES.check(self.len() + 1)?;
        let vertex = self.len() as Vertex;
        self.text.push_str(name);
        self.ends.push(self.text.len());
        self.has_long_name |= name.chars().count() != 1;
        self.has_non_digit |= !name.bytes().all(|byte| byte.is_ascii_digit());
        self.has_non_word |= name.is_empty() || !name.bytes().all(|byte| byte.is_ascii_alphanumeric());
        if let Some(number) = as_number(name) {
            if self.by_number.len() <= number {
                self.by_number.resize(number + 1, 0);
            }
            self.by_number[number] = vertex + 1;
        } else {
            let hash = |&vertex: &Vertex| FxBuildHasher.hash_one(&self.text[range(&self.ends, vertex)]);
            self.by_word.insert_unique(hash(&vertex), vertex, hash);
        }
        Ok(vertex)
    }

    pub fn are_single_characters(&self) -> bool {
        !self.has_long_name
    }

    /// Whether all are ASCII letters and digits, and so never need quotes.
    pub fn are_words(&self) -> bool {
        !self.has_non_word
    }

    pub fn are_single_digits(&self) -> bool {
        !self.has_long_name && !self.has_non_digit
    }
}
