//! A graph in layers, as SVG and as TikZ.

use std::io::{self, Write};
use std::sync::Arc;

use indexmap::IndexSet;
use unicode_width::UnicodeWidthStr;

use super::figures::without_end;
use super::layers::{Layers, Place};
use super::palette::hexadecimal;
use super::report::Output;
use super::{latex, svg};
use crate::engine::{Names, Vertex};
use crate::formats::notation::{printable, wrapped};

/// The most letters on a line of a name, and the most lines.
const NAME: (usize, usize) = (18, 3);
/// In pixels: between two layers, for a row, around it all, and for the heading.
const GAP: f64 = 104.0;
const ROW: f64 = 32.0;
const MARGIN: f64 = 24.0;
const TOP: f64 = 100.0;
const LINE: f64 = 15.0;

pub(crate) struct Link {
    pub from: Vertex,
    pub to: Vertex,
    /// From 0 to 1, for the width of its line.
    pub strength: f64,
    pub label: String,
}

/// Some arcs of a graph, with their vertices.
pub(crate) struct Diagram {
    pub title: String,
    pub subtitle: String,
    pub names: Arc<Names>,
    pub vertices: IndexSet<Vertex>,
    pub links: Vec<Link>,
    pub layers: Layers,
}

type Point = (f64, f64);

/// A name in its box.
struct Frame {
    middle: Point,
    half: Point,
    lines: Vec<String>,
}

impl Diagram {
    /// The links that matter most come first. Their vertices are added to the others.
    pub fn new(names: Arc<Names>, mut vertices: IndexSet<Vertex>, links: Vec<Link>) -> Self {
        let arcs: Vec<_> = links
            .iter()
            .map(|link| (vertices.insert_full(link.from).0, vertices.insert_full(link.to).0))
            .collect();
        Self {
            title: String::new(),
            subtitle: String::new(),
            names,
            layers: Layers::new(vertices.len(), &arcs),
            vertices,
            links,
        }
    }

    /// One for each place, and the size of the whole.
    fn frames(&self) -> (Vec<Frame>, Point) {
        let frame = |(place, &row): (&Place, &usize)| {
            let mut lines = match place {
                Place::Node(node) => wrapped(&printable(self.names.get(self.vertices[*node])), NAME.0),
                Place::Passage { .. } => Vec::new(),
            };
            if lines.len() > NAME.1 {
                let rest = lines.split_off(NAME.1 - 1).join(" ");
                lines.push(without_end(&rest, NAME.0));
            }
            let width =
                lines.iter().map(|line| svg::LETTER * line.width() as f64 / 2.0 + 9.0).fold(0.0, f64::max);
            Frame {
                middle: (0.0, TOP + ROW * row as f64),
                half: (width, LINE * lines.len() as f64 / 2.0 + 5.0),
                lines,
            }
        };
        let mut frames: Vec<Frame> = self.layers.places.iter().zip(&self.layers.rows).map(frame).collect();
        let mut left = MARGIN;
        for layer in &self.layers.layers {
            let half = layer.iter().map(|&place| frames[place].half.0).fold(0.0, f64::max);
            for &place in layer {
                frames[place].middle.0 = left + half;
                if frames[place].lines.is_empty() {
                    frames[place].half.0 = half;
                }
            }
            left += 2.0 * half + GAP;
        }
        let bottom = frames.iter().map(|frame| frame.middle.1 + ROW).fold(TOP, f64::max);
        (frames, (left - GAP + MARGIN, bottom + MARGIN))
    }

    /// A link's first point, then three for each curve; and where its label goes.
    fn curves(&self, link: usize, frames: &[Frame]) -> (Vec<Point>, Point) {
        let course = &self.layers.courses[link];
        if let [place] = course.places[..] {
            let (x, y) = (frames[place].middle.0, frames[place].middle.1 - frames[place].half.1);
            return (
                vec![(x - 7.0, y), (x - 20.0, y - 24.0), (x + 20.0, y - 24.0), (x + 7.0, y)],
                (x, y - 22.0),
            );
        }
        let lower = if course.is_back { 8.0 } else { 0.0 };
        let side = |place: usize, side: f64| {
            (frames[place].middle.0 + side * frames[place].half.0, frames[place].middle.1 + lower)
        };
        let mut corners = vec![side(course.places[0], 1.0)];
        corners.extend(course.places[1..].iter().flat_map(|&place| [side(place, -1.0), side(place, 1.0)]));
        corners.pop();
        let (before, last) = (corners[corners.len() - 2], corners[corners.len() - 1]);
        let label =
            (before.0.midpoint(last.0), before.1.midpoint(last.1) + if course.is_back { 14.0 } else { -5.0 });
        if course.is_back {
            corners.reverse();
        }
        let curve = |pair: &[Point]| {
            [(pair[0].0.midpoint(pair[1].0), pair[0].1), (pair[0].0.midpoint(pair[1].0), pair[1].1), pair[1]]
        };
        ([corners[0]].into_iter().chain(corners.windows(2).flat_map(curve)).collect(), label)
    }

    /// Where each link's label goes: by its line, or as little above or below as keeps it off the earlier ones.
    fn label_places(&self, frames: &[Frame]) -> Vec<Point> {
        let half = |link: usize| svg::LETTER * self.links[link].label.width() as f64 / 2.0;
        let mut places: Vec<Point> = Vec::new();
        for link in 0..self.links.len() {
            let (x, y) = self.curves(link, frames).1;
            let meets = |y: f64, (other, place): (usize, &Point)| {
                (place.0 - x).abs() < half(link) + half(other) && (place.1 - y).abs() < LINE - 2.0
            };
            let is_free = |&y: &f64| !places.iter().enumerate().any(|other| meets(y, other));
            places.push((
                x,
                [0.0, 0.5, -0.5, 1.0, -1.0, 1.5, -1.5]
                    .into_iter()
                    .map(|lines| y + lines * LINE)
                    .find(is_free)
                    .unwrap_or(y),
            ));
        }
        places
    }

    fn thickness(link: &Link) -> f64 {
        1.0 + 5.0 * link.strength.clamp(0.0, 1.0)
    }

    /// As SVG, or as a whole LaTeX document.
    pub fn write(&self, format: Output, output: &mut dyn Write) -> io::Result<()> {
        if format == Output::Latex { self.tikz(output) } else { self.svg(output) }
    }

    fn tikz(&self, output: &mut dyn Write) -> io::Result<()> {
        /// Points for a pixel, and the most that TeX takes for a length.
        const SCALE: f64 = 0.75;
        const LONGEST: f64 = 16_000.0;
        let (frames, (width, height)) = self.frames();
        let places = self.label_places(&frames);
        let scale = SCALE.min(LONGEST / width.max(height));
        writeln!(output, "% {}\n\\documentclass{{article}}", printable(&self.subtitle))?;
        writeln!(
            output,
            "\\usepackage[paperwidth={:.0}pt,paperheight={:.0}pt,margin=0pt]{{geometry}}",
            width * scale,
            height * scale
        )?;
        writeln!(
            output,
            "\\usepackage{{amsmath,amssymb,tikz}}\n\\pagestyle{{empty}}\n\\begin{{document}}\n\\vspace*{{\\fill}}\\centering"
        )?;
        writeln!(output, "\\begin{{tikzpicture}}[x={scale}pt, y=-{scale}pt, >=latex, font=\\footnotesize]")?;
        let point = |(x, y): &Point| format!("({x:.1},{y:.1})");
        for (index, link) in self.links.iter().enumerate().rev() {
            let (points, place) = (self.curves(index, &frames).0, places[index]);
            let curves: String = points[1..]
                .chunks(3)
                .map(|curve| {
                    format!(
                        " .. controls {} and {} .. {}",
                        point(&curve[0]),
                        point(&curve[1]),
                        point(&curve[2])
                    )
                })
                .collect();
            writeln!(
                output,
                "\\draw[->, gray, line width={:.1}pt] {}{curves};",
                Self::thickness(link) / 2.0,
                point(&points[0])
            )?;
            if !link.label.is_empty() {
                writeln!(
                    output,
                    "\\node[font=\\tiny, anchor=base] at {} {{{}}};",
                    point(&place),
                    latex::text(&link.label.replace('·', "/"))
                )?;
            }
        }
        for Frame { middle, half, lines } in frames.iter().filter(|frame| !frame.lines.is_empty()) {
            let (lines, size) =
                (lines.iter().map(|line| latex::text(line)).collect::<Vec<_>>(), 2.0 * scale * half.0);
            writeln!(
                output,
                "\\node[draw, fill=white, rounded corners, align=center, minimum width={size:.0}pt] at {} {{{}}};",
                point(middle),
                lines.join("\\\\{}")
            )?;
        }
        writeln!(output, "\\end{{tikzpicture}}\n\\vspace*{{\\fill}}\n\\end{{document}}")
    }

    fn svg(&self, output: &mut dyn Write) -> io::Result<()> {
        let (frames, (width, height)) = self.frames();
        svg::begin(
            (width.max(2.0 * MARGIN + svg::LETTER * self.subtitle.width() as f64).round(), height.round()),
            output,
        )?;
        svg::heading(MARGIN, &self.title, &self.subtitle, output)?;
        for hue in 0..2 {
            let head = r#"markerUnits="userSpaceOnUse" markerWidth="11" markerHeight="12" refX="10" refY="6" orient="auto""#;
            writeln!(
                output,
                r#"<marker id="head{hue}" {head}><path d="M0 0L11 6L0 12z" fill="{}"/></marker>"#,
                hexadecimal(hue)
            )?;
        }
        let (mut labels, places) = (Vec::new(), self.label_places(&frames));
        for (index, link) in self.links.iter().enumerate().rev() {
            let ((points, _), hue) = (
                self.curves(index, &frames),
                usize::from(self.layers.courses[index].is_back || link.from == link.to),
            );
            let points: Vec<String> = points.iter().map(|(x, y)| format!("{x:.1} {y:.1}")).collect();
            let stroke = format!(
                r#"stroke="{}" stroke-opacity="0.6" stroke-width="{:.1}""#,
                hexadecimal(hue),
                Self::thickness(link)
            );
            writeln!(
                output,
                r#"<path d="M{}C{}" fill="none" {stroke} marker-end="url(#head{hue})"/>"#,
                points[0],
                points[1..].join(" ")
            )?;
            if !link.label.is_empty() {
                let style = r#"text-anchor="middle" font-size="11" stroke="white" stroke-width="3" paint-order="stroke""#;
                svg::text(&mut labels, places[index], style, &link.label)?;
            }
        }
        output.write_all(&labels)?;
        for Frame { middle: (x, y), half, lines } in frames.iter().filter(|frame| !frame.lines.is_empty()) {
            let (left, top) = (x - half.0, y - half.1);
            writeln!(
                output,
                r##"<rect x="{left:.1}" y="{top:.1}" width="{:.1}" height="{:.1}" rx="5" fill="#f4f4f4" stroke="#555"/>"##,
                2.0 * half.0,
                2.0 * half.1
            )?;
            for (row, line) in (1..).zip(lines) {
                svg::text(output, (*x, top + 2.0 + LINE * f64::from(row)), r#"text-anchor="middle""#, line)?;
            }
        }
        writeln!(output, "</svg>")
    }
}
