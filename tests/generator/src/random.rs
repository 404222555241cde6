//! Seeded random documents, whose names, types and operations are awkward.

use fastrand::Rng;
use serde_json::{Map, Value, json};

/// Separated by `|`, and beginning with the empty name.
const NAMES: &str = "|a|A|b|a_b|aB|a-b|AB|a b|a.b|a2|A2|a_2|_|__|_a|1|1a|-1|1.5|$|$ref2|*|@a|#text|\
    x:y|é|É|ß|имя|名|🙂|a\"b|a\\b|a\nb|{a}|a%b|type|self|Self|crate|super|fn|async|gen|try|true|null|\
    new|default|clone|value|with|with_a|decoder|node|body|send|header|items|builder|len|is_empty|\
    from_str|to_string|into_iter|as_ref|Option|Some|None|Ok|Err|Result|String|Vec|Box|Default|Into|\
    Error|Client|Request|Value|Node|Wire|Untyped|Unrecognized|Date|M|S|D|std|serde|wire|fmt|models|\
    operations|shared|mod|lib|i64|str|xmlns|additional_properties";

const FORMATS: &str = "uuid|date|date-time|date-time-local|sql-date-time|password|byte|binary|\
    int32|uint64|float|other";

const MEDIA_TYPES: &str = "application/xml|application/xml|text/xml|application/atom+xml|\
    application/json|application/x-www-form-urlencoded|multipart/form-data|text/plain|image/png|*/*";

const STYLES: &str = "form|simple|label|matrix|spaceDelimited|pipeDelimited|deepObject";

/// A source of schemas and operations.
pub struct Random {
    rng: Rng,
    components: Vec<String>,
}

/// The small document of one seed.
pub fn document(seed: u64) -> String {
    let mut random = Random::new(seed, Vec::new());
    random.components = random.several(5, |random| random.name().to_owned());
    let names = random.components.clone().into_iter();
    let schemas: Map<_, _> = names.map(|name| (name, random.schema(3))).collect();
    let schemes = random.named(2, Random::security_scheme);
    let paths: Map<_, _> = random.several(2, Random::path).into_iter().collect();
    let document = json!({
        "openapi": random.pick("3.0.3|3.1.0|3.2.0"),
        "info": {"title": random.name(), "version": "1"},
        "paths": paths,
        "components": {"schemas": schemas, "securitySchemes": schemes},
    });
    format!("{document:#}")
}

/// A reference to a component of any name.
pub(crate) fn reference(name: &str) -> Value {
    let escaped: String = name
        .bytes()
        .map(|byte| match byte.is_ascii_alphanumeric() {
            true => char::from(byte).to_string(),
            false => format!("%{byte:02X}"),
        })
        .collect();
    json!({"$ref": format!("#/components/schemas/{escaped}")})
}

impl Random {
    /// One whose schemas refer to these components.
    pub fn new(seed: u64, components: Vec<String>) -> Self {
        Self {
            rng: Rng::with_seed(seed),
            components,
        }
    }

    /// Drawn as a `u32`, which is the same on every platform.
    fn below(&mut self, bound: usize) -> usize {
        self.rng.u32(..bound as u32) as usize
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    fn pick(&mut self, choices: &'static str) -> &'static str {
        let choices: Vec<_> = choices.split('|').collect();
        choices[self.below(choices.len())]
    }

    fn name(&mut self) -> &'static str {
        self.pick(NAMES)
    }

    fn several<T>(&mut self, most: usize, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..=self.below(most)).map(|_| make(self)).collect()
    }

    fn named(&mut self, most: usize, make: impl Fn(&mut Self) -> Value) -> Map<String, Value> {
        let entries = self.several(most, |random| (random.name().to_owned(), make(random)));
        entries.into_iter().collect()
    }

    fn reference(&mut self) -> Value {
        let at = self.below(self.components.len());
        reference(&self.components[at])
    }

    fn schema(&mut self, depth: usize) -> Value {
        let inner = |random: &mut Self| random.schema(depth - 1);
        let mut schema = match self.below(if depth == 0 { 10 } else { 21 }) {
            0..=2 => self.reference(),
            3 | 4 => json!({"type": self.pick("string|integer|number|boolean|object|array")}),
            5 => json!({"type": self.pick("string|string|integer"), "format": self.pick(FORMATS)}),
            6 => {
                json!({"type": self.pick("string|string|string|integer"), "enum": self.several(4, Self::name)})
            }
            7 => json!({"enum": self.several(3, |random| random.rng.i64(-2..3))}),
            8 => json!({"const": self.name()}),
            9 if self.one_in(2) => json!({}),
            9 => json!({"type": self.pick("string|integer"), "x-newtype": true}),
            10 | 11 => json!({"type": "array", "items": inner(self)}),
            12 if self.one_in(3) => {
                let one = self.reference();
                json!({"oneOf": [one, {"type": "array", "items": one}]})
            }
            12 => json!({"type": "object", "additionalProperties": inner(self)}),
            13 => json!({"allOf": [self.reference(), self.object(depth)]}),
            14..=16 => {
                let mut base = if self.one_in(4) {
                    self.object(depth)
                } else {
                    json!({})
                };
                base[self.pick("oneOf|oneOf|anyOf|allOf")] = self.several(3, inner).into();
                base
            }
            _ => self.object(depth),
        };
        if self.one_in(8) {
            schema["nullable"] = true.into();
        }
        if self.one_in(8) {
            schema["title"] = self.name().into();
        }
        if self.one_in(8) {
            let mapping = self.named(2, |random| random.reference()["$ref"].take());
            schema["discriminator"] = json!({"propertyName": self.name(), "mapping": mapping});
        }
        if self.one_in(3) {
            schema["xml"] = self.xml();
        }
        schema
    }

    fn object(&mut self, depth: usize) -> Value {
        let properties = self.named(4, |random| random.schema(depth - 1));
        let required: Vec<_> = properties.keys().filter(|_| self.one_in(2)).collect();
        let mut object = json!({"type": "object", "required": required, "properties": properties});
        if self.one_in(5) {
            object["additionalProperties"] = self.schema(depth - 1);
        }
        object
    }

    fn xml(&mut self) -> Value {
        let entry = |random: &mut Self| match random.below(6) {
            0 => ("name", json!(random.name())),
            1 => ("attribute", json!(true)),
            2 => ("wrapped", json!(true)),
            3 => ("prefix", json!(random.name())),
            4 => ("namespace", json!("urn:example")),
            _ => (
                "nodeType",
                json!(random.pick("element|attribute|text|cdata|none")),
            ),
        };
        self.several(2, entry).into_iter().collect()
    }

    fn security_scheme(&mut self) -> Value {
        match self.below(3) {
            0 => {
                json!({"type": "apiKey", "in": self.pick("header|query|cookie"), "name": self.name()})
            }
            1 => json!({"type": "http", "scheme": self.pick("basic|bearer|digest")}),
            _ => json!({"type": "oauth2", "flows": {"clientCredentials": {"tokenUrl": "/token"}}}),
        }
    }

    fn body(&mut self) -> Value {
        let offer = |random: &mut Self| {
            (
                random.pick(MEDIA_TYPES),
                json!({"schema": random.schema(2)}),
            )
        };
        let content: Value = self.several(2, offer).into_iter().collect();
        json!({"description": self.name(), "required": self.one_in(2), "content": content})
    }

    fn parameter(&mut self) -> Value {
        json!({
            "name": if self.one_in(4) { "id" } else { self.name() },
            "in": self.pick("query|query|header|cookie|path"),
            "required": self.one_in(2),
            "style": self.pick(STYLES),
            "schema": self.schema(1),
        })
    }

    fn response(&mut self) -> (&'static str, Value) {
        let mut response = if self.one_in(4) {
            json!({"description": ""})
        } else {
            self.body()
        };
        if self.one_in(3) {
            response["headers"] = self
                .named(3, |random| json!({"schema": random.schema(1)}))
                .into();
        }
        (self.pick("200|200|201|204|2XX|403|default"), response)
    }

    /// A key of `paths`, and its item with one operation.
    pub fn path(&mut self) -> (String, Value) {
        let mut operation = json!({
            "tags": [self.name()],
            "deprecated": self.one_in(8),
            "parameters": self.several(4, Self::parameter),
            "responses": Value::from_iter(self.several(3, Self::response)),
        });
        if self.one_in(2) {
            operation["operationId"] = self.name().into();
        }
        if self.one_in(2) {
            operation["requestBody"] = self.body();
        }
        let key = format!(
            "/{}{}",
            self.name(),
            self.pick("|/{id}|/{id}.{self}|?a=b|#c")
        );
        (
            key,
            json!({self.pick("get|post|put|delete|head"): operation}),
        )
    }
}
