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

/// A literal, and those that are nested in it.
struct Factor<'a> {
    base: &'a [Vertex],
    nested: Vec<u32>,
}

fn operand<T>(stack: &mut Vec<T>) -> T {
    stack.pop().expect("the parser puts each operator after its operands")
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
        let mut lengths = Vec::new();
        let mut held = 0_u64;
        for operation in &self.operations {
            let mut take = || {
                let length: u64 = operand(&mut lengths);
                held -= length;
                length
            };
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
        // Marking vertices takes a table of them all, which a short expression does not repay.
        const VERTICES_PER_NAME: usize = 64;
        const SMALL_GRAPH: usize = 4096;
        if vertex_count > VERTICES_PER_NAME * self.vertices.len() + SMALL_GRAPH {
            return None;
        }
        let mut factors = self.factors()?;
        let mut is_open = vec![false; vertex_count];
        let mut walk = Vec::with_capacity(self.vertices.len());
        // Each entry is a factor, and the position on its base to go on from.
        let mut pending = vec![(0, 0)];
        while let Some((factor, position)) = pending.pop() {
            let base = factors[factor].base;
            let ends_cycle = factor > 0 && position + 1 >= base.len();
            if ends_cycle {
                if base.get(position) != base.first() || !factors[factor].nested.is_empty() {
                    return None;
                }
                for &vertex in &base[1..position] {
                    is_open[vertex as usize] = false;
                }
                walk.push(base[0]);
            } else if let Some(&vertex) = base.get(position) {
                // A prime visits no vertex twice, nor one that the factors around it have reached.
                if is_open[vertex as usize] {
                    return None;
                }
                is_open[vertex as usize] = true;
                walk.push(vertex);
                pending.push((factor, position + 1));
                while let Some(&child) = factors[factor].nested.last()
                    && factors[child as usize].base[0] == vertex
                {
                    factors[factor].nested.pop();
                    pending.push((child as usize, 1));
                }
            }
        }
        if factors[0].nested.is_empty() { Some(walk) } else { None }
    }

    /// The literals as a tree, the outermost first. `None` if there is a power.
    fn factors(&self) -> Option<Vec<Factor<'_>>> {
        let mut factors = Vec::new();
        let mut operands = Vec::new();
        for operation in &self.operations {
            match operation {
                Operation::Literal(range) => {
                    operands.push(factors.len() as u32);
                    factors.push(Factor { base: &self.vertices[range.clone()], nested: Vec::new() });
                }
                Operation::Nest(_) => {
                    let nested = operand(&mut operands);
                    let outer = operand(&mut operands);
                    factors[outer as usize].nested.push(nested);
                    operands.push(outer);
                }
                Operation::Power(..) => return None,
            }
        }
        Some(factors)
    }

    fn multiply(&self, names: &Names, job: &Job) -> Result<Vec<Vertex>> {
        let mut stack: Vec<Vec<Vertex>> = Vec::new();
        let mut work = 0;
        for operation in &self.operations {
            job.check()?;
            let result = match operation {
                Operation::Literal(range) => self.vertices[range.clone()].to_vec(),
                Operation::Power(exponent, span) => {
                    let base = operand(&mut stack);
                    let power = power(&base, *exponent, job);
                    let power = power.map_err(|error| explained(error, &base, names).at(span.clone()))?;
                    work += power.len();
                    power
                }
                Operation::Nest(span) => {
                    let nested = operand(&mut stack);
                    let mut outer = operand(&mut stack);
                    let product = nest_into(&mut outer, &nested);
                    work += product.map_err(|error| explained(error, &nested, names).at(span.clone()))?;
                    outer
                }
            };
            limits::RESHUFFLING.check(work)?;
            stack.push(result);
        }
        debug_assert_eq!(stack.len(), 1);
        Ok(operand(&mut stack))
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
