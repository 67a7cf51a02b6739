//! The list of the filters that shape a log. A choice reads the file again.

use indexmap::IndexSet;

use super::dialog::Fate;
use super::finder::{Entry, Finder};
use crate::engine::Job;
use crate::engine::log::{END, START};
use crate::formats::walks::{Filter, Pause};
use crate::formats::{Glimpse, Remedy, Setting, Topic};
use crate::tui::context::Request;
use crate::tui::document::Document;

/// A column with no more values than this in the first rows has each of them offered.
const FEW_VALUES: usize = 8;
/// The filters whose values are typed.
const TYPED: [Setting; 4] = [Setting::Having, Setting::Lacking, Setting::Where, Setting::Gap];

const MOST_STEPS: usize = 500;

pub(super) fn entry(name: String, remark: impl Into<String>, remedy: Remedy) -> Entry {
    Entry::new(name, remark, move |context| {
        context.request(Request::Mend(remedy.clone()));
        Fate::Close
    })
}

fn given(setting: Setting, value: &str) -> Entry {
    let remark = match setting {
        Setting::Having => "keep the whole cases that have such a row",
        Setting::Lacking => "keep the whole cases that have none",
        Setting::Where => "keep only such rows",
        Setting::Gap => "a longer pause starts a new case",
        Setting::EndAt => "cut each walk at its first arrival there",
        _ => "a run of one step is one visit",
    };
    entry(format!("{} {value}", setting.name()).trim().into(), remark, setting.to(value))
}

/// Each column's header, with its distinct values in the first rows.
fn columns(document: &Document) -> Vec<(String, IndexSet<String>)> {
    let glimpse = document
        .loaded()
        .scenario
        .source
        .input
        .walks
        .as_ref()
        .map(|file| Glimpse::of(file, &Job::new()))
        .filter(|glimpse| glimpse.is_table)
        .unwrap_or_default();
    let Some((header, rows)) = glimpse.rows.split_first() else { return Vec::new() };
    let values = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).filter(|cell| !cell.is_empty()).cloned().collect()
    };
    header.iter().enumerate().map(|(column, name)| (name.clone(), values(column))).collect()
}

pub(in crate::tui) fn filters(document: &Document) -> Finder {
    let options = document
        .loaded()
        .scenario
        .source
        .input
        .walks
        .as_ref()
        .map(|file| file.reading.clone())
        .unwrap_or_default();
    let undo = |setting: Setting| {
        entry(
            format!("no longer {} {}", setting.name(), options.texts(setting).join(", ")),
            "take it away",
            setting.dropped(),
        )
    };
    let mut entries: Vec<Entry> = options.among(Setting::about(&[Topic::Filter])).map(undo).collect();
    entries.extend((!options.collapse).then(|| given(Setting::Collapse, "")));
    let steps = document.graph().names().iter().filter(|step| ![START, END].contains(step));
    entries.extend(steps.take(MOST_STEPS).map(|step| given(Setting::EndAt, step)));
    let log = document.loaded().log();
    let is_case = |value: &String| log.is_some_and(|log| log.label(0) == value.as_str());
    let is_offered = |values: &IndexSet<String>| values.len() <= FEW_VALUES && !values.iter().any(is_case);
    for (name, values) in columns(document).into_iter().filter(|column| is_offered(&column.1)) {
        entries.extend(values.iter().flat_map(|value| {
            [Setting::Having, Setting::Lacking].map(|setting| given(setting, &format!("{name}={value}")))
        }));
    }
    let help = "Search these, or type a condition such as amount>=100, or a gap such as 30m.";
    Finder::new("Filter", help, entries).or_typed(|text| {
        let named = TYPED
            .iter()
            .find_map(|&setting| Some((setting, text.strip_prefix(setting.name())?.strip_prefix(' ')?)));
        let fits = |&(setting, value): &(Setting, &str)| {
            if setting == Setting::Gap {
                value.parse::<Pause>().is_ok()
            } else {
                value.parse::<Filter>().is_ok()
            }
        };
        let all =
            named.map_or_else(|| TYPED.iter().map(|&setting| (setting, text)).collect(), |named| vec![named]);
        all.into_iter().filter(fits).map(|(setting, value)| given(setting, value)).collect()
    })
}
