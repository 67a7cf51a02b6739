//! Pajek and GEXF, and the corners of the other languages.

use crate::{assert_noted, assert_reads, assert_refused, read};

#[test]
fn pajek_has_pairs_lists_and_matrices() {
    let vertices = "% made by hand\n*Network n\n*Vertices 3\n1 \"New York\" 0.1 0.2 ellipse\n2 b\n";
    assert_reads(
        format!("{vertices}*Arcs :1 \"road\"\n1 2 0.5 c Red\n*Edges\n2 3 l x\n"),
        "3>b:1 New York>b:0.5 b>3:1",
    );
    assert_reads("*vertices 3\n*arcslist\n1 2 3\n*edgeslist\n2 3\n", "1>2:1 1>3:1 2>3:1 3>2:1");
    assert_reads("*Vertices 2\n*Matrix\n0 2\n0\n3\n*Partition p\n*Vertices 2\n1\n1\n", "1>2:2 2>2:3");
    assert_reads("*Vertices 3 1\n*Matrix\n0 4\n", "1>3:4 2 3>1:4");
    assert_refused("*Vertices 2\n*Arcs\n1 3\n", &["line 3", "1 to 2"]);
    assert_refused("*Vertices 2\n*Arcs\n1 2 nan\n", &["line 3", "nan"]);
    assert_refused("*Vertices 2\n*Matrix\n0 1\n1\n", &["3 numbers"]);
    assert_refused("*Vertices 99999999999\n", &["limit"]);
}

#[test]
fn pajek_is_read_as_its_many_writers_have_it() {
    let project = "*Partition kind\n*Vertices 2\n1\n1\n*Network pond\n*Description \"who eats\"\n*Vertices 2\n\
                   1 \"lamb&#39;s\" [1-3]\n2 \"the \"big\" one\" ic \"Red\"\n*Arcs :1 \"eats\"\n1: 1 2 3 [1-2, 5]\n\
                   2 1 c Red\n*Vector mass\n*Vertices 2\n0.5\n2\n";
    assert_reads(project, "lamb's>the \"big\" one:3 the \"big\" one>lamb's:1");
    assert_noted(project, "times");
    assert_reads("*Vertices\n7 \"12\" pipe\"\n*Links\n7 9 2\n", "12\" pipe>9:2");
    assert_reads("*Vertices 2\n0 p\n1 q\n*Arcs\n0 1\n", "p>q:1");
    assert_reads("*Edges\n1 2\n", "1>2:1 2>1:1");
    assert_refused("*Vertices 2\n*Arcs\n1 2 k1\n", &["line 3", "k1", "--set"]);
}

fn gexf(graph: &str, edges: &str) -> String {
    format!(
        "<?xml version='1.0'?><gexf xmlns='http://gexf.net/1.3'><graph {graph}>
         <attributes class='edge'><attribute id='0' title='Weight'><default>7</default></attribute></attributes>
         <nodes><node id='0' label='a'><nodes><node id='1' label='b &amp; c'/></nodes></node></nodes>
         <edges>{edges}</edges></graph></gexf>"
    )
}

#[test]
fn gexf_is_undirected_unless_it_says_otherwise() {
    let edge = "<edge source='0' target='1' weight='2'/>";
    assert_reads(gexf("", edge), "a>b & c:2 b & c>a:2");
    assert_noted(gexf("", edge), "undirected");
    assert_reads(gexf("defaultedgetype='directed'", edge), "a>b & c:2");
    assert_reads(gexf("", "<edge source='1' target='0' type='directed'/>"), "b & c>a:7");
    let values = |values: &str| format!("<edge source='0' target='0'><attvalues>{values}</attvalues></edge>");
    assert_reads(gexf("", &values("<attvalue for='0' value='3'/>")), "a>a:3 b & c");
    let spells =
        |second: &str| values(&format!("<attvalue for='0' value='3'/><attvalue for='0' value='{second}'/>"));
    assert_reads(gexf("", &spells("3.0")), "a>a:3 b & c");
    assert_refused(gexf("", &spells("4")), &["line 4", "time"]);
    let beside_its_own =
        "<edge source='0' target='0' weight='1'><attvalues><attvalue for='0' value='3'/></attvalues></edge>";
    assert_reads(gexf("", beside_its_own), "a>a:3 b & c");
    assert_reads(
        gexf("", beside_its_own)
            .replace("'0' title='Weight'", "'weight' title='Trips'")
            .replace("for='0'", "for='weight'"),
        "a>a:3 b & c",
    );
}

#[test]
fn subgraphs_belong_to_their_parents_and_see_later_defaults() {
    assert_reads("digraph{subgraph p{subgraph s{a}} subgraph q{x->subgraph s{b}}}", "a x>b:1");
    assert_reads("digraph{subgraph s{a} edge[weight=5]; subgraph s{a->b}}", "a>b:5");
    assert_reads("digraph{subgraph s{edge[weight=2]} edge[weight=5]; subgraph s{a->b}}", "a>b:2");
    let reopenings: String = (0..100_000).map(|vertex| format!("subgraph s{{v{vertex}}}")).collect();
    assert_eq!(read(format!("digraph{{{reopenings} x->subgraph s{{}}}}")).graph.arc_count(), 100_000);
}

#[test]
fn edges_have_their_own_keys() {
    assert_reads(
        "graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 directed 0 ] ]",
        "1>2:1 2>1:1",
    );
    assert_reads(
        r#"{"edges": [{"from": 1990, "source": "a", "to": 1995, "target": "b", "Weight": 3}]}"#,
        "a>b:3",
    );
    assert_refused("{\"edges\": [\n{\"source\": \"a\"}]}", &["line 2", "edge 1"]);
}

#[test]
fn xml_is_read_in_the_encoding_that_it_declares() {
    let graph =
        b"<graphml><graph edgedefault='directed'><edge source='\xc0' target='\xc1'/></graph></graphml>";
    assert_reads([b"<?xml version='1.0' encoding='windows-1251'?>", &graph[..]].concat(), "А>Б:1");
}
