//! Times in nanoseconds, spelled as they would be in CSV.

use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};

pub(super) const SECOND: i128 = 1_000_000_000;
pub(super) const DAY: i128 = 86_400 * SECOND;

pub(super) fn clock_text(nanoseconds: i128) -> String {
    let (seconds, fraction) = (nanoseconds.abs() / SECOND, nanoseconds.abs() % SECOND);
    let sign = if nanoseconds < 0 { "-" } else { "" };
    let clock = format!("{sign}{:02}:{:02}:{:02}", seconds / 3_600, seconds / 60 % 60, seconds % 60);
    if fraction == 0 { clock } else { format!("{clock}.{fraction:09}") }
}

pub(super) fn date_text(time: i128) -> String {
    let since_epoch = i64::try_from(time.div_euclid(SECOND)).map(SignedDuration::from_secs);
    let date = since_epoch
        .ok()
        .and_then(|since| jiff::civil::date(1970, 1, 1).at(0, 0, 0, 0).checked_add(since).ok());
    date.map_or("a date beyond the calendar".into(), |date| date.date().to_string())
}

pub(super) fn instant_text(time: i128) -> String {
    format!("{}T{}", date_text(time), clock_text(time.rem_euclid(DAY)))
}

/// How far a zone's clock is ahead of UTC at a time. It is cut to whole minutes, which a text can hold.
pub(super) fn seconds_ahead(time: i128, zone: &TimeZone) -> i32 {
    let instant =
        i64::try_from(time.div_euclid(SECOND)).ok().and_then(|second| Timestamp::from_second(second).ok());
    instant.map_or(0, |instant| zone.to_offset(instant).seconds() / 60 * 60)
}

pub(super) fn zoned_text(time: i128, ahead: i32) -> String {
    let (sign, minutes) = (if ahead < 0 { '-' } else { '+' }, ahead.abs() / 60);
    let local = instant_text(time + i128::from(ahead) * SECOND);
    format!("{local}{sign}{:02}:{:02}", minutes / 60, minutes % 60)
}
