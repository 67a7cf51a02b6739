//! What more than one view has.

pub(super) mod endless;
pub(super) mod exports;
pub(super) mod fraction;
pub(super) mod keys;
pub(super) mod members;
pub(super) mod pages;
pub(super) mod picture;
pub(super) mod routes;
pub(super) mod sampler;
pub(super) mod setup;
pub(super) mod table_pane;
pub(super) mod tree;
pub(super) mod walk;
