//! Dressing signatures.

use std::fmt;

use super::{Error, Result};

/// A dressing signature: which simple cycles each level admits.
///
/// It reads and prints as `[3,2,0]` (inclusive), `(3,2,0)` (exclusive) or `max`. The default is `[2,0]`.
///
/// ```
/// let signature: walkscope::Signature = "3,2".parse()?;
/// assert!(signature.admits(0, 3) && !signature.admits(1, 3) && !signature.admits(2, 1));
/// assert_eq!(signature.from_level(1).to_string(), "[2,0]");
/// # Ok::<(), walkscope::formats::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Signature {
    kind: SignatureKind,
    /// Without the final zero.
    entries: Vec<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum SignatureKind {
    Inclusive,
    Exclusive,
    Maximal,
}

impl Default for Signature {
    fn default() -> Self {
        Self { kind: SignatureKind::Inclusive, entries: vec![2] }
    }
}

impl Signature {
    /// Level l admits the cycles no longer than `entries[l]`. The final zero may be left off.
    /// Fails unless every entry is at least 2, but for the last non-zero one, which may be 1.
    pub fn inclusive(entries: &[u32]) -> Result<Self> {
        Self::checked(SignatureKind::Inclusive, entries)
    }

    /// Level l admits the cycles of length exactly `entries[l]`; otherwise as [`Signature::inclusive`].
    pub fn exclusive(entries: &[u32]) -> Result<Self> {
        Self::checked(SignatureKind::Exclusive, entries)
    }

    /// Every level admits every cycle, so a walk's core is its base path.
    pub fn maximal() -> Self {
        Self { kind: SignatureKind::Maximal, entries: Vec::new() }
    }

    fn checked(kind: SignatureKind, entries: &[u32]) -> Result<Self> {
        let entries = entries.strip_suffix(&[0]).unwrap_or(entries);
        let least = |level| if level + 1 == entries.len() { 1 } else { 2 };
        match (0..entries.len()).find(|&level| entries[level] < least(level)) {
            Some(level) => Err(Error::Invalid(format!(
                "entry {} of the signature is {}, but entries are at least 2, except that the last \
                 before the final 0 may be 1, as in [3,2,1,0]",
                level + 1,
                entries[level],
            ))),
            None => Ok(Self::unchecked(kind, entries)),
        }
    }

    pub(crate) fn unchecked(kind: SignatureKind, entries: &[u32]) -> Self {
        let kind = if kind == SignatureKind::Exclusive && entries.is_empty() {
            SignatureKind::Inclusive
        } else {
            kind
        };
        Self { kind, entries: entries.to_vec() }
    }

    /// Whether `level` admits a simple cycle of this length.
    #[inline]
    pub fn admits(&self, level: usize, length: usize) -> bool {
        let entry = self.entries.get(level).map_or(0, |&entry| entry as usize);
        match self.kind {
            SignatureKind::Inclusive => length <= entry,
            SignatureKind::Exclusive => length == entry,
            SignatureKind::Maximal => true,
        }
    }

    /// The part that is left at `level`: `[0]` once no level is.
    pub fn from_level(&self, level: usize) -> Self {
        Self::unchecked(self.kind, &self.entries[level.min(self.entries.len())..])
    }

    pub(crate) fn kind(&self) -> SignatureKind {
        self.kind
    }

    pub(crate) fn entries(&self) -> &[u32] {
        &self.entries
    }

    pub(crate) fn is_maximal(&self) -> bool {
        self.kind == SignatureKind::Maximal
    }

    /// Whether `level` admits nothing at all.
    pub(crate) fn ends_by(&self, level: usize) -> bool {
        !self.is_maximal() && level >= self.entries.len()
    }

    /// Whether no core has a loop, and a loop put anywhere in a walk leaves its core as it was.
    pub(crate) fn resums_every_loop(&self) -> bool {
        let has_loops_last = self.entries.last() == Some(&1);
        self.is_maximal()
            || (has_loops_last && (self.kind == SignatureKind::Inclusive || self.entries.len() == 1))
    }

    /// Whether it is `[0]` or `[1,0]`, whose cores need no search.
    pub(crate) fn resums_loops_at_most(&self) -> bool {
        !self.is_maximal() && matches!(self.entries[..], [] | [1])
    }
}

impl fmt::Display for Signature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entries: String = self.entries.iter().map(|entry| format!("{entry},")).collect();
        f.pad(&match self.kind {
            SignatureKind::Inclusive => format!("[{entries}0]"),
            SignatureKind::Exclusive => format!("({entries}0)"),
            SignatureKind::Maximal => "max".into(),
        })
    }
}
