//! The change report on edits that leave the Rust API alone, and change what is sent or read.

use crate::changes::report_between;

const BASE: &str = r##"
openapi: 3.1.0
info: {title: Pets, version: "1"}
x-client: {version: 1.0.0}
servers:
  - {url: "http://{region}.example.com", variables: {region: {default: eu}}}
  - {url: "https://other.example.com"}
security: [{key: []}, {oauth: []}]
paths:
  /pets:
    get:
      operationId: listPets
      x-pagination: {items: pets, number: {request: page, first: 1}}
      parameters:
        - {name: page, in: query, schema: {type: integer}}
        - {name: ownerIds, in: query, schema: {type: array, items: {type: string}}}
      responses:
        "200":
          description: A page.
          headers: {X-Left: {schema: {type: integer}}}
          content: {text/xml: {schema: {$ref: "#/components/schemas/Page"}}}
  /pets/new:
    post:
      operationId: addPet
      requestBody:
        required: true
        content: {application/xml: {schema: {$ref: "#/components/schemas/Pet"}}}
      responses: {"204": {description: Added.}}
components:
  securitySchemes:
    key: {type: apiKey, in: header, name: Key}
    oauth: {type: oauth2, flows: {clientCredentials: {tokenUrl: /token}}}
  schemas:
    Page:
      xml: {name: page}
      properties:
        pets: {type: array, xml: {wrapped: true}, items: {$ref: "#/components/schemas/Pet"}}
    Pet:
      properties:
        petId: {type: integer}
        name: {type: string, x-xml-aliases: [title]}
        seen: {type: string, format: date-time-local}
        notes: {type: array, items: {type: string, x-xml-aliases: [remark]}}
    Animal:
      oneOf: [{$ref: "#/components/schemas/Cat"}, {$ref: "#/components/schemas/Dog"}]
      discriminator: {propertyName: kind, mapping: {cat: Cat, kitten: Cat}}
    Cat: {properties: {lives: {type: integer}}}
    Dog: {properties: {tricks: {type: integer}}}
"##;

fn edited(from: &str, to: &str) -> String {
    assert_eq!(BASE.matches(from).count(), 1, "{from}");
    BASE.replace(from, to)
}

#[track_caller]
fn assert_report(from: &str, to: &str, expected: &[&str]) {
    assert_eq!(report_between(BASE, &edited(from, to)), expected);
}

fn on_add_pet(line: &str) -> String {
    edited(
        "operationId: addPet",
        &format!("operationId: addPet\n      {line}"),
    )
}

#[test]
fn an_unchanged_document_reports_nothing() {
    assert_eq!(report_between(BASE, BASE), [""; 0]);
    assert_report("name: Key}", "name: KEY}", &[]);
    assert_report(
        "https://other.example.com",
        "https://third.example.com",
        &[],
    );
    assert_report(
        "operationId: addPet",
        "operationId: addPet\n      security: [{key: []}, {oauth: []}]",
        &[],
    );
}

#[test]
fn losing_a_way_to_sign_in_breaks_callers() {
    let both = "[{key: []}, {oauth: []}]";
    assert_report(
        both,
        "[{key: []}]",
        &[
            "breaking: the client can no longer sign in with `access_token`",
            "breaking: the client can no longer sign in with `client_credentials`",
        ],
    );
    assert_eq!(
        report_between(&edited(both, "[{oauth: []}]"), BASE),
        ["compatible: the client can now sign in with `key`"]
    );
    assert_eq!(
        report_between(BASE, &on_add_pet("security: [{oauth: []}]")),
        ["breaking: POST /pets/new can no longer sign in with `key`"]
    );
    assert_report(
        both,
        "[{oauth: []}, {key: []}]",
        &["compatible: the client now prefers signing in with `access_token` to `key`"],
    );
    assert_report(
        "{version: 1.0.0}",
        "{require-credentials: true}",
        &["breaking: the client can no longer be built without credentials"],
    );
}

#[test]
fn sending_credentials_elsewhere_breaks_callers() {
    assert_report(
        "  - {url: \"http://{region}",
        "  - {url: \"https://other.example.com\", variables: {region: {default: eu}}}\n  - {url: \"http://{region}",
        &[
            "breaking: the client changed its default server from `http://{region}.example.com` to `https://other.example.com`",
        ],
    );
    assert_report(
        "default: eu",
        "default: us",
        &["breaking: the server variable region changed its default from `eu` to `us`"],
    );
    assert_report(
        "in: header, name: Key",
        "in: query, name: Key",
        &["breaking: the security scheme key changed its use from `header key` to `query Key`"],
    );
    assert_report(
        "tokenUrl: /token",
        "tokenUrl: 'https://id.example.com/token'",
        &[
            "breaking: the security scheme oauth changed its use from `token from /token` to `token from https://id.example.com/token`",
        ],
    );
    assert_report(
        "http://{region}",
        "https://{region}",
        &[
            "compatible: the client changed its default server from `http://{region}.example.com` to `https://{region}.example.com`",
        ],
    );
}

#[test]
fn a_token_url_follows_the_base_url_on_either_twin_of_the_default_server() {
    let twins = edited("https://other.example.com", "https://eu.example.com");
    for url in [
        "http://eu.example.com/token",
        "https://eu.example.com/token",
    ] {
        let absolute = twins.replace("tokenUrl: /token", &format!("tokenUrl: '{url}'"));
        assert_eq!(report_between(&twins, &absolute), [""; 0], "{url}");
    }
}

#[test]
fn retrying_a_write_breaks_callers() {
    let retried = on_add_pet("x-idempotent: true");
    assert_eq!(
        report_between(BASE, &retried),
        ["breaking: POST /pets/new is now retried as a read, so it could be applied twice"]
    );
    assert_eq!(
        report_between(&retried, BASE),
        ["compatible: POST /pets/new is no longer retried as a read"]
    );
    assert_report(
        "    post:",
        "    get:",
        &[
            "breaking: GET /pets/new is now retried as a read, so it could be applied twice",
            "compatible: GET /pets/new changed its method and path from `POST /pets/new` to `GET /pets/new`",
        ],
    );
    assert_eq!(
        report_between(&on_add_pet("x-destructive: true"), BASE),
        ["compatible: POST /pets/new is no longer marked destructive"]
    );
}

#[test]
fn another_request_is_reported() {
    assert_report(
        "/pets/new:",
        "/pets/add:",
        &[
            "compatible: POST /pets/add changed its method and path from `POST /pets/new` to `POST /pets/add`",
        ],
    );
    assert_report(
        "{application/xml:",
        "{application/json:",
        &[
            "compatible: POST /pets/new body changed its format from `application/xml; root Pet` to `application/json`",
        ],
    );
    assert_report(
        "{text/xml:",
        "{application/json:",
        &[
            "compatible: GET /pets changed its responses from `200 text/xml` to `200 application/json`",
        ],
    );
    assert_report(
        "ownerIds, in: query",
        "owner_ids, in: query",
        &[
            "compatible: GET /pets query ownerIds was replaced by GET /pets query owner_ids as `owner_ids`",
        ],
    );
    assert_report(
        "ownerIds, in: query",
        "ownerIds, in: query, style: pipeDelimited",
        &[
            "compatible: GET /pets query ownerIds changed its style from the default to `PipeDelimited`",
        ],
    );
    assert_report(
        "date-time-local",
        "sql-date-time",
        &["compatible: Pet.seen changed its style from the default to `a space before the time`"],
    );
}

#[test]
fn no_longer_reading_a_name_breaks_callers() {
    assert_report(
        "[title]",
        "[label]",
        &[
            "breaking: Pet.name is no longer read from `title`",
            "compatible: Pet.name is now also read from `label`",
        ],
    );
    assert_report(
        ", x-xml-aliases: [remark]",
        "",
        &["breaking: Pet.notes is no longer read from `remark`"],
    );
    assert_report(
        "petId:",
        "pet_id:",
        &["breaking: Pet.petId was replaced by Pet.pet_id as `pet_id`"],
    );
    assert_report(
        "X-Left",
        "Left",
        &[
            "breaking: GET /pets response header X-Left was replaced by GET /pets response header Left as `left`",
        ],
    );
    assert_report(
        ", kitten: Cat",
        "",
        &["breaking: Animal.Cat is no longer known by the value `kitten`"],
    );
    assert_report(
        "propertyName: kind",
        "propertyName: sort",
        &["breaking: Animal changed its discriminator from `kind` to `sort`"],
    );
}

#[test]
fn moving_a_value_in_xml_breaks_callers_unless_the_old_place_is_still_read() {
    let id = "petId: {type: integer";
    for (xml, written) in [
        ("attribute: true", "@petId"),
        ("name: id", "id"),
        ("namespace: 'urn:p'", "{urn:p}petId"),
    ] {
        let expected = format!("breaking: Pet.petId changed its XML from `petId` to `{written}`");
        assert_report(id, &format!("{id}, xml: {{{xml}}}"), &[&expected]);
    }
    assert_report(
        id,
        &format!("{id}, xml: {{name: id}}, x-xml-aliases: [petId]"),
        &["compatible: Pet.petId changed its XML from `petId` to `id`"],
    );
    assert_report(
        "xml: {wrapped: true}, ",
        "",
        &["breaking: Page.pets changed its XML from `pets/pets` to `pets`"],
    );
    assert_report(
        "{name: page}",
        "{name: result}",
        &[
            "breaking: GET /pets response 200 changed its XML from `page` to `result`",
            "breaking: Page changed its XML from `page` to `result`",
        ],
    );
}

#[test]
fn another_way_of_paging_breaks_callers() {
    assert_report(
        "first: 1",
        "first: 0",
        &[
            "breaking: GET /pets changed its way of paging from `items pets; number from 1 in query page` to `items pets; number from 0 in query page`",
        ],
    );
}

#[test]
fn recognising_fewer_errors_breaks_callers() {
    let promised = edited("{version: 1.0.0}", "{error-body: Cat}");
    assert_eq!(
        report_between(BASE, &promised),
        ["compatible: the client now expects every error to have the `error-body`"]
    );
    assert_eq!(
        report_between(&promised, BASE),
        [
            "breaking: the client no longer has an `error-body`, so it could take an error for a success"
        ]
    );
    assert_eq!(
        report_between(
            &promised,
            &promised.replace("error-body: Cat", "error-body: Dog")
        ),
        [
            "breaking: the client no longer recognises an error by `<Cat>`",
            "breaking: the client no longer recognises an error by `lives`",
            "compatible: the client now recognises an error by `<Dog>`",
            "compatible: the client now recognises an error by `tricks`",
        ]
    );
    let failure = "{description: Added.}, '400': {content: {text/xml: {schema: {$ref: '#/components/schemas/Dog'}}}}";
    assert_report(
        "{description: Added.}",
        failure,
        &["compatible: POST /pets/new changed its error models from none to `Dog`"],
    );
}

#[test]
fn losing_a_command_breaks_scripts() {
    let with_cli = |document: &str| document.replace("{version: 1.0.0}", "{cli: pets}");
    let (plain, short) = (with_cli(BASE), with_cli(&on_add_pet("x-command: add")));
    assert_eq!(
        report_between(&plain, &short),
        ["compatible: POST /pets/new can now be run as `api/add`"]
    );
    assert_eq!(
        report_between(&short, &plain),
        ["breaking: POST /pets/new can no longer be run as `api/add`"]
    );
    assert_eq!(
        report_between(&plain, BASE),
        ["breaking: the client changed its command from `pets` to none"]
    );
}
