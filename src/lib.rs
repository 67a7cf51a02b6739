//! Walks on directed graphs: their syntax trees, irreducible cores, cells and resummed sums.
//!
//! Every walk factors uniquely into a simple path with simple cycles nested in it: its
//! [`SyntaxTree`]. A [`Signature`] says which cycles are resummable, and deleting those leaves the
//! walk's core. The walks with one core form its cell, which a [`Dressing`] counts, lists and
//! weighs. The cells partition all walks, so a [`WalkSum`] can be taken cell by cell.
//!
//! ```
//! use walkscope::{Dressing, Job, Signature, formats, reduce};
//!
//! let job = Job::new();
//! let graph = formats::open("figure", &job)?.graph;
//! let walk = formats::parse_walk("122422343112212133431", &graph)?;
//! let signature: Signature = "[2,0]".parse()?;
//!
//! let core = reduce(&walk, &signature)?;
//! assert_eq!(formats::print_walk(&core, &graph), "1 2 3 1 2 2 1 3 3 1");
//!
//! let cell = Dressing::new(&core, &signature)?.cell(&graph, 14, &job)?;
//! assert_eq!(cell.count(14).to_u64(), Some(3592));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Work that can take long is given a [`Job`], through which another thread can stop it.
//!
//! The default feature `terminal` builds the program. The library is the same without it.

// Some private items serve only the program. The default build still finds those that serve nothing.
#![cfg_attr(not(feature = "terminal"), allow(dead_code, unused_imports))]

#[cfg(feature = "terminal")]
mod cli;
mod engine;
pub mod formats;
#[cfg(all(feature = "terminal", any(test, fuzzing)))]
pub mod fuzzing;
#[cfg(feature = "terminal")]
mod launch;
mod layout;
pub mod render;
pub mod study;
#[cfg(feature = "terminal")]
mod tui;

pub use engine::*;
/// The program itself, for `main.rs` and the Python package alone. It is no part of the library's interface.
#[cfg(feature = "terminal")]
#[doc(hidden)]
pub use launch::launch as __launch;
/// The version of petgraph that [`Graph`] works with.
pub use petgraph;

/// Runs the example of the manual's page on the library.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;
