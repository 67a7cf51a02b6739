//! A model is read as its kind or its numbers say, or is refused with remedies that work.

use walkscope::formats::{Data, Setting};
use walkscope::render::{self, Output};
use walkscope::study::{Budget, Command, Failure, Question};

use crate::run;

const ECONOMY: &str = "\
,farms,mills,Households,Exports
farms,20,100,50,30
mills,40,80,130,150
Total inputs,60,180,180,180
Wages,80,120,,
Output,200,400,,
";

fn question(command: Command, table: &str, options: &str) -> Question {
    let mut question = Question::new(command).holding(Data::of_bytes("m.csv", table.as_bytes()));
    for option in format!("graph=m.csv {options}").split_whitespace() {
        let (name, value) = option.split_once('=').unwrap_or((option, ""));
        question = question.with(Setting::all().find(|it| it.name() == name).unwrap(), value).unwrap();
    }
    question
}

fn answer(question: &Question, key: &str) -> Result<f64, Box<Failure>> {
    let mut json = Vec::new();
    render::write(&question.ask(Budget::default())?, Output::Json, &mut json).unwrap();
    Ok(serde_json::from_slice::<serde_json::Value>(&json).unwrap()[key].as_f64().unwrap_or(f64::NAN))
}

#[track_caller]
fn assert_total(table: &str, options: &str, right: f64) {
    for command in [Command::Routes, Command::Breakdown] {
        let total = answer(&question(command, table, options), "total").unwrap();
        assert!((total - right).abs() < 1e-10 * right.abs(), "{options}: {total}, not {right}");
    }
}

/// The question is refused, and its remedies in turn give these values.
#[track_caller]
fn assert_remedies(question: &Question, key: &str, right: &[f64]) {
    let words = answer(question, key).unwrap_err().error.words();
    let mended =
        words.remedies().map(|remedy| answer(&question.clone().mended(remedy).unwrap(), key).unwrap());
    let found: Vec<f64> = mended.collect();
    let agree = found.iter().zip(right).all(|(found, right)| (found - right).abs() < 1e-9 || right.is_nan());
    assert!(found.len() == right.len() && agree, "{words}: {found:?}");
}

#[test]
fn an_economy_is_divided_by_its_output_and_turned() {
    // I − A is [[0.9, −0.25], [−0.2, 0.8]], whose determinant is 0.67.
    assert_total(ECONOMY, "as=economy from=farms to=all", 1.0 / 0.67);
    assert_total(ECONOMY, "as=economy transpose from=farms to=all", 1.0 / 0.67);
    let outputs = [(0.8 * 30.0 + 0.25 * 150.0) / 0.67, (0.2 * 30.0 + 0.9 * 150.0) / 0.67];
    assert_total(ECONOMY, "as=economy from=column:Exports to=row:Wages", 0.4 * outputs[0] + 0.3 * outputs[1]);
    let text = run("routes - --as economy --from column:Exports --to row:Wages", ECONOMY).stdout;
    assert!(text.starts_with("Steps go from columns to rows, as in farms → mills (0.2).\n"), "{text}");
    assert!(text.contains("from Exports to Wages") && text.contains("The footprint is"), "{text}");
}

#[test]
fn units_do_not_change_a_technology_or_a_precision() {
    // The inverse of [[1000, −2], [−100, 1]] is [[1, 2], [100, 1000]] / 800.
    let table = ",a,b\na,1000,-2\nb,-100,1\n";
    assert_total(table, "as=precision from=a to=b", 2.0 / 800.0);
    assert_total(table, "function=inverse from=a to=b", 2.0 / 800.0);
    assert_total(table, "as=technology from=a to=b", 100.0 / 800.0);
    for options in ["as=precision from=a to=b", "function=inverse from=a to=b"] {
        assert_eq!(answer(&question(Command::Routes, table, options), "certain").unwrap(), 1.0);
    }
    run("routes - --as precision --from a --to b", ",a,b\na,0,-2\nb,-1,1\n")
        .assert_refused(&["diagonal is 0 at a"]);
}

#[test]
fn a_chain_starts_by_chance_and_stops_on_arrival() {
    // The stationary probabilities of a and b are as 4 to 1.
    let counts = ",a,b,c\na,2,1,1\nb,1,0,1\nc,1,0,0\n";
    let steps = |options: &str| answer(&question(Command::Routes, counts, options), "mean_length").unwrap();
    let [a, b] = ["a", "b"].map(|start| steps(&format!("as=chain from={start} to=c")));
    assert!((a - 10.0 / 3.0).abs() < 1e-12 && (b - 8.0 / 3.0).abs() < 1e-12, "{a} {b}");
    assert!((steps("as=chain from=a from=b to=c") - (0.8 * a + 0.2 * b)).abs() < 1e-12);
    assert!((steps("as=chain from=a=1 from=b=1 to=c") - a.midpoint(b)).abs() < 1e-12);
    assert_total(counts, "as=chain from=a=3 from=b=5 to=c", 1.0);
}

#[test]
fn the_numbers_settle_what_they_can() {
    let by_columns = ",a,b,c\na,0.5,0.25,0\nb,0.5,0.25,0\nc,0,0.5,1\n";
    assert_total(by_columns, "from=a to=c absorb", 1.0);
    assert_total(",a,b,c\na,-3,1,0\nb,1,-1,0\nc,2,0,0\n", "from=a to=c", 1.0);
    assert_total(",a,b,c\na,0.67,0.33,0.01\nb,0.5,0.49,0.01\nc,0,0,1\n", "from=a to=c absorb", 1.0);
    // Small weights nearly sum to 0, but are no rates.
    assert_total(",a,b\na,0,0.001\nb,0,0\n", "from=a to=b", 0.001);
}

#[test]
fn each_doubt_is_refused_with_remedies_that_work() {
    let ask = |table, options| question(Command::Routes, table, options);
    assert_remedies(&ask(",a,b,c\na,0.5,0.499,0\nb,0,0,0\nc,0,0,0\n", "from=a to=b"), "total", &[1.0, 0.998]);
    assert_remedies(&ask(",a,b\na,0.5,0.6\nb,0,0\n", "from=b to=a"), "total", &[1.2, 0.0]);
    assert_remedies(&ask(",a,b\na,3,1\nb,0,0\n", "from=a to=b"), "total", &[1.0, -0.5]);
    assert_remedies(&ask(",a,b\na,4,-1\nb,-2,3\n", "from=a to=b"), "total", &[0.2, 0.1, -0.25]);
    assert_remedies(&ask(",a,b\na,0.5,0.5\nb,0.5,0.5\n", "from=a to=b"), "total", &[1.0]);
    let counts = question(Command::Cycles, ",a,b\na,1,2\nb,2,1\n", "long-run");
    assert_remedies(&counts, "growth", &[f64::NAN, 3.0]);
    let misspelled = ",a,b,c,Exports\na,0.5,0,0,1\nbee,0.25,0,0,1\nc,0,0,0,1\n";
    assert_remedies(&ask(misspelled, "as=coefficients from=a to=all"), "total", &[2.5]);
    let two_weights = "source,target,cars,bikes\na,b,0.5,0.25\n";
    assert_remedies(&ask(two_weights, "from=a to=b"), "total", &[0.5, 0.25, 1.0]);
    assert!(run("info -", two_weights).stdout.contains("--weights"));
}

#[test]
fn the_long_run_is_that_of_the_fastest_class() {
    let growth = |table, options| answer(&question(Command::Cycles, table, options), "growth").unwrap();
    assert!((growth(",a,b,c\na,0,4,0\nb,1,0,0\nc,0,0.5,1.5\n", "as=population") - 2.0).abs() < 1e-12);
    let caught = "source,target,weight\na,a,0.5\na,b,0.25\na,c,0.25\nb,b,1\nc,c,1\n";
    run("cycles -g - --long-run", caught).assert_refused(&["no single law", "--without"]);
    let kept = run("cycles -g - --long-run --without c --format json", caught).json();
    assert_eq!(kept["cycles"][0]["cycle"], serde_json::json!(["b", "b"]));
}

#[test]
fn a_saved_model_is_not_changed_twice() {
    let folder = tempfile::tempdir().unwrap();
    let cases = [
        (ECONOMY, "--as economy --from column:Exports --to row:Wages", ""),
        (",a,b\na,1000,-2\nb,-100,1\n", "--as technology", "--from a --to b"),
        (",a,b,c\na,2,1,1\nb,1,0,1\nc,1,0,0\n", "--as chain --from a --from b --to c", ""),
        (",a,b,c\na,0.5,0.25,0\nb,0.5,0.25,0\nc,0,0.5,1\n", "", "--from a --to c --absorb"),
    ];
    for (place, (table, saved, asked)) in cases.into_iter().enumerate() {
        let right = run(&format!("routes - {saved} {asked} --format json"), table).json();
        for ending in ["ron", "json"] {
            let path = folder.path().join(format!("{place}.{ending}")).display().to_string();
            run(&format!("convert - {saved} -o {path}"), table);
            assert_eq!(run(&format!("routes {path} {asked} --format json"), "").json(), right, "{saved}");
        }
    }
}

#[test]
fn underflow_is_no_cancellation_and_an_acyclic_sum_converges() {
    run("breakdown path:1100 --scale 0.4 --from 1 --to 1100", "")
        .assert_refused(&["floating point", "--scale"]);
    assert_total(",a,b,c\na,0,1e12,0\nb,0,0,-3e9\nc,0,0,0\n", "from=a to=c", -3e21);
    run("cycles -g - --from a --to c", "a b 2\nb c -3\nb b -1.5\n").assert_refused(&["diverges"]);
}
