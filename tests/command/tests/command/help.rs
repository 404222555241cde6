//! The size of help, and where the common flags stand.

use crate::run::Shell;

#[test]
fn a_commands_help_fits_a_screen_and_has_an_example() {
    let help = Shell::new().run("users get --help").exits(0).stdout;
    assert!(help.lines().count() <= 45, "{help}");
    assert!(help.contains("Example:\n  ispring users get USER_LOGIN"));
}

/// The commands whose flags alone, with their descriptions, need most of a screen or more.
const LONG: [&str; 9] = [
    "reports answers",
    "results list",
    "results modules",
    "statistics set-modules",
    "users add",
    "users list-users-v2-by-post",
    "users search",
    "users update",
    "webhooks subscribe",
];

/// The names in the list of commands that a help has.
fn commands_in(help: &str) -> Vec<&str> {
    let list = help.lines().skip_while(|line| *line != "Commands:");
    let entries = list.take_while(|line| !line.is_empty());
    let names = entries.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    names.filter(|name| !["", "help"].contains(name)).collect()
}

#[test]
fn every_commands_help_fits_a_screen_unless_it_is_known_to_be_long() {
    let [narrow, wide] = ["80", "100"].map(|width| Shell::new().with("COLUMNS", width));
    let (mut waiting, mut long, mut count) = (vec![String::new()], Vec::new(), 0);
    while let Some(words) = waiting.pop() {
        let help = |shell: &Shell| shell.run(&format!("{words} --help")).exits(0).stdout;
        let at_80 = help(&narrow);
        let below = commands_in(&at_80);
        if below.is_empty() && at_80.lines().count().max(help(&wide).lines().count()) > 45 {
            long.push(words.trim().to_owned());
        }
        waiting.extend(below.iter().map(|name| format!("{words} {name}")));
        count += 1;
    }
    assert!(count > 141, "{count}");
    long.sort();
    assert_eq!(long, LONG);
}

#[test]
fn the_full_help_says_what_the_files_hold() {
    let shell = Shell::new();
    shell
        .run("departments add --help")
        .prints("For more, see `ispring help departments add`.");
    shell
        .run("help departments add")
        .exits(0)
        .prints("name, parentDepartmentId, code")
        .prints(r#""code": "LOG-02""#);
}

#[test]
fn only_the_programs_own_help_lists_the_common_flags() {
    let shell = Shell::new();
    let overview = shell.run("--help").exits(0).stdout;
    for flag in ["--base-url <URL>", "--columns <NAMES>", "--encoding <NAME>"] {
        assert_eq!(overview.matches(flag).count(), 1, "{overview}");
        for command in ["users", "users add", "doctor", "sync"] {
            let help = shell.run(&format!("{command} --help")).exits(0).stdout;
            assert!(!help.contains(flag), "{help}");
        }
    }
}

#[test]
fn a_common_flag_counts_wherever_it_stands() {
    for line in [
        "--mock -o csv --columns login users get kate.smith",
        "users --mock -o csv --columns login get kate.smith",
        "users get kate.smith --mock -o csv --columns login",
    ] {
        let run = Shell::new().run(line).exits(0);
        assert_eq!(run.stdout, "fields.LOGIN\nkate.smith\n");
    }
}

#[test]
fn a_command_completes_the_flags_that_its_help_leaves_out() {
    let script = Shell::new().run("completions fish").exits(0).stdout;
    for flag in ["-l dry-run", "-l encoding"] {
        let mut lines = script.lines();
        assert!(lines.any(|line| line.contains("from add-user") && line.contains(flag)));
    }
}
