//! Sums of walks in floats, by whichever method is the quickest.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError, RwLock};

use ndarray::{Array1, Array2};

use super::dense_factors::DenseFactors;
use super::inverse;
use super::network::{Direction, Elimination, Network, OutArcs, Pivot, Pivoting};
use super::sweeps::Sweeps;
use crate::engine::error::remembered;
use crate::engine::{Error, Graph, Job, Result, Vertex, parallel};

/// An update of a sparse entry takes as long as this many units of a dense inversion's work.
const SPARSE_COST: usize = 4;
/// Reading so many entries of a dense matrix takes one unit of a job's work.
const ENTRIES_IN_A_UNIT: usize = 8;

/// Up to this side, a dense inversion takes no longer than the sweeps of a search would.
const QUICK_SIDE: usize = 1_500;
/// A large network is not swept if its elimination takes no more updates than this for each entry.
const QUICK_UPDATES: usize = 300;

/// A graph's weights, as a solver takes them.
#[derive(Clone)]
pub(crate) struct FloatWeights {
    pub graph: Graph,
    /// Whether each vertex counts at all.
    pub is_live: Arc<[bool]>,
    pub pivoting: Pivoting,
    /// One for each vertex, under [`Pivoting::Deficits`].
    pub scaled_rows: Option<Arc<[ScaledRow]>>,
}

/// Each arc u→v is multiplied by `scale[v] / scale[u]`, so that no row sums to over 1.
#[derive(Clone, Copy)]
pub(crate) struct ScaledRow {
    pub scale: f64,
    /// 1 minus the scaled row's sum.
    pub deficit: f64,
}

impl FloatWeights {
    pub fn scale(&self, vertex: usize) -> f64 {
        self.scaled_rows.as_ref().map_or(1.0, |scaled_rows| scaled_rows[vertex].scale)
    }

    /// Visits the arcs from a vertex to those that are kept, and gives its deficit with all others lost.
    #[inline]
    fn row(&self, at: Vertex, is_kept: &[bool], mut visit: impl FnMut(Vertex, f64)) -> f64 {
        let unscaled = ScaledRow { scale: 1.0, deficit: 0.0 };
        let ScaledRow { scale, mut deficit } =
            self.scaled_rows.as_ref().map_or(unscaled, |scaled_rows| scaled_rows[at as usize]);
        let (is_signed, scaled_rows) = (self.pivoting == Pivoting::Signed, self.scaled_rows.as_deref());
        self.graph.for_each_float(at, |next, weight| {
            let weight = match scaled_rows {
                Some(scaled_rows) => weight.abs() * (scaled_rows[next as usize].scale / scale),
                None if is_signed => weight,
                None => weight.abs(),
            };
            if is_kept[next as usize] {
                visit(next, weight);
            } else if self.is_live[next as usize] {
                deficit += weight;
            }
        });
        deficit
    }

    pub fn network(&self, is_kept: &[bool], job: &Job) -> Result<Network<f64>> {
        job.check_memory(2 * self.graph.arc_count() * size_of::<(u32, f64)>())?;
        let mut rows = vec![OutArcs::dead_end(); is_kept.len()];
        for (at, row) in (0..).zip(&mut rows).filter(|(at, _)| is_kept[*at as usize]) {
            row.deficit = self.row(at, is_kept, |next, weight| match next == at {
                true => row.loop_weight = weight,
                false => row.arcs.push((next, weight)),
            });
            job.advance(1 + row.arcs.len())?;
        }
        Ok(Network::new(rows, self.pivoting))
    }
}

/// Some vertices eliminated one by one, and the sums of all walks among the others.
struct Factors {
    pivots: Vec<Pivot<f64>>,
    core: Vec<Vertex>,
    dense: RwLock<DenseFactors>,
    solves: AtomicUsize,
}

impl Factors {
    /// `fill` writes the row of a place in the core, and gives its deficit.
    fn new(
        pivots: Vec<Pivot<f64>>,
        core: Vec<Vertex>,
        pivoting: Pivoting,
        fill: &(dyn Fn(usize, &mut [f64]) -> f64 + Sync),
        job: &Job,
    ) -> Result<Self> {
        let side = core.len();
        job.check_memory(side * side * size_of::<f64>())?;
        let mut entries = vec![0.0; side * side];
        let rows: Vec<_> = entries.chunks_mut(side.max(1)).map(Mutex::new).enumerate().collect();
        let filled = |(place, row): &(usize, Mutex<&mut [f64]>)| {
            job.check().map(|()| row.lock().map_or(f64::NAN, |mut row| fill(*place, &mut row)))
        };
        let deficits = Array1::from(parallel::map(&rows, side > QUICK_SIDE, filled)?);
        let matrix = Array2::from_shape_vec((side, side), entries).expect("it is square");
        let dense = DenseFactors::new(matrix, deficits, pivoting, job)?.into();
        Ok(Self { pivots, core, dense, solves: AtomicUsize::new(0) })
    }

    fn dense(floats: &FloatWeights, is_kept: &[bool], job: &Job) -> Result<Self> {
        let core: Vec<Vertex> = floats.graph.vertices().filter(|&vertex| is_kept[vertex as usize]).collect();
        let mut places = vec![0; is_kept.len()];
        core.iter().enumerate().for_each(|(place, &vertex)| places[vertex as usize] = place);
        let fill = |place: usize, row: &mut [f64]| {
            floats.row(core[place], is_kept, |next, weight| row[places[next as usize]] = weight)
        };
        Self::new(Vec::new(), core.clone(), floats.pivoting, &fill, job)
    }

    /// Eliminates for as long as that is quicker than a dense inversion. `None` if it looks like more than `most_updates`.
    fn sparse(network: Network<f64>, most_updates: usize, job: &Job) -> Result<Option<Self>> {
        let is_kept = vec![false; network.rows.len()];
        let mut elimination = Elimination::new(network);
        let (mut updates, mut is_too_much) = (0_usize, false);
        let goes_on = |cost: usize, left: usize| {
            updates += cost;
            // Even if the rest were dense, and so grew cheaper at each step, it would cost this much.
            is_too_much =
                left > QUICK_SIDE && updates.saturating_add(cost.saturating_mul(left) / 2) > most_updates;
            !is_too_much && cost * SPARSE_COST <= inverse::work(left) - inverse::work(left - 1)
        };
        let pivots = elimination.all_but(&is_kept, goes_on, job)?;
        let Network { vertices, rows, pivoting } = elimination.finish();
        if is_too_much {
            return Ok(None);
        }
        let fill = |place: usize, row: &mut [f64]| {
            rows[place].arcs.iter().for_each(|&(next, weight)| row[next as usize] = weight);
            row[place] = rows[place].loop_weight;
            rows[place].deficit
        };
        Self::new(pivots, vertices, pivoting, &fill, job).map(Some)
    }

    fn entries(&self) -> usize {
        self.core.len().pow(2)
            + self.pivots.iter().map(|pivot| 1 + pivot.entering.len() + pivot.leaving.len()).sum::<usize>()
    }

    /// Changes the core's sums by its dense factors.
    fn through_core(&self, sums: &mut [f64], change: impl FnOnce(&DenseFactors, &mut [f64])) {
        let mut of_core: Vec<f64> = self.core.iter().map(|&vertex| sums[vertex as usize]).collect();
        change(&self.dense.read().unwrap_or_else(PoisonError::into_inner), &mut of_core);
        self.core.iter().zip(of_core).for_each(|(&vertex, found)| sums[vertex as usize] = found);
    }

    fn invert(&self, job: &Job) -> Result<()> {
        self.dense.write().unwrap_or_else(PoisonError::into_inner).invert(job)
    }

    /// Counts one more solve, and finishes the inverse once that is worth it.
    fn prepare(&self, job: &Job) -> Result<()> {
        let solves = self.solves.fetch_add(1, Ordering::Relaxed);
        let is_worth_it =
            self.dense.read().unwrap_or_else(PoisonError::into_inner).is_worth_inverting(solves);
        if is_worth_it { self.invert(job) } else { Ok(()) }
    }

    fn solve(&self, mut sums: Vec<f64>, direction: Direction) -> Vec<f64> {
        // The arcs that enter a pivot have its `loop_sum` in them already, and those that leave it do not.
        for pivot in &self.pivots {
            let (arcs, loop_sum) = if direction == Direction::ToEnd {
                (&pivot.entering, 1.0)
            } else {
                (&pivot.leaving, pivot.loop_sum)
            };
            let amount = sums[pivot.place] * loop_sum;
            if amount != 0.0 {
                arcs.iter().for_each(|&(other, weight)| sums[other as usize] += weight * amount);
            }
        }
        self.through_core(&mut sums, |dense, sums| dense.solve(sums, direction));
        for pivot in self.pivots.iter().rev() {
            let (arcs, loop_sum) = if direction == Direction::ToEnd {
                (&pivot.leaving, pivot.loop_sum)
            } else {
                (&pivot.entering, 1.0)
            };
            let through: f64 = arcs.iter().map(|&(other, weight)| weight * sums[other as usize]).sum();
            sums[pivot.place] = pivot.loop_sum * sums[pivot.place] + loop_sum * through;
        }
        sums
    }
}

/// Whether a large network has so many arcs that elimination would fill it in, and walks so short that a few
/// sweeps settle them. Even trying to eliminate it would take longer than all the solves.
fn is_quickly_swept(network: &Network<f64>) -> bool {
    const LARGE: usize = 5_000;
    const MANY_ARCS_EACH: usize = 10;
    const SHORT_WALKS: f64 = 0.9;
    let is_short = |row: &OutArcs<f64>| {
        row.loop_weight.abs() + row.arcs.iter().map(|arc| arc.1.abs()).sum::<f64>() <= SHORT_WALKS
    };
    let rows = network.rows.iter().filter(|row| !row.arcs.is_empty()).count();
    rows > LARGE && network.size() >= MANY_ARCS_EACH * rows && network.rows.iter().all(is_short)
}

/// The sums of the walks on some vertices of a graph. It fails with [`Error::Overflow`] where they have none.
pub(crate) struct Solver {
    floats: FloatWeights,
    is_kept: Vec<bool>,
    /// For each direction, while sweeps serve.
    sweeps: Option<[Sweeps; 2]>,
    factors: OnceLock<Factors>,
}

impl Solver {
    pub fn new(floats: &FloatWeights, is_kept: &[bool], job: &Job) -> Result<Self> {
        let side = is_kept.iter().filter(|&&is_kept| is_kept).count();
        if floats.graph.is_dense() || side == 0 {
            return Self::dense(floats, is_kept, job);
        }
        let network = floats.network(is_kept, job)?;
        let factors = match is_quickly_swept(&network) {
            true => None,
            false => Factors::sparse(network.clone(), QUICK_UPDATES * network.size(), job)?,
        };
        let sweeps = || {
            Ok::<_, Error>([
                Sweeps::new(&network, Direction::ToEnd)?,
                Sweeps::new(&network, Direction::FromStart)?,
            ])
        };
        let sweeps = factors.is_none().then(sweeps).transpose()?;
        Ok(Self {
            floats: floats.clone(),
            is_kept: is_kept.into(),
            sweeps,
            factors: factors.map(OnceLock::from).unwrap_or_default(),
        })
    }

    /// By dense factors, however sparse the graph is.
    pub fn dense(floats: &FloatWeights, is_kept: &[bool], job: &Job) -> Result<Self> {
        let factors = Factors::dense(floats, is_kept, job)?.into();
        Ok(Self { floats: floats.clone(), is_kept: is_kept.into(), sweeps: None, factors })
    }

    /// Finishes the inverse of its dense part, for work that will need very many columns.
    pub fn invert(&self, job: &Job) -> Result<()> {
        self.factors.get().map_or(Ok(()), |factors| factors.invert(job))
    }

    /// The side of its dense part. `None` while it sweeps.
    pub fn core_side(&self) -> Option<usize> {
        self.factors.get().map(|factors| factors.core.len())
    }

    /// About the work of a solve whose right-hand side has one entry.
    pub fn work(&self) -> usize {
        /// About how many sweeps one takes.
        const USUAL_SWEEPS: usize = 50;
        self.is_kept.len()
            + match (self.factors.get(), &self.sweeps) {
                (Some(factors), _) => factors.entries() - factors.core.len().pow(2) + factors.core.len(),
                (None, sweeps) => sweeps.as_ref().map_or(0, |sweeps| USUAL_SWEEPS * sweeps[0].work()),
            }
    }

    pub fn bytes(&self) -> usize {
        let swept = self.sweeps.iter().flatten().map(Sweeps::work).sum::<usize>();
        let (entries, dense) =
            self.factors.get().map_or((0, 0), |factors| (factors.entries(), factors.core.len().pow(2)));
        (swept + entries - dense) * size_of::<(u32, f64)>() + dense * size_of::<f64>()
    }

    /// Solves the linear system in one direction. Vertices that are not kept get 0.
    pub fn solve(&self, mut right_side: Vec<f64>, direction: Direction, job: &Job) -> Result<Vec<f64>> {
        let scale = |vertex| {
            if direction == Direction::ToEnd {
                self.floats.scale(vertex)
            } else {
                self.floats.scale(vertex).recip()
            }
        };
        for (vertex, entry) in right_side.iter_mut().enumerate() {
            *entry = if self.is_kept[vertex] { *entry / scale(vertex) } else { 0.0 };
        }
        let swept = match &self.sweeps {
            Some(sweeps) if self.factors.get().is_none() => {
                sweeps[direction as usize].solve(&right_side, job)?
            }
            _ => None,
        };
        let mut sums = match swept {
            Some(sums) => sums,
            None => {
                let whatever_it_costs = || {
                    Factors::sparse(self.floats.network(&self.is_kept, job)?, usize::MAX, job)?
                        .ok_or(Error::Hopeless)
                };
                let factors = remembered(&self.factors, whatever_it_costs)?;
                factors.prepare(job)?;
                // A right-hand side with many entries reads the whole of the dense part.
                let given = right_side.iter().filter(|&&entry| entry != 0.0).count().min(factors.core.len());
                job.advance(self.work() + given * factors.core.len() / ENTRIES_IN_A_UNIT)?;
                factors.solve(right_side, direction)
            }
        };
        sums.iter_mut().enumerate().for_each(|(vertex, sum)| *sum *= scale(vertex));
        Ok(sums)
    }

    /// As [`Self::solve`], with the magnitudes of the inverse. It must be [dense](Self::dense), [inverted](Self::invert) and unscaled.
    pub fn spread(&self, mut right_side: Vec<f64>, direction: Direction) -> Vec<f64> {
        self.factors.get().inspect(|factors| {
            factors.through_core(&mut right_side, |dense, sums| dense.spread(sums, direction))
        });
        right_side
    }
}
