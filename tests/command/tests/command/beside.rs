//! What a worksheet has beside its list, or hides under a merged cell, changes no record.

use crate::workbooks::{add, refusal, sheet_parts, zipped};

fn text(text: &str) -> String {
    format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#)
}

/// The rows below the header `Login`, with a table at `area` whose last row has its totals.
fn with_table(rows: &str, area: &str) -> Vec<u8> {
    let refer =
        r#"<Relationships><Relationship Id="t" Type="x/table" Target="../t.xml"/></Relationships>"#;
    let mut parts = sheet_parts(rows, "", "");
    parts.push(("xl/worksheets/_rels/s.xml.rels", refer.to_owned()));
    parts.push((
        "xl/t.xml",
        format!(r#"<table ref="{area}" totalsRowCount="1"/>"#),
    ));
    zipped(&parts)
}

#[test]
fn the_totals_of_a_table_beside_the_list_drop_nobody() {
    let (ana, li, all) = (text("ana"), text("li"), text("All"));
    let (run, sent) = add(
        with_table(&format!("<row>{ana}</row><row>{all}</row>"), "A1:A3"),
        "",
    );
    run.exits(0).says("skipped row 3");
    assert_eq!(sent, ["<login>ana</login>"]);
    refusal(with_table(
        &format!("<row>{ana}</row><row>{li}<c/>{all}</row>"),
        "C1:C3",
    ))
    .says("row 3 may be a total")
    .says("move the table");
}
