//! What one cell says, whichever kind of time it is.

use jiff::fmt::strtime::BrokenDownTime;
use jiff::tz::TimeZone;

use super::cursor::{BILLION, DAY, Rest};
use super::dates::{self, Dated, Moment, since_midnight};
use super::fault::Fault;
use super::instants::Instant;
use super::zones::{Zone, Zoning};
use super::{durations, numbers};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum TimeKind {
    Number,
    /// A time of day, or a duration.
    Offset,
    Date,
}

/// How many parts a bare clock has. Beside three, two may have left out the hours or the seconds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Face {
    TwoParts,
    ThreeParts,
}

/// A cell under each of two conventions: for a date, the day first and the month first; for a
/// number, a decimal point and a decimal comma.
pub(super) struct Readings<'a> {
    pub kind: TimeKind,
    pub either: [Option<Instant>; 2],
    /// How many seconds its clock is ahead of UTC.
    pub ahead: [i32; 2],
    pub zoning: Zoning<'a>,
    pub face: Option<Face>,
    pub may_have_year_first: bool,
}

impl<'a> Readings<'a> {
    pub fn new(kind: TimeKind, either: [Option<Instant>; 2]) -> Self {
        Self { kind, either, ahead: [0; 2], zoning: Zoning::Unsaid, face: None, may_have_year_first: false }
    }

    pub fn of_nanoseconds(kind: TimeKind, nanoseconds: i128) -> Self {
        Self::new(kind, [(); 2].map(|()| Some(Instant::of_nanoseconds(nanoseconds))))
    }

    pub fn of_date(Dated { either, zoning, may_have_year_first }: Dated<'a>) -> Self {
        let instants = either.map(|moment| Some(Instant::of_nanoseconds(moment?.nanoseconds)));
        let ahead = either.map(|moment| moment.map_or(0, |moment| moment.ahead));
        Self { ahead, zoning, may_have_year_first, ..Self::new(TimeKind::Date, instants) }
    }

    fn of_time_of_day(time: i128, zone: &Zone<'a>) -> Result<Self, Fault> {
        let ahead = zone.ahead(|| None)?;
        let time = Self::of_nanoseconds(TimeKind::Offset, time - i128::from(ahead) * BILLION);
        Ok(Self { ahead: [ahead; 2], zoning: zone.zoning(), ..time })
    }
}

/// Web servers put their times in brackets.
pub(super) fn unbracketed(cell: &str) -> &str {
    let inside = cell.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    inside.filter(|inside| inside.contains(':')).unwrap_or(cell)
}

/// Reads any of the spellings that need no pattern.
pub(super) fn read(cell: &str, has_year_first: bool) -> Result<Readings<'_>, Fault> {
    if let Some(date) = dates::read_iso(cell) {
        return Ok(Readings::of_date(date));
    }
    if !cell.contains(':')
        && let either @ ([Some(_), _] | [_, Some(_)]) = numbers::read(cell)
    {
        return Ok(Readings::new(TimeKind::Number, either));
    }
    let cell = unbracketed(cell);
    if let Some(length) = durations::hours(cell) {
        let face = if durations::has_two_parts(cell) { Face::TwoParts } else { Face::ThreeParts };
        if face == Face::TwoParts && (length > DAY || cell.contains(['.', ','])) {
            return Err(Fault::HoursOrMinutes);
        }
        return Ok(Readings { face: Some(face), ..Readings::of_nanoseconds(TimeKind::Offset, length) });
    }
    let mut rest = Rest(cell);
    if cell.bytes().take(3).any(|byte| byte == b':')
        && let Some(time) = rest.time_of_day()
    {
        return Readings::of_time_of_day(time, &whole_zone(rest)?);
    }
    dates::read(cell, has_year_first).map(Readings::of_date).or_else(|fault| {
        let length = durations::days(cell).or_else(|| durations::iso(cell)).ok_or(fault)?;
        Ok(Readings::of_nanoseconds(TimeKind::Offset, length))
    })
}

fn whole_zone(mut rest: Rest<'_>) -> Result<Zone<'_>, Fault> {
    let mut zone = Zone::default();
    zone.read(&mut rest)?;
    if rest.0.is_empty() { Ok(zone) } else { Err(Fault::Spelling) }
}

/// Reads a cell by a pattern of `strftime`.
pub(super) fn read_by<'a>(pattern: &str, cell: &'a str) -> Result<Readings<'a>, Fault> {
    // These two say what a stopwatch's two parts are, and a stopwatch does not stop at 24 or 60.
    if let ("%H:%M" | "%M:%S", Some(length)) = (pattern, durations::hours(cell)) {
        let is_minutes = pattern == "%M:%S" && durations::has_two_parts(cell);
        return Ok(Readings::of_nanoseconds(TimeKind::Offset, if is_minutes { length / 60 } else { length }));
    }
    let misfit = |error: jiff::Error| Fault::Pattern(error.to_string());
    let (mut fields, mut zone) = match pattern.split_once("%Z") {
        None => (BrokenDownTime::parse(pattern, cell).map_err(misfit)?, Zone::default()),
        // jiff reads no abbreviations, so the zone is cut out of the cell.
        Some((before, after)) => {
            let (_, start) = BrokenDownTime::parse_prefix(before, cell).map_err(misfit)?;
            let (head, tail) = cell.split_at_checked(start).ok_or(Fault::Spelling)?;
            let mut rest = Rest(tail);
            let zone = whole_zone(Rest(rest.take(|c| !c.is_whitespace() && !after.starts_with(c))))?;
            let fields = BrokenDownTime::parse(format!("{before}|{after}"), format!("{head}|{}", rest.0));
            (fields.map_err(misfit)?, zone)
        }
    };
    zone.offset = fields.offset().map(|offset| offset.seconds()).or(zone.offset);
    if let Some(name) = fields.iana_time_zone() {
        zone.named = Some(TimeZone::get(name).map_err(|_| Fault::UnknownZone)?);
    }
    if let Some(instant) = fields.timestamp() {
        let fraction = if instant.subsec_nanosecond() == 0 { fields.subsec_nanosecond() } else { None };
        let nanoseconds = instant.as_nanosecond() + i128::from(fraction.unwrap_or(0));
        let moment = Moment { nanoseconds, ahead: zone.offset.unwrap_or(0) };
        return Ok(Readings::of_date(Dated::plain(moment, Zoning::Known)));
    }
    if fields.meridiem().is_none() && (pattern.contains("%I") || pattern.contains("%l")) {
        return Err(Fault::Pattern("%I needs %p to tell morning from afternoon".into()));
    }
    if fields.hour().is_none() && (fields.minute().is_some() || fields.second().is_some()) {
        fields.set_hour(Some(0)).and(fields.set_minute(fields.minute().or(Some(0)))).map_err(misfit)?;
    }
    let time = since_midnight(fields.to_time().map_err(misfit)?);
    let has_week = fields.iso_week().or(fields.monday_based_week()).or(fields.sunday_based_week()).is_some();
    let has_day =
        fields.day().is_some() || fields.day_of_year().is_some() || has_week || fields.weekday().is_some();
    if fields.year().or(fields.iso_week_year()).is_none() {
        return if has_day || fields.month().is_some() {
            Err(Fault::NoYear)
        } else {
            Readings::of_time_of_day(time, &zone)
        };
    }
    if !has_day {
        fields.set_month(fields.month().or(Some(1))).and(fields.set_day(Some(1))).map_err(misfit)?;
    }
    let moment = Moment::new(fields.to_date().map_err(misfit)?, time, &zone)?;
    Ok(Readings::of_date(Dated::plain(moment, zone.zoning())))
}

fn kind(cell: &str) -> Option<TimeKind> {
    match read(cell, false) {
        Ok(readings) => Some(readings.kind),
        Err(Fault::HoursOrMinutes | Fault::ZoneWithoutDate) => Some(TimeKind::Offset),
        Err(Fault::Repeated | Fault::Skipped | Fault::WrongWeekday) => Some(TimeKind::Date),
        Err(Fault::OnlyYearFirst) if !cell.contains([' ', ',', '.']) => Some(TimeKind::Date),
        Err(_) => dates::is_evident(unbracketed(cell)).then_some(TimeKind::Date),
    }
}

/// Whether a cell is a number or is meant as a time, even one that will be refused.
pub(in crate::formats::walks) fn looks_like_time(cell: &str) -> bool {
    kind(cell).is_some()
}

/// Whether a cell is meant as a date or a time of day, and is no plain number.
pub(in crate::formats::walks) fn looks_like_date(cell: &str) -> bool {
    kind(cell).is_some_and(|kind| kind != TimeKind::Number)
}

/// Whether a cell is a time of day or a duration.
pub(in crate::formats::walks) fn looks_like_offset(cell: &str) -> bool {
    kind(cell) == Some(TimeKind::Offset)
}
