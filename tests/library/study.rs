//! Questions and reports.

use std::time::Duration;

use walkscope::Job;
use walkscope::formats::{self, Advice, ErrorKind, Setting};
use walkscope::render::{self, Datum};
use walkscope::study::{Budget, Command, Question};

fn question(command: Command, options: &[(Setting, &str)]) -> Question {
    options
        .iter()
        .fold(Question::new(command), |question, &(setting, value)| question.with(setting, value).unwrap())
}

#[test]
fn a_graph_in_memory_gives_typed_data() {
    let document = formats::open("drunkard", &Job::new()).unwrap();
    let routes =
        question(Command::Routes, &[(Setting::From, "b"), (Setting::To, "home"), (Setting::Exact, "")]);
    let report = routes.on(document).ask(Budget::default()).unwrap();
    let Some(Datum::Value(total)) = render::data(&report).get("total") else { panic!("no total") };
    assert_eq!(total.to_string(), "3/5");
}

#[test]
fn every_command_answers_in_each_of_its_formats() {
    for command in Command::all() {
        let usual = [
            (Setting::Graph, "weather"),
            (Setting::From, "sun"),
            (Setting::To, "rain"),
            (Setting::Absorb, ""),
            (Setting::Steps, "3"),
            (Setting::Walk, "sun cloud"),
        ];
        let mut options: Vec<_> =
            usual.into_iter().filter(|option| command.settings().any(|taken| taken == option.0)).collect();
        match command {
            Command::Group | Command::Cycles => options = vec![(Setting::Log, "shop")],
            Command::Formula => _ = options.pop(),
            _ => {}
        }
        let report = question(command, &options).ask(Budget::default()).unwrap();
        for &format in render::outputs(command) {
            let mut written = Vec::new();
            render::write(&report, format, &mut written).unwrap();
            assert!(written.len() > 5, "{command:?} as {format:?}");
        }
    }
}

#[test]
fn a_remedy_is_data_that_can_be_worded_and_applied() {
    let recurrent = question(
        Command::Routes,
        &[(Setting::Graph, "weather"), (Setting::From, "sun"), (Setting::To, "rain")],
    );
    let words = recurrent.ask(Budget::default()).unwrap_err().error.words();
    assert!(words.worded(|setting, _| format!("{}=True", setting.name())).contains("add absorb=True"));
    let remedy = words.remedies().next().unwrap();
    assert_eq!(remedy.parts(), [(Setting::Absorb, Advice::Give(String::new()))]);
    recurrent.mended(remedy).unwrap().ask(Budget::default()).unwrap();
}

#[test]
fn a_spent_budget_leaves_what_finished_and_binds_no_other_question() {
    let options = [
        (Setting::Graph, "grid:12x12"),
        (Setting::From, "1"),
        (Setting::To, "2"),
        (Setting::Scale, "0.1"),
        (Setting::Order, "200"),
    ];
    let sum = question(Command::Sum, &options).with(Setting::Signature, "0").unwrap();
    let mut budget = Budget::default();
    (budget.time, budget.memory) = (Some(Duration::from_secs(600)), 1 << 20);
    let mut parts = 0;
    let failure = sum
        .clone()
        .with(Setting::Signature, "4,4,0")
        .unwrap()
        .ask_watched(budget, &Job::new(), &mut |_| parts += 1)
        .unwrap_err();
    assert!(failure.error.kind() == ErrorKind::OutOfMemory && failure.partial.is_some() && parts > 0);
    assert!(failure.to_string().contains("1 MiB"), "{failure}");
    sum.ask(Budget::default()).unwrap();
}
