//! Estimates the share of the walks of each length that are irreducible.

use super::draws::{Draws, FEWEST_HITS};
use super::table::Walks;
use crate::engine::{Error, Job, Result, Signature, Vertex, reduce};

/// The irreducible walks that are listed for each length.
const MOST_LISTED: usize = 50;

/// The estimated share of irreducible walks among all walks. Each list goes by length, from 0.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Shares {
    /// `None` where there is no walk, or too few of those drawn were irreducible. It is 0 only where
    /// that is proved.
    pub shares: Vec<Option<f64>>,
    /// The standard error of each share.
    pub standard_errors: Vec<Option<f64>>,
    /// Up to 50 distinct irreducible walks, each drawn uniformly from all of its length.
    pub irreducible: Vec<Vec<Vec<Vertex>>>,
    /// How many walks were drawn.
    pub draws: usize,
}

fn list(walk: &[Vertex], listed: &mut Vec<Vec<Vertex>>) {
    if listed.len() < MOST_LISTED && !listed.iter().any(|other| other == walk) {
        listed.push(walk.to_vec());
    }
}

impl Draws {
    /// The shares under a signature, from [uniform](Self::uniform) draws. Linear in the drawn steps.
    pub fn shares(&self, signature: &Signature, job: &Job) -> Result<Shares> {
        let plan = &self.plan;
        if plan.weighing.is_some() {
            return Err(Error::Invalid("shares need walks that were drawn uniformly".into()));
        }
        let read = |_, walks: &Walks| {
            let mut hits = 0;
            let mut listed = Vec::new();
            for (walk, _) in walks.iter() {
                if reduce(walk, signature)?.len() == walk.len() {
                    hits += 1;
                    list(walk, &mut listed);
                }
            }
            Ok((hits, listed))
        };
        let mut hits = vec![0_usize; plan.strata.len()];
        let mut irreducible = vec![Vec::new(); plan.order + 1];
        self.read(job, read, |stratum, (more, listed)| {
            hits[stratum] += more;
            for walk in listed {
                list(&walk, &mut irreducible[walk.len() - 1]);
            }
        })?;
        for vertex in irreducible.iter_mut().flatten().flatten() {
            *vertex = plan.arcs.vertices[*vertex as usize];
        }

        let mut shares = vec![None; plan.order + 1];
        let mut standard_errors = shares.clone();
        for ((stratum, &hits), &count) in plan.strata.iter().zip(&hits).zip(&self.counts) {
            let length = *stratum.lengths.start();
            if let Some((share, error)) = self.share(signature, length, hits as f64, count as f64) {
                shares[length] = Some(share);
                standard_errors[length] = Some(error);
            }
        }
        Ok(Shares { shares, standard_errors, irreducible, draws: self.len() })
    }

    /// A share and its error.
    fn share(&self, signature: &Signature, length: usize, hits: f64, count: f64) -> Option<(f64, f64)> {
        let is_shortest = self.plan.arcs.last.is_some_and(|(_, distance)| distance == length);
        if is_shortest || signature.ends_by(0) {
            return Some((1.0, 0.0));
        }
        if length > self.longest_core(signature) {
            return Some((0.0, 0.0));
        }
        let share = hits / count;
        // One draw's worth is added, so that a share of 1 is not taken for certain.
        (hits >= FEWEST_HITS).then(|| (share, (hits * (1.0 - share) + 1.0).sqrt() / count))
    }
}
