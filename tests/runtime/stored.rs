//! The serde form of models, against twins that have serde's own derives. MessagePack stands for the
//! formats that are not for people, and writes a struct as a map or as a sequence.

use std::fmt::Debug;

use serde::{Serialize, de::DeserializeOwned};

/// Declares the same types in both modules, so that `Debug` shows equal values alike.
macro_rules! types {
    ($(#[$derive:meta])? $(| $serde:ident)?) => {
        use std::collections::BTreeMap;

        use bytes::Bytes;
        use uuid::Uuid;

        #[derive(Debug, Clone)]
        $(#[$derive])?
        pub struct Parcel {
            pub id: ParcelId,
            pub owner: Option<String>,
            $(#[$serde(rename = "type", skip_serializing_if = "Option::is_none")])?
            pub r#type: Option<Mood>,
            $(#[$serde(default, skip_serializing_if = "Option::is_none", with = "json_form")])?
            pub weight: Option<f64>,
            $(#[$serde(with = "json_form")])?
            pub seal: Bytes,
            pub gear: Gear,
            $(#[$serde(default)])?
            pub sizes: Sizes,
            $(#[$serde(default)])?
            pub stock: Vec<Stock>,
        }

        #[derive(Debug, Clone)]
        $(#[$derive])?
        pub struct Stock {
            $(#[$serde(skip_serializing_if = "Option::is_none")])?
            pub count: Option<i32>,
            $(#[$serde(flatten)])?
            pub others: BTreeMap<String, Uuid>,
        }

        #[derive(Debug, Clone)]
        $(#[$derive])?
        pub struct Rates {
            $(#[$serde(flatten, with = "json_form")])?
            pub others: BTreeMap<String, f64>,
        }

        #[derive(Debug, Clone)]
        $(#[$derive])?
        pub struct Nothing {}

        #[derive(Debug, Clone)]
        $(#[$derive] )?
        $(#[$serde(transparent)])?
        pub struct ParcelId(Uuid);

        #[derive(Debug, Clone, Default)]
        $(#[$derive])?
        $(#[$serde(transparent)])?
        pub struct Sizes($(#[$serde(with = "json_form")])? Vec<f64>);

        #[derive(Debug, Clone)]
        $(#[$derive])?
        $(#[$serde(from = "String", into = "String")])?
        pub enum Mood {
            AtEase,
            Unrecognized(String),
        }

        #[derive(Debug, Clone, Copy)]
        $(#[$derive])?
        $(#[$serde(from = "i64", into = "i64")])?
        pub enum Gear {
            Reverse,
            Unrecognized(i64),
        }
    };
}

#[allow(dead_code, reason = "the macros write more than these tests use")]
mod ours {
    use crate::runtime::model::{self, Node};

    types!();

    model::object! {
        Parcel => Node::ANY,
        required id => Node::element("id"),
        required owner => Node::element("owner"),
        optional r#type => Node::attribute("kind").key("type"),
        optional weight as JsonForm => Node::element("weight"),
        required seal as JsonForm => Node::element("seal"),
        required gear => Node::element("gear"),
        defaulted sizes => Node::element("sizes"),
        defaulted stock => Node::element("stock"),
    }
    model::object! {
        Stock => Node::ANY,
        optional count => Node::element("count"),
        extra others => Node::extra(),
    }
    model::object! { Rates => Node::ANY, extra others as JsonForm => Node::extra() }
    model::object! { Nothing => Node::ANY }
    model::id! { ParcelId(Uuid) => Node::ANY }
    model::list! { Sizes[f64] as JsonForm => Node::ANY }
    model::string_enum! { Mood => Node::ANY, AtEase => ("at-ease", "At ease") }
    model::integer_enum! { Gear => Node::ANY, Reverse => (-1, "Reverse") }
}

mod derived {
    use crate::runtime::wire::json_form;

    types!(#[derive(serde::Serialize, serde::Deserialize)] | serde);

    impl From<String> for Mood {
        fn from(text: String) -> Self {
            match text.as_str() {
                "at-ease" => Self::AtEase,
                _ => Self::Unrecognized(text),
            }
        }
    }

    impl From<Mood> for String {
        fn from(mood: Mood) -> Self {
            match mood {
                Mood::AtEase => "at-ease".to_owned(),
                Mood::Unrecognized(text) => text,
            }
        }
    }

    impl From<i64> for Gear {
        fn from(number: i64) -> Self {
            match number {
                -1 => Self::Reverse,
                _ => Self::Unrecognized(number),
            }
        }
    }

    impl From<Gear> for i64 {
        fn from(gear: Gear) -> Self {
            match gear {
                Gear::Reverse => -1,
                Gear::Unrecognized(number) => number,
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Format {
    Json,
    Yaml,
    PackedMaps,
    PackedSequences,
}

impl Format {
    const ALL: [Self; 4] = [
        Self::Json,
        Self::Yaml,
        Self::PackedMaps,
        Self::PackedSequences,
    ];

    fn write(self, value: &impl Serialize) -> Vec<u8> {
        match self {
            Self::Json => serde_json::to_vec(value).unwrap(),
            Self::Yaml => serde_norway::to_string(value).unwrap().into_bytes(),
            Self::PackedMaps => rmp_serde::to_vec_named(value).unwrap(),
            Self::PackedSequences => rmp_serde::to_vec(value).unwrap(),
        }
    }

    fn read<T: DeserializeOwned>(self, bytes: &[u8]) -> Result<T, String> {
        match self {
            Self::Json => serde_json::from_slice(bytes).map_err(|error| error.to_string()),
            Self::Yaml => serde_norway::from_slice(bytes).map_err(|error| error.to_string()),
            _ => rmp_serde::from_slice(bytes).map_err(|error| error.to_string()),
        }
    }
}

trait Model: Serialize + DeserializeOwned + Debug {}

impl<T: Serialize + DeserializeOwned + Debug> Model for T {}

/// Checks that both twins give the same value or the same error, and gives the values.
#[track_caller]
fn read_alike<A: Model, B: Model>(format: Format, bytes: &[u8]) -> Option<(A, B)> {
    let (ours, derived) = (format.read::<A>(bytes), format.read::<B>(bytes));
    let input = String::from_utf8_lossy(bytes);
    assert_eq!(format!("{ours:?}"), format!("{derived:?}"), "{input}");
    ours.ok().zip(derived.ok())
}

/// Checks that a value is written alike in every format, and that what is written is read alike.
#[track_caller]
fn check<A: Model, B: Model>(json: &str) {
    let json = json.replace("ID", ID);
    let (ours, derived) = read_alike::<A, B>(Format::Json, json.as_bytes()).expect(&json);
    for format in Format::ALL {
        let written = format.write(&derived);
        assert_eq!(format.write(&ours), written, "{format:?} of {json}");
        let again = read_alike::<A, B>(format, &written);
        // A sequence cannot say which of its values were left out.
        assert!(again.is_some() || matches!(format, Format::PackedSequences));
    }
}

const ID: &str = r#""6f1c2a90-47be-4d55-8c03-9a1e5b7d2f64""#;

#[test]
fn values_are_read_and_written_as_by_the_derives() {
    for json in [
        r#"{"id":ID,"owner":"Inès","type":"at-ease","weight":2,"seal":"AQI=","gear":-1,
            "sizes":[1,2.5],"stock":[{"count":3,"a":ID},{}]}"#,
        r#"{"gear":7,"seal":"","id":ID}"#,
        r#"{"id":ID,"owner":null,"type":null,"weight":null,"seal":"","gear":7,"sizes":null}"#,
        r#"{"x":{"y":[1]},"x":2,"id":ID,"type":"new","kind":5,"weight":"2.5","seal":"","gear":7}"#,
        r#"[ID,"Inès","at-ease",2.5,"AQI=",-1,[1],[{"count":1}]]"#,
        r#"[ID,null,null,null,"",-1]"#,
    ] {
        check::<ours::Parcel, derived::Parcel>(json);
    }
    let twice = r#"{"":ID,"a":"00000000-0000-0000-0000-000000000000","a":ID,"count":null}"#;
    check::<ours::Stock, derived::Stock>(twice);
    check::<ours::Rates, derived::Rates>(r#"{"a":1,"b":"2.5","c":null}"#);
    check::<ours::Nothing, derived::Nothing>(r#"{"a":1}"#);
    check::<ours::Nothing, derived::Nothing>("[]");
}

#[test]
fn faults_give_the_errors_of_the_derives() {
    for json in [
        "7",
        "null",
        "{}",
        r#"{"id":ID,"gear":1}"#,
        r#"{"id":ID,"seal":""}"#,
        r#"{"id":ID,"id":ID}"#,
        r#"{"type":null,"type":null}"#,
        r#"{"id":"short"}"#,
        r#"{"id":null}"#,
        r#"{"gear":"1"}"#,
        r#"{"type":1}"#,
        r#"{"weight":"heavy"}"#,
        r#"{"stock":null}"#,
        r#"{"stock":[[1]]}"#,
        r#"{"stock":[{"count":1,"count":1}]}"#,
        "[ID,null]",
        "[ID,null,null]",
        r#"[ID,null,null,null,"",-1,[],[],0]"#,
    ] {
        let json = json.replace("ID", ID);
        for format in [Format::Json, Format::Yaml] {
            let read = read_alike::<ours::Parcel, derived::Parcel>(format, json.as_bytes());
            assert!(read.is_none(), "{json}");
        }
    }
}

#[test]
fn a_key_may_be_an_index_or_bytes() {
    let id = [[0xc4, 16].as_slice(), &[7; 16]].concat();
    // A map of four: the index of `id`, the bytes of `gear`, the index of `seal` and an unknown index.
    let packed = [b"\x84\x00", &id[..], b"\xc4\x04gear\x05\x04\xa0\x63\xc0"].concat();
    let (parcel, _) =
        read_alike::<ours::Parcel, derived::Parcel>(Format::PackedMaps, &packed).unwrap();
    assert_eq!(
        parcel.id.to_string(),
        "07070707-0707-0707-0707-070707070707"
    );
}
