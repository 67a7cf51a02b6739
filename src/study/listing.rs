//! A set of walks, counted by length, with its first members and samples.

use std::io::{self, Write};
use std::sync::Arc;

use super::reach::{Reached, reach};
use super::session::{Session, within};
use crate::engine;
use crate::engine::{Job, Lowered, Model, Names, Signature, Vertex, WalkSet, grouped, limits};
use crate::formats::datum::Datum;
use crate::formats::notation::{WalkText, counted};
use crate::formats::walks::Kept;
use crate::formats::{Options, Result, Setting, Words, words};
use crate::layout::table::{ALL, Table};

/// How far past its shortest walk a set is counted, unless it is said.
pub(crate) const USUAL_ADDED: usize = 10;

/// A set of walks, and how much of it to write out.
#[derive(Clone)]
pub(crate) struct Listing {
    pub set: Arc<WalkSet>,
    pub limit: usize,
    /// Those that were drawn, if any were asked for.
    pub samples: Option<Vec<Vec<Vertex>>>,
}

pub(crate) fn max_length(options: &Options, shortest: usize) -> Result<usize> {
    let max_length = options.max_length.unwrap_or(shortest + USUAL_ADDED);
    within(limits::ADDED_LENGTH, Setting::MaxLength, max_length.saturating_sub(shortest)).map(|_| max_length)
}

/// Counts as far as the budget goes, and then draws the samples. Fails if no length finishes.
/// `further` follows the report of a length that is out of reach.
pub(crate) fn list(
    session: &mut Session<'_>,
    shortest: usize,
    further: Words,
    count: &dyn Fn(usize, &Job) -> engine::Result<WalkSet>,
) -> Result<Listing> {
    let lengths = shortest..=max_length(&session.options, shortest)?;
    let Reached { result, error } =
        reach(&session.clock, &[()], lengths, |(), length, job| count(length, job), &mut |_| {}).remove(0);
    session.shortfall = error.map(|error| {
        let stopped = session.clock.stopped(&error, words!(Setting::MaxLength, " or the signature"));
        let finished = match &result {
            _ if !error.is_exhaustion() => return stopped,
            Some(set) => format!("The greatest length that finished is {}", set.max_length()),
            None => "No length finished".into(),
        };
        stopped.reworded(|cause| words!(cause, ". {finished}", further))
    });
    let Some(set) = result else {
        return Err(session.shortfall.take().unwrap_or(crate::Error::BudgetSpent.into()));
    };
    let mut samples = None;
    if let Some(count) = session.options.sample.filter(|_| session.shortfall.is_none()) {
        match session.clock.run(Setting::Sample, |job| set.draw(count, session.seed(), job)) {
            Ok(drawn) => samples = Some(drawn),
            Err(error) => session.shortfall = Some(error),
        }
    }
    session.remark_on_cut(set.total(), "walks");
    Ok(Listing { set: set.into(), limit: session.limit(), samples })
}

/// The walks of a question that only counts them, and its signature.
pub(crate) fn unweighed(session: &mut Session<'_>) -> Result<(Arc<Model>, Lowered, Signature)> {
    let scenario = session.scenario(Kept::First)?;
    let model = session.steady(|job| scenario.counted_model(job))?;
    let lowered = session.steady(|job| model.walks.lowered(job))?;
    Ok((model, lowered, session.signature(scenario.document.signature.as_ref())?))
}

/// A row for each length from `first` on, and a column for each set.
pub(crate) fn by_length<'a>(sets: &[(&'static str, &'a WalkSet)], first: usize) -> Table<'a> {
    let last = sets.iter().map(|(_, set)| set.max_length()).min().unwrap_or(0);
    let mut table = Table::new(last + 1 - first);
    table.column("length", ALL, move |row| first + row);
    for &(name, set) in sets {
        table.column(name, ALL, move |row| set.count(first + row));
    }
    table
}

/// Streams walks under a heading, each after its length.
pub(crate) fn write_walks(
    heading: &str,
    walks: impl Iterator<Item: AsRef<[Vertex]>>,
    names: &Names,
    output: &mut dyn Write,
) -> io::Result<()> {
    for (place, walk) in walks.enumerate() {
        if place == 0 {
            writeln!(output, "\nlength  {heading}")?;
        }
        writeln!(output, "{:>6}  {}", walk.as_ref().len() - 1, WalkText::new(names, walk.as_ref()))?;
    }
    Ok(())
}

impl Listing {
    pub(crate) fn fields<'a>(&'a self, names: &'a Names) -> Vec<(&'static str, Datum<'a>)> {
        let Self { set, limit, samples } = self;
        let mut fields = vec![
            ("counts", Datum::list((0..=set.max_length()).map(|length| set.count(length)))),
            ("total", set.total().into()),
            ("members", Datum::list(set.members().take(*limit).map(|member| Datum::walk(member, names)))),
            ("truncated", (set.total() > (*limit as u64).into()).into()),
        ];
        fields.extend(
            samples.iter().map(|all| ("samples", Datum::list(all.iter().map(|it| Datum::walk(it, names))))),
        );
        fields
    }

    pub(crate) fn text(&self, names: &Names, output: &mut dyn Write) -> io::Result<()> {
        let Self { set, limit, samples } = self;
        let Some(shortest) = set.min_length() else {
            return writeln!(
                output,
                "\nThere are no such walks of up to {}.",
                counted(set.max_length(), "step")
            );
        };
        writeln!(output)?;
        by_length(&[("walks", set)], shortest).text(output)?;
        writeln!(output, "   all  {:>5}", grouped(set.total()))?;
        write_walks("walk", set.members().take(*limit), names, output)?;
        write_walks("sample", samples.iter().flatten(), names, output)
    }
}
