//! Tables as people make them: workbooks, cross-tables and JSON.

use walkscope::formats::{self, Format, Setting};
use walkscope::study::{Command, Question};
use walkscope::{GraphBuilder, Job};

use crate::containers::zipped;
use crate::{assert_noted, assert_reads, assert_refused, read, summary};

/// Rows are parted by `/` and cells by `|`. A cell is typed by its look, but `'` starts a text. `=` starts a
/// formula, with its stored value. What follows ` & ` are merged ranges.
fn sheet(text: &str) -> Vec<u8> {
    let (rows, merged) = text.split_once(" & ").unwrap_or((text, ""));
    let mut xml = String::new();
    for (row, cells) in (1..).zip(rows.split(" / ")) {
        xml += &format!("<row r='{row}'>");
        for (column, cell) in ('A'..).zip(cells.split('|')).filter(|(_, cell)| !cell.is_empty()) {
            let content = match cell {
                "TRUE" | "FALSE" => format!(" t='b'><v>{}</v>", u8::from(cell == "TRUE")),
                "#N/A" => format!(" t='e'><v>{cell}</v>"),
                _ if cell.starts_with('=') => format!("><f>1-A1</f><v>{}</v>", &cell[1..]),
                _ if cell.parse::<f64>().is_ok() => format!("><v>{cell}</v>"),
                _ => format!(" t='inlineStr'><is><t>{}</t></is>", cell.trim_start_matches('\'')),
            };
            xml += &format!("<c r='{column}{row}'{content}</c>");
        }
        xml += "</row>";
    }
    let merged: String =
        merged.split_whitespace().map(|range| format!("<mergeCell ref='{range}'/>")).collect();
    format!("<worksheet><sheetData>{xml}</sheetData><mergeCells>{merged}</mergeCells></worksheet>").into()
}

/// Its formulas are left to be calculated. A sheet that starts with `hidden ` is.
fn workbook(sheets: &[&str]) -> Vec<u8> {
    let office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |id: usize, kind, target: &str| {
        format!("<Relationship Id='r{id}' Type='{office}/{kind}' Target='{target}'/>")
    };
    let (mut listed, mut links, mut files) = (String::new(), String::new(), Vec::new());
    for (id, text) in sheets.iter().enumerate() {
        let state = if text.starts_with("hidden ") { "hidden" } else { "visible" };
        listed += &format!("<sheet name='S{id}' sheetId='{id}' state='{state}' r:id='r{id}'/>");
        links += &link(id, "worksheet", &format!("worksheets/{id}.xml"));
        files.push((format!("xl/worksheets/{id}.xml"), sheet(text.trim_start_matches("hidden "))));
    }
    let book = format!(
        "<workbook xmlns:r='{office}'><sheets>{listed}</sheets><calcPr fullCalcOnLoad='1'/></workbook>"
    );
    let related = |links: &str| format!("<Relationships>{links}</Relationships>").into_bytes();
    let mut all = vec![
        ("_rels/.rels", related(&link(0, "officeDocument", "xl/workbook.xml"))),
        ("xl/workbook.xml", book.into()),
        ("xl/_rels/workbook.xml.rels", related(&links)),
    ];
    all.extend(files.iter().map(|(name, bytes)| (&**name, bytes.clone())));
    zipped(&all)
}

#[test]
fn the_cells_of_a_workbook_keep_their_types() {
    for (cells, arcs) in [
        ("from|to|weight / a|b|1.125 / b|a|0,5", "a>b:1.125 b>a:0.5"),
        ("|a|b / a|1.125|0,5 / b|'1.125|", "a>a:1.125 a>b:0.5 b>a:1125"),
        (" / |1|2|0.5 / |2|3|1 / |3|1|2 / |1|3|4", "1>2:0.5 1>3:4 2>3:1 3>1:2"),
        (" /  / |0|0.5 / |0.25|0", "1>2:0.5 2>1:0.25"),
        ("|0.5| / ||0.25 / |1|", "1>2:0.5 2>3:0.25 3>2:1"),
        ("FALSE|TRUE / TRUE|TRUE", "1>2:1 2>1:1 2>2:1"),
        ("Trips / from|to|weight / a|b|1 / |c|2 & A1:C1 A3:A4", "a>b:1 a>c:2"),
        ("from|to|weight|note / a|b|=0|#N/A / b|a|=2|", "a>b:0 b>a:2"),
    ] {
        assert_reads(workbook(&[cells]), arcs);
    }
    assert_refused(workbook(&[" / |from|to / |a|#N/A"]), &["C3", "#N/A"]);
    assert_refused(workbook(&["|a|b / a|=0|0.5 / b|1|=0"]), &["B2", "formula"]);
}

#[test]
fn the_sheet_is_the_only_visible_one_that_holds_a_graph() {
    let (cover, list) = ("Our roads / by|the office", "from|to / a|b");
    assert_reads(workbook(&["hidden from|to / x|y", cover, list]), "a>b:1");
    let (sizes, square) = ("id|size / a|1 / b|2", "|a|b / a|0|1 / b|2|0");
    assert_reads(workbook(&[sizes, square]), "a>b:1 b>a:2");
    let several = workbook(&[sizes, square, list]);
    assert_refused(&several, &["--sheet \"S1\" or --sheet \"S2\""]);
    for (sheet, arcs) in [("S1", "a>b:1 b>a:2"), ("S2", "a>b:1")] {
        let question = Question::new(Command::Info).holding(formats::Data::of_bytes("file", &several));
        let question = question.with(Setting::Graph, "file").unwrap().with(Setting::Sheet, sheet).unwrap();
        assert_eq!(summary(&question.load(&Job::new()).unwrap().0.graph), arcs);
    }
    assert_noted(workbook(&["p|q / q|p", "r|s"]), "--sheet");
}

#[test]
fn rows_and_columns_match_by_name_without_their_totals() {
    assert_reads(
        "from,ad,buy,mail\nad,0,1,2\nmail,3,0,0\nstart,4,0,0\n",
        "ad>buy:1 ad>mail:2 mail>ad:3 start>ad:4",
    );
    assert_reads(
        "from,done,draft,review\ndraft,0,0,3\nreview,2,1,0\n",
        "draft>review:3 review>done:2 review>draft:1",
    );
    assert_reads("from,1,2,3\n1,0,5,6\n2,7,0,0\n", "1>2:5 1>3:6 2>1:7");
    assert_reads(",a,b,c\na,0,1,0\nb,0,0,1\nC,1,0,0\n", "a>b:1 b>c:1 c>a:1");
    assert_reads("from,a,b,All\na,0,2,2\nb,1,3,4\nAll,1,5,6\n", "a>b:2 b>a:1 b>b:3");
    assert_reads(",a,b,Total\na,0.1,0.2,0.3\nb,1,0,1\n", "a>a:0.1 a>b:0.2 b>a:1");
    assert_noted(",a,b,Sum\na,0,2,7\nb,1,0,1\nSum,1,2,8\n", "kept as a vertex");
    assert_refused("from,ad,buy,mail\nad,Inf,1,2\nmail,3,0,0\nstart,4,0,0\n", &["line 2", "Inf"]);
    assert_refused("mail,buy,ad,from\n2,1,0,ad\n0,0,3,mail\n", &["--names 4", "--input-format edges"]);
}

#[test]
fn labels_on_two_levels_are_joined() {
    let arcs = "N farm>S farm:2 N mill>N farm:3 S farm>N mill:1";
    assert_reads(
        "region,,N,N,S\nsector,,farm,mill,farm\nregion,sector,,,\nN,farm,0,0,2\nN,mill,3,0,0\nS,farm,0,1,0\n",
        arcs,
    );
    assert_reads(",,N,,S\n,,farm,mill,farm\nN,farm,0,0,2\n,mill,3,0,0\nS,farm,0,1,0\n", arcs);
    assert_reads(
        workbook(&["||N||S / ||farm|mill|farm / N|farm|0|0|2 / |mill|3|0|0 / S|farm|0|1|0 & C1:D1 A3:A4"]),
        arcs,
    );
    assert_eq!(read(",a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0\n").graph.vertex_count(), 3);
}

#[test]
fn cells_are_read_as_they_look() {
    assert_reads("from,to\nMill\u{a0}Lane,b\n\"Mill\u{202f}Lane\",c\n", "Mill Lane>b:1 Mill Lane>c:1");
    assert_reads("from;to;weight\na;b;1\u{a0}250,5\nb;a;12 000\n", "a>b:1250.5 b>a:12000");
    assert_reads(",a,b\na,False,True\nb,true,False\n", "a>b:1 b>a:1");
    assert_reads("root,True\nroot,False\n", "root>False:1 root>True:1");
    assert_reads("from,to,1,2,3\na,b,7,8,9\n", "a>b:7");
}

#[test]
fn a_column_that_could_be_the_weights_is_pointed_out() {
    let is_pointed_out = |table: &str| crate::notes(table).iter().any(|note| note.contains("--weights"));
    assert!(is_pointed_out("from,to,gain\na,b,G\nb,a,1-H\n") && is_pointed_out("from,to,open\na,b,True\n"));
    assert!(
        !is_pointed_out("from,to,edge_type\na,b,road\n")
            && !is_pointed_out("from,to,why\na,b,the short way\n")
    );
}

#[test]
fn records_of_json_are_a_table() {
    let lines = "{\"from\": \"a\", \"out\": [{\"to\": \"b\", \"weight\": 1.125}, {\"to\": \"c\", \"weight\": 2}]}\n\
                 {\"from\": \"c\", \"out\": []}\n";
    assert_reads(lines, "a>b:1.125 a>c:2");
    assert_reads("[{\"u\": \"a\", \"to\": \"b\"}, {\"to\": \"a\", \"u\": \"b\"}]", "a>b:1 b>a:1");
    assert_refused("{\"from\": \"a\", \"to\": \"b\"}\n{\"from\": \"a\", \"to\": }\n", &["line 2", "JSON"]);
    assert_refused("[{\"from\": \"a\", \"to\": \"b\"},\n{\"to\": \"b\"}]", &["line 2", "blank"]);
}

#[test]
fn vast_rows_and_nests_are_refused_by_their_limits() {
    assert_refused(format!("sep=,\n{}", ",".repeat(1_000_001)), &["limit", "cells in a row"]);
    assert_refused("[".repeat(1_000_000), &["limit", "nesting"]);
}

#[test]
fn our_csv_holds_any_name_as_it_is() {
    let mut builder = GraphBuilder::new();
    let names = ["-1", "a\rb", "c\r\nd", "e\u{a0}f", "-x", "'-1"].map(|name| builder.vertex(name).unwrap());
    names.windows(2).for_each(|pair| builder.arc(pair[0], pair[1], None).unwrap());
    let document = builder.build().unwrap().into();
    let mut written = Vec::new();
    assert_eq!(formats::write(&document, Format::Edges, &mut written).unwrap(), [""; 0]);
    assert!(written.starts_with(b"source,target\n-1,"));
    assert_eq!(
        summary(&formats::read(&written[..], None, &Job::new()).unwrap().graph),
        summary(&document.graph)
    );
}
