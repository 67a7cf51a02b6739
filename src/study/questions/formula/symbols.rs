//! Names for a formula's parameters and definitions, so that none is taken for anything else.

use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};

use crate::formats::notation::Dialect;
use crate::layout::latex::character;

/// What a script cannot assign to, or needs for itself.
const PYTHON_WORDS: &str = "False None True and as assert async await break class continue def del elif else except \
    finally for from global if import in is lambda nonlocal not or pass raise return try while with yield sp sum total";
/// The letters that LaTeX knows by name.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon \
    phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega";

pub(crate) struct Symbols {
    dialect: Dialect,
    /// What stands for each parameter.
    pub parameters: IndexMap<Arc<str>, String>,
}

fn in_latex(name: &str) -> String {
    let word = |word: &str| match word.chars().count() {
        _ if GREEK.split(' ').any(|letter| letter == word) => format!("\\{word}"),
        _ if !word.is_ascii() => format!("\\text{{{}}}", word.chars().map(character).collect::<String>()),
        1 => word.into(),
        _ if word.bytes().all(|byte| byte.is_ascii_digit()) => word.into(),
        _ => format!("\\mathit{{{word}}}"),
    };
    match name.split_once('_') {
        Some((stem, rest)) => {
            format!("{}_{{{}}}", word(stem), rest.split('_').map(word).collect::<Vec<_>>().join(","))
        }
        None => word(name),
    }
}

/// Mathematica's own names start with a capital, `_` makes a pattern, and π is its constant.
fn in_mathematica(name: &str) -> String {
    let letter = |c: char| match c {
        '_' => "$".into(),
        _ if c.is_ascii() => c.to_string(),
        _ => format!("$U{:X}$", u32::from(c)),
    };
    let is_free = name.starts_with(|c: char| c.is_ascii_lowercase()) && name != "total";
    format!("{}{}", if is_free { "" } else { "parameter`" }, name.chars().map(letter).collect::<String>())
}

impl Symbols {
    pub fn new(names: IndexSet<Arc<str>>, dialect: Dialect) -> Self {
        let symbol = |(place, name): (usize, &Arc<str>)| {
            let symbol = match dialect {
                Dialect::Latex => in_latex(name),
                Dialect::Mathematica => in_mathematica(name),
                // No name starts with _. Python takes some different letters outside ASCII for the same.
                Dialect::Sympy if !name.is_ascii() => format!("_{}", place + 1),
                Dialect::Sympy if PYTHON_WORDS.split(' ').any(|word| word == &**name) => format!("_{name}"),
                _ => name.to_string(),
            };
            (name.clone(), symbol)
        };
        Self { dialect, parameters: names.iter().enumerate().map(symbol).collect() }
    }

    /// The letter, or so many of it that no parameter looks like it with a number after it.
    pub fn stem(&self, letter: char) -> String {
        let mut stem = letter.to_string();
        let is_numbered = |rest: &str| rest.trim_start_matches('_').parse::<u64>().is_ok();
        while self.parameters.keys().any(|name| name.strip_prefix(&stem).is_some_and(is_numbered)) {
            stem.push(letter);
        }
        stem
    }

    pub fn numbered(&self, stem: &str, number: usize) -> String {
        if self.dialect == Dialect::Latex {
            format!("{stem}_{{{number}}}")
        } else {
            format!("{stem}{number}")
        }
    }

    pub fn total(&self) -> &'static str {
        match self.dialect {
            Dialect::Latex => "\\mathrm{total}",
            Dialect::Text if self.parameters.contains_key("total") => "the total",
            _ => "total",
        }
    }
}
