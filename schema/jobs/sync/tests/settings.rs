//! The file of settings.

use clap::Args;

use super::super::settings::Settings;

const ALL: &str = r#"# For `ispring sync FILE --settings THIS-FILE`. Each key is a flag.
key = "Emp #"
map = [
    "Emp #=Personnel no",
    "Work email=email",
]
map-status = ["On leave=active"]
ignore-columns = ["Phone"]
clear-empty = true
leavers = "deactivate"
except = ["Roe, Kim"]
department = ["North/Sales"]
invite = false
invitation-message = "Welcome"
max-leavers = "2.5%"
max-changes = "40"
skip-faulty-rows = true
parallel = 8
sheet = "Staff"
encoding = "windows-1252"
hidden-rows = "read"
date-order = "dmy"
"#;

#[test]
fn every_flag_is_a_key_that_is_saved_as_it_was_read() {
    assert_eq!(
        Settings::default()
            .over(Settings::from_toml(ALL).unwrap())
            .to_toml(),
        ALL
    );
    for flag in Settings::augment_args(clap::Command::new("sync")).get_arguments() {
        assert!(
            ALL.contains(&format!("\n{} = ", flag.get_long().unwrap())),
            "{flag}"
        );
    }
}

#[test]
fn flags_win_but_drop_no_saved_exception() {
    let flags = "leavers = 'keep'\nclear-empty = false\nexcept = 'li'\n[map]\nMail = 'Email'";
    let merged = Settings::from_toml(flags)
        .unwrap()
        .over(Settings::from_toml(ALL).unwrap())
        .to_toml();
    for part in [
        "leavers = \"keep\"",
        "clear-empty = false",
        "\"Roe, Kim\",\n    \"li\"",
        "no\",\n    \"Mail=Email\",\n]",
    ] {
        assert!(merged.contains(part), "no {part} in {merged}");
    }
}

#[test]
fn damage_is_reported_with_its_key() {
    for (content, start) in [
        (
            "leaver = 'keep'",
            "the key `leaver` is not a setting; did you mean `leavers`?",
        ),
        ("yes = true", "the key `yes` is not a setting"),
        (
            "leavers = 'delete'",
            "the key `leavers`: invalid value 'delete'",
        ),
        (
            "max-leavers = -1",
            "the key `max-leavers`: invalid value '-1'",
        ),
        ("max-leavers = '150%'", "the key `max-leavers`"),
        ("clear-empty = 'yes'", "the key `clear-empty`"),
        ("key = ['a', 'b']", "the key `key`"),
        ("map = 'Email'", "the key `map`"),
        (
            "key = 'a'\nleavers = \"deac",
            "line 2, at the key `leavers`",
        ),
        ("", "it has no settings"),
    ] {
        let message = Settings::from_toml(content).err().unwrap_or_default();
        assert!(message.starts_with(start), "{content}: {message}");
    }
}
