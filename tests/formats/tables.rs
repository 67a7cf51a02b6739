//! Edge lists and matrices, as people save them.

use std::io::Write;

use walkscope::Job;
use walkscope::formats::{self, Format};

use crate::{assert_noted, assert_reads, assert_refused, summary};

const CLEAN: &str = "source,target,weight\nZoë,b,0.5\nb,Zoë,2\n";
const GRAPH: &str = "Zoë>b:0.5 b>Zoë:2";

#[test]
fn encodings_line_ends_and_gzip_change_nothing() {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let mut zipped = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    zipped.write_all(CLEAN.as_bytes()).unwrap();
    let zipped = zipped.finish().unwrap();
    for bytes in [
        format!("\u{feff}{CLEAN}").into_bytes(),
        utf16(&format!("\u{feff}{CLEAN}"), u16::to_le_bytes),
        utf16(&format!("\u{feff}{CLEAN}"), u16::to_be_bytes),
        CLEAN.replace('\n', "\r\n").into_bytes(),
        CLEAN.replace('\n', "\r").into_bytes(),
        CLEAN.replacen('ë', "e\u{308}", 1).into_bytes(),
        zipped.clone(),
    ] {
        assert_reads(bytes, GRAPH);
    }
    assert_refused(&zipped[..zipped.len() - 12], &["cut short"]);
    assert_refused(utf16(CLEAN, u16::to_le_bytes), &["--encoding utf-16"]);
    assert_refused(b"PK\x03\x04....", &["CSV"]);
}

#[test]
fn a_line_end_split_between_blocks_counts_once() {
    for padding in 0..5 {
        assert_refused(
            format!("{}\r\n{}a,b,x\r\n", "#".repeat(padding), "a,b,1\r\n".repeat(80_000)),
            &["line 80002"],
        );
    }
}

#[test]
fn spreadsheet_habits_change_nothing() {
    for text in [
        "SOURCE;Target;WEIGHT\nZoë;b;0,5\nb;Zoë;2\n",
        "Flows in May,,\n,,\nFrom,To,Weight\nZoë,b,1/2\n,,\n\nb,Zoë,2\n,,\n",
        "sep=|\norigin|destination|count\nZoë|b|50%\nb|Zoë|2",
        "\"source\",\"target\",\"weight\"\n\"Zoë\",\"b\",\"0,5\"\n\"b\",\"Zoë\",\"2\"\n",
        ",source,target,note,weight\n0,Zoë,b,\"one, and\ntwo\",0.5\n1,b,Zoë,,2\n",
        ",,\n,Target,Source,Weight\n,b,Zoë,0.5\n,Zoë,b,2\n",
        "Zoë \t b \t 5e-1\nb\tZoë\t2\n",
        "Zoë b 0,5\nb Zoë 2,0\n",
        "a list of flows\nfrom to weight\nZoë  b 0.5 \nb Zoë 2\n",
        "one,other,amount\nZoë,b,0.5\nb,Zoë,2\n",
    ] {
        assert_reads(text, GRAPH);
    }
}

#[test]
fn edge_lists_of_other_programs() {
    assert_reads("C# F# 2\n# a comment\n% another\nF# C# 1\n", "C#>F#:2 F#>C#:1");
    assert_reads("a b {'colour': 'dark, red', 'weight': np.float64(2.5)}\nb c {}\n", "a>b:2.5 b>c:1");
    assert_reads(
        "Source,Target,Type,Id\na,b,Undirected,7\nb,b,Undirected,8\nb,c,Directed,9\n",
        "a>b:1 b>a:1 b>b:1 b>c:1",
    );
    assert_reads(
        "# Undirected graph\n# FromNodeId\tToNodeId\n10\t20\n20 30\n",
        "10>20:1 20>10:1 20>30:1 30>20:1",
    );
    assert_reads("% sym positive\n1 2 4 1000\n", "1>2:4 2>1:4");
    assert_reads("a,b,0\na,c,1\na,c,2\n", "a>b:0 a>c:3");
    assert_reads("a b\na b\n", "a>b:1");
    assert_reads("source,target\na,b\nalone,\n", "a>b:1 alone");
}

#[test]
fn words_for_failed_numbers_can_be_names() {
    assert_reads("NA,nan\nnan,inf\ninf,NaN\n", "NA>nan:1 inf>NaN:1 nan>inf:1");
    assert_reads("sus,inf,0.5\ninf,rec,0.2\nrec,sus,1\n", "inf>rec:0.2 rec>sus:1 sus>inf:0.5");
    assert_reads(",sus,inf\nsus,0,1\ninf,2,0\n", "inf>sus:2 sus>inf:1");
}

#[test]
fn what_is_assumed_is_noted() {
    assert_noted("a b\nb c\n", "--undirected");
    assert_noted("a b\na b\n", "merged 1 repeated arc");
    assert_noted("My graph\nsource,target\na,b\n", "title \"My graph\"");
    assert_noted("source,target,weight,year\na,b,1,2020\n", "ignored column \"year\"");
}

#[test]
fn matrices_with_every_kind_of_labels() {
    for text in [
        ",a,b\na,0,1\nb,2,3\n",
        "name,a,b\nb,2,3\na,,1\n",
        "\"a\" \"b\"\n\"a\" 0 1\n\"b\" 2 3\n",
        "a,0,1\nb,2,3\n",
        "Rates;;\n;a;b\nfirst;0,0;1,0\nsecond;2;3\n",
    ] {
        assert_reads(text, "a>b:1 b>a:2 b>b:3");
    }
    assert_reads("a,b,c\n0,1,0\n0,0,2\n0,0,0\n", "a>b:1 b>c:2");
    assert_reads("0,0.5,0.5\n1,0,0\n0,0,0\n", "1>2:0.5 1>3:0.5 2>1:1");
    assert_reads(",5,7\n5,,2\n7,2,0\n", "5>7:2 7>5:2");
    assert_reads(",2,1\n2,,3\n1,3,\n", "1>2:2 1>3:1 2>1:2 2>3:3 3>1:1 3>2:3");
    assert_reads("1,2,3,4,5\n,,,,\n,,,,\n,,,,\n,,,,9\n", "1>1:1 1>2:2 1>3:3 1>4:4 1>5:5 5>5:9");
}

#[test]
fn what_is_ambiguous_names_the_flag_that_settles_it() {
    let text = "0,1,1\n1,0,1\n1,1,0\n";
    assert_refused(text, &["--input-format"]);
    let read_as = |format| summary(&formats::read(text.as_bytes(), Some(format), &Job::new()).unwrap().graph);
    assert_eq!(read_as(Format::Edges), "0>1:1 1>0:1 1>1:0");
    assert_eq!(read_as(Format::Matrix), "1>2:1 1>3:1 2>1:1 2>3:1 3>1:1 3>2:1");
    assert_refused("from,to,weight\na,b,\"1,250\"\n", &["line 2", "--decimal"]);
    assert_reads("from,to,weight\na,b,\"1,250\"\nb,a,\"1,250.5\"\n", "a>b:1250 b>a:1250.5");
    assert_reads("from;to;weight\na;b;1.250\nb;a;0,5\n", "a>b:1250 b>a:0.5");
}

#[test]
fn a_broken_table_is_refused_with_its_line() {
    assert_refused("source,target,weight\na,b,1\nb,c,heavy\n", &["line 3", "heavy"]);
    assert_refused("a,b\nb,c\nc\n", &["line 3", "one end"]);
    assert_refused("a,b\nb,c\n\"c,d\nd,e\n", &["line 3", "quote"]);
    assert_refused("a,b,1\nb,c,nan\n", &["line 2", "nan"]);
    assert_refused("a,b,#DIV/0!\nb,c,2\nc,a,3\n", &["line 1", "#DIV/0!"]);
    assert_refused("Inf,0.5,0\n0.25,0,0.75\n1,0,0\n", &["line 1", "Inf"]);
    assert_refused("0.5,0.5,0\n0.25,-inf,0.75\n1,0,0\n", &["line 2", "-inf"]);
    assert_refused(",a,b,c\nx,0,1,1\ny,1,0,1\n", &["not square", "2 rows", "3 columns"]);
    assert_refused(",a,b,c\na,0,1,1\nb,1,x,1\nc,1,1,1\n", &["line 3", "column 3"]);
    assert_refused(",a,a\nx,0,1\ny,1,0\n", &["repeated"]);
    assert_refused("", &["no rows"]);
}
