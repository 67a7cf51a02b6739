//! Vertex names, interned.

use std::borrow::Cow;
use std::hash::Hasher;
use std::ops::Range;
use std::sync::Arc;

use hashbrown::HashTable;
use rustc_hash::FxHasher;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::engine::{Result, Vertex, limits};

/// Names that are numbers of up to so many digits index a table, which then takes 40 MB at most.
const MOST_DIGITS: usize = 7;
/// The bytes that `append` copies at once.
const CHUNK: usize = 16;

/// The names of the vertices `0..len`. Composed and decomposed accents spell the same name.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    /// All the names, end to end.
    text: String,
    /// Where each name ends in `text`.
    ends: Vec<usize>,
    by_word: HashTable<Word>,
    /// Vertex + 1, or 0. Most large inputs number their vertices, and this spares them the hashing.
    by_number: Vec<u32>,
    has_long_name: bool,
    has_non_digit: bool,
    has_non_word: bool,
    /// The names that the first vertices had before they were labelled, which still find them.
    pub old: Option<Arc<Names>>,
}

/// A name's vertex and its hash, by which the table grows, and most other names are passed, without their text.
#[derive(Clone, Copy, Debug)]
struct Word {
    hash: u32,
    vertex: Vertex,
}

#[inline]
fn hash_of(name: &str) -> u32 {
    let mut hasher = FxHasher::default();
    hasher.write(name.as_bytes());
    hasher.finish() as u32
}

/// The table looks at both ends of a hash.
#[inline]
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

/// Most names are short, and their two ends are compared in less time than a call to `memcmp` takes.
#[inline(always)]
fn are_same(one: &[u8], other: &[u8]) -> bool {
    #[inline(always)]
    fn by_ends<const N: usize>(one: &[u8], other: &[u8]) -> bool {
        one.first_chunk::<N>() == other.first_chunk() && one.last_chunk::<N>() == other.last_chunk()
    }
    one.len() == other.len()
        && match one.len() {
            4..8 => by_ends::<4>(one, other),
            8..=16 => by_ends::<8>(one, other),
            _ => one == other,
        }
}

fn composed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() || is_nfc(name) { name.into() } else { name.nfc().collect() }
}

/// The value of a name of up to [`MOST_DIGITS`] digits with no leading zero.
#[inline]
fn as_number(name: &str) -> Option<usize> {
    let digits = name.as_bytes();
    if digits.is_empty() || digits.len() > MOST_DIGITS || (digits[0] == b'0' && digits.len() > 1) {
        return None;
    }
    let mut value = 0;
    for digit in digits {
        if !digit.is_ascii_digit() {
            return None;
        }
        value = value * 10 + usize::from(digit - b'0');
    }
    Some(value)
}

#[inline]
fn range(ends: &[usize], vertex: Vertex) -> Range<usize> {
    let index = vertex as usize;
    let start = if index == 0 { 0 } else { ends[index - 1] };
    start..ends[index]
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
        let name = range(&self.ends, vertex);
        let text = self.text.as_bytes();
        match text[name.start..].first_chunk::<CHUNK>() {
            Some(chunk) if name.len() <= CHUNK => {
                let end = bytes.len() + name.len();
                bytes.extend_from_slice(chunk);
                bytes.truncate(end);
            }
            _ => bytes.extend_from_slice(&text[name]),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len() as Vertex).map(|vertex| self.get(vertex))
    }

    #[inline]
    pub fn find(&self, name: &str) -> Option<Vertex> {
        let found = match as_number(name) {
            Some(number) => self.find_number(number),
            None => self.find_word(name).or_else(|| match composed(name) {
                Cow::Owned(name) => self.find_word(&name),
                Cow::Borrowed(_) => None,
            }),
        };
        found.or_else(|| self.old.as_ref()?.find(name))
    }

    /// With each vertex renamed, or left out. Old names stay with their vertices.
    pub fn changed<'a>(&'a self, change: impl Fn(Vertex, &'a str) -> Option<&'a str>) -> Result<Self> {
        let (mut names, mut old) = (Self::default(), Self::default());
        for (vertex, name) in
            (0..).zip(self.iter()).filter_map(|(vertex, name)| Some((vertex, change(vertex, name)?)))
        {
            names.intern(name)?;
            self.old
                .iter()
                .filter(|all| (vertex as usize) < all.len())
                .try_for_each(|all| old.intern(all.get(vertex)).map(drop))?;
        }
        Ok(Self { old: (old.len() > 0).then(|| old.into()), ..names })
    }

    /// The vertex whose name is this number, of up to [`MOST_DIGITS`] digits.
    #[inline]
    pub fn find_number(&self, number: usize) -> Option<Vertex> {
        self.by_number.get(number)?.checked_sub(1)
    }

    #[inline]
    fn find_word(&self, name: &str) -> Option<Vertex> {
        let hash = hash_of(name);
        let is_it = |word: &Word| {
            word.hash == hash
                && are_same(&self.text.as_bytes()[range(&self.ends, word.vertex)], name.as_bytes())
        };
        self.by_word.find(spread(hash), is_it).map(|word| word.vertex)
    }

    /// Appends the vertex of each name to those of earlier ones. Among many names a look-up waits for memory, so each
    /// stage is taken for all of these before the next, and their waits overlap. Some hundreds at once are best.
    pub fn intern_all(&mut self, names: &[&str], vertices: &mut Vec<Vertex>) -> Result<()> {
        let hashes: Vec<u32> = names.iter().map(|name| hash_of(name)).collect();
        let guess =
            |&hash: &u32| self.by_word.find(spread(hash), |word| word.hash == hash).map(|word| word.vertex);
        let guesses: Vec<Option<Vertex>> = hashes.iter().map(guess).collect();
        let first_byte = |&vertex: &Vertex| self.text.as_bytes().get(range(&self.ends, vertex).start);
        std::hint::black_box(guesses.iter().flatten().filter_map(first_byte).fold(0, |all, byte| all ^ byte));
        for (name, guess) in names.iter().zip(guesses) {
            // A name that is new among these often comes several times in a row.
            vertices.push(match guess.or(vertices.last().copied()) {
                Some(vertex)
                    if are_same(&self.text.as_bytes()[range(&self.ends, vertex)], name.as_bytes()) =>
                {
                    vertex
                }
                _ => self.intern(name)?,
            });
        }
        Ok(())
    }

    /// The vertex of this name, which is added if it is new.
    #[inline]
    pub fn intern(&mut self, name: &str) -> Result<Vertex> {
        match self.find(name) {
            Some(vertex) => Ok(vertex),
            None => self.add(&composed(name)),
        }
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
            let hash = hash_of(name);
            self.by_word.insert_unique(spread(hash), Word { hash, vertex }, |word| spread(word.hash));
        }
        Ok(vertex)
    }

    /// Adds a vertex that is shown by a name, and is not found by it.
    pub fn add_namesake(&mut self, name: &str) -> Vertex {
        self.text.push_str(name);
        self.ends.push(self.text.len());
        self.len() as Vertex - 1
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
