//! Dates in the usual spellings. This finds their parts, and jiff's calendar says what those mean.

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime, ISOWeekDate, Time, Weekday};
use jiff::fmt::temporal::Pieces;

use super::cursor::{BILLION, Digits, Rest};
use super::durations;
use super::fault::Fault;
use super::zones::{Zone, Zoning};

const EPOCH: DateTime = DateTime::constant(1970, 1, 1, 0, 0, 0, 0);
const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/// A moment, and the clock on which it was written.
#[derive(Clone, Copy)]
pub(super) struct Moment {
    /// Since 1970, in UTC.
    pub nanoseconds: i128,
    /// How many seconds that clock is ahead of UTC.
    pub ahead: i32,
}

impl Moment {
    /// So many nanoseconds after the midnight that starts a day.
    pub fn new(day: Date, time: i128, zone: &Zone<'_>) -> Result<Self, Fault> {
        let shown = day.duration_since(EPOCH.date()).as_nanos() + time;
        let ahead = zone.ahead(|| on_the_calendar(shown.div_euclid(BILLION)))?;
        Ok(Self { nanoseconds: shown - i128::from(ahead) * BILLION, ahead })
    }
}

pub(super) struct Dated<'a> {
    /// With the day first and with the month first. Most spellings mean the same either way.
    pub either: [Option<Moment>; 2],
    pub zoning: Zoning<'a>,
    /// It would do with its year first too, as `24-03-31` would.
    pub may_have_year_first: bool,
}

impl<'a> Dated<'a> {
    pub fn plain(moment: Moment, zoning: Zoning<'a>) -> Self {
        Self { either: [Some(moment); 2], zoning, may_have_year_first: false }
    }
}

/// What a clock shows so many seconds after it showed the start of 1970.
pub(super) fn on_the_calendar(seconds: i128) -> Option<DateTime> {
    EPOCH.checked_add(SignedDuration::from_secs(seconds.try_into().ok()?)).ok()
}

pub(super) fn since_midnight(time: Time) -> i128 {
    time.duration_since(Time::midnight()).as_nanos()
}

/// Such as `2024-03-01T09:30:00.25+01:00`. Most large logs have just this, and it is read by position.
#[inline]
pub(super) fn read_fixed(cell: &str) -> Option<(Moment, Zoning<'static>)> {
    let (head, mut rest) = cell.as_bytes().split_first_chunk::<19>()?;
    let &[c0, c1, y0, y1, b'-', m0, m1, b'-', d0, d1, b'T' | b' ', h0, h1, b':', n0, n1, b':', s0, s1] = head
    else {
        return None;
    };
    let pair = |tens: u8, ones: u8, bound: i32| {
        let (tens, ones) = (i32::from(tens.wrapping_sub(b'0')), i32::from(ones.wrapping_sub(b'0')));
        Some(tens * 10 + ones).filter(|&value| ones < 10 && value < bound)
    };
    let year = pair(c0, c1, 100)? * 100 + pair(y0, y1, 100)?;
    let day = Date::new(year as i16, pair(m0, m1, 13)? as i8, pair(d0, d1, 32)? as i8).ok()?;
    let time = pair(h0, h1, 24)? * 3600 + pair(n0, n1, 60)? * 60 + pair(s0, s1, 60)?;
    let mut fraction = 0;
    if let [b'.', after @ ..] = rest {
        let length = after.iter().take(9).take_while(|byte| byte.is_ascii_digit()).count();
        let digits = after[..length].iter().map(|digit| i32::from(digit - b'0'));
        fraction = digits.reduce(|value, digit| value * 10 + digit)? * 10_i32.pow(9 - length as u32);
        rest = &after[length..];
    }
    let ahead = match *rest {
        [] | [b'Z'] => 0,
        [sign @ (b'+' | b'-'), h0, h1, b':', n0, n1] => {
            (pair(h0, h1, 24)? * 3600 + pair(n0, n1, 60)? * 60) * if sign == b'+' { 1 } else { -1 }
        }
        _ => return None,
    };
    let seconds = day.duration_since(EPOCH.date()).as_secs() + i64::from(time - ahead);
    let moment = Moment { nanoseconds: i128::from(seconds) * BILLION + i128::from(fraction), ahead };
    Some((moment, if rest.is_empty() { Zoning::Unsaid } else { Zoning::Known }))
}

/// What most programs write, which jiff reads at once.
pub(super) fn read_iso(cell: &str) -> Option<Dated<'static>> {
    // Names of zones need checking, and jiff would take a second off a leap second.
    let bytes = cell.as_bytes();
    if bytes.get(4) != Some(&b'-')
        || bytes.get(13) != Some(&b':')
        || bytes.get(17) == Some(&b'6')
        || cell.ends_with(']')
    {
        return None;
    }
    let pieces = Pieces::parse(cell).ok()?;
    let mut zone = Zone::default();
    zone.offset = pieces.to_numeric_offset().map(|offset| offset.seconds());
    Some(Dated::plain(Moment::new(pieces.date(), since_midnight(pieces.time()?), &zone).ok()?, zone.zoning()))
}

/// The place, from 1, of the name that a word of three letters or more starts.
fn place_among(names: &[&str], word: &str) -> Option<i32> {
    let starts = |name: &&str| name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    names.iter().position(starts).filter(|_| word.len() >= 3).map(|place| place as i32 + 1)
}

fn date(year: Digits, month: Digits, day: Digits) -> Option<Date> {
    let year = match year.length {
        4 => year.value,
        2 => year.value + if year.value < 70 { 2000 } else { 1900 },
        _ => return None,
    };
    (month.length.max(day.length) <= 2)
        .then(|| Date::new(year as i16, month.value as i8, day.value as i8).ok())?
}

/// The forms of ISO 8601 that have no three parts: `20240301`, `2024-W09-5`, `2024-061` and `2024-03`.
fn other_iso_date(rest: &mut Rest<'_>) -> Option<Date> {
    let year = rest.digits(4).filter(|year| year.length == 4)?.value as i16;
    let has_hyphen = rest.skip(b"-").is_some();
    if rest.skip(b"W").is_some() {
        let week = rest.two_digits(54)? as i8;
        rest.skip(b"-");
        let day = Weekday::from_monday_one_offset(rest.digits(1).map_or(1, |day| day.value as i8)).ok()?;
        return Some(ISOWeekDate::new(year, week, day).ok()?.date());
    }
    let Digits { value, length } = rest.digits(4)?;
    match length {
        2 if has_hyphen && rest.0.is_empty() => Date::new(year, value as i8, 1).ok(),
        3 => Date::new(year, 1, 1).ok()?.with().day_of_year(value as i16).build().ok(),
        4 => Date::new(year, (value / 100) as i8, (value % 100) as i8).ok(),
        _ => None,
    }
}

/// A date as it is written.
#[derive(Default)]
struct Parts {
    numbers: [Digits; 3],
    count: usize,
    /// Which of the numbers was a month's name.
    named_month: Option<usize>,
    /// From 1 for Monday.
    weekday: Option<i32>,
}

impl Parts {
    /// Reads up to three parts, and stops early at a clock.
    fn read(rest: &mut Rest<'_>) -> Option<Self> {
        let mut parts = Self::default();
        while parts.count < 3 && !rest.0.is_empty() {
            let mut after = *rest;
            if parts.count > 0 || parts.weekday.is_some() {
                after.take(|c| c.is_whitespace() || matches!(c, '-' | '/' | '.' | ',' | '_'));
            }
            if let Some(digits) = after.digits(9) {
                if digits.length <= 2 && after.0.starts_with(':') {
                    break;
                }
                after.0 = ["st", "nd", "rd", "th"]
                    .iter()
                    .find_map(|end| after.0.strip_prefix(end))
                    .unwrap_or(after.0);
                parts.push(digits);
            } else {
                let word = after.word();
                match place_among(&MONTHS, word).filter(|_| parts.named_month.is_none()) {
                    Some(value) => {
                        parts.named_month = Some(parts.count);
                        parts.push(Digits { value, length: 1 });
                    }
                    None => {
                        parts.weekday =
                            Some(place_among(&WEEKDAYS, word).filter(|_| parts.weekday.is_none())?)
                    }
                }
            }
            *rest = after;
        }
        Some(parts)
    }

    fn push(&mut self, digits: Digits) {
        self.numbers[self.count] = digits;
        self.count += 1;
    }

    fn with_year_first(&self) -> Option<Date> {
        let [year, month, day] = self.numbers;
        date(year, month, day).filter(|_| matches!(self.named_month, None | Some(1)))
    }

    fn days(&self, has_year_first: bool) -> [Option<Date>; 2] {
        let [first, second, year] = self.numbers;
        match self.named_month {
            _ if has_year_first || first.length == 4 => [self.with_year_first(); 2],
            Some(0) => [date(year, first, second); 2],
            Some(1) => [date(year, second, first); 2],
            Some(_) => [None; 2],
            None => [date(year, second, first), date(year, first, second)],
        }
    }
}

fn is_western_offset(text: &str) -> bool {
    matches!(text, "-02:30" | "-03:30" | "-09:30")
        || (text.len() == 6 && text.ends_with(":00") && text <= "-12:00")
}

/// Any spelling that has a date.
pub(super) fn read(cell: &str, has_year_first: bool) -> Result<Dated<'_>, Fault> {
    let mut rest = Rest(cell);
    let iso = other_iso_date(&mut rest);
    let mut parts = Parts::default();
    if iso.is_none() {
        rest = Rest(cell);
        parts = Parts::read(&mut rest).ok_or(Fault::Spelling)?;
    }
    let mut after = rest;
    after.take(|c| c.is_whitespace() || c == ',');
    if let Some(weekday) = place_among(&WEEKDAYS, { after }.word()).filter(|_| parts.weekday.is_none()) {
        parts.weekday = Some(weekday);
        after.word();
        after.take(|c| c.is_whitespace() || c == ',');
    }
    after.0 = after.0.strip_prefix("at ").unwrap_or(after.0);
    let mut clock = after;
    clock.skip(b"Tt:_");
    let mut time = 0;
    if clock.is_at_digit() && clock.0.len() < rest.0.len() {
        time = clock.time_of_day().ok_or(Fault::Spelling)?;
        after = clock;
    } else if after.0.starts_with('-') && !is_western_offset(after.0) {
        // XML puts an offset straight after a date, but this is a time of day after a hyphen.
        return Err(Fault::Spelling);
    }
    let mut zone = Zone::default();
    zone.read(&mut after)?;
    if parts.count == 2 && parts.named_month.is_some() && parts.numbers.iter().all(|part| part.length <= 2) {
        // Java, git and C put the year after the clock.
        parts.push(after.digits(9).filter(|year| year.length == 4).ok_or(Fault::NoYear)?);
        zone.read(&mut after)?;
    }
    if !after.0.is_empty() || (iso.is_none() && parts.count < 3) {
        return Err(Fault::Spelling);
    }
    let days = if iso.is_some() { [iso; 2] } else { parts.days(has_year_first) };
    let may_have_year_first = parts.numbers[0].length == 2 && parts.with_year_first().is_some();
    if days == [None; 2] {
        return Err(if may_have_year_first { Fault::OnlyYearFirst } else { Fault::NoSuchDay });
    }
    let on = |day: Option<Date>| {
        let day = day.ok_or(Fault::NoSuchDay)?;
        if parts.weekday.is_some_and(|weekday| weekday != i32::from(day.weekday().to_monday_one_offset())) {
            return Err(Fault::WrongWeekday);
        }
        Moment::new(day, time, &zone)
    };
    let either = match days.map(on) {
        // That an hour came twice does not show which of two dates is meant.
        [Err(Fault::Repeated), _] | [_, Err(Fault::Repeated)] => return Err(Fault::Repeated),
        [Err(Fault::NoSuchDay), Err(fault)] | [Err(fault), Err(_)] => return Err(fault),
        either => either.map(Result::ok),
    };
    // By convention, the year comes last after points and after a month's name.
    let is_open = parts.named_month.is_none()
        && parts.numbers[1..].iter().all(|part| part.length == 2)
        && cell.as_bytes().get(2) != Some(&b'.');
    Ok(Dated { either, zoning: zone.zoning(), may_have_year_first: may_have_year_first && is_open })
}

/// Whether a cell that cannot be read is plainly meant as a time.
pub(super) fn is_evident(cell: &str) -> bool {
    let is_length =
        |text| durations::hours(text).or(durations::days(text)).or(durations::iso(text)).is_some();
    let mut rest = Rest(cell);
    let parts = Parts::read(&mut rest).unwrap_or_default();
    let lengths = parts.numbers.map(|part| part.length);
    let date = &cell[..cell.len() - rest.0.len()];
    let is_date = match parts.named_month {
        Some(_) => parts.count == 3 && lengths.contains(&4),
        None => matches!(lengths, [4, 1 | 2, 1 | 2] | [1 | 2, 1 | 2, 4]) && !date.contains([' ', ',', '_']),
    };
    if is_date {
        // A length of time after a date is no time of day, unless a clock could show it.
        let after = rest.0.trim_start();
        return rest.0.is_empty()
            || (rest.0.starts_with([' ', 'T', ':', ','])
                && (!is_length(after)
                    || Rest(after).time_of_day().is_some_and(|_| after.find(':') <= Some(2))));
    }
    let is_clock = |word: &str| {
        let mut rest = Rest(word);
        rest.digits(2).is_some()
            && rest.skip(b":").is_some()
            && rest.two_digits(60).is_some()
            && !rest.is_at_digit()
            && word.matches(':').count() <= 3
    };
    let is_dotted_clock = parts.count == 3
        && !date.contains(' ')
        && rest.0.starts_with(' ')
        && Rest(&rest.0[1..]).time_of_day().is_none()
        && is_clock(&rest.0[1..].replace('.', ":"));
    let words = || cell.split([' ', 'T']);
    let has_more_digits = words().any(|word| !is_clock(word) && word.contains(|c: char| c.is_ascii_digit()));
    let has_zone = cell.contains('/') && words().count() == 2;
    let starts_as_one = Rest(cell).is_at_digit() || parts.named_month.is_some();
    let is_a_list = words().filter(|word| is_clock(word)).count() > 1;
    is_dotted_clock || (starts_as_one && !is_a_list && words().any(is_clock) && (has_more_digits || has_zone))
}
