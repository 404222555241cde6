//! Runs each folder of `cases/`, whose `openapi.yaml` describes a `Thing`. Beside `input.xml` is
//! `expected.json`, perhaps with the `output.xml` that is written back, or else `error.txt` with
//! part of the refusal. Further inputs share a prefix with their results, as in `empty.input.xml`.

use std::fmt::Debug;
use std::fs;

use depot::{ErrorKind, FromJson, FromXml, ToXml};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::Value;

const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

fn check<T>(stem: &str)
where
    T: FromXml + ToXml + FromJson + Serialize + DeserializeOwned + PartialEq + Debug,
{
    println!("{stem}input.xml");
    let file = |name| fs::read_to_string(format!("{stem}{name}"));
    let read = T::from_xml(file("input.xml").unwrap().as_bytes());
    if let Ok(part) = file("error.txt") {
        let error = read.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Decode);
        assert!(error.to_string().contains(part.trim_end()), "{error}");
        return;
    }
    let (thing, json) = (read.unwrap(), file("expected.json").unwrap());
    let expected: Value = serde_json::from_str(&json).unwrap();
    assert_eq!(serde_json::to_value(&thing).unwrap(), expected);

    let written = thing.to_xml().unwrap();
    if let Ok(output) = file("output.xml") {
        assert_eq!(written.strip_prefix(DECLARATION), Some(output.trim_end()));
    }
    assert_eq!(T::from_xml(written.as_bytes()).unwrap(), thing, "{written}");

    // JSON has no element names to tell like branches apart, so only its own form must survive.
    for again in [
        serde_json::from_str(&json).unwrap(),
        T::from_json(json.as_bytes()).unwrap(),
    ] {
        assert_eq!(serde_json::to_value(again).unwrap(), expected);
    }
}

fn stems(folder: &str) -> Vec<String> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let stem =
        |path: std::path::PathBuf| Some(path.to_str()?.strip_suffix("input.xml")?.to_owned());
    let stems: Vec<_> = paths.filter_map(stem).collect();
    assert!(!stems.is_empty(), "{folder} has no input");
    stems
}

macro_rules! case {
    ($name:ident, $folder:literal) => {
        #[test]
        fn $name() {
            for stem in stems($folder) {
                check::<depot::mounted::$name::Thing>(&stem);
            }
        }
    };
}

include!("case_list.rs");
