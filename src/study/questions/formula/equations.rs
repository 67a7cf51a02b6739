//! A formula as equations in some dialect.

use rustc_hash::FxHashSet;

use super::symbols::Symbols;
use crate::engine::formula::{Definition, Dressed, Factor, Formula, Product, Sum};
use crate::engine::{Expression, Job, Result, Weight, limits};
use crate::formats::notation::{Dialect, Phrase, Speller};

/// A weight with more characters gets a name.
const LONG_WEIGHT: usize = 40;
/// A fraction cannot break across lines, so one with more source than this is written as an inverse.
const WIDEST_FRACTION: usize = 260;

pub(crate) struct Equation<'a> {
    pub name: String,
    pub value: String,
    pub dressed: Option<&'a Dressed>,
}

struct Writer<'a> {
    formula: &'a Formula,
    speller: Speller<'a>,
    weights: Vec<Phrase>,
    names: Vec<String>,
}

/// The places of the weights that the formula has.
fn used_weights(formula: &Formula) -> FxHashSet<usize> {
    let sums = formula.definitions.iter().map(|definition| &definition.sum).chain([&formula.total]);
    let factors = sums.flatten().flat_map(|product| &product.factors);
    factors
        .filter_map(|(factor, _)| if let Factor::Weight(place) = factor { Some(*place) } else { None })
        .collect()
}

/// The parameters, and the equations. Each equation uses only those before it, and the total is last.
pub(crate) fn of<'a>(
    formula: &'a Formula,
    dialect: Dialect,
    job: &Job,
) -> Result<(Symbols, Vec<Equation<'a>>)> {
    let used = used_weights(formula);
    let weights = || formula.weights.iter().enumerate().filter(|(place, _)| used.contains(place));
    let symbols =
        Symbols::new(Expression::names(weights().flat_map(|(_, weight)| weight.expressions())), dialect);
    let speller = Speller { dialect, symbol: &|name| symbols.parameters[name].clone().into() };
    let mut writer = Writer {
        formula,
        speller,
        weights: vec![Phrase::atom(""); formula.weights.len()],
        names: Vec::new(),
    };
    let [weight_stem, sum_stem, vertex_stem] = ['W', 'S', 'V'].map(|letter| symbols.stem(letter));
    let mut equations = Vec::new();
    let mut bytes = 0;
    let mut push = |equations: &mut Vec<Equation<'a>>, equation: Equation<'a>| {
        bytes += equation.value.len();
        equations.push(equation);
        job.check().and(limits::FORMULA_TEXT.check(bytes))
    };
    for (place, weight) in weights() {
        let mut phrase = writer.weight(weight);
        let is_long = weight.symbolic().len() > LONG_WEIGHT;
        if formula.size.is_some() || is_long {
            let name = symbols.numbered(&weight_stem, equations.len() + 1);
            push(&mut equations, Equation { name: name.clone(), value: phrase.whole(), dressed: None })?;
            phrase = Phrase::atom(name);
        }
        writer.weights[place] = phrase;
    }
    // They are numbered in the order in which they are first needed.
    let (mut sums, mut vertices) = (0, 0);
    for definition in &formula.definitions {
        let (stem, count) =
            if definition.dressed.is_some() { (&vertex_stem, &mut vertices) } else { (&sum_stem, &mut sums) };
        *count += 1;
        let name = symbols.numbered(stem, *count);
        let value = writer.definition(definition);
        writer.names.push(name.clone());
        push(&mut equations, Equation { name, value, dressed: definition.dressed.as_ref() })?;
    }
    push(&mut equations, Equation { name: symbols.total().into(), value: writer.total(), dressed: None })?;
    Ok((symbols, equations))
}

impl Writer<'_> {
    fn matrix(&self, (rows, columns): (usize, usize), entry: impl Fn(usize, usize) -> String) -> Phrase {
        let (between, [open, next, close]) = match self.speller.dialect {
            Dialect::Sympy => (", ", ["sp.Matrix([[".into(), "], [".into(), "]])".into()]),
            Dialect::Mathematica => (", ", ["{{".into(), "}, {".into(), "}}".into()]),
            Dialect::Latex => {
                let open = format!("\\left(\\begin{{array}}{{*{{{columns}}}{{c}}}}\n");
                (" &\n", [open, " \\\\\n".into(), "\n\\end{array}\\right)".to_string()])
            }
            _ => (", ", ["[[".into(), "], [".into(), "]]".into()]),
        };
        let row = |row| (0..columns).map(|column| entry(row, column)).collect::<Vec<_>>().join(between);
        Phrase::atom(open + &(0..rows).map(row).collect::<Vec<_>>().join(&next) + &close)
    }

    fn weight(&self, weight: &Weight) -> Phrase {
        let entry = |row, column| self.speller.expression(&weight.expression(row, column));
        match self.formula.size {
            Some(_) => self.matrix(weight.size(), |row, column| entry(row, column).whole()),
            None => entry(0, 0),
        }
    }

    fn one(&self, rows: usize) -> Phrase {
        Phrase::atom(match (self.formula.size, self.speller.dialect) {
            (Some(_), Dialect::Sympy) => format!("sp.eye({rows})"),
            (Some(_), Dialect::Mathematica) => format!("IdentityMatrix[{rows}]"),
            _ => "1".into(),
        })
    }

    fn product(&self, Product { count, factors }: &Product, rows: usize) -> Phrase {
        let factor = |&(factor, exponent): &(Factor, u32)| {
            let base = match factor {
                Factor::Weight(place) => self.weights[place].clone(),
                Factor::Definition(place) => Phrase::atom(&self.names[place]),
            };
            if exponent == 1 { base } else { self.speller.power(&base, &Phrase::atom(exponent.to_string())) }
        };
        let mut factors: Vec<Phrase> = factors.iter().map(factor).collect();
        let mut operator = None;
        if self.formula.size.is_some() {
            // A later step acts on what the earlier ones have given.
            factors.reverse();
            operator = (self.speller.dialect == Dialect::Mathematica).then_some(".");
        }
        let product =
            if factors.is_empty() { self.one(rows) } else { self.speller.product(factors, operator) };
        self.speller.product(vec![Phrase::atom(count.to_string()), product], None)
    }

    /// Python's own whole numbers would turn into floats when they are divided.
    fn guarded(&self, phrase: Phrase, sum: &Sum) -> Phrase {
        let is_symbolic = |(factor, _): &(Factor, u32)| match *factor {
            Factor::Weight(place) => self.formula.weights[place].has_parameters(),
            Factor::Definition(_) => true,
        };
        let is_plain =
            self.formula.size.is_none() && !sum.iter().flat_map(|product| &product.factors).any(is_symbolic);
        if is_plain && self.speller.dialect == Dialect::Sympy {
            Phrase::atom(format!("sp.S({})", phrase.whole()))
        } else {
            phrase
        }
    }

    fn sum(&self, sum: &Sum, rows: usize) -> String {
        self.guarded(self.speller.sum(sum.iter().map(|product| self.product(product, rows)).collect()), sum)
            .whole()
    }

    fn definition(&self, Definition { dressed, sum, rows }: &Definition) -> String {
        if dressed.is_none() {
            return self.sum(sum, *rows);
        }
        let cycles = sum.iter().map(|product| self.speller.negated(self.product(product, *rows)));
        let below =
            self.guarded(self.speller.sum([self.one(*rows)].into_iter().chain(cycles).collect()), sum);
        let (text, is_matrix) = (below.whole(), self.formula.size.is_some());
        match self.speller.dialect {
            Dialect::Latex if is_matrix || text.len() > WIDEST_FRACTION => {
                format!("\\bigl({text}\\bigr)^{{-1}}")
            }
            Dialect::Latex => format!("\\dfrac{{1}}{{{text}}}"),
            Dialect::Sympy if is_matrix => format!("({text}).inv()"),
            Dialect::Mathematica if is_matrix => format!("Inverse[{text}]"),
            _ if is_matrix => format!("({text})^-1"),
            _ => self.speller.quotient(Phrase::atom("1"), &below).whole(),
        }
    }

    fn total(&self) -> String {
        match self.formula.size {
            Some(size) if self.formula.total.is_empty() => self.matrix(size, |_, _| "0".into()).whole(),
            size => self.sum(&self.formula.total, size.map_or(1, |size| size.0)),
        }
    }
}
