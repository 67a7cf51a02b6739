//! RON, Matrix Market, DOT, GraphML, GML and JSON.

use walkscope::{Job, formats};

use crate::{assert_noted, assert_reads, assert_refused, read};

/// Every later release must open this file whole.
#[test]
fn ron_version_1_opens_whole() {
    let document = read(
        r#"// A comment.
        Graph(version: 1, name: "Weather", description: "Two states.", vertices: ["wet", "dry", 3],
              edges: [("dry", "dry", 0.75), ("dry", "wet", "1/4"), ("wet", "dry"), (3, 3, "0.2-0.1i")],
              walks: ["dry dry wet dry"], signature: "[1,0]")"#,
    );
    assert_eq!(crate::summary(&document.graph), "3>3:0.2-0.1i dry>dry:0.75 dry>wet:0.25 wet>dry:1");
    assert_eq!(
        (&*document.name, &*document.description, document.graph.name(0)),
        ("Weather", "Two states.", "wet")
    );
    assert_eq!((document.walks, document.signature), (vec![vec![1, 1, 0, 1]], "[1,0]".parse().ok()));
    assert_reads(
        r#"(edges: [("a", "b", [[1], ["1/3"]]), ("b", "a", [[1_000, -2e-3]])])"#,
        "a>b:[[1], [1/3]] b>a:[[1000, -0.002]]",
    );
}

#[test]
fn ron_faults_are_named() {
    assert_refused("Graph(\negdes: [])", &["line 2", "egdes", "edges"]);
    assert_refused("Graph(colour: 1, version: 3, edges: [])", &["version 3", "upgrade"]);
    assert_refused("Graph(colour: 1, version: 2, edges: [])", &["version 2", "upgrade"]);
    assert_refused("Graph(edges: [\n(1, 2),\n(2, 1, \"x\")])", &["line 3", "\"x\""]);
    assert_refused("Graph(edges: [(1, 2, [[1], [2]]), (2, 1, [[1, 2, 3]])])", &["vertex 2"]);
    assert_refused("Graph(edges: [(1, 2)],\nwalks: [\"1 2 1\"])", &["line 2", "step 2"]);
    assert_refused("Graph(edges: [(1, 2, 1e10001)])", &["limit"]);
}

#[test]
fn every_example_opens_with_a_description_and_walks() {
    for name in
        ["figure", "triangle", "petersen", "chorded-square", "weather", "drunkard", "quantum", "blocks"]
    {
        let document = formats::open(name, &Job::new()).unwrap();
        assert!(document.name == name && !document.description.is_empty() && !document.walks.is_empty());
    }
}

#[test]
fn families_number_their_vertices_as_documented() {
    let successors =
        |name: &str, vertex| formats::open(name, &Job::new()).unwrap().graph.successors(vertex).to_vec();
    assert_eq!(successors("grid:2x3", 1), [0, 2, 4]);
    assert_eq!(successors("hypercube:3", 5), [1, 4, 7]);
    assert_eq!(
        (successors("cycle:4", 0), successors("cycle:2", 0), successors("path:4", 0)),
        (vec![1, 3], vec![1], vec![1])
    );
    for name in ["complete:10000", "hypercube:99", "grid:99999999999x99999999999", "path:10000001"] {
        assert!(formats::open(name, &Job::new()).unwrap_err().to_string().contains("limit"));
    }
}

#[test]
fn matrix_market_of_every_field_and_symmetry() {
    let file = |banner: &str, body: &str| format!(" %%MatrixMarket Matrix {banner}\n% note\n\n{body}");
    assert_reads(file("COORDINATE Real general", "3 3 3\n1 2 4.\n\n 2  3 .25D1\n3 3 0\n"), "1>2:4 2>3:2.5");
    assert_reads(file("coordinate pattern symmetric", "3 3 2\n2 1\n2 2\n"), "1>2:1 2>1:1 2>2:1 3");
    assert_reads(file("coordinate complex hermitian", "2 2 1\n2 1 1 2\n"), "1>2:1-2i 2>1:1+2i");
    assert_reads(file("array integer general", "2 2\n1\n2\n0\n4\n"), "1>1:1 2>1:2 2>2:4");
    assert_reads(file("array real symmetric", "2 2\n1\n2\n3\n"), "1>1:1 1>2:2 2>1:2 2>2:3");
    assert_reads(file("array real skew-symmetric", "3 3\n1\n0\n2\n"), "1>2:-1 2>1:1 2>3:-2 3>2:2");
    assert_refused(file("coordinate real general", "3 3 417\n1 2 1\n"), &["417", "cut short"]);
    assert_refused(file("coordinate real general", "3 3 1\n1 4 1\n"), &["line 5", "1 to 3"]);
    assert_refused(file("coordinate real general", "3 4 1\n1 2 1\n"), &["not square"]);
    assert_refused(file("coordinate real general", "900000000000 900000000000 1\n"), &["limit"]);
}

#[test]
fn the_whole_of_dot() {
    assert_reads(
        "digraph { p -> q [color=red; weight=2]; q -> p [weight=3,][style=dashed;] }",
        "p>q:2 q>p:3",
    );
    assert_reads(
        "DiGraph { \"north\" + \"gate\" -> yard:n:w -> northgate; <<b>x</b>>; \"a\\\"\\\nb\" }",
        "<b>x</b> a\"b northgate>yard:1 yard>northgate:1",
    );
    assert_reads(
        "graph { edge [weight=2]; a -- {b c}; { edge [weight=5] c -- c } rank=same; b -- -1.5 [weight=1e-1] }",
        "-1.5>b:0.1 a>b:2 a>c:2 b>-1.5:0.1 b>a:2 c>a:2 c>c:5",
    );
    assert_reads(
        "/* one */ strict digraph G { // two\n# three\n a -> b [weight=2]; a -> b; a -> b [weight=3] }",
        "a>b:3",
    );
    assert_reads(
        "digraph { subgraph s { a } subgraph s { b } x, y -> subgraph s {} node [shape=box] }",
        "x>a:1 x>b:1 y>a:1 y>b:1",
    );
    assert_refused("digraph {\n a -- b }", &["line 2", "->"]);
    assert_refused("digraph {\n a -> b\n", &["line 2", "cut short"]);
    assert_refused(format!("digraph {}", "{".repeat(100_000)), &["limit"]);
}

#[test]
fn graphml_with_defaults_groups_and_labels() {
    let file = |body: &str| {
        format!(
            "<?xml version=\"1.0\"?>\n<!DOCTYPE graphml SYSTEM \"absent.dtd\">\n<graphml>{body}</graphml>"
        )
    };
    let weights = r#"<key id="k" for="edge" attr.name="weight"><default>2.5</default></key><graph edgedefault="undirected">
        <edge source="x" target="y" directed="true"/><edge source="y" target="z"><data key="k"> 1 </data></edge></graph>"#;
    assert_reads(file(weights), "x>y:2.5 y>z:1 z>y:1");
    let group = r#"<graph edgedefault="directed"><node id="g"><graph><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></node></graph>"#;
    assert_reads(file(group), "a>b:1 g");
    let labels = r#"<key id="l" for="node" attr.name="label"/><graph edgedefault="directed"><node id="n0"><data key="l">R&amp;D</data></node>
        <node id="n1"><data key="g"><y:ShapeNode><y:NodeLabel>Sales<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>
        <edge source="n0" target="n1"/></graph>"#;
    assert_reads(file(labels), "R&D>Sales:1");
    assert_refused(file(&labels.replace("&amp;", "&secret;")), &["line 3", "entity"]);
    assert_refused(file("<graph>\n<node id=\"a\"></graph>"), &["line 4"]);
    assert_refused(file(&"<a>".repeat(200)), &["limit"]);
}

#[test]
fn gml_as_programs_write_it() {
    let labelled = "Creator \"x\"\ngraph [ node [ id -1 label \"caf&eacute; &#38; R&D\" graphics [ x 1.0 ] ] node [ id b label \"bar\" ]\n\
        edge [ source -1 target b value 1e3 ] directed 1 ]";
    assert_reads(labelled, "café & R&D>bar:1000");
    assert_reads(
        "graph [ node [ id 0 label \"x\" ] node [ id 1 label \"x\" ] edge [ source 0 target 1 ] ]",
        "0>1:1 1>0:1",
    );
    assert_noted("graph [ node [ id 0 ] ]", "undirected");
    assert_refused("graph [ node [ id 0 ]\nedge [ source 0 target 7 ]\n]", &["line 2", "\"7\""]);
    assert_refused(format!("graph [ {}", "a [ ".repeat(100_000)), &["limit"]);
}

#[test]
fn node_link_json_by_id_name_or_position() {
    assert_reads(
        r#"{"nodes": [{"id": "a"}, {"id": "b", "x": NaN}], "links": [{"source": 0, "target": 1, "value": 0.1}]}"#,
        "a>b:0.1",
    );
    assert_reads(
        r#"{"nodes": [{"id": 1}, {"id": 0}], "edges": [{"source": 0, "target": 1, "weight": null}]}"#,
        "0>1:1",
    );
    assert_reads(
        r#"{"directed": false, "nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}"#,
        "a>b:1 b>a:1",
    );
    assert_reads(
        r#"{"nodes": [{"id": [0, 0]}, {"id": [0, 1]}], "edges": [{"source": [0, 0], "target": [0,1]}]}"#,
        "[0,0]>[0,1]:1",
    );
    assert_refused(
        "{\"nodes\": [{\"id\": \"a\"}],\n\"edges\": [{\"source\": \"a\", \"target\": \"z\"}]}",
        &["line 2", "\"z\""],
    );
    assert_refused(r#"{"edges": [{"source": 1, "target": 2, "weight": Infinity}]}"#, &["Infinity"]);
    assert_refused(format!("{{\"a\": {}", "[".repeat(200)), &["limit"]);
}
