//! The guide at `max`, where the cores are the simple paths, and each is bounded by all the walks of its branch.

use std::collections::BinaryHeap;
use std::sync::Arc;

use super::bounds::Bounds;
use super::frontier::{Frontier, Guide, Prefix, Step};
use super::size::Size;
use crate::engine::flow::branches::Branches;
use crate::engine::flow::chain::Chain;
use crate::engine::flow::systems::FloatSystem;
use crate::engine::numbers::algebra::Algebra;
use crate::engine::numbers::ball::Ball;
use crate::engine::numbers::scalar::Scalar;
use crate::engine::{Job, Model, Result, Vertex};

/// The whole diagonal of the resolvent is found first, if it takes no more work than this.
const DIAGONAL_WORK: usize = 50_000_000;
/// The relative error past which a dressed vertex is worked out afresh.
const WIDE: f64 = 1e-4;

/// The branches of the weights' magnitudes.
fn branches(model: &Model, chain: &Arc<Chain>, job: &Job) -> Result<Branches<FloatSystem>> {
    Branches::new(&model.walks, model.live(), FloatSystem::of_chain(chain), WIDE, job)
}

pub(super) struct Paths<'a> {
    branches: Branches<FloatSystem>,
    /// With a bound on any one path from each vertex.
    bounds: Option<(&'a Bounds, Vec<Size>)>,
}

impl<'a> Paths<'a> {
    pub fn frontier(
        model: &Model,
        chain: &Arc<Chain>,
        bounds: Option<&'a Bounds>,
        job: &Job,
    ) -> Result<Frontier<Self>> {
        let count = model.walks.part_count();
        let with_onward = |bounds: &'a Bounds| {
            let mut dressings = vec![Size::UNBOUNDED; count];
            if count.saturating_mul(chain.solver.work()) <= DIAGONAL_WORK {
                for (vertex, dressing) in (0..).zip(&mut dressings) {
                    *dressing =
                        Size::at_least(chain.upper_bound(chain.column(vertex, job)?[vertex as usize]));
                }
            }
            bounds.onward_by_paths(&dressings, &chain.caps(&chain.to_end), job).map(|onward| (bounds, onward))
        };
        let mut paths =
            Self { branches: branches(model, chain, job)?, bounds: bounds.map(with_onward).transpose()? };
        let first = match &paths.bounds {
            Some((bounds, onward)) => bounds.first_steps(onward, |_| ()),
            None => paths
                .branches
                .children(f64::INFINITY, job)?
                .iter()
                .map(|(part, weight)| by_weight(Some(*part), weight))
                .collect(),
        };
        Ok(Frontier::new(paths, count, &first))
    }
}

/// A step that is bounded only by the weight of all that takes it.
fn by_weight(next: Option<Vertex>, weight: &Ball<f64>) -> Step<()> {
    let most = if weight.is_zero() { Size::NOTHING } else { Size::at_least(weight.upper_bound()) };
    Step { most, ..Step::new(next.map(|next| (next, ())), Size::UNBOUNDED, Size::UNBOUNDED) }
}

impl Guide for Paths<'_> {
    type State = ();
    const STEPS_DIFFER: bool = true;

    fn steps(&mut self, prefix: &Prefix<'_>, (): (), steps: &mut Vec<Step<()>>, job: &Job) -> Result<Size> {
        self.branches.go_to(prefix.vertices, job)?;
        let Some((bounds, onward)) = &self.bounds else {
            steps.push(by_weight(None, &self.branches.own()));
            steps.extend(
                self.branches
                    .children(f64::INFINITY, job)?
                    .iter()
                    .map(|(part, weight)| by_weight(Some(*part), weight)),
            );
            return Ok(Size::UNBOUNDED);
        };
        // Here all is relative to the prefix, whose own weight may be too small for floats.
        let (dressing, to_end) = self.branches.last_vertex();
        let (at, dressing, to_end) =
            (prefix.last(), Size::at_least(dressing.upper_bound()), Size::at_least(to_end.upper_bound()));
        steps.push(Step::new(None, dressing, bounds.stops[at as usize]));
        for &(next, arc) in bounds.leaving[at as usize].iter().filter(|_| bounds.only_stop != Some(at)) {
            if prefix.visits[next as usize] == 0 {
                steps.push(Step::new(Some((next, ())), dressing * arc, onward[next as usize]));
            }
        }
        Ok(to_end)
    }
}

/// Finds paths by always taking the heaviest branch, and each later one from the heaviest branch that was passed by.
/// Where the walks are long, the heaviest products of arcs are no guide at all, and a search ends at no path.
pub(super) struct Descents {
    branches: Branches<FloatSystem>,
    /// Each with its weight.
    passed: BinaryHeap<(Size, Vec<Vertex>)>,
}

impl Descents {
    pub fn new(model: &Model, chain: &Arc<Chain>, job: &Job) -> Result<Self> {
        Ok(Self { branches: branches(model, chain, job)?, passed: [(Size::UNBOUNDED, Vec::new())].into() })
    }

    pub fn next(&mut self, job: &Job) -> Result<Option<Vec<Vertex>>> {
        let Some((_, mut path)) = self.passed.pop() else { return Ok(None) };
        loop {
            self.branches.go_to(&path, job)?;
            let children = self.branches.children(0.0, job)?;
            let longer = |(part, weight): &(Vertex, Ball<f64>)| {
                (Size::at_least(weight.centre), [&path[..], &[*part]].concat())
            };
            let mut children: BinaryHeap<_> = children.iter().map(longer).collect();
            let heaviest = if self.branches.own().is_zero() { children.pop() } else { None };
            self.passed.append(&mut children);
            match heaviest {
                Some((_, longer)) => path = longer,
                None => return Ok(Some(path).filter(|_| !self.branches.own().is_zero())),
            }
        }
    }
}

/// Simple paths, dressed with loops alone. This bounds nothing, but it is quick, and a simple path is
/// a core under every signature, so it gives the first routes and a weight for the others to beat.
pub(super) struct LikelyPaths<'a> {
    bounds: &'a Bounds,
    loop_stars: Vec<Size>,
    onward: Vec<Size>,
}

impl<'a> LikelyPaths<'a> {
    pub fn frontier(
        bounds: &'a Bounds,
        chain: &Chain,
        resums_loops: bool,
        job: &Job,
    ) -> Result<Frontier<Self>> {
        let count = bounds.leaving.len();
        let loop_stars = if resums_loops { bounds.loop_stars.clone() } else { vec![Size::ONE; count] };
        let onward = bounds.onward_by_paths(&loop_stars, &chain.caps(&chain.to_end), job)?;
        let first = bounds.first_steps(&onward, |_| ());
        Ok(Frontier::new(Self { bounds, loop_stars, onward }, count, &first))
    }
}

impl Guide for LikelyPaths<'_> {
    type State = ();

    fn steps(&mut self, prefix: &Prefix<'_>, (): (), steps: &mut Vec<Step<()>>, _: &Job) -> Result<Size> {
        let at = prefix.last() as usize;
        steps.push(Step::new(None, self.loop_stars[at], self.bounds.stops[at]));
        for &(next, arc) in
            self.bounds.leaving[at].iter().filter(|_| self.bounds.only_stop != Some(prefix.last()))
        {
            if prefix.visits[next as usize] == 0 {
                steps.push(Step::new(
                    Some((next, ())),
                    self.loop_stars[at] * arc,
                    self.onward[next as usize],
                ));
            }
        }
        Ok(Size::UNBOUNDED)
    }
}
