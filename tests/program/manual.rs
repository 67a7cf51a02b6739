//! Runs every `console` block of the README and the docs, and compares what it prints.
//! `UPDATE_DOCS=1 cargo test manual` writes the output into them instead.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::PROGRAM;

fn pages() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let docs = std::fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .chain([root.join("README.md")])
        .collect()
}

/// The page with fresh output. A block headed `text title="NAME"` is a file that later commands use.
fn refreshed(page: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path =
        format!("{}:{}", Path::new(PROGRAM).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let block = |(index, block): (usize, &str)| {
        let (heading, body) = block.split_once('\n').filter(|_| index % 2 == 1).unwrap_or_default();
        if let Some(name) = heading.split('"').nth(1) {
            std::fs::write(folder.path().join(name), body).unwrap();
        }
        if heading != "console" {
            return block.to_string();
        }
        let transcript = |command: &str| {
            let output = Command::new("sh")
                .args(["-c", &format!("exec 2>&1; {command}")])
                .current_dir(&folder)
                .env("PATH", &path)
                .output()
                .unwrap();
            format!("$ {command}\n{}", String::from_utf8(output.stdout).unwrap())
        };
        format!(
            "console\n{}",
            body.lines().filter_map(|line| line.strip_prefix("$ ")).map(transcript).collect::<String>()
        )
    };
    page.split("```").enumerate().map(block).collect::<Vec<_>>().join("```")
}

#[test]
fn the_commands_in_the_manual_print_what_it_says() {
    for path in pages() {
        let page = std::fs::read_to_string(&path).unwrap();
        if std::env::var_os("UPDATE_DOCS").is_some() && page.contains("```console") {
            std::fs::write(&path, refreshed(&page)).unwrap();
        } else {
            assert_eq!(page, refreshed(&page), "in {}", path.display());
        }
    }
}

#[test]
fn the_links_in_the_manual_lead_somewhere() {
    for path in pages() {
        let page = std::fs::read_to_string(&path).unwrap();
        let targets = page.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.contains([':', ' '])) {
            assert!(path.parent().unwrap().join(target).exists(), "{target} in {}", path.display());
        }
    }
}
