//! The tree, local depths and core of a random walk on a torus, beside bare loop erasure.
//! It prints the best of several runs of each, in seconds, as JSON.

use std::hint::black_box;
use std::time::Instant;

use rand::{Rng, SeedableRng};
use walkscope::{Signature, SyntaxTree};

const SIDE: u32 = 300;
const STEPS: usize = 10_000_000;

fn torus_walk() -> Vec<u32> {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let step = |&(row, column): &(u32, u32)| {
        let (down, right) = [(1, 0), (SIDE - 1, 0), (0, 1), (0, SIDE - 1)][random.random_range(0..4)];
        Some(((row + down) % SIDE, (column + right) % SIDE))
    };
    std::iter::successors(Some((0, 0)), step)
        .take(STEPS + 1)
        .map(|(row, column)| row * SIDE + column)
        .collect()
}

/// The loop-erased walk and nothing else: a stack, and each vertex's place in it.
fn erase_loops(walk: &[u32]) -> Vec<u32> {
    let (mut path, mut places) = (Vec::new(), vec![0_u32; (SIDE * SIDE) as usize]);
    for &vertex in walk {
        let place = places[vertex as usize] as usize;
        if path.get(place) == Some(&vertex) {
            path.truncate(place + 1);
        } else {
            places[vertex as usize] = path.len() as u32;
            path.push(vertex);
        }
    }
    path
}

fn best<T>(walk: &[u32], work: impl Fn(Vec<u32>) -> T) -> f64 {
    let time = |_| {
        let (own, start) = (walk.to_vec(), Instant::now());
        let _result = black_box(work(own));
        start.elapsed().as_secs_f64()
    };
    (0..7).map(time).fold(f64::INFINITY, f64::min)
}

fn main() {
    let walk = torus_walk();
    let tree = |walk| SyntaxTree::new(walk).expect("the walk is within the limits");
    assert_eq!(tree(walk.clone()).reduce(&Signature::maximal()).core(), erase_loops(&walk));
    let signature = Signature::inclusive(&[4, 2]).expect("the signature is valid");
    let own = best(&walk, |walk| {
        let tree = tree(walk);
        (tree.reduce(&signature), tree)
    });
    println!(r#"{{"walkscope": {own}, "erasure": {}}}"#, best(&walk, |walk| (erase_loops(&walk), walk)));
}
