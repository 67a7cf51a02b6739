//! What the walks of each length weigh in absolute value, and a proved bound on all longer ones.
//!
//! With h the indicator of the last vertex, the walks of m steps weigh `(|A|ᵐh)(first)`. Beside h, the
//! vector 1 of all ones is stepped. After L steps, with δ the greatest entry of `|A|ᴸ1`, all the walks
//! of L steps or more weigh at most `max(|A|ᴸh) · Σ_(k<L) (|A|ᵏ1)(first) / (1 − δ)`.
//!
//! Everything is held as a logarithm, since masses soon leave the range of floats.

use super::arcs::Arcs;
use crate::engine::{Job, Result};

/// The logarithm of 0.
pub(super) const NOTHING: f64 = f64::NEG_INFINITY;
/// The logarithm of about the least float that has all its digits.
pub(super) const TINY: f64 = -690.0;

/// The logarithm of a sum, from those of its terms.
pub(super) fn log_sum(logs: impl Iterator<Item = f64> + Clone) -> f64 {
    let most = logs.clone().fold(NOTHING, f64::max);
    if most.is_infinite() { most } else { most + logs.map(|log| (log - most).exp()).sum::<f64>().ln() }
}

/// A vector that is multiplied by `|A|` again and again, and kept to a greatest entry of 1.
struct Iterate {
    entries: Vec<f64>,
    log_scale: f64,
}

impl Iterate {
    fn step(&mut self, arcs: &Arcs) {
        let image = |vertex| {
            let out = arcs.out_of(vertex);
            let pairs = arcs.sizes[out.clone()].iter().zip(&arcs.heads[out]);
            pairs.fold(0.0, |sum, (size, &head)| sum + size * self.entries[head as usize])
        };
        self.entries = (0..self.entries.len()).map(image).collect();
        self.log_scale += arcs.log_unit + normalise(&mut self.entries).ln();
    }

    fn log_first(&self) -> f64 {
        self.log_scale + self.entries[0].ln()
    }
}

/// Divides by the greatest entry, and returns that. What would be subnormal, and so slow, becomes 0.
pub(super) fn normalise(entries: &mut [f64]) -> f64 {
    let most = entries.iter().copied().fold(0.0, f64::max);
    for entry in entries {
        *entry = if *entry > most * f64::MIN_POSITIVE { *entry / most } else { 0.0 };
    }
    most
}

pub(super) struct Masses {
    is_exponential: bool,
    /// By length, each with its `1/m!` for the exponential.
    logs: Vec<f64>,
    /// The same for the walks that end anywhere, with no factorial.
    open_logs: Vec<f64>,
    /// That of the factorial of the next length, for the exponential; else 0.
    log_factorial: f64,
    to_last: Iterate,
    to_any: Iterate,
    least_size: f64,
    /// Below this length nothing has underflowed, so a mass of 0 proves that there is no walk.
    sure_below: usize,
}

impl Masses {
    /// With no lengths yet.
    pub fn new(arcs: &Arcs, is_exponential: bool) -> Self {
        let mut indicator = vec![0.0; arcs.vertices.len()];
        if let Some((last, _)) = arcs.last {
            indicator[last] = 1.0;
        }
        Self {
            is_exponential,
            logs: Vec::new(),
            open_logs: Vec::new(),
            log_factorial: 0.0,
            to_any: Iterate { entries: vec![1.0; indicator.len()], log_scale: 0.0 },
            to_last: Iterate { entries: indicator, log_scale: 0.0 },
            least_size: arcs.sizes.iter().copied().fold(1.0, f64::min),
            sure_below: usize::MAX,
        }
    }

    /// How many lengths are known, from 0.
    pub fn len(&self) -> usize {
        self.logs.len()
    }

    pub fn grow_to(&mut self, lengths: usize, arcs: &Arcs, job: &Job) -> Result<()> {
        while self.len() < lengths {
            job.advance(arcs.heads.len() + 1)?;
            self.logs.push(self.to_last.log_first() - self.log_factorial);
            self.open_logs.push(self.to_any.log_first());
            if self.is_exponential {
                self.log_factorial += (self.len() as f64).ln();
            }
            let may_vanish = |&entry: &f64| entry > 0.0 && entry * self.least_size < TINY.exp();
            if self.sure_below == usize::MAX && self.to_last.entries.iter().any(may_vanish) {
                self.sure_below = self.len();
            }
            self.to_last.step(arcs);
            self.to_any.step(arcs);
        }
        Ok(())
    }

    /// The mass of a known length, when the weights are multiplied by `scale`.
    pub fn log(&self, length: usize, scale: f64) -> f64 {
        self.logs[length] + length as f64 * scale.ln()
    }

    /// Whether it is proved that no walk has this length.
    pub fn is_empty_at(&self, length: usize) -> bool {
        match self.logs.get(length) {
            Some(&log) => log == NOTHING && length < self.sure_below,
            None => self.has_ended(),
        }
    }

    /// The length of the longest walk, if it is proved that there is one.
    pub fn longest_walk(&self) -> Option<usize> {
        self.has_ended().then(|| self.logs.iter().rposition(|&log| log > NOTHING).unwrap_or(0))
    }

    fn has_ended(&self) -> bool {
        self.to_last.log_scale == NOTHING && self.sure_below == usize::MAX
    }

    /// A bound on the mass of all the lengths that are not known; infinite if there is none yet.
    pub fn log_beyond(&self, scale: f64) -> f64 {
        if self.to_last.log_scale == NOTHING {
            return NOTHING;
        }
        let known = self.len() as f64;
        // Each further step divides by a greater number than this.
        let log_step = if self.is_exponential { scale / (known + 1.0) } else { scale }.ln();
        let shrinkage = (self.to_any.log_scale + known * log_step).exp();
        // Nearer to 1, rounding alone could pass for convergence.
        if shrinkage > 0.5 {
            return f64::INFINITY;
        }
        let onward = self.open_logs.iter().enumerate().map(|(steps, log)| log + steps as f64 * log_step);
        let at_known = self.to_last.log_scale + known * scale.ln() - self.log_factorial;
        at_known + log_sum(onward) - (1.0 - shrinkage).ln()
    }

    /// A bound on the mass of all the walks of `length` steps or more.
    pub fn log_from(&self, length: usize, scale: f64) -> f64 {
        log_sum((length..self.len()).map(|length| self.log(length, scale)).chain([self.log_beyond(scale)]))
    }

    /// The mass that is `share` of the heaviest length from `order` on, which stands for the last term.
    pub fn log_negligible(&self, share: f64, order: usize, scale: f64) -> f64 {
        let heaviest = (order..self.len()).map(|length| self.log(length, scale)).fold(NOTHING, f64::max);
        (heaviest + share.ln()).max(TINY)
    }

    /// How many lengths, from 0, leave out no more than `share` of the last term, if enough are known.
    pub fn lengths_needed(&self, share: f64, order: usize, scale: f64) -> Option<usize> {
        let negligible = self.log_negligible(share, order, scale);
        let mut left_out = (self.log_beyond(scale) - negligible).exp();
        if left_out > 1.0 {
            return None;
        }
        let matters = |&length: &usize| {
            left_out += (self.log(length, scale) - negligible).exp();
            left_out > 1.0
        };
        Some((0..self.len()).rev().find(matters).map_or(0, |length| length + 1))
    }
}
