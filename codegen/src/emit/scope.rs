//! How one generated file spells the names that it uses. A name is short and imported, unless the
//! schema has a type of that name, in which case it is written in full.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, HashSet};

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::model::{Api, AreaId, Type, TypeId};

const KEYWORDS: [&str; 49] = [
    "abstract",
    "as",
    "async",
    "await",
    "become",
    "box",
    "break",
    "const",
    "continue",
    "do",
    "dyn",
    "else",
    "enum",
    "extern",
    "false",
    "final",
    "fn",
    "for",
    "gen",
    "if",
    "impl",
    "in",
    "let",
    "loop",
    "macro",
    "match",
    "mod",
    "move",
    "mut",
    "override",
    "priv",
    "pub",
    "ref",
    "return",
    "static",
    "struct",
    "trait",
    "true",
    "try",
    "type",
    "typeof",
    "unsafe",
    "unsized",
    "use",
    "virtual",
    "where",
    "while",
    "yield",
    "macro_rules",
];

pub(super) fn ident(name: &str) -> Ident {
    if KEYWORDS.contains(&name) {
        Ident::new_raw(name, Span::call_site())
    } else {
        Ident::new(name, Span::call_site())
    }
}

/// The module of each name that generated code uses, and whether the prelude has it.
fn home(name: &str) -> (&'static str, bool) {
    match name {
        "Option" => ("std::option", true),
        "Some" | "None" => ("std::option::Option", true),
        "Ok" => ("std::result::Result", true),
        "String" => ("std::string", true),
        "Vec" => ("std::vec", true),
        "Box" => ("std::boxed", true),
        "From" | "Into" => ("std::convert", true),
        "Default" => ("std::default", true),
        "IntoIterator" | "FromIterator" => ("std::iter", true),
        "BTreeMap" => ("std::collections", false),
        "fmt" => ("std", false),
        "FromStr" => ("std::str", false),
        "Deref" | "DerefMut" => ("std::ops", false),
        "Bytes" => ("bytes", false),
        "Date" | "DateTime" => ("jiff::civil", false),
        "Timestamp" => ("jiff", false),
        "Uuid" => ("uuid", false),
        "Serialize" | "Serializer" | "Deserialize" | "Deserializer" => ("serde", false),
        "Decoder" | "Format" | "Node" | "Read" | "Union" | "Value" | "Wire" => {
            ("crate::runtime::wire", false)
        }
        "wire" => ("crate::runtime", false),
        "Api" | "Credential" | "Media" | "Param" | "Scheme" | "Spec" | "Style" => {
            ("crate::runtime::operation", false)
        }
        "Cursor" | "Paging" | "Progress" => ("crate::runtime::paging", false),
        _ => ("crate", false),
    }
}

/// Where a file stands, which decides how it reaches the models.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Home {
    /// In `models`, among those of one area or the shared ones.
    Models(Option<AreaId>),
    Elsewhere,
}

pub(super) struct Scope<'a> {
    pub api: &'a Api,
    home: Home,
    /// The schema's names that are visible in the file.
    shadowing: HashSet<&'a str>,
    imports: RefCell<BTreeMap<&'static str, BTreeSet<&'static str>>>,
}

impl<'a> Scope<'a> {
    pub(super) fn new(
        api: &'a Api,
        home: Home,
        shadowing: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        Self {
            api,
            home,
            shadowing: shadowing.into_iter().collect(),
            imports: RefCell::default(),
        }
    }

    fn import(&self, module: &'static str, name: &'static str) {
        self.imports
            .borrow_mut()
            .entry(module)
            .or_default()
            .insert(name);
    }

    /// A name of the standard library, a dependency or the runtime.
    pub(super) fn name(&self, name: &'static str) -> TokenStream {
        let (module, is_in_prelude) = home(name);
        let short = ident(name);
        if self.shadowing.contains(name) {
            let segments = module
                .split("::")
                .map(|segment| Ident::new(segment, Span::call_site()));
            return quote! { #(#segments::)* #short };
        }
        if !is_in_prelude {
            self.import(module, name);
        }
        short.into_token_stream()
    }

    pub(super) fn names<const N: usize>(&self, names: [&'static str; N]) -> [TokenStream; N] {
        names.map(|name| self.name(name))
    }

    pub(super) fn model(&self, id: TypeId) -> TokenStream {
        let def = self.api.def(id);
        let name = ident(&def.name);
        match self.home {
            Home::Elsewhere => {
                self.import("crate", "models");
                return quote! { models::#name };
            }
            Home::Models(area) if area != def.area => self.import("super", "*"),
            Home::Models(_) => {}
        }
        name.into_token_stream()
    }

    pub(super) fn ty(&self, ty: &Type) -> TokenStream {
        let generic = |name, inner| {
            let (name, inner) = (self.name(name), self.ty(inner));
            quote! { #name<#inner> }
        };
        match ty {
            Type::Unit => quote! { () },
            Type::Bool => quote! { bool },
            Type::I32 => quote! { i32 },
            Type::I64 => quote! { i64 },
            Type::U64 => quote! { u64 },
            Type::F64 => quote! { f64 },
            Type::String => self.name("String"),
            Type::Secret => self.name("Secret"),
            Type::Uuid => self.name("Uuid"),
            Type::Date => self.name("Date"),
            Type::Timestamp => self.name("Timestamp"),
            Type::LocalTime => self.name("DateTime"),
            Type::Bytes => self.name("Bytes"),
            Type::File => self.name("FilePart"),
            Type::Untyped => self.name("Untyped"),
            Type::Named(id) => self.model(*id),
            Type::List(item) => generic("Vec", item),
            Type::Option(inner) => generic("Option", inner),
            Type::Boxed(inner) => generic("Box", inner),
            Type::Map(value) => {
                let ([map, string], value) = (self.names(["BTreeMap", "String"]), self.ty(value));
                quote! { #map<#string, #value> }
            }
        }
    }

    /// Whether an argument of this type is more convenient as anything that converts to it.
    pub(super) fn converts(&self, ty: &Type) -> bool {
        match ty {
            Type::Named(id) => matches!(self.api.def(*id).kind, crate::model::Kind::List(_)),
            ty => matches!(
                ty,
                Type::String | Type::Secret | Type::Bytes | Type::Untyped
            ),
        }
    }

    /// The type in which a caller gives a value, and the expression that makes `name` that value.
    pub(super) fn argument(&self, ty: &Type, name: &Ident) -> (TokenStream, TokenStream) {
        match ty {
            Type::List(item) => {
                let [iterator, into] = self.names(["IntoIterator", "Into"]);
                let converts = self.converts(item);
                let item = if converts {
                    self.argument(item, name).0
                } else {
                    self.ty(item)
                };
                let convert = converts.then(|| quote! { .map(#into::into) });
                (
                    quote! { impl #iterator<Item = #item> },
                    quote! { #name.into_iter() #convert .collect() },
                )
            }
            Type::Boxed(inner) => {
                let boxed = self.name("Box");
                (self.ty(inner), quote! { #boxed::new(#name) })
            }
            _ if self.converts(ty) => {
                let (into, ty) = (self.name("Into"), self.ty(ty));
                (quote! { impl #into<#ty> }, quote! { #name.into() })
            }
            _ => (self.ty(ty), quote! { #name }),
        }
    }

    /// The `use` lines: the standard library, then other crates, then this one.
    pub(super) fn imports(&self) -> String {
        let mut groups = [String::new(), String::new(), String::new()];
        for (module, names) in &*self.imports.borrow() {
            let names: Vec<_> = names.iter().copied().collect();
            let list = if let [only] = names[..] {
                only.to_owned()
            } else {
                format!("{{{}}}", names.join(", "))
            };
            let group = match module.split("::").next() {
                Some("std") => 0,
                Some("crate" | "super") => 2,
                _ => 1,
            };
            groups[group] += &format!("use {module}::{list};\n");
        }
        groups
            .iter()
            .filter(|group| !group.is_empty())
            .map(|group| format!("\n{group}"))
            .collect()
    }
}

/// The attribute that needs any of `features`, or nothing if there are none.
pub(super) fn gate<T: AsRef<str>>(features: &[T]) -> TokenStream {
    let features: Vec<_> = features.iter().map(AsRef::as_ref).collect();
    match features[..] {
        [] => quote! {},
        [feature] => quote! { #[cfg(feature = #feature)] },
        _ => quote! { #[cfg(any(#(feature = #features),*))] },
    }
}
