//! Which walks the Partition, Sums and Routes views are about.

use super::loaded::Loaded;
use crate::engine::{Function, Graph, ModelSettings, Vertex, Weight};

/// Which sum of walks is meant.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::tui) struct SumSettings {
    pub framing: ModelSettings,
    pub function: Function,
    /// Without one, it is 1, or less if the sum would diverge.
    pub scale: Option<Weight>,
}

/// What the user has chosen of them. The document fills in the rest.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Choices {
    /// An empty end follows the current walk.
    pub framing: ModelSettings,
    pub function: Function,
    pub scale: Option<Weight>,
    pub absorbs: Option<bool>,
}

impl Choices {
    pub fn of(loaded: &Loaded) -> Self {
        let framing = loaded.file.framing.clone();
        let function = loaded.input.options.function.unwrap_or_default();
        Self { absorbs: framing.absorb.then_some(true), framing, function, scale: None }
    }

    /// Goes over to another graph, to which each vertex has `moved` unless it is gone.
    pub fn carry(&mut self, graph: &Graph, moved: impl Fn(Vertex) -> Option<Vertex>) {
        self.framing = self.framing.carried(graph, moved).unwrap_or_default();
    }
}
