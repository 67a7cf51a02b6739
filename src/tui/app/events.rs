//! Turns what comes from the terminal into actions.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::layout::Position;
use tui_input::InputRequest;

use super::state::App;
use crate::tui::action::{Action, PaneAction, Way};
use crate::tui::keymap;
use crate::tui::widgets::pen::Frame;

impl App {
    /// `frame` is what the user saw.
    pub fn receive(&mut self, event: Event, frame: &Frame) {
        match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => self.press(key),
            Event::Mouse(mouse) => self.point(mouse, frame),
            Event::Paste(text) => self.update(Action::Paste(text)),
            Event::Resize(width, height) => self.update(Action::Resize(width, height)),
            _ => {}
        }
    }

    fn bound_to(&self, key: KeyEvent) -> Option<Action> {
        match keymap::typed(key) {
            Some(c) if self.is_typing() => Some(Action::Type(InputRequest::InsertChar(c))),
            _ => keymap::find(self.keys(), &keymap::name(key)?),
        }
    }

    fn press(&mut self, key: KeyEvent) {
        let action = self.bound_to(key);
        // Esc and a key pressed quickly after it arrive as that key with Alt. Unless that is bound, it is the two.
        let is_bound_with_alt = key.code.as_char().is_some() && action.is_some();
        if key.modifiers.contains(KeyModifiers::ALT) && keymap::typed(key).is_none() && !is_bound_with_alt {
            self.press(KeyCode::Esc.into());
            self.press(KeyEvent { modifiers: key.modifiers - KeyModifiers::ALT, ..key });
        } else if let Some(action) = action {
            self.update(action);
        }
    }

    fn point(&mut self, mouse: MouseEvent, frame: &Frame) {
        let at = Position::new(mouse.column, mouse.row);
        let pane = frame.pane_at(at);
        match mouse.kind {
            MouseEventKind::ScrollDown => self.update(Action::Pane(PaneAction::Scroll(pane, Way::On))),
            MouseEventKind::ScrollUp => self.update(Action::Pane(PaneAction::Scroll(pane, Way::Back))),
            MouseEventKind::Down(MouseButton::Left) => {
                let Some(action) = frame.action_at(at) else { return };
                if let Action::Pane(PaneAction::Select { .. } | PaneAction::FoldAt { .. }) = action
                    && let Some(pane) = pane
                {
                    self.update(Action::Pane(PaneAction::Focus(pane)));
                }
                self.update(action);
            }
            _ => {}
        }
    }
}
