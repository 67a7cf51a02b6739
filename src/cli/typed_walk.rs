//! The walk of a command that takes one, with its graph if it has one.

use std::path::{Path, PathBuf};

use clap::Args;
use color_eyre::eyre::{Result, bail, eyre};

use super::options::{SignatureOption, load};
use super::reading::{SourceOptions, check_one_stdin};
use super::text::note;
use super::watch::watched;
use crate::engine::{Graph, Names, Parameters, Signature, Vertex};
use crate::formats::notation::{parse_free_walk, quoted};
use crate::formats::text::Lines;
use crate::formats::walks::{Kept, Uses};
use crate::formats::{self, Document, Input, examples};

#[derive(Args)]
pub(super) struct WalkOptions {
    /// Names, such as a b a or 12321; a nesting expression, such as "1 * 121^2"; or - for stdin
    #[arg(allow_negative_numbers = true, required = true)]
    pub walk: Vec<String>,
    /// A file, an example, or a family such as grid:3x4 [default: the arcs that the walk uses]
    #[arg(short, long)]
    pub graph: Option<PathBuf>,
    #[command(flatten)]
    pub signature: SignatureOption,
    #[command(flatten)]
    pub source: SourceOptions,
}

/// A walk, and what gives its vertices their names.
pub(super) struct TypedWalk {
    pub walk: Vec<Vertex>,
    pub signature: Signature,
    pub setting: Setting,
    pub parameters: Parameters,
}

pub(super) enum Setting {
    Graph(Graph),
    /// No graph was given, and most commands need none.
    Names(Names, Box<Input>),
}

/// What a word is, if it names a graph.
fn kind_of_graph(word: &str) -> Option<&'static str> {
    if Path::new(word).is_file() {
        return Some("a file");
    }
    let is_family = word.contains(':') && examples::family_pattern(word).is_some();
    (is_family || examples::names().any(|name| name == word)).then_some("a graph's name")
}

impl WalkOptions {
    /// Several arguments are one walk, and one of them that holds a space is one name.
    fn text(&self) -> Result<String> {
        let has_graph = self.graph.is_some() || self.source.walks.is_some();
        let graph =
            self.walk.iter().filter(|_| !has_graph).find_map(|word| Some((word, kind_of_graph(word)?)));
        let mend = |word| format!("a graph is given with -g, as in -g {word} WALK");
        match (&self.walk[..], graph) {
            ([only], Some((word, kind))) => {
                note(&format!("{word} is {kind}, but is read here as a walk; {}", mend(word)));
                Ok(only.clone())
            }
            ([only], None) => Ok(only.clone()),
            // The shell turns a bare * into the names of files.
            (_, Some((word, kind))) => {
                bail!("{word} is {kind}; {}, and a walk with * goes in quotes", mend(word))
            }
            (words, None) => {
                let name =
                    |word: &String| if word.contains(' ') { quoted(word).to_string() } else { word.clone() };
                Ok(words.iter().map(name).collect::<Vec<_>>().join(" "))
            }
        }
    }

    pub fn read(&self) -> Result<TypedWalk> {
        let typed = self.text()?;
        check_one_stdin(self.graph.as_ref().or(self.source.walks.as_ref()), typed == "-")?;
        let input = self.source.resolved_input(self.graph.clone())?;
        let document = load(&input, Kept::First)?;
        let signature = self.signature.or_that_of(document.as_ref())?;
        let piped = || watched(None, |job| Lines::new(std::io::stdin().lock(), None, None, job)?.rest());
        let text = if typed == "-" { piped()? } else { typed };
        let placed = |error: formats::Error| eyre!("{}{error}", super::text::place(&text, error.span()));
        Ok(match document {
            Some(Document { graph, parameters, .. }) => TypedWalk {
                parameters,
                walk: formats::parse_walk(&text, &graph).map_err(placed)?,
                signature,
                setting: Setting::Graph(graph),
            },
            None => {
                let (walk, names) = parse_free_walk(&text).map_err(placed)?;
                TypedWalk {
                    walk,
                    signature,
                    parameters: input.options.parameters.clone(),
                    setting: Setting::Names(names, input.into()),
                }
            }
        })
    }
}

impl Setting {
    pub fn names(&self) -> &Names {
        match self {
            Self::Graph(graph) => graph.names(),
            Self::Names(names, _) => names,
        }
    }

    pub fn into_graph(self, walk: &[Vertex]) -> Result<Graph> {
        match self {
            Self::Graph(graph) => Ok(graph),
            Self::Names(names, input) => {
                let mut uses = Uses::default();
                uses.add(walk, 1)?;
                Ok(input.options.change(uses.graph(names)?, &input.options.parameters)?)
            }
        }
    }
}
