//! What the comments at the top of a table say of it.

use crate::formats::table::header_key;

#[derive(Clone, Copy)]
pub(super) struct Comments {
    pub mean_a_list: bool,
    pub is_directed: Option<bool>,
    pub is_bipartite: bool,
}

impl Comments {
    pub fn of(start: &str) -> Self {
        let lines =
            start.lines().map(|line| line.trim().trim_start_matches('"')).filter(|line| !line.is_empty());
        let first_word = |line: &str| {
            let words = line.strip_prefix(['#', '%'])?.trim_start_matches(['#', '%', ' ', '\t']);
            Some(header_key(words.split(|c: char| !c.is_alphanumeric()).next()?))
        };
        let words: Vec<String> = lines.map_while(first_word).take(20).collect();
        let is_directed = match words.first().map(String::as_str) {
            Some("undirected" | "sym") => Some(false),
            Some("directed" | "asym") => Some(true),
            _ => None,
        };
        let is_bipartite = words.first().is_some_and(|word| word == "bip");
        let is_snap = words.iter().any(|word| matches!(&**word, "nodes" | "fromnodeid"));
        Self { mean_a_list: is_directed.is_some() || is_bipartite || is_snap, is_directed, is_bipartite }
    }
}

/// Whether the comments at the top of a file are those of SNAP's or KONECT's edge lists.
pub(crate) fn says_it_is_a_list(start: &str) -> bool {
    start.starts_with("% ") && Comments::of(start).mean_a_list || start.contains("# FromNodeId")
}
