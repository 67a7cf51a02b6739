//! PRISM's `.lab`: a line that numbers the labels, then each state with the numbers of its labels.

use super::super::labels::listing;
use super::column::{Entry, VertexColumn};
use super::request::Request;
use crate::formats::notation::cited;
use crate::formats::{Error, Result, Setting, refuse, words};

/// The states that have the label, or with `!` those that do not.
pub(super) fn join(text: &str, request: &Request<'_>) -> Result<VertexColumn> {
    let mut lines =
        (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
    let declared = lines.next().map_or("", |(_, line)| line).split_whitespace();
    let labels: Vec<(&str, &str)> = declared
        .filter_map(|pair| pair.split_once('='))
        .map(|(code, name)| (code, name.trim_matches('"')))
        .collect();
    if labels.is_empty() {
        refuse!("it does not start with labels such as 0=\"init\"; export it from PRISM again");
    }
    if request.setting == Setting::GrossOutput {
        refuse!("it holds sets of states, and no numbers; give a table");
    }
    let asked = request.name.unwrap_or_default();
    let label = asked.strip_prefix('!').unwrap_or(asked);
    let Some((code, _)) = labels.iter().find(|(_, name)| *name == label) else {
        let cause = request.name.map(|_| format!("there is no label {}; ", cited(label)));
        let choices = listing(labels.iter().map(|(_, name)| name.to_string()));
        refuse!(words!(cause, "give ", request.setting, " FILE:LABEL or FILE:!LABEL, with one of {choices}"));
    };
    // PRISM counts its states from 0, even where the file does not list state 0.
    if request.roster.counts_from_one() {
        return Err(request.roster.zero_refusal());
    }
    let mut has_label = vec![false; request.roster.len()];
    for (number, line) in lines {
        let Some((state, codes)) = line.split_once(':') else {
            return Err(Error::new("this is no state with its labels; write it like 7: 0 2").on_line(number));
        };
        if codes.split_whitespace().any(|own| own == *code) {
            has_label[request.roster.listed(state.trim()).map_err(|error| error.on_line(number))? as usize] =
                true;
        }
    }
    let is_negated = label != asked;
    let name = if is_negated { format!("not {label}") } else { label.into() };
    let members = (0..).zip(has_label).filter(|&(_, has_label)| has_label != is_negated);
    let entries = members
        .map(|(vertex, _)| Entry { vertex, text: name.clone(), numeral: String::new(), line: 0 })
        .collect();
    Ok(VertexColumn { entries, name: Some(name), is_set: true, ..VertexColumn::default() })
}
