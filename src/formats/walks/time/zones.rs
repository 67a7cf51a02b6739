//! Offsets, names and abbreviations of time zones.

use jiff::civil::DateTime;
use jiff::tz::{AmbiguousOffset, Offset, TimeZone};

use super::cursor::Rest;
use super::fault::Fault;
use crate::formats::error::Error;
use crate::formats::notation::cited;
use crate::formats::{Notice, Setting, note, words};

/// Those of RFC 2822 and of Europe, with their hours ahead of UTC.
const ABBREVIATIONS: [(&str, i32); 19] = [
    ("Z", 0),
    ("UT", 0),
    ("UTC", 0),
    ("GMT", 0),
    ("EST", -5),
    ("EDT", -4),
    ("CST", -6),
    ("CDT", -5),
    ("MST", -7),
    ("MDT", -6),
    ("PST", -8),
    ("PDT", -7),
    ("WET", 0),
    ("WEST", 1),
    ("CET", 1),
    ("CEST", 2),
    ("EET", 2),
    ("EEST", 3),
    ("BST", 1),
];
const LONGEST_ABBREVIATION: usize = 5;

/// How a time says which clock it is on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Zoning<'a> {
    Unsaid,
    Known,
    /// It shows that BST in the same column is British.
    Greenwich,
    /// An abbreviation that has several meanings, or none that is known.
    Unclear(&'a str),
}

impl<'a> Zoning<'a> {
    pub fn unclear(self) -> Option<&'a str> {
        if let Self::Unclear(word) = self { Some(word) } else { None }
    }
}

/// All that a cell says of its zone.
#[derive(Default)]
pub(super) struct Zone<'a> {
    /// In seconds ahead of UTC.
    pub offset: Option<i32>,
    pub named: Option<TimeZone>,
    abbreviation: Option<&'a str>,
}

fn offset(rest: &mut Rest<'_>) -> Option<i32> {
    let sign = if rest.0.starts_with('+') { 1 } else { -1 };
    rest.0 = rest.0.strip_prefix(['+', '-', '−'])?;
    let length = rest.0.bytes().take_while(u8::is_ascii_digit).count();
    let mut seconds = rest.digits(2 - length % 2).filter(|hours| hours.value < 24)?.value * 3600;
    for unit in [60, 1] {
        if rest.skip(b":").is_some() || rest.is_at_digit() {
            seconds += unit * rest.two_digits(60)?;
        }
    }
    (!rest.is_at_digit()).then_some(sign * seconds)
}

impl<'a> Zone<'a> {
    /// Reads what follows a clock, up to the end or to a number such as a year.
    pub fn read(&mut self, rest: &mut Rest<'a>) -> Result<(), Fault> {
        loop {
            let before = rest.take(|c| c.is_whitespace() || matches!(c, '(' | ')' | '[' | ']' | '!'));
            if rest.0.is_empty() || (rest.is_at_digit() && !before.is_empty()) {
                return Ok(());
            } else if rest.0.starts_with(['+', '-', '−']) {
                let found = offset(rest).ok_or(Fault::Spelling)?;
                if *self.offset.get_or_insert(found) != found {
                    return Err(Fault::TwoZones);
                }
            } else if self.offset.is_some() && is_remark(rest.0, before) {
                rest.0 = "";
            } else {
                self.read_word(rest)?;
            }
        }
    }

    fn read_word(&mut self, rest: &mut Rest<'a>) -> Result<(), Fault> {
        let mut after = *rest;
        let word = after.word();
        let is_abbreviation = known(word).is_some()
            || ((2..=LONGEST_ABBREVIATION).contains(&word.len())
                && word.bytes().all(|byte| byte.is_ascii_uppercase())
                && !matches!(word, "AM" | "PM"));
        if is_abbreviation && !after.0.starts_with('/') && !after.is_at_digit() {
            *rest = after;
            let stated = self.abbreviation.replace(word);
            // In `CET+1` the number may count from CET, or west from Greenwich.
            if after.0.starts_with(['+', '-']) && known(word) != Some(0) {
                return Err(Fault::Spelling);
            }
            let differs = stated.is_some_and(|other| {
                other != word && known(other).is_none_or(|ahead| Some(ahead) != known(word))
            });
            return if differs && self.offset.is_none() { Err(Fault::TwoZones) } else { Ok(()) };
        }
        let name = rest.take(|c| c.is_ascii_alphanumeric() || matches!(c, '/' | '_' | '-' | '+'));
        let fault = if word.is_empty() || !name.contains('/') { Fault::Spelling } else { Fault::UnknownZone };
        match self.named.replace(TimeZone::get(name).map_err(|_| fault)?) {
            Some(_) => Err(Fault::TwoZones),
            None => Ok(()),
        }
    }

    pub fn zoning(&self) -> Zoning<'a> {
        match self.abbreviation {
            _ if self.offset.is_some() || self.named.is_some() => Zoning::Known,
            None => Zoning::Unsaid,
            Some(word) if word.eq_ignore_ascii_case("GMT") => Zoning::Greenwich,
            Some(word) if word.eq_ignore_ascii_case("BST") => Zoning::Unclear("BST"),
            Some(word) if known(word).is_none() => Zoning::Unclear(word),
            Some(_) => Zoning::Known,
        }
    }

    /// How many seconds the clock is ahead of UTC. A zone with a name needs to know what the clock shows.
    pub fn ahead(&self, shown: impl FnOnce() -> Option<DateTime>) -> Result<i32, Fault> {
        let stated = self.offset.or_else(|| known(self.abbreviation?));
        let Some(zone) = &self.named else { return Ok(stated.unwrap_or(0)) };
        // `Z[Europe/Paris]` is a time in UTC, of something that happened in Paris.
        if self.offset.is_none() && self.abbreviation == Some("Z") {
            return Ok(0);
        }
        let possible = match zone.to_ambiguous_timestamp(shown().ok_or(Fault::ZoneWithoutDate)?).offset() {
            AmbiguousOffset::Unambiguous { offset } => [offset; 2],
            AmbiguousOffset::Fold { before, after } => [before, after],
            AmbiguousOffset::Gap { .. } => return Err(Fault::Skipped),
        };
        match (stated, possible.map(Offset::seconds)) {
            (Some(stated), possible) if possible.contains(&stated) => Ok(stated),
            (Some(_), _) if self.offset.is_some() => Err(Fault::TwoZones),
            (_, [first, second]) if first == second => Ok(first),
            _ => Err(Fault::Repeated),
        }
    }
}

fn known(word: &str) -> Option<i32> {
    ABBREVIATIONS.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|(_, hours)| hours * 3600)
}

/// Whether the end of a cell adds nothing to its offset: Go's `m=+0.25`, or `(Eastern Standard Time)`.
fn is_remark(rest: &str, before: &str) -> bool {
    let is_words = |text: &str| text.chars().all(|c| c.is_alphabetic() || c == ' ');
    rest.strip_prefix("m=").is_some_and(|seconds| seconds.parse::<f64>().is_ok())
        || (before.ends_with('(') && rest.strip_suffix(')').is_some_and(is_words))
}

/// Watches that the times of a column can be put on one clock.
#[derive(Default)]
pub(super) struct Zonings {
    /// The first unclear abbreviation, and its line.
    unclear: Option<(String, usize)>,
    /// Some time lacks that abbreviation.
    has_others: bool,
    has_second_unclear: bool,
    has_greenwich: bool,
    has_offsets: bool,
    first_unsaid: Option<usize>,
}

impl Zonings {
    #[inline]
    pub fn add(&mut self, zoning: Zoning<'_>, ahead: i32, line: usize) {
        self.has_offsets |= ahead != 0;
        match zoning {
            Zoning::Unclear(word) => {
                let (first, _) = self.unclear.get_or_insert_with(|| (word.into(), line));
                self.has_second_unclear |= first != word;
                return;
            }
            Zoning::Unsaid => _ = self.first_unsaid.get_or_insert(line),
            Zoning::Greenwich => self.has_greenwich = true,
            Zoning::Known => {}
        }
        self.has_others = true;
    }

    pub fn finish(&self, notes: &mut Vec<Notice>) -> Result<(), Error> {
        if let Some((word, line)) = &self.unclear
            && (self.has_second_unclear || (self.has_others && !(word == "BST" && self.has_greenwich)))
        {
            let fault = words!(
                "the zone ",
                cited(word),
                " may mean several offsets, and not every time has it; write offsets such as +05:30, or give ",
                Setting::Time.to("none")
            );
            return Err(Error::new(fault).on_line(*line));
        }
        if let Some(line) = self.first_unsaid.filter(|_| self.has_offsets) {
            notes.push(note!("took the times that have no zone, as on line {line}, to be in UTC"));
        }
        Ok(())
    }
}
