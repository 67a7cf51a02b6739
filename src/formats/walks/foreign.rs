//! Files in a language: those that hold walks, and the names of those that do not.

use crate::formats::error::{Result, refuse};
use crate::formats::graph::{self, Format};
use crate::formats::text::xml::root_element;

pub(super) enum Language {
    Xes,
    /// RON or JSON, which may be walkscope's.
    Saved(Format),
}

pub(super) fn is_xes(start: &str) -> bool {
    start.trim_start().starts_with('<') && root_element(start) == Some("log")
}

/// Whether it is XML, and not walks such as `<s> a b </s>`.
fn is_xml(start: &str, extension: &str) -> bool {
    let first_word = start.split_whitespace().next().unwrap_or_default();
    let has_attribute =
        start.split_once('>').is_some_and(|(tag, _)| tag.contains("=\"") || tag.contains("='"));
    let has_child = start.split_once('>').is_some_and(|(_, rest)| rest.trim_start().starts_with('<'));
    let has_end_tag = start.contains("</") || start.contains("/>");
    first_word.starts_with("<?")
        || first_word.starts_with("<!")
        || (start.starts_with('<')
            && (has_attribute || (has_child && has_end_tag) || matches!(extension, "xml" | "xes")))
}

fn is_json_list(start: &str, extension: &str) -> bool {
    let Some(inside) = start.strip_prefix('[') else { return false };
    let first_line = start.lines().next().unwrap_or_default().trim_end();
    let is_bracketed = first_line.ends_with([']', ',']) && first_line.matches('[').count() == 1;
    extension.starts_with("json")
        || inside.trim_start().starts_with(['[', '{', '"'])
        || first_line == "["
        || (is_bracketed && first_line.contains(','))
}

/// `None` for plain text. Fails for a format that holds no walks.
pub(super) fn language(start: &str, extension: &str) -> Result<Option<Language>> {
    let start = start.trim_start();
    let name = if is_xes(start) {
        return Ok(Some(Language::Xes));
    } else if is_xml(start, extension) {
        match root_element(start) {
            Some("graphml") => "GraphML",
            Some("gexf") => "GEXF",
            Some("WorkflowLog") => {
                refuse!(Unsupported: "this is MXML, which is not read; export the log as XES")
            }
            _ => refuse!(Unsupported: "this is XML, but no XES log; export the walks as XES or CSV"),
        }
    } else if is_json_list(start, extension) {
        refuse!(Unsupported: "this is a JSON list; export the walks as CSV, or write one on each line");
    } else {
        match graph::language(start, extension) {
            Some(format @ (Format::Ron | Format::Json)) => return Ok(Some(Language::Saved(format))),
            Some(Format::Dot) => "Graphviz DOT",
            Some(Format::Gml) => "GML",
            Some(Format::Graphml) => "GraphML",
            Some(Format::Pajek) => "a Pajek network",
            Some(Format::Mtx) => "Matrix Market",
            _ if Format::of_extension(extension) == Some(Format::Edges)
                || graph::says_it_is_a_list(start) =>
            {
                "an edge list"
            }
            _ => return Ok(None),
        }
    };
    refuse!(Unsupported: "this is {name}, which holds a graph and no walks; open it as the graph")
}
