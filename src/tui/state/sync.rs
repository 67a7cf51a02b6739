//! After each action: takes in finished work, and asks for whatever the view now needs.

use std::sync::Arc;

use super::{Analysis, Mode, State, Walk, Written};
use crate::engine::{ABOUT_A_SECOND, Precision, Shortlex, maximum_signature};
use crate::formats::notation::cited;
use crate::formats::parse_walk;
use crate::tui::jobs::slot::Pace;
use crate::tui::layout::{Pane, View};

/// Up to this many bytes of text, or steps, a walk takes well under a millisecond.
const SHORT_WALK: usize = 4_000;
/// The maximum signature is found at once up to the first size, and not looked for past the second.
const MAXIMUM_SIZES: (usize, usize) = (6, 2_000);

fn pace(is_small: bool) -> Pace {
    if is_small { Pace::Instant } else { Pace::Steady }
}

impl State {
    pub(in crate::tui) fn sync(&mut self) {
        self.take_results();
        self.sync_walk();
        let (loaded, vertices) = (self.loaded.clone(), self.graph().vertex_count());
        if vertices <= MAXIMUM_SIZES.1 {
            self.shortlex.want(loaded.id, pace(vertices <= MAXIMUM_SIZES.0), &mut self.tasks, move |job| {
                let graph = &loaded.document.graph;
                Ok(Shortlex::new(graph, Some(&maximum_signature(graph, &job.allowing(ABOUT_A_SECOND))?)))
            });
        } else {
            self.shortlex.clear(&mut self.tasks);
        }
        if self.view == View::Walk {
            self.sync_cell();
        } else {
            self.cell.pause();
            self.cell_weight.pause();
        }
        self.sync_partition();
        self.sync_sums();
        self.sync_drawing();
        if let Mode::Picker(picker) = &mut self.mode {
            picker.sync(&mut self.tasks);
        }
    }

    fn take_results(&mut self) {
        match self.loading.take() {
            Some(Ok(loaded)) => {
                let is_reload = loaded.is_reload;
                if matches!(self.mode, Mode::Picker(_)) {
                    self.mode = Mode::Browse;
                }
                self.inform(if is_reload { "Reloaded.".into() } else { loaded.document.description.clone() });
                self.adopt(Arc::new(loaded), is_reload);
            }
            Some(Err(error)) => self.complain(error),
            None => {}
        }
        match self.writing.take() {
            Some(Ok(Written::Done(message))) => self.inform(message),
            Some(Ok(Written::WouldReplace(export))) => self.mode = Mode::Confirm(export),
            Some(Err(error)) => self.complain(error),
            None => {}
        }
        match self.search.take() {
            Some(Ok((pane, Some(index)))) => self.reveal(pane, index),
            Some(Ok((_, None))) => self.complain(format!("Nothing here matches {}.", cited(&self.query))),
            Some(Err(error)) => self.complain(format!("The search stopped: {error}.")),
            None => {}
        }
    }

    fn sync_walk(&mut self) {
        if !self.parsed.is_for(&self.revision) {
            let (text, loaded) = (self.editor.value().to_string(), self.loaded.clone());
            let pace = pace(text.len() <= SHORT_WALK && !text.contains('^'));
            self.parsed.want(self.revision, pace, &mut self.tasks, move |job| {
                let walk = parse_walk(&text, &loaded.document.graph)?;
                job.check()?;
                Walk::new(walk, loaded.document.graph.names())
            });
        }
        self.parsed.poll(&mut self.tasks);
        let Some(walk) = self.parsed.latest().cloned() else { return };
        let (signature, loaded) = (self.signature.clone(), self.loaded.clone());
        self.reduced.want(
            (walk.id, signature.clone()),
            pace(walk.tree.walk().len() <= SHORT_WALK),
            &mut self.tasks,
            move |_| Analysis::new(walk, signature, loaded.document.graph.names()),
        );
        if let Some(analysis) =
            self.reduced.value().filter(|analysis| analysis.id != self.analysis.id).cloned()
        {
            if analysis.walk.id != self.analysis.walk.id {
                self.outline = self.outline.for_another_walk();
                self.outline.go_to(self.landing, &analysis);
                (self.drawing.is_replaying, self.drawing.is_playing) = (false, false);
            }
            self.outline.unfold_to_selection(&analysis);
            self.analysis = analysis;
        }
    }

    fn sync_cell(&mut self) {
        let (analysis, loaded, cursor) =
            (self.analysis.clone(), self.loaded.clone(), self.cursor(Pane::Cell));
        let is_new = self.cell.want((analysis.id, 0), cursor.index, &mut self.tasks, move |added, job| {
            Ok(analysis.dressing.cell(&loaded.document.graph, analysis.core().len() - 1 + added, job)?)
        });
        if is_new {
            self.cursors.remove(&Pane::Cell);
        }
        let (analysis, loaded) = (self.analysis.clone(), self.loaded.clone());
        if self.graph().is_weighted() {
            self.cell_weight.want(analysis.id, Pace::Budgeted, &mut self.tasks, move |job| {
                Ok(analysis.dressing.weight(&loaded.document.graph, Precision::Float, job)?)
            });
        }
    }
}
