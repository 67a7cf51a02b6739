//! The numbers that sums are worked in: exact ones, floats that carry their error, and residues.
//! `certify` runs one piece of work through them until its results are right.

pub(super) mod algebra;
pub(super) mod ball;
pub(super) mod block;
pub(super) mod certify;
pub(super) mod dual;
pub(super) mod elimination;
mod exact;
mod product;
pub(super) mod residue;
pub(super) mod scalar;
pub(super) mod value;
pub(super) mod wide;

pub(crate) use exact::{Number, Real};
pub use value::Value;
