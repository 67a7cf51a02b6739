//! The input with all its options resolved. This is the only place where defaults are decided and doubts are raised.
//!
//! `source` reads the files. `changes` makes the graph that the options ask for, and `framing` says which of its
//! walks are meant. `kinds` says what `--as` implies. `inference` settles what the numbers themselves show, by the
//! sums in `evidence`, and `divergence` refuses a sum that has no value. `resolved` holds the result, which the commands, the explorer and Python all ask their
//! questions of. `saving` turns it into a document again.

mod baseline;
mod changes;

mod connected;
mod divergence;
mod evidence;
mod framing;
mod inference;
mod kinds;
mod proposals;
mod resampling;
mod resolved;
mod saving;
mod source;

pub(crate) use resolved::Scenario;
pub(crate) use source::AsRead;
