//! Models that the release saved as JSON and XML open whole, and are saved as they were.

use std::fmt::Debug;

use ispring_learn::models::*;
use ispring_learn::serde::{Serialize, de::DeserializeOwned};
use ispring_learn::{FromJson, FromXml, ToXml};
use serde_json::Value;

fn check<T>(json: &str, xml: &str)
where
    T: Debug + PartialEq + Serialize + DeserializeOwned + FromJson + FromXml + ToXml,
{
    let value: T = serde_json::from_str(json).unwrap();
    assert_eq!(serde_json::to_string(&value).unwrap(), json);
    assert_eq!(value.to_xml().unwrap(), xml);
    assert_eq!(T::from_json(json.as_bytes()).unwrap(), value);
    assert_eq!(T::from_xml(xml.as_bytes()).unwrap(), value);
}

#[test]
fn every_saved_model_opens_whole() {
    for line in include_str!("../../release-2/models.jsonl").lines() {
        let row: Value = line.parse().unwrap();
        let [model, json, xml] = ["model", "json", "xml"].map(|key| row[key].as_str().unwrap());
        match model {
            "CompletionStatus" => check::<CompletionStatus>(json, xml),
            "RoleType" => check::<RoleType>(json, xml),
            "UserProfileV2" => check::<UserProfileV2>(json, xml),
            "UserStatusV2" => check::<UserStatusV2>(json, xml),
            "UsersPageV2" => check::<UsersPageV2>(json, xml),
            other => panic!("`{other}` has no check"),
        }
    }
}
