//! The resummed series of a sum, under each of some signatures.

use std::sync::Arc;

use super::checked::{CheckedSum, Judged, with_mend};
use super::clock::Clock;
use super::reach::{Reached, reach};
use super::session::Session;
use crate::engine::{self, Job, Judgement, Resummation, Signature, Verdict};
use crate::formats::{Error, Result, Setting, Words, words};

#[derive(Clone)]
pub(crate) struct SumReport {
    pub checked: Arc<CheckedSum>,
    /// Those that reached any order.
    pub lines: Vec<Arc<Judged>>,
    /// The one that was asked for.
    pub order: usize,
}

pub(super) fn to_lower() -> Words {
    words!(Setting::Order, " or the signature")
}

pub(super) fn ask(session: &mut Session, publish: &mut dyn FnMut(SumReport)) -> Result<SumReport> {
    let order = session.order()?;
    let (document, model) = session.model()?;
    let signatures = session.signatures(document.signature.as_ref());
    let early = Arc::new(CheckedSum::begin(session.sum(&model)?, &session.clock));
    let report = |checked: &Arc<CheckedSum>, reached: &[Reached<Resummation>]| {
        let judged = |(signature, reached): (_, &Reached<_>)| {
            Some(checked.judged(signature, reached.result.clone()?).into())
        };
        SumReport {
            checked: checked.clone(),
            lines: signatures.iter().zip(reached).filter_map(judged).collect(),
            order,
        }
    };
    let orders = early.sum.lowered.shortest().unwrap_or(0)..=order;
    let work = |signature: &Signature, order, job: &Job| early.sum.series(signature, order, job);
    let reached = reach(&session.clock, &signatures, orders, work, &mut |reached| {
        if reached.iter().any(|it| it.error.is_some()) && reached.iter().any(|it| it.result.is_some()) {
            publish(report(&early, reached));
        }
    });
    let report = report(&early.finished(&session.clock).into(), &reached);
    session.shortfall = shortfall(&signatures, &reached, &report.checked, &session.clock);
    if let Some(error) = session.shortfall.take_if(|_| report.lines.is_empty()) {
        return Err(error);
    }
    for Judged { signature, series, .. } in report.lines.iter().map(|line| &**line) {
        session.note_lost_digits(
            &format!("every value under {signature}"),
            series.terms.iter().chain(&series.partial_sums),
        );
    }
    report.checked.tell_of_direct(session);
    session.remark_on_distance(&model, early.sum.lowered.shortest(), order, Setting::Order);
    let is_cut =
        |judgement: Judgement| judgement.verdict == Verdict::Finite && judgement.is_complete == Some(false);
    if report.lines.iter().any(|line| is_cut(line.judgement)) {
        session.remarks.push(words!("For the whole of a finite sum, raise ", Setting::Order, "."));
    }
    Ok(report)
}

/// What is missing from the series or their checks, why, and what to do; `None` if nothing is.
fn shortfall(
    signatures: &[Signature],
    reached: &[Reached<Resummation>],
    checked: &CheckedSum,
    clock: &Clock,
) -> Option<Error> {
    let mut causes: Vec<Error> = Vec::new();
    let mut orders = Vec::new();
    for (signature, Reached { result, error }) in signatures.iter().zip(reached) {
        let Some(error) = error else { continue };
        let cause = cause(error, signature, checked, clock);
        if causes.iter().all(|known| known.words() != cause.words()) {
            causes.push(cause);
        }
        if error.is_exhaustion() {
            let order = result.as_ref().map_or("none".into(), |series| (series.terms.len() - 1).to_string());
            orders.push(format!("{order} at {signature}"));
        }
    }
    let Some(all) =
        causes.into_iter().reduce(|all, next| all.reworded(|all| words!(all, "; and ", next.words())))
    else {
        let unchecked = checked.direct.as_ref().err().or(checked.proofs.as_ref().err())?;
        let missing = "Every order finished, but not the direct value or the tests that check them";
        return Some(
            clock.stopped(unchecked, "the size of the graph").reworded(|cause| words!(cause, ". {missing}")),
        );
    };
    let further = || {
        words!(
            ". The highest order that finished is ",
            orders.join(", "),
            "; ",
            Setting::Estimate.on(),
            " goes further"
        )
    };
    Some(all.reworded(|causes| words!(causes, (!orders.is_empty()).then(further))))
}

/// Why the series of one signature ended early.
pub(super) fn cause(
    error: &engine::Error,
    signature: &Signature,
    checked: &CheckedSum,
    clock: &Clock,
) -> Error {
    if error.is_exhaustion() {
        return clock.stopped(error, to_lower());
    }
    with_mend(error, || checked.recurrence()).reworded(|cause| words!("under {signature}, ", cause))
}
