//! Lists what a model makes public. What the runtime exports is the same for every schema.

use super::{Item, Kind, Listing};
use crate::model::{self, Api, Field, Operation, Presence, Scheme, Type, TypeDef, Variant};

struct Lister<'a> {
    api: &'a Api,
    items: Vec<Item>,
}

pub(crate) fn describe(api: &Api) -> Listing {
    let mut lister = Lister {
        api,
        items: Vec::new(),
    };
    lister.settings();
    api.types.iter().for_each(|def| lister.model(def));
    api.operations
        .iter()
        .for_each(|operation| lister.operation(operation));
    Listing::new(lister.items)
}

impl Lister<'_> {
    fn add(
        &mut self,
        path: impl Into<String>,
        kind: Kind,
        signature: impl Into<String>,
        id: impl Into<String>,
    ) {
        self.items.push(Item {
            path: path.into(),
            kind,
            signature: signature.into(),
            id: id.into(),
        });
    }

    fn settings(&mut self) {
        let api = self.api;
        self.add(
            "Client::from_env",
            Kind::Setting,
            &api.package.env_prefix,
            "the prefix of environment variables",
        );
        for feature in api.features() {
            self.add(
                format!("feature::{feature}"),
                Kind::Feature,
                "default",
                feature,
            );
        }
        for variable in &api.server.variables {
            let id = format!("the server variable {}", variable.name);
            self.add(
                format!("ClientBuilder::{}", variable.setter),
                Kind::Setting,
                "String",
                id,
            );
        }
        for credential in &api.credentials {
            let path = format!("ClientBuilder::{}", credential.setter);
            let parts = if credential.variables.len() == 1 {
                "secret"
            } else {
                "name, secret"
            };
            self.add(path, Kind::Credential, parts, &credential.id);
        }
        if api
            .credentials
            .iter()
            .any(|credential| matches!(credential.scheme, Scheme::ClientCredentials(_)))
        {
            self.add(
                "ClientBuilder::token_url",
                Kind::Setting,
                "String",
                "the token URL",
            );
        }
    }

    fn spelt(&self, ty: &Type) -> String {
        let plain = match ty {
            Type::Named(id) => return format!("models::{}", self.api.def(*id).name),
            Type::List(item) => return format!("Vec<{}>", self.spelt(item)),
            Type::Map(value) => return format!("BTreeMap<String, {}>", self.spelt(value)),
            Type::Option(inner) => return format!("Option<{}>", self.spelt(inner)),
            Type::Boxed(inner) => return format!("Box<{}>", self.spelt(inner)),
            Type::Unit => "()",
            Type::String => "String",
            Type::Secret => "Secret",
            Type::Bool => "bool",
            Type::I32 => "i32",
            Type::I64 => "i64",
            Type::U64 => "u64",
            Type::F64 => "f64",
            Type::Uuid => "Uuid",
            Type::Date => "Date",
            Type::Timestamp => "Timestamp",
            Type::LocalTime => "DateTime",
            Type::Bytes => "Bytes",
            Type::File => "FilePart",
            Type::Untyped => "Untyped",
        };
        plain.to_owned()
    }

    fn gate(&mut self, path: &str, features: &[&str], id: &str) {
        if !features.is_empty() {
            self.add(path, Kind::Gate, features.join(", "), id);
        }
    }

    fn arguments(&mut self, path: &str, names: &[&str], id: &str) {
        if names.len() > 1 {
            self.add(path, Kind::Arguments, names.join(", "), id);
        }
    }

    fn model(&mut self, def: &TypeDef) {
        let (path, id) = (format!("models::{}", def.name), &def.id);
        let signature = match &def.kind {
            model::Kind::Object(fields) => {
                fields.iter().for_each(|field| self.field(&path, id, field));
                let mut arguments: Vec<_> = fields
                    .iter()
                    .filter_map(|f| Some((f.argument?, f.name.as_str())))
                    .collect();
                arguments.sort_unstable();
                self.arguments(
                    &path,
                    &arguments
                        .into_iter()
                        .map(|(_, name)| name)
                        .collect::<Vec<_>>(),
                    id,
                );
                "struct".to_owned()
            }
            model::Kind::Enum(enumeration) => {
                for value in &enumeration.values {
                    self.add(
                        format!("{path}.{}", value.name),
                        Kind::Value,
                        &value.text,
                        format!("{id}.{}", value.text),
                    );
                }
                format!(
                    "enum of {}",
                    if enumeration.is_integer {
                        "i64"
                    } else {
                        "String"
                    }
                )
            }
            model::Kind::Union(union) => self.variants(&path, id, &union.variants, "union"),
            model::Kind::Outcome(variants) => self.variants(&path, id, variants, "outcome"),
            model::Kind::Newtype(ty) => format!("newtype of {}", self.spelt(ty)),
            model::Kind::Alias(ty) => format!("alias of {}", self.spelt(ty)),
            model::Kind::List(list) => {
                let known = list.lookup.iter().flat_map(|lookup| &lookup.known);
                for (name, accessor) in known {
                    self.add(
                        format!("{path}.{accessor}"),
                        Kind::Accessor,
                        "Option<&str>",
                        format!("{id}[{name}]"),
                    );
                }
                if list.lookup.is_some() {
                    self.add(
                        format!("{path}.get"),
                        Kind::Accessor,
                        "Option<&str>",
                        format!("{id} by name"),
                    );
                }
                format!("list of {}", self.spelt(&list.item))
            }
        };
        self.gate(
            &path,
            &def.features.iter().map(String::as_str).collect::<Vec<_>>(),
            id,
        );
        self.add(path, Kind::Model, signature, id);
    }

    fn field(&mut self, path: &str, id: &str, field: &Field) {
        let presence = match field.presence {
            _ if field.argument.is_some() => "required",
            Presence::Required | Presence::Constant(_) => "constant",
            Presence::Optional => "optional",
            Presence::Defaulted | Presence::Extra => "defaulted",
        };
        let signature = format!("{presence} {}", self.spelt(&field.ty));
        self.add(
            format!("{path}.{}", field.name),
            Kind::Property,
            signature,
            format!("{id}.{}", field.key),
        );
    }

    fn variants(&mut self, path: &str, id: &str, variants: &[Variant], noun: &str) -> String {
        for variant in variants {
            self.add(
                format!("{path}.{}", variant.name),
                Kind::Variant,
                self.spelt(&variant.ty),
                format!("{id}.{}", variant.id),
            );
        }
        noun.to_owned()
    }

    fn operation(&mut self, operation: &Operation) {
        let (path, id) = (format!("operations::{}", operation.marker), &operation.id);
        self.add(&path, Kind::Operation, self.spelt(&operation.output), id);
        self.add(
            format!("Client::{}", operation.name),
            Kind::Method,
            &path,
            id,
        );
        self.gate(&path, self.api.feature_of(operation.area).as_slice(), id);
        for input in &operation.inputs {
            let signature = format!(
                "{} {}",
                if input.required {
                    "required"
                } else {
                    "optional"
                },
                self.spelt(&input.ty)
            );
            self.add(
                format!("{path}.{}", input.name),
                Kind::Parameter,
                signature,
                format!("{id} {}", input.id),
            );
        }
        let required = operation.inputs.iter().filter(|input| input.required);
        self.arguments(
            &path,
            &required
                .map(|input| input.name.as_str())
                .collect::<Vec<_>>(),
            id,
        );
        for header in &operation.headers {
            let id = format!("{id} response header {}", header.wire_name);
            self.add(
                format!("{path}.{}", header.name),
                Kind::Header,
                self.spelt(&header.ty),
                id,
            );
        }
        if let Some(paging) = &operation.paging {
            self.add(
                format!("{path}.items"),
                Kind::Paging,
                self.spelt(&paging.item),
                format!("the paging of {id}"),
            );
        }
    }
}
