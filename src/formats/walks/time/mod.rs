//! The times of events: numbers, or dates in the usual spellings.

mod dates;
mod instants;
mod numbers;

use crate::formats::error::{Error, Result, refuse};
use crate::formats::notation::cited;
use crate::formats::table::DecimalMark;
use crate::formats::{Notice, Setting, note, words};
use dates::Moment;
use instants::Instant;
pub(super) use instants::Instants;
pub(super) use numbers::read_count;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(clippy::enum_variant_names, reason = "they are the values of an option")]
pub(crate) enum DateOrder {
    DayFirst,
    MonthFirst,
    YearFirst,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Number,
    TimeOfDay,
    Date,
}

/// A cell under each of two conventions: for a date, the day first and the month first; for a
/// number, a decimal point and a decimal comma.
struct Options {
    kind: Kind,
    either: [Option<Instant>; 2],
}

#[inline]
fn read(cell: &str, has_year_first: bool) -> Option<Options> {
    let in_seconds = |digits| Instant::Decimal { digits, exponent: -9 };
    let moment = match dates::read_quickly(cell, has_year_first) {
        Some(moment) => moment,
        None => match numbers::read(cell) {
            [None, None] => dates::read(cell, has_year_first)?,
            either => return Some(Options { kind: Kind::Number, either }),
        },
    };
    let (kind, either) = match moment {
        Moment::Date([None, None]) => return None,
        Moment::Date(either) => (Kind::Date, either),
        Moment::TimeOfDay(time) => (Kind::TimeOfDay, [Some(time); 2]),
    };
    Some(Options { kind, either: either.map(|time| time.map(in_seconds)) })
}

pub(super) fn looks_like_time(cell: &str) -> bool {
    read(cell, false).is_some()
}

/// Whether a cell is a date or a time of day, and no plain number.
pub(super) fn looks_like_date(cell: &str) -> bool {
    read(cell, false).is_some_and(|reading| reading.kind != Kind::Number)
}

/// Whether a date such as `26-01-02` would do with its year first, too.
fn may_have_year_first(cell: &str) -> bool {
    read(cell, true).is_some()
}

/// Gathers a column of times. Which convention it keeps may show only at its end.
pub(super) struct Clock {
    order: Option<DateOrder>,
    mark: Option<DecimalMark>,
    /// Whether `1,000` has a decimal comma if nothing else tells, as between semicolons.
    pub prefers_comma: bool,
    kind: Option<Kind>,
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
    pub fn new(order: Option<DateOrder>, mark: Option<DecimalMark>) -> Self {
        Self {
            order,
            mark,
            prefers_comma: false,
            kind: None,
            possible: [true; 2],
            times: Instants::default(),
            rival: None,
            doubtful: None,
        }
    }

    fn start(&mut self, kind: Kind) {
        self.kind = Some(kind);
        self.possible = match (kind, self.order, self.mark) {
            (Kind::Date, Some(DateOrder::MonthFirst), _) | (Kind::Number, _, Some(DecimalMark::Comma)) => {
                [false, true]
            }
            (Kind::Date, Some(_), _) | (Kind::Number, _, Some(_)) => [true, false],
            _ => [true; 2],
        };
    }

    pub fn add(&mut self, cell: &str, line: usize) -> Result<()> {
        let Some(Options { kind, either }) = read(cell, self.order == Some(DateOrder::YearFirst)) else {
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
            _ if kind == Kind::Number => refuse!(words!(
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

    pub fn finish(mut self, notes: &mut Vec<Notice>) -> Result<Instants> {
        let Some((cell, line)) = self.doubtful.take() else { return Ok(self.times) };
        let is_open = self.possible == [true; 2];
        if self.kind == Some(Kind::Number) {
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
        Ok(self.times)
    }
}
