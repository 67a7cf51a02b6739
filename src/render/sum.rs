//! A sum's series, each against the direct value.

use std::io::{self, Write};
use std::sync::Arc;

use num_complex::Complex64;

use super::layout::{Output, Render, one_or_several};
use super::plot::{Axis, Plot};
use super::svg::{self, Chart};
use super::table::{ALL, CSV, TEXT, Table};
use super::text::facts;
use crate::engine::{End, Function, Job, Model, Names, Number, Resummation, Verdict, Vertex};
use crate::formats::Word;
use crate::formats::datum::Datum;
use crate::formats::notation::{bound_text, direct_text, series_label, verdict, verdict_text, within_error};
use crate::study::checked::{CheckedSum, Judged};
use crate::study::sum::SumReport;

/// A distance of under this many times its own error has no two digits right.
const DISTINCT: f64 = 200.0;

impl Model {
    /// Such as `(I − A)⁻¹ from 1 to 4`.
    pub(crate) fn title(&self) -> String {
        title(self.function, self.end_names())
    }

    /// The keys that say which sum is meant.
    pub(super) fn fields(&self) -> [(&'static str, Datum<'_>); 3] {
        let [from, to] = self.ends.each_ref().map(|end| end_datum(end, self.walks.graph.names()));
        [("function", self.function.word().into()), ("from", from), ("to", to)]
    }

    /// A ratio of two of its values.
    pub(super) fn figure<'a>(
        &self,
        number: Option<Complex64>,
        real: fn(f64) -> Datum<'a>,
    ) -> Option<Datum<'a>> {
        number.map(|number| {
            if self.walks.is_complex() { Datum::Complex(number.re, number.im) } else { real(number.re) }
        })
    }
}

/// One vertex of weight 1 is just that vertex.
pub(super) fn end_datum<'a>(end: &'a End, names: &'a Names) -> Datum<'a> {
    let member = move |(vertex, weight): (Vertex, Number)| {
        let weight = weight.float();
        let weight = Datum::of_entries(vec![[weight.re.into(), weight.im.into()]], weight.im != 0.0, None);
        Datum::Record(vec![("vertex", Datum::vertex(vertex, names)), ("weight", weight)])
    };
    end.single().map_or_else(|| Datum::list(end.numbers().map(member)), |vertex| Datum::vertex(vertex, names))
}

pub(super) fn title(function: Function, [from, to]: [String; 2]) -> String {
    match function {
        Function::Walks => format!("(I − A)⁻¹ from {from} to {to}"),
        Function::Inverse => format!("A⁻¹ from {from} to {to}"),
        Function::Exponential => format!("exp(A) from {from} to {to}"),
    }
}

impl CheckedSum {
    /// What [`Self::error`] measures.
    pub fn measure(&self) -> &'static str {
        if self.value().is_some() { "error" } else { "term size" }
    }

    /// How far a partial sum is from the direct value; without one, the size of the term. Where
    /// numerical errors blur that, it is the most that they allow.
    pub fn error(&self, series: &Resummation, order: usize) -> f64 {
        let (size, blur) = self.gap(series, order);
        if size < DISTINCT * blur { size + blur } else { size }
    }

    /// Whether [`Self::error`] is only a bound.
    pub fn is_blurred(&self, series: &Resummation, order: usize) -> bool {
        let (size, blur) = self.gap(series, order);
        size < DISTINCT * blur
    }

    /// [`Self::error`] to two digits, or as a bound such as `<3e-16`.
    pub fn error_text(&self, series: &Resummation, order: usize) -> String {
        match self.gap(series, order) {
            (size, blur) if !(size + blur).is_finite() => "unknown".into(),
            (size, blur) if size < DISTINCT * blur => format!("<{}", bound_text(size + blur)),
            (0.0, _) => "0".into(),
            (size, _) => format!("{size:.1e}"),
        }
    }

    /// [`Self::error`] as a plain number, with all its right digits. `None` if nothing is known of it.
    pub fn error_number(&self, series: &Resummation, order: usize) -> Option<String> {
        match self.gap(series, order) {
            (size, blur) if !(size + blur).is_finite() => None,
            (size, blur) if size < DISTINCT * blur => Some(bound_text(size + blur)),
            (size, blur) => Some(within_error(size, blur, f64::DIGITS as usize)),
        }
    }

    /// The size that was computed, and its numerical error.
    fn gap(&self, series: &Resummation, order: usize) -> (f64, f64) {
        let Some(direct) = self.value() else {
            return (series.terms[order].norm(), series.terms[order].error());
        };
        let sum = &series.partial_sums[order];
        // Fractions can differ by less than any float.
        let hidden = if sum.exact() == direct.exact() { 0.0 } else { f64::MIN_POSITIVE };
        (sum.distance(direct), sum.error() + direct.error() + hidden)
    }

    /// A series' order and the logarithm of its error, at each point that can be plotted.
    pub fn points(&self, series: &Resummation) -> Vec<(f64, f64)> {
        // An error of nothing is put just under what floats can resolve; a term of nothing is left out.
        let floor =
            self.value().map_or(0.0, |direct| 1e-17 * if direct.norm() > 0.0 { direct.norm() } else { 1.0 });
        let all =
            (0..series.terms.len()).map(|order| (order as f64, self.error(series, order).max(floor).log10()));
        all.filter(|point| point.1.is_finite()).collect()
    }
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
