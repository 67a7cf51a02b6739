//! Evaluates a circuit over any algebra.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::circuit::Circuit;
use super::symbols::Operation;
use super::vertex_set::VertexSet;
use crate::engine::numbers::algebra::{Algebra, Series};
use crate::engine::{Error, Job, Result, Vertex, parallel};

/// A layer with more coefficients than this repays sharing it among the cores.
const COSTLY_LAYER: usize = 2_000;
/// The same where a gate may have a linear system to solve.
const COSTLY_LAYER_OF_RESOLVENTS: usize = 30;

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
        let mut values = vec![Series::ZERO; self.gates.len()];
        let bytes = AtomicUsize::new(self.heap_bytes());
        let costly =
            if self.grammar.resolvents.is_empty() { COSTLY_LAYER } else { COSTLY_LAYER_OF_RESOLVENTS };
        for layer in self.layers() {
            let work: usize = layer.iter().map(|&gate| self.gates[gate as usize].order as usize + 1).sum();
            let results = parallel::map(&layer, work > costly, |&gate| {
                job.check_memory(bytes.load(Relaxed))?;
                let value = self.value(gate as usize, &values, leaves, job)?;
                bytes.fetch_add(value.heap_bytes(), Relaxed);
                Ok(value)
            })?;
            for (&gate, value) in layer.iter().zip(results) {
                values[gate as usize] = value;
            }
        }
        Ok(values)
    }

    /// The gates in layers, each of which needs only those before it.
    fn layers(&self) -> Vec<Vec<u32>> {
        let mut layers: Vec<Vec<u32>> = Vec::new();
        let mut layer_of: Vec<u32> = Vec::with_capacity(self.gates.len());
        for (gate, (operation, inputs)) in (0..).zip(self.gates.keys()) {
            let first =
                |input: u32| if *operation == Operation::Pairs { layer_of[input as usize] } else { 0 };
            let layer = inputs
                .iter()
                .map(|input| first(input.0).max(layer_of[input.1 as usize]) + 1)
                .max()
                .unwrap_or(0);
            layers.resize(layers.len().max(layer as usize + 1), Vec::new());
            layers[layer as usize].push(gate);
            layer_of.push(layer);
        }
        layers
    }

    fn value<T: Algebra>(
        &self,
        gate: usize,
        values: &[Series<T>],
        leaves: &impl Leaves<T>,
        job: &Job,
    ) -> Result<Series<T>> {
        job.advance(1)?;
        let ((operation, inputs), used) = self.gates.get_index(gate).expect("the layers hold only gates");
        let order = used.order as usize;
        let mut sum = Series::ZERO;
        let value = match *operation {
            Operation::One => Some(Series::one()),
            Operation::Arcs { marked } => {
                for &(label, then) in inputs {
                    let arc = Series::monomial(leaves.arc(label), (marked && self.is_graded).into());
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
