//! The column of changes that a baseline adds to the Routes view's tree.

use super::open;

#[test]
fn a_baseline_adds_each_branch_s_change_to_the_tree() {
    let folder = tempfile::tempdir().unwrap();
    let (new, old) = (folder.path().join("new.ron"), folder.path().join("old.txt"));
    std::fs::write(&old, "a b 0.5\na lost 0.375\nb z 1\nlost z 1\n").unwrap();
    let edges = r#"[("a", "b", 0.75), ("b", "z", 1)]"#;
    let ends = r#"from: {"a": "1"}, to: {"z": "1"}"#;
    let model = format!(r#"({ends}, options: {{"against": {:?}}})"#, old.display().to_string());
    std::fs::write(&new, format!("Graph(version: 4, edges: {edges}, model: {model})")).unwrap();

    let mut explorer = open(&new.display().to_string(), (80, 24));
    explorer.shows("-0.375").shows("+0.25").shows("It fell by 0.125, from 0.875.");
    explorer.press("j").shows("a › lost").shows("It fell by 0.375, from 0.375.");
    explorer.press("j").shows("It rose by 0.25, from 0.5.");
}
