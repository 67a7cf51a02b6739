//! Sums and shares of irreducible walks, estimated from drawn walks.

use std::sync::Arc;

use super::clock::Clock;
use super::counts::max_length;
use super::session::{Session, within};
use crate::engine::{
    Count, Error, Estimate, Function, Names, Obstacle, Shares, Signature, Value, Vertex, WalkSum,
    count_walks, irreducible_shares, limits,
};
use crate::formats::notation::rounded;
use crate::formats::walks::Kept;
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
    pub names: Arc<Names>,
    pub ends: (Vertex, Vertex),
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
    let model = session.model(Kept::Chain)?;
    let (sum, signatures) = (session.sum(&model)?, session.signatures(model.document.signature.as_ref()));
    let to_lower = words!(Setting::Draws, " or ", Setting::Order);
    let estimates = session.clock.run(to_lower, |job| sum.estimates(&signatures, order, draws, seed, job));
    let estimates = estimates.map_err(|error| mended(error, &sum, &session.clock))?;
    if estimates[0].draws == 0 && sum.shortest().is_some() {
        session.remarks.push("All walks weigh 0, or too little for floating point.".into());
    } else if estimates[0].draws == 0 {
        session.remark_on_distance(&model, order, Setting::Order);
    }
    // The direct value is only a check, so the estimates stand without it.
    let direct = session.clock.share(1.0, |job| sum.direct(job)).unwrap_or_default();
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
    let model = session.model(Kept::First)?;
    let signature = session.signature(model.document.signature.as_ref())?;
    let (graph, (from, to)) = (&model.document.graph, model.ends);
    let length = max_length(&session.options, graph.distance(from, to).unwrap_or(0))?;
    let (shares, walks) = session.clock.run(words!(Setting::Draws, " or ", Setting::MaxLength), |job| {
        let shares = irreducible_shares(graph, from, to, &signature, length, draws, seed, job)?;
        Ok((shares, count_walks(graph, from, to, length, job)?))
    })?;
    session.remark_on_distance(&model, length, Setting::MaxLength);
    Ok(ShareReport {
        names: graph.shared_names(),
        ends: model.ends,
        signature,
        walks,
        shares,
        seed,
        limit: session.limit(),
    })
}
