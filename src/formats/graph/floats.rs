//! Decimals in place of fractions, for the programs that read no `1/3`.

use crate::engine::{Graph, Number, Real, limits};
use crate::formats::error::Result;
use crate::formats::notation::{approximate, decimal, parse_real};

/// Whether some weight would be written with a fraction.
pub(crate) fn has_fractions(graph: &Graph) -> bool {
    let mut entries = graph.arcs().flat_map(|(.., weight)| weight.entries());
    graph.is_weighted() && entries.any(|entry| decimal(&entry.re).is_none() || decimal(&entry.im).is_none())
}

/// With each fraction as near as a float would be. Decimals stay as they are.
pub(crate) fn with_floats(graph: &Graph) -> Result<Graph> {
    let rounded = |real: &Real| -> Result<Real> {
        if decimal(real).is_some() {
            return Ok(real.clone());
        }
        let nearest = approximate(real).map(|text| parse_real(&text)).transpose()?.flatten();
        nearest.ok_or_else(|| limits::EXPONENT.exceeded().into())
    };
    graph.with_entries(|entry| Ok(Number { re: rounded(&entry.re)?, im: rounded(&entry.im)? }))
}
