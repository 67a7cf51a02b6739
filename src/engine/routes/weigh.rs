//! The weights and mean lengths of the cores that the search chooses, and bounds on dressed vertices.

use num_complex::Complex64;
use rustc_hash::FxHashMap;

use super::chain::Chain;
use super::list::{Route, quotient};
use super::network::{Amount, Elimination, Network, Row};
use super::size::{Size, TINY};
use super::solver::Solver;
use crate::engine::linear::convergence::magnitude;
use crate::engine::linear::sparse::Sparse;
use crate::engine::numbers::algebra::Algebra;
use crate::engine::numbers::dual::Dual;
use crate::engine::numbers::scalar::{Fraction, Scalar};
use crate::engine::numbers::value::Shape;
use crate::engine::sums::WalkSum;
use crate::engine::sums::quantity::{Quantity, Weighting};
use crate::engine::{
    DressedVertex, Dressing, Graph, Job, Number, Result, Signature, SignatureKind, Value, Vertex,
};

/// The roundings in one step of a walk, besides those of the sum over a vertex's arcs.
const ROUNDINGS_PER_STEP: f64 = 8.0;
/// What one unit of the recursion's work costs, in products of floats.
const STATE_WORK: usize = 500;
/// The units of work that the recursion may take to bound one dressed vertex.
const MOST_STATES: u64 = 200_000;

/// A route, and a bound on the relative error of its weight.
pub(super) struct Weighed {
    pub route: Route,
    pub error: f64,
}

/// A finite signature has no resolvent in its recursion.
fn no_resolvent<T>(_: &Sparse, _: &Job) -> Result<Option<T>> {
    Ok(None)
}

fn weighting<T>(graph: &Graph, weight: impl Fn(&Number) -> T) -> Weighting<'_, T>
where
    T: 'static,
{
    let weights = graph.weight_table().iter().map(|arc| weight(&arc.entry(0, 0))).collect();
    Weighting { graph, weights, resolve: &no_resolvent }
}

/// The relative error of a dressed vertex that the recursion works out in floats. Each rounding
/// acts as a change in one arc, which counts once for each step of the dressing.
fn dressing_error(chain: &Chain, signature: &Signature) -> f64 {
    let degree = chain.leaving.iter().map(Vec::len).max().unwrap_or(0) as f64;
    let steps = if signature.ends_by(0) { 0.0 } else { chain.longest_dressing };
    f64::EPSILON * (ROUNDINGS_PER_STEP + (degree + ROUNDINGS_PER_STEP) * steps)
}

/// Weighs cells in the numbers `S`.
pub(super) struct Weigher<'a, S> {
    sum: &'a WalkSum,
    chain: &'a Chain,
    signature: &'a Signature,
    /// A graph with the same weight on every cycle.
    network: Network<Dual<S>>,
    /// Whether no weight is negative or complex, so that nothing cancels.
    is_positive: bool,
}

impl<'a> Weigher<'a, f64> {
    /// For a sum with no negative or complex weights.
    pub fn of_chain(sum: &'a WalkSum, chain: &'a Chain, signature: &'a Signature) -> Self {
        let dual = |row: &Row<f64>| Row {
            arcs: row.arcs.iter().map(|&(next, weight)| (next, Dual::arc(weight))).collect(),
            loop_weight: Dual::arc(row.loop_weight),
            deficit: Dual::arc(row.deficit),
        };
        let plain = &chain.solver.network;
        let network = Network::new(plain.rows.iter().map(dual).collect(), plain.roundings);
        Self { sum, chain, signature, network, is_positive: true }
    }
}

impl<'a, S: Scalar + 'static> Weigher<'a, S> {
    pub fn of_graph(sum: &'a WalkSum, chain: &'a Chain, signature: &'a Signature, is_positive: bool) -> Self {
        let row = |at| {
            let mut row = Row::<Dual<S>>::dead_end();
            for (next, weight) in sum.graph.arcs_from(at) {
                let weight = S::of(&weight.entry(0, 0));
                row.deficit.weight.add(&weight.negated());
                if next == at {
                    row.loop_weight = Dual::arc(weight);
                } else {
                    row.arcs.push((next, Dual::arc(weight)));
                }
            }
            row
        };
        let network = Network::new(sum.graph.vertices().map(row).collect(), sum.graph.arc_count() as f64);
        Self { sum, chain, signature, network, is_positive }
    }

    fn value(&self, weight: impl Scalar) -> Value {
        Shape::between(&self.sum.graph, self.sum.ends).value(vec![weight])
    }

    /// The weight of all the walks.
    pub fn total(&self, job: &Job) -> Result<Option<Value>> {
        let (from, to) = self.sum.ends;
        if S::IS_EXACT {
            let mut column = Solver::new(self.network.clone(), 1, job)?.column(to as usize, job)?;
            return Ok(Some(self.value(column.sums.swap_remove(from as usize).weight)));
        }
        let scaled = self.chain.to_end.sums[from as usize];
        let total = scaled * self.chain.unscale;
        if self.is_positive && self.chain.is_moderate && total.is_finite() && scaled.min(total) > TINY {
            return Ok(Some(self.value(total).within(total * (self.chain.to_end.error() + f64::EPSILON))));
        }
        self.sum.direct(job)
    }

    /// The product of a core's arcs that are below 1, and that of the others.
    fn losses_and_gains(&self, core: &[Vertex]) -> (f64, f64) {
        let arcs = core.windows(2).filter_map(|step| self.sum.graph.weight(step[0], step[1]));
        let sizes = arcs.map(|arc| arc.entry(0, 0).float().norm());
        sizes.fold((1.0, 1.0), |(losses, gains), size| (losses * size.min(1.0), gains * size.max(1.0)))
    }

    /// Whether bare floats weigh these cores well enough to rank them.
    fn can_rank(&self, cores: &[Vec<Vertex>]) -> bool {
        // Only elimination on positive weights keeps its digits where walks are long.
        let loses_digits = self.chain.has_long_walks() && !(self.is_positive && self.signature.is_maximal());
        let may_leave_range = |core: &Vec<Vertex>| {
            let (losses, gains) = self.losses_and_gains(core);
            gains > TINY.recip() || (losses < TINY && gains > 1.0)
        };
        self.chain.is_moderate && !loses_digits && !cores.iter().any(may_leave_range)
    }

    pub fn weigh(&self, mut cores: Vec<Vec<Vertex>>, job: &Job) -> Result<Vec<Weighed>> {
        if !S::IS_EXACT && !self.can_rank(&cores) {
            let weighed = |route: Route| Weighed {
                error: (route.weight.error() / route.weight.norm()).min(1.0),
                route,
            };
            return Ok(self
                .sum
                .certified_routes(cores, self.signature, job)?
                .into_iter()
                .map(weighed)
                .collect());
        }
        cores.sort_unstable();
        let mut cells = Vec::with_capacity(cores.len());
        if self.signature.is_maximal() {
            job.begin("weighing", None);
            self.weigh_paths(&self.network, &cores, &mut cells, job)?;
        } else {
            let dressings =
                cores.iter().map(|core| Dressing::new(core, self.signature)).collect::<Result<Vec<_>>>()?;
            let weighting = weighting(&self.sum.graph, |weight| Dual::arc(S::of(weight)));
            let error = dressing_error(self.chain, self.signature);
            let weights = Quantity::Cells(&dressings, self.signature).run(&weighting, job)?;
            cells.extend(
                weights.into_iter().zip(&cores).map(|(cell, core)| (cell, error * core.len() as f64)),
            );
        }
        let weighed = |(core, (cell, error)): (Vec<Vertex>, (Dual<S>, f64))| {
            let is_exact = Dual::<S>::IS_EXACT;
            let mean_length: Complex64 = if is_exact && !cell.weight.is_zero() {
                cell.moment.then(&cell.weight.inverse()).float()
            } else {
                quotient(cell.moment.float(), cell.weight.float())
            };
            let weight = self.value(cell.weight).finite()?;
            // The weight's error speaks for the mean length too, in which signs can cancel.
            let cancellation =
                if self.is_positive { 1.0 } else { (core.len() as f64 / mean_length.norm()).max(1.0) };
            let may_underflow = self.losses_and_gains(&core).0 < TINY;
            let doubt = if may_underflow {
                weight.norm() + TINY
            } else {
                weight.norm() * (error * cancellation).min(1.0)
            };
            let route = Route::new(core, weight.within(doubt), Some(mean_length));
            Ok(Weighed { route, error: if is_exact { f64::EPSILON } else { error } })
        };
        cores.into_iter().zip(cells).map(weighed).collect()
    }

    /// At `max` a dressed vertex is a pivot, if the path is eliminated last and backwards. Paths that
    /// are sorted share most of their vertices, so each half shares the elimination of all the others.
    fn weigh_paths(
        &self,
        network: &Network<Dual<S>>,
        paths: &[Vec<Vertex>],
        cells: &mut Vec<(Dual<S>, f64)>,
        job: &Job,
    ) -> Result<()> {
        let path = match paths {
            [] => return Ok(()),
            [path] => path,
            _ => {
                let network = network.censored(paths.iter().flatten().copied(), job)?;
                let (front, back) = paths.split_at(paths.len() / 2);
                self.weigh_paths(&network, front, cells, job)?;
                return self.weigh_paths(&network, back, cells, job);
            }
        };
        let mut elimination = Elimination::new(network.censored(path.iter().copied(), job)?);
        let mut cell = Dual::one();
        for (position, &vertex) in path.iter().enumerate().rev() {
            cell = elimination.eliminate(elimination.network.place(vertex), job)?.star.then(&cell);
            if position > 0 {
                let arc = self.sum.graph.weight(path[position - 1], vertex).expect("a core takes only arcs");
                cell = Dual::arc(S::of(&arc.entry(0, 0))).then(&cell);
            }
        }
        // With signs, a rounding acts as a change in an arc, and counts once for each step.
        let growth = if self.is_positive { 1.0 } else { self.chain.longest_dressing };
        cells.push((cell, f64::EPSILON * elimination.network.roundings * growth));
        Ok(())
    }
}

/// How the dressed vertices of `|A|` are worked out.
enum Magnitudes<'a> {
    /// At `[0]` and `[1,0]` they are the same at every position.
    ByVertex(Vec<Size>),
    /// With their relative error.
    Floats(Weighting<'a, f64>, f64),
    Fractions(Weighting<'a, Fraction>),
}

/// Bounds on the dressed vertices of a finite signature.
pub(super) struct DressingBounds<'a> {
    signature: &'a Signature,
    magnitudes: Magnitudes<'a>,
    /// The work of setting the recursion up.
    overhead: usize,
    known: FxHashMap<DressedVertex, Size>,
}

impl<'a> DressingBounds<'a> {
    pub fn new(graph: &'a Graph, chain: &Chain, signature: &'a Signature) -> Self {
        let magnitudes = if signature.ends_by(0) {
            Magnitudes::ByVertex(vec![Size::ONE; graph.vertex_count()])
        } else if signature.resums_loops_at_most() {
            Magnitudes::ByVertex(chain.loop_stars())
        } else if chain.has_long_walks() || !chain.is_moderate {
            Magnitudes::Fractions(weighting(graph, |weight| magnitude(weight).into()))
        } else {
            Magnitudes::Floats(
                weighting(graph, |weight| weight.float().norm()),
                dressing_error(chain, signature),
            )
        };
        let overhead = 10 * STATE_WORK + 4 * graph.vertex_count();
        Self { signature, magnitudes, overhead, known: FxHashMap::default() }
    }

    /// A bound on a vertex's dressing at any level, and whatever it avoids.
    pub fn anywhere(&mut self, vertex: Vertex, job: &Job) -> Result<Size> {
        let entries = self.signature.entries();
        // A level that admits no more than the one before, all the way down, adds nothing.
        let shrinks =
            self.signature.kind() == SignatureKind::Inclusive && entries.is_sorted_by(|a, b| a >= b);
        let mut most = Size::ONE;
        for level in 0..if shrinks { 1 } else { entries.len() } {
            most = most.max(self.at(DressedVertex { vertex, without: Vec::new(), level }, job)?);
        }
        Ok(most)
    }

    pub fn at(&mut self, dressed: DressedVertex, job: &Job) -> Result<Size> {
        if self.signature.ends_by(dressed.level) {
            return Ok(Size::ONE);
        }
        if let Some(&known) = self.known.get(&dressed) {
            return Ok(known);
        }
        let quantity = Quantity::Vertex(&dressed, self.signature);
        let before = job.work_done();
        let allowed = job.allowing(MOST_STATES);
        let weight = match &self.magnitudes {
            Magnitudes::ByVertex(sizes) => return Ok(sizes[dressed.vertex as usize]),
            Magnitudes::Floats(weighting, error) => {
                quantity.run(weighting, &allowed).map(|run| run[0] * (1.0 + error))
            }
            Magnitudes::Fractions(weighting) => {
                quantity.run(weighting, &allowed).map(|run| run[0].float().re)
            }
        };
        job.advance(self.overhead + STATE_WORK * (job.work_done() - before) as usize)?;
        let bound = Size::at_least(weight?);
        self.known.insert(dressed, bound);
        Ok(bound)
    }
}
