//! From a document and the options to the model that a question is about.

use std::path::PathBuf;
use std::sync::Arc;

use super::checked::CheckedSum;
use super::scenario::Scenario;
use super::session::Session;
use crate::engine::{Direct, Function, Model, Signature, WalkSum, Walks};
use crate::formats::notation::{counted, direct_text};
use crate::formats::walks::Kept;
use crate::formats::{ModelKind, Notice, Result, Setting, Topic, Words, examples, note, refuse, words};

/// The options that say where walks start and stop. The long run has none of them.
pub(crate) const ENDS: [Setting; 6] =
    [Setting::From, Setting::To, Setting::FromFile, Setting::ToFile, Setting::Absorb, Setting::Reactive];

/// The share of the budget in which a chain's rounding is looked into.
const ROUNDING_SHARE: f64 = 0.2;

impl Session<'_> {
    /// The scenario, and the weighted walks between its ends, for a question that may study their divergence.
    pub fn model(&mut self) -> Result<(Arc<Scenario>, Arc<Model>)> {
        let scenario = self.scenario(Kept::Chain)?;
        let scenario = self.weighed(&scenario)?;
        let model = self.steady(|job| scenario.model(job).cloned())?;
        let checked = self.clock.share(ROUNDING_SHARE, |job| scenario.check_sum(job));
        checked.map_err(|error| self.clock.explained(error, "the size of the graph"))?;
        Ok((scenario, model))
    }

    /// The same, for a question that splits the sum into shares, and so needs it to converge.
    pub fn model_with_shares(&mut self, signature: &Signature) -> Result<(Arc<Scenario>, Arc<Model>)> {
        let scenario = self.scenario(Kept::Chain)?;
        let scenario = self.weighed(&scenario)?;
        self.steady(|job| scenario.model(job).cloned())?;
        let model = self.clock.share(1.0, |job| scenario.model_with_shares(signature, job));
        Ok((scenario, model.map_err(|error| self.clock.explained(error, "the size of the graph"))?))
    }

    /// The scenario that this one is compared with, if there is one, with what there is to tell of it.
    pub fn baseline(&mut self, scenario: &Scenario) -> Result<Option<Arc<Scenario>>> {
        let Some(baseline) = self.steady(|job| scenario.baseline(job))? else { return Ok(None) };
        let baseline = self.steady(|job| baseline.weighed(job))?;
        self.tell(&baseline.document.name, &baseline.document.notices)?;
        self.tell("", &scenario.differences_from(&baseline))?;
        Ok(Some(baseline))
    }

    /// Whether a question with no ends is about the long run. Fails if it is, and has ends.
    pub fn is_about_the_long_run(&self) -> Result<bool> {
        let options = &self.options;
        match options.among(ENDS).next() {
            Some(end) if options.long_run => refuse!(words!(
                "the long run has no ends; leave out ",
                end.dropped(),
                " or ",
                Setting::LongRun.dropped()
            )),
            end => Ok(options.long_run || (options.kind == Some(ModelKind::Population) && end.is_none())),
        }
    }

    /// Whether a question that takes a log or a model is about a model. Its file is then named as the graph.
    pub fn takes_a_model(&mut self) -> Result<bool> {
        let options = &mut self.options;
        let is_example = |path: &PathBuf| {
            !path.exists() && examples::find(examples::GRAPHS, &path.to_string_lossy()).is_some()
        };
        let signs =
            [Setting::LongRun, Setting::Function, Setting::As, Setting::Against, Setting::AgainstSheet];
        let is_a_model = options.among(Setting::about(&[Topic::Model]).chain(signs)).next().is_some()
            || options.log.as_ref().map_or(options.walks.is_empty(), is_example);
        if is_a_model && options.log.is_some() && options.graph.is_some() {
            refuse!("a model has no use for a file of walks beside its graph; drop one");
        } else if is_a_model {
            options.graph = options.graph.take().or(options.log.take());
        }
        if is_a_model {
            self.refuse_groups()?;
        }
        Ok(is_a_model)
    }

    /// For a question that does not compare the cases of a log.
    pub fn refuse_groups(&self) -> Result<()> {
        if self.options.by.is_some() {
            refuse!(words!(
                Setting::By,
                " compares the cases of a log in contributions, cycles and group, and this question is about a graph; leave out ",
                Setting::By.dropped()
            ));
        }
        Ok(())
    }

    /// The scenario for a question that uses the weights, with what there is to tell of how they are read.
    pub fn weighed(&mut self, scenario: &Arc<Scenario>) -> Result<Arc<Scenario>> {
        // A doubt is about to become the refusal, and need not be a warning as well.
        self.notices.retain(|notice| !notice.is_doubt);
        let weighed = self.steady(|job| scenario.weighed(job))?;
        let is_new = |notice: &&Notice| !scenario.document.notices.contains(notice);
        let notices = weighed.document.notices.iter().filter(is_new).cloned().chain(weighed.chain_notices());
        self.tell(&weighed.document.name, &notices.collect::<Vec<_>>())?;
        self.preface = weighed.direction_sentence();
        Ok(weighed)
    }

    /// Its sum, with the checks that had time to finish before the series begin.
    pub fn checked_sum(&self, scenario: &Scenario) -> Result<Arc<CheckedSum>> {
        if let Some(checked) = scenario.checked_sum.get() {
            return Ok(checked.clone());
        }
        let sum = self.sum(self.steady(|job| scenario.model(job))?)?;
        Ok(CheckedSum::begin(sum, &self.clock).into())
    }

    /// Tells what is the matter with the direct value, if anything is.
    pub fn tell_of_direct(&mut self, checked: &CheckedSum) {
        match &checked.direct {
            Ok(Direct::Value(value)) => self.note_lost_digits("the direct value", [value]),
            _ if self.shortfall.is_some() => {}
            Ok(Direct::Singular) if let Some(mend) = checked.recurrence() => {
                self.notices.push(note!("the matrix is singular. ", mend, "."));
            }
            direct => self.notices.push(note!("the direct value is ", direct_text(direct.as_ref().ok(), 0))),
        }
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
