//! Draws and reduces walks on a network with hubs. It prints the best time of a step over several
//! runs, in seconds, as JSON. Preparing to draw is included. Run it with `RAYON_NUM_THREADS=1`.

use std::hint::black_box;
use std::time::Instant;

use rand::{Rng, SeedableRng};
use walkscope::{Graph, GraphBuilder, Job, Result, Signature, irreducible_shares};

const VERTICES: u32 = 5_000;
const HUBS: u32 = 10;
const HUB_ARCS: u32 = 1_000;
const MAX_LENGTH: usize = 100;
const DRAWS: usize = 200_000;

/// A ring, whose first vertices are also joined to many others. Every arc goes both ways.
fn network() -> Result<Graph> {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let mut edges: std::collections::BTreeSet<_> = (1..VERTICES).map(|vertex| (vertex - 1, vertex)).collect();
    edges.insert((0, VERTICES - 1));
    for hub in 0..HUBS {
        let wanted = edges.len() + HUB_ARCS as usize;
        while edges.len() < wanted {
            edges.insert((hub, random.random_range(HUBS..VERTICES)));
        }
    }
    let mut builder = GraphBuilder::new();
    for vertex in 0..VERTICES {
        builder.vertex(&vertex.to_string())?;
    }
    for (from, to) in edges {
        builder.arc(from, to, None)?;
    }
    builder.build()?.undirected()
}

fn main() -> Result<()> {
    let graph = network()?;
    let signature = Signature::inclusive(&[4, 2])?;
    // The ends are neighbours, and the draws are spread evenly over the lengths from 1.
    let steps = DRAWS * (MAX_LENGTH + 1) / 2;
    let mut best = f64::INFINITY;
    for seed in 0..5 {
        let start = Instant::now();
        black_box(irreducible_shares(&graph, 0, 1, &signature, MAX_LENGTH, DRAWS, seed, &Job::new())?);
        best = best.min(start.elapsed().as_secs_f64());
    }
    println!(r#"{{"step": {}}}"#, best / steps as f64);
    Ok(())
}
