//! The library as another crate meets it: numbers and graphs in and out, and the traits of its types.

mod columnar;
mod comparing;
mod contributions;
mod edge_lists;
mod graphs;
mod remedies;
mod saving;
mod spans;
mod study;
mod traits;
mod weights;
mod wide_models;
