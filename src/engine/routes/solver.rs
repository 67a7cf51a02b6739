//! Sums of walks on a [`Network`]: by elimination, or by sweeps where that would fill the network in.
//! Neither subtracts, so even the smallest entry of a result has its digits.

use super::network::{Amount, Elimination, Network, Pivot, Row};
use crate::engine::{Job, Result, Vertex};

/// Elimination is always chosen if it takes no more work than this, a few milliseconds' worth.
const CHEAP_ELIMINATION: usize = 10_000_000;
/// About how many sweeps one solution takes.
const USUAL_SWEEPS: usize = 100;
/// Elimination allocates and jumps about in memory, so a unit of its work costs about this many of a sweep's.
const ELIMINATION_COST: usize = 8;
/// Sweeps that have not settled after so many give way to elimination, whatever that costs.
const MOST_SWEEPS: usize = 1_000;
/// Additions below this are lost to underflow.
const NEGLIGIBLE: f64 = 1e-300;

/// The work past which sweeps are the quicker way to so many solutions.
fn elimination_allowance<T: Amount>(network: &Network<T>, solutions: usize) -> usize {
    if T::IS_EXACT {
        usize::MAX
    } else {
        CHEAP_ELIMINATION.max(solutions * USUAL_SWEEPS * network.size() / ELIMINATION_COST)
    }
}

/// For each vertex, the weight of all walks from it, each times the prize of the vertex that it ends at.
pub(super) struct Solution<T> {
    pub sums: Vec<T>,
    /// As [`Network::roundings`].
    pub roundings: f64,
}

#[derive(Clone)]
pub(super) struct Solver<T> {
    pub network: Network<T>,
    /// The pivots of a whole elimination, and the roundings in them.
    factors: Option<(Vec<Pivot<T>>, f64)>,
}

impl<T: Amount> Solver<T> {
    /// `solutions` is about how many will be wanted.
    pub fn new(network: Network<T>, solutions: usize, job: &Job) -> Result<Self> {
        let mut solver = Self { network, factors: None };
        solver.prepare(solutions, job)?;
        Ok(solver)
    }

    /// Eliminates, if that pays for so many solutions.
    pub fn prepare(&mut self, solutions: usize, job: &Job) -> Result<()> {
        self.factorise(elimination_allowance(&self.network, solutions), job)
    }

    fn factorise(&mut self, most_work: usize, job: &Job) -> Result<()> {
        if self.factors.is_none() {
            let mut elimination = Elimination::new(self.network.clone());
            let pivots = elimination.all_but(&vec![false; self.network.rows.len()], most_work, job)?;
            self.factors = pivots.map(|pivots| (pivots, elimination.network.roundings));
        }
        Ok(())
    }

    /// About the work of one solution.
    pub fn cost(&self) -> usize {
        match &self.factors {
            Some((pivots, _)) => {
                pivots.iter().map(|pivot| 1 + pivot.entering.len() + pivot.leaving.len()).sum()
            }
            None => USUAL_SWEEPS * self.network.size(),
        }
    }

    /// The walks from each place to one.
    pub fn column(&mut self, place: usize, job: &Job) -> Result<Solution<T>> {
        let mut prizes = vec![T::zero(); self.network.rows.len()];
        prizes[place] = T::one();
        self.solve(prizes, job)
    }

    pub fn solve(&mut self, prizes: Vec<T>, job: &Job) -> Result<Solution<T>> {
        if self.factors.is_none()
            && let Some(solution) = sweep(&self.network, &prizes, job)?
        {
            return Ok(solution);
        }
        self.factorise(usize::MAX, job)?;
        let cost = self.cost();
        job.advance(cost)?;
        let (pivots, roundings) = self.factors.as_ref().expect("no allowance stopped it");
        let mut sums = prizes;
        for pivot in pivots {
            let prize = sums[pivot.place].clone();
            if !prize.is_zero() {
                for (last, factor) in &pivot.entering {
                    sums[*last as usize].add_product(factor, &prize);
                }
            }
        }
        for pivot in pivots.iter().rev() {
            let mut sum = sums[pivot.place].clone();
            for (next, weight) in &pivot.leaving {
                sum.add_product(weight, &sums[*next as usize]);
            }
            sums[pivot.place] = pivot.star.then(&sum);
        }
        Ok(Solution { sums, roundings: roundings + cost as f64 })
    }
}

/// Gauss–Seidel, on what each sweep adds. Once sweep k adds at most ε of every sum, all the later
/// ones together add at most about kε of it. `None` if that does not happen in time.
fn sweep<T: Amount>(network: &Network<T>, prizes: &[T], job: &Job) -> Result<Option<Solution<T>>> {
    let stars = network.rows.iter().map(Row::star).collect::<Result<Vec<_>>>()?;
    let mut sums = vec![T::zero(); prizes.len()];
    let mut added = sums.clone();
    let work = network.size();
    for sweeps in 1..=MOST_SWEEPS {
        job.advance(work)?;
        let mut is_settled = true;
        for (place, row) in network.rows.iter().enumerate() {
            let mut amount = if sweeps == 1 { prizes[place].clone() } else { T::zero() };
            for (next, weight) in &row.arcs {
                amount.add_product(weight, &added[*next as usize]);
            }
            added[place] = stars[place].then(&amount);
            sums[place].accumulate(&added[place]);
            is_settled &= added[place].size() <= f64::EPSILON * sums[place].size() + NEGLIGIBLE;
        }
        if is_settled {
            // A sweep can pass an amount down a run of vertices, and each rounds it once for each arc.
            let roundings = network.roundings + (2 * work + sweeps * prizes.len()) as f64;
            return Ok(Some(Solution { sums, roundings }));
        }
    }
    Ok(None)
}

impl<T: Amount> Network<T> {
    /// The network on some of the vertices, with the same sums of walks among them.
    pub fn censored(&self, kept: impl Iterator<Item = Vertex>, job: &Job) -> Result<Self> {
        let mut is_kept = vec![false; self.rows.len()];
        for vertex in kept {
            is_kept[self.place(vertex)] = true;
        }
        let places: Vec<usize> = (0..is_kept.len()).filter(|&place| is_kept[place]).collect();
        let mut elimination = Elimination::new(self.clone());
        if elimination.all_but(&is_kept, elimination_allowance(self, places.len()), job)?.is_none() {
            if let Some(network) = self.censored_by_sweeps(&places, job)? {
                return Ok(network);
            }
            elimination = Elimination::new(self.clone());
            elimination.all_but(&is_kept, usize::MAX, job)?;
        }
        Ok(elimination.finish())
    }

    fn censored_by_sweeps(&self, places: &[usize], job: &Job) -> Result<Option<Self>> {
        let mut outside = self.clone();
        let mut deficits: Vec<T> = self.rows.iter().map(|row| row.deficit.clone()).collect();
        for &place in places {
            outside.rows[place] = Row::dead_end();
            deficits[place] = T::zero();
        }
        // What a kept vertex gets by its arcs, of sums that end at the first kept vertex they meet.
        let through = |place: usize, solution: &Solution<T>| {
            let mut sum = T::zero();
            for (next, weight) in &self.rows[place].arcs {
                sum.add_product(weight, &solution.sums[*next as usize]);
            }
            sum
        };
        let Some(lost) = sweep(&outside, &deficits, job)? else { return Ok(None) };
        let mut rows = Vec::new();
        for &place in places {
            let mut row = Row { arcs: Vec::new(), ..self.rows[place].clone() };
            row.deficit.accumulate(&through(place, &lost));
            rows.push(row);
        }
        let mut roundings = lost.roundings;
        for (column, &goal) in (0..).zip(places) {
            let mut prizes = vec![T::zero(); self.rows.len()];
            prizes[goal] = T::one();
            let Some(arrivals) = sweep(&outside, &prizes, job)? else { return Ok(None) };
            roundings = roundings.max(arrivals.roundings);
            for (row, &place) in rows.iter_mut().zip(places) {
                if place == goal {
                    row.loop_weight.accumulate(&through(place, &arrivals));
                } else {
                    row.arcs.push((column, through(place, &arrivals)));
                }
            }
        }
        let vertices = places.iter().map(|&place| self.vertices[place]).collect();
        Ok(Some(Self { vertices, rows, roundings: 2.0 * places.len() as f64 * roundings }))
    }
}
