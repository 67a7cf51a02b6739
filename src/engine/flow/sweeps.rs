//! Sums of walks by Gauss–Seidel sweeps, for a network that elimination would fill in. Each sweep adds
//! the walks that take one more round, so nothing is subtracted.

use super::network::{Direction, Network, Pivoting};
use crate::engine::{Error, Job, Result};

/// Sweeps that have not settled after so many are given up.
const MOST_SWEEPS: usize = 1_000;
/// Additions below this are lost to underflow.
const NEGLIGIBLE: f64 = 1e-300;
/// Ratios that agree within this are one ratio, but for rounding.
const SAME_RATIO: f64 = 64.0 * f64::EPSILON;

pub(super) struct Sweeps {
    loop_sums: Vec<f64>,
    /// The arcs out of each vertex, or into it, end to end; and where those of each vertex end.
    arcs: Vec<(u32, f64)>,
    ends: Vec<usize>,
}

impl Sweeps {
    pub fn new(network: &Network<f64>, direction: Direction) -> Result<Self> {
        let loop_sums =
            network.rows.iter().map(|row| row.loop_sum(network.pivoting)).collect::<Result<_>>()?;
        let mut lists = vec![Vec::new(); network.rows.len()];
        for (at, row) in (0..).zip(&network.rows) {
            match direction {
                Direction::ToEnd => lists[at as usize].clone_from(&row.arcs),
                Direction::FromStart => {
                    row.arcs.iter().for_each(|&(next, weight)| lists[next as usize].push((at, weight)))
                }
            }
        }
        let mut arcs = Vec::with_capacity(network.size());
        let ends = lists
            .into_iter()
            .map(|list| {
                arcs.extend(list);
                arcs.len()
            })
            .collect();
        Ok(Self { loop_sums, arcs, ends })
    }

    pub fn work(&self) -> usize {
        self.arcs.len() + self.loop_sums.len()
    }

    /// `None` if they do not settle in time.
    pub fn solve(&self, right_side: &[f64], job: &Job) -> Result<Option<Vec<f64>>> {
        let mut sums = vec![0.0; right_side.len()];
        let (mut added, mut sizes) = (sums.clone(), sums.clone());
        for sweep in 0..MOST_SWEEPS {
            job.advance(self.work())?;
            // Of the additions that still count: their least and greatest ratios to those before, and their fall.
            let (mut least, mut most, mut before, mut fall) = (f64::INFINITY, f64::NEG_INFINITY, 0.0, 0.0);
            let mut start = 0;
            for (place, &end) in self.ends.iter().enumerate() {
                let arriving: f64 =
                    self.arcs[start..end].iter().map(|&(other, weight)| weight * added[other as usize]).sum();
                start = end;
                let amount =
                    self.loop_sums[place] * (arriving + if sweep == 0 { right_side[place] } else { 0.0 });
                let last = std::mem::replace(&mut added[place], amount);
                sums[place] += amount;
                sizes[place] += amount.abs();
                if amount.abs() > f64::EPSILON * sizes[place] + NEGLIGIBLE {
                    (least, most) = (least.min(amount / last), most.max(amount / last));
                    before += last.abs();
                    fall += last.abs() - amount.abs();
                }
            }
            if least > most {
                return if sizes.iter().all(|size| size.is_finite()) {
                    Ok(Some(sums))
                } else {
                    Err(Error::Overflow)
                };
            }
            // Where walks are long, all additions soon fall by one ratio, and the rest is a geometric series.
            if least > 0.0 && most - least <= SAME_RATIO {
                let rest = Pivoting::Magnitudes.checked(fall / before)?.recip() - 1.0;
                return Ok(Some(sums.iter().zip(&added).map(|(sum, amount)| sum + amount * rest).collect()));
            }
        }
        Ok(None)
    }
}
