//! The manual's table of keys is the keymap's.

use std::fmt::Write;

use super::open;

const START: &str =
    "<!-- The tables below come from the keymap. `UPDATE_DOCS=1 cargo test manual` rewrites them. -->\n";

#[test]
fn the_table_of_keys_is_current() {
    let mut tables = String::new();
    for section in open("figure", (80, 24)).app.all_keys() {
        _ = write!(tables, "\n## {}\n\n| Keys | Action |\n|---|---|\n", section.title);
        for binding in &section.bindings {
            let keys = binding.keys.iter().map(|(names, _)| format!("`{}`", names.replace(' ', "` or `")));
            _ = writeln!(
                tables,
                "| {} | {} |",
                keys.collect::<Vec<_>>().join(", ").replace('|', "\\|"),
                binding.help(None)
            );
        }
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/keys.md");
    let page = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let (introduction, written) = page.split_once(START).unwrap();
    if std::env::var_os("UPDATE_DOCS").is_some() {
        return std::fs::write(path, [introduction, START, &tables].concat()).unwrap();
    }
    assert_eq!(written, tables);
}
