//! Saving loses nothing, or says what it would lose.

use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::{run, run_with};

fn file(folder: &TempDir, name: &str, text: &str) -> String {
    let path = folder.path().join(name);
    fs::write(&path, text).unwrap();
    path.display().to_string()
}

fn walks_in(path: &str) -> Value {
    run_with(&["convert", path, "--format", "json"], "").json()["graph"]["walkscope"]["walks"].take()
}

#[test]
fn every_recorded_walk_is_kept_with_its_repeats() {
    let folder = tempfile::tempdir().unwrap();
    let graph = file(&folder, "graph.ron", r#"Graph(edges: [("a", "b"), ("b", "c")], walks: ["b c"])"#);
    for name in ["saved.ron", "saved.json"] {
        let saved = file(&folder, name, "");
        run_with(&["convert", "--walks", "-", "-o", &saved], "a b c\na c\na b c\n").text();
        assert_eq!(walks_in(&saved), json!(["a b c", "a c", "a b c"]));
        run_with(&["convert", &graph, "--undirected", "--walks", "-", "-fo", &saved], "b a\nb a\n").text();
        assert_eq!(walks_in(&saved), json!(["b c", "b a", "b a"]));
    }
    run_with(&["convert", &graph, "--walks", "-"], "a b\nc a\n").assert_refused(&["line 2", "no arc"]);
    assert!(run("convert cycle:3 --walks - --format dot", "1 2\n").stderr.contains("no place for the walks"));
}

#[test]
fn replacing_names_what_no_writer_would_write_again() {
    let folder = tempfile::tempdir().unwrap();
    let cases = [
        (
            "a.ron",
            "// one\nGraph(name: r#\"\"//\"#, /* two */ edges: [(\"//\", 2)]) // three",
            "its 3 comments",
        ),
        (
            "a.dot",
            "digraph { rankdir=LR; a -> b [URL=\"http://x\"] // why\n}",
            "its comment; its attributes \"rankdir\", \"URL\"",
        ),
        (
            "a.csv",
            "Roads\n# old\nfrom,to,weight,surface\n\"a\n#\",b,1,tar\n",
            "its comment; its column \"surface\"; its title",
        ),
        ("b.csv", ",a,b\na,0,1\nb,1,0\n", "its layout as a matrix"),
        ("a.mtx", "%%MatrixMarket matrix coordinate pattern general\n% by hand\n1 1 1\n1 1\n", "its comment"),
        (
            "a.json",
            r#"{"nodes": [{"id": 1, "x": 0}], "links": [{"source": 1, "target": 1}]}"#,
            "its attribute \"x\"",
        ),
        ("b.json", r#"{"shopping": []}"#, "its content, which does not open as a graph"),
    ];
    for (name, text, lost) in cases {
        let path = file(&folder, name, text);
        run_with(&["convert", "cycle:3", "-o", &path], "")
            .assert_refused(&["would lose ", &format!("{lost}\n")]);
        assert_eq!(fs::read_to_string(&path).unwrap(), text);

        run_with(&["convert", "-", "-fo", &path], "from,to,weight\nR&D\\x,http://b,1/3\n").text();
        run_with(&["convert", "cycle:3", "-o", &path], "")
            .assert_refused(&["with --force, which would lose 2 vertices; 1 arc\n"]);
    }
}

#[test]
fn a_read_only_file_is_refused_even_to_root() {
    let folder = tempfile::tempdir().unwrap();
    let path = file(&folder, "kept.mtx", "precious");
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    // Matrix Market takes the first graph, and fails on the second.
    for graph in ["figure", "blocks"] {
        run_with(&["convert", graph, "-fo", &path], "").assert_refused(&["read-only"]);
        assert_eq!(fs::read_to_string(&path).unwrap(), "precious");
    }
}

#[cfg(unix)]
#[test]
fn a_link_stays_a_link_even_if_its_file_is_new() {
    let folder = tempfile::tempdir().unwrap();
    let link = folder.path().join("link.ron");
    std::os::unix::fs::symlink("real.ron", &link).unwrap();
    run_with(&["convert", "figure", "-o", link.to_str().unwrap()], "").text();
    assert!(link.is_symlink() && folder.path().join("real.ron").is_file());
}

#[test]
fn a_graph_scaled_to_the_limit_opens_again() {
    for format in ["ron", "json", "dot", "csv", "mtx"] {
        for scale in ["1e-10000", "99e10000"] {
            let saved = run(&format!("convert weather --scale {scale} --format {format}"), "");
            assert_eq!(run("info - --format json", saved.text()).json()["arcs"], 11, "{format} {scale}");
        }
    }
}

#[test]
fn a_graph_that_is_made_undirected_is_not_said_to_be_directed() {
    assert!(run("info -", "a,b\n").text().contains("taken as directed"));
    assert!(!run("info - --undirected", "a,b\n").text().contains("taken as directed"));
}
