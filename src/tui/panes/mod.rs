//! Draws the state. Each pane draws its inside and gives back captions for its frame, one a line.
//! The first that fits is shown.

mod cell;
mod chart;
mod chrome;
mod core;
mod cores;
mod counts;
mod drawing;
mod explanation;
mod fraction;
mod groups;
pub(super) mod help;
mod irreducible;
mod list;
mod menus;
mod ribbon;
mod signatures;
mod tree;
mod values;
mod vertices;
mod walk;

use ratatui::buffer::Buffer;
use ratatui::widgets::{Block, BorderType, Widget};
use unicode_width::UnicodeWidthStr;

use super::action::Action;
use super::layout::{self, Pane};
use super::state::{Mode, State};
use super::theme::{ACCENT, FAINT, PLAIN, Theme};
use crate::tui::widgets::pen::{Frame, Pen};

type Draw = fn(&State, &mut Pen<'_>) -> String;

fn title_and_content(pane: Pane) -> (&'static str, Draw) {
    match pane {
        Pane::Tree => ("Syntax tree", tree::draw),
        Pane::Vertices => ("Vertices", vertices::draw),
        Pane::Walk => ("Walk", walk::draw),
        Pane::Core => ("Core", core::draw),
        Pane::Cell => ("Cell", cell::draw),
        Pane::Irreducible => ("Irreducible walks", irreducible::draw),
        Pane::Members => ("Its cell", irreducible::draw_cell),
        Pane::Counts => ("By length", counts::draw),
        Pane::Signatures => ("The walk's core by signature", signatures::draw),
        Pane::Groups => ("Cells by frequency", groups::draw),
        Pane::Recorded => ("Recorded walks in this cell", groups::draw_walks),
        Pane::Chart => ("Convergence", chart::draw),
        Pane::Values => ("Values", values::draw),
        Pane::Cores => ("Heaviest cores", cores::draw),
        Pane::Fraction => ("Continued fraction", fraction::draw),
        Pane::Drawing => ("Graph", drawing::draw),
    }
}

/// Draws a frame with a title around `content`. The focus shows in the frame's weight as well as its colour.
fn framed(pen: &mut Pen<'_>, title: &str, is_focused: bool, content: impl FnOnce(&mut Pen<'_>) -> String) {
    pen.clear();
    let inside = layout::inside(pen.area);
    let caption = content(&mut Pen { frame: pen.frame, area: inside });
    if inside == pen.area {
        return;
    }
    let (kind, style) = if is_focused { (BorderType::Double, ACCENT) } else { (BorderType::Rounded, FAINT) };
    Block::bordered().border_type(kind).border_style(style).render(pen.area, &mut pen.frame.buffer);
    let mut top = pen.part(1, 0, pen.width() - 2, 1);
    let end = top.put(0, &format!(" {title} "), if is_focused { ACCENT } else { PLAIN }.bold().not_dim());
    let fits = |caption: &&str| !caption.is_empty() && end + caption.width() + 2 <= top.width();
    if let Some(caption) = caption.lines().find(fits) {
        top.right(&format!(" {caption} "), if is_focused { ACCENT } else { FAINT });
    }
}

pub(super) fn draw(state: &State, theme: Theme) -> Frame {
    let mut frame = Frame { buffer: Buffer::empty(state.size), ..Frame::default() };
    let screen = layout::screen(state);
    chrome::header(state, &mut Pen { frame: &mut frame, area: screen.header });
    chrome::settings(state, &mut Pen { frame: &mut frame, area: screen.settings });
    let focus = match state.mode {
        Mode::EditWalk => Some(Pane::Walk),
        Mode::Picker(_) | Mode::Exports(..) => None,
        _ => Some(state.focus()),
    };
    for (pane, area) in layout::panes(state) {
        let ((title, content), mut pen) = (title_and_content(pane), Pen { frame: &mut frame, area });
        pen.on_click(Action::Focus(pane));
        framed(&mut pen, title, focus == Some(pane), |pen| {
            let caption = content(state, pen);
            // The last good result stays, dimmed, while the typed walk has a fault.
            if state.fault().is_some()
                && matches!(pane, Pane::Tree | Pane::Core | Pane::Cell | Pane::Drawing | Pane::Signatures)
            {
                pen.restyle(FAINT.not_bold());
            }
            caption
        });
    }
    explanation::draw(state, &mut Pen { frame: &mut frame, area: screen.explanation });
    match &state.mode {
        Mode::Help { page, scroll } => {
            help::draw(state, *page, *scroll, &mut Pen { frame: &mut frame, area: help::area(state) })
        }
        Mode::Picker(picker) => menus::picker(picker, &mut Pen { frame: &mut frame, area: screen.body }),
        Mode::Exports(exports, cursor) => {
            menus::exports(exports, *cursor, &mut Pen { frame: &mut frame, area: screen.body })
        }
        _ => {}
    }
    chrome::bottom_line(state, &mut Pen { frame: &mut frame, area: screen.hints });
    theme.apply(&mut frame.buffer);
    frame
}
