//! How the panes of a log show its groups: by the rate within each.

use crate::engine::grouped;
use crate::engine::log::{Group, Split};
use crate::formats::notation::counted;
use crate::layout::figures::{percent, without_middle};
use crate::study::recorded::{RATES, Recorded, value_text};
use crate::tui::views::shared::table_pane::{Pick, picks};

/// The most columns of a group's name, and how many groups a line of text has room for.
const NAME: usize = 10;
const NAMED: usize = 3;

fn name(recorded: &Recorded, group: &Group) -> String {
    without_middle(&value_text(&recorded.log, group.value), NAME)
}

fn with_the_rest(mut texts: Vec<String>, recorded: &Recorded) -> String {
    let rest = recorded.groups.len().saturating_sub(texts.len());
    texts.extend((rest > 0).then(|| format!("and {}", counted(rest, "more group"))));
    texts.join(", ")
}

/// The first columns of a list, then the rates in the first groups, then the rest.
pub(super) fn with_rates(
    first: &[(&'static str, &str)],
    rest: &[(&'static str, &str)],
    recorded: &Recorded,
) -> Vec<Pick> {
    let rates =
        RATES.into_iter().zip(recorded.groups.iter()).map(|(key, group)| (key, name(recorded, group)));
    picks(first).into_iter().chain(rates).chain(picks(rest)).collect()
}

/// The groups' sizes, for the line above the panes.
pub(super) fn sizes_line(recorded: &Recorded) -> String {
    let size = |group: &Group| format!("{} ({})", name(recorded, group), grouped(group.cases));
    with_the_rest(recorded.groups.iter().take(NAMED).map(size).collect(), recorded)
}

/// Such as ` 12.8% of the cases of red make this loop, 3.1% of blue.` It is empty without groups.
pub(super) fn rates_sentence(recorded: &Recorded, deed: &str, cases_in: impl Fn(&Group) -> u64) -> String {
    let rate = |(place, group): (usize, &Group)| {
        let (rate, name) = (percent(cases_in(group) as f64 / group.cases as f64, 1), name(recorded, group));
        if place == 0 { format!("{rate} of the cases of {name} {deed}") } else { format!("{rate} of {name}") }
    };
    let rates: Vec<_> = recorded.groups.iter().take(NAMED).enumerate().map(rate).collect();
    if rates.is_empty() { String::new() } else { format!(" {}.", with_the_rest(rates, recorded)) }
}

/// How many cases of a group a row has.
pub(super) fn cases_of(split: &Split) -> impl Fn(&Group) -> u64 {
    |group| split.get(&group.value).copied().unwrap_or(0)
}
