//! Imports point one way between the layers, and make no circle among the files of a layer.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use crate::sources::{Imports, imports};

/// Each layer, and those that it may import.
const LAYERS: &[(&str, &[&str])] = &[
    ("engine", &[]),
    ("formats", &["engine"]),
    ("layout", &["engine", "formats"]),
    ("study", &["engine", "formats", "layout"]),
    ("render", &["engine", "formats", "layout", "study"]),
    ("cli", &["engine", "formats", "layout", "study", "render"]),
    ("tui", &["engine", "formats", "layout", "study", "render"]),
];

fn layer(module: &str) -> &str {
    module.split("::").next().unwrap()
}

fn wrong_way(imports: &Imports) -> Vec<String> {
    let mut faults = Vec::new();
    for (module, imported) in imports {
        let Some((name, below)) = LAYERS.iter().find(|(name, _)| *name == layer(module)) else { continue };
        for other in imported {
            if layer(other) != *name && !below.contains(&layer(other)) {
                faults.push(format!("{module} → {other}"));
            }
        }
    }
    faults
}

/// The shortest circle through each module of these layers that is the first, by name, of one.
fn circles(imports: &Imports, layers: &[&str]) -> Vec<String> {
    let mut circles = Vec::new();
    for start in imports.keys().filter(|module| layers.contains(&layer(module))) {
        let mut seen = BTreeSet::new();
        let mut trails = std::collections::VecDeque::from([vec![start.as_str()]]);
        while let Some(trail) = trails.pop_front() {
            let nexts = &imports[trail[trail.len() - 1]];
            if nexts.contains(start) {
                circles.push(format!("{} → {start}", trail.join(" → ")));
                break;
            }
            for next in nexts {
                if next > start && seen.insert(next) {
                    trails.push_back([&trail[..], &[next.as_str()]].concat());
                }
            }
        }
    }
    circles
}

fn project() -> Imports {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    imports(&|file| std::fs::read_to_string(root.join(file)).ok())
}

#[test]
fn layers_import_one_way() {
    let imports = project();
    assert!(imports["cli::convert"].contains("formats::save"), "the sources were not followed");
    assert_eq!(wrong_way(&imports), [""; 0]);
}

#[test]
fn files_import_in_no_circle() {
    let circles = circles(&project(), &LAYERS.iter().map(|layer| layer.0).collect::<Vec<_>>());
    assert!(circles.is_empty(), "{}", circles.join("\n"));
}

#[test]
fn faults_are_found_however_the_path_is_written() {
    let files = BTreeMap::from([
        ("lib.rs", "mod engine; mod formats; pub use engine::*;"),
        ("engine.rs", "pub struct Job; fn f() { crate::formats::B::new(); }"),
        ("formats/mod.rs", "mod a; mod b; mod c; mod d; #[cfg(test)] mod tests; pub use b::{Bee as B};"),
        (
            "formats/a.rs",
            "use super::{self as parent, B}; use crate::Job; pub fn f<'a>(c: char) { c == '\"'; }",
        ),
        ("formats/b.rs", "use super::c; pub struct Bee;"),
        ("formats/c.rs", "fn g() { super::a::f('x'); }"),
        (
            "formats/d.rs",
            "// crate::formats::a\nconst A: &str = \"super::a\"; #[cfg(test)] mod t { use crate::formats::a; }",
        ),
    ]);
    let imports = imports(&|file| files.get(file).map(|text| text.to_string()));
    assert_eq!(wrong_way(&imports), ["engine → formats::b"]);
    assert!(imports["formats::a"].contains("engine") && imports["formats::d"].is_empty());
    assert!(
        circles(&imports, &["formats"]).contains(&"formats::a → formats::b → formats::c → formats::a".into())
    );
}

#[test]
fn only_the_front_ends_name_a_flag() {
    let names_a_flag =
        |line: &str| line.match_indices("--").any(|(at, _)| line[at + 2..].starts_with(char::is_lowercase));
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");

    for module in project()
        .keys()
        .filter(|module| ["engine", "formats", "layout", "study", "render"].contains(&layer(module)))
    {
        let Ok(text) = std::fs::read_to_string(root.join(module.replace("::", "/") + ".rs")) else {
            continue;
        };
        let mut code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
        assert_eq!(code.find(|line| names_a_flag(line)), None, "{module}");
    }
}
