//! Seeded random graphs, walks and signatures.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use walkscope::{Graph, GraphBuilder, Signature, Weight};

use crate::brute::{Arcs, Rule, Walk};

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2014),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub fn rules() -> impl Strategy<Value = Rule> {
    let entries = (prop::collection::vec(2..5_u32, 0..3), 0..5_u32).prop_map(|(front, last)| match last {
        0 => front,
        _ => [front, vec![last]].concat(),
    });
    prop_oneof![6 => entries.clone().prop_map(Rule::Inclusive), 3 => entries.prop_map(Rule::Exclusive), 1 => Just(Rule::Maximal)]
}

pub fn signature(rule: &Rule) -> Signature {
    match rule {
        Rule::Inclusive(entries) => Signature::inclusive(entries).unwrap(),
        Rule::Exclusive(entries) => Signature::exclusive(entries).unwrap(),
        Rule::Maximal => Signature::maximal(),
    }
}

pub fn walks() -> impl Strategy<Value = Walk> {
    (1..7_u32).prop_flat_map(|vertices| prop::collection::vec(0..vertices, 1..40))
}

/// A small graph, and two of its vertices.
#[derive(Clone, Debug)]
pub struct Setting {
    pub vertices: u32,
    pub arcs: Arcs,
    pub from: u32,
    pub to: u32,
}

pub fn settings(most: u32) -> impl Strategy<Value = Setting> {
    (2..=most, 0.3..0.8).prop_flat_map(|(vertices, density)| {
        let present = prop::collection::vec(prop::bool::weighted(density), (vertices * vertices) as usize);
        (present, 0..vertices, 0..vertices).prop_map(move |(present, from, to)| {
            let arcs = (0..)
                .zip(present)
                .filter(|arc| arc.1)
                .map(|(index, _)| (index / vertices, index % vertices))
                .collect();
            Setting { vertices, arcs, from, to }
        })
    })
}

impl Setting {
    pub fn graph(&self) -> Graph {
        self.weighted(|_, _| None)
    }

    /// With so many lone vertices besides that the searches cannot use their bit masks.
    pub fn among_many(&self) -> Graph {
        Self { vertices: 520, ..self.clone() }.graph()
    }

    /// The same arcs, spread so that sets of vertices span several words, at each width of the
    /// masks and past them. The order changes too, and the first and last bits of a word are used.
    pub fn scattered(&self) -> Self {
        let vertices = [128, 192, 512, 640][self.arcs.len() % 4];
        let place = |vertex: u32| [64, 0, vertices - 1, 63, vertices - 62, 126][vertex as usize];
        let arcs = self.arcs.iter().map(|&(from, to)| (place(from), place(to))).collect();
        Self { vertices, arcs, from: place(self.from), to: place(self.to) }
    }

    pub fn weighted(&self, weight: impl Fn(u32, u32) -> Option<Weight>) -> Graph {
        let mut builder = GraphBuilder::new();
        (0..self.vertices).for_each(|vertex| _ = builder.vertex(&vertex.to_string()).unwrap());
        self.arcs.iter().for_each(|&(from, to)| builder.arc(from, to, weight(from, to)).unwrap());
        builder.build().unwrap()
    }
}

pub fn digits(text: &str) -> Walk {
    text.bytes().map(|digit| u32::from(digit - b'0')).collect()
}
