//! Opening and writing files. The work itself is done in the background.

use tui_input::Input as Field;

use crate::engine::Job;
use crate::formats::graph::Reading;
use crate::formats::walks::WalkFile;
use crate::formats::{Input, Result, save};
use crate::tui::jobs::slot::Pace;
use crate::tui::state::{Export, Loaded, Mode, Picker, READINGS, State, Written, expanded};

pub(super) fn pick(state: &mut State) {
    state.mode = Mode::Picker(Box::new(Picker::new()));
}

/// Recorded walks go on the graph that is open if they all fit it, and else on their own arcs.
fn load_walks(walks: WalkFile, current: &Loaded, job: &Job) -> Result<Loaded> {
    let on_current = Input { walks: Some(walks.clone()), ..current.input.clone() };
    match current.input.graph.as_ref().map(|_| Loaded::new(on_current, current.document.clone(), job)) {
        Some(Ok(loaded)) => Ok(loaded),
        _ => Loaded::load(Input { walks: Some(walks), ..Input::default() }, job),
    }
}

/// The graph that is open stays until the new one has loaded.
pub(super) fn open(state: &mut State, name: &str, reading: usize) {
    if name == "-" || name.is_empty() {
        return state.complain("Choose an example, or type the name of a file.");
    }
    let (path, (_, is_walks, format), current) = (expanded(name), READINGS[reading], state.loaded.clone());
    state.loading.start(Pace::Steady, &mut state.tasks, move |job| {
        let walks = WalkFile::new(&path, Default::default());
        if is_walks || (format.is_none() && walks.is_evident(job)) {
            return load_walks(walks, &current, job);
        }
        let input =
            Input { graph: Some(path), reading: Reading { format, decimal: None }, ..Input::default() };
        let hint = |cause: &str| {
            if cause.contains("--input-format") || cause.contains("--walks") {
                format!("{cause} (here: Ctrl-T)")
            } else {
                cause.into()
            }
        };
        Loaded::load(input, job).map_err(|error| error.reworded(hint))
    });
}

pub(super) fn reload(state: &mut State) {
    let input = state.loaded.input.clone();
    if input.graph.as_ref().is_some_and(|graph| graph.as_os_str() == "-") {
        return state.complain("This graph came from stdin, so it cannot be read again.");
    }
    state.loading.start(Pace::Steady, &mut state.tasks, move |job| {
        Ok(Loaded { is_reload: true, ..Loaded::load(input, job)? })
    });
}

pub(super) fn ask_name(state: &mut State, export: Export) {
    let field = Field::new(export.path.clone());
    state.mode = Mode::FileName(export, field);
}

pub(super) fn write(state: &mut State, export: Export, may_replace: bool) {
    state.writing.start(Pace::Lasting, &mut state.tasks, move |job| {
        let path = expanded(&export.path);
        if !may_replace && save::would_replace(&path) {
            return Ok(Written::WouldReplace(export));
        }
        job.begin("writing", None);
        let losses = save::atomically(&path, |file| (export.write)(job, file))?;
        Ok(Written::Done(format!(
            "Wrote {}{}.",
            export.path,
            losses.iter().map(|loss| format!("; {loss}")).collect::<String>()
        )))
    });
}
