//! The weight of a core alone.

use super::list::Route;
use crate::engine::numbers::block::Arithmetic;
use crate::engine::numbers::certify::Work;
use crate::engine::numbers::scalar::Scalar;
use crate::engine::{End, Error, Function, Job, Model, Number, Real, Result, Vertex};

struct Bare<'a>(&'a Model, &'a [Route]);

impl Work for Bare<'_> {
    fn run<T: Arithmetic>(&self, bits: usize, _: &Job) -> Result<Vec<T>> {
        let Self(Model { walks, function, .. }, routes) = *self;
        let number = |number: &Number| T::uniform(T::Entry::of_width(number, bits));
        let arc = |from, to| match walks.graph.has_matrices() {
            true => walks.graph.weight(from, to).map(|weight| T::weighing(weight, bits)),
            false => walks.graph.has_arc(from, to).then(|| number(&walks.graph.number(from, to))),
        };
        let weighed = |end: &End, vertex| end.weight(vertex).map(|weight| number(&weight.entry(0, 0)));
        let sum = |amounts: &[(Vertex, T)], factor: &dyn Fn(Vertex) -> Option<T>| {
            let mut sum = T::zero();
            amounts.iter().for_each(|(vertex, amount)| {
                factor(*vertex).iter().for_each(|factor| sum.add_product(amount, factor))
            });
            sum
        };
        let bare = |core: &[Vertex]| {
            let mut amounts: Vec<_> = walks
                .members(&core[0])
                .iter()
                .filter_map(|&first| Some((first, weighed(&walks.start, first)?)))
                .collect();
            for (step, part) in (1..).zip(&core[1..]) {
                amounts = walks
                    .members(part)
                    .iter()
                    .map(|&to| (to, sum(&amounts, &|from| arc(from, to))))
                    .collect();
                if *function == Function::Exponential {
                    let share = T::uniform(T::Entry::of_width(&Real::integer(step).into(), bits).inverse());
                    amounts.iter_mut().for_each(|(_, amount)| *amount = amount.then(&share));
                }
            }
            sum(&amounts, &|last| weighed(&walks.end, last))
        };
        Ok(routes.iter().map(|route| bare(&route.core)).collect())
    }
}

impl Model {
    /// Linear in the cores, so it needs no budget.
    pub(super) fn add_bare_weights(&self, routes: &mut [Route]) -> Result<()> {
        for route in routes.chunks_mut(1) {
            route[0].bare = match self.precision.work_out(&Bare(self, route), self.shape(), &Job::new()) {
                Err(Error::Overflow) => None,
                bare => bare?.pop().map(|bare| self.reported(bare)),
            };
        }
        Ok(())
    }
}
