//! Arithmetic as text, LaTeX, SymPy or Mathematica, with only the brackets that it needs.

use std::borrow::Cow;

use dashu_int::IBig;

use super::decimal;
use crate::engine::{Expression, Number, Real, Shape};

/// Python compiles a long chain of operators by recursion, so longer sums and products are calls.
const LONGEST_CHAIN: usize = 100;
/// Python refuses to read more decimal digits than about this.
const MOST_PYTHON_DIGITS: usize = 4_000;
/// A decimal with more characters is no easier to read than its fraction.
const SHORT_DECIMAL: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// As it is typed, with no spaces.
    Plain,
    Text,
    Latex,
    Sympy,
    Mathematica,
}

/// How tightly a phrase holds together, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

/// Its sign stands apart, so that a sum can take it in.
#[derive(Clone)]
pub(crate) struct Phrase {
    body: String,
    binding: Binding,
    is_negative: bool,
}

impl Phrase {
    fn new(body: String, binding: Binding) -> Self {
        Self { body, binding, is_negative: false }
    }

    pub fn atom(body: impl Into<String>) -> Self {
        Self::new(body.into(), Binding::Atom)
    }

    pub fn whole(&self) -> String {
        format!("{}{}", if self.is_negative { "-" } else { "" }, self.body)
    }

    fn is_one(&self) -> bool {
        self.body == "1"
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Speller<'a> {
    pub dialect: Dialect,
    /// What stands for a parameter.
    pub symbol: &'a dyn Fn(&str) -> Cow<'_, str>,
}

impl Speller<'_> {
    pub const PLAIN: Speller<'static> = Speller { dialect: Dialect::Plain, symbol: &|name| name.into() };

    fn bracketed(&self, phrase: &Phrase) -> String {
        format!("({})", phrase.whole())
    }

    /// In brackets if it has a sign, or binds less than this.
    fn tight(&self, phrase: &Phrase, least: Binding) -> String {
        if phrase.is_negative || phrase.binding < least {
            self.bracketed(phrase)
        } else {
            phrase.body.clone()
        }
    }

    pub fn as_factor(&self, phrase: &Phrase) -> String {
        self.tight(phrase, Binding::Product)
    }

    pub fn negated(&self, phrase: Phrase) -> Phrase {
        if phrase.binding == Binding::Sum {
            return Phrase { is_negative: true, ..Phrase::atom(self.bracketed(&phrase)) };
        }
        Phrase { is_negative: !phrase.is_negative, ..phrase }
    }

    pub fn sum(&self, mut terms: Vec<Phrase>) -> Phrase {
        if terms.len() <= 1 {
            return terms.pop().unwrap_or(Phrase::atom("0"));
        }
        if self.dialect == Dialect::Sympy && terms.len() > LONGEST_CHAIN {
            let terms: Vec<String> = terms.iter().map(Phrase::whole).collect();
            return Phrase::atom(format!("sum([{}], {})", terms[1..].join(", "), terms[0]));
        }
        let [plus, minus] = match self.dialect {
            Dialect::Plain => ["+", "-"],
            Dialect::Latex => ["\n+ ", "\n- "],
            _ => [" + ", " - "],
        };
        let mut body = terms[0].whole();
        for term in &terms[1..] {
            let inner = term.body.strip_prefix('-');
            body.extend([
                if term.is_negative || inner.is_some() { minus } else { plus },
                inner.unwrap_or(&term.body),
            ]);
        }
        Phrase::new(body, Binding::Sum)
    }

    /// `operator` stands in for the usual one, between matrices.
    pub fn product(&self, factors: Vec<Phrase>, operator: Option<&str>) -> Phrase {
        let is_negative = factors.iter().filter(|factor| factor.is_negative).count() % 2 == 1;
        let unsigned = |factor| Phrase { is_negative: false, ..factor };
        let mut factors: Vec<Phrase> =
            factors.into_iter().map(unsigned).filter(|factor| !factor.is_one()).collect();
        if factors.len() <= 1 {
            let only = factors.pop().unwrap_or(Phrase::atom("1"));
            return if is_negative { self.negated(only) } else { only };
        }
        let texts: Vec<String> = factors.iter().map(|factor| self.as_factor(factor)).collect();
        let body = match self.dialect {
            Dialect::Sympy if texts.len() > LONGEST_CHAIN => format!("sp.prod([{}])", texts.join(", ")),
            Dialect::Latex => texts.iter().skip(1).fold(texts[0].clone(), |body, text| {
                let is_numeric =
                    text.starts_with(|c: char| c.is_ascii_digit()) || text.starts_with("\\tfrac");
                body + if is_numeric { " \\cdot\n" } else { "\\,\\allowbreak\n" } + text
            }),
            _ => texts.join(operator.unwrap_or("*")),
        };
        Phrase { body, binding: Binding::Product, is_negative }
    }

    pub fn quotient(&self, above: Phrase, below: &Phrase) -> Phrase {
        let unsigned = Phrase { is_negative: false, ..above.clone() };
        let body = match self.dialect {
            Dialect::Latex => format!("\\tfrac{{{}}}{{{}}}", unsigned.body, below.whole()),
            _ => format!("{}/{}", self.as_factor(&unsigned), self.tight(below, Binding::Power)),
        };
        Phrase { body, binding: Binding::Product, is_negative: above.is_negative }
    }

    pub fn power(&self, base: &Phrase, exponent: &Phrase) -> Phrase {
        let base = self.tight(base, Binding::Atom);
        let body = match self.dialect {
            Dialect::Latex => format!("{{{base}}}^{{{}}}", exponent.whole()),
            Dialect::Sympy => format!("{base}**{}", self.tight(exponent, Binding::Atom)),
            _ => format!("{base}^{}", self.tight(exponent, Binding::Atom)),
        };
        Phrase::new(body, Binding::Power)
    }

    fn integer(&self, integer: &IBig) -> String {
        match integer.to_string() {
            digits if self.dialect == Dialect::Sympy && digits.len() > MOST_PYTHON_DIGITS => {
                format!("{integer:#x}")
            }
            digits => digits,
        }
    }

    fn real(&self, real: &Real) -> Phrase {
        let (above, below) = real.abs().into_parts();
        let [above, below] = [above, below.into()].map(|part| self.integer(&part));
        let size = Real::from(real.abs());
        let short = || decimal(&size).filter(|text| text.len() <= SHORT_DECIMAL);
        let phrase = match self.dialect {
            Dialect::Plain | Dialect::Text => match size.to_string() {
                // A half is more likely to have been typed as 1/2, and a hundredth as 0.01.
                _ if below.len() == 1 && below != "1" && above.len() == 1 => {
                    Phrase::new(format!("{above}/{below}"), Binding::Product)
                }
                text if text.contains('/') => Phrase::new(text, Binding::Product),
                text => Phrase::atom(text),
            },
            Dialect::Latex
                if let Some((digits, exponent)) =
                    short().as_deref().and_then(|text| text.split_once('e')) =>
            {
                Phrase::new(format!("{digits} \\cdot 10^{{{exponent}}}"), Binding::Product)
            }
            _ if below == "1" => Phrase::atom(above),
            Dialect::Latex if let Some(text) = short().filter(|_| below.len() > 1) => Phrase::atom(text),
            Dialect::Sympy => Phrase::atom(format!("sp.Rational({above}, {below})")),
            _ => self.quotient(Phrase::atom(above), &Phrase::atom(below)),
        };
        Phrase { is_negative: real.is_negative(), ..phrase }
    }

    pub fn number(&self, number: &Number) -> Phrase {
        let unit = match self.dialect {
            Dialect::Plain | Dialect::Text => "i",
            Dialect::Latex => "\\mathrm{i}",
            Dialect::Sympy => "sp.I",
            Dialect::Mathematica => "I",
        };
        let mut terms = Vec::new();
        if !number.re.is_zero() {
            terms.push(self.real(&number.re));
        }
        if !number.im.is_zero() {
            terms.push(self.product(vec![self.real(&number.im), Phrase::atom(unit)], None));
        }
        self.sum(terms)
    }

    /// What a factor divides by, if it is an inverse or a number such as 1/3.
    fn divisor(&self, factor: &Expression) -> Option<Phrase> {
        match factor.shape() {
            Shape::Inverse(divisor) => Some(self.expression(divisor)),
            Shape::Number(number) if number.im.is_zero() && *number != Number::ONE => {
                let inverse =
                    number.re.inverse().filter(|inverse| inverse.exact().is_int() && !inverse.is_negative());
                inverse.map(|inverse| self.real(&inverse))
            }
            _ => None,
        }
    }

    pub fn expression(&self, expression: &Expression) -> Phrase {
        match expression.shape() {
            Shape::Number(number) => self.number(number),
            Shape::Parameter(name) => Phrase::atom((self.symbol)(name)),
            Shape::Sum(terms) => self.sum(terms.iter().map(|term| self.expression(term)).collect()),
            Shape::Negated(part) => self.negated(self.expression(part)),
            Shape::Inverse(part) => self.quotient(Phrase::atom("1"), &self.expression(part)),
            Shape::Power([base, exponent]) => self.power(&self.expression(base), &self.expression(exponent)),
            Shape::Product(factors) => {
                let (mut above, mut below) = (Vec::new(), Vec::new());
                // Python would divide one whole number by another in floats.
                let has_symbol_above =
                    factors.iter().any(|it| it.has_parameters() && !matches!(it.shape(), Shape::Inverse(_)));
                for factor in factors {
                    match self.divisor(factor).filter(|_| has_symbol_above || factor.has_parameters()) {
                        Some(divisor) => below.push(divisor),
                        None => above.push(self.expression(factor)),
                    }
                }
                let above = self.product(above, None);
                if below.is_empty() { above } else { self.quotient(above, &self.product(below, None)) }
            }
        }
    }
}
