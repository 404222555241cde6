//! Lists what a model makes public. What the runtime exports is the same for every schema.

use super::describe_behaviour::{facts, other_body_path};
use super::id::ItemId;
use super::item::{Item, Listing, Path};
use super::order;
use super::signature::{Container, Need, RustType, Signature};
use crate::model::{
    Api, Field, Kind, List, Operation, Presence, Scalar, Scheme, Type, TypeDef, Variant,
};

struct Lister<'a> {
    api: &'a Api,
    items: Vec<Item>,
    /// Whether the items being added exist only for an alternative request body.
    is_for_other_body: bool,
}

pub(crate) fn describe(api: &Api) -> Listing {
    let mut lister = Lister {
        api,
        items: Vec::new(),
        is_for_other_body: false,
    };
    lister.settings();
    api.types.iter().for_each(|def| lister.model(def));
    api.operations
        .iter()
        .for_each(|operation| lister.operation(operation));
    Listing {
        items: lister.items,
        behaviour: Some(facts(api).into_iter().chain(order::facts(api)).collect()),
    }
}

fn rust_type(api: &Api, mut ty: &Type) -> RustType {
    let mut containers = Vec::new();
    let leaf = loop {
        let (container, inner) = match ty {
            Type::List(item) => (Container::List, item),
            Type::Map(value) => (Container::Map, value),
            Type::Option(inner) => (Container::Option, inner),
            Type::Boxed(inner) => (Container::Box, inner),
            Type::Named(id) => break format!("models::{}", api.def(*id).name),
            Type::Unit => break "()".to_owned(),
            other => break other.scalar().map_or("Untyped", Scalar::name).to_owned(),
        };
        containers.push(container);
        ty = inner;
    };
    RustType { containers, leaf }
}

impl Lister<'_> {
    fn add(&mut self, path: Path, id: ItemId<'_>, signature: Signature) {
        self.items.push(Item {
            path,
            key: id.key(),
            is_for_other_body: self.is_for_other_body,
            signature,
        });
    }

    fn add_typed(&mut self, path: Path, id: ItemId<'_>, ty: &Type) {
        self.add(path, id, Signature::Type(rust_type(self.api, ty)));
    }

    fn settings(&mut self) {
        let api = self.api;
        let setter = |name| Path::new("ClientBuilder", name);
        let prefix = Signature::words(&api.package.env_prefix);
        self.add(Path::new("Client", "from_env"), ItemId::EnvPrefix, prefix);
        // A listing without this line is of rule set 1.
        if api.rule_set != 1 {
            let number = Signature::Words(api.rule_set.to_string());
            self.add(Path::new("crate", "rules"), ItemId::RuleSet, number);
        }
        for feature in api.features() {
            self.add(
                Path::new("feature", feature),
                ItemId::Feature(feature),
                Signature::words("default"),
            );
        }
        for variable in &api.server.variables {
            let id = ItemId::ServerVariable(&variable.name);
            self.add(setter(&variable.setter), id, Signature::words("String"));
        }
        for credential in &api.credentials {
            let parts = match credential.variables.len() {
                1 => "secret",
                _ => "name, secret",
            };
            self.add(
                setter(&credential.setter),
                ItemId::Credential(&credential.id),
                Signature::words(parts),
            );
        }
        let mut schemes = api.credentials.iter().map(|credential| &credential.scheme);
        if schemes.any(|scheme| matches!(scheme, Scheme::ClientCredentials(..))) {
            self.add(
                setter("token_url"),
                ItemId::TokenUrl,
                Signature::words("String"),
            );
        }
    }

    fn gate(&mut self, path: &Path, owner: &str, features: Vec<&str>) {
        if !features.is_empty() {
            self.add(
                path.clone(),
                ItemId::Gate(owner),
                Signature::names(features),
            );
        }
    }

    fn arguments(&mut self, path: &Path, owner: &str, names: Vec<&str>) {
        if names.len() > 1 {
            self.add(
                path.clone(),
                ItemId::Arguments(owner),
                Signature::names(names),
            );
        }
    }

    fn model(&mut self, def: &TypeDef) {
        let (api, path, model) = (self.api, Path::new("models", &def.name), def.id.as_str());
        self.is_for_other_body = def.is_for_other_body;
        let shape = match &def.kind {
            Kind::Object(fields) => {
                self.fields(&path, model, fields);
                "struct".to_owned()
            }
            Kind::Enum(enumeration) => {
                for value in &enumeration.values {
                    let text = &value.text;
                    self.add(
                        path.member(&value.name),
                        ItemId::Value { model, text },
                        Signature::words(text),
                    );
                }
                let base = if enumeration.is_integer {
                    "i64"
                } else {
                    "String"
                };
                format!("enum of {base}")
            }
            Kind::Union(union) => {
                self.variants(&path, model, &union.variants);
                "union".to_owned()
            }
            Kind::Outcome(variants) => {
                self.variants(&path, model, variants);
                "outcome".to_owned()
            }
            Kind::Newtype(ty) => format!("newtype of {}", rust_type(api, ty)),
            Kind::Alias(ty) => format!("alias of {}", rust_type(api, ty)),
            Kind::List(list) => {
                self.accessors(&path, model, list);
                format!("list of {}", rust_type(api, &list.item))
            }
        };
        self.gate(
            &path,
            model,
            def.features.iter().map(String::as_str).collect(),
        );
        self.add(path, ItemId::Model(model), Signature::Words(shape));
    }

    fn fields(&mut self, path: &Path, model: &str, fields: &[Field]) {
        for field in fields {
            let need = match field.presence {
                _ if field.argument.is_some() => Need::Required,
                Presence::Required | Presence::Constant(_) => Need::Constant,
                Presence::Optional => Need::Optional,
                Presence::Nullable => Need::Nullable,
                Presence::Defaulted | Presence::Extra => Need::Defaulted,
            };
            let signature = Signature::Member(need, rust_type(self.api, &field.ty));
            let key = &field.key;
            self.add(
                path.member(&field.name),
                ItemId::Property { model, key },
                signature,
            );
        }
        let mut arguments: Vec<_> = fields
            .iter()
            .filter(|field| field.argument.is_some())
            .collect();
        arguments.sort_by_key(|field| field.argument);
        self.arguments(
            path,
            model,
            arguments.iter().map(|field| field.name.as_str()).collect(),
        );
    }

    fn variants(&mut self, path: &Path, model: &str, variants: &[Variant]) {
        for variant in variants {
            let label = &variant.id;
            self.add_typed(
                path.member(&variant.name),
                ItemId::Variant { model, label },
                &variant.ty,
            );
        }
    }

    fn accessors(&mut self, path: &Path, model: &str, list: &List) {
        let Some(lookup) = &list.lookup else { return };
        let result = || Signature::words("Option<&str>");
        self.add(path.member("get"), ItemId::Lookup(model), result());
        for (name, accessor) in &lookup.known {
            self.add(
                path.member(accessor),
                ItemId::Accessor { model, name },
                result(),
            );
        }
    }

    fn operation(&mut self, each: &Operation) {
        let (path, operation) = (Path::new("operations", &each.marker), each.id.as_str());
        self.is_for_other_body = false;
        self.add_typed(path.clone(), ItemId::Operation(operation), &each.output);
        let calls = Signature::Calls(path.owner.clone());
        self.add(
            Path::new("Client", &each.name),
            ItemId::Method(operation),
            calls,
        );
        self.gate(
            &path,
            operation,
            self.api.feature_of(each.area).into_iter().collect(),
        );
        for input in &each.inputs {
            let need = if input.required {
                Need::Required
            } else {
                Need::Optional
            };
            let id = ItemId::Parameter {
                operation,
                input: &input.id,
            };
            self.add(
                path.member(&input.name),
                id,
                Signature::Member(need, rust_type(self.api, &input.ty)),
            );
        }
        let required = each.inputs.iter().filter(|input| input.required);
        self.arguments(
            &path,
            operation,
            required.map(|input| input.name.as_str()).collect(),
        );
        for header in &each.headers {
            let name = &header.wire_name;
            self.add_typed(
                path.member(&header.name),
                ItemId::Header { operation, name },
                &header.ty,
            );
        }
        if let Some(paging) = &each.paging {
            self.add_typed(
                path.member("items"),
                ItemId::Paging(operation),
                &paging.item,
            );
        }
        self.is_for_other_body = true;
        for body in &each.other_bodies {
            let id = ItemId::OtherBody {
                operation,
                media_type: &body.media.media_type,
            };
            self.add_typed(other_body_path(each, body), id, &body.media.ty);
        }
    }
}
