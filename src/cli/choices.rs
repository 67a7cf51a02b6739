//! Options whose value is one of a few words.

use clap::builder::{PossibleValuesParser, TypedValueParser};

/// Parses one of some words into its value.
pub(super) fn one_of<T: Copy + Send + Sync + 'static>(
    choices: Vec<(&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let words = PossibleValuesParser::new(choices.iter().map(|choice| choice.0));
    words.map(move |word| choices.iter().find(|choice| choice.0 == word).unwrap_or(&choices[0]).1)
}
