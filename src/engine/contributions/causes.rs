//! Why one total differs from another, by the mean of the two polar forms of structural decomposition.

use std::collections::BTreeMap;

use super::flows::{
    Bounded, Effort, Flows, Summed, bounded, dot, minus, quotient, spread_out, sum, to_value,
};
use super::ranking::Greatest;
use super::weights::Key;
use crate::engine::numbers::algebra::Algebra;
use crate::engine::numbers::scalar::Scalar;
use crate::engine::{Error, Job, Result, Value, Vertex};

/// What has changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Cause {
    Start,
    Arc,
    End,
}

#[derive(Clone)]
pub(crate) struct CauseRow {
    pub cause: Cause,
    pub key: Key,
    pub change: Value,
}

#[derive(Clone)]
pub(crate) struct Causes {
    pub total: Value,
    pub baseline: Value,
    /// The greatest change first.
    pub rows: Vec<CauseRow>,
    /// The change that is not listed.
    pub rest: Value,
    /// The whole change of each cause, in their order.
    pub parts: [Value; 3],
    pub is_truncated: bool,
}

/// Two sums on the same vertices.
struct Pair {
    now: Flows,
    before: Flows,
    /// The factors on the two forms: a half each, or in the long run what makes each form exact.
    halves: [Bounded; 2],
}

impl Pair {
    fn new(summed: &Summed, baseline: &Summed, effort: Effort, job: &Job) -> Result<Self> {
        let (now, before) = (Flows::new(summed, effort, job)?, Flows::new(baseline, effort, job)?);
        let half = Bounded { centre: 0.5, radius: 0.0 };
        let over = |left: &Flows, right: &Flows| {
            quotient(half, dot(&left.inward, &right.onward)).ok_or_else(|| {
                Error::Invalid(
                    "a different class grows fastest in each model, so the change has no causes in common"
                        .into(),
                )
            })
        };
        let halves = if now.is_long_run() { [over(&before, &now)?, over(&now, &before)?] } else { [half; 2] };
        Ok(Self { now, before, halves })
    }

    fn arc_change(&self, from: Vertex, to: Vertex, weight: f64, old_weight: f64) -> Bounded {
        let form = |left: &Flows, right: &Flows, half| {
            left.inward[from as usize].then(&right.onward[to as usize]).then(half)
        };
        let forms =
            [form(&self.before, &self.now, &self.halves[0]), form(&self.now, &self.before, &self.halves[1])];
        minus(bounded(weight), bounded(old_weight)).then(&sum(forms))
    }

    /// Visits each start, arc and end that differs, with its part of the change.
    fn for_each(&self, job: &Job, mut visit: impl FnMut(Cause, Vertex, Vertex, Bounded)) -> Result<()> {
        let (now, before) = (&self.now, &self.before);
        let count = now.inward.len();
        let ends = [
            (Cause::Start, [&now.walks.start, &before.walks.start], [&now.onward, &before.onward]),
            (Cause::End, [&now.walks.end, &before.walks.end], [&now.inward, &before.inward]),
        ];
        for (cause, ends, [walked, old_walked]) in ends.into_iter().filter(|_| !now.is_long_run()) {
            let [weights, old_weights] = ends.map(|end| spread_out(end, count));
            for at in (0..count).filter(|&at| weights[at].centre != old_weights[at].centre) {
                let mean = sum([walked[at], old_walked[at]]).then(&self.halves[0]);
                visit(cause, at as Vertex, at as Vertex, minus(weights[at], old_weights[at]).then(&mean));
            }
        }
        let (graph, old_graph) = (&now.walks.graph, &before.walks.graph);
        for from in graph.vertices() {
            job.advance(1)?;
            graph.for_each_float(from, |to, weight| match old_graph.float(from, to) {
                same if same == weight => {}
                old_weight => visit(Cause::Arc, from, to, self.arc_change(from, to, weight, old_weight)),
            });
            old_graph.for_each_float(from, |to, old_weight| {
                if graph.float(from, to) == 0.0 {
                    visit(Cause::Arc, from, to, self.arc_change(from, to, 0.0, old_weight));
                }
            });
        }
        Ok(())
    }
}

impl Causes {
    /// The two sums must have [the same vertices](Summed::beside). In a chain, the arcs out of a vertex make one row.
    pub fn new(summed: &Summed, baseline: &Summed, is_chain: bool, limit: usize, job: &Job) -> Result<Self> {
        let mut pair = Pair::new(summed, baseline, Effort::Floats, job)?;
        if ![&pair.now, &pair.before].iter().all(|flows| to_value(flows.total).is_right()) {
            pair = Pair::new(summed, baseline, Effort::TenDigits, job)?;
        }
        let walks = summed.walks();
        let (mut parts, mut gathered) = ([Bounded::zero(); 3], BTreeMap::new());
        let mut greatest = Greatest::new(limit);
        pair.for_each(job, |cause, from, to, change| {
            parts[cause as usize].add(&change);
            let [from, to] = [from, to].map(|vertex| walks.place(vertex).0);
            let key = if cause == Cause::Arc && !is_chain { Key::Arc(from, to) } else { Key::Part(from) };
            // There may be millions of single arcs, so only the greatest are kept.
            if matches!(key, Key::Part(_)) || walks.blocks.is_some() {
                gathered.entry((cause, key)).or_insert_with(Bounded::zero).add(&change);
            } else if change.centre != 0.0 {
                greatest.offer((cause, key), change.centre.abs());
            }
        })?;
        for (&row, change) in gathered.iter().filter(|(_, change)| change.centre.abs() > change.radius) {
            greatest.offer(row, change.centre.abs());
        }
        let change_of = |row: (Cause, Key)| match (gathered.get(&row), row.1) {
            (None, Key::Arc(from, to)) => {
                pair.arc_change(from, to, walks.graph.float(from, to), baseline.walks().graph.float(from, to))
            }
            (change, _) => change.copied().unwrap_or_else(Bounded::zero),
        };
        let rows: Vec<_> = greatest.rows().iter().map(|&(row, _)| (row, change_of(row))).collect();
        let change = minus(pair.now.total, pair.before.total);
        Ok(Self {
            total: to_value(pair.now.total),
            baseline: to_value(pair.before.total),
            rest: to_value(minus(change, sum(rows.iter().map(|row| row.1)))),
            rows: rows
                .into_iter()
                .map(|((cause, key), change)| CauseRow { cause, key, change: to_value(change) })
                .collect(),
            parts: parts.map(to_value),
            is_truncated: greatest.is_truncated(),
        })
    }
}
