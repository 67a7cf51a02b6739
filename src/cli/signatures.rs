//! `walkscope signatures`

use std::io::{self, Write};
use std::time::{Duration, Instant};

use clap::Args;
use color_eyre::eyre::{Result, eyre};

use super::checks::{Checks, note_lost_digits, with_mend};
use super::options::{Ends, GraphOption, Output, count, functions, outputs};
use super::reach::{Reached, Refined, conclude, is_too_much, reach};
use super::text::{no_walk, note, table};
use super::watch::{Budget, stopped};
use crate::engine::{Direct, Error, Function, Job, Precision, Resummation, Signature, WalkSum, limits};
use crate::formats::export::signatures::{self, Trial};
use crate::formats::export::sum_title;
use crate::formats::notation::direct_text;

#[derive(Args)]
pub(crate) struct Signatures {
    #[command(flatten)]
    graph: GraphOption,
    #[command(flatten)]
    ends: Ends,
    /// A signature to compare; give several [default: the useful ones, from [0] to max]
    #[arg(short = 'k', long, value_name = "SIG")]
    signature: Vec<String>,
    /// The last term of each series
    #[arg(long, value_name = "N", default_value = "60", value_parser = count)]
    order: usize,
    /// The relative error to reach
    #[arg(long, value_name = "T", default_value = "1e-8", value_parser = tolerance)]
    tolerance: f64,
    /// The function of the matrix A of weights: walks is (I − A)⁻¹
    #[arg(long, default_value = "walks", value_parser = functions())]
    function: Function,
    /// What to write
    #[arg(long, default_value = "text", value_parser = outputs(&[("csv", Output::Csv)]))]
    format: Output,
}

fn tolerance(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|&number| number > 0.0 && number < 1.0);
    number.ok_or("write a number between 0 and 1, such as 1e-6")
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

impl Timed {
    /// A series that overflows is taken to a lower order, where its growth can be seen.
    fn of(sum: &WalkSum, signature: &Signature, mut order: usize, job: &Job) -> Result<Self, Error> {
        loop {
            let start = Instant::now();
            match sum.series(signature, order, job) {
                Err(Error::Overflow) if order > 0 => order /= 2,
                series => return Ok(Self { series: series?, time: start.elapsed() }),
            }
        }
    }
}

impl Signatures {
    pub(super) fn run(self, time: Duration, output: &mut dyn Write) -> Result<()> {
        limits::ORDER.check(self.order).map_err(|error| eyre!("--order: {error}"))?;
        let mut chosen =
            self.signature.iter().map(|text| text.parse()).collect::<Result<Vec<Signature>, _>>()?;
        let (graph, from, to) = self.ends.find(self.graph.load()?.graph)?;
        let sum = WalkSum::new(&graph, from, to, self.function, Precision::Float)?;
        if chosen.is_empty() {
            // The search has a small allowance of its own.
            chosen = sum.signatures_to_compare(&Job::new())?;
        }
        let budget = (time, "--order or the signature");
        let checks = Checks::begin(&sum, budget);
        let orders = graph.distance(from, to).unwrap_or(0)..=self.order;
        let reached = reach(budget, &chosen, orders, |signature, order, job| {
            let mut timed = Timed::of(&sum, signature, order, job)?;
            // What a signature costs is the time to the tolerance, and not to the last order.
            if let Some(needed) = self.order_needed(&checks, &timed.series)
                && needed < order
                && let Ok(enough) = Timed::of(&sum, signature, needed, job)
            {
                timed.time = enough.time;
            }
            Ok(timed)
        });
        let checks = checks.finish(budget);
        let trials: Vec<Trial> = chosen
            .into_iter()
            .zip(&reached)
            .map(|(signature, reached)| self.trial(signature, reached, &checks))
            .collect();

        let shortfall = self.shortfall(&trials, &checks, budget);
        let direct = checks
            .direct
            .as_ref()
            .map_or("none: the budget is spent".into(), |direct| direct_text(direct, 10));
        match self.format {
            Output::Text => {
                let title = sum_title(self.function, [graph.name(from), graph.name(to)]);
                writeln!(output, "{title}, up to order {}\ndirect  {direct}\n", self.order)?;
                self.text(&trials, checks.value().is_some(), output)?;
            }
            // A program could take a part for the whole.
            _ if shortfall.is_some() => {}
            Output::Csv => signatures::csv(&trials, output)?,
            _ => signatures::json(&trials, self.tolerance).write(output)?,
        }
        match &checks.direct {
            Ok(Direct::Value(value)) => note_lost_digits("the direct value", [value]),
            Ok(Direct::Singular) if let Some(mend) = checks.recurrence() => note(&format!("{mend}.")),
            _ if self.format != Output::Text => note(&format!("the direct value is {direct}")),
            _ => {}
        }
        if let Some(sentence) = no_walk(&graph, (from, to), self.order, "--order") {
            note(&sentence);
        }
        conclude(shortfall)
    }

    fn order_needed(&self, checks: &Checks<'_>, series: &Resummation) -> Option<usize> {
        series.order_needed(checks.value()?, self.tolerance)
    }

    fn trial(&self, signature: Signature, reached: &Reached<Timed>, checks: &Checks<'_>) -> Trial {
        let series = reached.result.as_ref().map(|timed| &timed.series);
        let order = series.map(|series| series.terms.len() - 1);
        // Only overflow shortens a series without an error.
        let overflow = (order < Some(self.order)).then_some(Error::Overflow);
        Trial {
            order,
            judgement: series.map(|series| checks.judge(&signature, series)),
            order_needed: series.and_then(|series| self.order_needed(checks, series)),
            seconds: reached.result.as_ref().map(|timed| timed.time.as_secs_f64()),
            error: reached.error.clone().or(overflow),
            signature,
        }
    }

    /// A signature that was asked for by name must finish. Of the useful ones, any one will do.
    fn shortfall(&self, trials: &[Trial], checks: &Checks<'_>, budget: Budget<'_>) -> Option<String> {
        if self.signature.is_empty() && trials.iter().any(|trial| trial.order.is_some()) {
            return None;
        }
        trials.iter().find_map(|trial| {
            let cause = match trial.error.as_ref()? {
                Error::Overflow if trial.order.is_some() => return None,
                error if is_too_much(error) => stopped(error, budget),
                error => with_mend(error, || checks.recurrence()),
            };
            Some(format!("under {}, {cause}", trial.signature))
        })
    }

    fn text(&self, trials: &[Trial], has_direct: bool, output: &mut dyn Write) -> io::Result<()> {
        let mut rows = vec![Trial::HEADINGS.map(String::from).to_vec()];
        rows.extend(trials.iter().map(|trial| trial.cells().to_vec()));
        table(&rows, "<<<>><", output)?;
        let goal = format!("a relative error of {:e}", self.tolerance);
        let conclusion = match Trial::cheapest(trials) {
            Some(Trial { signature, order_needed: Some(order), .. }) => {
                format!("The cheapest to reach {goal} is {signature}, at order {order}.")
            }
            _ if has_direct => format!("None reaches {goal}; raise --order or --tolerance."),
            _ => format!("Without a direct value, none can be shown to reach {goal}."),
        };
        writeln!(output, "\n{conclusion}")
    }
}
