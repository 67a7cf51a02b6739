//! Naming a file to write, and agreeing to what replacing one would lose.

use tui_input::{Input, InputRequest};

use super::dialog::{Dialog, Fate};
use super::finder::Entry;
use crate::formats::save;
use crate::tui::action::{Action, PaneAction};
use crate::tui::context::{Context, Request};
use crate::tui::document::Document;
use crate::tui::export::{Export, Subject};
use crate::tui::files::expanded;
use crate::tui::jobs::{Pace, Slot, Wait};
use crate::tui::screen::Screen;
use crate::tui::theme::WARNING;
use crate::tui::widgets::field;
use crate::tui::widgets::pen::Frame;

pub(in crate::tui) fn export_entries(exports: Vec<Export>) -> Vec<Entry> {
    let entry = |export: Export| {
        Entry::new(export.label, export.endings(), move |_| {
            Fate::Become(Box::new(FileName::new(export.clone())))
        })
    };
    exports.into_iter().map(entry).collect()
}

/// A document's own file is saved over with no question, unless that would lose something.
pub(in crate::tui) fn saving(document: &Document) -> Box<dyn Dialog> {
    let export = Export::save(document);
    let path = expanded(&export.name);
    if document.contents().own_file().is_some()
        && save::would_replace(&path)
        && save::check_writable(&path).is_ok()
    {
        return Box::new(Replace { export, cost: Slot::default(), is_own: true });
    }
    Box::new(FileName::new(export))
}

pub(in crate::tui) struct FileName {
    export: Export,
    field: Input,
}

impl FileName {
    pub fn new(export: Export) -> Self {
        Self { field: Input::new(export.name.clone()), export }
    }

    /// Whatever can be foreseen is refused here, while the keys still go to the field.
    fn accept(&mut self, context: &mut Context<'_>) -> Fate {
        self.export.name = self.field.value().trim().into();
        let path = expanded(&self.export.name);
        if let Err(error) = self.export.writer_for(&path).and_then(|_| save::check_writable(&path)) {
            context.complain(error);
            return Fate::Stay;
        }
        if save::would_replace(&path) {
            return Fate::Become(Box::new(Replace {
                export: self.export.clone(),
                cost: Slot::default(),
                is_own: false,
            }));
        }
        context.request(Request::Write(self.export.clone()));
        Fate::Close
    }
}

impl Dialog for FileName {
    fn handle(&mut self, action: Action, context: &mut Context<'_>) -> Fate {
        if action == Action::ACCEPT && !self.field.value().trim().is_empty() {
            return self.accept(context);
        }
        field::edit(&mut self.field, &action);
        Fate::Stay
    }

    fn explain(&self, _: &Document) -> String {
        let whole = match self.export.subject {
            Subject::Document(_) => " Only .ron and .json hold everything.",
            Subject::Result(_) => "",
        };
        format!(
            "Type a name for {}, and press Enter. Its ending chooses the format: {}.{whole}",
            self.export.label,
            self.export.endings()
        )
    }

    fn draw(&self, _: &Document, screen: Screen, frame: &mut Frame) {
        field::labelled("Write to:", &self.field, &mut frame.pen(screen.hints));
    }
}

struct Replace {
    export: Export,
    /// In sentences.
    cost: Slot<(), Vec<String>>,
    is_own: bool,
}

impl Dialog for Replace {
    fn sync(&mut self, context: &mut Context<'_>) {
        let Subject::Document(contents) = self.export.subject.clone() else {
            let all = |_: &_| Ok(vec!["it would lose all that it holds now".into()]);
            return self.cost.want((), Pace::Instant, context.jobs, all);
        };
        let path = expanded(&self.export.name);
        let pace = Pace::instant_if(contents.is_quick_to_compare_with(&path));
        self.cost.want((), pace, context.jobs, move |job| contents.cost_of_replacing(&path, job));
        if self.is_own && self.cost.value().is_some_and(|cost| cost.is_empty()) {
            self.is_own = false;
            context.requests.extend([Request::Close, Request::Write(self.export.clone())]);
        }
    }

    fn handle(&mut self, action: Action, context: &mut Context<'_>) -> Fate {
        match action {
            // Nobody can agree to a loss that has yet to be named.
            Action::Type(InputRequest::InsertChar('y' | 'Y')) => {
                if matches!(self.cost.wait(), Some(Wait::Running(_))) {
                    return Fate::Stay;
                }
                context.request(Request::Write(self.export.clone()));
                Fate::Close
            }
            Action::Type(_) | Action::Pane(PaneAction::Accept) => {
                context.inform("The file was left as it is. Choose another name, or press Esc.");
                Fate::Become(Box::new(FileName::new(self.export.clone())))
            }
            _ => Fate::Stay,
        }
    }

    fn explain(&self, _: &Document) -> String {
        match (self.cost.value(), self.cost.wait()) {
            (Some(cost), _) if cost.is_empty() => "The file exists: nothing in it is lost.".into(),
            (Some(cost), _) => format!("The file exists: {}.", cost.join("; ")),
            (_, Some(Wait::Failed(failure))) => format!("The file exists, and {}.", failure.error),
            _ => "The file exists. Please wait to see what it would lose.".into(),
        }
    }

    fn draw(&self, _: &Document, screen: Screen, frame: &mut Frame) {
        let mut pen = frame.pen(screen.hints);
        let column = pen.put(1, &format!("Replace {}? (y/n) ", self.export.name), WARNING);
        pen.part(column, 0, 1, 1).place_cursor();
    }
}
