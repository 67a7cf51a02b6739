//! How names, numbers, signatures and walks are typed and printed.

mod explain;
mod expression;
mod guides;
mod name;
mod number;
mod print;
mod signature;
mod tokens;
mod value;
mod walk;

pub(crate) use explain::{admitted, base_text, dressed_text, progress_text, stop_text, why};
pub(crate) use guides::{guides, hedge_text};
pub(crate) use name::{cited, counted, one_line, printable, quoted, spelled, unquote, wrapped};
pub(crate) use number::{decimal, float, parse_number, parse_real, rounded};
pub(crate) use print::{Piece, WalkText, factorisation, factorisation_text};
pub(crate) use tokens::has_neighbouring_names;
pub(crate) use value::{formal_label, verdict};
pub(crate) use walk::{Vocabulary, find_typed_vertex, parse_free_walk};
