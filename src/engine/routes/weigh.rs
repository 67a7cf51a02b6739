//! The weights, mean lengths and mean times of the cores that the search chooses.

use std::sync::Arc;

use num_complex::Complex64;

use super::list::{Means, Route};
use super::pivots::Pivots;
use crate::engine::flow::branches::{Branches, LONGEST_RUN, Moments};
use crate::engine::flow::chain::Chain;
use crate::engine::flow::network::{OutArcs, Pivoting};
use crate::engine::flow::systems::System;
use crate::engine::model::{Calculator, Computation};
use crate::engine::numbers::algebra::Algebra;
use crate::engine::numbers::block::Arithmetic;
use crate::engine::numbers::certify::{FLOAT_BITS, Work};
use crate::engine::numbers::dual::Dual;
use crate::engine::numbers::scalar::{Fraction, Scalar};
use crate::engine::sums::quantity::{Prepared, Quantity, Weighting};
use crate::engine::{
    Dressing, Error, Graph, Job, Model, Number, Precision, Result, Signature, Value, Vertex, Walks,
};

/// Paths are weighed by their pivots only if elimination leaves no larger dense part than this.
const MOST_PIVOTED: usize = 1_200;
/// A mean has the errors of two sums, and has its ten digits within this share.
const RIGHT_MEAN: f64 = 1e-10;
/// A mean is given if its error is at most this share of it.
const USABLE_MEAN: f64 = 1e-4;
/// The error that underflow leaves on a mean of 0.
const NO_MEAN: f64 = 1e-100;

/// A weight, a mean length and a mean time, which is 0 without waits.
type Figures = [Value; 3];

fn figures<S: Scalar>(Moments { weight, steps, time }: Moments<S>) -> Result<[S; 3]> {
    if weight.is_zero() {
        return Ok([weight, S::zero(), S::zero()]);
    }
    // Where the weight may be 0, so may these numbers' error be anything.
    let each = if weight.sizes().is_surely_not_zero() {
        weight.inverse()
    } else {
        S::ball(Complex64::ZERO, f64::MAX_EXP as f64 - 2.0).ok_or(Error::Overflow)?
    };
    Ok([weight, steps.then(&each), time.then(&each)])
}

fn has_ten_digits([weight, means @ ..]: &Figures) -> bool {
    weight.is_right()
        && means.iter().all(|mean| mean.error() <= RIGHT_MEAN * mean.norm() || mean.error() < NO_MEAN)
}

/// The figures of the cells of some paths, or with none those of all the walks.
struct AtMax<'a>(Option<&'a [Vec<Vertex>]>);

impl Computation for AtMax<'_> {
    fn run<S: System>(&self, branches: &mut Branches<S>, job: &Job) -> Result<Vec<S::Number>> {
        let Some(paths) = self.0 else { return figures(branches.moments(job)?).map(Vec::from) };
        let mut all = Vec::new();
        for path in paths {
            branches.go_to(path, job)?;
            all.extend(figures(branches.own_moments(job)?)?);
        }
        Ok(all)
    }
}

/// The figures of a core's cell, from the moments by steps and by time of the walks between its first and last vertices.
fn with_ends<S: Scalar>(
    walks: &Walks,
    core: &[Vertex],
    steps: &Dual<S>,
    time: Option<&Dual<S>>,
    bits: usize,
) -> Result<[S; 3]> {
    let time = time.map_or_else(S::zero, |time| time.moment.clone());
    let [weight, length, time] =
        figures(Moments { weight: steps.weight.clone(), steps: steps.moment.clone(), time })?;
    let ends = [walks.start.weight(core[0]), walks.end.weight(core[core.len() - 1])];
    Ok([
        ends.into_iter()
            .flatten()
            .fold(weight, |weight, end| weight.then(&S::of_width(&end.entry(0, 0), bits))),
        length,
        time,
    ])
}

/// The figures of cells at a finite signature, by the recursion.
struct Dressed<'a> {
    walks: &'a Walks,
    cores: &'a [Vec<Vertex>],
    by_steps: (Prepared<'a>, &'a Graph),
    /// The recursion merges arcs whose weights are equal, but two arcs with different waits must stay apart.
    /// A chain's weights are real, so in this copy of the graph each weight carries its arc's wait as its
    /// imaginary part. Nothing is multiplied in that form: `timed` takes the two apart first.
    by_time: Option<(Prepared<'a>, &'a Graph)>,
}

impl Work for Dressed<'_> {
    fn run<T: Arithmetic>(&self, bits: usize, job: &Job) -> Result<Vec<T>> {
        let number = |number: &Number| T::Entry::of_width(number, bits);
        let steps = self
            .by_steps
            .0
            .evaluate(&Weighting::finite(self.by_steps.1, |weight| Dual::arc(number(weight))), job)?;
        let timed = |weight: &Number| {
            Dual::costing(number(&weight.re.clone().into()), &number(&weight.im.clone().into()))
        };
        let times = self
            .by_time
            .as_ref()
            .map(|(prepared, graph)| prepared.evaluate(&Weighting::finite(graph, timed), job))
            .transpose()?;
        let cell = |place: usize| {
            with_ends(
                self.walks,
                &self.cores[place],
                &steps[place],
                times.as_ref().map(|times| &times[place]),
                bits,
            )
        };
        Ok((0..steps.len())
            .map(cell)
            .collect::<Result<Vec<_>>>()?
            .into_iter()
            .flatten()
            .map(T::uniform)
            .collect())
    }
}

pub(super) struct Weigher<'a> {
    pub model: &'a Arc<Model>,
    pub chain: &'a Arc<Chain>,
    pub signature: &'a Signature,
    calculator: Calculator,
}

impl<'a> Weigher<'a> {
    pub fn new(
        model: &'a Arc<Model>,
        chain: &'a Arc<Chain>,
        signature: &'a Signature,
        job: &Job,
    ) -> Result<Self> {
        Ok(Self { model, chain, signature, calculator: Calculator::new(model, job)? })
    }

    fn reported(&self, [weight, length, time]: Figures) -> (Value, Means) {
        let usable = |mean: &Value| {
            let is_none = mean.norm() + mean.error() < NO_MEAN && mean.norm() <= mean.error();
            (weight.norm() > 0.0 && (is_none || mean.error() <= USABLE_MEAN * mean.norm()))
                .then(|| mean.floats()[0])
        };
        let means = Means {
            length: usable(&length),
            time: usable(&time).filter(|_| self.model.walks.waits.is_some()),
        };
        (self.model.reported(weight), means)
    }

    /// All the walks. Unless `is_last`, floats may leave them short of digits.
    pub fn total(&mut self, is_last: bool, job: &Job) -> Result<(Value, Means)> {
        let quick = self.calculator.in_floats(&AtMax(None), job)?.map(chunked).and_then(|mut all| all.pop());
        let total = match quick {
            Some(total) if !is_last || has_ten_digits(&total) => total,
            _ => chunked(self.calculator.with_enough_precision(&AtMax(None), job)?).remove(0),
        };
        Ok(self.reported(total))
    }

    /// Adds a route for each core. After an error, it has added those that were weighed.
    pub fn weigh(&mut self, mut cores: Vec<Vec<Vertex>>, routes: &mut Vec<Route>, job: &Job) -> Result<()> {
        job.begin("weighing", None);
        cores.sort_unstable();
        let mut found = Vec::new();
        let outcome = if self.signature.is_maximal() {
            self.at_max(&cores, &mut found, job)
        } else {
            self.dressed(&cores, job).map(|all| found.extend(all.into_iter().map(Some)))
        };
        let route = |(core, figures): (Vec<Vertex>, Option<Figures>)| {
            let (weight, means) = self.reported(figures?);
            Some(Route::new(core, weight, means))
        };
        let first = routes.len();
        routes.extend(cores.into_iter().zip(found).filter_map(route));
        self.model.add_bare_weights(&mut routes[first..])?;
        outcome
    }

    fn at_max(&mut self, paths: &[Vec<Vertex>], found: &mut Vec<Option<Figures>>, job: &Job) -> Result<()> {
        match self.by_pivots(paths, job)? {
            Some(all) => found.extend(
                chunked(all)
                    .into_iter()
                    .map(|figures| figures.iter().all(Value::is_finite).then_some(figures)),
            ),
            None => {
                for path in paths.chunks(1) {
                    found.push(
                        self.calculator
                            .in_floats(&AtMax(Some(path)), job)?
                            .and_then(|all| chunked(all).pop()),
                    );
                }
            }
        }
        let rough: Vec<usize> =
            (0..paths.len()).filter(|&place| !found[place].as_ref().is_some_and(has_ten_digits)).collect();
        if rough.is_empty() {
            return Ok(());
        }
        match self.calculator.with_enough_precision(
            &AtMax(Some(&rough.iter().map(|&place| paths[place].clone()).collect::<Vec<_>>())),
            job,
        ) {
            Ok(sure) => rough.into_iter().zip(chunked(sure)).for_each(|(place, sure)| {
                found[place] = Some(
                    found[place]
                        .take()
                        .filter(|quick| quick[0].error() < sure[0].error() && !sure[0].is_right())
                        .unwrap_or(sure),
                );
            }),
            Err(error) if error.is_exhaustion() && found.iter().all(Option::is_some) => job.check()?,
            Err(error) => return Err(error),
        }
        Ok(())
    }

    /// `None` where the resolvent serves better, or pivots cannot serve.
    fn by_pivots(&self, paths: &[Vec<Vertex>], job: &Job) -> Result<Option<Vec<Value>>> {
        let (Walks { graph, blocks, .. }, chain, shape) = (&self.model.walks, self.chain, self.model.shape());
        let is_live = self.model.live();
        let loses_digits =
            chain.floats.scaled_rows.is_some() || paths.iter().any(|path| path.len() > LONGEST_RUN);
        if blocks.is_some() {
            Ok(None)
        } else if self.model.precision == Precision::Exact {
            let row = |at: Vertex| {
                let mut row =
                    OutArcs { arcs: Vec::new(), loop_weight: Fraction::zero(), deficit: Fraction::zero() };
                graph.for_each_float(at, |next, _| match Fraction::of(&graph.number(at, next)) {
                    _ if !is_live[at as usize] || !is_live[next as usize] => {}
                    weight if next == at => row.loop_weight = weight,
                    weight => row.arcs.push((next, weight)),
                });
                row
            };
            Ok(Some(
                self.pivoted(paths, Pivoting::Signed, row, job)?
                    .into_iter()
                    .map(|figure| shape.value(vec![figure]))
                    .collect(),
            ))
        } else if chain.is_positive
            && loses_digits
            && chain.solver.core_side().is_some_and(|side| side <= MOST_PIVOTED)
        {
            let network = chain.floats.network(is_live, job)?;
            let all = self.pivoted(paths, network.pivoting, |at| network.rows[at as usize].clone(), job)?;
            let values = all.chunks(3).flat_map(|figures| {
                let error = chain.error + chain.underflow_error / figures[0];
                figures.iter().zip([1.0, 2.0, 2.0]).map(move |(&figure, errors)| {
                    shape.value(vec![figure]).within(if figure > 0.0 {
                        errors * error * figure
                    } else {
                        chain.underflow_error
                    })
                })
            });
            Ok(Some(values.collect()))
        } else {
            Ok(None)
        }
    }

    fn pivoted<S: Scalar>(
        &self,
        paths: &[Vec<Vertex>],
        pivoting: Pivoting,
        row: impl Fn(Vertex) -> OutArcs<S>,
        job: &Job,
    ) -> Result<Vec<S>> {
        let walks = &self.model.walks;
        let weigh = |costs| Pivots::new(&walks.graph, costs, pivoting, &row).weigh(paths, job);
        let steps = weigh(vec![S::one(); walks.graph.vertex_count()])?;
        let times = walks
            .waits
            .as_ref()
            .map(|waits| weigh(waits.iter().map(|wait| S::of(&wait.clone().into())).collect()))
            .transpose()?;
        let cell = |place: usize| {
            with_ends(
                walks,
                &paths[place],
                &steps[place],
                times.as_ref().map(|times| &times[place]),
                FLOAT_BITS,
            )
        };
        Ok((0..paths.len()).map(cell).collect::<Result<Vec<_>>>()?.into_flattened())
    }

    fn dressed(&self, cores: &[Vec<Vertex>], job: &Job) -> Result<Vec<Figures>> {
        let (walks, is_live) = (&self.model.walks, self.model.live());
        let graph = walks.graph.keeping(|from, to| is_live[from as usize] && is_live[to as usize])?;
        let timed = walks
            .waits
            .as_ref()
            .map(|waits| {
                let arcs = graph.arcs().map(|(from, to, weight)| {
                    (from, to, Number { im: waits[from as usize].clone(), ..weight.entry(0, 0) }.into())
                });
                Graph::of_arcs(graph.names().clone(), arcs, true)
            })
            .transpose()?;
        let dressings =
            cores.iter().map(|core| Dressing::new(core, self.signature)).collect::<Result<Vec<_>>>()?;
        let quantity = Quantity::Cells(&dressings, self.signature);
        let prepared = |graph| quantity.prepare(graph, job).map(|prepared| (prepared, graph));
        let work = Dressed {
            walks,
            cores,
            by_steps: prepared(&graph)?,
            by_time: timed.as_ref().map(prepared).transpose()?,
        };
        self.model.precision.work_out(&work, self.model.shape(), job).map(chunked)
    }
}

fn chunked(values: Vec<Value>) -> Vec<Figures> {
    values.as_chunks().0.into()
}
