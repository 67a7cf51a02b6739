//! The axes and lines of a chart, for the screen and for SVG alike.

use crate::formats::notation::rounded;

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
        let is_cut = lines.iter().flatten().any(|point| point.1 < lowest.into());
        for point in lines.iter_mut().flatten() {
            point.1 = point.1.max(lowest.into());
        }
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
