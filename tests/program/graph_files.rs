//! The options that say how a graph file is read and written.

use crate::run;

fn arcs(options: &str, file: &str) -> String {
    run(&format!("convert - --format csv {options}"), file)
        .text()
        .lines()
        .skip(1)
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn weights_are_chosen_by_name_in_every_format() {
    for file in [
        "from,to,weight,p\na,b,9,0.5\n",
        "a b {'weight': 9, 'p': 0.5}\n",
        "digraph { edge [p=0.5]; a -> b [weight=9] }",
        "graph [ directed 1 node [ id a ] node [ id b ] edge [ source a target b weight 9 p 0.5 ] ]",
        r#"{"links": [{"source": "a", "target": "b", "weight": 9, "p": 0.5}]}"#,
        "<graphml><key id='k' attr.name='p'/><graph><edge source='a' target='b'><data key='k'>0.5</data></edge></graph></graphml>",
    ] {
        assert_eq!(arcs("--weights p", file), "a,b,0.5");
        assert_eq!(arcs("--weights none", file), "a,b");
        run("info - --weights q", file).assert_refused(&["\"q\"", "--weights", "\"p\""]);
    }
    assert_eq!(arcs("--weights 4", "a b 9 0.5\n"), "a,b,0.5");
    run("info - --weights p", "a -> b\n").assert_refused(&["--weights", "drop"]);
}

#[test]
fn names_are_pointed_out_and_chosen() {
    for file in [
        "digraph { 1 [name=a]; 2 [name=b]; 1 -> 2 }",
        "graph [ directed 1 node [ id 1 name \"a\" ] node [ id 2 name \"b\" ] edge [ source 1 target 2 ] ]",
        r#"{"nodes": [{"id": 1, "name": "a"}, {"id": 2, "name": "b"}], "links": [{"source": 1, "target": 2}]}"#,
    ] {
        assert!(run("info -", file).text().contains("--names \"name\""));
        assert_eq!((arcs("", file), arcs("--names name", file)), ("1,2".into(), "a,b".into()));
    }
    assert_eq!(arcs("--names id", "a,id,b\n0,a,2\n3,b,0\n"), "a,b,2 b,a,3");
}

#[test]
fn an_encoding_is_given_by_its_label() {
    assert_eq!(arcs("--encoding latin1", "é,b\n"), "\"Ã©\",b");
    assert_eq!(run("info - --encoding klingon", "a,b\n").status, 2);
}

#[test]
fn fractions_are_noted_or_become_floats() {
    assert!(run("convert - --format csv", "a,b,1/3\n").stderr.contains("--floats"));
    assert_eq!(arcs("--floats", "a,b,1/3\nb,a,0.1\n"), "a,b,0.3333333333333333 b,a,0.1");
}

#[test]
fn reversed_complex_weights_are_said_not_to_be_conjugated() {
    assert!(run("info - --undirected", "a,b,2i\n").text().contains("does not conjugate"));
}

#[test]
fn the_arcs_of_a_hub_with_a_long_sum_still_add_up_to_one() {
    let hub: String = (1..3_000).map(|k| format!("hub,v{k},1/{k}\nv{k},end,1\n")).collect();
    let sum = run("sum -g - --stochastic --from hub --to end -k [0] --order 2 --format json", &hub).json();
    assert!((sum["direct"].as_f64().unwrap() - 1.0).abs() < 1e-12, "{sum}");
}

#[test]
fn a_blank_cell_is_never_filled_in_silence() {
    assert!(
        run("info -", "source,target,weight\na,b,\nb,a,2\n")
            .text()
            .contains("the weight is missing on line 2")
    );
    run("info -", ",0.1\n0.5,0.5\n").assert_refused(&["line 1", "write 0 there"]);
    assert!(!run("info -", "a,b,1\nb,a,NaN\n").stderr.contains("--set"));
}
