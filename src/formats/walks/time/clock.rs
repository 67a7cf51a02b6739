//! Reads a column of times, and refuses it if it could be read in two ways.

use jiff::SignedDuration;

use super::dates::{Dated, Moment, read_fixed};
use super::fault::Fault;
use super::instants::Instant;
use super::spelling::{Face, Readings, TimeKind, read, read_by};
use super::times::{Series, Times};
use super::zones::Zoning;
use super::zones::Zonings;
use crate::formats::error::{Error, Result, refuse};
use crate::formats::notation::cited;
use crate::formats::table::{DecimalMark, Record, Value};
use crate::formats::walks::reading::{DateOrder, TimeUnit};
use crate::formats::{Notice, Options, Setting, note, words};

/// Which of a cell's two readings the options allow.
pub(super) fn conventions(kind: TimeKind, order: Option<DateOrder>, mark: Option<DecimalMark>) -> [bool; 2] {
    match (kind, order, mark) {
        (TimeKind::Date, Some(DateOrder::MonthFirst), _)
        | (TimeKind::Number, _, Some(DecimalMark::Comma)) => [false, true],
        (TimeKind::Date, Some(_), _) | (TimeKind::Number, _, Some(_)) => [true, false],
        _ => [true; 2],
    }
}

/// Gathers a column of times. Which convention it keeps may show only at its end.
pub(in crate::formats::walks) struct Clock {
    order: Option<DateOrder>,
    mark: Option<DecimalMark>,
    unit: Option<TimeUnit>,
    pattern: Option<String>,
    /// Whether `1,000` has a decimal comma if nothing else tells, as between semicolons.
    prefers_comma: bool,
    kind: Option<TimeKind>,
    /// Which conventions all the times so far keep.
    possible: [bool; 2],
    /// The times under the first convention that is possible.
    times: Series,
    /// Those under the second, while both are possible and they differ.
    rival: Option<Series>,
    /// The first time that the conventions differ on, and its line.
    doubtful: Option<(String, usize)>,
    first_line: usize,
    /// The first date, while all of them would do with the year first too.
    year_first: Option<String>,
    /// The first clock with two parts and its line, and whether any has three.
    two_parts: Option<(String, usize)>,
    has_three_parts: bool,
    zonings: Zonings,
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
            times: Series::default(),
            rival: None,
            doubtful: None,
            pattern: reading.time_format.clone(),
            first_line: 0,
            year_first: None,
            two_parts: None,
            has_three_parts: false,
            zonings: Zonings::default(),
        }
    }

    /// Whether the times so far are dates that leave nothing to weigh.
    #[inline]
    pub fn is_settled(&self) -> bool {
        self.kind == Some(TimeKind::Date) && self.rival.is_none() && self.year_first.is_none()
    }

    /// Adds nanoseconds since 1970 to a clock that is settled. The first of them are on this line.
    pub fn add_instants(&mut self, instants: &[i64], line: usize) {
        let Some((&first, later)) = instants.split_first() else { return };
        self.add_plain(Moment { nanoseconds: first.into(), ahead: 0 }, Zoning::Unsaid, line);
        later.iter().for_each(|&instant| self.times.instants.push(&Instant::of_nanoseconds(instant.into())));
    }

    /// Adds a moment that has one reading, if the dates before it leave nothing to weigh. Says whether it did.
    #[inline]
    fn add_plain(&mut self, moment: Moment, zoning: Zoning<'_>, line: usize) -> bool {
        let is_plain = self.is_settled();
        if is_plain {
            self.zonings.add(zoning, moment.ahead, line);
            self.times.push(&Instant::of_nanoseconds(moment.nanoseconds), moment.ahead);
        }
        is_plain
    }

    pub fn add(&mut self, cell: &str, line: usize) -> Result<()> {
        if self.pattern.is_none()
            && let Some((moment, zoning)) = read_fixed(cell)
            && self.add_plain(moment, zoning, line)
        {
            return Ok(());
        }
        let readings = match &self.pattern {
            Some(pattern) => read_by(pattern, cell),
            None => read(cell, self.order == Some(DateOrder::YearFirst)),
        };
        self.push(readings.map_err(|fault| fault.of(cell))?, || cell, line)
    }

    /// Adds the time in some cells of a row. One that has a type of its own is taken with no text.
    pub fn add_row(&mut self, row: &Record, columns: &[usize]) -> Result<()> {
        let &[only] = columns else {
            // A frame holds a date as its midnight, which the time of day beside it replaces.
            let text = |&column: &usize| match row.value(column) {
                Some(Value::Instant(_)) => row.get(column).trim_end_matches("T00:00:00"),
                _ => row.name(column),
            };
            return self.add(&columns.iter().map(text).collect::<Vec<_>>().join(" "), row.line);
        };
        let whole = |digits| {
            Readings::new(TimeKind::Number, [(); 2].map(|()| Some(Instant::Decimal { digits, exponent: 0 })))
        };
        let readings = match row.value(only) {
            Some(Value::Instant(since) | Value::Day(since)) => {
                return self.add_moment(since, None, row, only);
            }
            Some(Value::Duration(length)) => Readings::of_nanoseconds(TimeKind::Offset, length.as_nanos()),
            _ if self.pattern.is_some() => return self.add(row.get(only), row.line),
            Some(Value::Zoned { since, ahead }) => return self.add_moment(since, Some(ahead), row, only),
            Some(Value::Integer(number)) => whole(number.into()),
            Some(Value::Float(number)) if number.fract() == 0.0 && number.abs() < 1e15 => {
                whole(number as i128)
            }
            // Any other float means its shortest decimal, as it would in a file.
            _ => return self.add(&row.numeral(only), row.line),
        };
        self.push(readings, || row.get(only), row.line)
    }

    /// Adds a typed time since 1970, with the seconds that its zone is ahead if it has one.
    #[inline]
    fn add_moment(
        &mut self,
        since: SignedDuration,
        ahead: Option<i32>,
        row: &Record,
        column: usize,
    ) -> Result<()> {
        let moment = Moment { nanoseconds: since.as_nanos(), ahead: ahead.unwrap_or(0) };
        let zoning = if ahead.is_some() { Zoning::Known } else { Zoning::Unsaid };
        if self.add_plain(moment, zoning, row.line) {
            return Ok(());
        }
        self.push(Readings::of_date(Dated::plain(moment, zoning)), || row.get(column), row.line)
    }

    /// The cell's text is asked for only if a message may need it.
    #[inline]
    fn push<'a>(&mut self, readings: Readings<'_>, cell: impl Fn() -> &'a str, line: usize) -> Result<()> {
        let Readings { kind, either, ahead, zoning, face, may_have_year_first } = readings;
        match self.kind {
            None => {
                (self.kind, self.first_line) = (Some(kind), line);
                self.possible = conventions(kind, self.order, self.mark);
                self.year_first = (may_have_year_first && self.order.is_none()).then(|| cell().into());
            }
            Some(known) if known == kind => {}
            Some(_) => refuse!(
                "{} cannot be compared with the times above it; write them all as numbers or all as dates",
                cited(cell())
            ),
        }
        if !may_have_year_first {
            self.year_first = None;
        }
        match face {
            Some(Face::TwoParts) => _ = self.two_parts.get_or_insert_with(|| (cell().into(), line)),
            Some(Face::ThreeParts) => self.has_three_parts = true,
            None => {}
        }
        self.zonings.add(zoning, ahead[0], line);
        if self.doubtful.is_none() && either[0] != either[1] {
            self.doubtful = Some((cell().into(), line));
        }
        match (self.possible, &either) {
            ([true, true], [Some(first), Some(second)]) => {
                if self.rival.is_none() && (first != second || ahead[0] != ahead[1]) {
                    self.rival = Some(self.times.clone());
                }
                self.times.push(first, ahead[0]);
                if let Some(rival) = &mut self.rival {
                    rival.push(second, ahead[1]);
                }
            }
            ([true, _], [Some(first), _]) => {
                self.settle(0);
                self.times.push(first, ahead[0]);
            }
            ([_, true], [_, Some(second)]) => {
                self.settle(1);
                self.times.push(second, ahead[1]);
            }
            _ if kind == TimeKind::Number => refuse!(words!(
                cited(cell()),
                " does not have the decimal mark of the other times or of ",
                Setting::Decimal,
                "; write them all alike"
            )),
            _ => refuse!(
                "{} has its day and month the other way round from the rest; write all dates alike",
                cited(cell())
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
        if let Some((cell, line)) = self.two_parts.as_ref().filter(|_| self.has_three_parts) {
            return Err(Fault::HoursOrMinutes.of(cell).on_line(*line));
        }
        self.choose_convention(notes)?;
        self.zonings.finish(notes)?;
        match (self.kind, self.unit) {
            (Some(TimeKind::Number), unit) => {
                Times::of_numbers(self.times.instants, unit, self.first_line, notes)
            }
            (Some(_), Some(_)) => {
                let fault = words!(
                    "the times are no plain numbers, and have their own unit; drop ",
                    Setting::TimeUnit.dropped()
                );
                Err(Error::new(fault).settled_by(Setting::TimeUnit))
            }
            (kind, _) => Ok(Times::in_seconds(self.times, kind == Some(TimeKind::Date))),
        }
    }

    /// Offers each order that all the dates could have.
    fn unclear_dates(&self, cause: &str, cell: &str) -> Error {
        let orders = [
            ("day-first", self.possible[0]),
            ("month-first", self.possible[1]),
            ("year-first", self.year_first.is_some()),
        ];
        let mut fault =
            words!("{cause} cannot be told apart in ", cited(cell), "; say which comes first with ");
        for (place, (order, _)) in orders.iter().filter(|(_, is_possible)| *is_possible).enumerate() {
            fault.push(words!((place > 0).then_some(" or "), Setting::Dates.to(order)));
        }
        Error::ambiguous(Setting::Dates, fault)
    }

    fn choose_convention(&mut self, notes: &mut Vec<Notice>) -> Result<()> {
        if let Some(cell) = &self.year_first {
            return Err(self.unclear_dates("day, month and year", cell).on_line(self.first_line));
        }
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
            return Err(self.unclear_dates("day and month", &cell).on_line(line));
        } else if self.order.is_none() {
            let first = if self.possible[0] { "day" } else { "month" };
            notes.push(note!("took the dates to have the {first} first"));
        }
        Ok(())
    }
}
