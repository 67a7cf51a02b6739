//! A sum's terms, estimated from drawn walks.

use std::io::{self, Write};
use std::sync::Arc;

use crate::engine::{Direct, Estimate, Function, Job, Obstacle, Signature, Value, WalkSum};
use crate::formats;
use crate::formats::datum::Datum;
use crate::formats::notation::rounded;
use crate::formats::{Result, Setting, refuse, words};
use crate::layout::plot::{Axis, Plot};
use crate::layout::svg::Chart;
use crate::layout::table::{ALL, CSV, PANES, TEXT, Table};
use crate::layout::text::facts;
use crate::layout::{Output, Render, one_or_several, svg};
use crate::study::clock::Clock;
use crate::study::draws::{draws, explain_marks, provenance, with_error};
use crate::study::session::Session;

/// The estimates of one sum, all from the same walks. There is at least one.
pub(crate) struct EstimateReport {
    pub sum: Arc<WalkSum>,
    pub direct: Option<Value>,
    pub seed: u64,
    pub lines: Vec<(Signature, Arc<Estimate>)>,
}

pub(crate) fn of_sum(session: &mut Session<'_>) -> Result<EstimateReport> {
    if session.options.exact {
        refuse!(words!(
            "an estimate has no exact fractions; leave out ",
            Setting::Exact.dropped(),
            " or ",
            Setting::Estimate.dropped()
        ));
    }
    let (order, draws, seed) = (session.order()?, draws(&session.options)?, session.seed());
    let (scenario, model) = session.model()?;
    let (sum, signatures) = (session.sum(&model)?, session.signatures(scenario.document.signature.as_ref()));
    let to_lower = words!(Setting::Draws, " or ", Setting::Order);
    let estimates = session.clock.run(to_lower, |job| sum.estimates(&signatures, order, draws, seed, job));
    let estimates = estimates.map_err(|error| mended(error, &sum, &session.clock))?;
    if estimates[0].draws == 0 && sum.lowered.shortest().is_some() {
        session.remarks.push("All walks weigh 0, or too little for floating point.".into());
    } else if estimates[0].draws == 0 {
        session.remark_on_distance(&model, sum.lowered.shortest(), order, Setting::Order);
    }
    // The direct value is only a check, so the estimates stand without it.
    let direct = session.clock.share(1.0, |job| sum.solve(job).map(Direct::value)).unwrap_or_default();
    let lines = signatures.into_iter().zip(estimates.into_iter().map(Arc::new)).collect();
    Ok(EstimateReport { sum: sum.into(), direct, seed, lines })
}

/// An obstacle, with the options that get round it.
fn mended(error: formats::Error, sum: &WalkSum, clock: &Clock) -> formats::Error {
    /// The radius is a bound that may be a thousandth too high.
    const SURELY_OVER_ONE: f64 = 1.002;
    let exactly = Setting::Estimate.dropped();
    let mend = match error.cause() {
        Some(crate::Error::NoEstimate(Obstacle::Divergence)) if sum.function() == Function::Inverse => {
            words!(
                "find a ",
                Setting::Scale,
                " that brings the matrix near I, or leave out ",
                exactly,
                " for formal terms"
            )
        }
        Some(crate::Error::NoEstimate(Obstacle::Divergence)) => {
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
        Some(crate::Error::NoEstimate(_)) => {
            words!("leave out ", exactly, ", since exact terms need no drawn walks")
        }
        _ => return error,
    };
    error.reworded(|cause| words!(cause, "; ", mend))
}

impl EstimateReport {
    fn order(&self) -> usize {
        self.lines[0].1.terms.len() - 1
    }
}

impl Render for EstimateReport {
    fn main_list(&self) -> Option<&'static str> {
        Some("terms")
    }

    fn data(&self) -> Datum<'_> {
        one_or_several(self.lines.iter().map(|(signature, estimate)| {
            let mut fields = vec![("signature", signature.into())];
            fields.extend(self.sum.model.fields());
            fields.extend([
                ("estimated", true.into()),
                ("draws", estimate.draws.into()),
                ("seed", self.seed.into()),
                ("terms", Datum::list(estimate.terms.iter().map(Option::as_ref))),
                ("standard_errors", Datum::list(estimate.standard_errors.iter().copied())),
                ("remainders", Datum::list(estimate.remainders.iter().map(Option::as_ref))),
                ("remainder_errors", Datum::list(estimate.remainder_errors.iter().copied())),
                ("partial", estimate.partial_sums[self.order()].as_ref().into()),
                ("partial_error", estimate.partial_errors[self.order()].into()),
                ("direct", self.direct.as_ref().into()),
                // No other sum has an estimate.
                ("absolutely_convergent", true.into()),
            ]);
            Datum::Record(fields)
        }))
    }

    fn table(&self) -> Table<'_> {
        let mut table = Table::new(self.order() + 1);
        table.column("order", ALL, |row| row);
        for (signature, estimate) in &self.lines {
            // In text, terms side by side would not fit on a line.
            for (key, values, errors, in_text) in [
                ("term", &estimate.terms, &estimate.standard_errors, TEXT.only_if(self.lines.len() == 1)),
                ("partial", &estimate.partial_sums, &estimate.partial_errors, PANES),
                ("remainder", &estimate.remainders, &estimate.remainder_errors, TEXT),
            ] {
                let name = format!("{key} {signature}");
                table.column(key, CSV, |row| values[row].as_ref()).named(&name);
                table.column(key, CSV, |row| errors[row]).named(format!("standard error of {name}"));
                let part = move |row: usize, part: usize| {
                    with_error(values[row].as_ref(), errors[row])[part].clone()
                };
                table.column(key, in_text, move |row| Datum::Decimal(part(row, 0))).headed(name);
                table.column(key, in_text, move |row| part(row, 1)).headed("");
            }
        }
        table.column("direct", CSV, |_| self.direct.as_ref());
        table
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        let (draws, order) = (self.lines[0].1.draws, self.order());
        writeln!(output, "{}", self.sum.model.title())?;
        if draws == 0 {
            return Ok(());
        }
        writeln!(output, "{}\n", provenance(draws, self.seed))?;
        self.table().text(output)?;
        explain_marks(
            self.lines.iter().flat_map(|(_, it)| it.terms.iter().chain(&it.remainders)).any(Option::is_none),
            output,
        )?;
        let mut totals = Vec::new();
        for (signature, estimate) in &self.lines {
            let sum = with_error(estimate.partial_sums[order].as_ref(), estimate.partial_errors[order]);
            totals.push((format!("sum {signature}"), sum.join(" ")));
        }
        let missing = "none: the matrix is too large to solve in the time";
        totals.push((
            "direct".into(),
            self.direct.as_ref().map_or(missing.into(), |direct| format!("{direct:.10}")),
        ));
        writeln!(output)?;
        facts(&totals, output)
    }

    /// The size of the remainders, each with a bar of two standard errors either way.
    fn other(&self, _: Output, _: &Job, output: &mut dyn Write) -> io::Result<()> {
        let mut lines = Vec::new();
        let mut bars = Vec::new();
        for (_, estimate) in &self.lines {
            let mut line = Vec::new();
            let mut line_bars = Vec::new();
            for (order, known) in estimate.remainders.iter().zip(&estimate.remainder_errors).enumerate() {
                if let (Some(remainder), Some(error)) = known
                    && remainder.norm() > 0.0
                {
                    let size = remainder.norm();
                    line.push((order as f64, size.log10()));
                    line_bars.push([(size - 2.0 * error).max(0.0).log10(), (size + 2.0 * error).log10()]);
                }
            }
            lines.push(line);
            bars.push(line_bars);
        }
        let chart = Chart {
            title: self.sum.model.title()
                + &self.direct.as_ref().map(|direct| format!(" = {direct:.8}")).unwrap_or_default(),
            subtitle: provenance(self.lines[0].1.draws, self.seed) + " Bars reach two standard errors.",
            measure: "estimated remainder",
            across: Axis::of_orders(svg::ORDERS, self.order()),
            labels: self.lines.iter().map(|(signature, _)| signature.to_string()).collect(),
            // An estimate never drops to nothing, so every line sets the range.
            plot: Plot::of(lines, &vec![false; self.lines.len()], svg::GAPS),
            bars,
        };
        chart.write(output)
    }
}
