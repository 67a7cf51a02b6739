//! Factorisation and reduction.

use proptest::prelude::*;
use walkscope::{Node, SyntaxTree, is_structured, nest, reduce, reduce_cycle, share_cell};

use crate::brute::{self, Walk};
use crate::cases::{rules, seeded, signature, walks};

/// The engine's own nesting product of its own tree.
fn multiply(node: Node<'_>) -> Walk {
    let children: Vec<Node<'_>> = node.children().collect();
    let hedges = children.chunk_by(|left, right| left.end() == right.start());
    hedges
        .rev()
        .flatten()
        .fold(node.base().collect(), |product: Walk, &child| nest(&product, &multiply(child)).unwrap())
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn the_factorisation_multiplies_back_to_the_walk(walk in walks()) {
        prop_assert_eq!(brute::factorise(&walk).multiply(), Some(walk.clone()));
        prop_assert_eq!(multiply(SyntaxTree::new(walk.clone())?.root()), walk);
    }

    #[test]
    fn nesting_follows_its_definition(a in prop::collection::vec(0..4_u32, 1..6), b in prop::collection::vec(0..4_u32, 1..5)) {
        prop_assert_eq!(nest(&a, &b).ok(), brute::nest(&a, &b));
    }

    #[test]
    fn depths_and_fates_follow_their_definitions(walk in walks(), rule in rules()) {
        let tree = SyntaxTree::new(walk.clone())?;
        let reduction = tree.reduce(&signature(&rule));
        let row = |node: Node<'_>| (node.base().collect(), node.depth(), reduction.local_depth(node), reduction.is_resummable(node));
        prop_assert_eq!(tree.cycles().map(row).collect::<Vec<_>>(), brute::factorise(&walk).cycles(&rule, 0, 0));
        prop_assert_eq!(reduction.core(), brute::reduce(&walk, &rule));
    }

    #[test]
    fn reduction_is_idempotent(walk in walks(), rule in rules()) {
        let signature = signature(&rule);
        let core = reduce(&walk, &signature)?;
        prop_assert_eq!(reduce(&core, &signature)?, &core[..]);
        prop_assert!(share_cell(&walk, &core, &signature)?);
    }

    #[test]
    fn cycles_reduce_at_any_level(inner in prop::collection::vec(1..5_u32, 0..10), rule in rules(), level in 0..4_usize) {
        let cycle = [&[0], &inner[..], &[0]].concat();
        prop_assert_eq!(reduce_cycle(&cycle, &signature(&rule), level)?, brute::reduce_cycle(&cycle, &rule, level));
        prop_assert_eq!(is_structured(&cycle, &signature(&rule), level)?, brute::factorise_cycle(&cycle).is_structured(&rule, level));
    }
}
