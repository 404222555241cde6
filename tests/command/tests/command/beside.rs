//! What a worksheet has beside its list, or hides under a merged cell, changes no record.

use crate::workbooks::{add, refusal, sheet_parts, xlsx, zipped};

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

#[test]
fn what_a_merged_cell_hides_is_not_sent() {
    let header = ["Login", "First name", "Last name"];
    let lines = [
        header,
        ["a", "Ana", "Old"],
        ["b", "Bo", "Older"],
        ["", "", "Oldest"],
    ];
    let rows = lines.map(|cells| format!("<row>{}</row>", cells.map(text).concat()));
    let merged = r#"<mergeCells><mergeCell ref="B3:C5"/></mergeCells>"#;
    let ods = "<content><table name='S'>\
        <table-row><table-cell><p>Login</p></table-cell><table-cell><p>First name</p></table-cell><table-cell><p>Last name</p></table-cell></table-row>\
        <table-row><table-cell><p>a</p></table-cell><table-cell number-rows-spanned='2' number-columns-spanned='2'><p>Ana</p></table-cell><covered-table-cell><p>Old</p></covered-table-cell></table-row>\
        <table-row><table-cell><p>b</p></table-cell><covered-table-cell number-columns-repeated='2'><p>Older</p></covered-table-cell></table-row>\
        </table></content>";
    for file in [
        xlsx(&rows.concat(), merged, ""),
        zipped(&[("content.xml", ods)]),
    ] {
        assert_eq!(
            add(file, "").1,
            ["a", "b"].map(|login| format!("<login>{login}</login><first_name>Ana</first_name>"))
        );
    }
}
