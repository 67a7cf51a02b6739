//! `signatures`: tries signatures on one sum, one after another, so that their times can be compared.

use std::io::{self, Write};
use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::engine;
use crate::engine::{Job, Judgement, Resummation, Signature, Verdict};
use crate::formats::datum::Datum;
use crate::formats::notation::{direct_text, rate_text};
use crate::formats::{Result, Setting, refuse, words};
use crate::layout::table::{ALL, CSV, JSON, TEXT, Table};
use crate::layout::{Output, Render};
use crate::study::checked::{CheckedSum, cause};
use crate::study::clock::Clock;
use crate::study::definition::{Definition, Findings, Subject};
use crate::study::reach::{Reached, Refined, reach};
use crate::study::session::Session;

pub(super) const DEFINITION: Definition = Definition {
    about: "Compare signatures on a sum: which converge, how fast, and at what cost",
    takes_a_model: true,
    takes: &[Setting::Signature, Setting::Order, Setting::Tolerance, Setting::Function],
    defaults: &[(Setting::Order, "60"), (Setting::Tolerance, "1e-8")],
    outputs: &[Output::Text, Output::Json, Output::Csv],
    ..Definition::new("signatures", Subject::Graph, ask)
};

/// How the series of one signature fared.
#[derive(Clone, Debug)]
pub(crate) struct Trial {
    pub signature: Signature,
    /// The highest order that finished. If none did, nothing else is known.
    pub order: Option<usize>,
    pub judgement: Option<Judgement>,
    pub order_needed: Option<usize>,
    /// The time that the series takes up to `order_needed`, or else up to `order`.
    pub seconds: Option<f64>,
    /// Why it ended before the order that was asked for.
    pub error: Option<crate::Error>,
}

#[derive(Clone)]
pub(crate) struct TrialReport {
    pub checked: Arc<CheckedSum>,
    pub order: usize,
    /// The relative error that a series is to reach.
    pub tolerance: f64,
    pub trials: Vec<Trial>,
}

/// A series, and what it cost.
struct Timed {
    series: Resummation,
    time: Duration,
}

impl Refined for Timed {
    fn doubt(&self) -> f64 {
        self.series.doubt()
    }
}

impl Trial {
    pub fn verdict(&self) -> Verdict {
        self.judgement.map_or(Verdict::Unknown, |judgement| judgement.verdict)
    }
}

impl TrialReport {
    /// The quickest of those that reach the tolerance. A series that grows only passes through it.
    pub fn cheapest(&self) -> Option<&Trial> {
        let reaching = self
            .trials
            .iter()
            .filter(|trial| trial.order_needed.is_some() && trial.verdict() != Verdict::Grows);
        let cost = |trial: &Trial| trial.seconds.unwrap_or(f64::INFINITY);
        reaching.min_by(|a, b| cost(a).total_cmp(&cost(b)))
    }

    /// Fills in the trials of these signatures, or of the useful ones if there are none.
    pub fn tried(
        self,
        mut signatures: Vec<Signature>,
        clock: &Clock,
        publish: &mut dyn FnMut(Self),
    ) -> Result<Self> {
        if signatures.is_empty() {
            // The search has a small allowance of its own.
            signatures = self.checked.sum.signatures_to_compare(&Job::new())?;
        }
        let orders = self.checked.sum.lowered.shortest().unwrap_or(0)..=self.order;
        let reached = reach(
            clock,
            &signatures,
            orders,
            |signature, order, job| self.attempt(signature, order, job),
            &mut |reached| {
                let mut partial = self.with(&signatures, reached);
                partial.trials.retain(|trial| trial.order.is_some());
                publish(partial);
            },
        );
        Ok(Self { checked: self.checked.finished(clock).into(), ..self }.with(&signatures, &reached))
    }

    /// A series that overflows is taken to a lower order, where its growth can be seen.
    fn timed(&self, signature: &Signature, mut order: usize, job: &Job) -> engine::Result<Timed> {
        loop {
            let start = Instant::now();
            match self.checked.sum.series(signature, order, job) {
                Err(crate::Error::Overflow) if order > 0 => order /= 2,
                series => return Ok(Timed { series: series?, time: start.elapsed() }),
            }
        }
    }

    fn attempt(&self, signature: &Signature, order: usize, job: &Job) -> engine::Result<Timed> {
        let mut timed = self.timed(signature, order, job)?;
        // What a signature costs is the time to the tolerance, and not to the last order.
        if let Some(needed) = self.order_needed(&timed.series).filter(|&needed| needed < order)
            && let Ok(enough) = self.timed(signature, needed, job)
        {
            timed.time = enough.time;
        }
        Ok(timed)
    }

    fn order_needed(&self, series: &Resummation) -> Option<usize> {
        series.order_needed(self.checked.value()?, self.tolerance)
    }

    fn with(&self, signatures: &[Signature], reached: &[Reached<Timed>]) -> Self {
        let trial = |(signature, reached): (&Signature, &Reached<Timed>)| {
            let series = reached.result.as_ref().map(|timed| &timed.series);
            let order = series.map(|series| series.terms.len() - 1);
            // Only overflow shortens a series without an error.
            let overflow = (order < Some(self.order)).then_some(crate::Error::Overflow);
            Trial {
                signature: signature.clone(),
                order,
                judgement: series.map(|series| self.checked.judged(signature, series.clone()).judgement),
                order_needed: series.and_then(|series| self.order_needed(series)),
                seconds: reached.result.as_ref().map(|timed| timed.time.as_secs_f64()),
                error: reached.error.clone().or(overflow),
            }
        };
        Self { trials: signatures.iter().zip(reached).map(trial).collect(), ..self.clone() }
    }
}

fn ask(session: &mut Session<'_>) -> Result<Findings> {
    let (order, tolerance) = (session.order()?, session.options.tolerance.map_or(0.0, |share| share.0));
    if tolerance == 0.0 || tolerance == 1.0 {
        refuse!(words!(Setting::Tolerance, ": write a number between 0 and 1, such as 1e-6"));
    }
    let (scenario, model) = session.model()?;
    let checked = session.checked_sum(&scenario)?;
    let chosen = session.options.signatures.clone();
    let report = TrialReport { checked, order, tolerance, trials: Vec::new() }.tried(
        chosen,
        &session.clock,
        &mut |part| session.publish(part),
    )?;
    // A signature that was asked for by name must finish. Of the useful ones, any one will do.
    if session.options.has(Setting::Signature) || report.trials.iter().all(|trial| trial.order.is_none()) {
        session.shortfall = report.trials.iter().find_map(|trial| {
            let error = trial
                .error
                .as_ref()
                .filter(|error| **error != crate::Error::Overflow || trial.order.is_none())?;
            let under = error.is_exhaustion().then(|| format!("under {}, ", trial.signature));
            Some(
                cause(error, &trial.signature, &report.checked, &session.clock)
                    .reworded(|cause| words!(under, cause)),
            )
        });
    }
    session.tell_of_direct(&report.checked);
    session.remark_on_distance(&model, report.checked.sum.lowered.shortest(), order, Setting::Order);
    if report.cheapest().is_none() && report.checked.value().is_some() {
        session.remarks.push(words!("To reach it, raise ", Setting::Order, " or ", Setting::Tolerance, "."));
    }
    Ok(Arc::new(report))
}

impl Trial {
    /// What kept the series short, in a few words.
    fn remark(&self) -> Option<String> {
        let cause = match &self.error {
            Some(crate::Error::Singular { .. }) => "a dressed vertex is singular".into(),
            Some(crate::Error::Overflow) => "overflow".into(),
            Some(crate::Error::BudgetSpent) => "out of time".into(),
            Some(crate::Error::OutOfMemory) => "out of memory".into(),
            Some(error) => error.to_string(),
            None if self.verdict() == Verdict::Finite && self.judgement?.is_complete == Some(false) => {
                "not whole".into()
            }
            None => return None,
        };
        Some(match self.order {
            Some(order) => format!("{cause}; up to order {order} only"),
            None => cause,
        })
    }
}

impl Render for TrialReport {
    fn main_list(&self) -> Option<&'static str> {
        Some("signatures")
    }

    fn data(&self) -> Datum<'_> {
        Datum::Record(vec![
            ("signatures", self.table().records()),
            ("tolerance", self.tolerance.into()),
            ("cheapest", self.cheapest().map(|trial| &trial.signature).into()),
        ])
    }

    fn table(&self) -> Table<'_> {
        let trials = &self.trials;
        let rate = |row: usize| trials[row].judgement?.rate;
        let mut table = Table::new(trials.len());
        table.column("signature", ALL, |row| &trials[row].signature);
        table.column("verdict", ALL, |row| trials[row].verdict().to_string());
        table.column("rate", JSON | CSV, rate);
        table
            .column("shown_rate", TEXT, move |row| rate(row).map(rate_text).map(Datum::Decimal))
            .headed("rate");
        table.column("order_needed", ALL, |row| trials[row].order_needed);
        table.column("seconds", ALL, |row| trials[row].seconds.map(Datum::Seconds)).headed("time").digits(2);
        table.column("order", JSON | CSV, |row| trials[row].order);
        table.column("remark", ALL, |row| trials[row].remark()).headed("");
        table
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        let direct = direct_text(self.checked.direct.as_ref().ok(), 10);
        writeln!(
            output,
            "{}, up to order {}\ndirect  {direct}\n",
            self.checked.sum.model.title(),
            self.order
        )?;
        self.table().text(output)?;
        let goal = format!("a relative error of {:e}", self.tolerance);
        match self.cheapest() {
            Some(Trial { signature, order_needed: Some(order), .. }) => {
                writeln!(output, "\nThe cheapest to reach {goal} is {signature}, at order {order}.")
            }
            _ if self.checked.value().is_some() => writeln!(output, "\nNone reaches {goal}."),
            _ => writeln!(output, "\nWithout a direct value, none can be shown to reach {goal}."),
        }
    }
}
