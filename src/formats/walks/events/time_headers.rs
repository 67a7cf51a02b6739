//! Which columns of a table may hold its events' times, by their headers and their first rows.

use super::timeline::{Standing, TimeColumn};
use crate::formats::error::{Error, Result};
use crate::formats::table::{Header, RowReader, header_key, looks_numeric};
use crate::formats::walks::headers::TIMES;
use crate::formats::walks::roles::{NONE, Roles, is_none, naming};
use crate::formats::walks::time::{looks_like_date, looks_like_offset, looks_like_time};
use crate::formats::{Notice, Options, Setting, note, words};

/// Each word comes before those that it contains.
const TIME_WORDS: [&str; 4] = ["timestamp", "datetime", "date", "time"];
const START_WORDS: [&str; 3] = ["started", "start", "begin"];
const END_WORDS: [&str; 7] = ["ended", "end", "finished", "finish", "completed", "completion", "complete"];
/// Last in a header, these speak of a time too.
const LAST_WORDS: [&str; 3] = ["at", "on", "ts"];

/// The words of a header, in lower case. A capital after a small letter starts one.
fn words_of(header: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut is_after_small = false;
    for c in header.chars() {
        if c.is_uppercase() && is_after_small {
            spaced.push(' ');
        }
        is_after_small = c.is_lowercase();
        spaced.extend(c.to_lowercase());
    }
    spaced.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(String::from).collect()
}

/// A header without its words for a time.
fn subject(header: &str) -> String {
    let mut words = words_of(header);
    words.pop_if(|last| LAST_WORDS.contains(&&**last));
    TIME_WORDS.iter().fold(words.concat(), |key, word| key.replace(word, ""))
}

/// What a header is the start or the end of, if it has one of these words.
fn bounded(header: &str, words: &[&str]) -> Option<String> {
    let subject = subject(header);
    words.iter().find_map(|word| subject.strip_prefix(word).or(subject.strip_suffix(word))).map(String::from)
}

fn are_start_and_end(start: &str, end: &str) -> bool {
    bounded(start, &START_WORDS).is_some_and(|what| Some(what) == bounded(end, &END_WORDS))
        || (header_key(start) == "starttimestamp" && header_key(end) == "timetimestamp")
}

struct Survey<'t> {
    table: &'t RowReader<'t>,
    header: &'t Header,
    /// The columns that have no other role.
    others: Vec<usize>,
}

impl Survey<'_> {
    fn are_all(&self, column: usize, are: impl Fn(&str) -> bool) -> bool {
        self.table.values(column).next().is_some() && self.table.values(column).all(are)
    }

    /// `None` if the column is not one of times. Plain numbers, and times of day, may well be durations.
    fn standing(&self, column: usize) -> Option<Standing> {
        let name = self.header.0.get(column);
        let (key, words) = (header_key(name), words_of(name));
        let cells = || self.table.values(column);
        let is_bound = || {
            self.others
                .iter()
                .map(|&other| self.header.0.get(other))
                .any(|other| are_start_and_end(name, other) || are_start_and_end(other, name))
        };
        let is_usual = TIMES.contains(&&*key)
            || key == "when"
            || key.ends_with("timestamp")
            || self.header.0.usual(TIMES) == Some(column);
        let has_digits = || cells().any(|cell| cell.contains(|c: char| c.is_ascii_digit()));
        let is_at = words.last().is_some_and(|last| LAST_WORDS.contains(&&**last));
        let is_named = is_at || words.iter().any(|word| TIME_WORDS.contains(&&**word));
        let is_calendar = |cell: &str| looks_like_date(cell) && !looks_like_offset(cell);
        let is_unknown =
            |cell: &str| !looks_like_time(cell) && cell.matches(|c: char| c.is_ascii_digit()).count() >= 6;
        let is_epoch =
            |cell: &str| looks_numeric(cell) && cell.split('.').next().is_some_and(|whole| whole.len() >= 8);
        if is_usual && has_digits() {
            Some(Standing::Usual)
        } else if (is_named
            && (cells().any(|cell| is_calendar(cell) || is_unknown(cell)) || self.are_all(column, is_epoch)))
            || (is_at && cells().any(looks_like_date))
            || (is_bound() && cells().any(looks_like_time))
        {
            Some(Standing::Named)
        } else {
            self.are_all(column, is_calendar).then_some(Standing::Unnamed)
        }
    }

    /// Joins a time of day to its date, since alone it would put tomorrow morning before tonight.
    fn with_date(&self, hours: usize) -> Result<Vec<usize>> {
        if !self
            .are_all(hours, |cell| looks_like_offset(cell) && looks_like_time(&format!("2000-01-01 {cell}")))
        {
            return Ok(vec![hours]);
        }
        let name = |column: usize| self.header.0.get(column);
        let is_day = |column: usize| {
            matches!(&*header_key(name(column)), "date" | "day")
                || self.are_all(column, |cell| looks_like_date(cell) && !cell.contains(':'))
        };
        let mut dates: Vec<usize> =
            self.others.iter().copied().filter(|&column| column != hours && is_day(column)).collect();
        for wanted in [subject(name(hours)), String::new(), "day".into()] {
            if dates.iter().any(|&date| subject(name(date)) == wanted) {
                dates.retain(|&date| subject(name(date)) == wanted);
            }
        }
        match dates[..] {
            [] => Ok(vec![hours]),
            [date] => Ok(vec![date, hours]),
            [first, second, ..] => {
                let joining = |date| naming(Setting::Time, self.header, &[date, hours]);
                let fault = words!(
                    self.header.title(hours),
                    " is a time of day, and several columns could be its date; give ",
                    joining(first),
                    " or ",
                    joining(second),
                    ", or ",
                    Setting::Time.to(NONE),
                    " for the file's order"
                );
                Err(Error::ambiguous(Setting::Time, fault))
            }
        }
    }

    fn dated(&self, columns: &[usize]) -> Result<Vec<usize>> {
        if let [only] = columns { self.with_date(*only) } else { Ok(columns.into()) }
    }

    /// The columns of the end that goes with a start.
    fn end_of(&self, start: &[usize]) -> Result<Vec<usize>> {
        let Some(&start) = start.last() else { return Ok(Vec::new()) };
        let is_end = |&end: &usize| {
            are_start_and_end(self.header.0.get(start), self.header.0.get(end))
                && (self.standing(end).is_some() || self.table.values(end).next().is_none())
        };
        let ends = self.others.iter().copied().filter(is_end);
        ends.min_by_key(|&end| !self.has_hours(end)).map_or(Ok(Vec::new()), |end| self.with_date(end))
    }

    fn has_hours(&self, column: usize) -> bool {
        self.table.values(column).any(|cell| cell.contains(':'))
    }
}

/// The columns that may hold the times, the likeliest first.
pub(in crate::formats::walks) fn time_columns(
    table: &RowReader<'_>,
    header: &Header,
    roles: &Roles,
    others: &[usize],
    reading: &Options,
    notes: &mut Vec<Notice>,
) -> Result<Vec<TimeColumn>> {
    if is_none(&reading.time) {
        return Ok(Vec::new());
    }
    let survey = Survey { table, header, others: others.into() };
    let given_end = survey.dated(&roles.end_time)?;
    let mut starts = Vec::new();
    if roles.time.is_empty() {
        for &column in others.iter().filter(|column| !roles.end_time.contains(column)) {
            if let Some(standing) = survey.standing(column) {
                starts.push((standing, survey.with_date(column)?));
            }
        }
        // A date that was joined to a time of day is no column of times besides.
        let joined: Vec<usize> = starts
            .iter()
            .map(|(_, start)| start)
            .chain([&given_end])
            .filter(|start| start.len() > 1)
            .map(|start| start[0])
            .collect();
        starts.retain(|(_, start)| start.len() > 1 || !joined.contains(&start[0]));
        starts.sort_by_key(|(standing, start)| {
            (*standing == Standing::Unnamed, !start.iter().any(|&column| survey.has_hours(column)), *standing)
        });
    } else {
        starts.push((Standing::Given, survey.dated(&roles.time)?));
    }
    let mut columns = Vec::new();
    for (standing, start) in starts {
        if let [date, hours] = start[..]
            && start != roles.time
        {
            notes.push(note!("joined the time of day in ", header.title(hours), " to ", header.title(date)));
        }
        let partner = survey.end_of(&start)?;
        let end = if reading.end_time.is_empty() { partner.clone() } else { given_end.clone() };
        columns.push(TimeColumn::new(standing, start, end, partner, reading, table.has_semicolons()));
    }
    Ok(columns)
}
