//! The rule for weights: if the file settles how they are meant, read them so, and otherwise refuse.

use std::sync::Arc;

use super::evidence::{Evidence, FLOAT_MISS};
use super::resolved::{Scenario, kept};
use crate::engine::{Function, Job, Model, Vertex};
use crate::formats::notation::{cited, counted, rounded, spelled};
use crate::formats::{Error, ModelKind, Notice, Remedy, Result, Setting, Words, note, warning, words};

/// A change in the sixth digit of a total is at least this share of it.
const SIXTH_DIGIT: f64 = 1e-6;

/// Options that the numbers themselves call for, with a note for each.
#[derive(Default)]
pub(crate) struct Inferred {
    pub options: Remedy,
    pub notes: Vec<Notice>,
}

impl Inferred {
    fn add(&mut self, switch: Setting, reason: &str) {
        self.options = std::mem::take(&mut self.options).and([switch.on()]);
        self.notes.push(note!("{reason}, so it is read as with ", switch));
    }
}

fn choice(cause: impl Into<Words>, kind: &str, meaning: &str) -> Error {
    let (kind, as_written) = (Setting::As.to(kind), Setting::As.to("graph"));
    let choices =
        words!("give ", kind, " {meaning}, or ", as_written, " to take the weights as they are written");
    Error::ambiguous(Setting::As, words!(cause.into(), "; ", choices))
}

impl Scenario {
    /// Whether the user has left it to the numbers to say how they run.
    fn is_open_to_inference(&self) -> bool {
        self.function() == Function::Walks
            && self.options.kind.is_none_or(ModelKind::is_markov)
            && self.options.scale.is_none()
            && !self.document.parameters.is_open
    }

    /// Whether the user has not said how the weights are normalised either.
    fn is_unexplained(&self) -> bool {
        self.is_open_to_inference()
            && self.options.kind.is_none()
            && !self.options.stochastic
            && !self.document.framing.rates
    }

    /// What the sums of the rows and columns settle. It takes linear time.
    pub fn inferred(&self) -> Inferred {
        let mut inferred = Inferred::default();
        let Some(sums) = self.is_open_to_inference().then(|| Evidence::of(&self.unnormalised)).flatten()
        else {
            return inferred;
        };
        let is_markov = |lines| sums.are_rates(lines) || sums.are_probabilities(lines);
        let mut rows = &sums.rows;
        if self.document.may_run_by_columns()
            && is_markov(&sums.columns)
            && !is_markov(rows)
            && !sums.is_all_ones()
        {
            let sum = u8::from(!sums.are_rates(&sums.columns));
            inferred.add(Setting::Transpose, &format!("its columns sum to {sum} and its rows do not"));
            rows = &sums.columns;
        }
        if sums.are_rates(rows) && !self.document.framing.rates {
            inferred
                .add(Setting::Rates, "it is a generator, whose diagonal is minus the sum of the other rates");
        } else if self.is_unexplained()
            && sums.are_probabilities(rows)
            && rows.iter().any(|row| row.sum > 1.0 + FLOAT_MISS)
        {
            inferred.add(Setting::Stochastic, "its probabilities sum to 1 but for rounding");
        }
        inferred
    }

    /// The scenario for a question that uses the weights. It has the options that the numbers settle, and its
    /// notices say which those are. Fails if the weights could be meant in more than one way.
    pub fn weighed(self: &Arc<Self>, job: &Job) -> Result<Arc<Self>> {
        let other = kept(&self.weighed, || {
            let other = self.with_inferred(job)?;
            other.as_ref().unwrap_or(self).check_weights().map_err(|error| self.in_its_file(error))?;
            Ok(other.map(Arc::new))
        })?;
        Ok(other.as_ref().unwrap_or(self).clone())
    }

    /// `None` if nothing is inferred.
    pub fn with_inferred(&self, job: &Job) -> Result<Option<Self>> {
        let Inferred { options, notes } = self.inferred();
        if notes.is_empty() {
            return Ok(None);
        }
        let mut scenario = self.with(&options, job)?;
        scenario.document.tell(notes);
        Ok(Some(scenario))
    }

    fn in_its_file(&self, error: Error) -> Error {
        if self.document.name.is_empty() { error } else { error.in_file(&self.document.name) }
    }

    fn check_weights(&self) -> Result<()> {
        let document = &self.document;
        if let Some(doubt) = document.notices.iter().find(|notice| notice.is_doubt) {
            return Err(Error::ambiguous(Setting::Weights, doubt.words.clone()));
        }
        let totals = document.matrix.as_ref().and_then(|matrix| matrix.inner_totals.as_ref());
        if let Some(label) = totals.filter(|_| self.is_open_to_inference()) {
            return Err(Error::ambiguous(
                Setting::As,
                words!(
                    "the row ",
                    cited(label),
                    " holds totals and has further rows below it, as in an economy's table; give ",
                    Setting::As.to("economy"),
                    " if it holds transactions, or ",
                    Setting::As.to("coefficients"),
                    " if they are already divided by output"
                ),
            ));
        }
        if self.is_unexplained() && self.looks_like_coefficients() {
            let cause =
                "each column sums to under 1 and some rows sum to more, as in the coefficients of an economy";
            return Err(choice(cause, "coefficients", "to go from each product to its inputs"));
        }
        Ok(())
    }

    pub fn looks_like_coefficients(&self) -> bool {
        self.document.may_run_by_columns()
            && Evidence::of(&self.document.graph).is_some_and(|sums| sums.are_coefficients())
    }

    /// By how much the rows fall short of 1, if that could be rounding as well as a real leak.
    fn doubtful_leak(&self) -> Option<f64> {
        let sums = self.is_unexplained().then(|| Evidence::of(&self.document.graph))??;
        sums.are_probabilities(&sums.rows).then(|| sums.greatest_leak())
    }

    fn leak_refusal(&self, leak: f64) -> Error {
        let amount =
            if leak > FLOAT_MISS { format!("by up to {}", rounded(leak, 2)) } else { "slightly".into() };
        let cause = format!(
            "its rows fall short of 1 {amount}, which could be rounding or a real leak, and the result depends on which"
        );
        self.in_its_file(choice(cause, "chain", "to make them sum to 1"))
    }

    /// Refuses a sum between ends that depends on something that the file leaves open.
    pub fn check_sum(&self, job: &Job) -> Result<()> {
        self.check_stops()?;
        self.check_leak(job)
    }

    /// Counted arcs do not show whether a walk that ends elsewhere has failed, or was only cut off.
    fn check_stops(&self) -> Result<()> {
        let (document, model) = (&self.document, &self.document.framing);
        let is_a_chain = self.options.stochastic || self.options.kind == Some(ModelKind::Chain);
        let elsewhere = document.unexplained_stops.iter().find(|&&stop| !model.end.has(stop));
        let Some(&stop) = elsewhere.filter(|_| is_a_chain && !model.reactive) else { return Ok(()) };
        Err(Error::ambiguous(
            Setting::Ends,
            words!(
                "some walks end at ",
                cited(document.graph.name(stop)),
                ", which is not the end of this sum; add ",
                Setting::Ends.on(),
                " if they really stop there, or ",
                Setting::Lag.to(1),
                " if they are pieces of a longer run"
            ),
        ))
    }

    /// Refuses a chain whose total depends on whether its rows are made to sum to 1. It may take two solves.
    fn check_leak(&self, job: &Job) -> Result<()> {
        let Some(leak) = self.doubtful_leak() else { return Ok(()) };
        let (model, graph) = (self.model(job)?, &self.document.graph);
        let steps = model.mean_steps(job)?;
        let is_harmless = (leak + f64::EPSILON) * steps < SIXTH_DIGIT / 10.0;
        if is_harmless || steps.is_infinite() || !model.has_walks() || graph.check_listable().is_err() {
            return Ok(());
        }
        let normalised = self.with(&Setting::Stochastic.on(), job)?;
        if normalised.document.graph == *graph {
            return Ok(());
        }
        let other = normalised.model(job)?;
        let agree = |model: &Arc<Model>| -> Result<bool> {
            let (total, other_total) = (model.total(job)?, other.total(job)?);
            Ok(total.distance(&other_total) < SIXTH_DIGIT * total.norm())
        };
        if other.mean_steps(job)?.is_finite() && agree(model)? {
            Ok(())
        } else {
            Err(self.leak_refusal(leak))
        }
    }

    /// Refuses weights whose long run could be that of a chain, or that of the matrix as it is written.
    pub fn check_long_run(&self) -> Result<()> {
        if let Some(leak) = self.doubtful_leak() {
            return if leak < SIXTH_DIGIT { Ok(()) } else { Err(self.leak_refusal(leak)) };
        }
        if self.is_unexplained() && self.document.graph.decimals() == Some(0) {
            let cause = "its weights are whole numbers, which could be counts of steps";
            return Err(self.in_its_file(choice(cause, "chain", "to make probabilities of them")));
        }
        Ok(())
    }

    /// What there is to tell of a chain's start, and of a diagonal that its rates do not use.
    pub fn chain_notices(&self) -> Vec<Notice> {
        let (graph, model) = (&self.document.graph, &self.document.framing);
        let start = match (model.starts_by_chance, model.start.is_a_set()) {
            (false, _) => None,
            (true, true) if graph.is_irreducible() => {
                Some("the starts are weighed by their stationary probabilities")
            }
            (true, true) => Some(
                "the starts are equally likely, since the chain has no single stationary law on all its states",
            ),
            (true, false) => (self.document.has_start_weights
                && self.options.among([Setting::From, Setting::FromFile]).next().is_some())
            .then_some("the start's weights are scaled to add up to 1"),
        };
        let diagonal = (model.rates && self.document.kept.is_none()).then(|| Evidence::of(graph)).flatten().and_then(|sums| {
            let is_off = |&at: &Vertex| graph.float(at, at) != 0.0 && !sums.sums_to(&sums.rows[at as usize], 0.0);
            let first = spelled(graph.name(graph.vertices().find(is_off)?));
            let rows = counted(graph.vertices().filter(is_off).count(), "row");
            Some(warning!("the diagonal is ignored, and in {rows} it is not minus the sum of the other rates, first at {first}"))
        });
        start.map(|start| note!("{start}")).into_iter().chain(diagonal).collect()
    }

    /// How the steps were read from the file, with one of them. `None` for a plain list of arcs, which shows it.
    pub fn direction_sentence(&self) -> Option<String> {
        let (graph, document) = (&self.document.graph, &self.document);
        let way = match (document.matrix.is_some(), document.is_transposed) {
            (true, false) => "Steps go from rows to columns",
            (true, true) => "Steps go from columns to rows",
            (false, true) => "Steps go against the file's arcs",
            (false, false) => return None,
        };
        let sources = document.framing.start.vertices().chain(graph.vertices());
        let example = sources.into_iter().find_map(|from| {
            let (mut next, mut most) = (None, 0.0);
            graph.for_each_float(from, |to, weight| {
                if to != from && weight.abs() > most {
                    (next, most) = (Some(to), weight.abs());
                }
            });
            let (source, target) = (spelled(graph.name(from)), spelled(graph.name(next?)));
            let weight = (!graph.is_complex()).then_some(graph.float(from, next?));
            let weight = weight.map(|weight| format!(" ({})", rounded(weight, 3))).unwrap_or_default();
            Some(format!(", as in {source} → {target}{weight}"))
        });
        Some(format!("{way}{}.", example.unwrap_or_default()))
    }
}
