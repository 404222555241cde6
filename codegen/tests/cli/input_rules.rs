//! `x-input`.

use crate::project::{Project, titles};

fn team(rules: &str) -> Project {
    Project::new(format!(
        "openapi: 3.1.0
info: {{title: Teams, version: '1'}}
x-client: {{cli: teams}}
paths:
  /teams/{{id}}:
    parameters: [{{name: id, in: path, required: true, schema: {{type: string}}}}]
    get:
      operationId: getTeam
      responses:
        '200':
          description: The team.
          content: {{application/json: {{schema: {{$ref: '#/components/schemas/Team'}}}}}}
    put:
      operationId: putTeam
      x-input: {rules}
      requestBody:
        content: {{application/json: {{schema: {{$ref: '#/components/schemas/Team'}}}}}}
      responses: {{'204': {{description: Done.}}}}
components:
  schemas:
    Team:
      type: object
      properties:
        members: {{type: array, items: {{type: string}}}}
"
    ))
}

#[test]
fn the_rules_reach_the_commands_tables() {
    let rules = "{key: id, gather: members, values: {members: {replaces: {operation: getTeam, list: members}}}}";
    let tables = team(rules).generate()["src/command/areas/api.rs"].replace([' ', '\n'], "");
    for part in [
        r#"key:&["id"]"#,
        r#"gather:&["members"]"#,
        r#"command:"get-team",list:"members""#,
    ] {
        assert!(tables.contains(part), "{tables}");
    }
}

#[test]
fn a_mistake_in_the_rules_is_an_error() {
    for (rules, message) in [
        ("{key: di}", "the record has no property `di`"),
        ("{key: id, gahter: members}", "unknown key `gahter`"),
        (
            "{gather: members}",
            "nothing says which rows belong together",
        ),
        ("{values: {members: {emial: true}}}", "unknown key `emial`"),
        (
            "{values: {members: {keep: yes}}}",
            "`keep` must be `true` or `false`",
        ),
        (
            "{values: {members: {email: 1}}}",
            "`email` must be `true` or `false`",
        ),
        ("{values: {members: {not-before: [id]}}}", "expected text"),
        (
            "{values: {members: {replaces: {operation: getTeam}}}}",
            "`list` is missing",
        ),
    ] {
        let report = team(rules).refusal(&[]);
        assert_eq!(titles(&report), [format!("error: {message}")]);
    }
}

#[test]
fn another_tools_extension_of_this_name_is_ignored() {
    let run = team("{widget: select}").run(&[]).succeeded();
    assert!(
        run.stderr.contains("is not in this generator's form"),
        "{}",
        run.stderr
    );
}
