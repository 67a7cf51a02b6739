//! Whatever is saved, under any options, opens again and gives the same answers.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use walkscope::formats::{Data, Setting};
use walkscope::render::{self, Output};
use walkscope::study::{Budget, Command, Question};

type Given = Vec<(Setting, &'static str)>;

/// What a question writes, or `None` if it is refused. `saved` stands for a file of that name.
fn written(command: Command, options: &Given, saved: &[u8], format: Output) -> Option<String> {
    let mut question = Question::new(command).holding(Data::of_bytes("saved", saved));
    for &(setting, value) in
        options.iter().filter(|(setting, _)| command.settings().any(|taken| taken == *setting))
    {
        question = question.with(setting, value).unwrap();
    }
    let mut text = Vec::new();
    render::write(&question.ask(Budget::default()).ok()?, format, &mut text).unwrap();
    String::from_utf8(text).ok()
}

#[test]
fn under_seeded_options() {
    use Setting::*;
    let inputs: [&[(Setting, &str)]; 6] = [
        &[(Graph, "economy")],
        &[(Graph, "folding")],
        &[(Graph, "weather"), (From, "sun"), (To, "rain")],
        &[(Graph, "figure"), (From, "1=2"), (From, "2"), (To, "4")],
        &[(Graph, "gambler"), (Set, "p=1/3"), (From, "all"), (To, "all")],
        &[(Walks, "tickets"), (Ends, ""), (From, "(start)"), (To, "(end)")],
    ];
    let more = [
        (Transpose, ""),
        (Undirected, ""),
        (Loops, ""),
        (Stochastic, ""),
        (Scale, "1/9"),
        (Scale, "auto"),
        (Rates, ""),
        (Absorb, ""),
        (Reactive, ""),
        (Function, "inverse"),
        (Blocks, "none"),
    ];
    let (mut random, mut answered) = (ChaCha8Rng::seed_from_u64(3), 0);
    for round in 0..150 {
        let mut options = inputs[round % inputs.len()].to_vec();
        options.extend(more.into_iter().filter(|_| random.random_bool(0.2)));
        let Some(saved) =
            written(Command::Convert, &options, &[], [Output::Ron, Output::Json][round / 6 % 2])
        else {
            continue;
        };
        let reopened = vec![(Graph, "saved")];
        assert!(written(Command::Info, &reopened, saved.as_bytes(), Output::Json).is_some(), "{options:?}");
        for command in [Command::Breakdown, Command::Cycles] {
            let answer = written(command, &options, &[], Output::Json);

            assert_eq!(written(command, &reopened, saved.as_bytes(), Output::Json), answer, "{options:?}");
            answered += usize::from(answer.is_some());
        }
    }
    assert!(answered > 100, "{answered}");
}
