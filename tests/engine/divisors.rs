//! Divisors, against a search of all the ways to cut a closed walk out of another.

use std::collections::BTreeSet;

use proptest::prelude::*;
use walkscope::{ErrorKind, Job, divides, divisors, products};

use crate::brute::{self, Walk};
use crate::cases::{digits, seeded};

fn all_products(walk: &[u32]) -> Vec<(Walk, Walk)> {
    let spans = (0..walk.len()).flat_map(|start| (start + 1..walk.len()).map(move |end| (start, end)));
    let cut = |(start, end): (usize, usize)| {
        ([&walk[..=start], &walk[end + 1..]].concat(), walk[start..=end].to_vec())
    };
    let closed = spans.filter(|&(start, end)| walk[start] == walk[end]).map(cut);
    let cuts: Vec<_> =
        closed.filter(|(a, b)| a.len() > 1 && brute::nest(a, b).as_deref() == Some(walk)).collect();
    // Several cuts may leave one pair, and the product puts it in at the last of them.
    let is_last = |place: usize| !cuts[place + 1..].contains(&cuts[place]);
    (0..cuts.len()).filter(|&place| is_last(place)).map(|place| cuts[place].clone()).collect()
}

fn add_divisors(walk: &[u32], found: &mut BTreeSet<Walk>) {
    if walk.len() > 1 && found.insert(walk.to_vec()) {
        for (a, b) in all_products(walk) {
            add_divisors(&a, found);
            add_divisors(&b, found);
        }
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn they_are_those_of_the_definition(walk in prop::collection::vec(0..4_u32, 1..13)) {
        prop_assert_eq!(products(&walk)?.collect::<Vec<_>>(), all_products(&walk));
        let mut expected = BTreeSet::new();
        add_divisors(&walk, &mut expected);
        let listed = divisors(&walk, &Job::new())?;
        prop_assert!(listed.is_sorted_by_key(Vec::len) && listed.len() == expected.len());
        prop_assert_eq!(&BTreeSet::from_iter(listed), &expected);
        for other in (2..=walk.len()).flat_map(|len| walk.windows(len)).chain(expected.iter().map(Vec::as_slice)) {
            prop_assert_eq!(divides(other, &walk, &Job::new())?, expected.contains(other));
        }
    }
}

#[test]
fn prime_divisors_are_not_unique() {
    let all = divisors(&digits("12313232"), &Job::new()).unwrap();
    assert!(all.contains(&digits("232")) && all.contains(&digits("323")));
}

#[test]
fn a_search_ends_with_its_job() {
    let job = Job::new();
    job.expire();
    assert_eq!(divisors(&digits("1213141"), &job).unwrap_err().kind(), ErrorKind::BudgetSpent);
}
