//! The refusal of a sum of walks that has no value, with what the model may have been meant as.

use std::sync::Arc;

use super::evidence::Evidence;
use super::resolved::Scenario;
use crate::engine::{Function, Job, Model, Signature, WalkSum};
use crate::formats::notation::{WalkText, rounded, spelled};
use crate::formats::{Error, ModelKind, Result, Setting, Words, words};

impl Scenario {
    /// The model for a question that splits its sum into parts with shares. Fails if the sum is known to diverge.
    pub fn model_with_shares(self: &Arc<Self>, signature: &Signature, job: &Job) -> Result<Arc<Model>> {
        let scenario = self.weighed(job)?;
        let model = scenario.model(job)?;
        scenario.check_sum(job)?;
        if signature.is_maximal()
            && let Some(scaled) = model.scaled_by_diagonal(job)?
        {
            return Ok(scaled.into());
        }
        let may_be_formal =
            model.function != Function::Walks || scenario.options.kind.is_some_and(ModelKind::may_be_formal);
        if !may_be_formal
            && model.is_linear()
            && model.mean_steps(job)?.is_infinite()
            && WalkSum::of(model, job)?.converges_absolutely(job)? == Some(false)
        {
            let blame = blame(model);
            let refusal = words!("the sum of these walks diverges", blame, ". ", scenario.likely_kinds());
            return Err(Error::ambiguous(Setting::As, refusal));
        }
        Ok(model.clone())
    }

    /// An error about the long run, with the ways to ask about one part of a graph that has several.
    pub fn with_a_way_to_one_class(&self, error: crate::Error) -> Error {
        let has_classes = ["no single", "is caught at"].iter().any(|cause| error.to_string().contains(cause));
        let mend = has_classes.then(|| {
            let connected = self.document.offer_of_one_part(&self.options);
            words!(
                "; ",
                connected,
                "drop the others with ",
                Setting::Without,
                ", or ask about walks between two ends"
            )
        });
        Error::from(error).reworded(|cause| words!(cause, mend))
    }

    /// The kinds of model that could fit, and the other ways out.
    fn likely_kinds(&self) -> Words {
        let (document, options) = (&self.document, &self.options);
        let as_kind = |kind: &str| {
            let others = options.among([Setting::Scale, Setting::Stochastic]).map(Setting::dropped);
            Setting::As.to(kind).and(others)
        };
        let sums = Evidence::of(&document.graph);
        let has_further_rows = document.matrix.as_ref().is_some_and(|matrix| !matrix.further_rows.is_empty());
        let is_markov = options.scale.is_none() && (document.framing.rates || document.graph.is_chain());
        let stops = document.framing.absorb || document.framing.reactive;
        let likely = match sums {
            _ if has_further_rows && options.kind != Some(ModelKind::Economy) => {
                words!("If the table holds transactions, give ", as_kind("economy"), ". ")
            }
            _ if is_markov && !stops => {
                words!(
                    "The chain returns for ever; to stop it when it first reaches the end, add ",
                    Setting::Absorb.on(),
                    ". "
                )
            }
            Some(sums) if sums.is_to_be_inverted() => words!(
                "If it is a life-cycle matrix, give ",
                as_kind("technology"),
                ", and if it is the inverse of a covariance matrix, ",
                as_kind("precision"),
                ". "
            ),
            Some(sums) if !sums.has_negative() && !document.framing.rates => {
                words!(
                    "If the weights are counts or probabilities of a Markov chain, give ",
                    as_kind("chain"),
                    ". "
                )
            }
            _ => Words::default(),
        };
        let turned = options.kind.is_some_and(ModelKind::runs_by_columns).then(|| Setting::Transpose.on());
        // A chain that returns for ever is singular, so it has no formal weights either.
        let formal =
            (!is_markov).then(|| words!(". For formal weights, give ", Setting::As.to("graph").and(turned)));
        words!(likely, "To damp long walks, give a smaller ", Setting::Scale, formal)
    }
}

/// The vertex or the cycle that walks can go round for ever, if one is easily found.
fn blame(model: &Model) -> Option<String> {
    let graph = &model.walks.graph;
    let cycle = graph.gaining_cycle(model.live())?;
    let weight = rounded(cycle.windows(2).map(|step| graph.float(step[0], step[1])).product(), 4);
    Some(match cycle[..] {
        [vertex, _] => format!(", since the loop at {} weighs {weight}", spelled(graph.name(vertex))),
        _ => format!(", since the cycle {} weighs {weight}", WalkText::new(graph.names(), &cycle)),
    })
}
