//! The breakdown of a sum.

use std::sync::Arc;

use num_complex::Complex64;

use super::checked::recurrence_of;
use super::models::no_walk;
use super::session::Session;
use crate::engine::{
    BranchLimits, BranchOpener, Breakdown, Error, Function, GraphBuilder, Job, Model, Names, Signature,
    Value, Vertex, grouped, reduce,
};
use crate::formats::notation::{Vocabulary, WalkText, cited, spelled};
use crate::formats::{self, Options, Result, Setting, Words, refuse, words};

#[derive(Clone)]
pub(crate) struct BreakdownReport {
    pub model: Arc<Model>,
    pub signature: Signature,
    /// Whether the walks do not add up to these weights one by one, or that is not known.
    pub is_formal: bool,
    pub found: Breakdown,
}

impl BreakdownReport {
    /// A weight over the total.
    pub(crate) fn share(&self, weight: &Value) -> Option<Complex64> {
        weight.over(&self.found.total).filter(|_| weight.has_digits() && self.found.total.has_digits())
    }

    pub(crate) fn summary(&self) -> String {
        let formal = if self.is_formal {
            " The weights are formal: the walks do not converge absolutely."
        } else {
            ""
        };
        format!("All walks weigh {:.10}.{formal}", self.found.total)
    }
}

/// Refuses what has no tree, and says what to do about a singular matrix.
pub(crate) fn opener(model: &Arc<Model>, signature: &Signature, job: &Job) -> Result<BranchOpener> {
    if model.function == Function::Exponential {
        refuse!(words!(
            "the branches of exp have no weights of their own; routes lists its cells, or leave out ",
            Setting::Function.dropped()
        ));
    } else if !model.is_linear() {
        refuse!("matrix weights have no breakdown; routes lists their cells");
    } else if !BranchOpener::has_a_tree(signature) {
        refuse!(words!(
            "only max, [0] and [1,0] have a breakdown, and not {signature}; give ",
            Setting::Signature.to("max")
        ));
    }
    BranchOpener::new(model, signature, job).map_err(|error| match error {
        Error::Singular { .. } => {
            let mend = recurrence_of(model).unwrap_or_else(|| words!("Change ", Setting::Scale));
            formats::Error::from(error)
                .reworded(|_| words!("the matrix is singular, so the sum has no value. ", mend))
        }
        error => error.into(),
    })
}

/// That a branch cannot be opened, since the matrix without its path is singular.
pub(crate) fn singular_minor(path: &str) -> Words {
    words!(
        "Without {path} the matrix is singular, so that branch cannot be opened; under ",
        Setting::Signature.to("0"),
        " every one can."
    )
}

/// A path of the model's parts. A vertex that is in both ends stands for its twin after the first.
fn typed_path(text: &str, model: &Model, signature: &Signature, job: &Job) -> Result<Vec<Vertex>> {
    let (names, parts) = (model.names(), GraphBuilder::with_names(Names::clone(model.names())).build()?);
    let mut path = Vocabulary::Graph(&parts).parse_unchecked(text, job)?;
    for part in path.iter_mut().skip(1) {
        *part = (*part..names.len() as Vertex)
            .rfind(|&twin| names.get(twin) == names.get(*part))
            .unwrap_or(*part);
    }
    let is_joined = |step: &[Vertex]| {
        model.walks.members(&step[0]).iter().any(|&from| {
            model.walks.members(&step[1]).iter().any(|&to| model.walks.graph.float(from, to) != 0.0)
        })
    };
    if !model.walks.first_parts().contains(&path[0]) {
        refuse!("{} is no start; begin the path at {}", cited(names.get(path[0])), model.end_names()[0]);
    } else if let Some(step) = path.windows(2).find(|step| !is_joined(step)) {
        refuse!(
            "the walks have no step {} → {}; give a path that is listed",
            spelled(names.get(step[0])),
            spelled(names.get(step[1]))
        );
    } else if reduce(&path, signature)? != path {
        refuse!("no core under {signature} starts so, since a cycle in it is resummed; leave that cycle out");
    }
    Ok(path)
}

pub(super) fn ask(session: &mut Session) -> Result<BreakdownReport> {
    let (signature, (_, model)) = (session.signature(None)?, session.model()?);
    let Options { depth, cutoff, ref under, .. } = session.options;
    let under = under.as_ref().map(|text| session.steady(|job| typed_path(text, &model, &signature, job)));
    let cutting = BranchLimits {
        under: under.transpose().map_err(|error| error.about(Setting::Under))?.unwrap_or_default(),
        depth: depth.unwrap_or(usize::MAX),
        cutoff: cutoff.map_or(0.0, |share| share.0),
        limit: session.limit(),
    };
    let report = session.clock.share(1.0, |job| -> Result<_> {
        let mut opener = opener(&model, &signature, job)?;
        let is_formal = model.mean_steps(job)?.is_infinite();
        Ok(BreakdownReport {
            model: model.clone(),
            signature,
            is_formal,
            found: opener.breakdown(&cutting, job)?,
        })
    });
    let report = report.map_err(|error| session.clock.explained(error, "the size of the graph"))?;
    let Breakdown { total, branches, is_truncated, obstacle, .. } = &report.found;
    let weights = branches.iter().flat_map(|branch| branch.own.iter().chain([&branch.weight]));
    session.note_lost_digits("every weight", weights.chain([total]));
    if !model.has_walks() {
        session.remarks.push(no_walk(&model));
    } else if total.norm() == 0.0 {
        session.remarks.push(
            "The walks cancel to 0, so there are no shares, and the cutoff goes by the heaviest branch."
                .into(),
        );
    }
    match obstacle {
        Some((path, Error::Singular { .. })) => {
            session.remarks.push(singular_minor(&WalkText::new(model.names(), path).to_string()))
        }
        Some((_, error)) => session.remarks.push(words!(
            "Lighter branches are left in the rests, since ",
            session.clock.stopped(error, Setting::Depth).words(),
            "."
        )),
        None if *is_truncated => {
            let listed = grouped(branches.len());
            session.remarks.push(words!(
                "These are only the {listed} heaviest branches above the cutoff; raise ",
                Setting::Cutoff,
                " or ",
                Setting::Limit,
                ", or give ",
                Setting::Depth,
                "."
            ));
        }
        None => {}
    }
    Ok(report)
}
