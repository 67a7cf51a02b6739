//! Sums and shares of irreducible walks, estimated from drawn walks.

use std::sync::Arc;

use super::clock::Clock;
use super::counts::{max_length, unweighed};
use super::session::{Session, within};
use crate::engine::{
    Count, Direct, Error, Estimate, Function, Model, Obstacle, Shares, Signature, Value, WalkSum, limits,
};
use crate::formats::notation::rounded;
use crate::formats::{self, Options, Result, Setting, refuse, words};

const USUAL_DRAWS: usize = 200_000;

/// The estimates of one sum, all from the same walks. There is at least one.
pub(crate) struct EstimateReport {
    pub sum: Arc<WalkSum>,
    pub direct: Option<Value>,
    pub seed: u64,
    pub lines: Vec<(Signature, Arc<Estimate>)>,
}

pub(crate) struct ShareReport {
    pub model: Arc<Model>,
    pub signature: Signature,
    /// All walks, by length.
    pub walks: Vec<Count>,
    pub shares: Shares,
    pub seed: u64,
    /// The most drawn walks to list.
    pub limit: usize,
}

fn draws(options: &Options) -> Result<usize> {
    match options.draws.unwrap_or(USUAL_DRAWS) {
        0 => refuse!(words!(Setting::Draws, ": an estimate needs some walks; draw a few thousand at least")),
        draws => within(limits::DRAWS, Setting::Draws, draws),
    }
}

pub(super) fn of_sum(session: &mut Session) -> Result<EstimateReport> {
    if session.options.exact {
        refuse!(words!(
            "an estimate has no exact fractions; leave out ",
            Setting::Exact.dropped(),
            " or ",
            Setting::Estimate.dropped()
        ));
    }
    let (order, draws, seed) = (session.order()?, draws(&session.options)?, session.seed());
    let (document, model) = session.model()?;
    let (sum, signatures) = (session.sum(&model)?, session.signatures(document.signature.as_ref()));
    let to_lower = words!(Setting::Draws, " or ", Setting::Order);
    let estimates = session.clock.run(to_lower, |job| sum.estimates(&signatures, order, draws, seed, job));
    let estimates = estimates.map_err(|error| mended(error, &sum, &session.clock))?;
    if estimates[0].draws == 0 && sum.lowered.shortest().is_some() {
        session.remarks.push("All walks weigh 0, or too little for floating point.".into());
    } else if estimates[0].draws == 0 {
        session.remark_on_distance(&model, sum.lowered.shortest(), order, Setting::Order);
    }
    // The direct value is only a check, so the estimates stand without it.
    let direct = session.clock.share(1.0, |job| sum.solve(job).map(Direct::value)).unwrap_or_default();
    let lines = signatures.into_iter().zip(estimates.into_iter().map(Arc::new)).collect();
    Ok(EstimateReport { sum: sum.into(), direct, seed, lines })
}

/// An obstacle, with the options that get round it.
fn mended(error: formats::Error, sum: &WalkSum, clock: &Clock) -> formats::Error {
    /// The radius is a bound that may be a thousandth too high.
    const SURELY_OVER_ONE: f64 = 1.002;
    let exactly = Setting::Estimate.dropped();
    let mend = match error.cause() {
        Some(Error::NoEstimate(Obstacle::Divergence)) if sum.function() == Function::Inverse => {
            words!(
                "find a ",
                Setting::Scale,
                " that brings the matrix near I, or leave out ",
                exactly,
                " for formal terms"
            )
        }
        Some(Error::NoEstimate(Obstacle::Divergence)) => {
            match clock.share(1.0, |job| sum.convergence(job).ok()?.radius) {
                Some(radius) if radius > SURELY_OVER_ONE => {
                    let (radius, most) = (rounded(radius, 3), rounded(0.99 / radius, 3));
                    words!(
                        "the spectral radius of |A| is about {radius}, so multiply the weights by less than {most} with ",
                        Setting::Scale
                    )
                }
                _ => words!("lower ", Setting::Scale, ", or on a Markov chain add ", Setting::Absorb.on()),
            }
        }
        Some(Error::NoEstimate(_)) => {
            words!("leave out ", exactly, ", since exact terms need no drawn walks")
        }
        _ => return error,
    };
    error.reworded(|cause| words!(cause, "; ", mend))
}

pub(super) fn of_shares(session: &mut Session) -> Result<ShareReport> {
    if session.options.sample.is_some() {
        refuse!(words!(
            Setting::Sample.dropped(),
            " needs the exact counts; leave it out, and the estimate lists a drawn walk of each length"
        ));
    }
    let (draws, seed) = (draws(&session.options)?, session.seed());
    let (model, lowered, signature) = unweighed(session)?;
    let length = max_length(&session.options, lowered.shortest().unwrap_or(0))?;
    let (shares, walks) = session.clock.run(words!(Setting::Draws, " or ", Setting::MaxLength), |job| {
        Ok((
            lowered.irreducible_shares(&signature, length, draws, seed, job)?,
            lowered.count_walks(length, job)?,
        ))
    })?;
    session.remark_on_distance(&model, lowered.shortest(), length, Setting::MaxLength);
    Ok(ShareReport { model, signature, walks, shares, seed, limit: session.limit() })
}
