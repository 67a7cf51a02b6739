//! Arcs as people type them: `a -> b`, `a -- b: 0.5`, `a → b → c`.

use crate::engine::Vertex;
use crate::formats::error::{Error, Result, refuse};
use crate::formats::graph::Draft;
use crate::formats::graph::candidates::Blanks;
use crate::formats::graph::choice::is_none;
use crate::formats::notation::cited;
use crate::formats::table::{Decimals, SAMPLE, looks_numeric};
use crate::formats::text::Lines;
use crate::formats::{Options, Setting, note};

#[derive(Clone, Copy, PartialEq)]
enum Arrow {
    Forward,
    Backward,
    Both,
}

/// Where several start at one place, the first here is taken.
const ARROWS: [(&str, Arrow); 11] = [
    ("<-->", Arrow::Both),
    ("<->", Arrow::Both),
    ("↔", Arrow::Both),
    ("-->", Arrow::Forward),
    ("->", Arrow::Forward),
    ("=>", Arrow::Forward),
    ("→", Arrow::Forward),
    ("<--", Arrow::Backward),
    ("<-", Arrow::Backward),
    ("←", Arrow::Backward),
    (" -- ", Arrow::Both),
];
const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];

/// In bytes. Looking for a longer one behind every mark would take quadratic time.
const LONGEST_WEIGHT: usize = 1_000;

struct Chain<'a> {
    /// One more than the arrows. The last may end in a weight.
    names: Vec<&'a str>,
    arrows: Vec<Arrow>,
}

fn is_comment(line: &str) -> bool {
    line.is_empty() || line.starts_with(['#', '%']) || line.starts_with("//")
}

fn trimmed(piece: &str) -> &str {
    piece.trim_matches(|c: char| c.is_whitespace() || SEPARATORS.contains(&c))
}

fn chain(line: &str) -> Chain<'_> {
    let mut chain = Chain { names: Vec::new(), arrows: Vec::new() };
    let (mut start, mut in_quotes) = (0, false);
    for (at, c) in line.char_indices() {
        in_quotes ^= c == '"';
        let found = ARROWS.iter().find(|(sign, _)| at >= start && !in_quotes && line[at..].starts_with(sign));
        if let Some(&(sign, arrow)) = found {
            chain.names.push(trimmed(&line[start..at]));
            chain.arrows.push(arrow);
            start = at + sign.len();
        }
    }
    chain.names.push(trimmed(&line[start..]));
    chain
}

/// How many numbers end a name of several words, as one does `Room 12`.
fn numbers_at_end(name: &str) -> usize {
    let words: Vec<&str> = name.split_whitespace().skip(1).collect();
    words.into_iter().rev().take_while(|word| looks_numeric(word)).count()
}

/// The last name, and any weight after it. `usual` is how many numbers the sources' names end in.
fn name_and_weight(last: &str, usual: usize) -> (&str, Option<&str>) {
    let mut marks =
        last.char_indices().filter(|&(at, c)| at + LONGEST_WEIGHT >= last.len() && "\t,;|:=([".contains(c));
    let marked = marks.find_map(|(at, c)| {
        let weight = last[at + c.len_utf8()..].trim().trim_end_matches([')', ']']);
        let weight = weight.strip_prefix("weight").map_or(weight, |rest| rest.trim_start_matches([' ', '=']));
        let name = last[..at].trim_end();
        // `0,5` after a space is one number, and `f(1)` is one name.
        let is_apart = || numbers_at_end(name) <= usual && (!"([".contains(c) || name.len() < at);
        (at > 0 && looks_numeric(weight) && is_apart()).then_some((name, Some(weight)))
    });
    match (marked, last.rsplit_once(char::is_whitespace)) {
        (Some(marked), _) => marked,
        (None, Some((name, weight))) if numbers_at_end(last) > usual => (name.trim_end(), Some(weight)),
        _ => (last, None),
    }
}

fn unquoted(name: &str) -> Option<&str> {
    name.strip_prefix('"')?.strip_suffix('"').filter(|inner| !inner.contains('"'))
}

fn is_one_name(name: &str) -> bool {
    unquoted(name).is_some() || !(name.is_empty() || name.contains(SEPARATORS))
}

fn first_lines(start: &str) -> impl Iterator<Item = &str> + Clone {
    start.lines().map(str::trim).filter(|line| !is_comment(line)).take(SAMPLE)
}

/// Whether the text starts with arrows, and not with a table whose names hold arrows, as a line graph's do.
pub(super) fn are_arrows(start: &str) -> bool {
    let is_arcs = |line: &str| {
        let Chain { mut names, arrows } = chain(line);
        let last = names.pop().map_or("", |last| name_and_weight(last, 0).0);
        let is_spaced = ARROWS.iter().any(|(sign, _)| line.contains(&format!(" {} ", sign.trim())));
        let is_name = |name: &&str| is_one_name(name) && (is_spaced || !name.contains(' '));
        !arrows.is_empty() && names.iter().chain([&last]).all(is_name)
    };
    let mut lines = first_lines(start);
    lines.next().is_some_and(is_arcs)
        && 2 * lines.clone().filter(|line| is_arcs(line)).count() >= lines.count()
}

pub(super) fn read(lines: &mut Lines<'_>, reading: &Options) -> Result<Draft> {
    let chains: Vec<Chain<'_>> = first_lines(lines.ahead()).map(chain).collect();
    let usual = chains.iter().map(|chain| numbers_at_end(chain.names[0])).max().unwrap_or(0);
    let weights = chains.iter().filter_map(|chain| name_and_weight(chain.names.last()?, usual).1);
    let mut decimals = Decimals::new(reading.decimal, weights, false);
    let mut draft = Draft { unread: vec!["its arrows".into()], ..Draft::default() };
    let takes_weights = !reading.weights.as_deref().is_some_and(is_none);
    if !takes_weights {
        draft.chosen.push(Setting::Weights);
    }
    let mut weighted = 0;
    let mut blanks = Blanks::default();
    let mut add = |line: &str, number: usize| {
        let Chain { mut names, arrows } = chain(line);
        let Some(last) = names.last_mut().filter(|_| !arrows.is_empty()) else {
            refuse!("{} has no arrow; write each arc as a -> b", cited(line))
        };
        let weight;
        (*last, weight) = match last.rsplit_once(char::is_whitespace) {
            _ if !takes_weights => (*last, None),
            Some((name, weight)) if reading.parameters.are_in(weight) => {
                (name.trim_end_matches([' ', '\t', ',', ':']), Some(weight))
            }
            _ => name_and_weight(last, usual),
        };
        match weight {
            Some(_) => weighted += 1,
            None => blanks.add(number),
        }
        let weight = weight.map(|weight| decimals.weight(weight, &reading.parameters)).transpose()?;
        let vertex = |name: &str| match is_one_name(name) {
            true => Ok(draft.builder.vertex(unquoted(name).unwrap_or(name))?),
            false => refuse!(
                "{} is not one name; write one at each end of an arrow, in quotes if need be",
                cited(name)
            ),
        };
        let vertices = names.into_iter().map(vertex).collect::<Result<Vec<Vertex>>>()?;
        for (pair, arrow) in vertices.windows(2).zip(arrows) {
            let (from, to) = if arrow == Arrow::Backward { (pair[1], pair[0]) } else { (pair[0], pair[1]) };
            draft.edge(from, to, weight.clone(), arrow != Arrow::Both)?;
        }
        Ok::<_, Error>(())
    };
    loop {
        let number = lines.number() + 1;
        match lines.next()?.map(str::trim) {
            Some(line) if is_comment(line) => {}
            Some(line) => add(line, number).map_err(|error| error.on_line(number))?,
            None => break,
        }
    }
    draft.notes.push(note!("read as arcs written with arrows"));
    draft.tell_of(weighted, "line", |count| {
        note!(
            "took the number at the end of {count} as the weight; ",
            Setting::Weights.to("none"),
            " keeps it in the name"
        )
    });
    draft.notes.extend(decimals.note());
    draft.notes.extend(blanks.doubt(None).filter(|_| weighted > 0));
    Ok(draft)
}
