//! Reads the log that a question is about.

use super::recorded::Recorded;
use super::scenario::{AsRead, Scenario};
use super::session::Session;
use crate::engine::log::Order;
use crate::engine::{Names, Signature, grouped};
use crate::formats::Word;
use crate::formats::notation::Vocabulary;
use crate::formats::walks::{Kept, WalkFile};
use crate::formats::{Document, Input, Options, Result, Setting, SortKey, Topic, refuse, words};

const MOST_GROUPS: usize = 100;

/// The log, and the signature of its graph's file. Without its cases, it takes less memory.
pub(crate) fn read_log(
    session: &mut Session<'_>,
    keeps_cases: bool,
) -> Result<(Recorded, Option<Signature>)> {
    if session.options.lag.is_some() {
        refuse!(words!(
            Setting::Lag,
            " makes a chain, and this question is about the walks themselves; leave out ",
            Setting::Lag.dropped()
        ));
    }
    let ready = session.ready.scenario.as_ref().and_then(|scenario| scenario.log.clone());
    let (recorded, signature) = match ready {
        Some(recorded) => (recorded, None),
        None => read_file(session, keeps_cases)?,
    };
    if recorded.groups.len() > MOST_GROUPS {
        refuse!(words!(
            Setting::By,
            " makes ",
            grouped(recorded.groups.len()),
            " groups, and at most {MOST_GROUPS} can be compared; choose another column, or a condition such as COLUMN=VALUE"
        ));
    }
    if session.options.sort == Some(SortKey::Gap) && recorded.gap().is_none() {
        refuse!(words!(
            "a gap needs times and exactly two groups; make those with ",
            Setting::By,
            ", as with a condition"
        ));
    }
    if session.options.sort == Some(SortKey::Time) && !recorded.log.has_times() {
        refuse!(words!(
            "this log has no times to sort by; name their column with ",
            Setting::Time,
            ", or give ",
            Setting::Sort.to("steps")
        ));
    }
    Ok((recorded, signature))
}

fn read_file(session: &mut Session<'_>, keeps_cases: bool) -> Result<(Recorded, Option<Signature>)> {
    let mut input = Input::of(&session.options)?.on(session.ready.document.clone());
    let named = session.options.log.as_deref().map(|path| WalkFile::new(path, session.options.clone()));
    let Some(file) = named.or_else(|| input.walks.take()) else {
        refuse!("no walks were given; name a file of them")
    };
    if let Some(scenario) = session.load(input, Kept::First)? {
        let Document { graph, signature, .. } = &scenario.document;
        let (log, notices) = session.steady(|job| file.log(Vocabulary::Graph(graph), keeps_cases, job))?;
        session.tell(&file.name(), &notices)?;
        return Ok((Recorded::new(log.into(), graph.shared_names()), signature.clone()));
    }
    if let Some(change) = session.options.among(Setting::about(&[Topic::Change])).next() {
        refuse!(words!(
            change,
            " changes a graph, and this question is about the recorded walks; leave out ",
            change.dropped()
        ));
    }
    let mut names = Names::default();
    let (log, notices) = session.steady(|job| file.log(Vocabulary::free(&mut names), keeps_cases, job))?;
    session.tell(&file.name(), &notices)?;
    if !session.options.has(Setting::Labels) {
        return Ok((Recorded::new(log.into(), names.into()), None));
    }
    let source = AsRead::of(Document { is_order_incidental: true, ..log.graph(names, false)?.into() });
    let labelled = session.steady(|job| Scenario::resolve(source.into(), session.options.clone(), job))?;
    session.tell(&file.name(), &labelled.document.notices)?;
    Ok((Recorded::new(log.into(), labelled.document.graph.shared_names()), None))
}

/// What a list of cells or cycles goes by.
pub(crate) fn log_order(options: &Options) -> Result<Order> {
    match options.sort {
        None | Some(SortKey::Count) => Ok(Order::Count),
        Some(SortKey::Steps) => Ok(Order::Steps),
        Some(SortKey::Time) => Ok(Order::Time),
        Some(SortKey::Gap) => Ok(Order::Gap),
        Some(other) => refuse!(words!(
            "recorded walks have no ",
            other.word(),
            " to sort by; give ",
            Setting::Sort,
            " count, steps, time or gap"
        )),
    }
}
