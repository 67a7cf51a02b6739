//! From a document and the options to the model that a question is about.

use std::sync::Arc;

use super::session::Session;
use crate::engine::{ErrorKind, Function, Graph, Job, Model, ModelSettings, Precision, WalkSum, Walks};
use crate::formats::model::diagonal_notice;
use crate::formats::notation::counted;
use crate::formats::walks::Kept;
use crate::formats::{Document, Error, Notice, Options, Result, Setting, Words, refuse, words};

/// The share of the budget in which a chain's rounding is looked into.
const ROUNDING_SHARE: f64 = 0.2;

impl Session {
    /// The graph, and the weighted walks between its ends.
    pub fn model(&mut self) -> Result<(Document, Arc<Model>)> {
        let document = self.graph(Kept::Chain)?;
        let model = self.model_of(&document)?;
        self.tell_of_look(&document, Some(&model))?;
        Ok((document, model))
    }

    pub fn model_of(&self, document: &Document) -> Result<Arc<Model>> {
        let framing = &document.framing;
        for (end, typed, by_file) in
            [(&framing.start, Setting::From, Setting::FromFile), (&framing.end, Setting::To, Setting::ToFile)]
        {
            if end.is_empty() {
                refuse!(words!("this needs both its ends; give ", typed, " or ", by_file));
            }
        }
        let function = self.options.function.unwrap_or_default();
        if self.options.exact && function == Function::Exponential {
            refuse!(words!("exp has no exact fractions; leave out ", Setting::Exact.dropped()));
        }
        self.steady(|job| framed(framing, &document.graph, function, self.precision(), job))
    }

    /// Warns if the weights seem to mean something else than they are taken for.
    pub fn tell_of_look(&mut self, document: &Document, model: Option<&Model>) -> Result<()> {
        let function = self.options.function.unwrap_or_default();
        let mut notices = doubts(document, &self.options, function);
        if let (Some(look), Some(model), Function::Walks, false) =
            (document.look, model, function, self.options.stochastic || document.framing.rates)
        {
            notices.extend(
                self.clock.share(ROUNDING_SHARE, |job| look.rounding_notice(&document.graph, model, job)),
            );
        }
        self.tell(&document.name, &notices)
    }

    pub fn sum(&self, model: &Arc<Model>) -> Result<WalkSum> {
        self.steady(|job| WalkSum::of(model, job))
    }

    /// Says so if no walk of up to `most` steps, which `setting` sets, joins the ends.
    pub fn remark_on_distance(
        &mut self,
        model: &Model,
        shortest: Option<usize>,
        most: usize,
        setting: Setting,
    ) {
        let [from, to] = model.end_names();
        self.remarks.push(match shortest {
            Some(distance) if distance <= most => return,
            Some(distance) => words!(
                "The shortest walk from {from} to {to} has ",
                counted(distance, "step"),
                "; raise ",
                setting,
                " to at least that."
            ),
            None => no_walk(model),
        });
    }
}

/// What there is to warn of a document's weights, as far as that needs no solve.
pub(crate) fn doubts(document: &Document, options: &Options, function: Function) -> Vec<Notice> {
    let has_rates = document.framing.rates;
    let of_look = document.look.and_then(|look| look.notice(options, has_rates, function));
    let is_explained = of_look.as_ref().is_some_and(|notice| notice.is_warning);
    let of_diagonal = (has_rates && !is_explained).then(|| diagonal_notice(&document.graph)).flatten();
    of_look.into_iter().chain(of_diagonal).collect()
}

/// As [`ModelSettings::model`], with the options that mend what is refused.
pub(crate) fn framed(
    framing: &ModelSettings,
    graph: &Graph,
    function: Function,
    precision: Precision,
    job: &Job,
) -> Result<Arc<Model>> {
    let mend = match (framing.rates, framing.reactive, function) {
        (true, _, Function::Inverse) => {
            Some(words!("leave out ", Setting::Rates.dropped(), " or ", Setting::Function.dropped()))
        }
        (_, true, Function::Inverse | Function::Exponential) => {
            Some(words!("leave out ", Setting::Reactive.dropped(), " or ", Setting::Function.dropped()))
        }
        (false, true, _) if !graph.is_chain() => {
            Some(words!("add ", Setting::Stochastic.on(), " or ", Setting::Rates.on()))
        }
        (_, true, _) => {
            Some(words!("give ", Setting::Absorb.on(), " in place of ", Setting::Reactive.dropped()))
        }
        _ => None,
    };
    framing.model(graph, function, precision, job).map(Arc::new).map_err(|error| {
        let mend = mend.filter(|_| error.kind() == ErrorKind::Invalid).map(|mend| words!("; ", mend));
        Error::from(error).reworded(|cause| words!(cause, mend))
    })
}

/// That no walk joins the ends, and what to try.
pub(crate) fn no_walk(model: &Model) -> Words {
    let ([from, to], Walks { graph, start, end, .. }) = (model.end_names(), &model.walks);
    let both_ways = Setting::Undirected.on();
    match Walks::new(graph.clone(), end.clone(), start.clone()).live().contains(&true) {
        true => words!(
            "No walk leads from {from} to {to}, but one leads back; swap ",
            Setting::From,
            " and ",
            Setting::To,
            ", or add ",
            Setting::Transpose.on(),
            " or ",
            both_ways,
            "."
        ),
        false => words!(
            "No walk leads from {from} to {to}, or back; choose other ends, or add ",
            both_ways,
            " if arcs go both ways."
        ),
    }
}

/// What makes a diverging sum converge, in the terms of its kind of model.
pub(crate) fn against_divergence(model: &Model) -> Words {
    use Setting::{Absorb, Scale, Stochastic};
    let graph = &model.walks.graph;
    match model.function {
        Function::Inverse => words!(
            "The matrix is not walk-summable as it stands. The breakdown still accounts for its inverse; and a ",
            Scale,
            " that brings it near I may let the routes converge."
        ),
        _ if graph.is_chain() || model.walks.waits.is_some() => {
            words!("The chain returns for ever; add ", Absorb.on(), ".")
        }
        _ if graph.margins().is_none_or(|[rows, _]| rows.iter().any(|row| row.negative != 0.0)) => {
            words!("Give a smaller ", Scale, ", or for an inverse ", Setting::Function.to("inverse"), ".")
        }
        _ => words!(
            "For a Markov chain, add ",
            Absorb.on(),
            "; for a network, ",
            Stochastic.on().and([Absorb.on()]),
            ", or a smaller ",
            Scale,
            "."
        ),
    }
}
