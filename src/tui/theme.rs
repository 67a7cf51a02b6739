//! Styles, and what becomes of a frame on a terminal with fewer colours or characters.
//!
//! A hue is a local depth, or a line of a chart, and red is a fault. No background is ever set, and nothing is told by
//! colour alone.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier, Style};

use crate::layout::PALETTE;

pub(super) const PLAIN: Style = Style::new();
pub(super) const FAINT: Style = Style::new().dim();
pub(super) const STRONG: Style = Style::new().bold();
pub(super) const SELECTED: Style = Style::new().reversed();
pub(super) const NOTE: Style = Style::new().italic();
/// Of resummed steps in a list of walks, whose depths are not worked out.
pub(super) const RESUMMED: Style = Style::new().dim().underlined();
pub(super) const WARNING: Style = Style::new().fg(Color::Indexed(RED.0)).bold();

/// Deeper than this, the hues come round again.
pub(super) const HUES: usize = PALETTE.len();

/// In the 256-colour palette, and the code of the nearest of the 16 basic colours.
const RED: (u8, u8) = (160, 31);
/// For each colour of the palette, the code of the nearest basic colour.
const BASIC: [u8; HUES] = [94, 33, 32, 35, 36, 95];

/// A colour's place in the 6×6×6 cube of the 256-colour palette.
const fn cube_index(index: usize) -> u8 {
    let [red, green, blue] = PALETTE[index % HUES];
    16 + 36 * (red.saturating_sub(55) / 40)
        + 6 * (green.saturating_sub(55) / 40)
        + blue.saturating_sub(55) / 40
}

/// The colour of a local depth.
pub(super) const fn colour(index: usize) -> Style {
    Style::new().fg(Color::Indexed(cube_index(index)))
}

/// Of a cycle at a local depth.
pub(super) const fn cycle_style(level: usize, is_resummed: bool) -> Style {
    if is_resummed { colour(level).italic() } else { colour(level).bold() }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Colours {
    None,
    Basic,
    Many,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Theme {
    pub colours: Colours,
    pub is_ascii: bool,
}

/// Each string is the stand-in, and then the characters that it stands for.
const ASCII: [&str; 25] = [
    "-─−–",
    "|│║",
    "+±┘├┤┬┟┞╭╮╰╯╔╗╚╝",
    "`└┖",
    "!┃┠",
    "=═━",
    "v▾↓▼",
    ">▸→▶›",
    "<←≤‹",
    "^↑▲▴",
    "/↗↙",
    "\\↘↖",
    "*⊙●",
    "~…≈",
    "lℓ",
    ".·░",
    "#█■▉▊▋▌",
    ":▒▍▎▏",
    "@↺",
    "SΣ",
    "x×",
    "-⁻",
    "1¹",
    "%◆▓",
    "o○",
];

/// ASCII has no thick and thin lines of dots, so their styles become marks.
fn dots_mark(style: Modifier) -> char {
    let marks = [(Modifier::ITALIC, '#'), (Modifier::BOLD, '*'), (Modifier::DIM, '.')];
    marks.into_iter().find(|&(modifier, _)| style.contains(modifier)).map_or(':', |(_, mark)| mark)
}

impl Theme {
    pub fn from_environment(is_ascii: bool) -> Self {
        let variable = |name| std::env::var(name).unwrap_or_default();
        let has_many = !variable("COLORTERM").is_empty()
            || ["256", "direct", "kitty", "alacritty", "ghostty", "foot", "wezterm"]
                .iter()
                .any(|word| variable("TERM").contains(word));
        let colours = match variable("NO_COLOR").is_empty() {
            false => Colours::None,
            true if has_many || cfg!(windows) => Colours::Many,
            true => Colours::Basic,
        };
        Self { colours, is_ascii }
    }

    pub fn apply(self, buffer: &mut Buffer) {
        for cell in &mut buffer.content {
            if self.colours == Colours::None {
                cell.fg = Color::Reset;
            }
            let Some(c) = cell.symbol().chars().next().filter(|c| self.is_ascii && !c.is_ascii()) else {
                continue;
            };
            match ASCII.iter().find(|group| group.contains(c)) {
                Some(group) => _ = cell.set_symbol(&group[..1]),
                None if ('\u{2800}'..='\u{28ff}').contains(&c) => _ = cell.set_char(dots_mark(cell.modifier)),
                None if ('\u{2500}'..='\u{257f}').contains(&c) => _ = cell.set_char('+'),
                // What is left is in the user's own names.
                None => {}
            }
        }
    }

    /// The terminal library writes every colour in the 256-colour form, which not all terminals know.
    pub fn translate(self, output: String) -> String {
        let basic = |output: String, (index, code)| {
            output.replace(&format!("\x1b[38;5;{index};"), &format!("\x1b[{code};"))
        };
        if self.colours == Colours::Basic {
            (0..).map(cube_index).zip(BASIC).chain([RED]).fold(output, basic)
        } else {
            output
        }
    }
}
