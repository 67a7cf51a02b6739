//! Charts with a line for each signature, such as that of log error against order.

use std::io::{self, Write};

use quick_xml::escape::escape;

use super::palette::hexadecimal;
use super::plot::{Axis, Plot};
use crate::formats::notation::printable;

/// The plot's left, top, right and bottom edges.
const PLOT: [f64; 4] = [80.0, 60.0, 580.0, 400.0];
/// Lines differ in their dashes as well as in their colour.
const DASHES: [&str; 4] = ["none", "8 4", "2 3", "10 3 2 3"];
/// The most gaps between the labels of the upright axis.
pub(crate) const GAPS: usize = 8;

pub(crate) const ORDERS: &str = "order (length of the longest core)";

pub(crate) struct Chart<'a> {
    pub title: String,
    pub subtitle: String,
    /// What the heights are.
    pub measure: &'a str,
    pub across: Axis<'a>,
    /// For each line.
    pub labels: Vec<String>,
    pub plot: Plot,
    /// For each point of each line, the heights of the ends of its bar. Exact values have none.
    pub bars: Vec<Vec<[f64; 2]>>,
}

/// A rough width of a character, for fitting text.
pub(crate) const LETTER: f64 = 6.9;

/// Opens a white picture of this width and height.
pub(crate) fn begin((width, height): (f64, f64), output: &mut dyn Write) -> io::Result<()> {
    writeln!(
        output,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13">"#
    )?;
    writeln!(output, r#"<rect width="{width}" height="{height}" fill="white"/>"#)
}

/// Any text, as text.
pub(crate) fn escaped(text: &str) -> String {
    // XML has no place at all for these two.
    escape(printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")).into()
}

pub(crate) fn text(
    output: &mut dyn Write,
    (x, y): (f64, f64),
    attributes: &str,
    text: &str,
) -> io::Result<()> {
    writeln!(output, r#"<text x="{x:.1}" y="{y:.1}" {attributes}>{}</text>"#, escaped(text))
}

/// A title, and a line under it.
pub(crate) fn heading(left: f64, title: &str, subtitle: &str, output: &mut dyn Write) -> io::Result<()> {
    text(output, (left, 24.0), r#"font-size="16""#, title)?;
    text(output, (left, 44.0), r##"fill="#555""##, subtitle)
}

impl Chart<'_> {
    pub fn write(&self, output: &mut dyn Write) -> io::Result<()> {
        let [left, top, right, bottom] = PLOT;
        let plot = &self.plot;
        let x = |at: f64| left + (right - left) * self.across.share(at);
        let y = |log: f64| top + (bottom - top) * plot.depth(log);
        begin((740.0, 450.0), output)?;
        heading(left, &self.title, &self.subtitle, output)?;
        for (log, label) in &plot.labels {
            writeln!(output, r##"<path d="M{left} {:.1}H{right}" stroke="#ddd"/>"##, y(*log))?;
            text(output, (left - 6.0, y(*log) + 4.0), r#"text-anchor="end""#, label)?;
        }
        for (at, label) in self.across.ticks(10) {
            writeln!(output, r#"<path d="M{:.1} {bottom}v5" stroke="black"/>"#, x(at))?;
            text(output, (x(at), bottom + 19.0), r#"text-anchor="middle""#, &label)?;
        }
        writeln!(output, r#"<path d="M{left} {top}V{bottom}H{right}" stroke="black" fill="none"/>"#)?;
        text(output, ((left + right) / 2.0, bottom + 40.0), r#"text-anchor="middle""#, self.across.title)?;
        text(
            output,
            (-(top + bottom) / 2.0, 18.0),
            r#"text-anchor="middle" transform="rotate(-90)""#,
            self.measure,
        )?;
        for (index, (points, label)) in plot.lines.iter().zip(&self.labels).enumerate() {
            let style = format!(
                r#"fill="none" stroke="{}" stroke-width="2" stroke-dasharray="{}""#,
                hexadecimal(index),
                DASHES[index % DASHES.len()]
            );
            for (&(at, _), bar) in points.iter().zip(self.bars.get(index).into_iter().flatten()) {
                let [low, high] = bar.map(|log| y(log).clamp(top, bottom));
                writeln!(
                    output,
                    r#"<path d="M{:.1} {low:.1}V{high:.1}" stroke="{}"/>"#,
                    x(at),
                    hexadecimal(index)
                )?;
            }
            for stretch in points.split(|point| point.1.is_nan()) {
                let points: Vec<String> =
                    stretch.iter().map(|&(at, height)| format!("{:.1},{:.1}", x(at), y(height))).collect();
                writeln!(output, r#"<polyline points="{}" {style}/>"#, points.join(" "))?;
            }
            let row = top + 10.0 + 22.0 * index as f64;
            writeln!(output, r#"<path d="M{} {row}h36" {style}/>"#, right + 14.0)?;
            text(output, (right + 58.0, row + 4.0), "", label)?;
        }
        writeln!(output, "</svg>")
    }
}
