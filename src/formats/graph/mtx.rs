//! Matrix Market: coordinate and array, of every field and symmetry.

use std::io::{self, Write};

use super::Draft;
use crate::engine::{Graph, GraphBuilder, Names, Number, Real, Vertex, limits};
use crate::formats::error::{Error, ErrorKind, Result, refuse};
use crate::formats::matrix_table::MatrixTable;
use crate::formats::notation::{approximate, cited, counted, decimal, parse_real, quoted, unquote};
use crate::formats::text::Lines;
use crate::formats::{Setting, note, words};

/// The format has no names, so they are written as comments that start like this.
pub(super) const NAME_COMMENT: &str = "% vertex ";

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
    Hermitian,
}

struct Banner {
    is_array: bool,
    /// The numbers in a value: none for a pattern, two if it is complex.
    numbers: usize,
    symmetry: Symmetry,
}

fn banner(line: &str) -> Result<Banner> {
    let line = line.to_lowercase();
    let Some(rest) = line.trim_start_matches(['%', ' ', '\t']).strip_prefix("matrixmarket") else {
        let fault = words!(
            "the banner is missing; start the file with %%MatrixMarket matrix coordinate real general, or use ",
            Setting::InputFormat.to("edges")
        );
        return Err(Error::new(fault).settled_by(Setting::InputFormat));
    };
    let mut words = rest.split_whitespace();
    let mut choose = |what: &str, choices: &[&str], default: &str| {
        let word = words.next().unwrap_or(default);
        let fault = || {
            Error::new(format!(
                "the banner's {what} is {}; a graph needs {}",
                cited(word),
                choices.join(" or ")
            ))
        };
        choices.iter().position(|choice| *choice == word).ok_or_else(fault)
    };
    choose("object", &["matrix"], "")?;
    let is_array = choose("format", &["coordinate", "array"], "")? == 1;
    let numbers = [0, 1, 1, 1, 1, 2]
        [choose("field", &["pattern", "real", "double", "integer", "unsigned-integer", "complex"], "")?];
    let symmetries = [Symmetry::General, Symmetry::Symmetric, Symmetry::Skew, Symmetry::Hermitian];
    let symmetry =
        symmetries[choose("symmetry", &["general", "symmetric", "skew-symmetric", "hermitian"], "general")?];
    if is_array && numbers == 0 {
        refuse!("an array cannot be a pattern; make it coordinate, or give it values");
    }
    Ok(Banner { is_array, numbers, symmetry })
}

/// The side of the matrix, and the number of entries to come.
fn sizes(line: &str, banner: &Banner) -> Result<(u64, u64)> {
    let size =
        |word: &str| word.bytes().all(|byte| byte.is_ascii_digit()).then(|| word.parse().unwrap_or(u64::MAX));
    let (rows, columns, entries) =
        match line.split_whitespace().map(size).collect::<Option<Vec<_>>>().as_deref() {
            Some(&[rows, columns]) if banner.is_array => (rows, columns, 0),
            Some(&[rows, columns, entries]) if !banner.is_array => (rows, columns, entries),
            _ if banner.is_array => {
                refuse!("expected the numbers of rows and columns, but found {}", cited(line))
            }
            _ => refuse!("expected the numbers of rows, columns and entries, but found {}", cited(line)),
        };
    limits::VERTICES.check(rows.max(columns))?;
    limits::ARCS.check(entries)?;
    if rows != columns {
        refuse!(
            "the matrix is not square: it has {rows} rows and {columns} columns; a graph needs as many of each"
        );
    }
    let entries = match banner.symmetry {
        _ if !banner.is_array => entries,
        Symmetry::General => rows * rows,
        Symmetry::Skew => rows * rows.saturating_sub(1) / 2,
        _ => rows * (rows + 1) / 2,
    };
    limits::FILE_BYTES.check(entries)?;
    Ok((rows, entries))
}

fn real(word: Option<&str>) -> Result<Real> {
    let Some(word) = word else {
        refuse!("a value is missing; the banner's field says how many an entry has")
    };
    // Fortran writes its exponents with D.
    match parse_real(word)? {
        Some(real) => Ok(real),
        None => parse_real(&word.replace(['D', 'd'], "e"))?.ok_or_else(|| {
            Error::new(format!("{} is not a number; write one such as 2 or 2.5e-1", cited(word)))
        }),
    }
}

struct Reader {
    banner: Banner,
    side: u64,
    builder: GraphBuilder,
    /// Where an array's next value goes.
    next: (u64, u64),
    zeros: usize,
}

impl Reader {
    fn entry(&mut self, words: &mut dyn Iterator<Item = &str>) -> Result<()> {
        let mut index = || match words.next().unwrap_or_default() {
            word if word.parse().is_ok_and(|index| (1..=self.side).contains(&index)) => {
                Ok(word.parse().unwrap_or(1_u64) - 1)
            }
            word => Err(Error::new(format!(
                "{} is no row or column; they go from 1 to {}",
                cited(word),
                self.side
            ))),
        };
        let (row, column) = if self.banner.is_array { self.next } else { (index()?, index()?) };
        self.next = match self.banner.symmetry {
            _ if row + 1 < self.side => (row + 1, column),
            Symmetry::General => (0, column + 1),
            Symmetry::Skew => (column + 2, column + 1),
            _ => (column + 1, column + 1),
        };
        let value = match self.banner.numbers {
            0 => None,
            1 => Some(real(words.next())?.into()),
            _ => Some(Number { re: real(words.next())?, im: real(words.next())? }),
        };
        if value.as_ref().is_some_and(Number::is_zero) {
            self.zeros += usize::from(!self.banner.is_array);
            return Ok(());
        }
        if row != column && self.banner.symmetry != Symmetry::General {
            let mirrored = match self.banner.symmetry {
                Symmetry::Skew => Some(value.as_ref().unwrap_or(&Number::ONE).negated()),
                Symmetry::Hermitian => value.as_ref().map(Number::conjugate),
                _ => value.clone(),
            };
            self.builder.arc(column as Vertex, row as Vertex, mirrored.map(Into::into))?;
        }
        Ok(self.builder.arc(row as Vertex, column as Vertex, value.map(Into::into))?)
    }
}

pub(super) fn read(lines: &mut Lines<'_>) -> Result<Draft> {
    read_unplaced(lines).map_err(|error| error.on_line(lines.number().max(1)))
}

fn read_unplaced(lines: &mut Lines<'_>) -> Result<Draft> {
    let mut heading = None;
    let mut names = Names::default();
    let (banner, (side, declared)) = loop {
        let Some(line) = lines.next()?.map(str::trim) else {
            refuse!("the file ends before its sizes; it may be cut short")
        };
        match heading.take() {
            None if line.is_empty() => {}
            None => heading = Some(banner(line)?),
            Some(banner) if line.is_empty() || line.starts_with('%') => {
                if let Some((name, _)) = line.strip_prefix(NAME_COMMENT).and_then(unquote) {
                    names.intern(&name)?;
                }
                heading = Some(banner);
            }
            Some(banner) => break sizes(line, &banner).map(|sizes| (banner, sizes))?,
        }
    };
    let is_numbered = names.len() as u64 != side;
    let names = if is_numbered { Names::numbered(side)? } else { names };
    let next = ((banner.symmetry == Symmetry::Skew).into(), 0);
    let mut reader = Reader { banner, side, builder: GraphBuilder::with_names(names), next, zeros: 0 };
    let mut found = 0;
    while let Some(line) = lines.next()? {
        let mut words = line.split_whitespace().take_while(|word| !word.starts_with('%')).peekable();
        while words.peek().is_some() {
            if found == declared {
                refuse!(
                    "there are more entries than the {declared} that the sizes declare; correct the size line"
                );
            }
            found += 1;
            reader.entry(&mut words)?;
            if let Some(extra) = words.peek().filter(|_| !reader.banner.is_array) {
                refuse!("{} follows a whole entry; delete it, or correct the banner's field", cited(extra));
            }
        }
    }
    if found < declared {
        refuse!("the sizes declare {declared} entries, but the file ends after {found}; it may be cut short");
    }
    let mut draft = Draft::of_matrix(reader.builder, MatrixTable { is_numbered, ..MatrixTable::default() });
    draft.tell_of(reader.zeros, "listed zero", |count| note!("made no arc of {count}"));
    Ok(draft)
}

pub(super) fn write(graph: &Graph, output: &mut dyn Write) -> io::Result<Vec<String>> {
    if graph.has_matrices() {
        let fault = "Matrix Market cannot hold matrix weights; choose ron, json, dot or csv";
        return Err(Error::of_kind(ErrorKind::Unsupported, fault).into_io());
    }
    let field =
        [(graph.is_complex(), "complex"), (graph.is_weighted(), "real")].into_iter().find(|field| field.0);
    writeln!(
        output,
        "%%MatrixMarket matrix coordinate {} general",
        field.map_or("pattern", |field| field.1)
    )?;
    let mut losses = Vec::new();
    if (1..).zip(graph.names().iter()).any(|(number, name): (u32, _)| name != number.to_string()) {
        graph.names().iter().try_for_each(|name| writeln!(output, "{NAME_COMMENT}{}", quoted(name)))?;
        losses.push("Matrix Market has no names; they are in comments, which other programs skip".into());
    }
    let arcs = || graph.arcs().filter(|(.., weight)| !weight.is_zero());
    let kept = arcs().count();
    let mut rounded = 0;
    writeln!(output, "{0} {0} {kept}", graph.vertex_count())?;
    for (from, to, weight) in arcs() {
        write!(output, "{} {}", from + 1, to + 1)?;
        let Number { re, im } = weight.entry(0, 0);
        for part in [re, im].iter().take(usize::from(graph.is_weighted()) + usize::from(graph.is_complex())) {
            let exact = decimal(part);
            rounded += usize::from(exact.is_none());
            let Some(text) = exact.or_else(|| approximate(part)) else {
                return Err(Error::from(limits::EXPONENT.exceeded()).into_io());
            };
            write!(output, " {text}")?;
        }
        writeln!(output)?;
    }
    if rounded > 0 {
        losses.push(format!("{} rounded to the precision of a float", counted(rounded, "fraction")));
    }
    let zeros = graph.arc_count() - kept;
    if zeros > 0 {
        losses.push(format!("{} of weight 0 left out: in a matrix, 0 is no arc", counted(zeros, "arc")));
    }
    Ok(losses)
}
