//! Bounds on the rest of any one core, from the heaviest products of arcs. Where the weight is spread
//! over many cores, they are far below the sums of all walks.

use std::collections::BinaryHeap;

use dashu_ratio::RBig;

use super::frontier::Step;
use super::size::Size;
use crate::engine::flow::chain::Chain;
use crate::engine::linear::convergence::magnitude;
use crate::engine::{End, Job, Model, Result, Vertex, Walks};

/// A bound that has been raised so often is fed by a cycle that gains, and goes straight to its cap.
const MOST_RAISES: u8 = 8;
/// The work of following one arc through a queue.
const QUEUE_WORK: usize = 10;

pub(super) struct Bounds {
    /// The arcs between live vertices, loops included.
    pub leaving: Vec<Vec<(Vertex, Size)>>,
    entering: Vec<Vec<(Vertex, Size)>>,
    /// The weight of any number of loops at each vertex.
    pub loop_stars: Vec<Size>,
    pub starts: Vec<(Vertex, Size)>,
    /// For each vertex, its weight in the end.
    pub stops: Vec<Size>,
    /// The end's vertex, if it has only one. No simple path goes on from there.
    pub only_stop: Option<Vertex>,
}

impl Bounds {
    pub fn new(model: &Model, job: &Job) -> Result<Self> {
        let (Walks { graph, start, end, .. }, is_live) = (&model.walks, model.live());
        job.check_memory(2 * graph.arc_count() * size_of::<(Vertex, Size)>())?;
        let mut leaving = vec![Vec::new(); is_live.len()];
        let mut entering = leaving.clone();
        for at in graph.vertices().filter(|&at| is_live[at as usize]) {
            job.check()?;
            graph.for_each_float(at, |next, weight| {
                if is_live[next as usize] {
                    let size = Size::at_least(weight.abs());
                    leaving[at as usize].push((next, size));
                    entering[next as usize].push((at, size));
                }
            });
        }
        let star = |at| match graph.float(at, at) {
            0.0 => Size::ONE,
            _ => Size::at_least(
                (RBig::ONE - magnitude(&graph.number(at, at))).to_f64().value().max(0.0).recip(),
            ),
        };
        let sizes = |end: &End| -> Vec<_> {
            end.numbers()
                .filter(|(vertex, _)| is_live[*vertex as usize])
                .map(|(vertex, weight)| (vertex, Size::at_least(weight.float().norm())))
                .collect()
        };
        let (mut stops, last) = (vec![Size::NOTHING; is_live.len()], sizes(end));
        last.iter().for_each(|&(vertex, size)| stops[vertex as usize] = size);
        let only_stop = (last.len() == 1).then(|| last[0].0);
        Ok(Self {
            leaving,
            entering,
            loop_stars: graph.vertices().map(star).collect(),
            starts: sizes(start),
            stops,
            only_stop,
        })
    }

    /// The weight of stopping at each vertex of the end, once that is dressed.
    pub fn goals(&self, dressings: &[Size]) -> Vec<(Vertex, Size)> {
        (0..)
            .zip(self.stops.iter().zip(dressings).map(|(&stop, &dressing)| stop * dressing))
            .filter(|goal| goal.1 > Size::NOTHING)
            .collect()
    }

    /// For each vertex, a bound on the weight of any one dressed core from there to a goal, by arcs that it `can_take`.
    ///
    /// That is at most the heaviest product of arcs and `dressings`, which bound each dressed vertex,
    /// and at most `caps`, which bound all the walks together.
    pub fn onward(
        &self,
        goals: &[(Vertex, Size)],
        dressings: &[Size],
        caps: &[Size],
        can_take: impl Fn(Vertex, Vertex) -> bool,
        job: &Job,
    ) -> Result<Vec<Size>> {
        let mut bounds = vec![Size::NOTHING; caps.len()];
        let mut raises = vec![0_u8; caps.len()];
        goals.iter().for_each(|&(goal, last)| bounds[goal as usize] = last.min(caps[goal as usize]));
        let mut queue: BinaryHeap<_> = goals.iter().map(|&(goal, _)| (bounds[goal as usize], goal)).collect();
        while let Some((bound, at)) = queue.pop() {
            if bound < bounds[at as usize] {
                continue;
            }
            job.advance(QUEUE_WORK * (1 + self.entering[at as usize].len()))?;
            raises[at as usize] += 1;
            for &(last, arc) in &self.entering[at as usize] {
                let place = last as usize;
                let raised = (dressings[place] * arc * bound).min(caps[place]);
                if raised > bounds[place] && can_take(last, at) {
                    bounds[place] = if raises[place] < MOST_RAISES { raised } else { caps[place] };
                    queue.push((bounds[place], last));
                }
            }
        }
        Ok(bounds)
    }

    /// [`Self::onward`] for simple paths to the end.
    pub fn onward_by_paths(&self, dressings: &[Size], caps: &[Size], job: &Job) -> Result<Vec<Size>> {
        self.onward(
            &self.goals(dressings),
            dressings,
            caps,
            |from, to| from != to && Some(from) != self.only_stop,
            job,
        )
    }

    /// The first step of a search: to each start, in a `state`, with what can follow it.
    pub fn first_steps<S>(&self, onward: &[Size], state: impl Fn(Vertex) -> S) -> Vec<Step<S>> {
        self.starts
            .iter()
            .map(|&(start, weight)| Step::new(Some((start, state(start))), weight, onward[start as usize]))
            .collect()
    }
}

impl Chain {
    /// A bound on each of some sums of its own.
    pub(super) fn caps(&self, sums: &[f64]) -> Vec<Size> {
        sums.iter().map(|&sum| Size::at_least(self.upper_bound(sum))).collect()
    }
}
