//! Dates and times of day in the usual spellings, as nanoseconds.

use chrono::{Datelike, NaiveDate, NaiveTime, Timelike};

const BILLION: i128 = 1_000_000_000;
const SECONDS_A_DAY: i64 = 86_400;

const PLAIN_DATES: &[&str] = &["%Y-%m-%d", "%d-%B-%y", "%d-%B-%Y", "%B-%d-%y", "%B-%d-%Y", "%Y-%B-%d"];
const DAY_FIRST: &[&str] = &["%d-%m-%y", "%d-%m-%Y"];
const MONTH_FIRST: &[&str] = &["%m-%d-%y", "%m-%d-%Y"];
const YEAR_FIRST: &[&str] = &["%Y-%m-%d", "%y-%m-%d", "%Y-%B-%d", "%y-%B-%d"];

pub(super) enum Moment {
    /// A time of day, or a duration.
    Offset(i128),
    /// With the day first and with the month first. Most spellings mean the same either way.
    Date([Option<i128>; 2]),
}

#[inline]
fn at(day: NaiveDate, time: i128) -> i128 {
    i128::from(i64::from(day.num_days_from_ce()) * SECONDS_A_DAY) * BILLION + time
}

/// The bytes of a cell that are yet to be read.
struct Rest<'a>(&'a [u8]);

impl Rest<'_> {
    /// A number of up to so many digits, and how many it had.
    #[inline]
    fn number(&mut self, most: usize) -> Option<(u32, usize)> {
        let mut value = 0;
        let mut length = 0;
        while length < most
            && let Some(digit @ b'0'..=b'9') = self.0.get(length)
        {
            value = value * 10 + u32::from(digit - b'0');
            length += 1;
        }
        self.0 = &self.0[length..];
        (length > 0).then_some((value, length))
    }

    #[inline]
    fn two_digits(&mut self, below: u32) -> Option<i64> {
        let (value, length) = self.number(2)?;
        (length == 2 && value < below).then_some(value.into())
    }

    #[inline]
    fn skip(&mut self, marks: &[u8]) -> Option<u8> {
        let (&mark, rest) =
            self.0.split_first().filter(|(mark, _)| marks.iter().any(|other| other == *mark))?;
        self.0 = rest;
        Some(mark)
    }

    #[inline]
    fn is_at_digit(&self) -> bool {
        self.0.first().is_some_and(u8::is_ascii_digit)
    }

    /// The billionths in any `.25` or `,25` that comes next. Digits past those are passed over.
    #[inline]
    fn fraction(&mut self) -> Option<i64> {
        if self.skip(b".,").is_none() {
            return Some(0);
        }
        let (fraction, length) = self.number(9)?;
        while self.number(9).is_some() {}
        Some((fraction * 10u32.pow(9 - length as u32)).into())
    }

    /// The nanoseconds in some hours, and in the `:05:30.5` or `0530.5` after them or any start of that.
    #[inline]
    fn clock(&mut self, hours: i64) -> Option<i128> {
        let (mut seconds, mut unit) = (hours * 3600, 3600);
        while unit > 1 && (self.skip(b":").is_some() || self.is_at_digit()) {
            unit /= 60;
            // A minute may end in a leap second.
            seconds += unit * self.two_digits(if unit == 1 { 61 } else { 60 })?;
        }
        Some(i128::from(seconds) * BILLION + i128::from(unit * self.fraction()?))
    }

    /// All that follows a date, such as `T14:05:30.5+01:00`, as nanoseconds since midnight UTC.
    #[inline]
    fn time(&mut self) -> Option<i128> {
        let mut time = 0;
        if self.skip(b"Tt ").is_some() {
            let hours = self.two_digits(25)?;
            time = self.clock(hours).filter(|&time| time <= i128::from(SECONDS_A_DAY) * BILLION)?;
        }
        if let Some(sign @ (b'+' | b'-')) = self.skip(b"Zz+-") {
            let hours = self.two_digits(24)?;
            time -= self.clock(hours)? * if sign == b'-' { -1 } else { 1 };
        }
        self.0.is_empty().then_some(time)
    }

    /// What follows the year in `2024W095`, `2024-W09`, `2024-061` and `20240301`.
    fn rest_of_iso_date(&mut self, year: i32) -> Option<NaiveDate> {
        self.skip(b"-");
        if self.skip(b"W").is_some() {
            let week = self.two_digits(54)? as u32;
            self.skip(b"-");
            let day = self.number(1).map_or(1, |(day, _)| day as u8);
            return NaiveDate::from_isoywd_opt(year, week, day.checked_sub(1)?.try_into().ok()?);
        }
        match self.number(4)? {
            (day, 3) => NaiveDate::from_yo_opt(year, day),
            (digits, 4) => NaiveDate::from_ymd_opt(year, digits / 100, digits % 100),
            _ => None,
        }
    }
}

/// The quick way through a date in digits with a full year, which is what programs write.
#[inline]
pub(super) fn read_quickly(cell: &str, has_year_first: bool) -> Option<Moment> {
    let mut rest = Rest(cell.as_bytes());
    let (first, first_length) = rest.number(4)?;
    let mark = rest.skip(b"-/.")?;
    let (second, _) = rest.number(2)?;
    rest.skip(&[mark])?;
    let (third, third_length) = rest.number(4)?;
    let time = rest.time()?;
    let on = |year: u32, month, day| Some(at(NaiveDate::from_ymd_opt(year as i32, month, day)?, time));
    match (first_length, third_length) {
        (4, 1..=2) => Some(Moment::Date([on(first, second, third); 2])),
        (1..=2, 4) if !has_year_first => {
            Some(Moment::Date([on(third, second, first), on(third, first, second)]))
        }
        _ => None,
    }
}

/// The other forms of ISO 8601: without hyphens, by the week, by the day of the year, or a month alone.
pub(super) fn iso_date(cell: &str) -> Option<i128> {
    let mut rest = Rest(cell.as_bytes());
    let year = rest.number(4).filter(|&(_, length)| length == 4)?.0 as i32;
    if let Some(month) = cell[4..].strip_prefix('-').filter(|month| month.len() == 2) {
        return Some(at(NaiveDate::from_ymd_opt(year, month.parse().ok()?, 1)?, 0));
    }
    Some(at(rest.rest_of_iso_date(year)?, rest.time()?))
}

/// `-25:10:00.5`, pandas' `1 days 02:00:00`, Python's `-1 day, 23:00:00`, or a day's number and a time.
fn duration(cell: &str) -> Option<i128> {
    let clock = |text: &str| {
        let mut rest = Rest(text.as_bytes());
        let sign = if rest.skip(b"+-") == Some(b'-') { -1 } else { 1 };
        let hours = rest.number(9).filter(|_| rest.0.starts_with(b":"))?.0;
        Some(sign * rest.clock(hours.into()).filter(|_| rest.0.is_empty())?)
    };
    let (days, time) = match cell.split(' ').collect::<Vec<_>>()[..] {
        [time] => return clock(time).or_else(|| iso_duration(time)),
        [days, "day" | "days"] => (days, 0),
        [days, "day" | "days" | "day," | "days,", time] | [days, time] => (days, clock(time)?),
        _ => return None,
    };
    Some(i128::from(days.parse::<i32>().ok()?) * i128::from(SECONDS_A_DAY) * BILLION + time)
}

/// Such as `P1DT2H30M`. Years and months have no fixed length, so they must be 0.
fn iso_duration(cell: &str) -> Option<i128> {
    let mut rest = Rest(cell.as_bytes());
    let sign = if rest.skip(b"+-") == Some(b'-') { -1 } else { 1 };
    rest.skip(b"P").filter(|_| !rest.0.is_empty())?;
    let (mut total, mut is_in_time) = (0, false);
    while !rest.0.is_empty() {
        is_in_time |= rest.skip(b"T").is_some();
        let billionths = i128::from(rest.number(9)?.0) * BILLION + i128::from(rest.fraction()?);
        let seconds = match (rest.skip(b"YMWDHS")?, is_in_time) {
            (b'W', false) => 7 * SECONDS_A_DAY,
            (b'D', false) => SECONDS_A_DAY,
            (b'H', true) => 3600,
            (b'M', true) => 60,
            (b'S', true) => 1,
            _ if billionths == 0 => 0,
            _ => return None,
        };
        total += billionths * i128::from(seconds);
    }
    Some(sign * total)
}

/// The nanoseconds since midnight UTC of `14:05`, `2:05:30.5 PM` or `14:05:30+01:00`.
fn time_of_day(text: &str) -> Option<i128> {
    // A zone's name may follow its offset, as in `[Europe/Paris]` and `(CET)`.
    let text = text.split(['[', '(']).next()?.trim().to_uppercase().replace(',', ".");
    let (text, ahead) = match text.find(['+', '-']) {
        Some(sign) => {
            let digits = text[sign + 1..].replacen(':', "", 1);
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

/// Any spelling, at some cost.
pub(super) fn read(cell: &str, has_year_first: bool) -> Option<Moment> {
    if let Some(date) = iso_date(cell) {
        return Some(Moment::Date([Some(date); 2]));
    } else if let Some(offset) = duration(cell) {
        return Some(Moment::Offset(offset));
    }
    // The time starts at the digits before the first colon. Web logs put a colon before it, too.
    let hour = |colon: usize| cell[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let start = cell.find(':').map(|colon| if colon - hour(colon) > 2 { colon + 1 } else { hour(colon) });
    let (date, time) = cell.split_at(start.unwrap_or(cell.len()));
    let time = if time.is_empty() { 0 } else { time_of_day(time)? };
    let date = plain_date(date);
    if date.is_empty() {
        return start.filter(|_| !cell.starts_with(['-', '+'])).map(|_| Moment::Offset(time));
    }
    let starts_with_full_year = date.find('-') == Some(4) && date.starts_with(char::is_numeric);
    let parse = |spellings: &[&str]| {
        let mut fitting =
            spellings.iter().filter(|spelling| spelling.starts_with("%Y") == starts_with_full_year);
        Some(at(fitting.find_map(|spelling| NaiveDate::parse_from_str(&date, spelling).ok())?, time))
    };
    if has_year_first {
        return Some(Moment::Date([parse(YEAR_FIRST); 2]));
    }
    Some(Moment::Date(match parse(PLAIN_DATES) {
        Some(instant) => [Some(instant); 2],
        None => [parse(DAY_FIRST), parse(MONTH_FIRST)],
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn dates(moment: Option<Moment>) -> [Option<i128>; 2] {
        let Some(Moment::Date(either)) = moment else { panic!("it is no date") };
        either
    }

    #[test]
    fn the_quick_way_agrees_with_the_general_one() {
        for date in ["2024-02-29", "2023/2/29", "1969.12.31", "01/02/2024", "13.1.2024", "1-13-2024"] {
            for time in ["", " 09:05", "T23:59:59Z", "T00:00:01.25+05:30", " 12:00:00.123456789-0700"] {
                let cell = format!("{date}{time}");
                assert_eq!(dates(read_quickly(&cell, false)), dates(read(&cell, false)), "{cell}");
            }
        }
    }
}
