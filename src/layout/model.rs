//! How reports speak of a model: its ends, its title and its means.

use num_complex::Complex64;

use crate::engine::{End, Function, Means, Model, Names, Number, Value, Vertex};
use crate::formats::Word;
use crate::formats::datum::Datum;
use crate::formats::notation::rounded;

impl Model {
    /// Such as `(I − A)⁻¹ from 1 to 4`.
    pub(crate) fn title(&self) -> String {
        title(self.function, self.end_names())
    }

    /// Such as `The footprint is 0.36`, in the words of its kind.
    pub(crate) fn total_clause(&self, total: &Value) -> String {
        match self.titles.total {
            Some(name) => format!("The {name} is {total:.10}"),
            None => format!("All walks weigh {total:.10}"),
        }
    }

    /// What follows [`Self::total_clause`] in its sentence.
    pub(crate) fn means_clause(&self, means: Means) -> String {
        let subject = if self.titles.total.is_some() { "and its walks take" } else { "and take" };
        means.clause().replacen("and take", subject, 1)
    }

    /// The sentence that gives the reaction rate, if these are reactive walks.
    pub(crate) fn rate_sentence(&self, flux: &Value) -> Option<String> {
        let unit = if self.walks.waits.is_some() { "unit of time" } else { "step" };
        Some(format!("The reaction rate is {} per {unit}.", rounded(self.reaction_rate(flux)?, 7)))
    }

    /// The keys that say which sum is meant.
    pub(crate) fn fields(&self) -> [(&'static str, Datum<'_>); 3] {
        let [from, to] = self.ends.each_ref().map(|end| end_datum(end, self.walks.graph.names()));
        [("function", self.function.word().into()), ("from", from), ("to", to)]
    }

    /// A ratio of two of its values.
    pub(crate) fn figure<'a>(
        &self,
        number: Option<Complex64>,
        real: fn(f64) -> Datum<'a>,
    ) -> Option<Datum<'a>> {
        number.map(
            |number| {
                if self.is_complex { Datum::Complex(number.re, number.im) } else { real(number.re) }
            },
        )
    }
}

/// One vertex of weight 1 is just that vertex.
pub(crate) fn end_datum<'a>(end: &'a End, names: &'a Names) -> Datum<'a> {
    let member = move |(vertex, weight): (Vertex, Number)| {
        let weight = weight.float();
        let weight = Datum::of_entries(vec![[weight.re.into(), weight.im.into()]], weight.im != 0.0, None);
        Datum::Record(vec![("vertex", Datum::vertex(vertex, names)), ("weight", weight)])
    };
    end.single().map_or_else(|| Datum::list(end.numbers().map(member)), |vertex| Datum::vertex(vertex, names))
}

pub(crate) fn title(function: Function, [from, to]: [String; 2]) -> String {
    match function {
        Function::Walks => format!("(I − A)⁻¹ from {from} to {to}"),
        Function::Inverse => format!("A⁻¹ from {from} to {to}"),
        Function::Exponential => format!("exp(A) from {from} to {to}"),
    }
}

impl Means {
    /// Such as `, and take 3.2 steps on average`; nothing if they are unknown.
    pub(crate) fn clause(self) -> String {
        let real =
            |mean: Option<Complex64>| mean.filter(|mean| mean.im == 0.0).map(|mean| rounded(mean.re, 4));
        let time = real(self.time).map(|time| format!(" and a time of {time}")).unwrap_or_default();
        real(self.length)
            .map(|steps| format!(", and take {steps} steps{time} on average"))
            .unwrap_or_default()
    }
}
