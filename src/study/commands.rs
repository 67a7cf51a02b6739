//! The kinds of question, and the options that each takes.

use crate::formats::Setting::{self, *};
use crate::formats::Topic;

/// A kind of question.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Command {
    /// A walk's syntax tree.
    Tree,
    /// A walk's core.
    Reduce,
    /// The cell of a walk's core.
    Cell,
    /// The irreducible walks between two ends.
    Irreducible,
    /// Recorded walks, by their cores.
    Group,
    /// The cycles of recorded walks.
    Cycles,
    /// A resummed series.
    Sum,
    /// How signatures fare on a sum.
    Signatures,
    /// The heaviest routes between two ends.
    Routes,
    /// A sum or a cell's weight, in symbols.
    Formula,
    /// The divisors of a walk.
    Divisors,
    /// A random walk.
    Random,
    /// A graph's sizes, and how its file was read.
    Info,
    /// A graph with its walks, ready to be written in another format.
    Convert,
    /// What is built in.
    Examples,
    /// A sum as a tree of branches, in which every level adds up.
    Breakdown,
    /// A graph, or a log's process, drawn in layers.
    Draw,
}

/// What a question is about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Subject {
    Walk,
    Graph,
    Log,
    Nothing,
}

pub(crate) struct Definition {
    command: Command,
    name: &'static str,
    pub about: &'static str,
    pub subject: Subject,
    /// Besides those for reading and changing a graph.
    takes: &'static [Setting],
    pub needs: &'static [Setting],
    pub defaults: &'static [(Setting, &'static str)],
}

const fn define(command: Command, name: &'static str, subject: Subject, about: &'static str) -> Definition {
    Definition { command, name, about, subject, takes: &[], needs: &[], defaults: &[] }
}

const DEFINITIONS: &[Definition] = &[
    Definition {
        takes: &[Signature],
        needs: &[Walk],
        ..define(
            Command::Tree,
            "tree",
            Subject::Walk,
            "Show a walk's syntax tree, with each cycle's local depth and fate",
        )
    },
    Definition {
        takes: &[Signature],
        needs: &[Walk],
        ..define(Command::Reduce, "reduce", Subject::Walk, "Print a walk's irreducible core")
    },
    Definition {
        takes: &[Signature, MaxLength, Limit, Sample, Seed, Weight, Exact, Function, Rates, Without, Absorb],
        needs: &[Walk],
        defaults: &[(Limit, "20")],
        ..define(
            Command::Cell,
            "cell",
            Subject::Walk,
            "Count, list, sample and weigh the walks that share a walk's core",
        )
    },
    Definition {
        takes: &[Signature, MaxLength, Limit, Sample, Seed, Estimate, Draws],
        defaults: &[(Limit, "20")],
        ..define(
            Command::Irreducible,
            "irreducible",
            Subject::Graph,
            "Count, list and sample the irreducible walks between two ends",
        )
    },
    Definition {
        takes: &[Signature, Sort, Cases, Expected, Limit],
        ..define(
            Command::Group,
            "group",
            Subject::Log,
            "Group the walks of a file by their cores, under each signature",
        )
    },
    Definition {
        takes: &[Signature, Sort, MergeRotations, Cases, Limit, LongRun],
        ..define(
            Command::Cycles,
            "cycles",
            Subject::Log,
            "List the cycles that the walks of a file, or of a model, spend their steps and their time on",
        )
    },
    Definition {
        takes: &[Signature, Order, Function, Exact, Sweep, Estimate, Draws, Seed],
        defaults: &[(Order, "20"), (Function, "walks")],
        ..define(
            Command::Sum,
            "sum",
            Subject::Graph,
            "Sum the walks between two ends cell by cell, under each signature",
        )
    },
    Definition {
        takes: &[Signature, Order, Tolerance, Function],
        defaults: &[(Order, "60"), (Tolerance, "1e-8"), (Function, "walks")],
        ..define(
            Command::Signatures,
            "signatures",
            Subject::Graph,
            "Compare signatures on a sum: which converge, how fast, and at what cost",
        )
    },
    Definition {
        takes: &[Signature, Limit, Cover, Function, Exact],
        defaults: &[(Signature, "max")],
        ..define(
            Command::Routes,
            "routes",
            Subject::Graph,
            "List the heaviest routes between two ends, and prove how many are the heaviest of all",
        )
    },
    Definition {
        takes: &[Signature, Order, Function, Symbolic],
        ..define(
            Command::Formula,
            "formula",
            Subject::Walk,
            "Write the weight of a walk's cell, or the sum between two ends of a graph, in symbols",
        )
    },
    Definition {
        takes: &[Signature, Limit, Test],
        needs: &[Walk],
        defaults: &[(Limit, "20")],
        ..define(
            Command::Divisors,
            "divisors",
            Subject::Walk,
            "List the walks that divide a walk, and the products that give it",
        )
    },
    Definition {
        takes: &[From, FromFile, Blocks, Rates, Without, Steps, Seed],
        needs: &[Steps],
        ..define(Command::Random, "random", Subject::Graph, "Print a random walk")
    },
    define(Command::Info, "info", Subject::Graph, "Describe a graph, and say how its file was read"),
    Definition {
        takes: &[Floats],
        ..define(Command::Convert, "convert", Subject::Graph, "Write a graph in another format")
    },
    define(
        Command::Examples,
        "examples",
        Subject::Nothing,
        "List the built-in graphs, walk files and families",
    ),
    Definition {
        takes: &[Signature, Depth, Cutoff, Under, Limit, Function, Exact],
        defaults: &[(Signature, "max"), (Cutoff, "0.01"), (Limit, "10000")],
        ..define(
            Command::Breakdown,
            "breakdown",
            Subject::Graph,
            "ListedBranch for all of a sum, as a tree of branches in which every level adds up",
        )
    },
    Definition {
        takes: &[Limit],
        ..define(
            Command::Draw,
            "draw",
            Subject::Graph,
            "Draw a graph's heaviest arcs in layers, or a log as a map of its process",
        )
    },
];

impl Command {
    /// Every kind.
    pub fn all() -> impl Iterator<Item = Self> {
        DEFINITIONS.iter().map(|definition| definition.command)
    }

    /// Its name, such as `routes`.
    pub fn name(self) -> &'static str {
        self.definition().name
    }

    /// The options that it takes.
    pub fn settings(self) -> impl Iterator<Item = Setting> {
        let Definition { subject, takes, .. } = self.definition();
        Setting::all().filter(move |setting| match setting {
            _ if takes.contains(setting) => true,
            Walk => *subject == Subject::Walk,
            Log => *subject == Subject::Log,
            _ if setting.topic() == Topic::Model => self.takes_a_model(),
            Graph => *subject != Subject::Nothing,
            _ if setting.topic() == Topic::Run => true,
            _ => setting.topic() != Topic::Question && *subject != Subject::Nothing,
        })
    }

    fn takes_a_model(self) -> bool {
        matches!(
            self,
            Self::Breakdown
                | Self::Cycles
                | Self::Irreducible
                | Self::Sum
                | Self::Signatures
                | Self::Routes
                | Self::Formula
                | Self::Convert
        )
    }

    pub(crate) fn definition(self) -> &'static Definition {
        &DEFINITIONS[self as usize]
    }
}
