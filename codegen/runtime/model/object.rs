//! The traits of a struct.

/// Implements `Wire`, `Serialize` and `Deserialize` for a struct, from its root element and its
/// fields in their order.
///
/// ```text
/// model::object! {
///     Parcel => Node::element("Parcel"),
///     required id => Node::attribute("id").required(),
///     optional weight as JsonForm => Node::element("weightKg"),
/// }
/// ```
///
/// A field is `required`, `optional` (an `Option`), `nullable` (a `Nullable`),
/// `defaulted` (a list that is empty when it is missing) or `extra` (the map of the properties that
/// the schema does not name).
macro_rules! object {
    (
        $name:ident => $root:expr
        $(, $presence:ident $field:ident $(as $via:ident)? => $node:expr)* $(,)?
    ) => {
        impl model::Wire for $name {
            const ROOT: &'static model::Node = &$root;
            const FIELDS: model::Option<&'static [model::Node]> = model::Some(&[$($node),*]);

            #[inline]
            fn read(decoder: &mut model::Decoder<'_>, _: &'static model::Node) -> model::Read<Self> {
                $(let mut $field = model::object!(@slot $presence);)*
                decoder.object(Self::FIELDS, &mut [$(&mut $field),*])?;
                model::Ok(Self { $($field: model::object!(@read $presence $field)),* })
            }

            #[inline]
            fn value(&self) -> model::Value<'_> {
                model::Value::object(Self::FIELDS, [$(model::Wire::value(&self.$field)),*])
            }
        }

        #[allow(unused_parens)]
        impl model::Serialize for $name {
            fn serialize<S: model::Serializer>(&self, serializer: S) -> model::Result<S::Ok, S::Error> {
                model::stored::write::object(
                    serializer,
                    stringify!($name),
                    <Self as model::Wire>::FIELDS,
                    &[$(&model::object!(@write $presence self.$field $(, $via)?)),*],
                )
            }
        }

        impl<'de> model::Deserialize<'de> for $name {
            fn deserialize<D: model::Deserializer<'de>>(deserializer: D) -> model::Result<Self, D::Error> {
                model::stored::read::object(deserializer, stringify!($name), [$(stringify!($field)),*])
            }
        }

        impl model::stored::read::Object for $name {
            fn assemble<'de, S: model::stored::read::FieldSource<'de>>(source: S) -> model::Result<Self, S::Error> {
                $(let mut $field = model::object!(@place $presence $($via)?);)*
                source.fill(&mut [$(&mut $field),*])?;
                model::Ok(Self { $($field: model::object!(@take $presence $field $($via)?)),* })
            }
        }
    };

    (@slot extra) => { model::wire::Entries::default() };
    (@slot $presence:ident) => { model::None };

    // With `?` for each field, a debug build of a large client takes 2% longer.
    (@read required $slot:ident) => {{
        let model::Some(value) = $slot else {
            return model::Err(model::wire::Stop::Absent);
        };
        value
    }};
    (@read optional $slot:ident) => { $slot };
    (@read defaulted $slot:ident) => { $slot.unwrap_or_default() };
    (@read nullable $slot:ident) => { $slot.unwrap_or_default() };
    (@read extra $slot:ident) => { $slot.finish() };

    (@write optional $value:expr $(, $via:ident)?) => {
        model::stored::write::Optional($value.is_some(), $(model::$via)?(&$value))
    };
    (@write nullable $value:expr $(, $via:ident)?) => {
        model::stored::write::Optional(!$value.is_absent(), $(model::$via)?(&$value))
    };
    (@write extra $map:expr $(, $via:ident)?) => {
        model::stored::write::Extra($map.iter().map(|(key, value)| (key, $(model::$via)?(value))))
    };
    (@write $presence:ident $value:expr) => { $value };
    (@write $presence:ident $value:expr, $via:ident) => { model::$via(&$value) };

    (@place required $($via:ident)?) => { model::stored::read::Required(model::None) };
    (@place optional) => { model::stored::read::Optional(model::None) };
    (@place extra $($via:ident)?) => { model::stored::read::Extra(model::Default::default()) };
    (@place $presence:ident $($via:ident)?) => { model::stored::read::Defaulted(model::None) };

    (@take extra $place:ident JsonForm) => { model::JsonForm::entries($place.0) };
    (@take $presence:ident $place:ident JsonForm) => {
        model::JsonForm::into_inner(model::object!(@take $presence $place))
    };
    (@take required $place:ident) => {{
        let model::Some(value) = $place.0 else {
            return model::Err(model::stored::read::not_read());
        };
        value
    }};
    (@take extra $place:ident) => { $place.0 };
    (@take $presence:ident $place:ident) => { $place.0.unwrap_or_default() };
}

pub(crate) use object;
