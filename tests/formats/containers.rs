//! Arrays, workbooks and code pages, and the formats that are refused by name.

use std::io::{Cursor, Write};

use walkscope::Job;
use walkscope::formats::{Data, Setting};
use walkscope::study::{Command, Question};
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::{assert_noted, assert_reads, assert_refused, summary};

fn npy(dtype: &str, order: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{dtype}', 'fortran_order': {order}, 'shape': {shape}, }}\n");
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data].concat()
}

pub(crate) fn zipped(files: &[(&str, Vec<u8>)]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn an_array_is_read_in_either_order_and_any_type() {
    assert_reads(npy("|i1", "False", "(2, 2)", &[0, 255, 3, 0]), "1>2:-1 2>1:3");
    assert_reads(npy("|u1", "True", "(2, 2)", &[0, 255, 3, 0]), "1>2:3 2>1:255");
    let parts = [0.1_f32, -2.0].map(f32::to_be_bytes).concat();
    assert_reads(npy(">c8", "False", "(1, 1)", &parts), "1>1:0.1-2i");
    assert_reads(npy("<f2", "False", "(1, 1)", &0x2e66_u16.to_le_bytes()), "1>1:0.1");
    assert_refused(npy("<f8", "False", "(1, 1)", &f64::NAN.to_le_bytes()), &["[0, 0]"]);
    assert_refused(npy("|u1", "False", "(2, 3)", &[0; 6]), &["not square"]);
    assert_refused(npy("|u1", "False", "(2, 2)", &[0; 3]), &["cut short"]);
    assert_refused(npy("|O", "False", "(2, 2)", &[]), &["pickled"]);
    assert_refused(npy("|u1", "False", "(9000000, 9000000)", &[]), &["limit"]);
}

#[test]
fn a_sparse_matrix_is_read_in_each_layout() {
    let list = |numbers: &[u8]| npy("|u1", "False", &format!("({},)", numbers.len()), numbers);
    let sparse = |layout: &str, first: (&str, &[u8]), second: (&str, &[u8])| {
        zipped(&[
            ("format.npy", npy("|S3", "False", "()", layout.as_bytes())),
            ("shape.npy", list(&[3, 3])),
            ("data.npy", list(&[5, 7])),
            (first.0, list(first.1)),
            (second.0, list(second.1)),
        ])
    };
    let starts = ("indptr.npy", &[0, 1, 2, 2][..]);
    assert_reads(sparse("csr", starts, ("indices.npy", &[1, 2])), "1>2:5 2>3:7");
    assert_reads(sparse("csc", starts, ("indices.npy", &[1, 2])), "2>1:5 3>2:7");
    assert_reads(sparse("coo", ("row.npy", &[0, 1]), ("col.npy", &[1, 2])), "1>2:5 2>3:7");
    assert_refused(sparse("csr", starts, ("indices.npy", &[1, 3])), &["out of range"]);
    assert_refused(sparse("dok", starts, ("offsets.npy", &[1])), &["tocsr"]);

    let laid_out = |layout: &str, side, data, lists: &[(&'static str, &[u8])]| {
        let mut files = vec![
            ("format.npy", npy("|S3", "False", "()", layout.as_bytes())),
            ("shape.npy", list(&[side, side])),
            ("data.npy", data),
        ];
        files.extend(lists.iter().map(|&(name, numbers)| (name, list(numbers))));
        zipped(&files)
    };
    let diagonals = npy("|u1", "False", "(2, 3)", &[1, 2, 3, 9, 4, 5]);
    assert_reads(laid_out("dia", 3, diagonals, &[("offsets.npy", &[0, 1])]), "1>1:1 1>2:4 2>2:2 2>3:5 3>3:3");
    let block = npy("|u1", "False", "(1, 2, 2)", &[1, 2, 0, 4]);
    let places = [("indptr.npy", &[0, 1, 1][..]), ("indices.npy", &[1])];
    assert_reads(laid_out("bsr", 4, block, &places), "1>3:1 1>4:2 2>4:4");
}

/// Its first sheet is empty.
fn workbook(rows: &str) -> Vec<u8> {
    let office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |id: &str, kind: &str, target: &str| {
        format!("<Relationship Id='{id}' Type='{office}/{kind}' Target='{target}'/>")
    };
    let sheet = |rows: &str| format!("<worksheet><sheetData>{rows}</sheetData></worksheet>").into_bytes();
    let sheets = "<sheet name='Notes' sheetId='1' r:id='a'/><sheet name='Arcs' sheetId='2' r:id='b'/>";
    let links = link("a", "worksheet", "worksheets/a.xml") + &link("b", "worksheet", "worksheets/b.xml");
    zipped(&[
        (
            "_rels/.rels",
            format!("<Relationships>{}</Relationships>", link("w", "officeDocument", "xl/workbook.xml"))
                .into(),
        ),
        (
            "xl/workbook.xml",
            format!("<workbook xmlns:r='{office}'><sheets>{sheets}</sheets></workbook>").into(),
        ),
        ("xl/_rels/workbook.xml.rels", format!("<Relationships>{links}</Relationships>").into()),
        ("xl/worksheets/a.xml", sheet("")),
        ("xl/worksheets/b.xml", sheet(rows)),
    ])
}

#[test]
fn a_workbook_is_a_table_like_any_other() {
    let word = |place: &str, text: &str| format!("<c r='{place}' t='inlineStr'><is><t>{text}</t></is></c>");
    let row = |last: &str| {
        format!("<row r='3'>{}{}<c r='D3'>{last}</c></row>", word("B3", "#a, b"), word("C3", "c"))
    };
    assert_reads(workbook(&row("<v>0.1</v>")), "#a, b>c:0.1");
    assert_noted(workbook(&row("<v>0.1</v>")), "sheet \"Arcs\"");
    assert_refused(workbook(&row("<f>1+1</f>")), &["D3", "no stored value"]);
    assert_refused(workbook(""), &["no sheet"]);
}

#[test]
fn a_code_page_is_never_guessed_and_reads_once_it_is_named() {
    let (polish, ..) = encoding_rs::WINDOWS_1250.encode("Opole,Radom\nRadom,Łódź\n");
    assert_refused(&polish, &["line 2", "--encoding windows-1252"]);
    let named = |encoding| {
        let question = Question::new(Command::Info).holding(Data::of_bytes("rail.csv", &polish));
        question.with(Setting::Graph, "rail.csv")?.with(Setting::Encoding, encoding)?.load(&Job::new())
    };
    assert_eq!(summary(&named("windows-1250").unwrap().0.graph), "Opole>Radom:1 Radom>Łódź:1");
    assert!(named("utf-8").is_err() && named("euc-kr").is_err());
}

#[test]
fn an_array_header_of_nested_brackets_is_refused_at_once() {
    let header = format!("{{'descr': {}1{}}}\n", "(".repeat(60), ")".repeat(60));
    assert_refused(
        [b"\x93NUMPY\x01\0", &[header.len() as u8, 0][..], header.as_bytes()].concat(),
        &["damaged"],
    );
}

#[test]
fn formats_that_are_not_read_are_named_with_a_way_out() {
    let archive = zipped(&[("arcs.csv", b"a,b\n".into())]);
    let cases: [(&[u8], [&str; 2]); 8] = [
        (b"BZh91AY&SY....", ["bzip2", "bunzip2"]),
        (b"\xfd7zXZ\0....", ["xz", "unxz"]),
        (b"PAR1\x15....", ["Parquet", "damaged"]),
        (b"MATLAB 5.0 MAT-file", [".mat", "writematrix"]),
        (b"DQc\n", ["graph6", "edge list"]),
        (b"c roads\np sp 2 1\na 1 2 5\n", ["DIMACS", "edge list"]),
        (b"# name: A\n# type: complex matrix\n (1,2) (0,0)\n", ["Octave", "csvwrite"]),
        (&archive, ["zip", "unpack"]),
    ];
    for (bytes, words) in cases {
        assert_refused(bytes, &words);
    }
}
