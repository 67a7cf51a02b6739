//! Names in a text field: those that it starts with, and those that its last one could become.

use super::tokens::{Token, Tokens};
use super::{listed, spelled, unquote};
use crate::engine::{Graph, Vertex};
use crate::formats::error::Result;

/// How far back from the cursor a name is looked for, in bytes.
const REACH: usize = 200;
const MOST_COMPLETIONS: usize = 200;
/// Of a larger graph, only the next steps and so many of the first vertices are offered.
const SEARCHED_NAMES: usize = 200_000;

fn is_parting(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | '→' | '>' | '(' | ')' | '*' | '⊙')
}

/// Up to `most` names from the start of the text, and the rest of it. They need not be the graph's, but
/// where its names hold spaces, commas may part them.
pub(crate) fn leading_names<'a>(text: &'a str, most: usize, graph: &Graph) -> Result<(Vec<String>, &'a str)> {
    let rest =
        |end: usize| text[end..].trim_start_matches(|c: char| c.is_whitespace() || c == ',').trim_end();
    let items: Vec<_> = listed::items(text).take(most).collect();
    if let Some(last) = items.last()
        && items.iter().any(|item| listed::is_bare_name(&text[item.clone()], graph))
    {
        let name = |item: &str| unquote(item).map_or(item.into(), |(name, _)| name);
        return Ok((items.iter().map(|item| name(&text[item.clone()])).collect(), rest(last.end)));
    }
    let mut tokens = Tokens::new(text);
    let mut names = Vec::new();
    let mut end = 0;
    while names.len() < most {
        match tokens.next()? {
            Some(Token::Word(word)) => names.push(word.into()),
            Some(Token::Quoted(name)) => names.push(name),
            _ => break,
        }
        end = tokens.span().end;
    }
    Ok((names, rest(end)))
}

/// What can stand in the place of a text's end, from the byte `start`.
pub(crate) struct Completions {
    pub start: usize,
    pub choices: Vec<String>,
}

/// The places in the last stretch of a text at which a name could start, the earliest first.
fn starts(text: &str) -> impl Iterator<Item = usize> {
    let first = text.ceil_char_boundary(text.len().saturating_sub(REACH));
    let places = (first..=text.len()).filter(|&at| text.is_char_boundary(at));
    places.filter(|&at| text[..at].chars().next_back().is_none_or(is_parting))
}

/// The vertex whose name the text ends in.
fn last_vertex(text: &str, graph: &Graph) -> Option<Vertex> {
    let text = text.trim_end_matches(|c: char| c.is_whitespace() || matches!(c, ',' | '→' | '-' | '>'));
    let named = |at: usize| match unquote(&text[at..]) {
        Some((name, length)) if at + length == text.len() => graph.vertex(&name),
        _ => graph.vertex(&text[at..]),
    };
    let in_a_run = text.char_indices().next_back().filter(|_| graph.names().are_single_characters());
    starts(text).chain(in_a_run.map(|(at, _)| at)).find_map(named)
}

/// The names that start with `prefix`, whatever the case: those that `before` leads to, and then the others.
fn matching(prefix: &str, before: Option<Vertex>, graph: &Graph) -> Vec<String> {
    let prefix = prefix.strip_prefix('"').unwrap_or(prefix).to_lowercase();
    let next = before.map_or(&[][..], |before| graph.successors(before));
    let others = graph.vertices().take(SEARCHED_NAMES).filter(|vertex| next.binary_search(vertex).is_err());
    let names = next.iter().copied().chain(others).map(|vertex| graph.name(vertex));
    let names = names.filter(|name| name.to_lowercase().starts_with(&prefix));
    names.take(MOST_COMPLETIONS).map(|name| spelled(name).into()).collect()
}

/// For the text before a cursor. After a whole name, they are the names that could follow it.
pub(crate) fn completions(text: &str, graph: &Graph) -> Completions {
    /// A name of more words than this is completed only from its first ones.
    const MOST_WORDS: usize = 8;
    let starts: Vec<_> = starts(text).collect();
    // Only a name in quotes, or in a list with commas, runs on over a space.
    let may_run_on = |&start: &usize| {
        let before = text[..start].trim_end();
        text[start..].starts_with('"') || before.is_empty() || before.ends_with([',', '→', '>'])
    };
    let longer = starts.iter().rev().skip(1).take(MOST_WORDS).rev().copied().filter(may_run_on);
    for start in longer.chain(starts.last().copied()) {
        let choices = matching(&text[start..], last_vertex(&text[..start], graph), graph);
        if choices.iter().any(|choice| *choice != text[start..]) {
            return Completions { start, choices };
        }
    }
    let next = last_vertex(text, graph).map_or_else(Vec::new, |last| matching("", Some(last), graph));
    Completions { start: text.len(), choices: next.iter().map(|name| format!(" {name}")).collect() }
}
