//! Random samples in XML and JSON, each with the values that a client must find in it.

use std::fmt::Write;
use std::fs;

use fastrand::Rng;
use openapi_xml_codegen::draft::{self, Argument};
use serde_json::{Value, json};
use tempfile::TempDir;

/// Names that clash in Rust, need quotes in YAML, or lead the guesses astray.
const NAMES: [&str; 22] = [
    "type", "self", "Self", "a-b", "a_b", "aB", "a.b", "größe", "null", "yes", "item", "items",
    "user", "users", "data", "Option", "_text", "zip", "metadata", "children", "id", "u70421",
];

const MORE_KEYS: [&str; 10] = [
    "",
    "a b",
    "a: b",
    "@id",
    "#text",
    "$ref",
    "<<",
    "x:type",
    "70421",
    "u70421@example.com",
];

const NUMBERS: [&str; 8] = [
    "0",
    "-12",
    "2.5",
    "1.10",
    "9007199254740993",
    "98765432109876543210",
    "0.1234567890123456789",
    "70421",
];

const TEXTS: [&str; 11] = [
    "007",
    "+49",
    "true",
    "False",
    "2024-02-29",
    "0000-00-00",
    "2024-05-01T10:00:00+03:00",
    "2024-05-01T10:00:00",
    "3f2b8c1e-5a47-4d09-9c6e-7b1d0a4e8f52",
    "3F2B8C1E-5A47-4D09-9C6E-7B1D0A4E8F52",
    "R&D <70421>",
];

/// What the values and the names that are data have in them, and a draft must not.
pub const MARKS: [&str; 2] = ["70421", "~"];

/// The samples of one operation.
pub struct Operation {
    /// Such as `seed_7`.
    pub name: String,
    /// Each body, with the values in it. A value such as `user/id~3` says where it stands.
    pub samples: Vec<(String, Vec<String>)>,
    /// Whether the first sample is the body of its request too.
    pub has_request: bool,
}

/// One to three samples that mostly agree with each other.
pub fn operation(seed: u64) -> Operation {
    let mut writer = Writer {
        rng: Rng::with_seed(seed),
        seed,
        values: Vec::new(),
        has_prose: seed % 3 == 1,
    };
    let samples = (0..=seed / 3 % 3).map(|_| {
        let body = match seed % 3 {
            2 => writer.json_root(),
            _ => writer.xml_root(),
        };
        (body, std::mem::take(&mut writer.values))
    });
    Operation {
        name: format!("seed_{seed}"),
        samples: samples.collect(),
        has_request: seed.is_multiple_of(3),
    }
}

/// The description that is drafted from all of them together.
pub fn draft(operations: &[Operation]) -> String {
    let (folder, mut arguments) = (TempDir::new().expect("a folder can be made"), Vec::new());
    for Operation {
        name,
        samples,
        has_request,
    } in operations
    {
        let noun = if name.ends_with('1') {
            "users"
        } else {
            "thing"
        };
        let method = if *has_request { "POST" } else { "GET" };
        arguments.push(Argument::Plain(
            format!("{method} /{name}/{noun} {name}").into(),
        ));
        for (at, (body, _)) in samples.iter().enumerate() {
            let file = folder.path().join(format!("{name}-{at}"));
            fs::write(&file, body).expect("the sample can be written");
            arguments.extend((at == 0 && *has_request).then(|| Argument::Request(file.clone())));
            arguments.push(Argument::Plain(file));
        }
    }
    draft::describe(&arguments).unwrap_or_else(|error| panic!("a sample is refused:\n{error}"))
}

/// The operations as `callers/drafts.rs` reads them.
pub fn to_json(operations: &[Operation]) -> String {
    let entries = operations
        .iter()
        .map(|it| (it.name.clone(), json!(it.samples)));
    Value::Object(entries.collect()).to_string()
}

struct Writer {
    rng: Rng,
    seed: u64,
    values: Vec<String>,
    /// Whether text may stand among elements, which a request could not send back in its place.
    has_prose: bool,
}

impl Writer {
    /// A source of choices that is mostly the same for a name, as an API's would be.
    fn habit(&mut self, name: &str) -> Rng {
        let hash = (name.bytes()).fold(self.seed, |hash, byte| {
            hash.wrapping_mul(31) ^ u64::from(byte)
        });
        Rng::with_seed(if self.rng.u8(..7) == 0 {
            self.rng.u64(..)
        } else {
            hash
        })
    }

    fn pick(&mut self, habit: &mut Rng, pool: &[&str]) -> String {
        let value = pool[habit.usize(..pool.len())].to_owned();
        self.values.push(value.clone());
        value
    }

    fn word(&mut self, place: &str) -> String {
        self.values.push(format!("{place}~{}", self.values.len()));
        self.values[self.values.len() - 1].clone()
    }

    fn text(&mut self, habit: &mut Rng, place: &str) -> String {
        let text = match habit.u8(..8) {
            _ if self.rng.u8(..10) == 0 => String::new(),
            0..3 => self.word(place),
            3..6 => self.pick(habit, &NUMBERS),
            _ => self.pick(habit, &TEXTS),
        };
        text.replace('&', "&amp;").replace('<', "&lt;")
    }

    fn xml_root(&mut self) -> String {
        let root = ["response", "user", "users"][(self.seed / 2 % 3) as usize];
        let default = if self.seed.is_multiple_of(4) {
            " xmlns='urn:a'"
        } else {
            ""
        };
        // A request's root must be a model, which knows its element.
        let first = match self.has_prose {
            true => String::new(),
            false => format!("<x:first>{}</x:first><last/>", self.word("/first")),
        };
        format!(
            "<{root}{default} xmlns:x='urn:x' xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'>\
             {first}{}</{root}>",
            self.children(&mut Rng::with_seed(self.seed), root, 1),
        )
    }

    fn children(&mut self, habit: &mut Rng, parent: &str, depth: usize) -> String {
        let mut names = Vec::new();
        for _ in 0..habit.u8(1..5) {
            let (is_foreign, local) = (habit.u8(..6) == 0, NAMES[habit.usize(..NAMES.len())]);
            // A map's key has no namespace, so a request could not send this one back.
            let is_foreign = is_foreign && (self.has_prose || !local.contains(MARKS[0]));
            let name = format!("{}{local}", if is_foreign { "x:" } else { "" });
            let count = if habit.u8(..4) == 0 {
                self.rng.usize(..4)
            } else {
                usize::from(self.rng.u8(..8) > 0)
            };
            names.extend(vec![name; count]);
        }
        if self.rng.u8(..4) == 0 {
            self.rng.shuffle(&mut names);
        }
        names
            .iter()
            .map(|name| self.element(parent, name, depth))
            .collect()
    }

    fn element(&mut self, parent: &str, name: &str, depth: usize) -> String {
        if self.rng.u8(..25) == 0 {
            return format!("<{name} xsi:nil='true'/>");
        }
        let (mut habit, local) = (self.habit(name), name.trim_start_matches("x:"));
        let (place, mut attributes) = (format!("{parent}/{local}"), String::new());
        for attribute in ["id", "type", "x:user", "xml:lang"] {
            if habit.u8(..9) == 0 {
                let key = attribute.rsplit(':').next().unwrap_or_default();
                let value = self.text(&mut habit, &format!("{local}/{key}"));
                let _ = write!(attributes, " {attribute}='{value}'");
            }
        }
        let content = match habit.u8(..12) {
            _ if self.rng.u8(..12) == 0 => String::new(),
            0..5 if depth < 4 => self.children(&mut habit, local, depth + 1),
            5 if self.has_prose => self.word(&place) + &self.element(local, "b", 4),
            6 => format!("<![CDATA[{}]]>", self.word(&place)),
            _ => self.text(&mut habit, &place),
        };
        format!("<{name}{attributes}>{content}</{name}>")
    }

    fn json_root(&mut self) -> String {
        let mut habit = Rng::with_seed(self.seed);
        match self.seed % 4 {
            0 => self.list("", "", 1),
            _ => self.object(&mut habit, "", 1),
        }
    }

    fn object(&mut self, habit: &mut Rng, parent: &str, depth: usize) -> String {
        let (pool, mut keys) = ([&NAMES[..], &MORE_KEYS].concat(), Vec::new());
        for _ in 0..habit.u8(1..6) {
            let key = pool[habit.usize(..pool.len())];
            keys.extend((!keys.contains(&key) && self.rng.u8(..8) > 0).then_some(key));
        }
        let entry = |key| format!("{}:{}", json!(key), self.value(parent, key, depth));
        format!(
            "{{{}}}",
            Vec::from_iter(keys.into_iter().map(entry)).join(",")
        )
    }

    fn list(&mut self, parent: &str, key: &str, depth: usize) -> String {
        let count = self.rng.usize(..4);
        let items = (0..count).map(|_| {
            let mut habit = self.habit(&format!("{key}[{depth}]"));
            self.value_by(&mut habit, parent, key, depth + 1)
        });
        format!("[{}]", Vec::from_iter(items).join(","))
    }

    fn value(&mut self, parent: &str, key: &str, depth: usize) -> String {
        let mut habit = self.habit(key);
        self.value_by(&mut habit, parent, key, depth)
    }

    fn value_by(&mut self, habit: &mut Rng, parent: &str, key: &str, depth: usize) -> String {
        match habit.u8(..12) {
            _ if self.rng.u8(..15) == 0 => "null".to_owned(),
            0..3 if depth < 4 => self.object(habit, key, depth + 1),
            3..6 if depth < 4 => self.list(parent, key, depth),
            6 => self.pick(habit, &["true", "false"]),
            7 | 8 => self.pick(habit, &NUMBERS),
            9 => json!(self.pick(habit, &TEXTS)).to_string(),
            _ => json!(self.word(&format!("{parent}/{key}"))).to_string(),
        }
    }
}
