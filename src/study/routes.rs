//! The heaviest routes of a sum.

use std::sync::Arc;

use super::checked::recurrence;
use super::session::Session;
use crate::engine::{self, Caveat, Job, Routes, Signature, WalkSum};
use crate::formats::walks::Kept;
use crate::formats::{Result, Setting, Words, refuse, words};

#[derive(Clone)]
pub(crate) struct RoutesReport {
    pub sum: Arc<WalkSum>,
    pub signature: Signature,
    pub found: Routes,
}

impl RoutesReport {
    pub fn find(
        sum: &Arc<WalkSum>,
        signature: &Signature,
        limit: usize,
        job: &Job,
        publish: &mut dyn FnMut(Self),
    ) -> engine::Result<Self> {
        let report = |found| Self { sum: sum.clone(), signature: signature.clone(), found };
        sum.routes_growing(signature, limit, job, &mut |found| publish(report(found))).map(report)
    }

    /// What is the matter with the routes, if anything is, in one sentence.
    pub fn remark(&self) -> Option<String> {
        let [from, to] = self.sum.end_names();
        Some(match self.found.caveat? {
            Caveat::NoPath => format!("No path leads from {from} to {to}."),
            Caveat::Diverges if self.found.routes.is_empty() => {
                format!("The sum from {from} to {to} diverges, so its routes have no weights.")
            }
            Caveat::Diverges if self.found.certain > 0 => {
                "The sum diverges, so these weights are formal.".into()
            }
            Caveat::Diverges => {
                "The sum diverges, so these are only the shortest cores, with formal weights.".into()
            }
            Caveat::NoBound => {
                "Nothing bounds the longer cores here, so these are only the heaviest of the shortest.".into()
            }
            Caveat::ThinlySpread => "The weight is spread too thinly for any route to be certain.".into(),
            Caveat::CutShort => "The search was stopped before any route was certain.".into(),
            Caveat::Underflows => {
                "Some weights are too small for floating point, and have lost their digits.".into()
            }
        })
    }

    /// That remark, and what to do about it.
    pub fn advice(&self) -> Option<Words> {
        use Setting::{Absorb, Budget, Exact, From, Limit, Scale, Stochastic, To, Undirected};
        let mend = match self.found.caveat? {
            Caveat::NoPath => words!("Swap ", From, " and ", To, ", or add ", Undirected.on(), "."),
            Caveat::Diverges => {
                words!(
                    "For a Markov chain, add ",
                    Absorb.on(),
                    "; for a network, ",
                    Stochastic.on().and([Absorb.on()]),
                    ", or a smaller ",
                    Scale,
                    "."
                )
            }
            Caveat::NoBound => words!("The terms of the sum cover every core of each length."),
            Caveat::ThinlySpread if self.signature.is_maximal() => {
                words!("Lower ", Scale, " to favour short routes, or raise ", Limit, " to search for longer.")
            }
            Caveat::ThinlySpread => {
                words!("With ", Setting::Signature.to("max"), ", routes are fewer and heavier.")
            }
            Caveat::CutShort => words!("Raise ", Budget, ", or lower ", Limit, " or the signature."),
            Caveat::Underflows => words!("Raise ", Scale, ", or add ", Exact.on(), "."),
        };
        Some(words!(self.remark(), " ", mend))
    }
}

pub(super) fn ask(session: &mut Session, publish: &mut dyn FnMut(RoutesReport)) -> Result<RoutesReport> {
    let (signature, limit) = (session.signature(None)?, session.limit());
    let model = session.model(Kept::Chain)?;
    let sum = session.sum(&model)?.into();
    let to_lower = words!(Setting::Limit, " or the signature");
    let report =
        session.clock.run(to_lower, |job| RoutesReport::find(&sum, &signature, limit, job, publish))?;
    let found = &report.found;
    let has_no_weights = found.caveat == Some(Caveat::Diverges) && found.routes.is_empty() && limit > 0;
    if has_no_weights
        && signature.is_maximal()
        && let Some(mend) = recurrence(&model.document.graph, model.ends.1)
    {
        refuse!(words!("the routes have no weights, since a dressed vertex is singular. ", mend));
    }
    session
        .note_lost_digits("every weight", found.routes.iter().map(|route| &route.weight).chain(&found.total));
    session.remarks.extend(report.advice());
    Ok(report)
}
