//! The transitions of a Markov chain, as the model checkers PRISM and Storm export them in `.tra` files.

use super::Draft;
use super::choice::is_none;
use crate::engine::{Vertex, limits};
use crate::formats::error::{Error, Result, refuse};
use crate::formats::notation::{cited, counted};
use crate::formats::table::looks_numeric;
use crate::formats::text::Lines;
use crate::formats::{Options, Setting, note};

/// What stands above the transitions.
pub(super) struct Heading {
    /// It is missing under a word such as `dtmc`.
    sizes: Option<Sizes>,
    has_rates: bool,
    has_choices: bool,
}

#[derive(Clone, Copy)]
struct Sizes {
    states: usize,
    transitions: usize,
}

fn is_row(line: &str) -> bool {
    !line.is_empty() && !line.starts_with('#')
}

/// A row with a choice has it between its two states, so its fourth field is a number and no action.
fn has_choice(row: &str) -> bool {
    row.split_whitespace().nth(3).is_some_and(looks_numeric)
}

impl Heading {
    /// That of a file that starts with `start`, if it is such a file.
    pub fn of(start: &str, extension: &str) -> Option<Self> {
        let lines = start.lines().map(str::trim);
        let comments: Vec<&str> = lines.clone().take_while(|line| !is_row(line)).collect();
        let says = |words: &str| comments.iter().any(|comment| comment.contains(words));
        let mut rows = lines.filter(|line| is_row(line));
        let first = rows.next()?.to_lowercase();
        let has_choices = rows.next().is_some_and(has_choice);
        let has_rates = first == "ctmc" || says("(CTMC)");
        if matches!(&*first, "dtmc" | "ctmc" | "mdp" | "pomdp" | "ma") {
            let is_chain = first.ends_with("tmc");
            return (is_chain || has_choices).then_some(Self { sizes: None, has_rates, has_choices });
        }
        if extension != "tra" && !says("# Transitions") {
            return None;
        }
        let numbers: Vec<usize> =
            first.split_whitespace().map(|word| word.parse().ok()).collect::<Option<_>>()?;
        match numbers[..] {
            [states, transitions] => {
                Some(Self { sizes: Some(Sizes { states, transitions }), has_rates, has_choices })
            }
            _ => has_choices.then_some(Self { sizes: None, has_rates, has_choices }),
        }
    }

    /// The vertex of a state. All states up to it are added, so that they keep the order of their numbers.
    fn state(&self, word: &str, draft: &mut Draft) -> Result<Vertex> {
        let Ok(state) = word.parse::<usize>() else {
            refuse!("{} is no state; write each as a number, from 0", cited(word))
        };
        if let Some(Sizes { states, .. }) = self.sizes.filter(|sizes| state >= sizes.states) {
            refuse!(
                "there is no state {state} among {states} that count from 0; correct it, or the line of sizes"
            );
        }
        add_states(state.saturating_add(1), draft)?;
        Ok(state as Vertex)
    }
}

fn add_states(count: usize, draft: &mut Draft) -> Result<()> {
    limits::VERTICES.check(count)?;
    for state in draft.builder.names().len()..count {
        draft.builder.vertex(&state.to_string())?;
    }
    Ok(())
}

pub(super) fn read(heading: &Heading, lines: &mut Lines<'_>, reading: &Options) -> Result<Draft> {
    if heading.has_choices {
        refuse!(
            "this is a decision process, whose states have choices, and no Markov chain; export the chain that one strategy makes of it"
        );
    }
    let mut draft = Draft { unread: vec!["its heading".into()], ..Draft::default() };
    let takes_weights = !reading.weights.as_deref().is_some_and(is_none);
    add_states(heading.sizes.map_or(0, |sizes| sizes.states), &mut draft)?;
    let mut add = |row: &str| {
        let mut words = row.split_whitespace();
        let (Some(from), Some(to), Some(weight), false) =
            (words.next(), words.next(), words.next(), has_choice(row))
        else {
            refuse!("{} is no transition; write two states and a probability or a rate", cited(row))
        };
        let (from, to) = (heading.state(from, &mut draft)?, heading.state(to, &mut draft)?);
        let weight = takes_weights.then(|| reading.parameters.foreign_weight(weight)).transpose()?;
        draft.edge(from, to, weight, true)
    };
    let mut is_past_heading = false;
    loop {
        let number = lines.number() + 1;
        match lines.next()?.map(str::trim) {
            None => break,
            Some(line) if !is_row(line) => {}
            Some(row) if is_past_heading => add(row).map_err(|error: Error| error.on_line(number))?,
            Some(_) => is_past_heading = true,
        }
    }
    let found = draft.weighted + draft.unweighted;
    if let Some(Sizes { transitions, .. }) = heading.sizes.filter(|sizes| sizes.transitions != found) {
        refuse!(
            "the line of sizes promises {}, and the file has {found}; export it again, or correct that line",
            counted(transitions, "transition")
        );
    }
    draft.notes.push(note!("read as PRISM's transitions, between states that count from 0"));
    if !takes_weights {
        draft.chosen.push(Setting::Weights);
    } else if heading.has_rates {
        draft.notes.push(note!("the file calls it a CTMC, so it is read as with ", Setting::Rates));
        let model = serde_json::from_value(serde_json::json!({ "rates": true }));
        draft.model = Some(model.map_err(|error| Error::new(error.to_string()))?);
    }
    Ok(draft)
}
