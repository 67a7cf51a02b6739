//! Settles what the columns of the events are, and makes a walk of each case.

use std::borrow::Cow;

use super::order::{Gathered, Order};
use super::rows::{Events, NOWHERE};
use super::timeline::Timeline;
use super::walk_batch::WalkBatch;
use crate::engine::log::{Interval, Origin};
use crate::engine::{Job, Vertex};
use crate::formats::document::Visit;
use crate::formats::error::{Error, Result};
use crate::formats::notation::{cited, counted};
use crate::formats::table::prepare_ahead;
use crate::formats::text::position;
use crate::formats::walks::filter::skipping;
use crate::formats::walks::grouping::Pick;
use crate::formats::walks::lifecycle::{Event, Lifecycle};
use crate::formats::walks::reading::{LifecycleUse, Pause};
use crate::formats::walks::roles::{NONE, is_none, titles};
use crate::formats::walks::time::fetch;
use crate::formats::{Notice, Setting, note, refuse, warning, words};

/// The key that XES gives to an event's time. Taking times from it is no guess, and needs no note.
pub(in crate::formats::walks) const STANDARD_TIME: &str = "time:timestamp";
/// What follows this in the id of a case only tells it from its namesakes. No XML can hold it.
pub(in crate::formats::walks) const ID_END: char = '\0';

/// What all the walks of a file are made with.
struct Context<'c> {
    timeline: Option<&'c Timeline>,
    has_ends: bool,
    /// What the cases are split by, with its pick.
    by: Option<String>,
}

/// What each walk's times are put together in, so that none needs an allocation.
#[derive(Default)]
struct Scratch {
    walk: Vec<Vertex>,
    places: Vec<u32>,
    times: Vec<f64>,
    running: Vec<Interval>,
}

impl Events<'_, '_> {
    /// What the rows are sorted by. Fails if an option needs times that the file lacks.
    fn order(&mut self, cases: &Gathered, notes: &mut Vec<Notice>) -> Result<Order> {
        let mut assumed = Vec::new();
        let timelines = std::mem::take(&mut self.times).finish(&self.header, &mut assumed)?;
        if let Some(timeline) = timelines.first() {
            let (start, end) = (titles(&self.header, &timeline.start), titles(&self.header, &timeline.end));
            if timeline.has_ends() {
                notes.push(note!("events start at {start} and end at {end}"));
            } else if self.reading.time.is_empty() && start != cited(STANDARD_TIME) {
                notes.push(note!("times are from {start}"));
            }
            if self.reading.gap.is_some() && !timeline.has_unit() {
                let fault = words!(
                    Setting::Gap,
                    " needs to know what the numbers in {start} count; say so with ",
                    Setting::TimeUnit
                );
                return Err(Error::ambiguous(Setting::TimeUnit, fault));
            }
        } else if !self.is_empty() {
            let ends = (!self.roles.end_time.is_empty()).then_some(Setting::EndTime);
            if let Some(setting) = self.reading.among([Setting::Gap, Setting::TimeFormat]).chain(ends).next()
            {
                refuse!(words!(setting, " needs the events' times; name their column with ", Setting::Time));
            }
        }
        notes.append(&mut assumed);
        let sequence = self.sequence.take().filter(|sequence| {
            cases
                .neighbours()
                .any(|pair| sequence.numbers[pair[0] as usize] != sequence.numbers[pair[1] as usize])
        });
        if let Some(sequence) = &sequence {
            let events = if timelines.is_empty() { "events" } else { "events at the same time" };
            notes.push(note!("{events} are in the order of ", self.header.title(sequence.column)));
        }
        Ok(Order::new(timelines, sequence.map(|sequence| sequence.numbers).unwrap_or_default(), cases))
    }

    /// The column by which rows are paired, if there is one.
    fn lifecycle(&mut self, notes: &mut Vec<Notice>) -> Result<Option<Lifecycle>> {
        let Some(lifecycle) = std::mem::take(&mut self.lifecycles).into_iter().find(Lifecycle::is_evident)
        else {
            if self.reading.lifecycle == Some(LifecycleUse::Pairs) {
                refuse!(words!(
                    "no column marks both starts and completions; drop ",
                    Setting::Lifecycle.dropped()
                ));
            }
            return Ok(None);
        };
        notes.push(note!(
            "a start and its completion in ",
            self.header.title(lifecycle.column),
            " make one event; ",
            Setting::Lifecycle.to("rows"),
            " makes each row a step"
        ));
        let dropped = lifecycle.dropped();
        notes.extend(
            (dropped > 0).then(|| note!("dropped ", counted(dropped, self.noun), " of other stages")),
        );
        Ok(Some(lifecycle))
    }

    /// Gives their roles to the columns that proved to hold counts and previous steps.
    fn settle_hunches(&mut self, cases: &Gathered, notes: &mut Vec<Notice>) -> Result<()> {
        match self.count_hunch.take() {
            Some(hunch) if hunch.counts_rows() => self.counts.clear(),
            Some(hunch) => notes.push(note!(
                "counts are from ",
                self.header.title(hunch.column),
                "; ",
                Setting::Count.to(NONE),
                " counts each case once"
            )),
            None => {}
        }
        if let Some(hunch) =
            std::mem::take(&mut self.previous_hunches).into_iter().find(|hunch| hunch.holds(cases))
        {
            notes.push(note!(
                "each walk starts at its first ",
                self.header.title(hunch.column),
                "; ",
                Setting::Previous.to(NONE),
                " leaves that out"
            ));
            self.roles.previous = vec![hunch.column];
            for (row, left) in (0..).zip(&hunch.left) {
                let vertex = left.map_or(Ok(NOWHERE), |left| self.vocabulary.vertex(hunch.names.get(left)));
                self.previous.push(vertex.map_err(|error| error.on_line(self.lines.get(row)))?);
            }
        }
        Ok(())
    }

    /// How many walks the case of these events stands for.
    fn count(&self, events: &[Event]) -> Result<u64> {
        let Some(&count) = self.counts.get(events[0].first as usize) else { return Ok(1) };
        if let Some(other) =
            events.iter().map(|event| event.first).find(|&row| self.counts[row as usize] != count)
        {
            let (other, line) = (self.counts[other as usize], self.lines.get(other));
            refuse!(
                "its count is {count} here, but {other} on line {line}; give all the events of a case one count"
            );
        }
        Ok(count)
    }

    /// The case's value in a column, which is blank if it has none.
    fn value(&self, events: &[Event], column: usize) -> Result<&str> {
        let rows = events.iter().flat_map(|event| [event.first, event.last]);
        let mut values = rows.map(|row| self.values[row as usize]).filter(|&value| value != NOWHERE);
        let Some(value) = (if self.roles.pick == Pick::Last { values.next_back() } else { values.next() })
        else {
            return Ok("");
        };
        if self.roles.pick == Pick::Only
            && let Some(other) = values.find(|&other| other != value)
        {
            let [value, other] = [value, other].map(|value| cited(self.distinct_values.get(value)));
            let by = |pick: Pick| Setting::By.to(format!("{}{}", pick.prefix(), self.header.name(column)));
            let fault = words!(
                self.header.title(column),
                " is both {value} and {other} in the case here; say which counts with ",
                by(Pick::First),
                " or ",
                by(Pick::Last)
            );
            return Err(Error::ambiguous(Setting::By, fault));
        }
        Ok(self.distinct_values.get(value))
    }

    /// The group of the case of these events, if the cases are compared.
    fn group(&self, events: &[Event], id: &str, context: &Context<'_>) -> Result<Option<Cow<'_, str>>> {
        if let Some(period) = self.roles.period {
            let Some(start) = context.timeline.and_then(|timeline| timeline.year_and_month(events[0].first))
            else {
                refuse!(words!(
                    "the events have no dates, and so no year or month; name their column with ",
                    Setting::Time
                ));
            };
            return Ok(Some(period.name(start).into()));
        }
        let value = self.roles.by.first().map(|&column| self.value(events, column)).transpose()?;
        Ok(value.or(self.selection.group_of(id)).map(Cow::from))
    }

    /// The first row that does not leave the step that the event before it entered.
    fn first_break(&self, events: &[Event]) -> Option<u32> {
        self.previous.first()?;
        let is_break = |pair: &&[Event]| {
            self.previous
                .get(pair[1].first as usize)
                .is_some_and(|&left| left != NOWHERE && left != self.steps[pair[0].first as usize])
        };
        events.windows(2).find(is_break).map(|pair| pair[1].first)
    }

    fn of_case(&self, error: Error, name: Option<&str>) -> Error {
        let Some(name) = name else { return error };
        let skip = (self.roles.case.len() == 1)
            .then(|| words!(" (", skipping(&self.header.name(self.roles.case[0]), name), " skips the case)"));
        error.reworded(|cause| words!("case ", cited(name), ": ", cause, skip))
    }

    /// How many of a case's events come before a longer pause than the gap. While an event is running there is no pause.
    fn session_length(&self, events: &[Event], context: &Context<'_>, scratch: &mut Vec<f64>) -> usize {
        let (Some(Pause(gap)), Some(timeline)) = (self.reading.gap, context.timeline) else {
            return events.len();
        };
        let mut latest = events[0].first;
        let is_soon = |pair: &&[Event]| {
            latest =
                timeline.later_ending(latest, if context.has_ends { pair[0].last } else { pair[0].first });
            timeline.pause(latest, pair[1].first, scratch) <= gap
        };
        1 + events.windows(2).take_while(is_soon).count()
    }

    /// Adds the walk of some events in their order, unless its count is 0, and says whether it did.
    fn add_walk(
        &self,
        events: &[Event],
        (id, name): (&str, Option<&str>),
        context: &Context<'_>,
        Scratch { walk, places, times, running }: &mut Scratch,
        batch: &mut WalkBatch,
    ) -> Result<bool> {
        let line = |position: usize| self.lines.get(events[position].first);
        let count = self.count(events).map_err(|error| self.of_case(error, name).on_line(line(0)))?;
        if count == 0 {
            return Ok(false);
        }
        let before = self.previous.get(events[0].first as usize).copied().filter(|&vertex| vertex != NOWHERE);
        walk.clear();
        walk.extend(before);
        walk.extend(events.iter().map(|event| self.steps[event.first as usize]));
        self.vocabulary.check_steps(walk).map_err(|(error, step)| {
            let position = walk
                .windows(2)
                .position(|pair| pair == step)
                .map_or(0, |left| left + usize::from(before.is_none()));
            self.of_case(error, name).on_line(line(position))
        })?;

        let group = self.group(events, id, context).map_err(|error| error.on_line(line(0)))?;
        let by = context.by.as_deref().zip(group.as_deref());
        let mut origin = Origin { case: name, count, by, ..Origin::on_line(line(0)) };
        if let Some(timeline) = context.timeline {
            timeline.elapsed(events, context.has_ends, places, times);
            if context.has_ends {
                let (starts, ends) = times.split_at(events.len());
                running.clear();
                running.extend(before.map(|_| Interval { start: 0.0, end: 0.0 }));
                running.extend(starts.iter().zip(ends).map(|(&start, &end)| Interval { start, end }));
                (origin.running, origin.finish) = (Some(&running[..]), ends.iter().copied().reduce(f64::max));
                times.truncate(events.len());
            }
            if before.is_some() {
                times.insert(0, 0.0);
            }
            (origin.times, origin.are_seconds) = (Some(&times[..]), timeline.has_unit());
        }
        batch.push(walk, origin);
        Ok(true)
    }

    /// Sorts the rows of a case, and counts their ties. Fails if their times contradict each other.
    fn sort(&self, rows: &mut [u32], order: &Order, scratch: &mut Vec<(i64, u32)>) -> Result<usize> {
        if let Some(timeline) = order.timelines.first()
            && let Some(&row) = rows.iter().find(|&&row| timeline.ends_before_start(row))
        {
            let fault = words!(
                titles(&self.header, &timeline.end),
                " is before ",
                titles(&self.header, &timeline.start),
                "; mend it, or leave out the ends with ",
                Setting::EndTime.to(NONE)
            );
            return Err(Error::new(fault).on_line(self.lines.get(row)));
        }
        order.sort(rows, &self.header, &self.lines, scratch)
    }

    /// Visits the walk of each case. Takes linear time, but for sorting each case.
    pub fn visit_walks(mut self, job: &Job, visit: &mut Visit<'_>) -> Result<Vec<Notice>> {
        self.sought.check()?;
        let mut notes = Vec::new();
        let (names, of_rows) = std::mem::take(&mut self.cases).finish()?;
        let mut cases = Gathered::new(of_rows, names.len());
        let order = self.order(&cases, &mut notes)?;
        let lifecycle = self.lifecycle(&mut notes)?;
        let keeps = |(case, id)| self.selection.keeps_case(id, cases.place(case).len());
        let kept: Vec<bool> = names.iter().enumerate().map(keeps).collect();
        let fetch_times = |rows: &[u32]| order.timelines.iter().for_each(|timeline| timeline.fetch(rows));
        let ties = cases.sort_each(fetch_times, |case, rows, scratch| {
            job.check()?;
            if kept[case] {
                return self.sort(rows, &order, scratch);
            }
            if !self.previous_hunches.is_empty() {
                // Its rows still show what a column holds, and their faults do no harm.
                _ = order.sort(rows, &self.header, &self.lines, scratch);
            }
            Ok(0)
        })?;
        self.settle_hunches(&cases, &mut notes)?;
        let timeline = order.timelines.first();
        let context = Context {
            timeline,
            has_ends: timeline.is_some_and(Timeline::has_ends)
                || (lifecycle.is_some() && !is_none(&self.reading.end_time)),
            by: self
                .roles
                .by
                .first()
                .map(|&column| format!("{}{}", self.roles.pick.prefix(), self.header.0.get(column)))
                .or(self.reading.by_of_rows().map(String::from)),
        };
        let (mut events, mut breaks, mut uncounted) = (Vec::new(), Vec::new(), 0);
        let mut scratch = Scratch::default();
        let mut waiting = names.iter().enumerate();
        let fill = |batch: &mut WalkBatch| {
            batch.clear();
            while !batch.is_full() {
                let Some((case, id)) = waiting.next() else { return Ok(false) };
                job.check()?;
                if let Some(rows) = cases.upcoming(case).map(|place| &cases.rows[place]) {
                    timeline.inspect(|timeline| timeline.fetch(rows));
                    [&self.steps, &self.values]
                        .into_iter()
                        .for_each(|column| fetch(column, rows.iter().copied()));
                }
                if !kept[case] {
                    continue;
                }
                let rows = &cases.rows[cases.place(case)];
                events.clear();
                match &lifecycle {
                    Some(lifecycle) => lifecycle.pair(rows, &self.steps, &mut events),
                    None => events.extend(rows.iter().copied().map(Event::of_row)),
                }
                let name =
                    Some(&id[..position(id.as_bytes(), 0, ID_END as u8)]).filter(|name| !name.is_empty());
                let (mut rest, mut number) = (&events[..], 0);
                while !rest.is_empty() {
                    let (events, later) =
                        rest.split_at(self.session_length(rest, &context, &mut scratch.times));
                    (rest, number) = (later, number + 1);
                    let numbered = self.reading.gap.map(|_| format!("{}#{number}", name.unwrap_or_default()));
                    match self.add_walk(
                        events,
                        (id, numbered.as_deref().or(name)),
                        &context,
                        &mut scratch,
                        batch,
                    )? {
                        true => breaks.extend(self.first_break(events)),
                        false => uncounted += 1,
                    }
                }
            }
            Ok(true)
        };
        prepare_ahead(fill, |batch| batch.visit_each(context.by.as_deref(), visit))?;
        self.selection.finish(self.noun, &mut notes)?;
        if let Some(line) = breaks.first().map(|&row| self.lines.get(row)) {
            notes.push(warning!(
                "in ",
                counted(breaks.len(), "case"),
                ", such as on line {line}, ",
                titles(&self.header, &self.roles.previous),
                " is not the step before it and is not used, so a change may be missing"
            ));
        }
        if order.is_newest_first {
            notes
                .push(note!("the file is newest first, so events at the same time are read from the bottom"));
        } else if ties > 0 {
            notes.push(note!(
                "kept the order of the rows for ",
                counted(ties, "event"),
                " at the same time as the one before"
            ));
        }
        if uncounted > 0 {
            notes.push(note!("skipped ", counted(uncounted, "case"), " with a count of 0"));
        }
        Ok(notes)
    }
}
