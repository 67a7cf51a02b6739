//! `sum`: the resummed series of a sum, under each of some signatures.

mod estimate;
pub(crate) mod sweep;

use std::io::{self, Write};
use std::sync::Arc;
use std::time::Duration;

use crate::engine::{Job, Judgement, Resummation, Signature, Verdict};
use crate::formats::datum::Datum;
use crate::formats::notation::{bound_text, direct_text, series_label, verdict, verdict_text};
use crate::formats::{Error, Options, Result, Setting, words};
use crate::layout::plot::{Axis, Plot};
use crate::layout::svg::Chart;
use crate::layout::table::{ALL, CSV, TEXT, Table};
use crate::layout::text::facts;
use crate::layout::{Output, Render, one_or_several, svg};
use crate::study::checked::{CheckedSum, Judged, cause};
use crate::study::clock::Clock;
use crate::study::definition::{Definition, Findings, Subject};
use crate::study::draws::check_no_draws;
use crate::study::reach::{Reached, reach};
use crate::study::session::Session;

const USUAL_ORDER: usize = 20;
const SOON: Duration = Duration::from_secs(4);

pub(super) const DEFINITION: Definition = Definition {
    about: "Sum the walks between two ends cell by cell, under each signature",
    takes_a_model: true,
    takes: &[
        Setting::Signature,
        Setting::Order,
        Setting::Function,
        Setting::Exact,
        Setting::Sweep,
        Setting::Estimate,
        Setting::Draws,
        Setting::Seed,
    ],

    outputs: &[Output::Text, Output::Json, Output::Csv, Output::Svg],
    ..Definition::new("sum", Subject::Graph, ask)
};

#[derive(Clone)]
pub(crate) struct SumReport {
    pub checked: Arc<CheckedSum>,
    /// Those that reached any order.
    pub lines: Vec<Arc<Judged>>,
    /// The one that was asked for.
    pub order: usize,
}

fn ask(session: &mut Session<'_>) -> Result<Findings> {
    if !session.options.estimate {
        check_no_draws(&session.options, Some(Setting::Seed))?;
    }
    let is_chosen = session.options.order.is_some();
    session.options.order.get_or_insert(USUAL_ORDER);
    Ok(match session.options {
        Options { sweep: Some(_), .. } => Arc::new(sweep::ask(session)?),
        Options { estimate: true, .. } => Arc::new(estimate::of_sum(session)?),
        _ => Arc::new(series(session, is_chosen)?),
    })
}

/// If the user has not chosen the order, it is the highest up to the usual one that is soon finished.
fn series(session: &mut Session<'_>, is_chosen: bool) -> Result<SumReport> {
    let order = session.order()?;
    let (scenario, model) = session.model()?;
    let signatures = session.signatures(scenario.document.signature.as_ref());
    let early = session.checked_sum(&scenario)?;
    let report = |checked: &Arc<CheckedSum>, reached: &[Reached<Resummation>]| {
        let judged = |(signature, reached): (_, &Reached<_>)| {
            Some(checked.judged(signature, reached.result.clone()?).into())
        };
        SumReport {
            checked: checked.clone(),
            lines: signatures.iter().zip(reached).filter_map(judged).collect(),
            order,
        }
    };
    let orders = early.sum.lowered.shortest().unwrap_or(0)..=order;
    let work = |signature: &Signature, order, job: &Job| early.sum.series(signature, order, job);
    let clock = if is_chosen { session.clock.clone() } else { session.clock.unless_chosen(SOON) };
    let mut reached = reach(&clock, &signatures, orders, work, &mut |reached| {
        if reached.iter().any(|it| it.error.is_some()) && reached.iter().any(|it| it.result.is_some()) {
            session.publish(report(&early, reached));
        }
    });
    let cut = reached.iter_mut().filter(|it| !is_chosen && it.result.is_some());
    if cut.filter_map(|it| it.error.take_if(|error| error.is_exhaustion())).count() > 0 {
        session.remarks.push(words!(
            "Higher orders would take long. To go further, give ",
            Setting::Order,
            ", or ",
            Setting::Estimate.on(),
            "."
        ));
    }
    let report = report(&early.finished(&session.clock).into(), &reached);
    session.shortfall = shortfall(&signatures, &reached, &report.checked, &session.clock);
    if let Some(error) = session.shortfall.take_if(|_| report.lines.is_empty()) {
        return Err(error);
    }
    for Judged { signature, series, .. } in report.lines.iter().map(|line| &**line) {
        session.note_lost_digits(
            &format!("every value under {signature}"),
            series.terms.iter().chain(&series.partial_sums),
        );
    }
    session.tell_of_direct(&report.checked);
    session.remark_on_distance(&model, early.sum.lowered.shortest(), order, Setting::Order);
    let is_cut =
        |judgement: Judgement| judgement.verdict == Verdict::Finite && judgement.is_complete == Some(false);
    if report.lines.iter().any(|line| is_cut(line.judgement)) {
        session.remarks.push(words!("For the whole of a finite sum, raise ", Setting::Order, "."));
    }
    Ok(report)
}

/// What is missing from the series or their checks, why, and what to do; `None` if nothing is.
fn shortfall(
    signatures: &[Signature],
    reached: &[Reached<Resummation>],
    checked: &CheckedSum,
    clock: &Clock,
) -> Option<Error> {
    let mut causes: Vec<Error> = Vec::new();
    let mut orders = Vec::new();
    for (signature, Reached { result, error }) in signatures.iter().zip(reached) {
        let Some(error) = error else { continue };
        let cause = cause(error, signature, checked, clock);
        if causes.iter().all(|known| known.words() != cause.words()) {
            causes.push(cause);
        }
        if error.is_exhaustion() {
            let order = result.as_ref().map_or("none".into(), |series| (series.terms.len() - 1).to_string());
            orders.push(format!("{order} at {signature}"));
        }
    }
    let Some(all) =
        causes.into_iter().reduce(|all, next| all.reworded(|all| words!(all, "; and ", next.words())))
    else {
        let unchecked = checked.direct.as_ref().err().or(checked.proofs.as_ref().err())?;
        let missing = "Every order finished, but not the direct value or the tests that check them";
        return Some(
            clock.stopped(unchecked, "the size of the graph").reworded(|cause| words!(cause, ". {missing}")),
        );
    };
    let further = || {
        words!(
            ". The highest order that finished is ",
            orders.join(", "),
            "; ",
            Setting::Estimate.on(),
            " goes further"
        )
    };
    Some(all.reworded(|causes| words!(causes, (!orders.is_empty()).then(further))))
}

impl SumReport {
    fn verdicts(&self, output: &mut dyn Write) -> io::Result<()> {
        let mut lines: Vec<_> = self.lines.iter().collect();
        lines.sort_by_key(|line| line.judgement.verdict != Verdict::Grows);
        for line in lines {
            writeln!(
                output,
                "{}",
                verdict_text(&line.signature, &line.judgement, self.checked.converging())
            )?;
        }
        let summable = match self.checked.walk_summable() {
            Some(true) => " The matrix is walk-summable.",
            Some(false) => " The matrix is not walk-summable.",
            None => "",
        };
        writeln!(output, "{}{summable}\n", verdict(self.checked.converges_absolutely()))
    }

    /// A series may end before the order that was asked for.
    fn total(&self, Judged { series, judgement, .. }: &Judged) -> String {
        let last = series.terms.len() - 1;
        let sum = &series.partial_sums[last];
        let mut text = format!("{sum:.15}{}", series_label(judgement.verdict));
        if last < self.order {
            text += &format!(", up to order {last} only");
        }
        if judgement.verdict == Verdict::Finite && judgement.is_complete == Some(false) {
            text += ", not the whole sum";
        } else if sum.error() > 0.0 && sum.error().is_finite() {
            text += &format!(", with a numerical error under {}", bound_text(sum.error()));
        }
        text
    }
}

impl Render for SumReport {
    fn main_list(&self) -> Option<&'static str> {
        Some("terms")
    }

    fn data(&self) -> Datum<'_> {
        one_or_several(self.lines.iter().map(|line| {
            let Judged { signature, series, judgement } = &**line;
            let mut fields = vec![("signature", signature.into())];
            fields.extend(self.checked.sum.model.fields());
            fields.extend([
                ("terms", Datum::list(&series.terms)),
                ("partial", series.partial_sums.last().into()),
                ("direct", self.checked.value().into()),
                ("absolutely_convergent", self.checked.converges_absolutely().into()),
                ("numerical_error", series.numerical_error.into()),
                ("complete", judgement.is_complete.into()),
                ("verdict", judgement.verdict.to_string().into()),
                ("rate", judgement.rate.into()),
                ("walk_summable", self.checked.walk_summable().into()),
            ]);
            Datum::Record(fields)
        }))
    }

    fn table(&self) -> Table<'_> {
        let checked = &*self.checked;
        // In text, a matrix does not fit in a column, and terms side by side would not fit on a line.
        let has_sums = self.lines.iter().all(|line| !line.series.terms[0].is_matrix());
        let has_terms = has_sums && self.lines.len() == 1;
        let mut table = Table::new(self.lines.iter().map(|line| line.series.terms.len()).max().unwrap_or(0));
        table.column("order", ALL, |row| row);
        for Judged { signature, series, judgement } in self.lines.iter().map(|line| &**line) {
            let label = series_label(judgement.verdict);
            let reached = move |row: usize| Some(row).filter(|&row| row < series.terms.len());
            table
                .column("term", CSV | TEXT.only_if(has_terms), |row| series.terms.get(row))
                .named(format!("term {signature}"))
                .headed("term");
            let sums =
                table.column("partial", CSV | TEXT.only_if(has_sums), |row| series.partial_sums.get(row));
            sums.named(format!("partial {signature}{label}"))
                .headed(format!("sum {signature}{label}"))
                .digits(10);
            let number = move |row| {
                checked.value().and(checked.error_number(series, reached(row)?)).map(Datum::Decimal)
            };
            table.column("error", CSV, number).named(format!("error {signature}"));
            let heading = if has_sums {
                checked.measure().into()
            } else {
                format!("{} {signature}", checked.measure())
            };
            table
                .column("error", TEXT, move |row| {
                    reached(row).map(|row| Datum::Decimal(checked.error_text(series, row)))
                })
                .headed(heading);
        }
        table.column("direct", CSV, |_| checked.value());
        for Judged { signature, series, .. } in self.lines.iter().map(|line| &**line) {
            let error =
                |row: usize| Some(series.terms.get(row)?.error().max(series.partial_sums[row].error()));
            table.column("numerical_error", CSV, error).named(format!("numerical_error {signature}"));
        }
        table
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        writeln!(output, "{}", self.checked.sum.model.title())?;
        self.verdicts(output)?;
        self.table().text(output)?;
        let mut totals: Vec<_> =
            self.lines.iter().map(|line| (format!("sum {}", line.signature), self.total(line))).collect();
        totals.push(("direct".into(), direct_text(self.checked.direct.as_ref().ok(), 15)));
        writeln!(output)?;
        facts(&totals, output)
    }

    /// A chart of the errors.
    fn other(&self, _: Output, _: &Job, output: &mut dyn Write) -> io::Result<()> {
        let checked = &self.checked;
        let value = checked
            .value()
            .filter(|value| !value.is_matrix())
            .map(|value| format!(" = {:.8}", value.clone().rounded()));
        let judged = |line: &Arc<Judged>| {
            format!("{}: {}{}", line.signature, line.judgement.verdict, series_label(line.judgement.verdict))
        };
        let subtitle = match checked.converges_absolutely() {
            Some(true) => verdict(Some(true)).into(),
            _ => self.lines.iter().map(judged).collect::<Vec<_>>().join(" · "),
        };
        let points = self.lines.iter().map(|line| checked.points(&line.series)).collect();
        let are_finite: Vec<bool> = self.lines.iter().map(|line| line.signature.is_maximal()).collect();
        let chart = Chart {
            title: checked.sum.model.title() + &value.unwrap_or_default(),
            subtitle,
            measure: checked.measure(),
            across: Axis::of_orders(svg::ORDERS, self.table().len - 1),
            labels: self.lines.iter().map(|line| line.signature.to_string()).collect(),
            plot: Plot::of(points, &are_finite, svg::GAPS),
            bars: Vec::new(),
        };
        chart.write(output)
    }
}
