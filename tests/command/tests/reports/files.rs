//! The workbook, the page and `--split-by`, with names that are not harmless.

use std::fs;

use calamine::{Data, Reader, Xlsx};

use crate::company::Company;

const REPORT: &str = "reports compliance --course 'Fire safety' --department Retail";

fn awkward() -> Company {
    Company::new().with(|state| {
        state.users[2].name = "=1+1";
        state.users[3].name = "&lt;script&gt;&#x9b;2J&#10;Nora";
        state.departments[3].0 = "../../&lt;b&gt;";
    })
}

fn files(company: &Company, folder: &str) -> Vec<String> {
    let entries = fs::read_dir(company.shell.path(folder)).unwrap();
    let mut names =
        Vec::from_iter(entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()));
    names.sort();
    names
}

#[test]
fn a_workbook_has_a_summary_and_then_people_with_no_ids_or_formulas() {
    let company = awkward();
    company
        .run(&format!("{REPORT} --out report.xlsx"))
        .exits(0)
        .says("40% compliant");
    let mut workbook: Xlsx<_> = calamine::open_workbook(company.shell.path("report.xlsx")).unwrap();
    assert_eq!(workbook.sheet_names(), ["Summary", "People"]);
    let mut lines = |sheet| {
        assert!(
            workbook
                .worksheet_formula(sheet)
                .unwrap()
                .used_cells()
                .next()
                .is_none()
        );
        let range = workbook.worksheet_range(sheet).unwrap();
        let line = |row: &[Data]| Vec::from_iter(row.iter().map(Data::to_string)).join("|");
        Vec::from_iter(range.rows().map(line))
    };
    let (summary, people) = (lines("Summary").join("\n"), lines("People"));
    for expected in [
        "Course: Fire safety",
        "5 active people in Retail and below",
        "North|0.25|4|1|0|0|0|1|0|1|1",
        "whole track",
    ] {
        assert!(summary.contains(expected), "no {expected:?} in:\n{summary}");
    }
    assert_eq!(people.len(), 6);
    assert_eq!(
        people[..2],
        [
            "Name|Department|Course|State|Due|Completed|Certificate ends|Supervisor|Login|Email|Supervisor's email",
            // 1 February 2020, as a spreadsheet counts days.
            "=1+1|Retail/North|Fire safety|Overdue|43862|||Rita|nils|nils@example.com|rita@example.com",
        ]
    );
    assert!(!(summary + &people.concat()).contains("0000-4000"));
}

#[test]
fn names_stay_text_in_a_page_a_table_and_csv() {
    let company = awkward();
    company.run(&format!("{REPORT} --out report.html")).exits(0);
    let page = company.shell.read("report.html");
    assert!(
        page.contains("<td>&lt;script&gt;\\u009b2J Nora") && page.contains("../../&lt;b&gt;"),
        "{page}"
    );
    assert!(
        !["<script", "src=", "href=", "url("]
            .iter()
            .any(|way| page.contains(way)),
        "{page}"
    );
    let table = company.run(&format!("{REPORT} --output table")).exits(0);
    table.prints("<script>\\u009b2J Nora").hides("\u{9b}");
    company
        .run(&format!("{REPORT} --output csv"))
        .exits(0)
        .prints("nils,'=1+1,");
}

#[test]
fn two_supervisors_with_one_name_get_two_files() {
    let company = Company::new().with(|state| state.users[2].name = "RITA");
    company
        .run(&format!(
            "{REPORT} --split-by supervisor --out weekly --output csv --columns login"
        ))
        .exits(0);
    assert_eq!(
        files(&company, "weekly"),
        ["Olga.csv", "RITA (nils).csv", "Rita (rita).csv"]
    );
    assert_eq!(company.shell.read("weekly/RITA (nils).csv"), "login\nkim\n");
    assert_eq!(
        company.shell.read("weekly/Rita (rita).csv"),
        "login\nnils\nnora\nkai\n"
    );
}

#[test]
fn no_file_lands_outside_the_folder_and_older_ones_are_pointed_out() {
    let company = awkward();
    fs::create_dir(company.shell.path("weekly")).unwrap();
    company.shell.write("weekly/Closed shop.xlsx", "last week");
    company
        .run(&format!("{REPORT} --split-by department --out weekly"))
        .exits(0)
        .says("`Closed shop.xlsx`");
    assert_eq!(company.shell.files(), ["weekly"]);
    assert_eq!(
        files(&company, "weekly"),
        [
            "Closed shop.xlsx",
            "Retail - North - .. - .. - _b_.xlsx",
            "Retail - North.xlsx",
            "Retail.xlsx"
        ]
    );
}

#[test]
fn a_managers_page_has_nobody_elses_people() {
    let company = Company::new();
    company
        .run(&format!(
            "{REPORT} --split-by supervisor --out weekly --output html"
        ))
        .exits(0);
    let page = company.shell.read("weekly/Nils.html");
    assert!(
        page.contains("0% compliant (0 of 1)") && page.contains("<td>kim"),
        "{page}"
    );
    assert!(!page.contains("Kai") && !page.contains("Nora"), "{page}");
}

#[test]
fn one_file_that_cannot_be_written_leaves_all_as_they_were() {
    let company = Company::new();
    fs::create_dir_all(company.shell.path("weekly/Nils.xlsx")).unwrap();
    company
        .run(&format!("{REPORT} --split-by supervisor --out weekly"))
        .exits(2)
        .says("Nils.xlsx");
    assert_eq!(files(&company, "weekly"), ["Nils.xlsx"]);
}

#[test]
fn a_destination_that_cannot_work_is_refused_before_any_call() {
    let company = Company::new();
    let refused = |flags: &str| company.run(&format!("{REPORT} {flags}")).exits(2);
    refused("--split-by supervisor").says("--out FOLDER");
    refused("--split-by supervisor --out report.xlsx").says("names a folder");
    refused("--out missing/report.xlsx").says("its folder does not exist");
    company
        .run("users list --output html")
        .exits(2)
        .says("only a report");
    company.run("users list --out people.html").exits(2);
    assert_eq!(company.server.seen().len(), 0);
}
