//! A list as bars, for a slide.

use std::io::{self, Write};

use super::figures::without_middle;
use super::palette::hexadecimal;
use super::svg;
use crate::engine::{Names, Vertex, grouped};

const WIDTH: f64 = 1_000.0;
const MARGIN: f64 = 20.0;
const TOP: f64 = 64.0;
const ROW: f64 = 42.0;
/// The longest bar, which leaves room for its figure.
const LONGEST: f64 = 640.0;
/// A slide has no room for more.
const MOST_BARS: usize = 15;

pub(crate) struct Bar {
    pub label: String,
    /// They stand end to end, each in its colour.
    pub parts: Vec<f64>,
    pub figure: String,
}

/// The first of the bars, each under its label. `legend` names the parts.
pub(crate) fn bars(
    title: &str,
    subtitle: &str,
    legend: &[&str],
    bars: &[Bar],
    output: &mut dyn Write,
) -> io::Result<()> {
    let shown = &bars[..bars.len().min(MOST_BARS)];
    let bottom = TOP + ROW * shown.len() as f64;
    let scale = LONGEST / shown.iter().map(|bar| bar.parts.iter().sum()).fold(f64::MIN_POSITIVE, f64::max);
    let block = |output: &mut dyn Write, left: f64, top: f64, width: f64, hue: usize| {
        writeln!(
            output,
            r#"<rect x="{left:.1}" y="{top}" width="{width:.1}" height="15" fill="{}"/>"#,
            hexadecimal(hue)
        )
    };
    svg::begin((WIDTH, bottom + 2.0 * MARGIN), output)?;
    svg::heading(MARGIN, title, subtitle, output)?;
    for (row, bar) in (0..).zip(shown) {
        let (mut left, top) = (MARGIN, TOP + ROW * f64::from(row));
        svg::text(
            output,
            (left, top + 12.0),
            "",
            &without_middle(&bar.label, ((WIDTH - 2.0 * MARGIN) / svg::LETTER) as usize),
        )?;
        for (hue, part) in bar.parts.iter().enumerate() {
            let width = (scale * part).max(0.0);
            block(output, left, top + 17.0, width, hue)?;
            left += width;
        }
        svg::text(output, (left + 6.0, top + 29.0), r##"fill="#333" font-weight="bold""##, &bar.figure)?;
    }
    let mut left = MARGIN;
    for (hue, name) in legend.iter().enumerate() {
        block(output, left, bottom + 8.0, 15.0, hue)?;
        svg::text(output, (left + 20.0, bottom + 20.0), "", name)?;
        left += 40.0 + svg::LETTER * name.len() as f64;
    }
    if shown.len() < bars.len() {
        svg::text(
            output,
            (left, bottom + 20.0),
            r##"fill="#555""##,
            &format!("and {} more", grouped(bars.len() - shown.len())),
        )?;
    }
    writeln!(output, "</svg>")
}

/// A walk as a label, as far as one could show it.
pub(crate) fn chained(walk: &[Vertex], names: &Names) -> String {
    const MOST: usize = 100;
    walk.iter()
        .take(MOST)
        .map(|&vertex| names.get(vertex))
        .chain((walk.len() > MOST).then_some("…"))
        .collect::<Vec<_>>()
        .join(" → ")
}
