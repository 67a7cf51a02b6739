//! Curves around the poles, with points enough for the trapezoid rule.

use std::f64::consts::{LN_2, PI};
use std::ops::RangeInclusive;

use num_complex::Complex64;

use super::poles::Poles;

/// The coarser rule aims at this many bits fewer than the numbers have.
const UNAIMED_BITS: usize = 48;
/// How far right of the poles a curve passes, as a share of the aim. `e^s` outgrows the result by that much.
const CLEARANCE: f64 = 0.25;
/// What each step of a core adds to the aim. It raises the order of the poles, which delays convergence.
const AIM_PER_STEP: f64 = 1.5;
/// The share of the angle between a hyperbola and the poles that its rule counts on.
const USABLE_ANGLE: f64 = 0.85;

/// The curve `s = centre + forward·e^w + backward·e^−w`, at `w = k·step` for k from `−last` to `last`.
/// The points with even k make a coarser rule, whose difference from the whole estimates the error.
#[derive(Clone, Copy, Debug)]
pub(super) struct Curve {
    pub centre: Complex64,
    pub forward: Complex64,
    pub backward: Complex64,
    /// The distance between the points of a hyperbola. `None` for an ellipse, whose step is `πi/last`.
    pub step: Option<f64>,
    /// Even, but a float, since there may be too many points to count.
    pub last: f64,
    /// The natural logarithm of how much of the sum may cancel.
    pub clearance: f64,
}

impl Curve {
    /// The one with the fewest points.
    pub fn around(poles: &Poles, longest_core: usize, bits: usize) -> Self {
        let digits = LN_2 * (bits - UNAIMED_BITS) as f64;
        let clearance = CLEARANCE * digits;
        let aim = digits + AIM_PER_STEP * longest_core as f64;
        let half_height = (poles.top - poles.bottom) / 2.0;
        let middle = poles.bottom + half_height;

        let tip = Complex64::new(poles.right + clearance / 2.0, middle);
        let lean = (clearance / 2.0).atan2(half_height);
        let mut curves = vec![
            Self::ellipse(poles, clearance, aim),
            Self { clearance, ..Self::hyperbola(tip, lean, clearance / 2.0, aim, longest_core) },
        ];
        if let Some(lean) = poles.lean {
            curves.push(Self::hyperbola(poles.right.into(), lean, clearance, aim, longest_core));
        }
        curves
            .into_iter()
            .reduce(|a, b| if a.last <= b.last || b.last.is_nan() { a } else { b })
            .expect("two")
    }

    /// Around a wedge. The rule's error falls with the angle between them, as in Weideman and Trefethen (2007).
    fn hyperbola(tip: Complex64, lean: f64, clearance: f64, aim: f64, longest_core: usize) -> Self {
        let (sine, cosine) = (lean / 2.0).sin_cos();
        let step = PI * USABLE_ANGLE * lean / 2.0 / (aim + clearance);
        // Where it passes a pole, each step of a core can be larger by 1/sine.
        let decay = aim - longest_core as f64 * sine.ln();
        let end = ((1.0 + decay / clearance) / sine).acosh();
        let forward = Complex64::new(-sine, cosine) * clearance / 2.0;
        let last = 2.0 * (end / step / 2.0).ceil();
        Self { centre: tip + clearance, forward, backward: forward.conj(), step: Some(step), last, clearance }
    }

    /// Around the ellipse through the rectangle's corners, with the same foci.
    fn ellipse(poles: &Poles, clearance: f64, aim: f64) -> Self {
        let half_width = (poles.right - poles.left) / 2.0;
        let half_height = (poles.top - poles.bottom) / 2.0;
        let inner_width = half_width + (clearance / 2.0).min(half_width.max(clearance / 16.0));
        let inner_height = (half_height / (1.0 - (half_width / inner_width).powi(2)).sqrt()).max(inner_width);
        let width = half_width + clearance;
        let height = (inner_height.powi(2) + (width - inner_width) * (width + inner_width)).sqrt();
        let decay_per_point = ((width + height) / (inner_width + inner_height)).ln();
        // The rule must also follow the turns of e^s.
        let coarse_points = (aim / decay_per_point).max(2.0 * height + aim);
        Self {
            centre: Complex64::new(poles.left + half_width, poles.bottom + half_height),
            forward: ((width + height) / 2.0).into(),
            backward: ((width - height) / 2.0).into(),
            step: None,
            last: 2.0 * (coarse_points / 2.0).ceil(),
            clearance,
        }
    }

    /// The k of the upper half's points.
    pub fn upper_half(&self) -> RangeInclusive<usize> {
        0..=self.last as usize
    }
}
