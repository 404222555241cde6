//! A Swagger 2.0 document gives the crate that the same API gives in OpenAPI 3.

use insta::assert_snapshot;

use crate::overlays::overlay;
use crate::project::{HEAD, Project, refusal, titles};

const SWAGGER: &str = "swagger: '2.0'\ninfo: {title: Parcels, version: '1'}\n";

#[track_caller]
fn assert_equivalent(swagger: &Project, options: &[&str], openapi: &str) {
    assert_eq!(titles(&swagger.run(options).succeeded().stderr), [""; 0]);
    let expected = Project::new(format!("{HEAD}{openapi}"));
    assert_eq!(titles(&expected.run(&[]).succeeded().stderr), [""; 0]);
    let (actual, expected) = (swagger.files(), expected.files());
    assert!(actual.keys().eq(expected.keys()));
    for (name, text) in actual {
        let mut lines = text.lines().zip(expected[&name].lines()).skip(1);
        assert_eq!(lines.find(|(left, right)| left != right), None, "{name}");
        assert_eq!(text.len(), expected[&name].len(), "{name}");
    }
}

#[track_caller]
fn assert_reads_as(swagger: &str, openapi: &str) {
    assert_equivalent(&Project::new(format!("{SWAGGER}{swagger}")), &[], openapi);
}

#[test]
fn bodies_take_the_media_types_of_their_operation() {
    assert_reads_as(
        "consumes: [application/xml]
produces: [application/xml, application/json]
paths:
  /parcels:
    parameters: [{$ref: '#/parameters/Parcel'}]
    post:
      responses:
        201: {$ref: '#/responses/One'}
    put:
      consumes: [application/json]
      produces: []
      parameters: [{name: all, in: body, schema: {properties: {n: {type: integer}}}}]
      responses:
        200: {$ref: '#/responses/One'}
  /label:
    get:
      produces: [image/png]
      responses:
        200:
          description: A label.
          schema: {type: file}
          headers: {X-Pages: {type: array, items: {type: integer}}}
        404: {$ref: '#/responses/One'}
parameters:
  Parcel: {name: p, in: body, required: true, description: New., schema: {$ref: Parcel}}
responses:
  One:
    description: It.
    schema: {$ref: '#/definitions/Parcel'}
    examples: {application/xml: <Parcel><id>a</id></Parcel>}
definitions:
  Parcel: {required: [id], properties: {id: {type: string, x-nullable: true}}}
",
        "paths:
  /parcels:
    post:
      requestBody:
        required: true
        description: New.
        content: {application/xml: {schema: {$ref: '#/components/schemas/Parcel'}}}
      responses:
        201: &one
          description: It.
          content:
            application/xml:
              schema: {$ref: '#/components/schemas/Parcel'}
              example: <Parcel><id>a</id></Parcel>
            application/json: {schema: {$ref: '#/components/schemas/Parcel'}}
    put:
      requestBody: {content: {application/json: {schema: {properties: {n: {type: integer}}}}}}
      responses:
        200:
          description: It.
          content: {application/json: {schema: {$ref: '#/components/schemas/Parcel'}}}
  /label:
    get:
      responses:
        200:
          description: A label.
          content: {image/png: {schema: {type: string, format: binary}}}
          headers: {X-Pages: {schema: {type: array, items: {type: integer}}}}
        404: *one
components:
  schemas:
    Parcel: {required: [id], properties: {id: {type: [string, 'null']}}}
",
    );
}

#[test]
fn form_data_is_a_form_or_with_a_file_multipart() {
    assert_reads_as(
        "consumes: [application/xml]
paths:
  /notes:
    parameters: [{name: text, in: formData, type: integer}]
    post:
      parameters:
        - {name: text, in: formData, type: string, required: true, description: Words.}
        - {name: ids, in: formData, type: array, items: {type: integer}}
        - {name: tags, in: formData, type: array, items: {type: string}, collectionFormat: multi}
      responses: {204: {description: Done.}}
    put:
      parameters: [{name: scan, in: formData, type: file}]
      responses: {204: {description: Done.}}
",
        "paths:
  /notes:
    post:
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              required: [text]
              properties:
                text: {type: string, description: Words.}
                ids: {type: array, items: {type: integer}}
                tags: {type: array, items: {type: string}}
            encoding: {ids: {explode: false}}
      responses: {204: {description: Done.}}
    put:
      requestBody:
        content:
          multipart/form-data:
            schema: {properties: {text: {type: integer}, scan: {type: string, format: binary}}}
      responses: {204: {description: Done.}}
",
    );
}

#[test]
fn collection_formats_are_styles() {
    assert_reads_as(
        "paths:
  /parcels/{ids}:
    get:
      parameters:
        - {name: ids, in: path, required: true, type: array, items: {type: integer}}
        - {name: a, in: query, type: array, items: {type: string}}
        - {name: b, in: query, type: array, items: {type: string}, collectionFormat: ssv}
        - {name: c, in: query, type: array, items: {type: string}, collectionFormat: pipes}
        - {name: d, in: query, type: array, items: {type: string}, collectionFormat: multi}
        - $ref: '#/parameters/Size'
      responses: {204: {description: Done.}}
parameters:
  Size: {name: size, in: header, type: string, enum: [small, large]}
",
        "paths:
  /parcels/{ids}:
    get:
      parameters:
        - {name: ids, in: path, required: true, schema: {type: array, items: {type: integer}}}
        - {name: a, in: query, schema: {type: array, items: {type: string}}, explode: false}
        - {name: b, in: query, schema: {type: array, items: {type: string}}, style: spaceDelimited}
        - {name: c, in: query, schema: {type: array, items: {type: string}}, style: pipeDelimited}
        - {name: d, in: query, schema: {type: array, items: {type: string}}}
        - $ref: '#/components/parameters/Size'
      responses: {204: {description: Done.}}
components:
  parameters:
    Size: {name: size, in: header, schema: {type: string, enum: [small, large]}}
",
    );
}

#[test]
fn the_host_and_the_security_definitions() {
    assert_reads_as(
        "host: parcels.example:8443
basePath: /v2/
schemes: [ws, http, https]
securityDefinitions:
  login: {type: basic}
  key: {type: apiKey, in: query, name: k}
  robot: {type: oauth2, flow: application, tokenUrl: 'https://id.example/token', scopes: {}}
security: [{login: []}, {key: [], robot: []}]
paths: {}
",
        "servers: [{url: 'https://parcels.example:8443/v2'}, {url: 'http://parcels.example:8443/v2'}]
components:
  securitySchemes:
    login: {type: http, scheme: basic}
    key: {type: apiKey, in: query, name: k}
    robot: {type: oauth2, flows: {clientCredentials: {tokenUrl: 'https://id.example/token'}}}
security: [{login: []}, {key: [], robot: []}]
",
    );
    assert_reads_as("basePath: v2\n", "servers: [{url: /v2}]\n");
}

#[test]
fn a_string_discriminator_takes_the_values_that_subtypes_state() {
    assert_reads_as(
        "definitions:
  Item: {discriminator: kind, required: [kind], properties: {kind: {type: string}}}
  Box: {allOf: [{$ref: '#/definitions/Item'}, {properties: {depth: {type: integer}}}]}
  Letter: {allOf: [{$ref: '#/definitions/Item'}], x-ms-discriminator-value: mail}
",
        "components:
  schemas:
    Item:
      discriminator: {propertyName: kind, mapping: {mail: '#/components/schemas/Letter'}}
      required: [kind]
      properties: {kind: {type: string}}
    Box: {allOf: [{$ref: '#/components/schemas/Item'}, {properties: {depth: {type: integer}}}]}
    Letter: {allOf: [{$ref: '#/components/schemas/Item'}]}
",
    );
}

#[test]
fn azures_paths_and_host() {
    assert_reads_as(
        "x-ms-parameterized-host:
  hostTemplate: '{account}.{zone}.example'
  parameters:
    - $ref: '#/parameters/Account'
    - {name: zone, in: path, type: string, default: north}
basePath: /v1
parameters:
  Account: {name: account, in: path, required: true, type: string}
paths:
  /items: {get: {operationId: all, responses: &done {204: {description: Done.}}}}
x-ms-paths:
  /items?comp=list&at={marker}&_overload=paged:
    get:
      operationId: list
      parameters:
        - $ref: '#/parameters/Account'
        - {name: comp, in: query, required: true, type: string, enum: [list]}
        - {name: at, in: query, type: string}
      responses: *done
  /{name}?Raw:
    get:
      operationId: raw
      parameters: [{name: name, in: path, type: string, x-ms-skip-url-encoding: true}]
      responses: *done
",
        "servers:
  - url: https://{account}.{zone}.example/v1
    variables: {account: {}, zone: {default: north}}
paths:
  /items: {get: {operationId: all, responses: &done {204: {description: Done.}}}}
  /items?comp=list&at={marker}#_overload=paged:
    get:
      operationId: list
      parameters: [{name: at, in: query, schema: {type: string}}]
      responses: *done
  /{name}#Raw:
    get:
      operationId: raw
      parameters: [{name: name, in: path, schema: {type: string}, allowReserved: true}]
      responses: *done
",
    );
}

#[test]
fn several_files_and_an_overlay_in_swaggers_own_shape() {
    let document = "paths: {/parcels: {$ref: parts/parcels.yaml}}
definitions: {$ref: parts/models.yaml}
";
    let project = Project::new(format!("{SWAGGER}{document}"))
        .with(
            "parts/parcels.yaml",
            "post:
  parameters: [{$ref: 'common.yaml#/parameters/Body'}, {$ref: 'common.yaml#/parameters/Mode'}]
  responses: {204: {description: Done.}}",
        )
        .with(
            "parts/common.yaml",
            "parameters:
  Body: {name: b, in: body, schema: {$ref: '../api.yaml#/definitions/Parcel'}}
  Mode: {name: mode, in: query, type: string, enum: [fast]}",
        )
        .with(
            "parts/models.yaml",
            "Parcel: {properties: {id: {type: string}}}",
        )
        .with(
            "a.yaml",
            overlay(" [{target: $, update: {consumes: [text/xml]}}]"),
        )
        .with(
            "b.yaml",
            overlay(" [{target: $.parameters.Body, update: {required: true}}]")
                + "extends: parts/common.yaml",
        );
    assert_equivalent(
        &project,
        &["--overlay", "a.yaml", "--overlay", "b.yaml"],
        "paths:
  /parcels:
    post:
      parameters: [{$ref: '#/components/parameters/Mode'}]
      requestBody:
        required: true
        content: {text/xml: {schema: {$ref: '#/components/schemas/Parcel'}}}
      responses: {204: {description: Done.}}
components:
  parameters: {Mode: {name: mode, in: query, schema: {type: string, enum: [fast]}}}
  schemas: {Parcel: {properties: {id: {type: string}}}}
",
    );
}

#[test]
fn errors_point_into_the_original_file() {
    let document = "host: [parcels.example]
paths:
  /parcels:
    post:
      parameters:
        - {name: a, in: body, schema: {$ref: '#/definitions/Parcle'}}
        - {name: b, in: body, schema: {type: string}}
        - {name: c, in: query, type: array, items: {type: string}, collectionFormat: pipe}
        - {name: d, in: query, type: integer, default: many}
      responses:
        200:
          description: It.
          schema: {type: itinerary}
    put:
      parameters: {name: a}
      responses: [200]
definitions:
  Parcel: {type: string}
";
    assert_snapshot!(Project::new(format!("{SWAGGER}{document}")).refusal(&["--strict"]));
    assert_eq!(
        titles(&refusal(SWAGGER.replace("2.0", "1.2"))),
        ["error: Swagger 1.2 is not supported"]
    );
}

#[test]
fn shared_responses_cannot_expand_past_the_limit() {
    let types: Vec<_> = (0..250).map(|at| format!("text/x{at}+xml")).collect();
    let responses: Vec<_> = (0..50)
        .map(|at| format!("{}: {{$ref: '#/responses/R'}}", 400 + at))
        .collect();
    let paths: Vec<_> = (0..100)
        .map(|at| format!("/p{at}: {{$ref: '#/x-item'}}"))
        .collect();
    let report = refusal(format!(
        "{SWAGGER}produces: [{}]\nresponses: {{R: {{schema: {{type: string}}}}}}\n\
         x-item: {{get: {{responses: {{{}}}}}}}\npaths: {{{}}}\n",
        types.join(", "),
        responses.join(", "),
        paths.join(", ")
    ));
    assert_eq!(
        titles(&report),
        ["error: the operations expand past the limit of 1000000 added nodes"]
    );
}
