//! Redraws the manual's pictures from the real program: `cargo test pictures -- --ignored`.

use std::fmt::Write;
use std::time::Duration;

use vt100::{Cell, Color, Screen};

use crate::pty::Session;

/// A character's width and height.
const CELL: (f64, f64) = (8.4, 18.0);
const MARGIN: f64 = 10.0;
const INK: &str = "#e2e2e2";
const PAPER: &str = "#15171c";

/// The arms of box-drawing characters, up, right, down and left: 1 is light, 2 heavy, 3 double.
/// They are drawn as lines, so that they join in any font.
const BOXES: &str = "─0101 │1010 ┃2020 └1100 ├1110 ┤1011 ┬0111 ┟1120 ┠2120 ┞2110 ┖2100 ╭0110 ╮0011 ╰1100 ╯1001 ═0303 ║3030 ╔0330 ╗0033 ╚3300 ╝3003 ━0202 ┑0012 ┒0021 ┓0022 ┎0120 ┏0220 ┍0210 ┕1200 ┗2200 ┙1002 ┚2001 ┛2002 ┯0212 ┳0222 ┱0122 ┭0112 ┮0211 ┰0121 ┲0221 ┴1101 ┵1102 ┶1201 ┷1202 ┸2101 ┹2102 ┺2201 ┻2202 ┝1210 ┣2220 ┡2210 ┢1220 ╾0102 ╼0201 ┼1111";

fn colour(cell: &Cell) -> String {
    let Color::Idx(index @ 16..232) = cell.fgcolor() else { return INK.into() };
    let level = |place: u8| [0, 0x5f, 0x87, 0xaf, 0xd7, 0xff][usize::from((index - 16) / place % 6)];
    format!("#{:02x}{:02x}{:02x}", level(36), level(6), level(1))
}

fn glyph(cell: &Cell, (x, y): (f64, f64), ink: &str, svg: &mut String) -> std::fmt::Result {
    let (c, (width, height)) = (cell.contents().chars().next().unwrap_or(' '), CELL);
    let (middle, faint) =
        ((x + width / 2.0, y + height / 2.0), if cell.dim() { r#" opacity=".6""# } else { "" });
    if let Some(arms) = BOXES.split(' ').find_map(|entry| entry.strip_prefix(c)) {
        let ends = [
            format!("V{y:.1}"),
            format!("H{:.1}", x + width),
            format!("V{:.1}", y + height),
            format!("H{x:.1}"),
        ];
        for weight in ['1', '2', '3'].into_iter().filter(|&weight| arms.contains(weight)) {
            let own = arms.chars().zip(&ends).filter(|(arm, _)| *arm == weight);
            let path: String = own.map(|(_, end)| format!("M{:.1} {:.1}{end}", middle.0, middle.1)).collect();
            write!(
                svg,
                r#"<path d="{path}" stroke="{ink}" stroke-width="{}"{faint}/>"#,
                if weight == '1' { 1 } else { 3 }
            )?;
        }
    } else if let Some(dots) = u32::from(c).checked_sub(0x2800).filter(|dots| *dots < 256) {
        let places = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)].into_iter().enumerate();
        let dot = |(_, (across, down))| {
            format!(
                "M{:.1} {:.1}h.1",
                x + (f64::from(across) + 0.5) * width / 2.0,
                y + (f64::from(down) + 0.5) * height / 4.0
            )
        };
        let path: String = places.filter(|(bit, _)| dots >> bit & 1 == 1).map(dot).collect();
        write!(svg, r#"<path d="{path}" stroke="{ink}" stroke-width="2.4" stroke-linecap="round"{faint}/>"#)?;
    } else if matches!(c, '█'..='▏' | '░') {
        let (opacity, eighths) =
            if c == '░' { (0.15, 8) } else { (1.0, 8 - (u32::from(c) - u32::from('█'))) };
        let filled = width * f64::from(eighths) / 8.0 + 0.1;
        write!(
            svg,
            r#"<rect x="{x:.1}" y="{:.1}" width="{filled:.1}" height="14" fill="{ink}" opacity="{opacity}"/>"#,
            y + 2.0
        )?;
    } else if c != ' ' {
        let (bold, text) = (
            if cell.bold() {
                r#" font-weight="bold""#
            } else if cell.italic() {
                r#" font-style="italic""#
            } else {
                ""
            },
            quick_xml::escape::escape(cell.contents()),
        );
        write!(svg, r#"<text x="{x:.1}" y="{:.0}" fill="{ink}"{bold}{faint}>{text}</text>"#, y + 14.0)?;
    }
    Ok(())
}

/// What a screen shows, without its paper.
fn ink(screen: &Screen) -> Result<String, std::fmt::Error> {
    let (columns, rows) = (screen.size().1.get(), screen.size().0.get());
    let mut svg = String::new();
    for row in 0..rows {
        for (column, cell) in (0..columns).filter_map(|column| Some((column, screen.cell(row, column)?))) {
            let (x, y, ink) =
                (MARGIN + f64::from(column) * CELL.0, MARGIN + f64::from(row) * CELL.1, colour(cell));
            if cell.inverse() {
                write!(svg, r#"<rect x="{x:.1}" y="{y:.0}" width="8.9" height="18" fill="{ink}"/>"#)?;
            } else if cell.underline() {
                write!(svg, r#"<path d="M{x:.1} {:.0}h8.4" stroke="{ink}"/>"#, y + 16.0)?;
            }
            glyph(cell, (x, y), if cell.inverse() { PAPER } else { &ink }, &mut svg)?;
        }
        svg.push('\n');
    }
    Ok(svg)
}

/// The screen after each run of keys, once it shows the text and is at rest.
fn frames(arguments: &str, size: (u16, u16), steps: &[(&str, &str)]) -> Vec<String> {
    let mut session = Session::start(&format!("exec \"$0\" {arguments}"), size);
    session.shows("q quit");
    let frame = |&(keys, text): &(&str, &str)| {
        session.send(keys).shows(text);
        while session.read(Duration::from_millis(700)) {}
        ink(session.parser.screen()).unwrap()
    };
    steps.iter().map(frame).collect()
}

fn write(name: &str, (columns, rows): (u16, u16), content: &str) {
    let width = f64::from(columns) * CELL.0 + 2.0 * MARGIN;
    let height = f64::from(rows) * CELL.1 + 2.0 * MARGIN;
    let svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="0 0 {width:.0} {height:.0}" font-family="DejaVu Sans Mono,Menlo,Consolas,monospace" font-size="14"><rect width="100%" height="100%" rx="8" fill="{PAPER}"/>{content}</svg>"#
    );
    std::fs::write(format!("{}/docs/pictures/{name}.svg", env!("CARGO_MANIFEST_DIR")), svg + "\n").unwrap();
}

#[test]
#[ignore = "it rewrites the pictures in docs/"]
fn redraw() {
    const SIZE: (u16, u16) = (100, 28);
    for (name, arguments, keys, text) in [
        ("walk", "figure", "jJJ", "121 stays"),
        ("recorded", "tickets", "%dead\r", "missed"),
        ("routes", "economy", "jjl", "steel"),
        ("sums", "chorded-square", "3", "Heaviest routes"),
        ("graph", "tickets", "4j", "over 10%"),
    ] {
        write(name, SIZE, &frames(arguments, SIZE, &[(keys, text)])[0]);
    }
}

#[test]
#[ignore = "it rewrites the animation in docs/"]
fn animate() {
    const SIZE: (u16, u16) = (80, 24);
    const SECONDS_A_FRAME: usize = 3;
    let steps = [
        ("j", "1231 stays"),
        ("j", "is structured"),
        ("+", "The core is longer"),
        ("-A4 4\r", "Added 4"),
        ("\ruoweather\r", "storm"),
        ("3", "Heaviest routes"),
        ("oeconomy\r", "Breakdown"),
        ("jjl", "steel"),
        ("otickets\r", "60 walks"),
        ("4", "over 10%"),
    ];
    let frames = frames("figure", SIZE, &steps);
    let (seconds, share) = (SECONDS_A_FRAME * frames.len(), 100.0 / frames.len() as f64);
    // A viewer that does not animate shows the first frame.
    let mut content = format!(
        "<style>g{{animation:turn {seconds}s step-end infinite}}@keyframes turn{{0%{{opacity:1}}{share}%,100%{{opacity:0}}}}</style>"
    );
    for (place, frame) in frames.iter().enumerate() {
        let (opacity, delay) = (usize::from(place == 0), place * SECONDS_A_FRAME);
        write!(content, r#"<g opacity="{opacity}" style="animation-delay:{delay}s">{frame}</g>"#).unwrap();
    }
    write("animation", SIZE, &content);
}
