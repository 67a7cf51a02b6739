//! Evaluates a circuit over any algebra.

use super::{Circuit, Operation, VertexSet};
use crate::engine::algebra::{Algebra, Series};
use crate::engine::{Error, Job, Result, Vertex};

/// The values that a circuit starts from.
pub(crate) trait Leaves<T>: Sync {
    /// The value of the arcs with this label.
    fn arc(&self, label: u32) -> T;
    /// The sum of the closed walks off `at` on `usable` and itself, or `None` if it is singular.
    fn resolvent(&self, at: Vertex, usable: &VertexSet, job: &Job) -> Result<Option<T>>;
    /// The error for a dressed vertex with no value.
    fn singular(&self, at: Vertex) -> Error;
}

impl Circuit {
    /// Each gate's value, as a series in the marked arcs.
    pub fn evaluate<T: Algebra>(&self, leaves: &impl Leaves<T>, job: &Job) -> Result<Vec<Series<T>>> {
        job.begin("summing", Some(self.gates.len()));
        let mut values = Vec::with_capacity(self.gates.len());
        let mut bytes = self.heap_bytes();
        for gate in 0..self.gates.len() {
            let value = self.value(gate, &values, leaves, job)?;
            bytes += value.heap_bytes();
            job.check_memory(bytes)?;
            values.push(value);
        }
        Ok(values)
    }

    fn value<T: Algebra>(
        &self,
        gate: usize,
        values: &[Series<T>],
        leaves: &impl Leaves<T>,
        job: &Job,
    ) -> Result<Series<T>> {
        job.advance(1)?;
        let Some(((operation, inputs), used)) = self.gates.get_index(gate) else { return Ok(Series::ZERO) };
        let order = used.order as usize;
        let mut sum = Series::ZERO;
        let value = match *operation {
            Operation::One => Some(Series::one()),
            Operation::Arcs { marked } => {
                for &(label, then) in inputs {
                    let arc = Series::monomial(leaves.arc(label), marked.into());
                    sum.add_product(&arc, &values[then as usize], order, job)?;
                }
                Some(sum)
            }
            Operation::Pairs => {
                for &(first, then) in inputs {
                    sum.add_product(&values[first as usize], &values[then as usize], order, job)?;
                }
                Some(sum)
            }
            Operation::Star => values[inputs[0].1 as usize].star(order, job)?,
            Operation::Resolvent(index) => {
                let closed_walks =
                    leaves.resolvent(used.at, &self.grammar.resolvents[index as usize], job)?;
                closed_walks.map(|value| Series::monomial(value, 0))
            }
        };
        value.ok_or_else(|| leaves.singular(used.at))
    }
}
