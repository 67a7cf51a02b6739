//! Weighs the rows of the data again, on chains that are counted with random weights.

use std::sync::Arc;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashMap;

use super::intervals::{Figures, Intervals};
use super::resolvent::{Resolvent, Step, dot, subtract};
use super::stretches::{DrawnChain, Stretches};
use crate::engine::Error;
use crate::engine::contributions::{Contributions, Key, Per, Summed};
use crate::engine::model::closed_class;
use crate::engine::{
    End, Function, Graph, Job, Model, ModelSettings, Number, Precision, Real, Result, Signature, Vertex,
    Walks, Weight, parallel,
};

/// The rows whose shares are drawn.
pub(crate) enum WeighedRows<'a> {
    Routes(&'a [Vec<Vertex>], &'a Signature),
    Contributions(Per, &'a [Key]),
}

/// What is the same in every draw. No arc ever vanishes, so that is all but the weights.
pub(crate) struct Resampler<'a> {
    stretches: &'a Stretches,
    settings: &'a ModelSettings,
    summed: &'a Summed,
    /// Each arc of the sum, with the place of the chain's arc that it stands for.
    arcs: Vec<([Vertex; 2], usize)>,
    /// The class in which the chain spends the long run, if the start is weighed by that.
    class: Option<Vec<Vertex>>,
}

fn spread(end: &End, count: usize) -> Vec<f64> {
    let mut weights = vec![0.0; count];
    end.numbers().for_each(|(vertex, weight)| weights[vertex as usize] = weight.re.float());
    weights
}

fn unit(vertex: Vertex, count: usize) -> Vec<f64> {
    spread(&vertex.into(), count)
}

fn weight_of(float: f64) -> Weight {
    Number::from(Real::of_float(float)).into()
}

impl<'a> Resampler<'a> {
    /// `summed` must be what the settings make of the chain.
    pub fn new(
        chain: &Graph,
        stretches: &'a Stretches,
        settings: &'a ModelSettings,
        summed: &'a Summed,
    ) -> Result<Self> {
        // A vertex in both ends of reactive walks has a twin, which follows the chain's own vertices.
        let twins = settings.end.vertices().filter(|&vertex| settings.start.has(vertex));
        let originals: Vec<Vertex> = chain.vertices().chain(twins).collect();
        let arcs = summed
            .walks()
            .graph
            .arcs()
            .filter_map(|(from, to, _)| {
                Some(([from, to], *stretches.places.get(&[from, originals[to as usize]])?))
            })
            .collect();
        let has_law = matches!(summed, Summed::Between(_))
            && (settings.reactive
                || (settings.starts_by_chance && settings.start.is_a_set() && chain.is_irreducible()));
        Ok(Self {
            stretches,
            settings,
            summed,
            arcs,
            class: has_law.then(|| closed_class(chain)).transpose()?,
        })
    }

    /// Each draw has a random stream of its own, so the result does not depend on the number of cores.
    pub fn intervals(&self, rows: &WeighedRows<'_>, draws: usize, seed: u64, job: &Job) -> Result<Intervals> {
        let row_count = match rows {
            WeighedRows::Routes(cores, _) => cores.len(),
            WeighedRows::Contributions(_, keys) => keys.len(),
        };
        job.check_memory(draws.saturating_mul(2 * size_of::<Figures>() + row_count * size_of::<f64>()))?;
        job.begin("resampling", None);
        let streams: Vec<u64> = (0..draws as u64).collect();
        let figures = parallel::map(&streams, true, |&stream| {
            job.advance(1)?;
            let mut random = ChaCha8Rng::seed_from_u64(seed);
            random.set_stream(stream);
            self.figures(&self.stretches.draw(&mut random), rows, job)
        })?;
        Ok(Intervals::of(&figures))
    }

    fn steps_of(&self, chain: &DrawnChain) -> impl Iterator<Item = Step> {
        self.stretches.arcs.iter().zip(&chain.chances).map(|(&[from, to], &chance)| Step { from, to, chance })
    }

    /// The stationary law. With symmetric counts it is theirs, and otherwise it is the visits between two returns.
    fn law(&self, chain: &DrawnChain, class: &[Vertex], job: &Job) -> Result<Vec<f64>> {
        let count = chain.counts_out.len();
        let visits = if self.stretches.is_symmetric {
            chain.counts_out.clone()
        } else {
            let mut is_open = vec![false; count];
            class.iter().for_each(|&vertex| is_open[vertex as usize] = true);
            Resolvent::new(self.steps_of(chain).filter(|step| step.to != class[0]), &is_open, job)?
                .inward(&unit(class[0], count))
        };
        let sum: f64 = visits.iter().sum();
        Ok(visits.into_iter().map(|visits| visits / sum).collect())
    }

    /// What the flux is divided by to give the reaction rate.
    fn rate_divisor(&self, chain: &DrawnChain, law: &[f64], job: &Job) -> Result<f64> {
        let ModelSettings { start, end, .. } = self.settings;
        let is_between: Vec<bool> =
            (0..).zip(law).map(|(at, &chance)| chance > 0.0 && !start.has(at) && !end.has(at)).collect();
        let mut entering = vec![0.0; law.len()];
        for step in self.steps_of(chain).filter(|step| start.has(step.from)) {
            entering[step.to as usize] += law[step.from as usize] * step.chance;
        }
        let between: f64 =
            Resolvent::new(self.steps_of(chain), &is_between, job)?.inward(&entering).iter().sum();
        let inside: f64 = start.vertices().map(|at| law[at as usize]).sum();
        Ok((inside + between) * self.settings.step_time().map_or(1.0, |time| time.float()))
    }

    fn start(&self, law: Option<&[f64]>) -> Vec<f64> {
        let (walks, given) = (self.summed.walks(), &self.settings.start);
        let count = walks.graph.vertex_count();
        let Some(law) = law else { return spread(&walks.start, count) };
        let whole =
            if self.settings.reactive { 1.0 } else { given.vertices().map(|at| law[at as usize]).sum() };
        let mut start =
            spread(&given.changed(|member| walks.start.has(member.0).then(|| member.clone())), count);
        start.iter_mut().zip(law).for_each(|(weight, chance)| *weight *= chance / whole);
        start
    }

    fn figures(&self, chain: &DrawnChain, rows: &WeighedRows<'_>, job: &Job) -> Result<Figures> {
        let walks = self.summed.walks();
        let steps: Vec<Step> = self
            .arcs
            .iter()
            .map(|&([from, to], arc)| Step { from, to, chance: chain.chances[arc] })
            .collect();
        let law = self.class.as_ref().map(|class| self.law(chain, class, job)).transpose()?;
        let start = self.start(law.as_deref());
        let drawn_walks = || -> Result<Walks> {
            let arcs = steps.iter().map(|step| (step.from, step.to, weight_of(step.chance)));
            let graph = Graph::of_arcs(walks.graph.names().clone(), arcs, true)?;
            Ok(Walks {
                graph,
                start: walks.start.vertices().map(|at| (at, weight_of(start[at as usize]))).collect(),
                ..walks.clone()
            })
        };
        let drawn_model = || Model::new(drawn_walks()?, Function::Walks, Precision::Float).map(Arc::new);
        let model = match (self.summed, rows) {
            (Summed::Between(model), _) => model,
            (Summed::LongRun(_), &WeighedRows::Contributions(per, keys)) => {
                let (total, shares) =
                    Contributions::shares(&Summed::LongRun(drawn_walks()?), per, keys, job)?;
                return Ok(Figures { total, shares, ..Figures::default() });
            }
            (Summed::LongRun(_), WeighedRows::Routes(..)) => {
                return Err(Error::Invalid("the long run has no routes".into()));
            }
        };
        let resolvent = Resolvent::new(steps.iter().copied(), model.live(), job)?;
        let end = spread(&walks.end, start.len());
        let (inward, onward) = (resolvent.inward(&start), resolvent.onward(&end));
        let total = dot(&inward, &end);
        let mean = |cost: &dyn Fn(usize) -> f64| {
            let through = |step: &Step| {
                inward[step.from as usize] * step.chance * onward[step.to as usize] * cost(step.from as usize)
            };
            steps.iter().map(through).sum::<f64>() / total
        };
        let as_shares = |weights: Vec<f64>| weights.into_iter().map(|weight| weight / total).collect();
        let shares = match *rows {
            WeighedRows::Routes(paths, signature) if signature.is_maximal() => {
                let mut routes = PathWeigher {
                    walks,
                    steps: &steps,
                    start: &start,
                    end: &end,
                    resolvent,
                    rows: FxHashMap::default(),
                };
                as_shares(
                    paths
                        .iter()
                        .map(|path| job.check().map(|()| routes.weight(path)))
                        .collect::<Result<_>>()?,
                )
            }
            WeighedRows::Routes(cores, signature) => {
                as_shares(drawn_model()?.cell_weights(cores, signature, job)?)
            }
            WeighedRows::Contributions(per, keys) => {
                Contributions::shares(&Summed::Between(drawn_model()?), per, keys, job)?.1
            }
        };
        let divisor = law
            .filter(|_| self.settings.reactive)
            .map(|law| self.rate_divisor(chain, &law, job))
            .transpose()?;
        let waits: Option<Vec<f64>> =
            walks.waits.as_ref().map(|waits| waits.iter().map(Real::float).collect());
        Ok(Figures {
            total,
            mean_length: Some(mean(&|_| 1.0)),
            mean_time: waits.map(|waits| mean(&|at| waits[at])),
            reaction_rate: divisor.map(|divisor| total / divisor),
            shares,
        })
    }
}

/// Weighs the cells of paths of parts, in one draw.
struct PathWeigher<'a> {
    walks: &'a Walks,
    /// In the order of the vertices that they leave.
    steps: &'a [Step],
    start: &'a [f64],
    end: &'a [f64],
    resolvent: Resolvent,
    /// The rows of the resolvent that have been needed.
    rows: FxHashMap<Vertex, Vec<f64>>,
}

impl PathWeigher<'_> {
    /// A walk roams until it leaves each part for the last time, and so never meets the parts before. Eliminating
    /// those from the resolvent leaves the walks that avoid them.
    fn weight(&mut self, path: &[Vertex]) -> f64 {
        let members: Vec<Vertex> = path.iter().flat_map(|part| self.walks.members(part)).copied().collect();
        let (side, count) = (members.len(), self.start.len());
        let mut avoiding = Vec::with_capacity(side * side);
        for &from in &members {
            let row = self.rows.entry(from).or_insert_with(|| self.resolvent.inward(&unit(from, count)));
            avoiding.extend(members.iter().map(|&to| row[to as usize]));
        }
        let (mut arriving, mut first, mut weight) = (self.start.to_vec(), 0, 0.0);
        for part in path {
            let places = first..first + self.walks.members(part).len();
            let visits: Vec<f64> = places
                .clone()
                .map(|to| {
                    places
                        .clone()
                        .map(|from| arriving[members[from] as usize] * avoiding[from * side + to])
                        .sum()
                })
                .collect();
            arriving.fill(0.0);
            weight = 0.0;
            for (pivot, visits) in places.clone().zip(visits) {
                let at = members[pivot];
                weight += visits * self.end[at as usize];
                let out = self.steps[self.steps.partition_point(|step| step.from < at)..]
                    .iter()
                    .take_while(|step| step.from == at);
                out.for_each(|step| arriving[step.to as usize] += visits * step.chance);
                let (above, below) = avoiding.split_at_mut((pivot + 1) * side);
                let upper = &above[pivot * side + pivot..];
                // A member that lies on no walk has no row.
                if upper[0] > 0.0 {
                    for row in below.chunks_exact_mut(side) {
                        let multiple = row[pivot] / upper[0];
                        subtract(&mut row[pivot..], multiple, upper);
                    }
                }
            }
            first = places.end;
        }
        weight
    }
}
