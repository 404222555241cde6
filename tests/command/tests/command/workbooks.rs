//! A workbook gives what its user sees, and one past a limit is refused.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;

use crate::account::*;
use crate::run::Run;

const ADD: &str = "users add --department Sales --yes --rows";

fn file(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/files/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The run, and the content of each request that it sent, without the department.
pub fn add(content: impl AsRef<[u8]>, flags: &str) -> (Run, Vec<String>) {
    let account = Account::new();
    let run = account
        .shell
        .write("rows", content)
        .run(&format!("{ADD} rows {flags}"));
    let department = format!("<departmentId>{SALES}</departmentId>");
    let frame = [
        "POST /user <request>",
        &department,
        "<fields>",
        "</fields>",
        "</request>",
    ];
    let writes = account.writes().into_iter();
    (
        run,
        writes
            .map(|write| {
                frame
                    .iter()
                    .fold(write, |write, part| write.replace(part, ""))
            })
            .collect(),
    )
}

pub fn refusal(content: impl AsRef<[u8]>) -> Run {
    let (run, sent) = add(content, "");
    assert_eq!(sent, [""; 0]);
    run.exits(2)
}

pub fn zipped(parts: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (path, content) in parts {
        zip.start_file(
            path,
            SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored),
        )
        .unwrap();
        zip.write_all(content.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A workbook whose first row has the header `Login`. `after` follows the rows.
pub fn xlsx(rows: &str, after: &str, format: &str) -> Vec<u8> {
    zipped(&sheet_parts(rows, after, format))
}

pub fn sheet_parts(rows: &str, after: &str, format: &str) -> Vec<(&'static str, String)> {
    let refer = |kind, target| {
        format!(
            r#"<Relationships><Relationship Id="r1" Type="x/relationships/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    vec![
        ("_rels/.rels", refer("officeDocument", "xl/workbook.xml")),
        (
            "xl/_rels/workbook.xml.rels",
            refer("worksheet", "worksheets/s.xml"),
        ),
        (
            "xl/workbook.xml",
            r#"<workbook xmlns:r="r"><sheets><sheet name="S" r:id="r1"/></sheets></workbook>"#
                .to_owned(),
        ),
        (
            "xl/styles.xml",
            format!(
                r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="{format}"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>"#
            ),
        ),
        (
            "xl/worksheets/s.xml",
            format!(
                "<worksheet><sheetData>{}{rows}</sheetData>{after}</worksheet>",
                row("", "Login")
            ),
        ),
    ]
}

fn row(attributes: &str, text: &str) -> String {
    format!(r#"<row {attributes}><c t="inlineStr"><is><t>{text}</t></is></c></row>"#)
}

#[test]
fn text_is_what_the_number_format_shows() {
    assert_eq!(
        add(file("number-formats.xlsx"), "").1,
        ["<login>EMP00042</login><job_title>02134-1234</job_title><phone>+447700900123</phone>"]
    );
    for format in ["[DBNum1]0", "EMP00000", ";;;"] {
        refusal(xlsx(r#"<row><c s="1"><v>42</v></c></row>"#, "", format))
            .says("row 2, column `Login`: it is not known what the number format");
    }
}

/// `staff.py` beside them wrote these files.
#[test]
fn every_kind_of_workbook_keeps_its_formats_hidden_rows_and_totals() {
    for name in ["staff.xlsx", "staff.xls", "staff.ods", "staff.xlsb"] {
        let (run, sent) = add(file(name), "");
        run.exits(0)
            .says("3 hidden rows (rows 4, 5 and 6)")
            .says("skipped row 9");
        assert_eq!(
            sent,
            [
                "<password> two  words </password><login>EMP00042</login><job_title>R&amp;D</job_title><phone>+447700900123</phone><born>1990-03-04</born>",
                "<login>EMP00043</login><job_title>R&amp;D</job_title><phone>4479123456789</phone>",
                "<login>by.hand</login>",
                "<login>flat</login>",
                "<login>grouped</login>",
                "<login>total</login><job_title>Clerk</job_title>",
            ],
            "{name}"
        );
    }
}

#[test]
fn a_row_of_no_height_is_hidden() {
    let (run, _) = add(
        xlsx(&[row("", "a"), row(r#"ht="0""#, "b")].concat(), "", ""),
        "",
    );
    run.exits(0).says("warning: ").says("1 hidden row (row 3)");
}

#[test]
fn a_totals_row_is_skipped_with_a_note() {
    let typed = b"Login,First name,Phone\nana.ruiz,Ana,1001\nli.wei,Li,1002\nTotal,,2\n";
    for content in [file("totals-row.xlsx"), typed.to_vec()] {
        let (run, sent) = add(content, "");
        run.exits(0)
            .says("note: skipped row 4, which sums up the others");
        assert_eq!(
            sent,
            [
                "<login>ana.ruiz</login><first_name>Ana</first_name><phone>1001</phone>",
                "<login>li.wei</login><first_name>Li</first_name><phone>1002</phone>",
            ]
        );
    }
}

#[test]
fn the_layout_of_a_report_makes_no_user() {
    let (run, sent) = add("```\nLogin,Phone\n---,---\nana,1\nli\n```\n", "");
    run.exits(0).says("drawn in rows 3 and 6");
    assert_eq!(
        sent,
        ["<login>ana</login><phone>1</phone>", "<login>li</login>"]
    );
    refusal("Login,Phone\nana,1\n\nPrinted on 3 March\n")
        .says("row 4 looks like a remark below the table");
}

#[test]
fn a_formula_that_was_never_calculated_is_a_fault() {
    refusal(file("uncalculated-formula.xlsx"))
        .says("row 2, column `Login`: its formula has not been calculated; open the file");
    let (_, sent) = add(xlsx("<row><c><f>1-1</f><v>0</v></c></row>", "", ""), "");
    assert_eq!(sent, ["<login>0</login>"]);
}

#[test]
fn invisible_marks_are_dropped_and_needed_joiners_stay() {
    assert_eq!(
        add(file("invisible-characters.csv"), "").1,
        ["<login>ana.ruiz</login><email>ana.ruiz@example.com</email>"]
    );
    let name = "علی\u{200c}رضا";
    assert_eq!(
        add(format!("Login,First name\na,{name}\n"), "").1,
        [format!("<login>a</login><first_name>{name}</first_name>")]
    );
}

#[test]
fn a_password_is_sent_exactly_or_refused() {
    for (content, password) in [
        ("Login,Password\na,\" two words \"\n", " two words "),
        ("Login,Password\na,end \n", "end "),
        ("Login, Password\na, padded\n", "padded"),
        ("Login,Password\na,'-Xy12345\n", "'-Xy12345"),
    ] {
        assert_eq!(
            add(content, "").1,
            [format!("<password>{password}</password><login>a</login>")]
        );
    }
    for password in ["#N/A", "4.47912E+11"] {
        refusal(format!("Login,Password\na,{password}\n"))
            .says("row 2, column `Password`")
            .hides(password);
    }
}

#[test]
fn a_name_is_found_in_either_unicode_form() {
    let shell = crate::run::Shell::new();
    shell.write("rows", file("decomposed-accents.csv"));
    shell
        .run("--mock users update --rows rows --dry-run")
        .exits(0)
        .prints("Planner");
}

#[test]
fn a_web_page_is_named_as_one() {
    refusal(file("web-page.xls"))
        .says("this is a web page")
        .says("save it as .xlsx or CSV");
}

#[test]
fn input_past_a_limit_is_refused() {
    let ods = |rows: &str| {
        zipped(&[(
            "content.xml",
            &format!("<content><table name='S'>{rows}</table></content>"),
        )])
    };
    let mut overstated = xlsx("", "", "");
    // The size of the last part, in the list at the end of the file.
    let entry = overstated
        .windows(4)
        .rposition(|bytes| bytes == b"PK\x01\x02")
        .unwrap();
    overstated[entry + 24..entry + 28].copy_from_slice(&(1_u32 << 30).to_le_bytes());
    let long = "x".repeat(32_768);
    for (content, message) in [
        (overstated, "it unpacks to more than the limit of 256 MiB"),
        (
            format!("Login\n{long}\n").into(),
            "row 2, column A: a cell has more characters than the limit of 32767",
        ),
        (
            xlsx(&row("", &long), "", ""),
            "row 2, column A: a cell has more characters",
        ),
        (
            xlsx(&row("", &long.repeat(40)), "", ""),
            "a cell has more characters",
        ),
        (",,,\n".repeat(50).into(), "the file is empty"),
        (
            ",".repeat(20_000).into(),
            "more columns than the limit of 16384",
        ),
        (
            ods(
                "<table-row><table-cell number-columns-repeated='99999'><p>a</p></table-cell></table-row>",
            ),
            "more columns",
        ),
        (
            ods(&format!(
                "<table-row number-rows-repeated='1000000'><table-cell number-columns-repeated='9'><p>{}</p></table-cell></table-row>",
                &long[..30_000]
            )),
            "its cells take more than the limit of 320 MiB",
        ),
    ] {
        refusal(content).says(message);
    }
}

#[test]
fn shared_strings_are_measured_before_they_are_held() {
    // No cell uses this one, and each of its runs is short.
    let runs = format!("<r><t>{}</t></r>", "x".repeat(30_000)).repeat(40);
    let mut parts = sheet_parts(&row("", "a"), "", "");
    parts.push((
        "xl/sharedStrings.xml",
        format!("<sst><si>{runs}</si></sst>"),
    ));
    refusal(zipped(&parts)).says("a cell has more characters than the limit");
}

#[test]
fn empty_space_in_a_workbook_costs_nothing() {
    let rows = [row("", "a"), row(r#"r="1048576""#, "b")].concat();
    let merged = r#"<mergeCells><mergeCell ref="B2:XFD1048576"/></mergeCells>"#;
    assert_eq!(
        add(xlsx(&rows, merged, ""), "").1,
        ["<login>a</login>", "<login>b</login>"]
    );
}

/// Gives the people in the files beside this test an ID each, from 1.
fn people() -> Account {
    let logins = ["kate.smith", "noor.haddad", "diego.alvarez"]
        .into_iter()
        .zip(1..);
    let users = Vec::from_iter(
        logins.map(|(login, number)| user(&user_id(number), &[("LOGIN", login)], "")),
    );
    Account::but(move |request| (path(request) == "/users/v2").then(|| page(&users, "")))
}

#[test]
fn a_destructive_command_refuses_hidden_rows_until_it_is_told() {
    for (flag, status, numbers) in [
        ("", 2, &[][..]),
        ("--hidden-rows skip", 0, &[2]),
        ("--hidden-rows read", 0, &[1, 2, 3]),
    ] {
        let account = people();
        account.shell.write("rows", file("filtered-rows.xlsx"));
        let run = account
            .shell
            .run(&format!("users terminate --rows rows --yes {flag}"))
            .exits(status);
        if flag.is_empty() {
            run.says("2 hidden rows (rows 2 and 4)")
                .says("--hidden-rows skip");
        }
        let writes = account.writes();
        assert_eq!(writes.len(), numbers.len(), "{writes:?}");
        for (write, number) in writes.iter().zip(numbers) {
            assert!(write.contains(&user_id(*number)), "{write}");
        }
    }
}

#[test]
fn a_column_settles_the_order_of_day_and_month() {
    let dates = |first: &str, second: &str| {
        format!("User,Date\nkate.smith,{first}\nnoor.haddad,{second}\n").into_bytes()
    };
    for (content, flag, expected) in [
        (file("day-first.csv"), "", Ok(["2027-03-25", "2027-04-01"])),
        (
            dates("1/4/2027", "3/25/2027"),
            "",
            Ok(["2027-01-04", "2027-03-25"]),
        ),
        (
            dates("\"1/4/2027, 9:30 AM\"", "\"3/25/2027, 9:30 AM\""),
            "",
            Ok(["2027-01-04", "2027-03-25"]),
        ),
        (
            dates("1/4/2027", "2027-05-06"),
            "--date-order dmy",
            Ok(["2027-04-01", "2027-05-06"]),
        ),
        (
            dates("1/4/2027", "2/4/2027"),
            "--date-order mdy",
            Ok(["2027-01-04", "2027-02-04"]),
        ),
        (
            dates("1/4/2027", "2027-05-25"),
            "",
            Err("add --date-order dmy or --date-order mdy"),
        ),
        (
            dates("25/3/2027", "3/26/2027"),
            "",
            Err("`25/3/2027` in row 2 has the day first, but `3/26/2027` in row 3"),
        ),
        (
            dates("25/3/2027", "1/4/2027"),
            "--date-order mdy",
            Err("is not in the order that --date-order gives"),
        ),
        (
            dates("25/3/2027", "1/4/27"),
            "",
            Err("row 3, column `Date`"),
        ),
    ] {
        let account = people();
        let line = format!("users schedule-user-termination --rows rows --yes {flag}");
        let (run, writes) = (
            account.shell.write("rows", content).run(&line),
            account.writes(),
        );
        match expected {
            Ok(days) => assert!(
                writes.len() == 2
                    && writes
                        .iter()
                        .zip(days)
                        .all(|(write, day)| write.contains(day)),
                "{writes:?}\n{}",
                run.stderr
            ),
            Err(message) => {
                run.exits(2).says(message);
                assert_eq!(writes, [""; 0]);
            }
        }
    }
}

#[test]
fn dates_that_a_spreadsheet_may_have_swapped_are_refused() {
    let text = |text: &str| format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#);
    // 46391 is 4 January 2027, which is what an American spreadsheet makes of 01/04/2027.
    let rows = format!(
        r#"<row>{}{}</row><row>{}{}</row><row>{}<c s="1"><v>46391</v></c></row>"#,
        text("User"),
        text("Date"),
        text("kate.smith"),
        text("25/03/2027"),
        text("noor.haddad")
    );
    let account = people();
    account.shell.write("rows", xlsx(&rows, "", "m/d/yyyy"));
    account
        .shell
        .run("users schedule-user-termination --rows rows --yes")
        .exits(2)
        .says("may have swapped their day and month");
    assert_eq!(account.writes(), [""; 0]);
}

#[test]
fn a_date_that_is_stored_as_text_reads_as_any_other() {
    let cell = |time| format!(r#"<row><c t="d"><v>2026-03-04T{time}</v></c></row>"#);
    assert_eq!(
        add(
            xlsx(&["00:00:00", "14:30:00"].map(cell).concat(), "", ""),
            ""
        )
        .1,
        [
            "<login>2026-03-04</login>",
            "<login>2026-03-04 14:30:00</login>"
        ]
    );
}

#[test]
fn a_row_of_faulty_cells_is_not_taken_for_the_header() {
    refusal(xlsx(r#"<row><c t="e"><v>#N/A</v></c></row>"#, "", ""))
        .says("row 2, column `Login`: the cell shows the error #N/A");
}
