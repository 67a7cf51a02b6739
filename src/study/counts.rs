//! Sets of walks, counted by length: a cell, and the irreducible walks.

use std::sync::Arc;

use super::checked::{recurrence, with_mend};
use super::reach::{Reached, again, reach};
use super::session::{Session, within};
use super::walks::TypedWalk;
use crate::engine::{
    self, CellWeight, Dressing, Error, Function, Graph, Job, Lowered, Model, Signature, Vertex, WalkSet,
    limits,
};
use crate::formats::model::Look;
use crate::formats::walks::Kept;
use crate::formats::{Document, Options, Result, Setting, Words, note, words};

/// How far past its shortest walk a set is counted, unless it is said.
const USUAL_ADDED: usize = 10;
/// The share of the budget that a cell's weight gets before the counts have their turn.
const WEIGHT_SHARE: f64 = 0.75;

/// A set of walks, and how much of it to write out.
#[derive(Clone)]
pub(crate) struct Listing {
    pub set: Arc<WalkSet>,
    pub limit: usize,
    /// Those that were drawn, if any were asked for.
    pub samples: Option<Vec<Vec<Vertex>>>,
}

pub(crate) struct CellReport {
    pub graph: Graph,
    pub dressing: Dressing,
    pub listing: Listing,
    pub weight: Option<CellWeight>,
}

pub(crate) struct IrreducibleReport {
    pub model: Arc<Model>,
    pub signature: Signature,
    pub listing: Listing,
}

pub(super) fn max_length(options: &Options, shortest: usize) -> Result<usize> {
    let max_length = options.max_length.unwrap_or(shortest + USUAL_ADDED);
    within(limits::ADDED_LENGTH, Setting::MaxLength, max_length.saturating_sub(shortest)).map(|_| max_length)
}

/// Counts as far as the budget goes, and then draws the samples. Fails if no length finishes.
/// `further` follows the report of a length that is out of reach.
fn list(
    session: &mut Session,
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
    let Some(set) = result else { return Err(session.shortfall.take().unwrap_or(Error::BudgetSpent.into())) };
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

pub(super) fn cell(session: &mut Session) -> Result<CellReport> {
    let mut typed = TypedWalk::read(session)?;
    let document = typed.document(&session.options)?;
    if session.options.weight {
        session.tell_of_look(
            &Document {
                look: Look::of(&document.graph, false).filter(|_| session.options.changes().is_empty()),
                ..document.clone()
            },
            None,
        )?;
    }
    let (graph, dressing) = typed.dressed(&document, &session.options)?;
    let function = session.options.function.unwrap_or_default();
    let (core, precision) = (dressing.core(), session.precision());
    let weigh = |job: &Job| dressing.weight_in(&graph, function, precision, job);
    // The weight gets what the counts leave, too, so that neither can starve the other.
    let early = session.options.weight.then(|| session.clock.share(WEIGHT_SHARE, weigh));
    let listing =
        list(session, core.len() - 1, Words::default(), &|length, job| dressing.cell(&graph, length, job));
    let weight = match early.map(|early| again(&session.clock, early, weigh)).transpose() {
        Ok(weight) => weight,
        Err(error) if error.is_exhaustion() => {
            let stopped = session.shortfall.take().unwrap_or(session.clock.stopped(&error, "the signature"));
            session.shortfall = Some(stopped.reworded(|cause| words!(cause, ". The weight did not finish")));
            None
        }
        Err(error) => return Err(with_mend(&error, || recurrence(&graph, core[core.len() - 1]))),
    };
    if weight
        .as_ref()
        .is_some_and(|weight| function == Function::Walks && dressing.underflows(&graph, &weight.value))
    {
        session.notices.push(note!(
            "the weight is too small for floating point; ",
            Setting::Exact.on(),
            " gives it"
        ));
    }
    session.note_lost_digits("the weight", weight.iter().map(|weight| &weight.value));
    Ok(CellReport { listing: listing?, graph, dressing, weight })
}

/// The walks of a question that only counts them, and its signature.
pub(super) fn unweighed(session: &mut Session) -> Result<(Arc<Model>, Lowered, Signature)> {
    let document = session.graph(Kept::First)?;
    let model = session.model_of(&document)?;
    let lowered = session.steady(|job| model.walks.lowered(job))?;
    Ok((model, lowered, session.signature(document.signature.as_ref())?))
}

pub(super) fn irreducible(session: &mut Session) -> Result<IrreducibleReport> {
    let (model, lowered, signature) = unweighed(session)?;
    let shortest = lowered.shortest().unwrap_or(0);
    let further = words!("; ", Setting::Estimate.on(), " goes further");
    let listing =
        list(session, shortest, further, &|length, job| lowered.irreducible_walks(&signature, length, job))?;
    session.remark_on_distance(
        &model,
        lowered.shortest(),
        max_length(&session.options, shortest)?,
        Setting::MaxLength,
    );
    Ok(IrreducibleReport { model, signature, listing })
}
