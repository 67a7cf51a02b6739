//! How fast the terms of a series grow or shrink.
//!
//! Terms vanish at every other order on a bipartite graph, and dip wherever their signs turn. Their
//! peaks do neither. So the trend is that of the closest line above the logarithms of the later terms.

use std::fmt;

use crate::engine::Value;

/// Fewer terms than this show no trend.
const FEWEST_TERMS: usize = 3;
/// A term counts if its error is under this share of it.
const USABLE_ERROR: f64 = 0.01;
/// Terms are level if their logarithm changes by less than this over all that were looked at.
const LEVEL: f64 = 0.05;
/// Zeros that follow a term smaller than this may be terms too small for a float.
const NEAR_UNDERFLOW: f64 = 1e-200;

/// What is known of the convergence of a resummed series. It prints as one lower-case word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// The only cores are the simple paths, so the series ends.
    Finite,
    /// It is proved to converge.
    Converges,
    /// Nothing is proved, but the later terms shrink.
    Shrinks,
    /// Nothing is proved, and the later terms grow.
    Grows,
    /// Nothing is proved, and the terms are too few or too level to tell.
    Unknown,
}

impl Verdict {
    /// Whether the series is sure to have the direct value for its sum.
    pub(crate) fn is_proved(self) -> bool {
        matches!(self, Self::Finite | Self::Converges)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Finite => "finite",
            Self::Converges => "converges",
            Self::Shrinks => "shrinks",
            Self::Grows => "grows",
            Self::Unknown => "unknown",
        })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Trend {
    /// The change per order in the logarithm of the terms.
    slope: f64,
    /// Over how many orders it was seen.
    span: f64,
}

impl Trend {
    pub fn rate(self) -> f64 {
        self.slope.exp()
    }

    pub fn verdict(self) -> Verdict {
        match self.slope * self.span {
            change if change > LEVEL => Verdict::Grows,
            change if change < -LEVEL => Verdict::Shrinks,
            _ => Verdict::Unknown,
        }
    }
}

/// An order, and the logarithm of the size of its term.
type Point = (usize, f64);

fn slope(from: Point, to: Point) -> f64 {
    (to.1 - from.1) / (to.0 - from.0) as f64
}

pub(super) fn trend(terms: &[Value]) -> Option<Trend> {
    let mut points: Vec<Point> = Vec::new();
    for (order, term) in terms.iter().enumerate() {
        if term.norm().is_normal() && term.error() < USABLE_ERROR * term.norm() {
            points.push((order, term.norm().ln()));
        }
    }
    let latest_start = points.len().checked_sub(FEWEST_TERMS)?;
    let later = &points[latest_start.min(points.len() / 2)..];
    if has_died_out(terms, later) {
        return None;
    }
    let first = later[0].0;
    let last = later[later.len() - 1].0;
    let hull = upper_hull(later);
    let edge = hull.windows(2).find(|edge| 2 * edge[1].0 > first + last)?;
    let trend = Trend { slope: slope(edge[0], edge[1]), span: (last - first) as f64 };
    trend.rate().is_normal().then_some(trend)
}

/// Whether the terms end in a longer run of zeros than the gaps among the `later` ones explain.
fn has_died_out(terms: &[Value], later: &[Point]) -> bool {
    let zeros = terms.iter().rev().take_while(|term| term.norm() == 0.0).count();
    let widest_gap = later.windows(2).map(|pair| pair[1].0 - pair[0].0).max().unwrap_or(0);
    zeros > 2 * widest_gap && later[later.len() - 1].1 > NEAR_UNDERFLOW.ln()
}

/// The corners of a string drawn tight over the points.
fn upper_hull(points: &[Point]) -> Vec<Point> {
    let mut hull: Vec<Point> = Vec::new();
    for &point in points {
        while let [.., before, corner] = hull[..]
            && slope(before, corner) <= slope(corner, point)
        {
            hull.pop();
        }
        hull.push(point);
    }
    hull
}
