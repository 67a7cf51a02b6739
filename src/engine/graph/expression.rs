//! How a weight is made of numbers and named parameters. It is kept as written, and never simplified.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use dashu_base::BitTest;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::engine::{Number, Real};

/// The most bits in the parts of a number on the way to a value: about 40,000 digits.
const MOST_BITS: usize = 1 << 17;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Parameters {
    /// In the order in which they were given.
    pub values: IndexMap<Arc<str>, Number>,
    /// Only the symbols matter, so any other name is a parameter too.
    pub is_open: bool,
}

impl Parameters {
    /// The other's values stand before its own.
    pub fn merge(&mut self, other: &Self) {
        self.values.extend(other.values.clone());
        self.is_open |= other.is_open;
    }

    /// An open name gets a small value of its own, at which no expression is likely to vanish.
    fn value(&self, name: &str) -> Option<Number> {
        const PRIME: u64 = 1_000_003;
        let made_up = || {
            Real::of_float(((FxBuildHasher.hash_one(name) % PRIME) + 1) as f64 / f64::from(1 << 26)).into()
        };
        self.values.get(name).cloned().or_else(|| self.is_open.then(made_up))
    }
}

/// Why an expression has no value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Undefined {
    Name(Arc<str>),
    DivisionByZero,
    FractionalExponent,
    TooLong,
}

/// Cheap to clone, hash and compare, since the arcs out of a vertex may all share the sum of their weights.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Expression(Arc<Node>);

#[derive(Debug, PartialEq, Eq)]
struct Node {
    hash: u64,
    has_parameters: bool,
    shape: Shape,
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Number(Number),
    Parameter(Arc<str>),
    Sum(Vec<Expression>),
    Product(Vec<Expression>),
    Negated(Expression),
    Inverse(Expression),
    /// The base, and the exponent.
    Power([Expression; 2]),
}

impl Shape {
    fn parts(&self) -> &[Expression] {
        match self {
            Self::Number(_) | Self::Parameter(_) => &[],
            Self::Sum(parts) | Self::Product(parts) => parts,
            Self::Negated(part) | Self::Inverse(part) => std::slice::from_ref(part),
            Self::Power(parts) => parts,
        }
    }
}

impl Hash for Expression {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash.hash(state);
    }
}

impl From<Shape> for Expression {
    fn from(shape: Shape) -> Self {
        let has_parameters =
            matches!(shape, Shape::Parameter(_)) || shape.parts().iter().any(Self::has_parameters);
        Self(Arc::new(Node { hash: FxBuildHasher.hash_one(&shape), has_parameters, shape }))
    }
}

impl From<Number> for Expression {
    fn from(number: Number) -> Self {
        Shape::Number(number).into()
    }
}

impl Expression {
    pub fn parameter(name: &str) -> Self {
        Shape::Parameter(name.into()).into()
    }

    pub fn shape(&self) -> &Shape {
        &self.0.shape
    }

    pub fn has_parameters(&self) -> bool {
        self.0.has_parameters
    }

    fn is(&self, number: &Number) -> bool {
        matches!(self.shape(), Shape::Number(own) if own == number)
    }

    fn address(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    /// One flat sum, without the terms that are 0.
    pub fn plus(&self, other: &Self) -> Self {
        let terms = |sum: &Self| match sum.shape() {
            Shape::Sum(terms) => terms.clone(),
            _ => vec![sum.clone()],
        };
        match (self.is(&Number::ZERO), other.is(&Number::ZERO)) {
            (true, _) => other.clone(),
            (_, true) => self.clone(),
            _ => Shape::Sum([terms(self), terms(other)].concat()).into(),
        }
    }

    /// One flat product, without the factors that are 1.
    pub fn times(&self, other: &Self) -> Self {
        let factors = |product: &Self| match product.shape() {
            Shape::Product(factors) => factors.clone(),
            _ => vec![product.clone()],
        };
        for (number, rest) in [(self, other), (other, self)] {
            if number.is(&Number::ZERO) {
                return number.clone();
            } else if number.is(&Number::ONE) {
                return rest.clone();
            } else if number.is(&Number::ONE.negated()) {
                return Shape::Negated(rest.clone()).into();
            }
        }
        Shape::Product([factors(self), factors(other)].concat()).into()
    }

    /// The parameters of some expressions, in the order of first mention. Linear in their distinct parts.
    pub fn names<'a>(expressions: impl Iterator<Item = &'a Self>) -> IndexSet<Arc<str>> {
        let mut names = IndexSet::new();
        let mut seen = FxHashSet::default();
        for expression in expressions {
            let mut waiting = vec![expression];
            while let Some(part) = waiting.pop() {
                match part.shape() {
                    Shape::Parameter(name) => _ = names.insert(name.clone()),
                    shape if seen.insert(part.address()) => waiting.extend(shape.parts().iter().rev()),
                    _ => {}
                }
            }
        }
        names
    }
}

/// Works out expressions exactly, and each shared part once.
pub(crate) struct Evaluator<'a> {
    parameters: &'a Parameters,
    inverses: FxHashMap<Expression, Number>,
}

impl<'a> Evaluator<'a> {
    pub fn new(parameters: &'a Parameters) -> Self {
        Self { parameters, inverses: FxHashMap::default() }
    }

    pub fn value(&mut self, expression: &Expression) -> Result<Number, Undefined> {
        match expression.shape() {
            Shape::Number(number) => Ok(number.clone()),
            Shape::Parameter(name) => self.parameters.value(name).ok_or(Undefined::Name(name.clone())),
            Shape::Sum(terms) => {
                terms.iter().try_fold(Number::ZERO, |sum, term| bounded(sum.plus(&self.value(term)?)))
            }
            Shape::Product(factors) => factors
                .iter()
                .try_fold(Number::ONE, |product, factor| bounded(product.times(&self.value(factor)?))),
            Shape::Negated(part) => Ok(self.value(part)?.negated()),
            Shape::Inverse(part) => {
                if !self.inverses.contains_key(part) {
                    let inverse = self.value(part)?.inverse().ok_or(Undefined::DivisionByZero)?;
                    self.inverses.insert(part.clone(), inverse);
                }
                Ok(self.inverses[part].clone())
            }
            Shape::Power([base, exponent]) => power(self.value(base)?, &self.value(exponent)?),
        }
    }
}

fn bounded(number: Number) -> Result<Number, Undefined> {
    let bits = |real: &Real| match real {
        Real::Small { .. } => 0,
        _ => real.exact().numerator().bit_len() + real.exact().denominator().bit_len(),
    };
    if bits(&number.re).max(bits(&number.im)) > MOST_BITS { Err(Undefined::TooLong) } else { Ok(number) }
}

fn power(base: Number, exponent: &Number) -> Result<Number, Undefined> {
    let whole = exponent.re.exact();
    if !exponent.im.is_zero() || !whole.is_int() {
        return Err(Undefined::FractionalExponent);
    }
    let exponent = i64::try_from(whole.numerator()).map_err(|_| Undefined::TooLong)?;
    let base = if exponent < 0 { base.inverse().ok_or(Undefined::DivisionByZero)? } else { base };
    let exponent = exponent.unsigned_abs();
    // By squaring, from the highest bit down.
    (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(Number::ONE, |power, bit| {
        let square = power.times(&power);
        bounded(if exponent >> bit & 1 == 1 { square.times(&base) } else { square })
    })
}
