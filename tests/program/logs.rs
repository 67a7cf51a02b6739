//! What `group` and `cycles` answer, against brute force, and how a log is saved.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use walkscope::{Job, Signature, formats, random_walk, reduce};

use crate::run;

const EVENTS: &str = "case,activity\nx,a\ny,a\nx,b\nz,a\ny,a\ny,b\nz,c\n";

fn spelled(walk: &Value) -> String {
    walk.as_array().unwrap().iter().map(|name| name.as_str().unwrap()).collect()
}

/// The cycles that loop erasure removes, which are the nodes of the syntax tree.
fn erased_cycles(walk: &[u32]) -> Vec<Vec<u32>> {
    let mut path = Vec::new();
    let mut cycles = Vec::new();
    for &vertex in walk {
        if let Some(head) = path.iter().position(|&other| other == vertex) {
            cycles.push([&path.split_off(head)[..], &[vertex]].concat());
        }
        path.push(vertex);
    }
    cycles
}

fn digits(walk: &[u32]) -> String {
    walk.iter().map(u32::to_string).collect()
}

#[test]
fn cycles_are_those_of_loop_erasure() {
    let graph = formats::open("figure", &Job::new()).unwrap().graph;
    let walks: Vec<_> =
        (0..200).map(|seed| random_walk(&graph, 0, 2 + seed % 9, seed as u64).unwrap()).collect();
    let file: String = walks.iter().map(|walk| digits(walk) + "\n").collect();
    let mut uses: BTreeMap<String, [u64; 2]> = BTreeMap::new();
    for walk in &walks {
        let cycles = erased_cycles(walk);
        for (place, cycle) in cycles.iter().enumerate() {
            let [count, cases] = uses.entry(digits(cycle)).or_default();
            *count += 1;
            *cases += u64::from(!cycles[..place].contains(cycle));
        }
    }
    for text in ["0", "1", "2", "3,2", "(2,0)", "max"] {
        let signature: Signature = text.parse().unwrap();
        let answer = run(&format!("cycles - --layout lines -k {text} --format json"), &file).json();
        let cycles = answer["cycles"].as_array().unwrap();
        let number = |cycle: &Value, key: &str| cycle[key].as_u64().unwrap();
        let entry =
            |cycle: &Value| (spelled(&cycle["cycle"]), [number(cycle, "count"), number(cycle, "cases")]);
        assert_eq!(cycles.iter().map(entry).collect::<BTreeMap<_, _>>(), uses);
        assert!(cycles.is_sorted_by_key(|cycle| std::cmp::Reverse(number(cycle, "count"))));
        // What is not resummed is left in the cores.
        let cores: Vec<_> = walks.iter().map(|walk| reduce(walk, &signature).unwrap()).collect();
        let left: Vec<String> =
            cores.iter().flat_map(|core| erased_cycles(core)).map(|it| digits(&it)).collect();
        for cycle in cycles {
            let kept = left.iter().filter(|&other| *other == spelled(&cycle["cycle"])).count() as u64;
            assert_eq!(number(cycle, "resummed"), number(cycle, "count") - kept, "{text} {cycle}");
        }
    }
}

#[test]
fn a_duration_runs_from_leaving_the_head_to_being_back() {
    let file = "case,state,t\n1,a,0\n1,b,1\n1,b,3\n1,a,10\n2,a,5\n2,b,6\n2,a,9\n2,b,10\n2,b,15\n2,a,109\n";
    assert_eq!(
        run("cycles - --time t --format csv", file).text(),
        "cycle,count,cases,resummed,steps,median_seconds,seconds,time_share\n\
         \"a b a\",3,2,1,6,10,107,0.9385964912280702\n\"b b\",2,2,0,2,3.5,7,0.06140350877192982"
    );
    assert!(run("cycles -", "a b c\n").text().starts_with("There is no cycle"));
}

#[test]
fn expected_is_the_probability_of_all_the_walks_of_a_cell() {
    const LONGEST: usize = 18;
    let mut walks =
        vec![vec![0, 1, 0, 1, 2], vec![0, 0, 1, 1, 2], vec![0, 1, 2, 0, 2], vec![1, 0, 2], vec![1, 2]];
    walks.extend([vec![0, 1, 2], vec![0, 2], vec![0], vec![1]].into_iter().cycle().take(16));
    // Row 3 is the start, and column 3 the end.
    let mut uses = [[0.0; 4]; 4];
    for walk in &walks {
        for step in [&[3], &walk[..], &[3]].concat().windows(2) {
            uses[step[0] as usize][step[1] as usize] += 1.0;
        }
    }
    let chance =
        |from: u32, to: u32| uses[from as usize][to as usize] / uses[from as usize].iter().sum::<f64>();
    let file: String = walks.iter().map(|walk| digits(walk) + "\n").collect();
    for text in ["0", "1", "2", "3,2", "max"] {
        let signature: Signature = text.parse().unwrap();
        let mut found: BTreeMap<String, f64> = BTreeMap::new();
        let mut unexplored = 0.0;
        let mut pending: Vec<_> = (0..3).map(|first| (vec![first], chance(3, first))).collect();
        while let Some((walk, probability)) = pending.pop() {
            if walk.len() > LONGEST || probability < 1e-9 {
                unexplored += probability;
                continue;
            }
            let last = walk[walk.len() - 1];
            *found.entry(digits(&reduce(&walk, &signature).unwrap())).or_default() +=
                probability * chance(last, 3);
            for next in 0..3 {
                pending.push(([&walk[..], &[next]].concat(), probability * chance(last, next)));
            }
        }
        assert!(unexplored < 1e-4, "{unexplored}");
        for ends in ["", "--ends"] {
            let line = format!("group - --layout lines -k {text} --expected --format json {ends}");
            for cell in run(&line, &file).json()["cells"].as_array().unwrap() {
                let core = spelled(&cell["core"]).replace("(start)", "").replace("(end)", "");
                let missing = cell["expected"].as_f64().unwrap() - found[&core];
                assert!((-1e-12..=unexplored + 1e-12).contains(&missing), "{text} {cell}: {missing}");
            }
        }
    }
}

#[test]
fn the_probabilities_of_all_cells_sum_to_1() {
    let answer = run("group - -k max --expected --format json", "a b a c\na a b c\na b b a b\na\n").json();
    let cells = answer["cells"].as_array().unwrap();
    let sum: f64 = cells.iter().map(|cell| cell["expected"].as_f64().unwrap()).sum();
    assert_eq!(cells.len(), 4);
    assert!((sum - 1.0).abs() < 1e-12, "{sum}");
}

#[test]
fn cases_are_listed_in_the_order_of_the_file() {
    let answer = run("group - --cases -k 1 -k 0 --format json", EVENTS).json();
    assert_eq!(
        answer[0]["cells"][0],
        json!({"core": ["a", "b"], "count": 2, "variants": 2, "cases": ["x", "y"]})
    );
    assert_eq!(answer[1]["cells"].as_array().unwrap().len(), 3);
    assert_eq!(
        run("group - --cases --format csv", EVENTS).text(),
        "case,cell,core,steps,resummed_steps\nx,1,\"a b\",1,0\ny,1,\"a b\",2,1\nz,2,\"a c\",1,0"
    );
    let lines = run("group - --cases --format json", "# visits\na b\na a b\na b\n").json();
    assert_eq!(lines["cells"][0]["cases"], json!(["2", "3", "4"]));
}

#[test]
fn long_names_give_way_to_codes_that_differ() {
    let walk = r#""Create purchase order" "Confirm purchase order" CPO.2 "T02 Check receipt" Registration "#;
    let wrapped = run("group - -k 0 --layout lines", walk).stdout;
    assert!(
        wrapped.contains("\"T02 Check receipt\"\n") && wrapped.ends_with("  Registration\n"),
        "{wrapped}"
    );
    let run = run("group - -k 0 --layout lines", &walk.repeat(3));
    assert!(run.text().contains("  Crpo Copo CPO.2 T02 Reg Crpo "), "{}", run.text());
    assert!(run.text().contains("\nCopo  Confirm purchase order\n"));
}

#[test]
fn ids_and_counts_survive_saving() {
    let saved = r#"Graph(version: 2, edges: [("a", "a", 1), ("a", "b", 5)], variants: ["a b", "a a b"],
        cases: [(id: "x \"1\"", variant: 0, count: 3), (variant: 1), (id: "7", variant: 0)])"#;
    let ron = run("convert -", saved).stdout;
    assert!(ron.contains("version: 2") && ron.contains(r#"(id: "x \"1\"", variant: 0, count: 3),"#), "{ron}");
    let json = run("convert - --format json", saved).stdout;
    assert_eq!(run("convert -", &json).stdout, ron);
    assert!(run("convert - --format dot", saved).stderr.contains("no place for the cases"));
    run("convert -", &saved.replace("variant: 1", "variant: 2")).assert_refused(&["case 2", "variant 2"]);
    run("convert -", &saved.replace("variant: 1", "variant: 0"))
        .assert_refused(&["no case has the variant 1"]);
    run("convert -", &saved.replace("version: 2", "version: 1")).assert_refused(&["version: 2"]);
    run("convert -", &saved.replace("count: 3", "count: 18446744073709551615")).assert_refused(&["counts"]);
    run("convert -", &json.replace("\"count\":3", "\"count\":-3")).assert_refused(&["cases", "-3"]);
}

#[test]
fn a_log_is_saved_in_the_lowest_version_that_holds_it() {
    let events = run("convert --walks -", EVENTS).stdout;
    assert!(events.contains("version: 2") && events.contains("(id: \"z\", variant: 2),"), "{events}");
    let lines = run("convert --walks -", "a b\na a b\na b\n").stdout;
    assert!(lines.contains("version: 1") && lines.matches("\"a b\",").count() == 2, "{lines}");
}
