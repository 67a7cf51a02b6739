//! A column of times that has been read, and its place on the calendar.

use std::ops::Range;

use super::dates;
use super::instants::{Instant, Instants};
use crate::formats::error::{Error, Result};
use crate::formats::walks::reading::TimeUnit;
use crate::formats::{Notice, Setting, note, words};

/// A spreadsheet's counts of days from 1954 to 2064.
const SPREADSHEET_DAYS: Range<i128> = 20_000..60_000;
/// Its count on the first day of 1970.
const SPREADSHEET_1970: i128 = 25_569;

/// From this event on, the clock is so many seconds ahead of UTC.
#[derive(Clone)]
struct Shift {
    event: usize,
    ahead: i32,
}

/// Times, and the clocks on which they were written.
#[derive(Clone, Default)]
pub(super) struct Series {
    pub instants: Instants,
    shifts: Vec<Shift>,
}

impl Series {
    #[inline]
    pub fn push(&mut self, instant: &Instant, ahead: i32) {
        if self.shifts.last().map_or(0, |shift| shift.ahead) != ahead {
            self.shifts.push(Shift { event: self.instants.len(), ahead });
        }
        self.instants.push(instant);
    }
}

/// The time of each event, by the event's number.
pub(in crate::formats::walks) struct Times {
    pub instants: Instants,
    /// `None` if they count something unknown.
    pub unit: Option<TimeUnit>,
    /// What they count at the start of 1970, if they are dates.
    epoch: Option<i128>,
    shifts: Vec<Shift>,
}

/// The date in 8, 12 or 14 digits, such as 20250130.
fn packed_date(number: i128) -> Option<Instant> {
    let digits = number.to_string();
    let (day, time) = digits.split_at_checked(8).filter(|_| ("1900".."2101").contains(&&*digits))?;
    let text = match time.len() {
        0 => day.into(),
        4 | 6 => format!("{day}T{time}"),
        _ => return None,
    };
    Some(Instant::of_nanoseconds(dates::read(&text, false).ok()?.either[0]?.nanoseconds))
}

/// The unit that a number counts in, if it is a time since 1970 within some decades of now.
fn epoch_unit((number, is_whole): (i128, bool)) -> Option<TimeUnit> {
    match (number.checked_ilog10()? + 1, is_whole) {
        (10, _) => Some(TimeUnit::Seconds),
        (13, true) => Some(TimeUnit::Milliseconds),
        (16, true) => Some(TimeUnit::Microseconds),
        (19, true) => Some(TimeUnit::Nanoseconds),
        _ => None,
    }
}

impl Times {
    pub(super) fn in_seconds(Series { instants, shifts }: Series, are_dates: bool) -> Self {
        Self { instants, unit: Some(TimeUnit::Seconds), epoch: are_dates.then_some(0), shifts }
    }

    /// Numbers may be dates, or count from 1970. The first of them is on this line.
    pub(super) fn of_numbers(
        instants: Instants,
        given: Option<TimeUnit>,
        line: usize,
        notes: &mut Vec<Notice>,
    ) -> Result<Self> {
        let numbers = || instants.whole_parts().into_iter().flatten();
        let since_1970 = numbers()
            .next()
            .and_then(epoch_unit)
            .filter(|&unit| numbers().all(|other| epoch_unit(other) == Some(unit)));
        let may_be_days =
            numbers().next().is_some() && numbers().all(|(number, _)| SPREADSHEET_DAYS.contains(&number));
        if given.is_none() {
            let otherwise = words!(" (", Setting::TimeUnit, " says otherwise)");
            let mut packed = Series::default();
            let is_date = |(number, is_whole)| {
                is_whole && packed_date(number).inspect(|date| packed.push(date, 0)).is_some()
            };
            if numbers().next().is_some() && numbers().all(is_date) {
                notes.push(note!("took the times as dates in digits, such as 20250130", otherwise));
                return Ok(Self::in_seconds(packed, true));
            } else if may_be_days && numbers().any(|(_, is_whole)| !is_whole) {
                let fault = words!(
                    "the times look like a spreadsheet's counts of days; say what they count with ",
                    Setting::TimeUnit.to("days"),
                    " or ",
                    Setting::TimeUnit.to("s")
                );
                return Err(Error::ambiguous(Setting::TimeUnit, fault).on_line(line));
            }
            notes.extend(since_1970.map(|unit| {
                note!("took the times as ", format!("{unit:?}").to_lowercase(), " since 1970", otherwise)
            }));
        }
        let unit = given.or(since_1970);
        let epoch = match unit {
            Some(TimeUnit::Days) => may_be_days.then_some(SPREADSHEET_1970),
            _ => since_1970.filter(|_| unit == since_1970).map(|_| 0),
        };
        Ok(Self { instants, unit, epoch, shifts: Vec::new() })
    }

    /// Gives each event's seconds since the first of them.
    pub fn elapsed(&self, events: &[u32], elapsed: &mut Vec<f64>) {
        elapsed.clear();
        self.instants.elapsed(events, elapsed);
        if let Some(unit) = self.unit {
            elapsed.iter_mut().for_each(|time| *time = unit.seconds(*time));
        }
    }

    /// On the clock as the file writes it. `None` if the times are no dates.
    pub fn year_and_month(&self, event: u32) -> Option<(i16, i8)> {
        let count = self.instants.floor(event)? - self.epoch?;
        let seconds = match self.unit? {
            TimeUnit::Days => count * 86_400,
            TimeUnit::Seconds => count,
            TimeUnit::Milliseconds => count.div_euclid(1_000),
            TimeUnit::Microseconds => count.div_euclid(1_000_000),
            TimeUnit::Nanoseconds => count.div_euclid(1_000_000_000),
        };
        let earlier = &self.shifts[..self.shifts.partition_point(|shift| shift.event <= event as usize)];
        let shown =
            dates::on_the_calendar(seconds + i128::from(earlier.last().map_or(0, |shift| shift.ahead)))?;
        Some((shown.year(), shown.month()))
    }
}
