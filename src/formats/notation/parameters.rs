//! Parameters, and the weights that are written in them.

use super::arithmetic::{UNITS, is_in_name, is_name, parse_expression, undefined_text};
use super::dialect::Speller;
use super::number::{in_rows, matrix_cells};
use super::{cited, nearest, parse_number, spelled};
use crate::engine::{Evaluator, Expression, Graph, Number, Parameters, Undefined, UndefinedArc, Weight};
use crate::formats::error::{Error, ErrorKind, Result, refuse};
use crate::formats::{Setting, Words, words};

/// Whether it is such as 2020-01-05, which is no difference.
fn is_like_a_date(text: &str) -> bool {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    ['-', '/'].into_iter().any(|mark| text.split(mark).count() == 3 && text.split(mark).all(is_digits))
}

/// A number, or arithmetic on numbers.
pub(crate) fn parse_constant(text: &str) -> Result<Number> {
    let expression = Parameters::default().expression(text)?;
    if expression.has_parameters() {
        return parse_number(text);
    }
    Ok(Parameters::default().weight_of(expression)?.entry(0, 0))
}

impl Parameters {
    pub(crate) fn set(&mut self, name: &str, value: &str) -> Result<()> {
        if UNITS.contains(&name) {
            refuse!("{name} is the imaginary unit; give the parameter another name");
        } else if !is_name(name) {
            refuse!(
                "{} is no name for a parameter; use letters, digits and _, and start with a letter",
                cited(name)
            );
        }
        let value = parse_constant(value)
            .map_err(|error| error.reworded(|cause| words!("the value of {name}: ", cause)))?;
        self.values.insert(name.into(), value);
        Ok(())
    }

    /// Takes `p=1/3`, or several such between commas.
    pub(crate) fn assign(&mut self, text: &str) -> Result<()> {
        for assignment in text.split(',') {
            let Some((name, value)) = assignment.split_once('=') else {
                refuse!("{} gives no value; write NAME=VALUE, as in p=1/3", cited(assignment.trim()));
            };
            self.set(name.trim(), value)?;
        }
        Ok(())
    }

    /// As [`Self::assign`] takes them.
    pub(crate) fn text(&self) -> String {
        self.values.iter().map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(", ")
    }

    /// Whether the text has the name of one, perhaps just after a number.
    pub(crate) fn are_in(&self, text: &str) -> bool {
        let mut words = text.split(|c| !is_in_name(c));
        !self.values.is_empty()
            && words.any(|word| self.values.contains_key(word.trim_start_matches(char::is_numeric)))
    }

    /// What is a number stays one, unless it ends in a parameter that other programs take for the imaginary unit.
    pub(crate) fn expression(&self, text: &str) -> Result<Expression> {
        let is_shadowed =
            ["I", "im"].into_iter().any(|unit| self.values.contains_key(unit) && text.contains(unit));
        match parse_number(text) {
            Ok(number) if !is_shadowed => Ok(number.into()),
            Err(error) if error.kind() == ErrorKind::Limit || is_like_a_date(text.trim()) => Err(error),
            _ => parse_expression(text.trim()),
        }
    }

    /// The expression with its value at these parameters.
    pub(crate) fn weight_of(&self, expression: Expression) -> Result<Weight> {
        Weight::of_expression(expression.clone(), &mut Evaluator::new(self)).map_err(|why| {
            let text = cited(&Speller::PLAIN.expression(&expression).whole());
            Error::new(words!("{text} ", self.explained(&why))).settled_by(Setting::Set)
        })
    }

    fn explained(&self, why: &Undefined) -> Words {
        match why {
            Undefined::Name(name) if let Some(meant) = nearest(name, self.values.keys()) => {
                words!("has the name ", cited(name), ", which has no value; did you mean {meant}?")
            }
            Undefined::DivisionByZero => words!("divides by zero at ", self.text(), "; change a value"),
            _ => undefined_text(why),
        }
    }

    /// A number or an expression.
    pub(crate) fn scalar(&self, text: &str) -> Result<Weight> {
        self.weight_of(self.expression(text)?)
    }

    /// A number, an expression, or a matrix of those.
    pub(crate) fn weight(&self, text: &str) -> Result<Weight> {
        let Some(rows) = matrix_cells(text)? else { return self.scalar(text) };
        let rows = rows.into_iter().map(|row| row.into_iter().map(|entry| self.scalar(entry)).collect());
        Weight::of_entries(rows.collect::<Result<_>>()?)
    }

    /// A weight in a file of another program. There a word or a sum is more likely a mistake, so it is
    /// an expression only if the user has given parameters.
    #[inline]
    pub(crate) fn foreign_weight(&self, text: &str) -> Result<Weight> {
        if self.values.is_empty() && !self.is_open {
            text.parse().map_err(|error| with_hint(error, text))
        } else {
            self.weight(text)
        }
    }

    /// The graph at these values.
    pub(crate) fn bind(&self, graph: &Graph) -> Result<Graph> {
        graph.at(self).map_err(|UndefinedArc(from, to, why)| {
            let [from, to] = [from, to].map(|end| spelled(graph.name(end)));
            Error::new(words!("the weight of {from} → {to} ", self.explained(&why)))
        })
    }
}

#[cold]
fn with_hint(error: Error, text: &str) -> Error {
    // These are what programs write for a number that they could not give.
    if text.parse::<f64>().is_ok() || ["na", "n/a"].contains(&&*text.to_lowercase()) {
        return error;
    }
    let names = parse_expression(text).map(|expression| Expression::names([&expression].into_iter()));
    let Some(name) = names.ok().and_then(|names| names.into_iter().next()) else { return error };
    error.reworded(|cause| words!(cause, ", or make {name} a parameter with ", Setting::Set, " {name}=VALUE"))
}

impl Weight {
    /// A matrix of scalar weights, which keep their expressions.
    pub(crate) fn of_entries(rows: Vec<Vec<Self>>) -> Result<Self> {
        let value = Self::from_rows(
            rows.iter().map(|row| row.iter().map(|entry| entry.entry(0, 0)).collect()).collect(),
        )?;
        Ok(value.expressed(rows.iter().flatten().map(|entry| entry.expression(0, 0)).collect()))
    }

    /// As [`Self::written`], but that an entry with a parameter is written by `expression`.
    pub(crate) fn written_as_given(
        &self,
        number: impl Fn(&Number) -> String,
        expression: impl Fn(String) -> String,
    ) -> String {
        let given = self.expressions();
        let entry = |(place, value): (usize, Number)| match given.get(place) {
            Some(given) if given.has_parameters() => expression(Speller::PLAIN.expression(given).whole()),
            _ => number(&value),
        };
        let entries: Vec<String> = self.entries().enumerate().map(entry).collect();
        in_rows(&entries, self.is_matrix().then(|| self.size().1))
    }

    /// In its parameters, as [`Parameters::weight`] reads it.
    pub(crate) fn symbolic(&self) -> String {
        self.written_as_given(Number::to_string, |text| text)
    }
}
