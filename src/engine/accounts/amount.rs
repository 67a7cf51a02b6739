//! What a part of a sum weighs, in a model and in its baseline.

use crate::engine::Value;

#[derive(Clone)]
pub(crate) struct Amount {
    pub weight: Value,
    /// `None` unless two models are compared.
    pub baseline: Option<Value>,
}

impl Amount {
    /// The weight less the baseline's. What is only rounding is no change.
    pub fn change(&self) -> Option<Value> {
        let change = self.weight.minus(self.baseline.as_ref()?);
        Some(if change.has_digits() { change } else { change.nothing() })
    }

    /// Whether it is compared, and weighs the same on both sides.
    pub fn is_unchanged(&self) -> bool {
        self.change().is_some_and(|change| change.norm() == 0.0)
    }

    /// What it ranks by: the size of its change, or without a baseline that of its weight.
    pub fn size(&self) -> f64 {
        self.change().as_ref().unwrap_or(&self.weight).norm()
    }

    /// What a cutoff measures the parts of this total by. A change of 0 has no shares, so their weights then serve.
    pub fn measure(&self) -> fn(&Self) -> f64 {
        if self.is_unchanged() { Self::heavier_side } else { Self::size }
    }

    pub fn sides(&self) -> impl Iterator<Item = &Value> {
        [&self.weight].into_iter().chain(&self.baseline)
    }

    /// The size of the weight on the side where that is greater.
    pub fn heavier_side(&self) -> f64 {
        self.sides().map(Value::norm).fold(0.0, f64::max)
    }

    /// Whether it is more than rounding on either side.
    pub fn is_something(&self) -> bool {
        self.sides().any(|side| side.norm() > side.error())
    }

    pub fn nothing(&self) -> Self {
        self.combined(self, |side, _| side.nothing())
    }

    pub fn plus(&self, other: &Self) -> Self {
        self.combined(other, Value::plus)
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.combined(other, Value::minus)
    }

    fn combined(&self, other: &Self, combine: impl Fn(&Value, &Value) -> Value) -> Self {
        let baselines = self.baseline.as_ref().zip(other.baseline.as_ref());
        Self { weight: combine(&self.weight, &other.weight), baseline: baselines.map(|(a, b)| combine(a, b)) }
    }
}
