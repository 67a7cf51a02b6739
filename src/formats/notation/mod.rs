//! How names, numbers, signatures and walks are typed and printed.

mod codes;
mod digits;
mod escape;
mod explain;
mod expression;
mod guides;
mod listed;
mod name;
mod number;
mod print;
mod signature;
mod tokens;
mod typed;
mod value;
mod verdict;
mod walk;
mod wording;

pub(crate) use codes::{LONG_NAME, short_codes};
pub(crate) use escape::{cited, one_line, printable, quoted, unquote};
pub(crate) use explain::{admitted, base_text, dressed_text, progress_text, stop_text, why, why_depth};
pub(crate) use guides::{guides, hedge_text};
pub(crate) use name::spelled;
pub(crate) use number::{approximate, decimal, float, parse_number, parse_real, reads_back, rounded};
pub use print::print_walk;
pub(crate) use print::{Piece, WalkText, factorisation, factorisation_text};
pub(crate) use tokens::has_neighbouring_names;
pub(crate) use typed::{Completions, completions, leading_names};
pub(crate) use value::{bound_text, complex, direct_text, formal_label, verdict, within_error};
pub(crate) use verdict::{rate_text, series_label, verdict_text};
pub use walk::parse_walk;
pub(crate) use walk::{Vocabulary, find_typed_vertex, parse_free_walk};
pub(crate) use wording::{counted, nearest, wrapped};
