//! Which columns and attributes of edges could hold their weights, and the doubt that they raise.

use crate::engine::Parameters;
use crate::formats::table::{header_key, looks_numeric, truth};
use crate::formats::{Notice, Setting, Words, doubt, words};

/// So many candidates are named in a message.
const MOST_NAMED: usize = 8;

/// A column with such a header wins over other columns of numbers.
const WEIGHTS: &[&str] =
    &["weight", "probability", "probabilities", "prob", "rate", "count", "flow", "value"];
const GREEK: &[&str] = &[
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "kappa", "lambda", "mu", "nu",
    "xi", "rho", "sigma", "tau", "phi", "chi", "psi", "omega",
];

pub(crate) fn heads_weights(name: &str) -> bool {
    let key = header_key(name);
    WEIGHTS.contains(&key.strip_suffix('s').unwrap_or(&key)) || WEIGHTS.contains(&&*key)
}

/// Such as `id`, of `Edge ID`.
pub(super) fn last_word(name: &str) -> String {
    let word = name.rsplit(|c: char| !c.is_alphanumeric()).next().unwrap_or_default().to_lowercase();
    word.trim_start_matches("edge").into()
}

/// Whether a name says that its numbers date or identify an edge.
pub(super) fn is_never_weight(name: &str) -> bool {
    matches!(&*header_key(name), "year" | "date" | "timestamp" | "type") || last_word(name) == "id"
}

/// Whether a cell is what R, pandas or a person writes for a number that is not known.
pub(super) fn is_unknown(cell: &str) -> bool {
    ["NA", "<NA>", "NaN", "n/a"].iter().any(|marker| marker.eq_ignore_ascii_case(cell))
}

/// Whether a word is such as `p`, `G1`, `k_on` or `beta`.
fn is_symbol(word: &str) -> bool {
    let stem = word.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    stem.chars().count() <= 1 || GREEK.contains(&&*stem.to_lowercase())
}

/// What the values of a column or an attribute are.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Content {
    Nothing,
    Numbers,
    /// They could be parameters, but look like `road` and `rail`.
    PlainWords,
    Symbols,
    Text,
}

impl Content {
    /// What they are with one more value.
    pub fn with(self, value: &str) -> Self {
        if self == Self::Text || value.is_empty() || is_unknown(value) {
            return self;
        }
        let own = if looks_numeric(value) || value.starts_with("[[") {
            Self::Numbers
        } else if !value.contains(char::is_alphabetic) || Parameters::default().expression(value).is_err() {
            Self::Text
        } else if truth(value).is_none()
            && (value.contains('*') || value.split(|c: char| !c.is_alphanumeric() && c != '_').all(is_symbol))
        {
            Self::Symbols
        } else {
            Self::PlainWords
        };
        match (self.min(own), self.max(own)) {
            (Self::Numbers, Self::PlainWords) => Self::Symbols,
            (_, wider) => wider,
        }
    }
}

/// A column or an attribute that could hold the weights.
pub(super) struct Candidate {
    /// What a message calls it.
    pub title: String,
    /// What the option calls it.
    pub name: String,
    pub has_symbols: bool,
}

fn remedies(candidates: &[Candidate]) -> Words {
    let mut remedies = words!("give ");
    for candidate in candidates.iter().take(MOST_NAMED) {
        let values = candidate.has_symbols.then(|| words!(" with values from ", Setting::Set));
        remedies.push(words!(Setting::Weights.to(&candidate.name), values, ", "));
    }
    words!(remedies, "or ", Setting::Weights.to("none"), " if every arc weighs 1")
}

/// The doubt about candidates of which none is clearly the weights. `taken` is the title of the one that was read.
pub(super) fn unclear_weights(candidates: &[Candidate], taken: Option<&str>) -> Option<Notice> {
    let titles: Vec<&str> = candidates.iter().take(MOST_NAMED).map(|candidate| &*candidate.title).collect();
    let meanwhile =
        taken.map_or("but nothing says so".into(), |title| format!("and {title} is only a guess"));
    (!titles.is_empty()).then(|| {
        doubt!("the weights could be in ", titles.join(" or "), ", {meanwhile}; ", remedies(candidates))
    })
}

/// The arcs that have no weight, in a list that may give others one.
#[derive(Default)]
pub(super) struct Blanks {
    first_line: Option<usize>,
    count: usize,
}

impl Blanks {
    pub fn add(&mut self, line: usize) {
        self.first_line.get_or_insert(line);
        self.count += 1;
    }

    /// A blank could mean 0 as well as 1. `otherwise` is a remedy besides filling it in.
    pub fn doubt(&self, otherwise: Option<Words>) -> Option<Notice> {
        let line = self.first_line?;
        let more = (self.count > 1).then(|| format!(" and {} more", self.count - 1));
        Some(doubt!(
            "the weight is missing on line {line}",
            more,
            ", and 1 is only a guess; fill it in",
            otherwise
        ))
    }
}
