//! The words of a command line that make up a walk.

use std::path::Path;

use color_eyre::eyre::{Result, bail};

use crate::formats::notation::quoted;
use crate::formats::{Options, Setting, examples};

/// What a word is, if it names a graph.
fn kind_of_graph(word: &str) -> Option<&'static str> {
    if Path::new(word).is_file() {
        return Some("a file");
    }
    let is_family = word.contains(':') && examples::family_pattern(word).is_some();
    (is_family || examples::names().any(|name| name == word)).then_some("a graph's name")
}

/// Several arguments are one walk, and one of them that holds a space is one name. Gives a note, if there is one.
pub(super) fn join(words: &[String], options: &mut Options) -> Result<Option<String>> {
    // A formula between two ends takes its graph there.
    if let ([graph], None, true) = (words, &options.graph, options.has(Setting::From)) {
        (options.graph, options.walk) = (Some(graph.into()), None);
        return Ok(None);
    }
    let has_graph = options.graph.is_some() || !options.walks.is_empty();
    let graph = words.iter().filter(|_| !has_graph).find_map(|word| Some((word, kind_of_graph(word)?)));
    let mend = |word| format!("a graph is given with -g, as in -g {word} WALK");
    match (words, graph) {
        ([] | [_], None) => {}
        ([_], Some((word, kind))) => {
            return Ok(Some(format!("{word} is {kind}, but is read here as a walk; {}", mend(word))));
        }
        // The shell turns a bare * into the names of files.
        (_, Some((word, kind))) => {
            bail!("{word} is {kind}; {}, and a walk with * goes in quotes", mend(word))
        }
        (_, None) => {
            let name =
                |word: &String| if word.contains(' ') { quoted(word).to_string() } else { word.clone() };
            options.walk = Some(words.iter().map(name).collect::<Vec<_>>().join(" "));
        }
    }
    Ok(None)
}
