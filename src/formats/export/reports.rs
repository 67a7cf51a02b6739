//! What the commands and the explorer have worked out, gathered for writing.

use crate::engine::{
    CellWeight, Dressing, Function, Graph, Judgement, Names, Reduction, Resummation, Signature, SyntaxTree,
    Value, Vertex, WalkSet,
};
use crate::formats::notation::{bound_text, rounded, within_error};

/// A distance of under this many times its own error has no two digits right.
const DISTINCT: f64 = 200.0;

#[derive(Clone, Copy)]
pub(crate) struct TreeReport<'a> {
    pub tree: &'a SyntaxTree,
    pub reduction: &'a Reduction,
    pub signature: &'a Signature,
    pub names: &'a Names,
}

/// How much of a set of walks to write out.
#[derive(Clone, Copy)]
pub(crate) struct Listing<'a> {
    pub set: &'a WalkSet,
    pub limit: usize,
    /// Those that were drawn, if any were asked for.
    pub samples: Option<&'a [Vec<Vertex>]>,
}

impl<'a> Listing<'a> {
    pub fn members(self) -> impl Iterator<Item = Vec<Vertex>> + 'a {
        self.set.members().take(self.limit)
    }

    pub fn samples(self) -> Option<impl Iterator<Item = Vec<Vertex>> + 'a> {
        self.samples.map(|samples| samples.iter().cloned())
    }

    pub fn is_truncated(self) -> bool {
        self.set.total() > (self.limit as u64).into()
    }
}

#[derive(Clone, Copy)]
pub(crate) struct CellReport<'a> {
    pub graph: &'a Graph,
    pub dressing: &'a Dressing,
    pub listing: Listing<'a>,
    pub weight: Option<&'a CellWeight>,
}

pub(crate) struct SumReport<'a> {
    pub ends: [&'a str; 2],
    pub function: Function,
    pub direct: Option<&'a Value>,
    pub converges_absolutely: Option<bool>,
    pub walk_summable: Option<bool>,
    pub series: Vec<JudgedSeries<'a>>,
}

#[derive(Clone, Copy)]
pub(crate) struct JudgedSeries<'a> {
    pub signature: &'a Signature,
    pub series: &'a Resummation,
    pub judgement: Judgement,
}

pub(crate) fn function_name(function: Function) -> &'static str {
    match function {
        Function::Walks => "walks",
        Function::Inverse => "inverse",
        Function::Exponential => "exp",
    }
}

/// Such as `(I − A)⁻¹ from 1 to 4`.
pub(crate) fn sum_title(function: Function, ends: [&str; 2]) -> String {
    let [from, to] = ends.map(crate::formats::notation::spelled);
    match function {
        Function::Walks => format!("(I − A)⁻¹ from {from} to {to}"),
        Function::Inverse => format!("A⁻¹ from {from} to {to}"),
        Function::Exponential => format!("exp(A) from {from} to {to}"),
    }
}

impl SumReport<'_> {
    pub fn title(&self) -> String {
        sum_title(self.function, self.ends)
    }

    pub fn order(&self) -> usize {
        self.series.iter().map(|line| line.series.terms.len() - 1).min().unwrap_or(0)
    }

    /// What [`Self::error`] measures.
    pub fn measure(&self) -> &'static str {
        if self.direct.is_some() { "error" } else { "term size" }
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
        let Some(direct) = self.direct else {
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
            self.direct.map_or(0.0, |direct| 1e-17 * if direct.norm() > 0.0 { direct.norm() } else { 1.0 });
        let all =
            (0..series.terms.len()).map(|order| (order as f64, self.error(series, order).max(floor).log10()));
        all.filter(|point| point.1.is_finite()).collect()
    }

    /// The chart of the errors, with at most `gaps` between the labels of its upright axis.
    pub fn plot(&self, gaps: usize) -> Plot {
        let lines = self.series.iter().map(|line| self.points(line.series)).collect();
        let drops: Vec<bool> = self.series.iter().map(|line| line.signature.is_maximal()).collect();
        Plot::of(lines, &drops, gaps)
    }
}

/// Heights are decimal logarithms.
pub(crate) struct Plot {
    /// For each series, the place and height of each point. A height of NaN breaks the line.
    pub lines: Vec<Vec<(f64, f64)>>,
    pub labels: Vec<(f64, String)>,
    range: (f64, f64),
}

impl Plot {
    /// Fits an axis, with at most `gaps` between its labels, to some lines.
    pub fn of(mut lines: Vec<Vec<(f64, f64)>>, drops_to_nothing: &[bool], gaps: usize) -> Self {
        let logs = |wanted: bool| {
            let chosen = lines.iter().zip(drops_to_nothing).filter(move |&(_, &drops)| drops == wanted);
            chosen.flat_map(|(line, _)| line).map(|point| point.1)
        };
        let highest = logs(false).chain(logs(true)).reduce(f64::max).unwrap_or(0.0).ceil() as i32;
        // The finite sum of `max` drops to nothing, and would squeeze the other lines into a corner.
        let least = logs(false).reduce(f64::min).map(|least| least - 0.5).or(logs(true).reduce(f64::min));
        let span = (highest - least.unwrap_or(0.0).floor() as i32).max(1) as usize;
        let step = span.div_ceil(gaps.max(1));
        let lowest = highest - (span.div_ceil(step) * step) as i32;
        let below = lines.iter_mut().flatten().filter(|point| point.1 < lowest.into());
        let is_cut = below.map(|point| point.1 = lowest.into()).count() > 0;
        let label =
            |log: i32| (f64::from(log), format!("{}1e{log}", if is_cut && log == lowest { "≤" } else { "" }));
        Self {
            lines,
            labels: (lowest..=highest).step_by(step).map(label).collect(),
            range: (lowest.into(), highest.into()),
        }
    }

    /// Fits a linear axis to a range, and breaks the lines where they leave it.
    pub fn linear(mut lines: Vec<Vec<(f64, f64)>>, (low, high): (f64, f64), gaps: usize) -> Self {
        let step = round_step((high - low) / gaps.max(1) as f64);
        let (first, last) = ((low / step).floor(), (high / step).ceil());
        let range = (first * step, last * step);
        for point in lines.iter_mut().flatten().filter(|point| !(range.0..=range.1).contains(&point.1)) {
            point.1 = f64::NAN;
        }
        let heights = (0..=(last - first) as usize).map(|gap| (first + gap as f64) * step);
        Self { lines, labels: heights.map(|height| (height, rounded(height, LABEL_DIGITS))).collect(), range }
    }

    /// From 0 at the top to 1 at the bottom.
    pub fn depth(&self, height: f64) -> f64 {
        (self.range.1 - height) / (self.range.1 - self.range.0)
    }
}

const LABEL_DIGITS: usize = 6;

/// The least of 1, 2 and 5 times a power of ten that is at least this.
fn round_step(least: f64) -> f64 {
    let power = 10_f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|factor| factor * power)
        .find(|&step| step >= least)
        .unwrap_or(10.0 * power)
}

/// What a chart has from left to right.
pub(crate) struct Axis<'a> {
    pub title: &'a str,
    pub range: (f64, f64),
    /// The finest step between two labels.
    pub grain: f64,
}

impl<'a> Axis<'a> {
    pub fn of_orders(title: &'a str, order: usize) -> Self {
        Self { title, range: (0.0, order.max(1) as f64), grain: 1.0 }
    }

    /// From 0 at the left to 1 at the right.
    pub fn share(&self, place: f64) -> f64 {
        if self.range.0 == self.range.1 {
            0.5
        } else {
            (place - self.range.0) / (self.range.1 - self.range.0)
        }
    }

    /// Round places with their labels, with at most so many gaps between them.
    pub fn ticks(&self, gaps: usize) -> Vec<(f64, String)> {
        let (low, high) = (self.range.0.min(self.range.1), self.range.0.max(self.range.1));
        let step = round_step(((high - low) / gaps.max(1) as f64).max(self.grain));
        let places = (0..=gaps).map(|gap| ((low / step).ceil() + gap as f64) * step);
        let places = places.take_while(|&place| place <= high + step / 1e6);
        places.map(|place| (place, rounded(place + 0.0, LABEL_DIGITS))).collect()
    }
}
