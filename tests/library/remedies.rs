//! A remedy is a promise: whoever follows them all gets the walks that the file holds.

use walkscope::formats::Setting;
use walkscope::render::{self, Output};
use walkscope::study::{Budget, Command, Question};

/// Applies the first remedy of each refusal and warning until none is left, and gives the JSON.
fn mended(mut question: Question) -> serde_json::Value {
    const MOST_REMEDIES: usize = 4;
    for _ in 0..MOST_REMEDIES {
        let words = match question.clone().ask(Budget::default()) {
            Err(failure) => failure.error.words(),
            Ok(report) => {
                match report.notices().iter().find(|it| it.is_warning && it.words.remedies().next().is_some())
                {
                    Some(warning) => warning.words.clone(),
                    None => {
                        let mut json = Vec::new();
                        render::write(&report, Output::Json, &mut json).unwrap();
                        return serde_json::from_slice(&json).unwrap();
                    }
                }
            }
        };
        question = question
            .mended(words.remedies().next().unwrap_or_else(|| panic!("no remedy in: {words}")))
            .unwrap();
    }
    panic!("the remedies go on for ever")
}

fn on_file(command: Command, setting: Setting, text: &str, options: &[(Setting, &str)]) -> serde_json::Value {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("file.csv");
    std::fs::write(&path, text).unwrap();
    let question = Question::new(command).with(setting, path).unwrap();
    mended(
        options.iter().fold(question, |question, &(setting, value)| question.with(setting, value).unwrap()),
    )
}

#[test]
fn the_remedies_lead_to_the_walks() {
    for (text, walks) in [
        (
            "id,variant,total_conversions,total_null\n1,A;B;C,3,4\n2,B;A,1,0\n3,A;C,0,2\n",
            "7×A B C, 2×A C, 1×B A",
        ),
        ("id,trail,users\n1,A;B,3\n2,B;A,2\n3,A;C,1\n", "3×A B, 2×B A, 1×A C"),
        ("id,state\n1,A|B\n2,B|A\n3,A|B\n", "2×A B, 1×B A"),
        ("1,A;B\n2,B;A\n3,A;B\n", "2×A B, 1×B A"),
        ("issue,from_status,to_status\nx,new,open\ny,new,shut\nx,open,shut\n", "1×new open shut, 1×new shut"),
        ("case,from,to\nx,a,b\nx,b,c\ny,c,a\n", "1×a b c, 1×c a"),
        ("case,activity,count\nx,a,5\nx,b,5\ny,b,2\n", "5×a b, 2×b"),
        ("id,age,w1,w2,w3,n\n1,30,a,b,b,2\n2,41,b,b,a,1\n", "2×a b b, 1×b b a"),
        ("a,b,a,12\nb,3\n", "12×a b a, 3×b"),
        ("case,activity,date,time\n1,b,2025-06-12,09:00\n1,a,2025-06-11,16:00\n", "1×a b"),
        ("case,activity,stage\n1,a,start\n1,a,complete\n1,b,complete\n", "1×a b"),
        ("case,activity\n1,a\n1,\n1,b\n", "1×a b"),
        ("{\"u\": 1, \"path\": [\"a\", \"b, c\"]}\n{\"u\": 2, \"path\": [\"a\"]}\n", "1×a b, c, 1×a"),
    ] {
        let found = on_file(Command::Group, Setting::Log, text, &[(Setting::Signature, "0")]);
        let cell = |cell: &serde_json::Value| {
            let names: Vec<&str> =
                cell["core"].as_array().unwrap().iter().filter_map(|name| name.as_str()).collect();
            format!("{}×{}", cell["count"], names.join(" "))
        };
        assert_eq!(
            found["cells"].as_array().unwrap().iter().map(cell).collect::<Vec<_>>().join(", "),
            walks,
            "{text}"
        );
    }
}

#[test]
fn a_log_in_the_place_of_a_graph_is_offered_as_walks() {
    for text in ["case,activity\n1,a\n1,b\n1,a\na,a\n", "issue,old,new\nx,a,b\nx,b,a\n", "a b a b\nb a\n"] {
        let found = on_file(Command::Info, Setting::Graph, text, &[(Setting::Loops, "")]);
        assert_eq!((found["vertices"].as_u64(), found["arcs"].as_u64()), (Some(2), Some(4)), "{text}");
    }
}

#[test]
fn times_are_read_in_every_standard_form() {
    for (first, second, seconds) in [
        ("20250130", "20250201", 172_800.0),
        ("202501302359", "202501310001", 120.0),
        ("20250130T2359Z", "20250131T010100+01", 120.0),
        ("2025-W05-4T10", "2025-031T10:00:00,5", 86_400.5),
        ("2025-01-30t23:00z", "2025-01-30T24:00:00", 3_600.0),
        ("2025-01-30+01:00", "2025-01-30-05:00", 21_600.0),
        ("1890-03-01 10:00:00+00:01:15", "1890-03-01 10:00:00Z", 75.0),
        ("-00:10:00", "125:00:00", 450_600.0),
        ("-1 days +23:00:00", "1 day, 2:00:00", 97_200.0),
        ("PT90M", "P1DT0.5H", 82_800.0),
        ("1740378136000", "1740378166500", 30.5),
        ("1740378136000000000", "1740378137000000000", 1.0),
        ("20251301", "20251303", 2.0),
    ] {
        let text = format!("case;activity;time\n1;a;{second}\n1;a;{first}\n");
        assert_eq!(
            on_file(Command::Cycles, Setting::Log, &text, &[])["cycles"][0]["median_seconds"],
            seconds,
            "{first}"
        );
    }
    let given = on_file(
        Command::Cycles,
        Setting::Log,
        "case,activity,time\n1,a,20250130\n1,a,20250131\n",
        &[(Setting::TimeUnit, "ms")],
    );
    assert_eq!(given["cycles"][0]["median_seconds"], 0.001);
}
