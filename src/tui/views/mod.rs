//! The views. Each is a module that sees no other, and one line of [`all`].

mod graph;
mod log;
mod pane;
mod partition;
mod room;
mod routes;
mod shared;
mod sums;
mod view;
mod walk;

pub(super) use pane::{Item, Items};
pub(super) use room::Room;
pub(super) use view::Control;

use super::document::Document;

/// In the order of the header. The first has the walk's editor, and the tree as its first pane.
pub(super) fn all(document: &Document) -> Vec<Box<dyn Room>> {
    vec![
        room::of::<walk::WalkView>(document),
        room::of::<partition::PartitionView>(document),
        room::of::<sums::SumsView>(document),
        room::of::<graph::GraphView>(document),
        room::of::<log::LogView>(document),
        room::of::<routes::RoutesView>(document),
    ]
}
