//! Tries the useful signatures on a sum, one after another, so that their times can be compared.

use std::time::Instant;

use crate::engine::{Job, Result, Signature, grow};
use crate::formats::export::signatures::Trial;
use crate::tui::views::shared::setup::Setup;

/// The relative error that a series is to reach.
pub(super) const TOLERANCE: f64 = 1e-8;
/// The units of work that each signature may take: about a second.
const ALLOWANCE: u64 = 600_000;

fn trial(setup: &Setup, signature: Signature, order: usize, job: &Job) -> Result<Trial> {
    let allowed = job.allowing(ALLOWANCE);
    let timed = |order| {
        let start = Instant::now();
        setup.sum.series(&signature, order, &allowed).map(|series| (series, start.elapsed()))
    };
    let mut reached = None;
    let first = setup.shortest.unwrap_or(order).min(order);
    let error = grow(first..=order, &allowed, timed, |_, result| reached = Some(result)).err();
    job.check()?;
    let mut trial = Trial {
        signature: signature.clone(),
        order: None,
        judgement: None,
        order_needed: None,
        seconds: None,
        error,
    };
    let Some((series, time)) = reached else { return Ok(trial) };
    trial.order = Some(series.terms.len() - 1);
    trial.judgement = Some(setup.sum.judge(&signature, &series, job)?);
    trial.order_needed = setup.direct().and_then(|direct| series.order_needed(direct, TOLERANCE));
    // What a signature costs is the time to the tolerance, and not to the last order.
    let enough = trial.order_needed.and_then(|needed| timed(needed).ok());
    trial.seconds = Some(enough.map_or(time, |(_, time)| time).as_secs_f64());
    Ok(trial)
}

/// Publishes the table as each row is finished.
pub(super) fn run(setup: &Setup, order: usize, job: &Job, publish: &mut dyn FnMut(Vec<Trial>)) -> Result<()> {
    let mut trials = Vec::new();
    for signature in setup.sum.signatures_to_compare(job)? {
        trials.push(trial(setup, signature, order, job)?);
        publish(trials.clone());
    }
    Ok(())
}
