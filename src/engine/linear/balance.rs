//! Brings weights such as 1e±300 within reach of floats, without changing the weight of any cycle.

use dashu_base::EstimatedLog2;
use dashu_int::UBig;
use dashu_ratio::RBig;
use num_complex::Complex64;

use super::sparse::Floats;
use crate::engine::{Job, Number, Real, Result};

/// Magnitudes in this range are left as they are.
const MODERATE: std::ops::Range<f64> = 1e-20..1e20;
/// The arcs that balancing may visit. Any scaling is a valid one, so it can stop early.
const BALANCING_WORK: usize = 20_000_000;

/// The magnitudes of a strongly connected matrix, after a similarity by powers of 2 that makes the
/// largest arc into each row about equal to the largest out of it (Osborne's method).
pub(super) fn balanced(side: usize, entries: &[(u32, u32, &Number)], job: &Job) -> Result<Floats<f64>> {
    let plain: Floats<f64> =
        entries.iter().map(|&(from, to, weight)| (from, to, weight.float().norm())).collect();
    if side == 1 || plain.iter().all(|entry| MODERATE.contains(&entry.2)) {
        return Ok(plain);
    }
    let mut leaving = vec![Vec::new(); side];
    let mut entering = leaving.clone();
    for &(from, to, weight) in entries.iter().filter(|entry| entry.0 != entry.1) {
        job.check()?;
        let log = weight.re.abs().max(weight.im.abs()).log2_est() as isize;
        leaving[from as usize].push((to as usize, log));
        entering[to as usize].push((from as usize, log));
    }
    // The arc u→v is multiplied by 2 to the power of `shifts[v] − shifts[u]`.
    let mut shifts = vec![0; side];
    for _ in 0..=BALANCING_WORK / entries.len() {
        job.advance(entries.len())?;
        let mut has_moved = false;
        for row in 0..side {
            let out = leaving[row].iter().map(|&(to, log)| log + shifts[to] - shifts[row]).max();
            let into = entering[row].iter().map(|&(from, log)| log + shifts[row] - shifts[from]).max();
            let change: isize = (out.unwrap_or(0) - into.unwrap_or(0)) / 2;
            shifts[row] += change;
            has_moved |= change != 0;
        }
        if !has_moved {
            break;
        }
    }
    let scaled = |&(from, to, weight): &(u32, u32, &Number)| {
        job.check()?;
        let shift = shifts[to as usize] - shifts[from as usize];
        let power = RBig::from(UBig::ONE << shift.unsigned_abs());
        let factor = if shift < 0 { RBig::ONE / power } else { power };
        let part = |part: &Real| (part.exact() * &factor).to_f64().value();
        Ok((from, to, Complex64::new(part(&weight.re), part(&weight.im)).norm()))
    };
    entries.iter().map(scaled).collect()
}
