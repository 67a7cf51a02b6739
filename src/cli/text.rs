//! What the commands' text for people has in common.

use std::io::{self, Write};
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::engine::{Graph, Names, Vertex, grouped};
use crate::formats::export::Listing;
use crate::formats::notation::{WalkText, counted, printable, spelled};

pub(super) fn note(text: &str) {
    _ = writeln!(io::stderr(), "note: {}", printable(text));
}

/// Why no walk of up to `most` steps joins the ends, and what to do; `None` if one does.
/// `option` is the one that sets `most`.
pub(super) fn no_walk(
    graph: &Graph,
    (from, to): (Vertex, Vertex),
    most: usize,
    option: &str,
) -> Option<String> {
    let ends = format!("from {} to {}", spelled(graph.name(from)), spelled(graph.name(to)));
    Some(match graph.distance(from, to) {
        Some(distance) if distance <= most => return None,
        Some(distance) => {
            format!(
                "The shortest walk {ends} has {}; raise {option} to at least that.",
                counted(distance, "step")
            )
        }
        None if graph.distance(to, from).is_some() => {
            format!("No walk leads {ends}, but one leads back; swap --from and --to, or add --undirected.")
        }
        None => format!(
            "No walk leads {ends}, or back; choose other ends, or add --undirected if arcs go both ways."
        ),
    })
}

/// Where in a typed walk a fault is, to go before its message.
pub(super) fn place(text: &str, span: Option<Range<usize>>) -> String {
    let Some(before) = span.and_then(|span| text.get(..span.start)).filter(|_| !text.trim().is_empty())
    else {
        return String::new();
    };
    let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
    match text.trim_end().contains('\n') {
        true => format!("line {}, character {column} of the walk: ", before.matches('\n').count() + 1),
        false => format!("character {column} of the walk: "),
    }
}

/// Spaces that fill the text out to a width.
pub(super) fn padding(text: &str, width: usize) -> String {
    " ".repeat(width.saturating_sub(text.width()))
}

/// Rows in columns. `alignments` has `<` or `>` for each column, and the last repeats.
pub(super) fn table(rows: &[Vec<String>], alignments: &str, output: &mut dyn Write) -> io::Result<()> {
    // One huge cell should not pad all the others.
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.width()).max().unwrap_or(0).min(60)
    };
    let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect();
    for row in rows {
        let aligned = |(column, cell): (usize, &String)| match alignments.chars().take(column + 1).last() {
            Some('>') => padding(cell, widths[column]) + cell,
            _ => cell.clone() + &padding(cell, widths[column]),
        };
        writeln!(
            output,
            "{}",
            row.iter().enumerate().map(aligned).collect::<Vec<_>>().join("  ").trim_end()
        )?;
    }
    Ok(())
}

/// A label, a walk, and its length.
pub(super) fn labelled_walk(
    label: &str,
    walk: &[Vertex],
    names: &Names,
    output: &mut dyn Write,
) -> io::Result<()> {
    writeln!(output, "{label:<11}{}   ({})", WalkText::new(names, walk), counted(walk.len() - 1, "step"))
}

/// The counts by length, the first members, and the samples.
pub(super) fn listing(listing: Listing<'_>, names: &Names, output: &mut dyn Write) -> io::Result<()> {
    let (set, total) = (listing.set, grouped(listing.set.total()));
    let Some(shortest) = set.min_length() else {
        return writeln!(output, "\nThere are no such walks of up to {}.", counted(set.max_length(), "step"));
    };
    let counts =
        (shortest..=set.max_length()).map(|length| vec![length.to_string(), grouped(set.count(length))]);
    let rows: Vec<_> = [vec!["length".into(), "walks".into()]]
        .into_iter()
        .chain(counts)
        .chain([vec!["all".into(), total.clone()]])
        .collect();
    writeln!(output)?;
    table(&rows, ">", output)?;
    let write_walk = |walk: Vec<Vertex>, output: &mut dyn Write| {
        writeln!(output, "{:>6}  {}", walk.len() - 1, WalkText::new(names, &walk))
    };
    if listing.limit > 0 {
        writeln!(output, "\nlength  walk")?;
        listing.members().try_for_each(|member| write_walk(member, output))?;
    }
    if listing.is_truncated() {
        writeln!(output, "Listed {} of {total}; raise --limit for more.", grouped(listing.limit))?;
    }
    if let Some(mut samples) = listing.samples() {
        writeln!(output, "\nlength  sample")?;
        samples.try_for_each(|sample| write_walk(sample, output))?;
    }
    Ok(())
}
