//! Reading a graph's structure, and passing it to and from petgraph.

use petgraph::algo::{dijkstra, kosaraju_scc};
use petgraph::csr::Csr;
use petgraph::graph::{DiGraph, UnGraph};
use petgraph::visit::{EdgeRef, IntoEdges, NodeFiltered, Reversed, Visitable};
use walkscope::{ErrorKind, Graph, GraphBuilder, Job, Weight, formats};

fn graph(arcs: &[(&str, &str, &str)]) -> Graph {
    let mut builder = GraphBuilder::new();
    for (from, to, weight) in arcs {
        let from = builder.vertex(from).unwrap();
        let to = builder.vertex(to).unwrap();
        builder.arc(from, to, Some(weight.parse().unwrap())).unwrap();
    }
    builder.build().unwrap()
}

fn examples() -> [Graph; 4] {
    ["figure", "drunkard", "blocks", "grid:3x4"].map(|name| formats::open(name, &Job::new()).unwrap().graph)
}

fn integer(weight: &i64) -> walkscope::Result<Option<Weight>> {
    Ok(Some(Weight::from(*weight)))
}

#[test]
fn predecessors_and_has_arc_agree_with_the_list_of_arcs() {
    for graph in examples() {
        assert_eq!(graph.vertices().len(), graph.vertex_count());
        for to in graph.vertices() {
            let starts: Vec<_> = graph.arcs().filter(|arc| arc.1 == to).map(|arc| arc.0).collect();
            assert_eq!(graph.predecessors(to), starts);
            assert!(graph.vertices().all(|from| graph.has_arc(from, to) == starts.contains(&from)));
        }
    }
}

#[test]
fn graphs_are_equal_by_names_arcs_and_values() {
    let arc = graph(&[("a", "b", "0.5")]);
    assert_eq!(arc, graph(&[("a", "b", "1/4"), ("a", "b", "0.25")]));
    assert_ne!(arc, graph(&[("a", "b", "1/3")]));
    assert_ne!(arc, graph(&[("a", "c", "0.5")]));
    assert_ne!(arc, arc.undirected().unwrap());
}

#[test]
fn merging_repeats_leaves_a_shared_weight_alone() {
    let merged = graph(&[("a", "b", "2"), ("a", "b", "2"), ("b", "a", "2"), ("a", "b", "2")]);
    assert_eq!(merged, graph(&[("a", "b", "6"), ("b", "a", "2")]));
}

#[test]
fn a_graph_comes_back_from_petgraph() {
    for graph in examples() {
        let copy = graph.to_petgraph();
        let back = Graph::from_petgraph(&copy, |_, name| name.clone(), |weight| Ok(Some(weight.clone())));
        assert_eq!(back.unwrap(), graph);
    }
}

#[test]
fn an_undirected_edge_gives_its_weight_once_each_way() {
    let expected = graph(&[("0", "1", "3"), ("1", "0", "3"), ("1", "1", "5")]);
    let lists = UnGraph::<(), i64>::from_edges([(0, 1, 3), (1, 1, 5)]);
    assert_eq!(Graph::from_petgraph(&lists, |node, _| node.index(), integer).unwrap(), expected);

    let mut rows = Csr::<(), i64, petgraph::Undirected>::with_nodes(2);
    rows.add_edge(0, 1, 3);
    rows.add_edge(1, 1, 5);
    assert_eq!(Graph::from_petgraph(&rows, |node, _| node, integer).unwrap(), expected);

    let blocks = Graph::from_petgraph(
        &rows,
        |node, _| node,
        |&x| match x {
            3 => Weight::matrix([[1, 2]]).map(Some),
            _ => Ok(None),
        },
    );
    assert_eq!(blocks.unwrap(), graph(&[("0", "1", "[[1, 2]]"), ("1", "0", "[[1], [2]]"), ("1", "1", "1")]));
}

#[test]
fn hidden_nodes_leave_no_gap_and_one_name_twice_is_refused() {
    let mut whole = DiGraph::new();
    let [gone, a, b] = ["gone", "a", "b"].map(|name| whole.add_node(name));
    whole.extend_with_edges([(gone, a, 1_i64), (a, b, 2), (a, b, 3)]);
    let shown = NodeFiltered::from_fn(&whole, |node| node != gone);
    assert_eq!(Graph::from_petgraph(&shown, |_, &name| name, integer).unwrap(), graph(&[("a", "b", "5")]));
    assert_eq!(Graph::from_petgraph(&shown, |_, _| "same", integer).unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn petgraph_runs_on_a_graph_itself() {
    let graph = graph(&[("a", "b", "1"), ("b", "a", "7"), ("b", "c", "2"), ("a", "c", "9")]);
    let mut components = kosaraju_scc(&graph);
    components[1].sort_unstable();
    assert_eq!(components, [vec![2], vec![0, 1]]);

    fn distance<G: IntoEdges<NodeId = u32, EdgeWeight = Weight> + Visitable>(
        graph: G,
        from: u32,
        to: u32,
    ) -> i64 {
        dijkstra(graph, from, None, |arc| arc.weight().to_i64().unwrap())[&to]
    }
    assert_eq!(distance(&graph, 0, 2), 3);
    assert_eq!(distance(Reversed(&graph), 2, 0), 3);
}

#[test]
fn a_refused_transform_names_no_flag() {
    let error = graph(&[("a", "a", "[[1]]")]).stochastic().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Invalid);
    assert!(!error.to_string().contains("--"), "{error}");
}
