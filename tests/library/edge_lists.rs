//! Which columns and attributes are the ends and the weights, and what is said where that is unclear.

use walkscope::Job;
use walkscope::formats::{Data, Remedy, Setting, Words};
use walkscope::render::{self, Datum};
use walkscope::study::{Budget, Command, Question};

fn holding(command: Command, name: &str, text: &str) -> Question {
    Question::new(command).holding(Data::of_bytes(name, text.as_bytes())).with(Setting::Graph, name).unwrap()
}

fn info(text: &str) -> Question {
    holding(Command::Info, "file", text)
}

fn warnings(question: &Question) -> Vec<Words> {
    let report =
        question.clone().ask(Budget::default()).unwrap_or_else(|failure| panic!("{}", failure.error));
    report.notices().iter().filter(|notice| notice.is_warning).map(|notice| notice.words.clone()).collect()
}

/// The arcs as `a>b:weight`. The file must read without a warning.
#[track_caller]
fn arcs(question: Question) -> String {
    assert_eq!(warnings(&question), []);
    let graph = question.load(&Job::new()).unwrap().0.graph;
    let arcs =
        graph.arcs().map(|(from, to, weight)| format!("{}>{}:{weight}", graph.name(from), graph.name(to)));
    arcs.collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn refusal(question: &Question) -> Words {
    question.clone().ask(Budget::default()).map(drop).unwrap_err().error.words()
}

/// The graph that each remedy leads to.
#[track_caller]
fn readings(question: &Question, words: &Words) -> Vec<String> {
    words.remedies().map(|remedy: &Remedy| arcs(question.clone().mended(remedy).unwrap())).collect()
}

#[track_caller]
fn doubt(question: &Question) -> Words {
    let [doubt] = warnings(question).try_into().unwrap();
    doubt
}

#[test]
fn the_header_settles_which_column_holds_the_weights() {
    for (header, cells) in [
        ("label,prob", "x,0.5"),
        ("distance,Probability", "120,0.5"),
        ("year,share", "2020,0.5"),
        ("share,timestamp,edge_id", "0.5,1700000000,7"),
        ("time,cost,Flows", "3,4,0.5"),
    ] {
        let text = format!("source,target,{header}\na,b,{cells}\nb,a,{cells}\n");
        assert_eq!(arcs(info(&text)), "a>b:0.5 b>a:0.5", "{header}");
    }
}

#[test]
fn what_dates_names_or_draws_an_edge_raises_no_doubt() {
    for text in [
        "source,target,year,id\na,b,2020,1\nb,a,2021,2\n",
        "id,source,target,status\n1,a,b,open\n2,b,a,shut\n",
        "sender,recipient,date,id\na,b,2024-01-01,1\nb,a,2024-01-02,2\n",
        "% asym\na b 1 1700000000\nb a 1 1700000001\n",
        "digraph { a [label=A]; a -> b [penwidth=2, color=red]; b -> a [label=back, tailport=n] }",
    ] {
        assert_eq!(arcs(info(text)), "a>b:1 b>a:1", "{text}");
    }
}

#[test]
fn rival_columns_are_each_offered() {
    for header in ["from,to,cars,bikes\n", "from,to,weight,count\n", ""] {
        let question = info(&format!("{header}a,b,2,3\nb,a,4,5\n"));
        assert_eq!(readings(&question, &doubt(&question)), ["a>b:2 b>a:4", "a>b:3 b>a:5", "a>b:1 b>a:1"]);
    }
}

#[test]
fn numbers_that_are_not_taken_are_offered_in_every_format() {
    for text in [
        "from,to,time\na,b,2\nb,a,3\n",
        "from,to,road,km\na,b,high,2\nb,a,low,3\n",
        "a b {'km': 2}\nb a {'km': 3}\n",
        "digraph { a -> b [label=2]; b -> a [label=3] }",
        "graph [ directed 1 node [ id a ] node [ id b ] edge [ source a target b km 2 ] edge [ source b target a km 3 ] ]",
        r#"{"nodes": [{"id": "a"}, {"id": "b"}], "edges": [{"source": "a", "target": "b", "km": 2}, {"source": "b", "target": "a", "km": 3}]}"#,
        r#"<graphml><key id="k" for="edge" attr.name="km"/><graph edgedefault="directed">
           <edge source="a" target="b"><data key="k">2</data></edge><edge source="b" target="a"><data key="k">3</data></edge></graph></graphml>"#,
        r#"<gexf><graph defaultedgetype="directed"><attributes class="edge"><attribute id="0" title="km"/></attributes><edges>
           <edge source="a" target="b"><attvalues><attvalue for="0" value="2"/></attvalues></edge>
           <edge source="b" target="a"><attvalues><attvalue for="0" value="3"/></attvalues></edge></edges></graph></gexf>"#,
        "*Vertices 2\n1 \"a\"\n2 \"b\"\n*Arcs\n1 2 l \"2\"\n2 1 c Red l \"3\"\n",
    ] {
        let question = info(text);
        assert_eq!(readings(&question, &doubt(&question)), ["a>b:2 b>a:3", "a>b:1 b>a:1"], "{text}");
    }
}

#[test]
fn symbols_need_their_values_too() {
    for text in ["from,to,chance\na,b,p\nb,a,1-p\n", "digraph { a -> b [label=p]; b -> a [label=\"1-p\"] }"] {
        let question = info(text);
        let doubt = doubt(&question);
        assert!(doubt.to_string().contains("--set"), "{doubt}");
        let mended = question.mended(doubt.remedies().next().unwrap()).unwrap();
        assert_eq!(arcs(mended.with(Setting::Set, "p=0.25").unwrap()), "a>b:0.25 b>a:0.75");
    }
}

#[test]
fn a_blank_weight_is_a_doubt_and_an_unknown_one_is_refused() {
    let question = info("source,target,weight\na,b,2\nb,a,\n");
    assert!(doubt(&question).to_string().contains("line 3"));
    assert_eq!(readings(&question, &doubt(&question)), ["a>b:1 b>a:1"]);
    assert!(doubt(&info("a -> b: 2\nb -> a\n")).to_string().contains("line 2"));
    for unknown in ["NA", "NaN", "n/a"] {
        for header in ["", "one,other,amount\n"] {
            let question = info(&format!("{header}a,b,{unknown}\nb,a,2\n"));
            assert_eq!(readings(&question, &refusal(&question)), ["a>b:1 b>a:1"], "{header}{unknown}");
        }
    }
}

#[test]
fn a_row_is_wider_than_the_header_only_by_the_name_that_r_gives_it() {
    for (rows, line) in [("a,b,0.5\nb,a,0,25\n", "line 3"), ("a,b,0,5\nc,d,0,25\n", "line 2")] {
        let question = info(&format!("source,target,weight\n{rows}"));
        let error = question.ask(Budget::default()).map(drop).unwrap_err().error.to_string();
        assert!(error.contains(line) && error.contains("decimal comma"), "{error}");
    }
    for [first, second] in [["1", "2"], ["out", "back"]] {
        let text =
            format!("\"from\" \"to\" \"weight\"\n\"{first}\" \"a\" \"b\" 2\n\"{second}\" \"b\" \"a\" 3\n");
        assert_eq!(arcs(info(&text)), "a>b:2 b>a:3");
    }
}

#[test]
fn the_ends_of_a_long_table_are_chosen() {
    let question = info("unit,buyer,seller,value\nEUR,b,a,2\nEUR,a,b,3\n");
    let mut remedies = refusal(&question).remedies().cloned().collect::<Vec<_>>().into_iter();
    let mut next = || question.clone().mended(&remedies.next().unwrap()).unwrap();
    assert_eq!([arcs(next()), arcs(next())], ["b>a:2 a>b:3", "a>b:2 b>a:3"]);
    assert_eq!(next().load(&Job::new()).unwrap().0.graph.name(0), "EUR");

    let numbers = info("year,i,j,k,amount\n2020,1,2,x,2\n2020,2,1,y,3\n").with(Setting::Source, "i").unwrap();
    assert!(refusal(&numbers).to_string().contains("--target"));
    assert!(refusal(&numbers.clone().with(Setting::Target, "2").unwrap()).to_string().contains("both ends"));
    assert_eq!(arcs(numbers.with(Setting::Target, "j").unwrap()), "1>2:2 2>1:3");
}

#[test]
fn a_long_run_of_one_source_is_no_constant_column() {
    let rows: String = (0..2_000).map(|leaf| format!("hub,v{leaf},2\n")).collect();
    assert!(arcs(info(&format!("parent,child,km\n{rows}v0,hub,3\n"))).contains("v0>hub:3"));
}

#[test]
fn ends_are_not_chosen_where_there_is_no_edge_list() {
    let built_in = Question::new(Command::Info).with(Setting::Graph, "cycle:3").unwrap();
    for plain in [info("digraph { a -> b -> a }"), info("dtmc\n0 1 1\n1 0 1\n"), built_in] {
        let question = plain.clone().with(Setting::Source, "1").unwrap().with(Setting::Target, "2").unwrap();
        assert_eq!(readings(&question, &refusal(&question)), [arcs(plain)]);
    }
}

#[test]
fn a_table_of_events_is_never_an_edge_list() {
    assert_eq!(arcs(info("case,activity\n1,a\n1,b\n1,a\n")), "a>b:1 b>a:1");
    let question = info("user,page\nx,a\nx,b\ny,b\ny,a\n");
    let [as_log, as_arcs] = refusal(&question)
        .remedies()
        .map(|remedy| question.clone().mended(remedy).unwrap())
        .collect::<Vec<_>>()
        .try_into()
        .ok()
        .unwrap();
    assert_eq!(arcs(as_log), "a>b:1 b>a:1");
    assert_eq!(as_arcs.load(&Job::new()).unwrap().0.graph.arcs().count(), 4);

    let question = info("number,phase,seen\nN1,a,2024-01-01\nN1,b,2024-01-02\nN1,a,2024-01-03\n");
    assert!(refusal(&question).to_string().contains("--case and --step"));
    let named = question.with(Setting::Case, "number").unwrap().with(Setting::Step, "phase").unwrap();
    assert_eq!(arcs(named.with(Setting::Time, "seen").unwrap()), "a>b:1 b>a:1");
}

#[test]
fn the_sides_of_a_bipartite_list_stay_apart() {
    let graph = info("% bip unweighted\n1 1\n1 2\n2 1\n").load(&Job::new()).unwrap().0.graph;
    assert_eq!((0..4).map(|vertex| graph.name(vertex)).collect::<Vec<_>>(), ["1", "R1", "R2", "2"]);
}

#[test]
fn the_states_of_prism_keep_the_order_of_their_numbers() {
    for heading in ["3 3", "dtmc", "# Transitions (DTMC)\n3 3"] {
        let question =
            holding(Command::Info, "chain.tra", &format!("{heading}\n2 0 1 go\n0 2 0.5\n0 1 0.5\n"));
        assert_eq!(arcs(question), "0>1:0.5 0>2:0.5 2>0:1");
    }
}

#[test]
fn a_ctmc_has_rates() {
    for heading in ["# Transitions (CTMC)\n3 2", "ctmc"] {
        let question = holding(Command::Routes, "chain.tra", &format!("{heading}\n0 1 3\n0 2 1\n"));
        let report = question.with(Setting::From, "0").unwrap().with(Setting::To, "1").unwrap();
        let report = report.ask(Budget::default()).unwrap();
        let Some(Datum::Value(total)) = render::data(&report).get("total") else { panic!("no total") };
        assert_eq!(total.to_string(), "0.75");
    }
}

#[test]
fn choices_and_wrong_sizes_are_refused() {
    for (text, cause) in [
        ("2 2 2\n0 0 1 1 go\n1 0 0 1\n", "decision process"),
        ("mdp\n0 0 1 1\n", "decision process"),
        ("2 3\n0 1 1\n1 0 1\n", "promises 3 transitions"),
        ("2 1\n0 2 1\n", "no state 2"),
        ("99999999999 1\n0 1 1\n", "limit"),
    ] {
        let words = refusal(&holding(Command::Info, "model.tra", text)).to_string();
        assert!(words.contains(cause), "{words}");
    }
}
