//! Reads an expression such as `1-p` or `-i*J*t`.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | an "i" right after a number }
//! signed  = { "+" | "-" } atom [ "^" signed ]
//! atom    = number | name | "(" sum ")"
//! ```
//!
//! So `-p^2` is −(p²), and `p*2/3i` is p·(2/3)·i, as `2/3i` alone is. Parts with no parameter become numbers.

use super::{cited, parse_number};
use crate::engine::{Evaluator, Expression, Number, Parameters, Real, Shape, Undefined, limits};
use crate::formats::error::{Error, Result};
use crate::formats::{Setting, Words, words};

/// The names of the imaginary unit.
pub(super) const UNITS: [&str; 2] = ["i", "j"];

pub(super) fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(is_in_name)
}

pub(super) fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// What is the matter with an expression, and the mend.
pub(crate) fn undefined_text(why: &Undefined) -> Words {
    match why {
        Undefined::Name(name) => {
            words!(
                "has the name ",
                cited(name),
                ", which has no value; give it one with ",
                Setting::Set,
                ", as in {name}=1/2"
            )
        }
        Undefined::DivisionByZero => "divides by zero at these values; change one of them".into(),
        Undefined::FractionalExponent => {
            "has an exponent that is no whole number; make the root a parameter".into()
        }
        Undefined::TooLong => "comes to a number of over 40,000 digits; lower its exponents".into(),
    }
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    depth: usize,
}

/// The names need have no values yet. Linear in the text, but for the arithmetic of its numbers.
pub(crate) fn parse_expression(text: &str) -> Result<Expression> {
    let mut parser = Parser { text, at: 0, depth: 0 };
    let expression = parser.sum()?;
    match parser.rest().chars().next() {
        None => Ok(expression),
        Some(')') => Err(parser.fault("this ) closes nothing; delete it")),
        Some(c) if is_in_name(c) || c == '(' => {
            Err(parser.fault("an operator is missing; write a product with *, as in 2*p"))
        }
        Some(_) => Err(parser.fault("an expression has only numbers, names and + - * / ^ ( )")),
    }
}

impl<'a> Parser<'a> {
    /// After any spaces.
    fn rest(&mut self) -> &'a str {
        let rest = self.text[self.at..].trim_start();
        self.at = self.text.len() - rest.len();
        rest
    }

    fn eat(&mut self, operators: &[&str]) -> bool {
        let rest = self.rest();
        let found = operators.iter().find(|operator| rest.starts_with(**operator));
        self.at += found.map_or(0, |operator| operator.len());
        found.is_some()
    }

    fn place(&self) -> String {
        format!("character {} of {}", self.text[..self.at].chars().count() + 1, cited(self.text))
    }

    fn fault(&self, cause: &str) -> Error {
        Error::new(format!("{}: {cause}", self.place()))
    }

    /// The expression, or its value if it has no parameter.
    fn folded(&self, shape: Shape) -> Result<Expression> {
        let expression = Expression::from(shape);
        if expression.has_parameters() {
            return Ok(expression);
        }
        match Evaluator::new(&Parameters::default()).value(&expression) {
            Ok(number) => Ok(number.into()),
            Err(Undefined::DivisionByZero) => {
                Err(Error::new(format!("{} divides by zero; give it another denominator", cited(self.text))))
            }
            Err(why) => Err(Error::new(format!("{} {}", cited(self.text), undefined_text(&why)))),
        }
    }

    fn joined(&self, mut parts: Vec<Expression>, shape: fn(Vec<Expression>) -> Shape) -> Result<Expression> {
        if parts.len() == 1 { Ok(parts.remove(0)) } else { self.folded(shape(parts)) }
    }

    fn sum(&mut self) -> Result<Expression> {
        let mut terms = vec![self.product()?];
        loop {
            if self.eat(&["+"]) {
                terms.push(self.product()?);
            } else if self.eat(&["-", "−"]) {
                let term = self.product()?;
                terms.push(self.folded(Shape::Negated(term))?);
            } else {
                return self.joined(terms, Shape::Sum);
            }
        }
    }

    fn is_at_a_unit_after_a_number(&self) -> bool {
        let (before, after) = self.text.split_at(self.at);
        before.ends_with(|c: char| c.is_ascii_digit() || c == '.')
            && UNITS.contains(&after.split(|c| !is_in_name(c)).next().unwrap_or_default())
    }

    fn product(&mut self) -> Result<Expression> {
        let mut factors = vec![self.signed()?];
        loop {
            let factor = if self.is_at_a_unit_after_a_number() || self.eat(&["*", "·", "×"]) {
                self.signed()?
            } else if self.eat(&["/"]) {
                let divisor = self.signed()?;
                self.folded(Shape::Inverse(divisor))?
            } else {
                return self.joined(factors, Shape::Product);
            };
            // The numbers at the front are one number, as in 2/3*p.
            match &factors[..] {
                [front] if !front.has_parameters() && !factor.has_parameters() => {
                    factors[0] = self.folded(Shape::Product(vec![front.clone(), factor]))?;
                }
                _ => factors.push(factor),
            }
        }
    }

    fn signed(&mut self) -> Result<Expression> {
        self.depth += 1;
        if let Err(limit) = limits::EXPRESSION_DEPTH.check(self.depth) {
            return Err(Error::from(limit).reworded(|cause| words!(self.place(), ": ", cause)));
        }
        let expression = if self.eat(&["-", "−"]) {
            let negated = self.signed()?;
            self.folded(Shape::Negated(negated))?
        } else if self.eat(&["+"]) {
            self.signed()?
        } else {
            let base = self.atom()?;
            if self.eat(&["^", "**"]) {
                let exponent = self.signed()?;
                self.folded(Shape::Power([base, exponent]))?
            } else {
                base
            }
        };
        self.depth -= 1;
        Ok(expression)
    }

    fn atom(&mut self) -> Result<Expression> {
        if self.eat(&["("]) {
            let inner = self.sum()?;
            return if self.eat(&[")"]) {
                Ok(inner)
            } else {
                Err(self.fault("a ) or an operator is missing; add it"))
            };
        }
        let rest = self.rest();
        if rest.starts_with(char::is_alphabetic) {
            let name = rest.split(|c| !is_in_name(c)).next().unwrap_or_default();
            if rest[name.len()..].starts_with('(') {
                return Err(self
                    .fault("there are no functions; make its value a parameter, or write a product with *"));
            }
            self.at += name.len();
            let unit = Number { re: Real::ZERO, im: Real::ONE };
            return Ok(if UNITS.contains(&name) { unit.into() } else { Expression::parameter(name) });
        }
        let literal = leading_number(rest);
        if literal.is_empty() {
            return Err(self.fault("a number, a name or ( is missing; add one"));
        }
        let number = parse_number(literal)
            .map_err(|error| error.reworded(|cause| words!(self.place(), ": ", cause)))?;
        self.at += literal.len();
        Ok(number.into())
    }
}

/// Digits and points, with any exponent or percent sign.
fn leading_number(text: &str) -> &str {
    let mut rest = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let exponent = rest.strip_prefix(['e', 'E']).map(|after| after.strip_prefix(['+', '-']).unwrap_or(after));
    if let Some(digits) = exponent.filter(|digits| digits.starts_with(|c: char| c.is_ascii_digit())) {
        rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    }
    &text[..text.len() - rest.strip_prefix('%').unwrap_or(rest).len()]
}
