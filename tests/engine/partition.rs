//! Cells, irreducible walks, and the main theorem.

use std::collections::BTreeSet;

use proptest::prelude::*;
use walkscope::{
    Dressing, Grouping, Job, Signature, WalkSet, formats, irreducible_cycles, irreducible_walks,
    maximum_signature, useful_signatures,
};

use crate::brute::{self, Rule, Walk};
use crate::cases::{Setting, digits, rules, seeded, settings, signature};

const LENGTH: usize = 7;

/// The members, which must come shortest first and agree with the counts.
fn sorted_members(set: &WalkSet) -> Vec<Walk> {
    let mut members: Vec<Walk> = set.members().collect();
    assert!(members.is_sorted_by_key(Vec::len));
    for length in 0..=set.max_length() {
        assert_eq!(
            set.count(length).to_u64(),
            Some(members.iter().filter(|member| member.len() == length + 1).count() as u64)
        );
    }
    members.sort();
    members
}

fn sorted(walks: impl IntoIterator<Item = Walk>) -> Vec<Walk> {
    walks.into_iter().collect::<BTreeSet<_>>().into_iter().collect()
}

/// The entry of each power of the adjacency matrix.
fn powers(setting: &Setting, most: usize) -> Vec<u64> {
    let start = (0..setting.vertices).map(|vertex| u64::from(vertex == setting.from)).collect();
    let step = |row: &Vec<u64>| {
        Some(
            (0..setting.vertices)
                .map(|to| setting.arcs.iter().filter(|arc| arc.1 == to).map(|arc| row[arc.0 as usize]).sum())
                .collect(),
        )
    };
    std::iter::successors(Some(start), step).take(most + 1).map(|row| row[setting.to as usize]).collect()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_cells_of_the_irreducible_walks_partition_all_walks(setting in settings(5), rule in rules(), is_large: bool, is_wide: bool) {
        let setting = if is_wide { setting.scattered() } else { setting };
        let graph = if is_large && !is_wide { setting.among_many() } else { setting.graph() };
        let (signature, job) = (signature(&rule), Job::new());
        let all = brute::walks(&setting.arcs, setting.from, setting.to, LENGTH - 1);
        let cores = sorted_members(&irreducible_walks(&graph, setting.from, setting.to, &signature, LENGTH - 1, &job)?);
        prop_assert_eq!(&cores, &sorted(all.iter().map(|walk| brute::reduce(walk, &rule))));
        let mut covered = Vec::new();
        for core in cores {
            let members = sorted_members(&Dressing::new(&core, &signature)?.cell(&graph, LENGTH - 1, &job)?);
            prop_assert!(members.iter().all(|member| brute::reduce(member, &rule) == core));
            covered.extend(members);
        }
        covered.sort();
        prop_assert_eq!(covered, sorted(all));
    }

    #[test]
    fn the_counts_of_the_cells_add_up_to_the_powers_of_the_matrix(setting in settings(3), rule in rules()) {
        let (graph, signature, job, most) = (setting.graph(), signature(&rule), Job::new(), 9);
        let mut counts = vec![0; most + 1];
        for core in irreducible_walks(&graph, setting.from, setting.to, &signature, most, &job)?.members() {
            let cell = Dressing::new(&core, &signature)?.cell(&graph, most, &job)?;
            (0..=most).for_each(|length| counts[length] += cell.count(length).to_u64().unwrap());
        }
        prop_assert_eq!(counts, powers(&setting, most));
    }

    #[test]
    fn irreducible_cycles_are_those_that_reduction_leaves_whole(setting in settings(5), rule in rules(), level in 0..3_usize, is_wide: bool) {
        let setting = if is_wide { setting.scattered() } else { setting };
        let is_cycle = |walk: &Walk| walk.len() > 1 && !walk[1..walk.len() - 1].contains(&walk[0]);
        let cycles = brute::walks(&setting.arcs, setting.from, setting.from, LENGTH).into_iter().filter(is_cycle);
        let found = irreducible_cycles(&setting.graph(), setting.from, &signature(&rule), level, LENGTH, &Job::new())?;
        prop_assert_eq!(sorted_members(&found), sorted(cycles.filter(|cycle| brute::reduce_cycle(cycle, &rule, level) == *cycle)));
    }

    #[test]
    fn the_maximum_signature_has_the_longest_cycle_at_each_depth(setting in settings(5)) {
        let expected = Signature::inclusive(&brute::maximum_signature(&setting.arcs, setting.vertices))?;
        prop_assert_eq!(maximum_signature(&setting.graph(), &Job::new())?, expected);
    }

    #[test]
    fn the_maximum_signature_of_sparse_symmetric_graphs(edges in prop::collection::vec((0..9_u32, 0..9_u32), 1..12)) {
        let arcs = edges.iter().flat_map(|&(a, b)| [(a, b), (b, a)]).collect();
        let setting = Setting { vertices: 9, arcs, from: 0, to: 0 };
        let expected = Signature::inclusive(&brute::maximum_signature(&setting.arcs, 9))?;
        prop_assert_eq!(maximum_signature(&setting.graph(), &Job::new())?, expected);
    }
}

proptest! {
    #![proptest_config(seeded(2))]

    /// Three vertices lie far apart, and a long detour through all the others joins two of them.
    #[test]
    fn the_maximum_signature_of_a_component_of_more_than_64_vertices(small in settings(3)) {
        let place = |vertex: u32| 33 * vertex;
        let detour: Walk = [place(small.from)].into_iter().chain((0..67).filter(|vertex| vertex % 33 != 0)).chain([place(small.to)]).collect();
        let mut arcs: brute::Arcs = small.arcs.iter().map(|&(from, to)| (place(from), place(to))).collect();
        arcs.extend(detour.windows(2).map(|step| (step[0], step[1])));
        arcs.insert((place(small.to), place(small.from)));
        let expected = Signature::inclusive(&brute::maximum_signature(&arcs, 67))?;
        prop_assert_eq!(maximum_signature(&Setting { vertices: 67, arcs, ..small }.graph(), &Job::new())?, expected);
    }
}

#[test]
fn samples_are_uniform_and_repeatable() {
    let graph = formats::open("figure", &Job::new()).unwrap().graph;
    let cell =
        Dressing::new(&digits("0120"), &Signature::default()).unwrap().cell(&graph, 5, &Job::new()).unwrap();
    let members: Vec<Walk> = cell.members().collect();
    let samples: Vec<Walk> = cell.samples(7).take(400 * members.len()).collect();
    for member in &members {
        // Five standard deviations.
        assert!((300..500).contains(&samples.iter().filter(|sample| *sample == member).count()));
    }
    assert_eq!(samples[..20], cell.samples(7).take(20).collect::<Vec<_>>());
    assert_ne!(samples[..20], cell.samples(8).take(20).collect::<Vec<_>>());
}

#[test]
fn a_member_far_down_the_list_is_found_directly() {
    let (graph, rule) =
        (formats::open("complete:5", &Job::new()).unwrap().graph, Rule::Inclusive(vec![3, 2]));
    let cell =
        Dressing::new(&digits("012"), &signature(&rule)).unwrap().cell(&graph, 120, &Job::new()).unwrap();
    let member = cell.get(&"1000000000000000000000000000000".parse().unwrap()).unwrap();
    assert_eq!((graph.check_walk(&member), brute::reduce(&member, &rule)), (Ok(()), digits("012")));
    assert_eq!(cell.get(&cell.total()), None);
}

#[test]
fn useful_signatures_come_in_shortlex_order_and_end_at_max() {
    let list = |name: &str| {
        let graph = formats::open(name, &Job::new()).unwrap().graph;
        let maximum = maximum_signature(&graph, &Job::new()).unwrap();
        useful_signatures(&graph, &maximum)
            .map(|signature| signature.to_string())
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(list("triangle"), "[0] [1,0] [2,0] [3,0] [2,1,0] [2,2,0] [3,1,0] [3,2,0] [2,2,1,0] max");
    assert_eq!(list("complete:3"), "[0] [2,0] [3,0] [2,2,0] max");
    assert_eq!(list("path:1"), "[0] max");
}

#[test]
fn grouping_puts_the_largest_cell_first_and_breaks_ties_by_appearance() {
    let mut grouping = Grouping::new(Signature::default());
    let cells = ["13", "12", "1212", "14", "114"].map(|walk| grouping.add(&digits(walk)).unwrap());
    assert_eq!(cells, [0, 1, 1, 2, 2]);
    assert_eq!(grouping.cells(), [(&[1, 2][..], 2), (&[1, 4], 2), (&[1, 3], 1)]);
}
