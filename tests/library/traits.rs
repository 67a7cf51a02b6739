//! The traits that callers rely on. A missing one fails to compile.

use std::fmt::Debug;
use std::hash::Hash;

use walkscope::*;

fn is_shareable<T: Debug + Send + Sync + 'static>() {}
fn is_value<T: Clone + PartialEq + Debug + Send + Sync + 'static>() {}
fn is_key<T: Clone + Eq + Hash + Debug + Send + Sync + 'static>() {}
fn is_error<T: std::error::Error + Clone + Send + Sync + 'static>() {}

const _: fn() = || {
    is_shareable::<(GraphBuilder, Job, WalkSet)>();
    is_value::<(Graph, Grouping, Progress, WalkSum, Value, CellWeight, Resummation, formats::Document)>();
    is_key::<(Weight, Count, Signature, SyntaxTree, Reduction, Dressing, DressedVertex, Branch)>();
    is_key::<(Function, Precision, ZeroWalk, ErrorKind, formats::Format)>();
    is_error::<Error>();
    is_error::<formats::Error>();
};

#[test]
fn trees_are_equal_when_their_walks_are() {
    let trees = [vec![0, 1, 0], vec![0, 1, 0], vec![0, 1]].map(|walk| SyntaxTree::new(walk).unwrap());
    assert_eq!(trees[0], trees[1]);
    assert_ne!(trees[0], trees[2]);
}
