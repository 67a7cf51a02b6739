//! Whole LaTeX documents, which need only the packages of a basic installation.

mod glyphs;

use std::fmt::Write as _;
use std::io::{self, Write};

use indexmap::IndexSet;

pub(crate) use self::glyphs::character;
use super::palette::PALETTE;
use crate::engine::{
    self, DressedVertex, Dressing, Graph, Job, Names, Reduction, Signature, SyntaxTree, Vertex,
};
use crate::formats::notation::{Piece, factorisation, spelled};

/// A fraction cannot break across lines, so one with more source than this is written as an inverse.
const WIDEST_FRACTION: usize = 260;
/// A deeper node is set at this indent, with its depth beside it.
const DEEPEST_INDENT: usize = 16;
/// The most terms in one continued fraction, and the most fractions in a document.
const TERMS: usize = 6;
const FRACTIONS: usize = 60;
/// The most characters of a name: a box wider than TeX's largest dimension is an error.
const LONGEST_NAME: usize = 60;
/// The most avoided vertices that a dressed vertex's symbol spells out.
const AVOIDED: usize = 8;
/// A position's text is held as a symbol, as a factor, in the product and in the document, with its arc.
const COPIES: usize = 8;

/// A vertex in math mode.
fn name(names: &Names, vertex: Vertex) -> String {
    match spelled(names.get(vertex)) {
        name if name.bytes().all(|byte| byte.is_ascii_digit()) => name.into(),
        name if name.chars().count() > LONGEST_NAME => {
            format!("\\text{{{}\\dots}}", name.chars().take(LONGEST_NAME).map(character).collect::<String>())
        }
        name => format!("\\text{{{}}}", name.chars().map(character).collect::<String>()),
    }
}

/// A walk in math mode. Both TeX's lines and the page's may break in it.
fn walk(names: &Names, walk: impl Iterator<Item = Vertex>) -> String {
    let gap = if names.are_single_digits() { "" } else { "\\;" };
    let piece = |(position, vertex): (usize, Vertex)| match position {
        0 => name(names, vertex),
        _ if position % 4 == 0 && (position >= 12 || !gap.is_empty()) => {
            format!("{gap}\\allowbreak\n{}", name(names, vertex))
        }
        _ => format!("{gap}{}", name(names, vertex)),
    };
    walk.enumerate().map(piece).collect()
}

pub(crate) fn document(
    output: &mut dyn Write,
    body: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    writeln!(output, "\\documentclass{{article}}\n\\usepackage{{amsmath}}\n\\usepackage{{color}}")?;
    for (level, colour) in PALETTE.iter().enumerate() {
        writeln!(
            output,
            "\\definecolor{{level{level}}}{{RGB}}{{{},{},{}}}",
            colour[0], colour[1], colour[2]
        )?;
    }
    writeln!(output, "\\begin{{document}}\n\\raggedright\\setlength{{\\parskip}}{{1ex}}")?;
    body(output)?;
    writeln!(output, "\\end{{document}}")
}

/// The walk, its factorisation, its core, and its tree as an outline.
pub(crate) fn tree(
    tree: &SyntaxTree,
    reduction: &Reduction,
    signature: &Signature,
    names: &Names,
    output: &mut dyn Write,
) -> io::Result<()> {
    document(output, |output| {
        writeln!(
            output,
            "The walk ${}$ has the prime factorisation\n\n$",
            walk(names, tree.walk().iter().copied())
        )?;
        for piece in factorisation(tree) {
            match piece {
                Piece::Prime(node) => writeln!(output, "{}", walk(names, node.base()))?,
                Piece::Nest => write!(output, "\\odot ")?,
                Piece::Open => write!(output, "(")?,
                Piece::Close => writeln!(output, ")")?,
            }
        }
        writeln!(
            output,
            "$.\n\nUnder $K = \\mathrm{{{signature}}}$ its core is ${}$.",
            walk(names, reduction.core().iter().copied())
        )?;
        writeln!(
            output,
            "In its syntax tree, $\\ell$ is the local depth, and the cycles of the core are boxed.\n"
        )?;
        writeln!(
            output,
            "\\setlength{{\\parskip}}{{0.4ex}}${}$ \\quad base path\n",
            walk(names, tree.root().base())
        )?;
        for node in tree.cycles() {
            let level = reduction.local_depth(node);
            let depth = node.depth();
            let fate = if reduction.is_resummable(node) { "resummed" } else { "\\fbox{core}" };
            let deep = if depth > DEEPEST_INDENT { format!(", depth {depth}") } else { String::new() };
            writeln!(
                output,
                "\\hspace*{{{}em}}\\rule[.5ex]{{.4pt}}{{1.5ex}}\\rule[.5ex]{{.7em}}{{.4pt}}~{{\\color{{level{}}}${}$}} \\quad $\\ell = {level}${deep}, {fate}\n",
                1.2 * (depth.min(DEEPEST_INDENT) - 1) as f32 + 0.25,
                level % PALETTE.len(),
                walk(names, node.base()),
            )?;
        }
        Ok(())
    })
}

/// Writes dressed vertices, and remembers those that still need a fraction of their own.
struct Fractions<'a> {
    graph: &'a Graph,
    signature: &'a Signature,
    job: &'a Job,
    mentioned: IndexSet<(Vertex, Vec<Vertex>, usize)>,
}

impl Fractions<'_> {
    fn symbol(&mut self, dressed: &DressedVertex) -> String {
        if self.mentioned.len() <= FRACTIONS {
            let level = dressed.level.min(self.signature.entries().len());
            self.mentioned.insert((dressed.vertex, dressed.without.clone(), level));
        }
        let names = self.graph.names();
        let mut without: Vec<String> =
            dressed.without.iter().take(AVOIDED).map(|&vertex| name(names, vertex)).collect();
        if dressed.without.len() > AVOIDED {
            without.push("\\dots".into());
        }
        let place =
            if without.is_empty() { "G".into() } else { format!("G\\setminus\\{{{}\\}}", without.join(",")) };
        format!(
            "({})^{{\\mathrm{{{}}}}}_{{{place}}}",
            name(names, dressed.vertex),
            self.signature.from_level(dressed.level)
        )
    }

    /// The weights along a walk, with what stands at each of its positions. Matrices go right to left.
    fn product(&self, walk: &[Vertex], mut at: impl FnMut(usize) -> Option<String>) -> String {
        let mut factors = Vec::new();
        for (position, &vertex) in walk.iter().enumerate() {
            factors.extend(at(position));
            let arc = |&next| {
                format!("w_{{{}\\to {}}}", name(self.graph.names(), vertex), name(self.graph.names(), next))
            };
            factors.extend(walk.get(position + 1).map(arc));
        }
        if self.graph.has_matrices() {
            factors.reverse();
        }
        factors.join("\\,\\allowbreak\n")
    }

    /// The fraction, with inner ones written in place while there is `room` for their terms.
    fn fraction(
        &mut self,
        dressed: &DressedVertex,
        room: &mut usize,
        is_inner: bool,
    ) -> engine::Result<String> {
        let branches = dressed.branches(self.graph, self.signature, TERMS + 1, self.job)?;
        if is_inner && branches.len() > *room {
            return Ok(self.symbol(dressed));
        }
        *room = room.saturating_sub(branches.len());
        let mut sum = String::new();
        for branch in branches.iter().take(TERMS) {
            let inner =
                branch.inner.iter().map(|inner| Ok((inner.vertex, self.fraction(inner, room, true)?)));
            let inner: Vec<(Vertex, String)> = inner.collect::<engine::Result<_>>()?;
            let at = |position: usize| {
                inner.iter().find(|inner| inner.0 == branch.cycle[position]).map(|inner| inner.1.clone())
            };
            _ = write!(sum, "\n- {}", self.product(&branch.cycle, at));
        }
        let more = if branches.len() > TERMS { " - \\cdots" } else { "" };
        Ok(match sum.len() {
            0 => "1".into(),
            1..=WIDEST_FRACTION => format!("\\cfrac{{1}}{{1{sum}{more}}}"),
            _ => format!("\\Bigl(1{sum}{more}\\Bigr)^{{-1}}"),
        })
    }
}

/// The dressed core, and the continued fractions of its dressed vertices.
pub(crate) fn cell(graph: &Graph, dressing: &Dressing, job: &Job) -> engine::Result<Vec<u8>> {
    let signature = dressing.signature();
    let core = dressing.core();
    let mut fractions = Fractions { graph, signature, job, mentioned: IndexSet::new() };
    job.begin("writing", None);
    let mut symbols = Vec::new();
    let mut bytes = 0;
    for dressed in dressing.vertices() {
        job.advance(1)?;
        let symbol = fractions.symbol(&dressed);
        bytes += COPIES * symbol.len();
        job.check_memory(bytes)?;
        symbols.push(symbol);
    }
    let dressed_core = fractions.product(core, |position| symbols.get(position).cloned());
    let mut equations = Vec::new();
    while equations.len() < FRACTIONS
        && let Some((vertex, without, level)) = fractions.mentioned.get_index(equations.len()).cloned()
    {
        let dressed = DressedVertex { vertex, without, level };
        let mut room = TERMS;
        equations.push((fractions.symbol(&dressed), fractions.fraction(&dressed, &mut room, false)?));
    }
    let mut text = Vec::new();
    _ = document(&mut text, |output| {
        writeln!(
            output,
            "Under $K = \\mathrm{{{signature}}}$, the cell of ${}$ weighs\n",
            walk(graph.names(), core.iter().copied())
        )?;
        writeln!(output, "${dressed_core}$,\n\nwith these dressed vertices:")?;
        equations.iter().try_for_each(|(symbol, fraction)| {
            writeln!(output, "\n\\hangindent2em $\\displaystyle {symbol} = {fraction}$")
        })?;
        if fractions.mentioned.len() > FRACTIONS {
            writeln!(output, "\nOnly the first {FRACTIONS} are given.")?;
        }
        Ok(())
    });
    Ok(text)
}

/// Any text, as text.
pub(crate) fn text(text: &str) -> String {
    text.chars().map(character).collect()
}
#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Error;
    use crate::formats::open;

    fn middle_of_a_grid(signature: &str, job: &Job) -> engine::Result<Vec<u8>> {
        let graph = open("grid:9x9", &Job::new()).unwrap().graph;
        cell(&graph, &Dressing::new(&[40], &signature.parse().unwrap())?, job)
    }

    #[test]
    fn long_cycles_are_written_without_listing_all_shorter_paths() {
        let text = middle_of_a_grid("(30,0)", &Job::new().allowing(10_000)).unwrap();
        assert_eq!(String::from_utf8(text).unwrap().matches("w_{").count(), TERMS * 30);
    }

    #[test]
    fn a_hopeless_search_ends_with_its_job() {
        // A grid has no cycle of odd length.
        let job = Job::new();
        job.expire_after(1_000);
        assert_eq!(middle_of_a_grid("(31,0)", &job), Err(Error::BudgetSpent));
        assert!(job.progress().done < 1_010);
    }
}
