//! The times of events: numbers, or dates in the usual spellings.

use chrono::{NaiveDate, NaiveTime, Timelike};

use crate::formats::error::{Error, Result, Setting, refuse};
use crate::formats::notation::{cited, parse_real};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DateOrder {
    DayFirst,
    MonthFirst,
    YearFirst,
}

/// In billionths: of a second, or of whatever a plain number counts.
type Instant = i128;
const BILLION: i128 = 1_000_000_000;

const PLAIN_DATES: &[&str] = &["%Y-%m-%d", "%d-%B-%y", "%d-%B-%Y", "%B-%d-%y", "%B-%d-%Y", "%Y-%B-%d"];
const DAY_FIRST: &[&str] = &["%d-%m-%y", "%d-%m-%Y"];
const MONTH_FIRST: &[&str] = &["%m-%d-%y", "%m-%d-%Y"];

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Number,
    TimeOfDay,
    Date,
}

/// A time with the day first and with the month first. Most spellings mean the same either way.
struct Reading {
    kind: Kind,
    either: [Option<Instant>; 2],
}

/// The nanoseconds since midnight UTC of `14:05`, `2:05:30.5 PM` or `14:05:30+01:00`.
fn time_of_day(text: &str) -> Option<Instant> {
    let text = text.trim().to_uppercase().replace(',', ".");
    let (text, ahead) = match text.find(['+', '-']) {
        Some(sign) => {
            let digits = text[sign + 1..].replace(':', "");
            let (hours, minutes) =
                if digits.len() > 2 { digits.split_at_checked(digits.len() - 2)? } else { (&*digits, "0") };
            let seconds =
                i128::from(hours.parse::<u8>().ok()?) * 3600 + i128::from(minutes.parse::<u8>().ok()?) * 60;
            (&text[..sign], if text[sign..].starts_with('-') { -seconds } else { seconds })
        }
        None => (&*text, 0),
    };
    let text =
        text.trim_end().trim_end_matches("UTC").trim_end_matches("GMT").trim_end_matches('Z').trim_end();
    let spellings = ["%H:%M:%S%.f", "%H:%M", "%I:%M:%S%.f %p", "%I:%M %p"];
    let time = spellings.iter().find_map(|spelling| NaiveTime::parse_from_str(text, spelling).ok())?;
    Some((i128::from(time.num_seconds_from_midnight()) - ahead) * BILLION + i128::from(time.nanosecond()))
}

/// The date's parts joined by hyphens, without a weekday or the letters of `3rd`.
fn plain_date(text: &str) -> String {
    let is_weekday = |part: &str| part.parse::<chrono::Weekday>().is_ok();
    let parts = text
        .trim_end_matches('T')
        .split(|c: char| !c.is_alphanumeric())
        .filter(|part| !part.is_empty() && !is_weekday(part));
    let plain = |part| match part {
        "Sept" => "Sep",
        _ if part.starts_with(|c: char| c.is_ascii_digit()) => {
            ["st", "nd", "rd", "th"].iter().find_map(|end| part.strip_suffix(end)).unwrap_or(part)
        }
        _ => part,
    };
    parts.map(plain).collect::<Vec<&str>>().join("-")
}

fn read(cell: &str) -> Option<Reading> {
    if let Ok(Some(number)) =
        parse_real(&cell.replace(',', ".")).map(|number| number.filter(|_| !cell.contains('/')))
    {
        let instant = i128::try_from((number.exact() * dashu_ratio::RBig::from(BILLION)).round()).ok();
        return instant.map(|_| Reading { kind: Kind::Number, either: [instant; 2] });
    }
    // The time starts at the digits before the first colon. Web logs put a colon before it, too.
    let hour = |colon: usize| cell[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let start = cell.find(':').map(|colon| if colon - hour(colon) > 2 { colon + 1 } else { hour(colon) });
    let (date, time) = cell.split_at(start.unwrap_or(cell.len()));
    let time = if time.is_empty() { 0 } else { time_of_day(time)? };
    let date = plain_date(date);
    if date.is_empty() {
        return start.map(|_| Reading { kind: Kind::TimeOfDay, either: [Some(time); 2] });
    }
    let parse = |spellings: &[&str]| {
        let mut fitting = spellings.iter().filter(|spelling| {
            spelling.starts_with("%Y") == (date.find('-') == Some(4) && date.starts_with(char::is_numeric))
        });
        let day = fitting.find_map(|spelling| NaiveDate::parse_from_str(&date, spelling).ok())?;
        Some(i128::from(day.and_time(NaiveTime::MIN).and_utc().timestamp()) * BILLION + time)
    };
    let either = parse(PLAIN_DATES)
        .map_or_else(|| [parse(DAY_FIRST), parse(MONTH_FIRST)], |instant| [Some(instant); 2]);
    either[0].or(either[1]).map(|_| Reading { kind: Kind::Date, either })
}

pub(super) fn looks_like_time(cell: &str) -> bool {
    read(cell).is_some()
}

/// Gathers a column of times. Whether the day or the month comes first may show only at its end.
pub(super) struct Clock {
    /// The times with the day first and with the month first, while each remains possible.
    readings: [Option<Vec<Instant>>; 2],
    kind: Option<Kind>,
    /// The first time that the two readings differ on, and its line.
    doubtful: Option<(String, usize)>,
}

impl Clock {
    pub fn new(order: Option<DateOrder>) -> Self {
        let readings = [DateOrder::DayFirst, DateOrder::MonthFirst]
            .map(|own| order.is_none_or(|order| order == own).then(Vec::new));
        Self { readings, kind: None, doubtful: None }
    }

    pub fn add(&mut self, cell: &str, line: usize) -> Result<()> {
        let Some(Reading { kind, either }) = read(cell) else {
            refuse!("{} is no time; write a number, or a date such as 2024-03-01 14:05", cited(cell));
        };
        if *self.kind.get_or_insert(kind) != kind {
            refuse!(
                "{} cannot be compared with the times above it; write them all as numbers or all as dates",
                cited(cell)
            );
        }
        if either[0] != either[1] && self.doubtful.is_none() {
            self.doubtful = Some((cited(cell), line));
        }
        for (reading, instant) in self.readings.iter_mut().zip(either) {
            match (&mut *reading, instant) {
                (Some(times), Some(instant)) => times.push(instant),
                _ => *reading = None,
            }
        }
        if self.readings.iter().all(Option::is_none) {
            refuse!(
                "{} has its day and month the other way round from the rest; write all dates alike",
                cited(cell)
            );
        }
        Ok(())
    }

    pub fn finish(self, notes: &mut Vec<String>) -> Result<Vec<Instant>> {
        match (self.readings, self.doubtful) {
            ([Some(_), Some(_)], Some((cell, line))) => Err(Error::ambiguous(Setting::DateOrder, format!(
                "day and month cannot be told apart in {cell}; say which with --dates day-first or --dates month-first"
            ))
            .on_line(line)),
            ([day_first, month_first], doubtful) => {
                let first = if day_first.is_some() { "day" } else { "month" };
                notes.extend(doubtful.map(|_| format!("took the dates to have the {first} first")));
                Ok(day_first.or(month_first).unwrap_or_default())
            }
        }
    }
}
