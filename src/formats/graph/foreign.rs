//! Text formats of graphs that are not read, and that would pass for tables.

use crate::formats::error::Result;
use crate::formats::text::refuse_format;

/// graph6 and its relatives write six bits in each character, counting from this one.
const SIX_BITS_FROM: u8 = b'?';
const DIMACS_PROBLEMS: [&str; 9] = ["edge", "edges", "col", "sp", "max", "min", "asn", "tw", "cnf"];

/// Whether a line is a graph in graph6, sparse6 or digraph6.
fn is_six_bit_code(line: &str) -> bool {
    let code = line.strip_prefix([':', '&']).unwrap_or(line);
    let digits: Option<Vec<usize>> = code
        .bytes()
        .map(|byte| (SIX_BITS_FROM..=b'~').contains(&byte).then(|| (byte - SIX_BITS_FROM).into()))
        .collect();
    let (order, rest) = match digits.as_deref() {
        Some([63, high, middle, low, rest @ ..]) => (high << 12 | middle << 6 | low, rest),
        Some([order, rest @ ..]) if !rest.is_empty() => (*order, rest),
        _ => return false,
    };
    match line.as_bytes()[0] {
        b':' => true,
        b'&' => rest.len() == (order * order).div_ceil(6),
        _ => rest.len() == (order * order.saturating_sub(1) / 2).div_ceil(6),
    }
}

fn is_dimacs(start: &str) -> bool {
    let mut lines = start.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
    match lines.find(|words| words.first().is_some_and(|&word| word != "c")).as_deref() {
        Some(["p", problem, sizes @ ..]) => {
            DIMACS_PROBLEMS.contains(problem)
                && sizes.len() == 2
                && sizes.iter().all(|size| size.parse::<u64>().is_ok())
        }
        _ => false,
    }
}

/// The `type` in the comments that Octave's `save` starts with.
fn octave_type(start: &str) -> Option<&str> {
    let comments = || start.lines().take_while(|line| line.is_empty() || line.starts_with('#'));
    comments().find(|line| line.starts_with("# name: "))?;
    comments().find_map(|line| line.strip_prefix("# type: "))
}

/// Refuses by its name a file that starts with `start`, if it is in one of them.
pub(super) fn check(start: &str, extension: &str) -> Result<()> {
    let mut lines = start.lines().map(str::trim).filter(|line| !line.is_empty()).peekable();
    if matches!(extension, "g6" | "s6" | "d6")
        || [">>graph6<<", ">>sparse6<<", ">>digraph6<<"].iter().any(|header| start.starts_with(header))
        || (lines.peek().is_some() && lines.all(is_six_bit_code))
    {
        return refuse_format(
            "graph6, sparse6 or digraph6",
            "export an edge list, with write_edgelist in NetworkX",
        );
    }
    if is_dimacs(start) {
        return refuse_format("a DIMACS file", "make an edge list of its arcs, with sed -n 's/^[ae] //p'");
    }
    match octave_type(start) {
        Some(kind) if kind.contains("complex") => {
            refuse_format("Octave's text for complex numbers", "export the matrix as CSV with csvwrite")
        }
        Some(kind) if kind.contains("diagonal") || kind.contains("permutation") => {
            refuse_format("Octave's text for a special matrix", "export full(A) as CSV with csvwrite")
        }
        _ => Ok(()),
    }
}
