//! The paper's worked examples, and published counts.

use walkscope::{
    Dressing, Error, Job, Signature, ZeroWalk, formats, irreducible_walks, is_structured, maximum_signature,
    nest, nesting_power, reduce,
};

use crate::cases::digits;

fn core(walk: &str, signature: &str) -> Vec<u32> {
    reduce(&digits(walk), &signature.parse().unwrap()).unwrap()
}

#[test]
fn nesting_neither_commutes_nor_associates() {
    let product = |a: &str, b: &str| nest(&digits(a), &digits(b));
    assert_eq!(product("11", "131"), Ok(digits("1131")));
    assert_eq!(product("131", "11"), Ok(digits("1311")));
    assert_eq!(nest(&product("12", "242").unwrap(), &digits("11")), Ok(digits("11242")));
    assert_eq!(product("242", "11"), Err(Error::ZeroWalk(ZeroWalk::HeadNotVisited)));
    assert_eq!(product("12", "23"), Err(Error::ZeroWalk(ZeroWalk::NotClosed)));
    assert_eq!(product("12", "212"), Err(Error::ZeroWalk(ZeroWalk::VisitedBeforeHead(1))));
    assert_eq!(
        (nesting_power(&digits("121"), 2), nesting_power(&digits("121"), 0)),
        (Ok(digits("12121")), Ok(digits("1")))
    );
}

#[test]
fn the_walk_of_the_figure_has_these_cores() {
    let document = formats::open("figure", &Job::new()).unwrap();
    for (signature, expression) in
        [("[2,0]", "1 ⊙ 1231 ⊙ (121 ⊙ 22) ⊙ (131 ⊙ 33)"), ("[3,1,0]", "1 ⊙ (1231 ⊙ 343 ⊙ 242) ⊙ (131 ⊙ 343)")]
    {
        let core = reduce(&document.walks[0], &signature.parse().unwrap()).unwrap();
        assert_eq!(core, formats::parse_walk(expression, &document.graph).unwrap());
    }
    let core = formats::parse_walk("1231221331", &document.graph).unwrap();
    let cell =
        Dressing::new(&core, &Signature::default()).unwrap().cell(&document.graph, 14, &Job::new()).unwrap();
    assert_eq!(
        (9..=14).map(|length| cell.count(length).to_u64().unwrap()).collect::<Vec<_>>(),
        [1, 8, 48, 228, 952, 3592]
    );
}

#[test]
fn reduction_is_not_deleting_structured_cycles() {
    assert_eq!(core("12321", "[2,0]"), digits("12321"));
    assert_eq!(core("1232421", "[2,0]"), digits("12321"));
    // A larger signature can give a longer core.
    assert_eq!((core("12231", "[2,0]"), core("12231", "[3,0]")), (digits("1231"), digits("12231")));
}

#[test]
fn structured_cycles() {
    let is =
        |cycle: &str, signature: &str| is_structured(&digits(cycle), &signature.parse().unwrap(), 0).unwrap();
    assert!(is("12234331", "[3,2,0]") && is("1221", "[2,1,0]"));
    assert!(!is("12234331", "[3,1,0]") && !is("1221", "[2,0]"));
}

#[test]
fn maximum_signatures_of_known_graphs() {
    let maximum = |name: &str| {
        maximum_signature(&formats::open(name, &Job::new()).unwrap().graph, &Job::new()).unwrap()
    };
    assert_eq!(maximum("triangle").to_string(), "[3,2,1,0]");
    assert_eq!(maximum("complete:30"), Signature::inclusive(&Vec::from_iter((2..=30).rev())).unwrap());
    assert_eq!(maximum("path:200"), Signature::inclusive(&[2; 199]).unwrap());
    assert_eq!(maximum("cycle:5").to_string(), "[5,2,2,2,0]");
}

/// OEIS A007764.
#[test]
fn corner_to_corner_paths_of_grids() {
    for (side, paths) in [(2, 2), (3, 12), (4, 184), (5, 8_512), (6, 1_262_816)] {
        let grid = formats::open(&format!("grid:{side}x{side}"), &Job::new()).unwrap().graph;
        let found =
            irreducible_walks(&grid, 0, side * side - 1, &Signature::maximal(), 40, &Job::new()).unwrap();
        assert_eq!(found.total().to_u64(), Some(paths));
    }
}
