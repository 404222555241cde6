//! The size of help, and where the common flags stand.

use crate::run::Shell;

#[test]
fn a_commands_help_fits_a_screen_and_has_an_example() {
    let help = Shell::new().run("users get --help").exits(0).stdout;
    assert!(help.lines().count() <= 45, "{help}");
    assert!(help.contains("Example:\n  ispring users get USER_LOGIN"));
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
