//! Odd sizes, odd names, and terminals without colour or Unicode.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

use super::open;
use crate::tui::theme::Colours;

#[test]
fn every_screen_draws_at_every_small_size() {
    let mut explorer = open("weather", (80, 24));
    for keys in [
        "", "\t", "\t", "\t", "\t", "i", "⎋2", "\t", "\t", "\t", "3", "\t", "\t", "\t", "4\t.", "?", "\t",
        "⎋o", "⎋e", "\n",
    ] {
        explorer.press(keys);
        for (width, height) in (0..14)
            .chain([30, 63, 64])
            .flat_map(|width| (0..10).chain([17, 18]).map(move |height| (width, height)))
        {
            explorer.send(Event::Resize(width, height));
            assert_eq!(
                (explorer.frame.buffer.area.width, explorer.frame.buffer.area.height),
                (width, height)
            );
        }
    }
}

#[test]
fn awkward_names_line_up_and_never_reach_the_terminal_raw() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let edges =
        r#"[("東京", "x\u{301}"), ("x\u{301}", "\u{1b}[2J"), ("\u{1b}[2J", "東京"), ("東京", "東京")]"#;
    std::fs::write(&file, format!(r#"Graph(name: "\u{{7}}bell", edges: {edges})"#)).unwrap();
    for width in [79, 80] {
        let mut explorer = open(&file.path().display().to_string(), (width, 24));
        for keys in ["1", "2", "3", "4", "i"] {
            let screen = explorer.press(keys).shows("東京").screen();
            assert!(!screen.chars().any(|c| c.is_control() && c != '\n'));
            assert!(
                screen
                    .lines()
                    .filter(|line| line.starts_with(['│', '║']))
                    .all(|line| line.width() == usize::from(width)),
                "{screen}"
            );
        }
    }
}

#[test]
fn without_colour_the_selection_and_local_depth_still_show() {
    let mut explorer = open("figure", (80, 24));
    explorer.theme.colours = Colours::None;
    explorer.press("jjjjjjjj").shows(">┃ └─ 22 ℓ1 core");
    assert!(
        explorer.frame.buffer.content.iter().all(|cell| cell.fg == Color::Reset && cell.bg == Color::Reset)
    );
    assert!(explorer.where_cells(|cell| cell.modifier.contains(Modifier::REVERSED)).contains("ℓ1 core"));
}

#[test]
fn ascii_mode_draws_nothing_else() {
    for (name, _) in crate::formats::examples::GRAPHS {
        let mut explorer = open(name, (100, 30));
        explorer.theme.is_ascii = true;
        for keys in ["j", "2", "3", "m", "4", ".", "?", "\t", "G", "\t", "⎋o"] {
            let screen = explorer.press(keys).screen();
            assert_eq!(screen.chars().find(|c| !c.is_ascii()), None, "{screen}");
        }
    }
}

#[test]
fn alt_gr_types_and_a_quick_escape_is_not_alt() {
    let mut explorer = open("figure", (80, 24));
    explorer.press("i^U11");
    explorer.send(Event::Key(KeyEvent::new(KeyCode::Char('^'), KeyModifiers::CONTROL | KeyModifiers::ALT)));
    explorer.press("3").shows("11^3").shows("3 steps");
    explorer.send(Event::Key(KeyEvent::new(KeyCode::Char('2'), KeyModifiers::ALT)));
    explorer.shows("Irreducible walks");
}
