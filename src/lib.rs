//! x
mod engine;
pub use engine::*;
