//! The partition as a whole: its irreducible walks, the signatures that give it, and data sorted into it.

mod grouping;
mod irreducible;
mod maximum;
mod shortlex;
#[cfg(test)]
mod tests;

pub use grouping::Grouping;
pub use irreducible::{irreducible_cycles, irreducible_walks};
pub(crate) use maximum::ABOUT_A_SECOND;
pub use maximum::maximum_signature;
pub(crate) use shortlex::Shortlex;
pub use shortlex::useful_signatures;
