//! The times of events: numbers, or dates in the usual spellings.

mod dates;
mod instants;
mod numbers;

use std::cmp::Ordering;

use dates::Moment;
use instants::Instant;
pub(super) use instants::Instants;
pub(super) use numbers::read_count;

use super::reading::{DateOrder, TimeUnit};
use crate::formats::error::{Error, Result, refuse};
use crate::formats::notation::cited;
use crate::formats::table::DecimalMark;
use crate::formats::{Notice, Options, Setting, note, warning, words};

#[derive(Clone, Copy, PartialEq)]
enum TimeKind {
    Number,
    Offset,
    Date,
}

/// A cell under each of two conventions: for a date, the day first and the month first; for a
/// number, a decimal point and a decimal comma.
struct Readings {
    kind: TimeKind,
    either: [Option<Instant>; 2],
}

#[inline]
fn read(cell: &str, has_year_first: bool) -> Option<Readings> {
    let in_seconds = |digits| Instant::Decimal { digits, exponent: -9 };
    let moment = match dates::read_quickly(cell, has_year_first) {
        Some(moment) => moment,
        None => match numbers::read(cell) {
            [None, None] => dates::read(cell, has_year_first)?,
            either => return Some(Readings { kind: TimeKind::Number, either }),
        },
    };
    let (kind, either) = match moment {
        Moment::Date([None, None]) => return None,
        Moment::Date(either) => (TimeKind::Date, either),
        Moment::Offset(time) => (TimeKind::Offset, [Some(time); 2]),
    };
    Some(Readings { kind, either: either.map(|time| time.map(in_seconds)) })
}

pub(super) fn looks_like_time(cell: &str) -> bool {
    read(cell, false).is_some()
}

/// Whether a cell is a date or a time of day, and no plain number.
pub(super) fn looks_like_date(cell: &str) -> bool {
    read(cell, false).is_some_and(|reading| reading.kind != TimeKind::Number)
}

/// Whether a cell is a time of day or a duration.
pub(super) fn looks_like_offset(cell: &str) -> bool {
    read(cell, false).is_some_and(|reading| reading.kind == TimeKind::Offset)
}

/// The date in 8, 12 or 14 digits, such as 20250130.
fn packed_date(number: i128) -> Option<Instant> {
    let digits = number.to_string();
    let (day, time) = digits.split_at_checked(8).filter(|_| ("1900".."2101").contains(&&*digits))?;
    let digits = match time.len() {
        0 => dates::iso_date(day)?,
        4 | 6 => dates::iso_date(&format!("{day}T{time}"))?,
        _ => return None,
    };
    Some(Instant::Decimal { digits, exponent: -9 })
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

/// A number or a time that cells are compared with.
#[derive(Clone)]
pub(super) struct Mark {
    kind: TimeKind,
    either: [Option<Instant>; 2],
    has_year_first: bool,
    /// Which conventions the options allow.
    allowed: [bool; 2],
}

impl Mark {
    pub fn new(text: &str, reading: &Options) -> Result<Self> {
        let has_year_first = reading.dates == Some(DateOrder::YearFirst);
        let Some(Readings { kind, either }) = read(text, has_year_first) else {
            refuse!("{} is no number and no time", cited(text))
        };
        let mut clock = Clock::new(reading, false);
        clock.start(kind);
        Ok(Self { kind, either, has_year_first, allowed: clock.possible })
    }

    /// How a cell stands to it. Fails if that depends on a convention that has not been given.
    pub fn compare(&self, cell: &str) -> Result<Ordering> {
        let Some(Readings { either, .. }) =
            read(cell, self.has_year_first).filter(|found| found.kind == self.kind)
        else {
            refuse!(
                "{} is no {}; mend it, or compare with = or !=",
                cited(cell),
                if self.kind == TimeKind::Number { "number" } else { "such time" }
            );
        };
        let order = |convention: usize| {
            let mark = self.either[convention].as_ref().or(self.either[1 - convention].as_ref())?;
            Some(either[convention].as_ref().filter(|_| self.allowed[convention])?.compare(mark))
        };
        let (setting, choices) = if self.kind == TimeKind::Number {
            (Setting::Decimal, ["point", "comma"])
        } else {
            (Setting::Dates, ["day-first", "month-first"])
        };
        match (order(0), order(1)) {
            // Without being told, a point is a decimal mark.
            (Some(first), Some(second))
                if first == second || (self.kind == TimeKind::Number && !cell.contains(',')) =>
            {
                Ok(first)
            }
            (Some(only), None) | (None, Some(only)) => Ok(only),
            _ => Err(Error::ambiguous(
                setting,
                words!(
                    cited(cell),
                    " can be read otherwise; say how with ",
                    setting.to(choices[0]),
                    " or ",
                    setting.to(choices[1])
                ),
            )),
        }
    }
}

/// The time of each event, by the event's number.
pub(super) struct Times {
    pub instants: Instants,
    /// `None` if they count something unknown.
    pub unit: Option<TimeUnit>,
}

impl Times {
    /// Numbers may be dates, or count from 1970.
    fn of_numbers(instants: Instants, notes: &mut Vec<Notice>) -> Self {
        let (mut dates, mut unit) = (None, None);
        if let Some(mut numbers) = instants.whole_parts() {
            let mut packed = Instants::default();
            let is_date = |(number, is_whole)| {
                is_whole && packed_date(number).inspect(|date| packed.push(date)).is_some()
            };
            dates = numbers.clone().all(is_date).then_some(packed);
            unit = numbers
                .next()
                .and_then(epoch_unit)
                .filter(|&unit| numbers.all(|other| epoch_unit(other) == Some(unit)));
        }
        let otherwise = words!(" (", Setting::TimeUnit, " says otherwise)");
        if let Some(instants) = dates {
            notes.push(note!("took the times as dates in digits, such as 20250130", otherwise));
            return Self { instants, unit: Some(TimeUnit::Seconds) };
        }
        notes.extend(unit.map(|unit| {
            note!("took the times as ", format!("{unit:?}").to_lowercase(), " since 1970", otherwise)
        }));
        Self { instants, unit }
    }

    /// Gives each event's seconds since the first of them.
    pub fn elapsed(&self, events: &[u32], elapsed: &mut Vec<f64>) {
        elapsed.clear();
        self.instants.elapsed(events, elapsed);
        if let Some(unit) = self.unit {
            elapsed.iter_mut().for_each(|time| *time = unit.seconds(*time));
        }
    }
}

/// Whether a date such as `26-01-02` would do with its year first, too.
fn may_have_year_first(cell: &str) -> bool {
    read(cell, true).is_some()
}

/// Gathers a column of times. Which convention it keeps may show only at its end.
pub(super) struct Clock {
    order: Option<DateOrder>,
    mark: Option<DecimalMark>,
    unit: Option<TimeUnit>,
    /// Whether `1,000` has a decimal comma if nothing else tells, as between semicolons.
    prefers_comma: bool,
    kind: Option<TimeKind>,
    /// Which conventions all the times so far keep.
    possible: [bool; 2],
    /// The times under the first convention that is possible.
    times: Instants,
    /// Those under the second, while both are possible and they differ.
    rival: Option<Instants>,
    /// The first time that the conventions differ on, and its line.
    doubtful: Option<(String, usize)>,
}

impl Clock {
    pub fn new(reading: &Options, prefers_comma: bool) -> Self {
        Self {
            order: reading.dates,
            mark: reading.decimal,
            unit: reading.time_unit,
            prefers_comma,
            kind: None,
            possible: [true; 2],
            times: Instants::default(),
            rival: None,
            doubtful: None,
        }
    }

    fn start(&mut self, kind: TimeKind) {
        self.kind = Some(kind);
        self.possible = match (kind, self.order, self.mark) {
            (TimeKind::Date, Some(DateOrder::MonthFirst), _)
            | (TimeKind::Number, _, Some(DecimalMark::Comma)) => [false, true],
            (TimeKind::Date, Some(_), _) | (TimeKind::Number, _, Some(_)) => [true, false],
            _ => [true; 2],
        };
    }

    pub fn add(&mut self, cell: &str, line: usize) -> Result<()> {
        let Some(Readings { kind, either }) = read(cell, self.order == Some(DateOrder::YearFirst)) else {
            if may_have_year_first(cell) {
                refuse!(words!(
                    cited(cell),
                    " is a date only with its year first; say so with ",
                    Setting::Dates.to("year-first")
                ));
            }
            refuse!("{} is no time; write a number, or a date such as 2024-03-01 14:05", cited(cell));
        };
        match self.kind {
            None => self.start(kind),
            Some(known) if known == kind => {}
            Some(_) => refuse!(
                "{} cannot be compared with the times above it; write them all as numbers or all as dates",
                cited(cell)
            ),
        }
        if self.doubtful.is_none() && either[0] != either[1] {
            self.doubtful = Some((cell.into(), line));
        }
        match (self.possible, &either) {
            ([true, true], [Some(first), Some(second)]) => {
                if self.rival.is_none() && first != second {
                    self.rival = Some(self.times.clone());
                }
                self.times.push(first);
                if let Some(rival) = &mut self.rival {
                    rival.push(second);
                }
            }
            ([true, _], [Some(first), _]) => {
                self.settle(0);
                self.times.push(first);
            }
            ([_, true], [_, Some(second)]) => {
                self.settle(1);
                self.times.push(second);
            }
            _ if kind == TimeKind::Number => refuse!(words!(
                cited(cell),
                " does not have the decimal mark of the other times or of ",
                Setting::Decimal,
                "; write them all alike"
            )),
            _ => refuse!(
                "{} has its day and month the other way round from the rest; write all dates alike",
                cited(cell)
            ),
        }
        Ok(())
    }

    #[inline]
    fn settle(&mut self, convention: usize) {
        self.possible = [convention == 0, convention == 1];
        if let Some(rival) = self.rival.take()
            && convention == 1
        {
            self.times = rival;
        }
    }

    pub fn finish(mut self, notes: &mut Vec<Notice>) -> Result<Times> {
        self.choose_convention(notes)?;
        Ok(match (self.kind, self.unit) {
            (Some(TimeKind::Number), None) => Times::of_numbers(self.times, notes),
            (Some(TimeKind::Number), unit) => Times { instants: self.times, unit },
            (_, given) => {
                notes.extend(given.map(|_| {
                    warning!("ignored ", Setting::TimeUnit, ", since the times are no plain numbers")
                }));
                Times { instants: self.times, unit: Some(TimeUnit::Seconds) }
            }
        })
    }

    fn choose_convention(&mut self, notes: &mut Vec<Notice>) -> Result<()> {
        let Some((cell, line)) = self.doubtful.take() else { return Ok(()) };
        let is_open = self.possible == [true; 2];
        if self.kind == Some(TimeKind::Number) {
            if is_open && cell.contains(',') && !self.prefers_comma {
                let fault = words!(
                    "the comma in ",
                    cited(&cell),
                    " may be a decimal mark or may group digits; say which with ",
                    Setting::Decimal.to("comma"),
                    " or ",
                    Setting::Decimal.to("point")
                );
                return Err(Error::ambiguous(Setting::Decimal, fault).on_line(line));
            }
            if is_open {
                self.settle(usize::from(cell.contains(',')));
            }
            if self.possible[1] && self.mark.is_none() {
                notes.push(note!("took the comma as the decimal mark"));
            }
        } else if is_open {
            let fault = words!(
                "day and month cannot be told apart in ",
                cited(&cell),
                "; say which comes first with ",
                Setting::Dates.to("day-first"),
                ", month-first or year-first"
            );
            return Err(Error::ambiguous(Setting::Dates, fault).on_line(line));
        } else if self.order.is_none() {
            let first = if self.possible[0] { "day" } else { "month" };
            let other =
                may_have_year_first(&cell).then(|| words!(" (or say ", Setting::Dates.to("year-first"), ")"));
            notes.push(note!("took the dates to have the {first} first", other));
        }
        Ok(())
    }
}
