//! The registry of questions. Each has a file or a folder with its definition, its work and its tables.

pub(crate) mod breakdown;
pub(crate) mod cell;
pub(crate) mod contributions;
pub(crate) mod convert;
pub(crate) mod cycles;
pub(crate) mod divisors;
pub(crate) mod draw;
pub(crate) mod examples;
pub(crate) mod formula;
pub(crate) mod group;
pub(crate) mod info;
pub(crate) mod irreducible;
pub(crate) mod random;
pub(crate) mod reduce;
pub(crate) mod routes;
pub(crate) mod signatures;
pub(crate) mod sum;
pub(crate) mod tree;

use super::definition::{Definition, Subject};
use crate::formats::Setting;

macro_rules! registry {
    ($($(#[doc = $doc:literal])* $command:ident => $definition:expr,)*) => {
        /// A kind of question.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Command {
            $($(#[doc = $doc])* $command,)*
        }

        const REGISTRY: &[(Command, Definition)] = &[$((Command::$command, $definition),)*];
    };
}

registry! {
    /// A walk's syntax tree.
    Tree => tree::DEFINITION,
    /// A walk's core.
    Reduce => reduce::DEFINITION,
    /// The cell of a walk's core.
    Cell => cell::DEFINITION,
    /// The irreducible walks between two ends.
    Irreducible => irreducible::DEFINITION,
    /// Recorded walks, by their cores.
    Group => group::DEFINITION,
    /// The cycles of recorded walks, or of a model.
    Cycles => cycles::DEFINITION,
    /// A resummed series.
    Sum => sum::DEFINITION,
    /// How signatures fare on a sum.
    Signatures => signatures::DEFINITION,
    /// The heaviest routes between two ends.
    Routes => routes::DEFINITION,
    /// A sum as a tree of branches, in which every level adds up.
    Breakdown => breakdown::DEFINITION,
    /// Where a sum comes from, and what would change it.
    Contributions => contributions::DEFINITION,
    /// A sum or a cell's weight, in symbols.
    Formula => formula::DEFINITION,
    /// The divisors of a walk.
    Divisors => divisors::DEFINITION,
    /// A graph, or a log's process, drawn in layers.
    Draw => draw::DEFINITION,
    /// A random walk.
    Random => random::DEFINITION,
    /// A graph's sizes, and how its file was read.
    Info => info::DEFINITION,
    /// A graph with its walks, ready to be written in another format.
    Convert => convert::DEFINITION,
    /// What is built in.
    Examples => examples::DEFINITION,
}

impl Command {
    /// Every kind.
    pub fn all() -> impl Iterator<Item = Self> {
        REGISTRY.iter().map(|(command, _)| *command)
    }

    /// Its name, such as `routes`.
    pub fn name(self) -> &'static str {
        self.definition().name
    }

    /// What it does, in one line.
    pub fn about(self) -> &'static str {
        self.definition().about
    }

    /// The options that it takes.
    pub fn settings(self) -> impl Iterator<Item = Setting> {
        Setting::all().filter(move |&setting| self.definition().has(setting))
    }

    /// The option that names what it is about: the walk, the graph or the log.
    pub fn subject(self) -> Option<Setting> {
        match self.definition().subject {
            Subject::Walk => Some(Setting::Walk),
            Subject::Graph => Some(Setting::Graph),
            Subject::Log => Some(Setting::Log),
            Subject::Nothing => None,
        }
    }

    pub(crate) fn definition(self) -> &'static Definition {
        &REGISTRY[self as usize].1
    }
}
