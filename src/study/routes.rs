//! The heaviest routes of a sum.

use std::sync::Arc;

use super::checked::recurrence_of;
use super::models::{against_divergence, no_walk};
use super::session::Session;
use crate::engine::{self, Caveat, Job, Model, Route, Routes, Signature};
use crate::formats::notation::rounded;
use crate::formats::{Result, Setting, Words, refuse, words};

pub(crate) const USUAL_ROUTES: usize = 20;
const MOST_TO_COVER: usize = 100_000;

#[derive(Clone)]
pub(crate) struct RoutesReport {
    pub model: Arc<Model>,
    pub signature: Signature,
    pub found: Routes,
}

impl RoutesReport {
    /// With a share to `cover`, only as many as reach it.
    pub fn find(
        model: &Arc<Model>,
        signature: &Signature,
        (limit, cover): (usize, Option<f64>),
        job: &Job,
        publish: &mut dyn FnMut(Self),
    ) -> engine::Result<Self> {
        let report = |found| Self { model: model.clone(), signature: signature.clone(), found };
        let publish = &mut |found| publish(report(found));
        match cover {
            Some(share) => model.routes_covering(share, signature, limit, job, publish).map(report),
            None => model.routes(signature, limit, job, publish).map(report),
        }
    }

    /// How many of the first routes a drawing has room for.
    pub fn drawable(&self) -> usize {
        const MOST_STEPS: usize = 200;
        /// A route with under this share of the first one's weight would only be clutter.
        const FAINT: f64 = 0.005;
        let mut steps = 0;
        let fits = |route: &&Route| {
            steps += route.core.len();
            steps <= MOST_STEPS && route.weight.norm() >= FAINT * self.found.routes[0].weight.norm()
        };
        self.found.routes.iter().take(USUAL_ROUTES).take_while(fits).count()
    }

    /// What is the matter with the routes, if anything is, in one sentence.
    pub fn remark(&self) -> Option<String> {
        let [from, to] = self.model.end_names();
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
        use Setting::{Blocks, Budget, Exact, Limit, Scale};
        let mend = match self.found.caveat? {
            Caveat::NoPath => return Some(no_walk(&self.model)),
            Caveat::Diverges => against_divergence(&self.model),
            Caveat::NoBound => words!("The terms of the sum cover every core of each length."),
            Caveat::ThinlySpread
                if self.signature.is_maximal()
                    && (self.model.walks.waits.is_some() || self.model.walks.graph.is_chain()) =>
            {
                words!(
                    "By ",
                    Blocks,
                    " of states, routes are fewer and heavier; and the breakdown accounts for all of them."
                )
            }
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
    let cover = session.options.cover.map(|share| share.0);
    let (signature, limit) = (
        session.signature(None)?,
        session.options.limit.unwrap_or(if cover.is_some() { MOST_TO_COVER } else { USUAL_ROUTES }),
    );
    let (_, model) = session.model()?;
    let to_lower = words!(Setting::Limit, " or the signature");
    let report = session
        .clock
        .run(to_lower, |job| RoutesReport::find(&model, &signature, (limit, cover), job, publish))?;
    let found = &report.found;
    let has_no_weights = found.caveat == Some(Caveat::Diverges) && found.routes.is_empty() && limit > 0;
    if has_no_weights
        && signature.is_maximal()
        && let Some(mend) = recurrence_of(&model)
    {
        refuse!(words!("the routes have no weights, since a dressed vertex is singular. ", mend));
    }
    session
        .note_lost_digits("every weight", found.routes.iter().map(|route| &route.weight).chain(&found.total));
    session.remarks.extend(report.advice());
    if let Some(share) = cover.filter(|&share| found.covering(share).is_none()) {
        let covered = found
            .routes
            .iter()
            .map(|route| route.share.map(|share| share.re))
            .sum::<Option<f64>>()
            .map(|covered| format!(", but {}%", rounded(100.0 * covered, 4)));
        session.remarks.push(words!(
            "These routes do not cover ",
            rounded(100.0 * share, 6),
            "%",
            covered,
            "; raise ",
            Setting::Limit,
            " or ",
            Setting::Budget,
            "."
        ));
    }
    Ok(report)
}
