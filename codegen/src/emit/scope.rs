//! How one generated file spells the names that it uses. A name is short and imported, unless the
//! schema has a type of that name, in which case it is written in full.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::sync::Arc;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use super::docs::{Docs, code};
use super::links::Links;
use crate::model::{Api, Scalar, Type, TypeDef, TypeId};

/// An identifier, which is raw if it is a keyword.
pub(super) fn ident(name: &str) -> Ident {
    #[rustfmt::skip]
    let is_keyword = matches!(
        name,
        "abstract" | "as" | "async" | "await" | "become" | "box" | "break" | "const" | "continue"
            | "do" | "dyn" | "else" | "enum" | "extern" | "false" | "final" | "fn" | "for" | "gen"
            | "if" | "impl" | "in" | "let" | "loop" | "macro" | "macro_rules" | "match" | "mod"
            | "move" | "mut" | "override" | "priv" | "pub" | "ref" | "return" | "static" | "struct"
            | "trait" | "true" | "try" | "type" | "typeof" | "unsafe" | "unsized" | "use"
            | "virtual" | "where" | "while" | "yield"
    );
    if is_keyword {
        Ident::new_raw(name, Span::call_site())
    } else {
        Ident::new(name, Span::call_site())
    }
}

/// The module of each name that generated code uses, and whether the prelude has it.
fn module_of(name: &str) -> (&'static str, bool) {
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
        "Decoder" | "Format" | "Node" | "Read" | "Union" | "Value" | "Wire" => {
            ("crate::runtime::wire", false)
        }
        "model" | "wire" => ("crate::runtime", false),
        "Api" | "Credential" | "ErrorBody" | "Media" | "Param" | "Scheme" | "Spec" | "Style" => {
            ("crate::runtime::operation", false)
        }
        "OutcomeField" | "OutcomeRule" => ("crate::runtime::outcome_rule", false),
        "MockOperation" | "Reader" | "Structure" => ("crate::runtime::mock", false),
        "Cursor" | "Paging" | "Progress" => ("crate::runtime::paging", false),
        _ => {
            let scalar = Scalar::all().find(|scalar| scalar.name() == name);
            (scalar.and_then(Scalar::module).unwrap_or("crate"), false)
        }
    }
}

/// Which module a file is in, which decides its path to the models.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Home {
    /// In `models`, perhaps as one of the files of a divided module.
    Models {
        is_nested: bool,
    },
    Elsewhere,
}

/// What is worked out once for all the files of a crate.
pub(super) struct Shared<'a> {
    pub api: &'a Api,
    type_names: HashSet<&'a str>,
    links: Arc<Links>,
}

impl<'a> Shared<'a> {
    pub(super) fn new(api: &'a Api) -> Self {
        Self {
            api,
            type_names: api.types.iter().map(|def| def.name.as_str()).collect(),
            links: Arc::new(Links::new(api)),
        }
    }
}

/// The prefix of a placeholder for a table in an item's tokens. The table's index follows it.
pub(super) const TABLE: &str = "__table_";

/// The prefix of a placeholder for a member of an `impl` that is already printed.
pub(super) const PRINTED: &str = "__printed_";

pub(super) struct Scope<'a> {
    pub api: &'a Api,
    shared: Option<&'a Shared<'a>>,
    home: Home,
    /// The schema's names that the file declares.
    own: HashSet<&'a str>,
    imports: RefCell<BTreeMap<&'static str, BTreeSet<&'static str>>>,
    tables: RefCell<Vec<TokenStream>>,
    printed: RefCell<Vec<String>>,
}

impl<'a> Scope<'a> {
    /// For a file that declares none of the schema's names.
    pub(super) fn new(api: &'a Api) -> Self {
        Self::declaring(api, [])
    }

    /// For a file outside `models` that declares the names `own`, and has no links in its docs.
    pub(super) fn declaring(api: &'a Api, own: impl IntoIterator<Item = &'a str>) -> Self {
        Self {
            api,
            shared: None,
            home: Home::Elsewhere,
            own: own.into_iter().collect(),
            imports: RefCell::default(),
            tables: RefCell::default(),
            printed: RefCell::default(),
        }
    }

    /// For any file that declares the names `own`.
    pub(super) fn within(
        shared: &'a Shared<'a>,
        home: Home,
        own: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        Self {
            shared: Some(shared),
            home,
            ..Self::declaring(shared.api, own)
        }
    }

    /// Whether this name means one of the schema's types in the file.
    pub(super) fn is_shadowed(&self, name: &str) -> bool {
        match (self.home, self.shared) {
            (Home::Models { .. }, Some(shared)) => shared.type_names.contains(name),
            _ => self.own.contains(name),
        }
    }

    /// A doc comment that begins with a description.
    pub(super) fn docs(&self, description: &str) -> Docs {
        Docs::linking(self.shared.map(|shared| Arc::clone(&shared.links))).text(description)
    }

    pub(super) fn type_docs(&self, def: &TypeDef) -> Docs {
        let docs = self.docs(&def.docs);
        docs.or(|| format!("The schema {}.", code(&def.id)))
    }

    /// A placeholder for the value of a constant or of a function, which `render` is to lay out as
    /// a table.
    pub(super) fn table(&self, value: TokenStream) -> Ident {
        let mut tables = self.tables.borrow_mut();
        tables.push(value);
        ident(&format!("{TABLE}{}", tables.len() - 1))
    }

    pub(super) fn take_table(&self, index: usize) -> Option<TokenStream> {
        self.tables.borrow_mut().get_mut(index).map(std::mem::take)
    }

    /// A placeholder for these lines among the members of an `impl`. It may be used many times.
    pub(super) fn printed(&self, lines: String) -> TokenStream {
        let mut printed = self.printed.borrow_mut();
        printed.push(lines);
        let name = ident(&format!("{PRINTED}{}", printed.len() - 1));
        quote! { #name!(); }
    }

    pub(super) fn push_printed(&self, index: usize, out: &mut String) {
        out.push_str(&self.printed.borrow()[index]);
    }

    fn import(&self, module: &'static str, name: &'static str) {
        let mut imports = self.imports.borrow_mut();
        imports.entry(module).or_default().insert(name);
    }

    /// A name of the standard library, a dependency or the runtime.
    pub(super) fn name(&self, name: &'static str) -> TokenStream {
        let (module, is_in_prelude) = module_of(name);
        let short = ident(name);
        if self.is_shadowed(name) {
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

    /// `Some(value)` or `None`.
    pub(super) fn option(&self, value: Option<TokenStream>) -> TokenStream {
        let variant = self.name(if value.is_some() { "Some" } else { "None" });
        let value = value.into_iter();
        quote! { #variant #((#value))* }
    }

    pub(super) fn model(&self, id: TypeId) -> TokenStream {
        let def = self.api.def(id);
        let name = ident(&def.name);
        match self.home {
            Home::Elsewhere => {
                self.import("crate", "models");
                return quote! { models::#name };
            }
            Home::Models { .. } if self.own.contains(def.name.as_str()) => {}
            Home::Models { is_nested: true } => self.import("super::super", "*"),
            Home::Models { is_nested: false } => self.import("super", "*"),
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
            Type::Named(id) => self.model(*id),
            Type::List(item) => generic("Vec", item),
            Type::Option(inner) => generic("Option", inner),
            Type::Boxed(inner) => generic("Box", inner),
            Type::Map(value) => {
                let ([map, string], value) = (self.names(["BTreeMap", "String"]), self.ty(value));
                quote! { #map<#string, #value> }
            }
            scalar => match scalar.scalar() {
                Some(row) if row.module().is_none() => ident(row.name()).into_token_stream(),
                row => self.name(row.map_or("Untyped", Scalar::name)),
            },
        }
    }

    /// The `use` lines: the standard library, then other crates, then this one.
    pub(super) fn imports(&self) -> String {
        let mut groups = [String::new(), String::new(), String::new()];
        for (module, names) in &*self.imports.borrow() {
            let group = match module.split("::").next() {
                Some("std") => 0,
                Some("crate" | "super") => 2,
                _ => 1,
            };
            groups[group] += &use_line(module, names);
        }
        let groups = groups.iter().filter(|group| !group.is_empty());
        groups.map(|group| format!("\n{group}")).collect()
    }

    /// The `use` lines of a program that depends on this crate alone.
    pub(super) fn outside_imports(&self) -> String {
        let name = self.api.package.name.replace('-', "_");
        let line = |(module, names): (&&str, _)| match module.split("::").next() {
            Some("crate") => use_line(&module.replacen("crate", &name, 1), names),
            Some("std") => use_line(module, names),
            _ => use_line(&format!("{name}::{module}"), names),
        };
        let mut lines: Vec<_> = self.imports.borrow().iter().map(line).collect();
        lines.sort();
        lines.concat()
    }
}

fn use_line(module: &str, names: &BTreeSet<&str>) -> String {
    match Vec::from_iter(names.iter().copied())[..] {
        [only] => format!("use {module}::{only};\n"),
        ref names => format!("use {module}::{{{}}};\n", names.join(", ")),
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
