//! The example in each command's help is run against the mock, and must reach that operation.

use ispring_learn::mock::MockServer;

use crate::account::NEW;
use crate::run::Shell;

pub struct Operation {
    area: String,
    method: String,
    path: String,
    pub name: String,
    pub is_read: bool,
}

/// The rows of docs/operations.md.
pub fn operations() -> Vec<Operation> {
    let (mut area, mut operations) = ("", Vec::new());
    for line in include_str!("../../../../docs/operations.md").lines() {
        area = line.strip_prefix("## ").unwrap_or(area);
        let cells: Vec<_> = line
            .split('|')
            .map(|cell| cell.trim().trim_matches('`').to_owned())
            .collect();
        if cells.get(2).is_some_and(|path| path.starts_with('/')) {
            let is_read = cells[1] == "GET" || line.contains("retried as a read");
            operations.push(Operation {
                area: area.to_owned(),
                method: cells[1].clone(),
                path: cells[2].clone(),
                name: cells[3].clone(),
                is_read,
            });
        }
    }
    operations
}

/// What a user would put for a word of the example that is in capitals.
fn filled(word: &str) -> &str {
    match word {
        "USER_LOGIN" => "kate.smith",
        "DEPARTMENT_NAME" => "Sales",
        "GROUP_NAME" => "Mentors",
        "ROLE_TITLE" => "Learner",
        "COURSE_TITLE" => "'Warehouse safety'",
        "TASK_ID" => "7",
        _ if word.ends_with("_ID") || word.ends_with("_IDS") => NEW,
        _ => word,
    }
}

/// The example in a command's help, ready to run. It writes the file that the example names.
pub fn example(shell: &Shell, Operation { area, name, .. }: &Operation) -> String {
    let command = format!("{area} {}", name.replace('_', "-"));
    let help = shell
        .run(&format!("help {command}"))
        .exits(0)
        .prints("Evidence:")
        .stdout;
    let joined = help.replace(" \\\n    ", " ");
    let example = joined
        .lines()
        .skip_while(|line| *line != "Example:")
        .nth(1)
        .unwrap();
    let values: Vec<_> = example.trim().split(' ').skip(3).map(filled).collect();
    if let Some((_, rest)) = help.split_once("A file for --body:") {
        shell.write("FILE", rest.split("\n\n").next().unwrap());
    }
    format!("{command} {}", values.join(" "))
}

#[test]
fn each_command_sends_its_method_and_path() {
    let (mock, operations) = (MockServer::start_blocking(), operations());
    let shell = Shell::signed_in(mock.url());
    shell.write("secret.txt", "correct horse");
    assert_eq!(operations.len(), 141);
    for (at, operation) in operations.iter().enumerate() {
        let Operation {
            method, path, name, ..
        } = operation;
        let example = example(&shell, operation);
        mock.reset();
        let format = ["json", "table", "csv", "jsonl"][at % 4];
        let run = shell.run(&format!("{example} --yes --strict --output {format}"));
        assert_eq!(run.code, Some(0), "{example}\n{}", run.stderr);

        let requests = mock.requests();
        let request = requests
            .iter()
            .find(|request| request.operation() == Some(name))
            .expect(name);
        let (sent, template) = (request.path().split('/'), path.split('/'));
        assert_eq!(
            (request.method().as_str(), sent.clone().count()),
            (&**method, template.clone().count())
        );
        assert!(
            sent.zip(template)
                .all(|(sent, part)| sent == part || part.starts_with('{')),
            "{request:?}"
        );
    }
}
