//! Lengths of time, as nanoseconds.

use super::cursor::{BILLION, DAY, Rest};

/// Such as `-25:10:00.5` or `9:30`.
pub(super) fn hours(text: &str) -> Option<i128> {
    let mut rest = Rest(text);
    let sign = rest.sign();
    let hours = rest.digits(9).filter(|_| rest.0.starts_with(':'))?;
    Some(sign * rest.clock(hours.value).filter(|_| rest.0.is_empty())?)
}

/// Whether a length could be minutes and seconds as well as hours and minutes.
pub(super) fn has_two_parts(text: &str) -> bool {
    text.split_once(':').is_some_and(|(_, rest)| !rest.contains(':'))
}

/// Such as pandas' `1 days 02:00:00`, Python's `-1 day, 23:00:00`, or a day's number and a time.
pub(super) fn days(cell: &str) -> Option<i128> {
    let (days, rest) = cell.split_once(' ')?;
    let count = i128::from(days.parse::<i32>().ok()?);
    // Four digits may be a month and a day, and six a date. Five are a spreadsheet's count of days.
    let may_be_a_date = days.len() > 3 && (days.len() != 5 || days.starts_with('0'));
    let time = match rest.split_once(' ') {
        Some(("day" | "days" | "day," | "days,", time)) => hours(time)?,
        None if matches!(rest, "day" | "days") => 0,
        None if !may_be_a_date => hours(rest)?,
        _ => return None,
    };
    Some(count * DAY + time)
}

/// Such as `P1DT2H30M`. Years and months have no fixed length, so they must be 0.
pub(super) fn iso(cell: &str) -> Option<i128> {
    let mut rest = Rest(cell);
    let sign = rest.sign();
    rest.skip(b"P").filter(|_| !rest.0.is_empty())?;
    let (mut total, mut is_in_time) = (0, false);
    while !rest.0.is_empty() {
        is_in_time |= rest.skip(b"T").is_some();
        let billionths = i128::from(rest.digits(9)?.value) * BILLION + rest.fraction()?;
        let seconds = match (rest.skip(b"YMWDHS")?, is_in_time) {
            (b'W', false) => 7 * 86_400,
            (b'D', false) => 86_400,
            (b'H', true) => 3600,
            (b'M', true) => 60,
            (b'S', true) => 1,
            _ if billionths == 0 => 0,
            _ => return None,
        };
        total += billionths * seconds;
    }
    Some(sign * total)
}
