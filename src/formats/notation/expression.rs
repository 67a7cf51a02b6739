//! Multiplies out a nesting expression.

use std::ops::Range;

use super::spelled;
use crate::engine::{self, Job, Names, Vertex, ZeroWalk, limits, nest_into, nesting_power};
use crate::formats::error::{Error, Result};

/// In postfix order. The ranges of the operators are their places in the text.
pub(super) enum Operation {
    Literal(Range<usize>),
    Nest(Range<usize>),
    Power(u64, Range<usize>),
}

pub(super) struct Expression {
    /// The vertices of all the literals.
    pub vertices: Vec<Vertex>,
    pub operations: Vec<Operation>,
}

impl Expression {
    pub fn evaluate(self, names: &Names, job: &Job) -> Result<Vec<Vertex>> {
        self.check_length()?;
        if self.operations.len() == 1 {
            return Ok(self.vertices);
        }
        self.as_factorisation(names.len()).map_or_else(|| self.multiply(names, job), Ok)
    }

    /// Refuses a power that is too long before any of it is made.
    fn check_length(&self) -> Result<()> {
        let (mut lengths, mut held) = (Vec::new(), 0_u64);
        for operation in &self.operations {
            let mut take = || lengths.pop().inspect(|length| held -= length).unwrap_or(0);
            let length = match operation {
                Operation::Literal(range) => range.len() as u64 - 1,
                Operation::Nest(_) => take() + take(),
                Operation::Power(exponent, _) => take().saturating_mul(*exponent),
            };
            lengths.push(length);
            held = held.saturating_add(length);
            limits::STEPS.check(held)?;
        }
        Ok(())
    }

    /// The product in linear time, if the expression is a prime factorisation with its hedges
    /// last vertex first. One product at a time would be quadratic in a deep or wide one.
    fn as_factorisation(&self, vertex_count: usize) -> Option<Vec<Vertex>> {
        if vertex_count > 64 * self.vertices.len() + 4096 {
            return None;
        }
        let (mut nodes, mut operands) = (Vec::<(&[Vertex], Vec<u32>)>::new(), Vec::new());
        for operation in &self.operations {
            match operation {
                Operation::Literal(range) => {
                    operands.push(nodes.len() as u32);
                    nodes.push((&self.vertices[range.clone()], Vec::new()));
                }
                Operation::Nest(_) => {
                    let nested = operands.pop()?;
                    nodes[*operands.last()? as usize].1.push(nested);
                }
                Operation::Power(..) => return None,
            }
        }
        let mut on_stack = vec![false; vertex_count];
        let mut walk = Vec::with_capacity(self.vertices.len());
        // Each entry is a node, and the position on its base to go on from.
        let mut pending = vec![(0, 0)];
        while let Some((node, position)) = pending.pop() {
            let base = nodes[node].0;
            if node > 0 && position + 1 >= base.len() {
                (base.get(position) == base.first() && nodes[node].1.is_empty()).then_some(())?;
                base[1..position].iter().for_each(|&vertex| on_stack[vertex as usize] = false);
                walk.push(base[0]);
            } else if let Some(&vertex) = base.get(position) {
                (!std::mem::replace(&mut on_stack[vertex as usize], true)).then_some(())?;
                walk.push(vertex);
                pending.push((node, position + 1));
                while let Some(&child) = nodes[node].1.last()
                    && nodes[child as usize].0[0] == vertex
                {
                    nodes[node].1.pop();
                    pending.push((child as usize, 1));
                }
            }
        }
        nodes[0].1.is_empty().then_some(walk)
    }

    fn multiply(&self, names: &Names, job: &Job) -> Result<Vec<Vertex>> {
        let (mut stack, mut work) = (Vec::<Vec<Vertex>>::new(), 0);
        for operation in &self.operations {
            job.check()?;
            let result = match operation {
                Operation::Literal(range) => self.vertices[range.clone()].to_vec(),
                Operation::Power(exponent, span) => {
                    let base = stack.pop().unwrap_or_default();
                    let power = power(&base, *exponent, job);
                    let power = power.map_err(|error| explained(error, &base, names).at(span.clone()))?;
                    work += power.len();
                    power
                }
                Operation::Nest(span) => {
                    let (nested, mut outer) =
                        (stack.pop().unwrap_or_default(), stack.pop().unwrap_or_default());
                    let product = nest_into(&mut outer, &nested);
                    work += product.map_err(|error| explained(error, &nested, names).at(span.clone()))?;
                    outer
                }
            };
            limits::RESHUFFLING.check(work)?;
            stack.push(result);
        }
        Ok(stack.pop().unwrap_or_default())
    }
}

/// The nesting power, a block at a time, so that the job can stop it. Its length is within the limit.
fn power(base: &[Vertex], exponent: u64, job: &Job) -> engine::Result<Vec<Vertex>> {
    const BLOCK_STEPS: usize = 1 << 16;
    let steps = base.len() - 1;
    let laps_in_block = (BLOCK_STEPS / steps.max(1)).max(1) as u64;
    let mut walk = nesting_power(base, exponent.min(laps_in_block))?;
    let block = walk.len() - 1;
    let length = 1 + steps * exponent as usize;
    walk.reserve_exact(length - walk.len());
    while walk.len() < length {
        job.check()?;
        walk.extend_from_within(1..=block.min(length - walk.len()));
    }
    Ok(walk)
}

/// A zero product in the names of its vertices, with the mend.
fn explained(error: engine::Error, nested: &[Vertex], names: &Names) -> Error {
    let (engine::Error::ZeroWalk(condition), Some(&head), Some(&last)) =
        (&error, nested.first(), nested.last())
    else {
        return error.into();
    };
    let name = |vertex| spelled(names.get(vertex));
    let head = name(head);
    Error::new(match *condition {
        ZeroWalk::NotClosed => {
            format!("cannot nest: the walk from {head} to {} is not closed; end it at {head}", name(last))
        }
        ZeroWalk::HeadNotVisited => format!(
            "cannot nest: the outer walk never visits {head}, the head of the nested walk; start that \
             at a vertex of the outer walk"
        ),
        ZeroWalk::VisitedBeforeHead(early) => format!(
            "cannot nest: the outer walk visits {0} before {head}, the head of the nested walk; start \
             that at {0}, or keep it off {0}",
            name(early)
        ),
    })
}
