//! What the commands say of a model that has no plain answer.

use crate::run;

#[test]
fn each_obstacle_to_a_breakdown_has_its_sentence() {
    let asked = |options: &str, graph: &str| run(&format!("breakdown - {options}"), graph);
    assert!(asked("--from a --to d", "a b 1\na c -1\nb d 1\nc d 1\n").stdout.contains("cancel to 0"));
    assert!(
        asked("--from a --to c --as graph", "a b 0.5\nb a 0.5\nb b 1\nb c 1\n")
            .stdout
            .contains("Without a the matrix is singular")
    );
    assert!(asked("--from b --to a", "a b 0.5\n").stdout.contains("swap --from and --to"));
    assert!(
        asked("--from a --to a -k 0 --cutoff 0 --limit 9", "a a 0.5\n")
            .stdout
            .contains("only the 9 heaviest")
    );
    asked("--from a --to a", "a b 1\nb a 1\n").assert_refused(&["diverges", "--absorb"]);
    asked("--from a --to b --under b", "a b 1\n").assert_refused(&["no start"]);
    run("cycles -g drunkard --long-run", "").assert_refused(&["no single law", "--without"]);
    assert_eq!(run("cycles folding", "").stdout, run("cycles folding --blocks none", "").stdout);
}

#[test]
fn a_breakdown_keeps_its_digits_where_exits_are_rare() {
    let chain = "a b 1\nb a 1\nb c 1e-18\na d 3e-18\n";
    let found = run("breakdown - --rates --from a --to c --to d --format json", chain).json();
    let weights: Vec<f64> = found["branches"]
        .as_array()
        .unwrap()
        .iter()
        .map(|branch| branch["weight"].as_f64().unwrap())
        .collect();
    assert!(
        weights.len() == 4
            && weights
                .iter()
                .zip([1.0, 0.75, 0.25, 0.25])
                .all(|(found, right)| (found - right).abs() < 1e-12),
        "{weights:?}"
    );
}

#[test]
fn names_stay_text_in_every_picture() {
    for command in ["breakdown", "routes", "cycles -g"] {
        let picture = run(
            &format!("{command} - --from <a> --to b --format svg"),
            "from,to,weight\n<a>,<a>,0.5\n<a>,b,0.5\n",
        )
        .stdout;
        assert!(
            picture.contains("&lt;a&gt;") && !picture.contains("<a>") && !picture.contains("NaN"),
            "{picture}"
        );
    }
}

#[test]
fn a_formula_needs_no_values() {
    for graph in [
        "a,b,p\nb,a,q\nb,c,1-q\n",
        "from,to,gain\na,b,p\nb,a,q\nb,c,1-q\n",
        ",a,b,c\na,0,p,0\nb,q,0,1-q\nc,0,0,0\n",
    ] {
        let formula = run("formula -g - --from a --to c", graph).stdout;
        assert!(formula.contains("1/(1 - p*q)") && !formula.contains("formal"), "{graph}: {formula}");
    }
}
