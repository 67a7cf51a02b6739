use jiff::Timestamp;

use super::instants::Instant;
use super::spelling::{read, read_by};
use super::{Clock, Times, looks_like_date, looks_like_time};
use crate::engine::Job;
use crate::formats::error::Result;
use crate::formats::table::{Column, Record, RowReader};
use crate::formats::walks::reading::{DateOrder, TimeUnit};
use crate::formats::{Data, Options};

fn column(cells: &[&str], options: &Options) -> Result<Times> {
    let mut clock = Clock::new(options, false);
    (2..).zip(cells).try_for_each(|(line, cell)| clock.add(cell, line))?;
    clock.finish(&mut Vec::new())
}

fn span(times: &Times) -> f64 {
    let mut elapsed = Vec::new();
    times.elapsed(&[0, 1], &mut elapsed);
    elapsed[1]
}

fn instant(text: &str) -> Option<Instant> {
    Some(Instant::of_nanoseconds(text.parse::<Timestamp>().unwrap().as_nanosecond()))
}

fn by(pattern: &str) -> Options {
    Options { time_format: Some(pattern.into()), ..Options::default() }
}

#[test]
fn each_spelling_gives_its_instant() {
    for cell in [
        "2026-03-20T09:00:00Z",
        "2026-03-20 10:00+01",
        "20260320T143000+0530",
        "2026-W12-5T09:00",
        "2026-079T09",
        "2026-03-20T08:59:60Z",
        "2026-03-20 09:00:00,000000000000",
        "2026/03/20 09:00:00",
        "20.03.2026 9:00",
        "2026-03-20 10:00 CET",
        "2026-03-20 05:00 EDT",
        "2026-03-20 10:00 Europe/Paris",
        "2026-03-20 10:00 (CET)",
        "2026-03-20T10:00+01:00[Europe/Paris]",
        "2026-03-20T09:00Z[Europe/Paris]",
        "2026-03-20 04:00 (UTC-05:00)",
        "2026-03-20 17:00 +0800 CST",
        "2026-03-20 14:30:00 +0530 IST m=+0.000012",
        "2026-03-20 06:00:00 -0300 -03",
        "Fri Mar 20 10:00:00 CET 2026",
        "Fri Mar 20 10:00:00 2026 +0100",
        "Fri Mar 20 10:00:00 GMT+01:00 2026",
        "Mar 20, 2026, 9:00:00\u{202f}AM",
        "[20/Mar/2026:10:00:00 +0100]",
        "[Fri Mar 20 09:00:00.000000 2026]",
        "Fri, 20 Mar 2026 02:00:00 PDT",
        "Fri Mar 20 2026 10:00:00 GMT+0100 (Central European Standard Time)",
        "20th March 2026 at 9:00 a.m.",
        "20-Mar-26 09:00",
        "2026-03-20 11:00 PM +14:00",
    ] {
        let found = read(cell, false).unwrap_or_else(|fault| panic!("{cell}: {fault:?}"));
        assert_eq!(found.either[0], instant("2026-03-20T09:00Z"), "{cell}");
    }
}

#[test]
fn each_pattern_gives_its_instant() {
    for (pattern, cell) in [
        ("%y%m%d/%H%M%S", "260320/090000"),
        ("%d.%m.%Y %H.%M %z", "20.03.2026 10.00 +0100"),
        ("%H.%M %Z %F", "10.00 CET 2026-03-20"),
        ("%F %Hh %Q", "2026-03-20 10h Europe/Paris"),
        ("%I%p %D", "09AM 03/20/26"),
        ("@%s", "@1773997200"),
    ] {
        let found = read_by(pattern, cell).unwrap_or_else(|fault| panic!("{cell}: {fault:?}"));
        assert_eq!(found.either[0], instant("2026-03-20T09:00Z"), "{cell}");
    }
    assert!(read_by("%F", "2026-03-20 09:00").is_err());
}

#[test]
fn what_cannot_be_read_whole_is_refused_and_still_looks_like_a_time() {
    for (cell, cause) in [
        ("2026-03-29 02:30 Europe/Paris", "skipped"),
        ("2026-10-25 02:30 Europe/Paris", "twice"),
        ("2026-03-20 10:00 Europe/Parris", "not known"),
        ("2026-03-20T10:00+05:00[Europe/Paris]", "disagree"),
        ("2026-03-20 10:00 (roughly)", "whole"),
        ("2026-03-20 10:00:00:123", "whole"),
        ("2026-03-20 10:00:00.0000000001", "whole"),
        ("2026-02-30", "no such day"),
        ("Mon, 20 Mar 2026", "week"),
        ("Mar 20 10:00:00", "no year"),
        ("240331 10:00:00", "%y%m%d %H:%M:%S"),
        ("2024-03-31 10.30", "%H.%M"),
        ("31.03.24 10.30", "%H.%M"),
        ("55:35", "%M:%S"),
        ("02/03/2026", "month-first"),
        ("24-03-31", "year-first"),
    ] {
        let error = column(&[cell], &Options::default()).err().unwrap_or_else(|| panic!("{cell} was read"));
        assert!(error.to_string().contains(cause), "{cell}: {error}");
        assert!(looks_like_date(cell), "{cell}");
    }
    for cell in
        ["soon", "May", "1.2.3", "10.1.12.5", "10.0.0.1:80", "10:00 meeting", "1 2 3", "é:é", "[1]", ""]
    {
        assert!(!looks_like_time(cell), "{cell}");
    }
}

#[test]
fn an_unclear_abbreviation_must_be_the_only_one() {
    let read = |first, second| {
        column(
            &[&format!("2026-03-29 00:30 {first}"), &format!("2026-03-29 02:30 {second}")],
            &Options::default(),
        )
    };
    assert_eq!(span(&read("IST", "IST").unwrap()), 7200.0);
    assert_eq!(span(&read("GMT", "BST").unwrap()), 3600.0);
    for (first, second) in [("IST", "IDT"), ("UTC", "IST"), ("BST", "EST"), ("IST", "")] {
        assert!(read(first, second).is_err(), "{first} {second}");
    }
}

#[test]
fn a_remedy_settles_two_meanings() {
    for (cells, options, seconds) in [
        (["15:35", "1:04:20"], by("%M:%S"), 2925.0),
        (["25:00", "26:30"], by("%H:%M"), 5400.0),
        (["31.03.2024 10.30", "31.03.2024 11.00"], by("%d.%m.%Y %H.%M"), 1800.0),
        (
            ["46197.375", "46198.25"],
            Options { time_unit: Some(TimeUnit::Days), ..Options::default() },
            75600.0,
        ),
        (
            ["24-03-31", "24-04-01"],
            Options { dates: Some(DateOrder::YearFirst), ..Options::default() },
            86400.0,
        ),
    ] {
        assert_eq!(column(&cells[..], &options).map(|times| span(&times)).unwrap(), seconds);
        assert!(column(&cells[..], &Options::default()).is_err(), "{cells:?}");
    }
}

#[test]
fn months_are_on_the_clock_of_the_file() {
    let months = |cells: &[&str]| {
        let times = column(cells, &Options::default()).unwrap();
        (0..cells.len() as u32).map(|event| times.year_and_month(event)).collect::<Vec<_>>()
    };
    assert_eq!(
        months(&[
            "2017-01-01T00:30+01:00",
            "2016-12-31T23:30Z",
            "2017-03-31 23:00 America/New_York",
            "0001-02-01"
        ]),
        [(2017, 1), (2016, 12), (2017, 3), (1, 2)].map(Some)
    );
    assert_eq!(months(&["02/03/2017", "02/13/2017"]), [Some((2017, 2)); 2]);
    assert_eq!(months(&["20170301"]), [Some((2017, 3))]);
    assert_eq!(months(&["1773997200000"]), [Some((2026, 3))]);
    assert_eq!([months(&["12"]), months(&["9:30"])], [[None], [None]]);
}

#[test]
fn a_typed_time_is_the_same_as_its_text() {
    let job = Job::new();
    for (cells, seconds) in [
        (Column::Instants(vec![-1_500_000_000, 60_000_000_000]), 61.5),
        (Column::Durations(vec![-1_500_000_000, 90_000_000_000_000]), 90_001.5),
        (Column::Integers(vec![3, 10]), 7.0),
        (Column::Floats(vec![0.1, 3.0]), 2.9),
    ] {
        let source = Data::of_columns("", vec![("time".into(), cells)]).unwrap().source;
        let mut table = RowReader::new(source.feed(&job).unwrap(), |_| true).unwrap();
        table.take_header(true).unwrap();
        let [mut typed, mut printed] = [(); 2].map(|()| Clock::new(&Options::default(), false));
        let mut row = Record::default();
        while table.read(&mut row).unwrap() {
            typed.add_row(&row, &[0]).and(printed.add(row.get(0), row.line)).unwrap();
        }
        assert_eq!([typed, printed].map(|clock| span(&clock.finish(&mut Vec::new()).unwrap())), [seconds; 2]);
    }
}

#[test]
fn reading_by_position_agrees_with_the_general_reader() {
    let mut read_count = 0;
    for day in ["2024-02-29", "2023-02-29", "1969-12-31", "0001-01-01", "2024-13-01", "20x4-01-01"] {
        for time in ["T00:00:00", " 23:59:59", "T24:00:00", "T08:59:60", "T08:5::00"] {
            for fraction in ["", ".", ".5", ".000000001", ".1234567891"] {
                for zone in ["", "Z", "+05:30", "-00:00", "-11:00", "+01:60", " CET"] {
                    let cell = format!("{day}{time}{fraction}{zone}");
                    let Some((moment, zoning)) = super::dates::read_fixed(&cell) else { continue };
                    let Ok(general) = read(&cell, false) else { panic!("{cell} is no time") };
                    assert_eq!(
                        general.either[0],
                        Some(Instant::of_nanoseconds(moment.nanoseconds)),
                        "{cell}"
                    );
                    assert!(general.ahead[0] == moment.ahead && general.zoning == zoning, "{cell}");
                    read_count += 1;
                }
            }
        }
    }
    assert_eq!(read_count, 3 * 2 * 3 * 5);
}
