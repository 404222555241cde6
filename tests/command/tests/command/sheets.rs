//! Files as people save them give the requests that the clean file gives.

use crate::account::*;

const CLEAN: &str = "departmentId,fields.login,fields.last_name,fields.phone,fields.badge,fields.born,sendLoginEmail
Sales,inès,\"Moreau, Jr\",+33 1,00042,1990-03-04,true
Sales,tom,Berg,4479123456789,7.5,,false
";

fn expected() -> [String; 2] {
    let request = |fields, flag| {
        format!(
            "POST /user <request><departmentId>{SALES}</departmentId><fields>{fields}</fields><sendLoginEmail>{flag}</sendLoginEmail><invitationMessage>Hi</invitationMessage></request>"
        )
    };
    [
        request(
            "<login>inès</login><last_name>Moreau, Jr</last_name><phone>+33 1</phone><badge>00042</badge><born>1990-03-04</born>",
            true,
        ),
        request(
            "<login>tom</login><last_name>Berg</last_name><phone>4479123456789</phone><badge>7.5</badge>",
            false,
        ),
    ]
}

fn sent(file: &[u8], options: &str) -> Vec<String> {
    let account = Account::new();
    account
        .shell
        .write("hires", file)
        .run(&format!(
            "users add --rows hires --yes --invitation-message Hi {options}"
        ))
        .exits(0);
    account.writes()
}

#[test]
fn every_way_of_saving_text_is_read() {
    let with = |separator: &str| {
        CLEAN
            .replace(',', separator)
            .replace(&format!("Moreau{separator}"), "Moreau,")
    };
    let utf16 =
        |text: String, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let files: [Vec<u8>; 10] = [
        CLEAN.into(),
        format!("\u{feff}{}", CLEAN.replace('\n', "\r\n")).into(),
        CLEAN.replace('\n', "\r").into(),
        with(";").into(),
        format!("sep=|\n{}", with("|")).into(),
        utf16(format!("\u{feff}{}", with("\t")), u16::to_le_bytes),
        utf16(CLEAN.to_owned(), u16::to_be_bytes),
        format!("New hires, March\n\n,,\n{}", CLEAN.replace('\n', "\n,,,\n")).into(),
        with(" ,\u{a0}").into(),
        CLEAN
            .replace("+33", "'+33")
            .replace("fields.l", "FIELDS.L")
            .replace("true", "Yes")
            .into(),
    ];
    for file in files {
        assert_eq!(
            sent(&file, ""),
            expected(),
            "{}",
            String::from_utf8_lossy(&file)
        );
    }
}

#[test]
fn another_encoding_must_be_named() {
    let latin: Vec<u8> = CLEAN.chars().map(|c| c as u8).collect();
    Account::new()
        .shell
        .write("hires", &latin)
        .run("users add --rows hires --yes")
        .exits(2)
        .says("line 2 is not valid UTF-8")
        .says("--encoding");
    assert_eq!(sent(&latin, "--encoding windows-1252"), expected());
}

/// `hires.py` beside it wrote this file with openpyxl.
const WORKBOOK: &[u8] = include_bytes!("../../files/hires.xlsx");

#[test]
fn a_workbook_from_another_program_is_read() {
    assert_eq!(sent(WORKBOOK, ""), expected());
}

#[test]
fn a_merged_cell_counts_for_each_of_its_rows() {
    let request = |fields: &str, groups: &str| {
        format!(
            "POST /user <request><departmentId>{SALES}</departmentId><fields>{fields}</fields>{groups}<invitationMessage>Hi</invitationMessage></request>"
        )
    };
    let mentors =
        format!("<groupIds><id>{MENTORS}</id></groupIds><groups><id>{MENTORS}</id></groups>");
    assert_eq!(
        sent(WORKBOOK, "--sheet merged"),
        [
            request("<login>a</login><first_name>Al</first_name>", &mentors),
            request("<login>b</login>", &mentors),
            request("<login>c</login>", ""),
        ]
    );
}

#[test]
fn records_above_the_header_are_not_skipped_as_a_title() {
    let account = Account::new();
    let above = "row 1 is above the header but looks like a record";
    for (command, file, message) in [
        ("add", "ana,Sales\nLogin,Department\ntom,Sales\n", above),
        (
            "add",
            "al,Sales\nLogin,Department,Phone\nt,Sales,1\n",
            above,
        ),
        (
            "add --department Sales",
            "ana,Ana\nLogin,First name\ntom,Tom\n",
            above,
        ),
        ("delete", "ada\nUser\nada.bob\n", above),
        ("delete", &format!("{ADA}\nUser\n{BOB}\n"), above),
        (
            "add",
            "Hires\nal,Salse\nana,Sales\nLogin,Department\ntom,Sales\n",
            "row 3 is above the header",
        ),
        (
            "add",
            "Login,Department\nana,Sales\n\nDepartment,Login,Phone\nSales,tom,1\n",
            "rows 1 and 4 are both headers",
        ),
    ] {
        let line = format!("users {command} --rows - --yes");
        account.shell.pipe(file, &line).exits(2).says(message);
    }
    assert_eq!(account.writes(), [""; 0]);
}

#[test]
fn a_title_as_wide_as_the_table_is_still_skipped() {
    for (command, file) in [
        ("add", "Required,Required\nLogin,Department\nana,Sales\n"),
        ("add --department Sales", "Hires\nLogin\nana\n"),
        (
            "add --department Sales",
            "Hires, March\nLogin,First name,Last name\nana,Ana,Ruiz\n",
        ),
        ("delete", "Leavers\nUser\nada\n"),
    ] {
        let account = Account::new();
        let line = format!("users {command} --rows - --yes");
        account.shell.pipe(file, &line).exits(0);
        assert_eq!(account.writes().len(), 1, "{file}");
    }
}

#[test]
fn a_title_above_a_list_of_ids_costs_no_look_up() {
    let account = Account::new();
    let file = format!("Leavers\nUser\n{ADA}\n");
    let line = "users delete --rows - --yes";
    account.shell.pipe(&file, line).exits(0);
    assert_eq!(account.writes(), [format!("DELETE /user/{ADA} ")]);
    assert_eq!(account.calls_to("/users/v2"), 0);
}

#[test]
fn cells_that_have_lost_their_value_are_faults() {
    let account = Account::new();
    let run = account
        .shell
        .write("hires.xlsx", WORKBOOK)
        .run("users add --rows hires.xlsx --sheet faults --yes")
        .exits(2);
    run.says("row 2, column `Phone`: a spreadsheet keeps only 15 digits")
        .says("row 3, column `Phone`: the cell shows the error #N/A")
        .says("row 4, column `Phone`: its formula has not been calculated");
    assert_eq!(account.writes(), [""; 0]);
}

#[test]
fn a_file_that_is_no_sheet_is_refused() {
    let account = Account::new();
    for (file, message) in [
        (&b""[..], "the file is empty"),
        (b"login,department\n", "no row below the header"),
        (&WORKBOOK[..900], "cannot be read as an xlsx workbook"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "an .xls workbook"),
        (
            b"login,department\n\"a,Sales\nb,Sales\n",
            "row 2, column A: a quote opens here and is never closed",
        ),
    ] {
        account
            .shell
            .write("hires", file)
            .run("users add --rows hires --yes")
            .exits(2)
            .says(message);
    }
    assert_eq!(account.writes(), [""; 0]);
}
