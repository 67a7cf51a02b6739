//! Routes actions, and carries out the requests that they lead to.

use ratatui::layout::Rect;

use super::editing::{ADD, DELETE, RENAME};
use super::finding::SEARCH;
use super::state::{App, Effect, Parts};
use crate::formats::notation::counted;
use crate::formats::{Error, Input, Remedy, Result, Setting, Topic, print_walk};
use crate::tui::action::{Action, PaneAction, Way};
use crate::tui::context::{Asker, Departure, PromptFor, Request};
use crate::tui::dialogs::{
    Baselines, Choice, Dialog, Fate, Finder, Help, Legend, Picker, Preview, Prompt, Reader, Switches,
    WalkEditor, Warnings, export_entries, filters, saving, splits,
};
use crate::tui::document::{Edit, GraphEdit, Replay};
use crate::tui::export::{Export, Menu};
use crate::tui::message::Message;
use crate::tui::opening::{Opening, Start};
use crate::tui::views::Item;
use crate::tui::welcome;

/// Terminals drop longer clipboard messages.
const COPY_BYTES: usize = 70_000;
const LARGEST_SCREEN: (u16, u16) = (2_000, 1_000);

const SIGNATURE: PromptFor = PromptFor {
    asker: Asker::Signature,
    label: "Signature:",
    help: "3,2 resums cycles of up to 3 steps, with cycles of up to 2 nested in them. \
           (3,2) takes exact lengths only, 0 nothing, and max everything.",
    takes_names: false,
};

impl App {
    pub fn update(&mut self, action: Action) {
        if !matches!(action, Action::Refresh | Action::Tick | Action::Resize(..)) {
            self.message = None;
            // Any other key is a wish to stay.
            self.is_quitting &= action == Action::Quit;
            self.was_asked &= action == Action::Quit;
            self.is_found_marked = false;
        }
        self.route(action);
        // A round may itself make requests, as a dialog does that was waiting for its result.
        loop {
            while !self.requests.is_empty() {
                for request in std::mem::take(&mut self.requests) {
                    self.carry_out(request);
                }
            }
            self.take_outcomes();
            self.sync();
            if self.requests.is_empty() {
                break;
            }
        }
        if !self.dialog.as_ref().is_some_and(|dialog| dialog.is_live()) {
            self.document.end_typing();
        }
    }

    /// One round of the jobs: whatever is up asks for what it needs.
    pub(super) fn sync(&mut self) {
        if self.furnished_for != self.document.file() {
            self.furnish();
        }
        self.jobs.begin_round(self.document.revision());
        self.document.sync(&mut self.jobs);
        self.outline.follow(self.document.analysis(), self.document.landing());
        let Parts { room, dialog, mut context } = self.parts();
        if !context.document.loaded().is_empty {
            room.sync(&mut context);
        }
        if let Some(dialog) = dialog {
            dialog.sync(&mut context);
        }
        self.jobs.end_round();
    }

    pub(super) fn route(&mut self, action: Action) {
        match action {
            Action::Quit => self.depart(Departure::Quit),
            Action::Suspend => self.effects.push(Effect::Suspend),
            Action::Resize(width, height) => {
                self.size = Rect::new(0, 0, width.min(LARGEST_SCREEN.0), height.min(LARGEST_SCREEN.1));
            }
            Action::Refresh => {}
            Action::Tick => self.outline.play_on(),
            Action::Cancel => self.cancel(),
            Action::Admit if self.dialog.as_ref().is_none_or(|dialog| dialog.edits_the_walk()) => {
                self.carry_out(Request::EditGraph(GraphEdit::Admit));
            }
            Action::Save | Action::NewGraph | Action::Show(_) | Action::Pane(PaneAction::Focus(_)) => {
                self.dialog = None;
                self.browse(action);
            }
            Action::Help if self.is_typing() => self.browse(action),
            _ => {
                let Parts { dialog, mut context, .. } = self.parts();
                let Some(dialog) = dialog else { return self.browse(action) };
                match dialog.handle(action, &mut context) {
                    Fate::Stay => {}
                    Fate::Close => self.dialog = None,
                    Fate::Become(next) => self.dialog = Some(next),
                }
            }
        }
    }

    /// With no dialog up.
    fn browse(&mut self, action: Action) {
        if self.document.loaded().is_empty && !welcome::allows(&action) {
            return;
        }
        let Parts { room, mut context, .. } = self.parts();
        match action {
            Action::Pane(action) => room.act(action, &mut context),
            Action::ViewKey(key) => room.press(key, &mut context),
            Action::Show(view) => self.show(view),
            Action::Help => self.open_dialog(Help::new(self.all_keys())),
            Action::ToggleMouse => self.toggle_mouse(),
            Action::Zoom => {
                self.is_zoomed ^= true;
                self.message = self
                    .is_zoomed
                    .then(|| Message::news("Tab goes to the other panes, and Z shows them all again."));
            }
            Action::ToggleCodes => self.edit(Edit::ToggleCodes),
            Action::Spell => {
                let walk = match self.room().selected(self.scene()) {
                    Some(Item::Walk(walk)) => walk,
                    _ => self.document.analysis().tree().walk().to_vec(),
                };
                self.open_dialog(Legend::new(walk));
            }
            Action::EditWalk => {
                self.edit_in_view(Edit::BeginTyping);
                self.open_dialog(WalkEditor::default());
            }
            // Outside a field, pasted text is a new walk.
            Action::Paste(text) => self.edit_in_view(Edit::Text(text)),
            Action::AskSignature => self.ask(SIGNATURE, String::new()),
            Action::StepSignature(way) => self.edit(Edit::StepSignature(way)),
            Action::RandomWalk => self.edit(Edit::RandomWalk),
            Action::AddArc => self.ask_about_graph(ADD),
            Action::Delete => self.ask_about_graph(DELETE),
            Action::AskParameter => self.ask_parameter(),
            Action::StepParameter(way) => self.step_parameter(way),
            Action::Rename => self.ask_about_graph(RENAME),
            Action::Switches => self.open_dialog(Switches::default()),
            Action::Pick(setting) => self.open_dialog(Choice::new(setting)),
            Action::PickBaseline => self.open_dialog(Baselines::default()),
            Action::Filter | Action::Split
                if self.document.loaded().scenario.source.input.walks.is_none() =>
            {
                self.message = Some(Message::fault(
                    "Only a log that is read from its own file can be shaped; o opens one.",
                ));
            }
            Action::Filter => self.open_dialog(filters(&self.document)),
            Action::Split => self.open_dialog(splits(&self.document)),
            Action::NewGraph => self.new_graph(),
            Action::Undo if self.edits.cancel() => {}
            Action::Redo | Action::Save | Action::Export | Action::Tour(_)
                if self.edits.progress().is_some() =>
            {
                self.message =
                    Some(Message::fault("The graph is still being changed; try again in a moment."));
            }
            Action::Tour(action) => self.act_in_tour(action),
            Action::Undo => self.edit(Edit::Travel(Way::Back, self.outline.position())),
            Action::Redo => self.edit(Edit::Travel(Way::On, self.outline.position())),
            Action::Open => self.open_dialog(Picker::new(&self.files.folder)),
            Action::Preview => self.preview(),
            Action::Reload => self.reload(self.document.input_to_reload()),
            Action::Warnings if self.document.warnings().is_empty() => {
                self.message = Some(Message::news("There are no warnings."))
            }
            Action::Warnings => self.open_dialog(Warnings::default()),
            Action::Save => self.dialog = Some(saving(&self.document)),
            Action::Export => self.open_dialog(Finder::new(
                "Export",
                "Each view exports what it shows.",
                export_entries(self.exports()),
            )),
            Action::Palette => self.open_dialog(self.palette()),
            Action::Copy => self.message = Some(self.copy()),
            Action::CopyCommand => self.message = Some(self.copy_command()),
            Action::Search => self.ask(SEARCH, String::new()),
            Action::Find(way) => self.find(way),
            // These mean something only in a dialog, or were routed before.
            _ => {}
        }
    }

    fn carry_out(&mut self, request: Request) {
        match request {
            Request::Edit(edit) => self.edit(edit),
            Request::EditGraph(edit) => {
                if let Err(error) = self.edit_graph(edit) {
                    self.message = Some(Message::fault(error));
                }
            }
            Request::Say(message) => self.message = Some(message),
            Request::Act(action) => self.route(action),
            Request::ShowTree => {
                let from = Some(self.shown).filter(|&view| view != 0).or(self.came_from);
                self.show(0);
                self.came_from = from;
                self.browse(Action::Pane(PaneAction::Focus(0)));
            }
            Request::Ask(question) => self.ask(question, String::new()),
            Request::Read(page) => self.open_dialog(Reader::new(page)),
            Request::Close => self.dialog = None,
            Request::Answer { asker, text, is_final } => {
                // A final answer closes its prompt, and may open the next.
                let prompt = self.dialog.take_if(|_| is_final);
                if let Err(error) = self.answer(asker, text, is_final) {
                    self.message = Some(Message::fault(error));
                    self.dialog = self.dialog.take().or(prompt);
                }
            }
            Request::Open(path) => self.files.open(path, self.document.loaded().clone(), &mut self.jobs),
            Request::Mend(remedy) => {
                if let Err(error) = self.change_options(remedy) {
                    self.message = Some(Message::fault(error));
                }
            }
            Request::Restore(path) => {
                self.files.restore(path.clone(), &mut self.jobs);
                self.restored = Some(path);
            }
            Request::TakeUp(loaded, start) => self.depart(Departure::TakeUp(loaded, start)),
            Request::Depart(departure) => self.depart_now(departure),
            Request::Write(export) => self.files.write(export, &mut self.jobs),
        }
    }

    /// Takes only the steps that the options need: a new reading, a new graph, or neither.
    pub(super) fn change_options(&mut self, remedy: Remedy) -> Result<()> {
        let has =
            |wanted: &dyn Fn(Setting) -> bool| remedy.parts().iter().any(|(setting, _)| wanted(*setting));
        if has(&|setting| {
            matches!(setting.topic(), Topic::Reading | Topic::Log | Topic::Filter)
                && setting != Setting::Labels
        }) {
            self.files.read_anew(self.document.input_to_reload().mended(&remedy)?, &mut self.jobs);
            Ok(())
        } else if has(&|setting| {
            setting == Setting::Labels || (setting.topic() == Topic::Change && setting != Setting::Scale)
        }) || self.edits.progress().is_some()
        {
            self.edit_graph(GraphEdit::Options(remedy))
        } else {
            self.document.change_model(&remedy)
        }
    }

    fn answer(&mut self, asker: Asker, text: String, is_final: bool) -> Result<()> {
        match asker {
            Asker::Signature if text.is_empty() => {}
            Asker::Signature => self.edit(Edit::Signature(text.parse()?)),
            Asker::Add | Asker::Delete | Asker::Rename if !is_final || text.is_empty() => {}
            Asker::Add => self.add_arcs(text)?,
            Asker::Missing if is_final => self.supply_parameter(text)?,
            Asker::Missing => {}
            Asker::Delete => self.edit_graph(GraphEdit::Delete(text))?,
            Asker::Rename => self.edit_graph(GraphEdit::Rename(text))?,
            Asker::Parameter => self.set_parameter(text, is_final)?,
            Asker::Search => {
                let Parts { room, mut context, .. } = self.parts();
                let has_jumped = is_final && room.jump_to(&text, &mut context);
                self.query = text;
                if is_final && !has_jumped {
                    self.find(Way::On);
                }
            }
            Asker::View => {
                let Parts { room, mut context, .. } = self.parts();
                room.answer(&text, &mut context)?;
            }
        }
        Ok(())
    }

    /// `text` is what the field starts with.
    pub(super) fn ask(&mut self, question: PromptFor, text: String) {
        self.edit(Edit::BeginTyping);
        self.open_dialog(Prompt::new(question, text));
    }

    fn open_dialog(&mut self, dialog: impl Dialog + 'static) {
        self.dialog = Some(Box::new(dialog));
    }

    pub(super) fn edit(&mut self, edit: Edit) {
        if let Some(message) = self.document.apply(edit) {
            self.message = Some(message);
        }
    }

    /// In a view that shows the walk's text.
    fn edit_in_view(&mut self, edit: Edit) {
        if !self.room().has_editor() {
            self.show(0);
        }
        self.edit(edit);
    }

    /// Ends one thing, the latest first.
    fn cancel(&mut self) {
        if self.files.loading().is_some() {
            self.files.cancel_loading();
            self.message = Some(Message::news("Loading was cancelled."));
            self.dialog = None;
        } else if let Some(dialog) = self.dialog.take() {
            if dialog.is_live() {
                self.edit(Edit::CancelTyping);
            }
            self.dialog = dialog.leave();
        } else if self.edits.cancel() {
            self.message = Some(Message::news("The edit was cancelled."));
        } else if self.tour.is_some() {
            self.end_tour();
        } else if self.search.is_some() || self.outline.is_replaying() {
            self.search = None;
            self.outline.replay = Replay::Off;
        } else if self.files.writing().is_some() {
            self.files.cancel_writes();
        } else if !self.rooms[self.shown].leave() {
            match self.came_from {
                Some(view) => self.show(view),
                None => self.is_zoomed = false,
            }
        }
    }

    pub fn exports(&self) -> Vec<Export> {
        let mut menu = Menu::new(&self.document, self.jobs.budget());
        self.room().exports(&mut menu);
        menu.finish()
    }

    fn toggle_mouse(&mut self) {
        self.has_mouse = !self.has_mouse;
        let state = if self.has_mouse { "on" } else { "off, so the terminal can select text" };
        self.message = Some(Message::news(format!("The mouse is {state}.")));
    }

    fn preview(&mut self) {
        match Opening::of(self.document.input_to_reload()) {
            Some(opening) => self.open_dialog(Preview::new(opening, Start::AsBefore, None)),
            None => {
                self.message =
                    Some(Message::fault("This graph is built in, so it has no options; o opens a file."))
            }
        }
    }

    fn reload(&mut self, input: Input) {
        if input.graph.as_ref().is_some_and(|graph| graph.as_os_str() == "-") {
            self.message = Some(Message::fault("This graph came from stdin, so it cannot be read again."));
        } else if input.graph.is_none() && input.walks.is_none() {
            self.message = Some(Message::fault("This graph has no file yet; Ctrl-S saves it in one."));
        } else {
            self.files.reload(input, &mut self.jobs);
        }
    }

    fn copy(&mut self) -> Message {
        let text = match self.room().selected(self.scene()) {
            Some(Item::Walk(walk)) => print_walk(&walk[..walk.len().min(COPY_BYTES)], self.document.graph()),
            Some(Item::Vertex(vertex)) => print_walk(&[vertex], self.document.graph()),
            Some(Item::Text(text)) => text,
            None => return Message::fault("Nothing is selected to copy."),
        };
        self.send_to_clipboard(text)
    }

    /// The command line that prints what the focused pane shows.
    pub fn command_line(&self) -> Result<String> {
        let question = self.room().question(self.scene());
        question
            .ok_or_else(|| Error::new("no command prints this pane; press Tab for another"))?
            .command_line()
    }

    #[cfg(test)]
    pub fn focused_report(&self) -> Option<std::sync::Arc<dyn crate::layout::Render>> {
        self.room().report()
    }

    fn copy_command(&mut self) -> Message {
        self.command_line().map_or_else(Message::fault, |line| self.send_to_clipboard(line))
    }

    fn send_to_clipboard(&mut self, text: String) -> Message {
        if text.len() > COPY_BYTES {
            return Message::fault("That is too long for a terminal's clipboard; press e to export it.");
        }
        let size = counted(text.chars().count(), "character");
        let start: String = text.chars().take(300).collect();
        self.effects.push(Effect::Copy(text));
        Message::news(format!("Sent {size} to the clipboard: {start}"))
    }
}
