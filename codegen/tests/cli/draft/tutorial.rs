//! Runs the commands of docs/draft.md on its samples. tests/generator compiles and runs its Rust.

use super::folder;
use crate::project::Run;

const PAGE: &str = include_str!("../../../../docs/draft.md");

/// The words of a command, of which some may be in single quotes.
fn words(command: &str) -> Vec<&str> {
    let parts = command.split('\'').enumerate();
    let words = parts.flat_map(|(at, part)| match at % 2 {
        0 => part.split_whitespace().collect(),
        _ => vec![part],
    });
    words.collect()
}

#[test]
fn the_commands_run_and_print_what_the_page_shows() {
    let (page, project) = (PAGE.replace('\r', "").replace("\\\n", ""), folder(&[]));
    let blocks = page.split("```").skip(1).step_by(2);
    let (mut printed, mut commands) = (String::new(), Vec::new());
    for (language, content) in blocks.filter_map(|block| block.split_once('\n')) {
        match language {
            "xml" => project.write(words(content)[1], content),
            "yaml" => assert_eq!(content, printed),
            "sh" => {
                for line in content.lines() {
                    let (command, file) = line.split_once(" > ").unwrap_or((line, "printed.txt"));
                    let words = words(command);
                    assert_eq!(words[0], "openapi-xml-codegen");
                    let run = Run::command(words[1], &project.path(""), &words[2..]).succeeded();
                    assert_eq!(run.stderr, "");
                    project.write(file, &run.stdout);
                    commands.push(words[1]);
                    printed = run.stdout;
                }
            }
            _ => {}
        }
    }
    assert_eq!(commands, ["draft", "generate", "draft", "generate"]);
    assert!(project.read("parcels/api.txt").contains("Parcel.signedBy"));
}
