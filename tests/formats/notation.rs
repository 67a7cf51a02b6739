//! Walks, signatures and weights as they are typed.

use walkscope::formats::{self, parse_walk, print_walk};
use walkscope::{Job, Signature, Weight};

use crate::read;

fn on(graph: &str, text: &str) -> Result<String, String> {
    let graph =
        if graph.contains(',') { read(graph) } else { formats::open(graph, &Job::new()).unwrap() }.graph;
    parse_walk(text, &graph).map(|walk| print_walk(&walk, &graph)).map_err(|error| error.to_string())
}

#[test]
fn every_separator_and_operator() {
    for text in [
        "12131",
        "1 2 1 3 1",
        "1,2,1\n3,1",
        "1->2 → 1->31",
        "121 ⊙ 131",
        "1*(121)*131^1*11^0",
        "(\"1\" \"2\" 1) * (1 * 131)",
    ] {
        assert_eq!(on("figure", text).as_deref(), Ok("1 2 1 3 1"), "{text}");
    }
    assert_eq!(on("figure", "1 * (121 * 242) * 11^3").as_deref(), Ok("1 2 4 2 1 1 1 1"));
    assert_eq!(on("triangle", "132 ⊙ 1231 ⊙ 232").as_deref(), Ok("1 2 3 1 3 2 3 2"));
    assert_eq!(
        on("from,to\nNew York,a-b\na-b,New York\n", "\"New York\"->a-b,\"New York\"").as_deref(),
        Ok("\"New York\" a-b \"New York\"")
    );
}

#[test]
fn faults_say_where_and_how_to_mend() {
    for (text, words) in [
        ("1 2 4 1", "step 3 is no arc: the graph has no 4 → 1; 4 leads to 2, 3"),
        ("1 2 x", "unknown vertex \"x\"; the vertices are 1, 2, 3, 4"),
        ("125", "in the run \"125\": unknown vertex \"5\""),
        ("57", "unknown vertex \"57\""),
        ("\"12\"", "unknown vertex \"12\""),
        ("12 * 23", "cannot nest: the walk from 2 to 3 is not closed"),
        ("12 * (242 * 11)", "cannot nest: the outer walk never visits 1"),
        ("12 * 212", "cannot nest: the outer walk visits 1 before 2"),
        ("12^2", "not closed"),
        ("1 * (11", "( is not closed"),
        ("11)", "closes nothing"),
        ("1 *", "missing"),
        ("(11) 1", "operator is missing"),
        ("1 \"2", "not closed"),
        (" ", "empty"),
        ("((11^99999)^99999)^99999999999999999999999", "limit"),
    ] {
        let error = on("figure", text).unwrap_err();
        assert!(error.contains(words), "{text}: {error}");
    }
}

#[test]
fn a_deep_factorisation_reads_back() {
    let depth = 100_000;
    let cycles: String = (1..=depth).map(|at| format!(" ⊙ ({at} {} {at}", at + 1)).collect();
    let expected: Vec<String> = (1..=depth).chain((1..=depth + 1).rev()).map(|at| at.to_string()).collect();
    assert_eq!(on("path:100001", &format!("1{cycles}{}", ")".repeat(depth))), Ok(expected.join(" ")));
}

#[test]
fn signatures() {
    let printed = |text: &str| text.parse::<Signature>().map(|signature| signature.to_string()).ok();
    for (text, expected) in [
        ("3,2", "[3,2,0]"),
        (" [ 2, 3, 1, 0 ] ", "[2,3,1,0]"),
        ("0", "[0]"),
        ("(3,2)", "(3,2,0)"),
        ("(0)", "[0]"),
        ("MAX", "max"),
    ] {
        assert_eq!(printed(text).as_deref(), Some(expected));
    }
    for text in ["", "[]", "[1,1,0]", "[2,0,2,0]", "[2,x]", "[2,0)", "[2,,0]", "-1", "[0,0]", "99999999999"] {
        assert!(text.parse::<Signature>().unwrap_err().to_string().contains("signature"), "{text}");
    }
}

#[test]
fn weights_are_exact() {
    let printed = |text: &str| text.parse::<Weight>().map(|weight| weight.to_string()).ok();
    for (text, expected) in [
        ("0.10", "0.1"),
        ("-1/3", "-1/3"),
        ("2/8", "0.25"),
        ("1e-7", "1e-7"),
        ("12.5e2", "1250"),
        ("0.12345678901234567890123", "0.12345678901234567890123"),
        ("1e-3 - 2/3i", "0.001-2/3i"),
        ("(1+2j)", "1+2i"),
        ("-i", "-1i"),
    ] {
        assert_eq!(printed(text).as_deref(), Some(expected));
    }
    assert!(
        ["", "1/0", "nan", "inf", "1e", "1..2", "1+", "[[1], [2, 3]]", "[1]", "1e10001"]
            .iter()
            .all(|text| printed(text).is_none())
    );
}
