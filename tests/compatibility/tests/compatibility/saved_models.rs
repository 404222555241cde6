//! Models that the release saved as JSON and XML open whole, and are saved as they were.

use std::fmt::Debug;

use ispring_learn::serde::{Serialize, de::DeserializeOwned};
use ispring_learn::{FromJson, FromXml, ToXml, models};
use serde_json::Value;

/// One value in both of its saved forms.
struct Saved<'a> {
    json: &'a str,
    xml: &'a str,
}

type Check = fn(&Saved<'_>);

const MODELS: &[(&str, Check)] = include!(concat!(env!("OUT_DIR"), "/every_model.rs"));

fn check<T>(saved: &Saved<'_>)
where
    T: Debug + PartialEq + Serialize + DeserializeOwned + FromJson + FromXml + ToXml,
{
    let value: T = serde_json::from_str(saved.json).unwrap();
    assert_eq!(serde_json::to_string(&value).unwrap(), saved.json);
    assert_eq!(value.to_xml().unwrap(), saved.xml);
    assert_eq!(T::from_json(saved.json.as_bytes()).unwrap(), value);
    assert_eq!(T::from_xml(saved.xml.as_bytes()).unwrap(), value);
}

#[test]
fn every_saved_model_opens_whole() {
    let lines = include_str!("../../release-1/models.jsonl").lines();
    let rows: Vec<Value> = lines.map(|line| line.parse().unwrap()).collect();
    for (model, check) in MODELS {
        let rows: Vec<_> = rows.iter().filter(|row| row["model"] == *model).collect();
        assert!(!rows.is_empty(), "{model} was never saved");
        for row in rows {
            println!("{model}");
            let [json, xml] = ["json", "xml"].map(|form| row[form].as_str().unwrap());
            check(&Saved { json, xml });
        }
    }
}
