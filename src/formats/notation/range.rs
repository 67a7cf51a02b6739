//! What a sweep goes through: `NAME=FROM:TO[:POINTS]`.

use std::str::FromStr;
use std::sync::Arc;

use dashu_ratio::RBig;

use super::{cited, parse_constant};
use crate::engine::{Expression, Graph, Number, Parameters, Real, Weight, limits};
use crate::formats::error::{Error, Result, refuse};

const USUAL_POINTS: usize = 50;

/// Evenly spaced values of a parameter, with both ends.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SweepRange {
    pub name: Arc<str>,
    ends: [Real; 2],
    points: usize,
}

impl FromStr for SweepRange {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (name, range) = text.split_once('=').unwrap_or((text, ""));
        let (from, to, points) = match range.split(':').collect::<Vec<_>>()[..] {
            [from, to] => (from, to, USUAL_POINTS),
            [from, to, points] if let Ok(points @ 2..) = points.trim().parse() => (from, to, points),
            [_, _, points] => {
                refuse!("{} is no number of points; write a whole number from 2 up", cited(points))
            }
            _ => {
                refuse!("{} is no range; write NAME=FROM:TO or NAME=FROM:TO:POINTS, as in p=0:1", cited(text))
            }
        };
        limits::POINTS.check(points)?;
        Parameters::default().set(name.trim(), "0")?;
        let real = |text| -> Result<Real> {
            match parse_constant(text)? {
                Number { re, im } if im.is_zero() && re.float().is_finite() => Ok(re),
                _ => refuse!(
                    "a sweep runs between real numbers that floats hold; put i in the scale, as in -i*t"
                ),
            }
        };
        Ok(Self { name: name.trim().into(), ends: [real(from)?, real(to)?], points })
    }
}

impl SweepRange {
    /// The name that stands for a factor on all weights, unless a parameter has it.
    pub const SCALE: &str = "scale";

    /// The value at a share of the way, exactly.
    fn at(&self, above: usize, below: usize) -> Real {
        let [from, to] = self.ends.each_ref().map(Real::exact);
        (&from + (to - &from) * RBig::from(above) / RBig::from(below)).into()
    }

    pub fn values(&self) -> Vec<Real> {
        (0..self.points).map(|point| self.at(point, self.points - 1)).collect()
    }

    /// A value to read a file at, which is unlikely to be a pole of a weight.
    pub fn some_value(&self) -> Number {
        self.at(37, 101).into()
    }

    /// The graph, with the swept parameter in its weights.
    pub fn graph(&self, graph: &Graph) -> Result<Graph> {
        let names = graph.parameter_names();
        if names.contains(&self.name) {
            return Ok(graph.clone());
        } else if &*self.name != Self::SCALE {
            let others: String = names.iter().take(8).map(|name| format!("{name}, ")).collect();
            refuse!("no weight has the parameter {}; sweep one of: {others}{}", self.name, Self::SCALE);
        }
        Ok(graph.scaled(&Weight::ONE.expressed(vec![Expression::parameter(Self::SCALE)]))?)
    }
}
