//! The traits of the types that wrap one other: IDs and named lists.

/// Implements `From` in both directions.
macro_rules! conversions {
    ($name:ident($inner:ty)) => {
        impl model::From<$inner> for $name {
            #[inline]
            fn from(value: $inner) -> Self {
                Self(value)
            }
        }

        impl model::From<$name> for $inner {
            #[inline]
            fn from(value: $name) -> Self {
                value.0
            }
        }
    };
}

/// Implements the traits of an ID, from what it wraps and its root element. A string is marked
/// `trimmed`: it is read without the white space around it, and an empty one is absent.
macro_rules! id {
    (@read $decoder:ident $node:ident) => { model::Wire::read($decoder, $node).map(Self) };
    (@read $decoder:ident $node:ident trimmed) => { model::Ok(Self($decoder.token()?.into_owned())) };

    ($name:ident($inner:ty $(,)?) $($trimmed:ident)? => $root:expr $(,)?) => {
        impl model::Wire for $name {
            const ROOT: &'static model::Node = &$root;

            #[inline]
            fn read(decoder: &mut model::Decoder<'_>, _node: &'static model::Node) -> model::Read<Self> {
                model::id!(@read decoder _node $($trimmed)?)
            }

            #[inline]
            fn value(&self) -> model::Value<'_> {
                model::Wire::value(&self.0)
            }
        }

        impl std::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(&self.0, f)
            }
        }

        impl model::FromStr for $name {
            type Err = model::Error;

            #[inline]
            fn from_str(text: &str) -> model::Result<Self, model::Error> {
                model::wire::parse(text, stringify!($name))
            }
        }

        impl model::From<&$name> for $name {
            #[inline]
            fn from(id: &Self) -> Self {
                std::clone::Clone::clone(id)
            }
        }

        model::conversions!($name($inner));
        model::serde_via!($name, |id| &id.0, |value| Self(value));
    };
}

/// Implements the traits of a named list, from its items and its root element.
macro_rules! list {
    ($name:ident[$item:ty $(,)?] $(as $via:ident)? => $root:expr $(,)?) => {
        impl model::Wire for $name {
            const ROOT: &'static model::Node = &$root;

            #[inline]
            fn read(decoder: &mut model::Decoder<'_>, node: &'static model::Node) -> model::Read<Self> {
                model::Wire::read(decoder, node).map(Self)
            }

            #[inline]
            fn read_into(
                place: &mut model::Option<Self>,
                decoder: &mut model::Decoder<'_>,
                node: &'static model::Node,
            ) -> model::Read<()> {
                model::wire::read_wrapped::<model::Vec<$item>, Self>(place, decoder, node)
            }

            #[inline]
            fn missing() -> model::Option<Self> {
                model::Some(Self(model::Vec::new()))
            }

            #[inline]
            fn value(&self) -> model::Value<'_> {
                model::Wire::value(&self.0)
            }
        }

        impl std::ops::Deref for $name {
            type Target = model::Vec<$item>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl std::ops::DerefMut for $name {
            #[inline]
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.0
            }
        }

        impl model::IntoIterator for $name {
            type Item = $item;
            type IntoIter = std::vec::IntoIter<$item>;

            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                self.0.into_iter()
            }
        }

        impl<'a> model::IntoIterator for &'a $name {
            type Item = &'a $item;
            type IntoIter = std::slice::Iter<'a, $item>;

            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                self.0.iter()
            }
        }

        model::conversions!($name(model::Vec<$item>));
        model::serde_via!(
            $name,
            |list| &$(model::$via)?(&list.0),
            |$(model::$via)?(items)| Self(items)
        );
    };
}

/// Lets a named list of IDs be made from borrowed ones, so that setters take those too. The
/// type parameter has a name that no model can have.
macro_rules! borrowed_ids {
    ($name:ident[$id:ty]) => {
        impl<'a, C_: ?std::marker::Sized> model::From<&'a C_> for $name
        where
            &'a C_: model::IntoIterator<Item = &'a $id>,
        {
            fn from(ids: &'a C_) -> Self {
                Self(ids.into_iter().cloned().collect())
            }
        }
    };
}

pub(crate) use {borrowed_ids, conversions, id, list};
