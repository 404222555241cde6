//! Turns an `api.txt` of format 1 into code that uses each of its items with the listed types.
//! It reads the format by itself, so that it cannot change along with the generator.

/// One line of the listing.
struct Item<'a> {
    /// The model, operation or client.
    owner: &'a str,
    /// The field, variant or parameter, or an empty string.
    member: &'a str,
    kind: &'a str,
    signature: &'a str,
}

pub struct Listing<'a>(Vec<Item<'a>>);

fn identifier(name: &str) -> String {
    format!("r#{name}")
}

impl<'a> Item<'a> {
    /// The word for whether a property or parameter is required, and its type.
    fn typed(&self) -> (&'a str, &'a str) {
        self.signature.split_once(' ').expect("it has a type")
    }
}

impl<'a> Listing<'a> {
    pub fn parse(text: &'a str) -> Self {
        let item = |line: &'a str| {
            let columns: Vec<_> = line.split(" | ").collect();
            let (owner, member) = columns[0].split_once('.').unwrap_or((columns[0], ""));
            Item {
                owner,
                member,
                kind: columns[1],
                signature: columns[2],
            }
        };
        let lines = text.lines().filter(|line| !line.starts_with('#'));
        Self(lines.map(item).collect())
    }

    fn of(&self, owner: &'a str) -> impl Iterator<Item = &Item<'a>> {
        self.0.iter().filter(move |item| item.owner == owner)
    }

    /// The closure parameters and the call arguments for a constructor or an operation.
    fn arguments(&self, owner: &'a str) -> (String, String) {
        let mut required: Vec<_> = self
            .of(owner)
            .filter(|item| item.signature.starts_with("required "))
            .collect();
        if let Some(order) = self.of(owner).find(|item| item.kind == "arguments") {
            let place = |name| order.signature.split(", ").position(|each| each == name);
            required.sort_by_key(|item| place(item.member));
        }
        let each = |item: &&Item<'_>| {
            let (name, (_, ty)) = (identifier(item.member), item.typed());
            (format!("{name}: {ty}, "), format!("{name}, "))
        };
        required.iter().map(each).collect()
    }

    fn closure(&self, item: &Item<'a>) -> Option<String> {
        let Item {
            owner, signature, ..
        } = *item;
        let member = identifier(item.member);
        Some(match item.kind {
            "method" => {
                let (parameters, arguments) = self.arguments(signature);
                format!(
                    "|client: &Client, {parameters}| -> Request<{signature}> {{ {owner}(client, {arguments}) }}"
                )
            }
            "operation" => format!("|it: <{owner} as Operation>::Output| -> {signature} {{ it }}"),
            "paging" => format!("|it: <{owner} as Paged>::Item| -> {signature} {{ it }}"),
            "parameter" => {
                let ty = signature.strip_prefix("optional ")?;
                format!("|it: Request<{owner}>, value: {ty}| it.{member}(value)")
            }
            "model" if signature == "struct" => {
                let (parameters, arguments) = self.arguments(owner);
                format!("|{parameters}| is_model({owner}::new({arguments}))")
            }
            "model" => format!("|it: {owner}| is_model(it)"),
            "property" => {
                let (presence, ty) = item.typed();
                let field = match presence {
                    "optional" => format!("Option<{ty}>"),
                    _ => ty.to_owned(),
                };
                let has_setter = presence != "constant" && !ty.starts_with("BTreeMap");
                let set = match has_setter {
                    true => format!(".with_{}(value)", item.member),
                    false => String::new(),
                };
                format!("|it: {owner}, value: {ty}| -> {field} {{ it{set}.{member} }}")
            }
            "value" => format!("|it: {owner}| matches!(it, {owner}::{member})"),
            "variant" => format!("|it: {signature}| {owner}::{member}(it)"),
            _ => return None,
        })
    }

    /// A function for each item. Compiling them is the test.
    pub fn uses(&self) -> String {
        let closures = self.0.iter().filter_map(|item| self.closure(item));
        let function = |(at, closure)| format!("fn item_{at}() {{ let _ = {closure}; }}\n");
        closures.enumerate().map(function).collect()
    }

    /// A table from each model's name to `check::<Model>`.
    pub fn model_table(&self) -> String {
        let models = self.0.iter().filter(|item| item.kind == "model");
        let row = |item: &Item<'_>| format!("({0:?}, check::<{0}>),\n", item.owner);
        format!("&[{}]", models.map(row).collect::<String>())
    }
}
