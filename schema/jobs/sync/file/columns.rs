//! Matches the file's headers with what they feed. Each refusal leads to the flag that mends it.

use std::fmt;

use ispring_learn::command::job::{column_letters, text};
use ispring_learn::models::ProfileFieldType;

use super::super::fields::{self, EMAIL, Field, LOGIN};
use super::super::settings::Settings;
use super::targets::{NAMED, Target};

#[derive(Debug, Clone, PartialEq)]
pub struct Column {
    /// Its position, from 0.
    pub index: usize,
    pub header: String,
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (letters, header) = (column_letters(self.index), text::quoted(&self.header));
        write!(f, "column {letters} ({header})")
    }
}

/// The columns of a file, by what they feed.
#[derive(Debug, Default)]
pub struct Columns<'a> {
    pub fields: Vec<(Column, &'a Field)>,
    /// The position in `fields` of the one that tells people apart.
    pub key: usize,
    pub department: Option<Column>,
    pub supervisor: Option<Column>,
    pub groups: Vec<Column>,
    pub added_groups: Vec<Column>,
    pub status: Option<Column>,
    pub start_date: Option<Column>,
    pub end_date: Option<Column>,
    pub unused: Vec<Column>,
    /// The `--map` flags that would probably put unused columns to work.
    pub hints: Vec<String>,
}

type Feed<'h, 'a> = (&'h Column, Target<'a>);

impl<'a> Columns<'a> {
    pub fn bind(
        header: &[Column],
        settings: &Settings,
        fields: &'a [Field],
    ) -> Result<Self, String> {
        let mut feeds = mapped(header, settings, fields)?;
        feeds.extend(named_by_header(header, &feeds, settings, fields));
        feeds.sort_by_key(|(column, _)| column.index);
        let mut columns = Self::default();
        for (at, (column, target)) in feeds.iter().enumerate() {
            let earlier = feeds[..at].iter().find(|(_, other)| other == target);
            match earlier {
                Some((same, _)) if same == column => {}
                Some((other, _)) if !target.takes_many_columns() => {
                    return Err(format!(
                        "{other} and {column} both feed {}; choose one with --map, and rename the other if they have one header",
                        target.name()
                    ));
                }
                _ => columns.add((*column).clone(), *target),
            }
        }
        let is_unused = |column: &&Column| feeds.iter().all(|(used, _)| used != column);
        columns.unused = header.iter().filter(is_unused).cloned().collect();
        columns.hints = hints(&columns.unused, &feeds, settings, fields);
        columns.key = columns.find_key(header, settings, fields)?;
        Ok(columns)
    }

    fn add(&mut self, column: Column, target: Target<'a>) {
        match target {
            Target::Field(field) => self.fields.push((column, field)),
            Target::Department => self.department = Some(column),
            Target::Supervisor => self.supervisor = Some(column),
            Target::Groups => self.groups.push(column),
            Target::AddedGroups => self.added_groups.push(column),
            Target::Status => self.status = Some(column),
            Target::StartDate => self.start_date = Some(column),
            Target::EndDate => self.end_date = Some(column),
        }
    }

    fn find_key(
        &self,
        header: &[Column],
        settings: &Settings,
        fields: &[Field],
    ) -> Result<usize, String> {
        let column = match &settings.key {
            Some(typed) => find(header, typed).map_err(|cause| format!("--key: {cause}"))?[0],
            None => (self.column_of(LOGIN).or_else(|| self.column_of(EMAIL)))
                .ok_or_else(|| self.no_key(header, fields))?,
        };
        // Where one column feeds the login and more, old logins may differ while the rest agrees.
        let numbered = self.fields.iter().enumerate();
        let fed = numbered.filter(|(_, (it, _))| it == column);
        let best = fed.min_by_key(|(_, (_, field))| fields::is_named(field, LOGIN));
        best.map(|(at, _)| at).ok_or_else(|| {
            let header = text::one_line(&column.header);
            format!(
                "the key, {column}, must be kept in a profile field, so that people are found again\n\
                 Add --map \"{header}=FIELD\". The account's fields are: {}.\n\
                 If none of them suits, add a field to the profiles in iSpring Learn first.",
                labels(fields)
            )
        })
    }

    fn no_key(&self, header: &[Column], fields: &[Field]) -> String {
        let advice = match &self.hints[..] {
            [] => "--map \"HEADER=login\"".to_owned(),
            hints => hints.join(" "),
        };
        format!(
            "no column gives a login or an email, so people cannot be told apart\n\
             The headers are: {}.\n\
             Say what they mean, as in: {advice}\n{}",
            headers(header),
            targets(fields)
        )
    }

    /// The position in `fields` of the field with this name.
    pub fn position_of(&self, name: &str) -> Option<usize> {
        (self.fields.iter()).position(|(_, field)| fields::is_named(field, name))
    }

    pub fn column_of(&self, name: &str) -> Option<&Column> {
        self.position_of(name).map(|at| &self.fields[at].0)
    }

    pub fn key_column(&self) -> &Column {
        &self.fields[self.key].0
    }

    pub fn key_field(&self) -> &'a Field {
        self.fields[self.key].1
    }

    /// The columns that say who is at work, each with its target's name.
    pub fn of_employment(&self) -> impl Iterator<Item = (&Column, &'static str)> {
        let columns = [
            (&self.status, Target::Status),
            (&self.start_date, Target::StartDate),
            (&self.end_date, Target::EndDate),
        ];
        let columns = columns.into_iter();
        columns.filter_map(|(column, target)| Some((column.as_ref()?, target.name())))
    }

    /// The positions of the columns that hold dates.
    pub fn dates(&self) -> impl Iterator<Item = usize> {
        let fields = self.fields.iter();
        let births = fields.filter(|(_, field)| field.r#type == ProfileFieldType::Birthdate);
        let births = births.map(|(column, _)| column);
        (births.chain(&self.start_date).chain(&self.end_date)).map(|column| column.index)
    }
}

/// The columns with this header, of which there is at least one.
fn find<'h>(header: &'h [Column], typed: &str) -> Result<Vec<&'h Column>, String> {
    // `Emp #` and `Emp` are different columns, if the file has both.
    for spelling in [text::folded, text::key] {
        let wanted = spelling(typed);
        let found = Vec::from_iter(header.iter().filter(|it| spelling(&it.header) == wanted));
        if !found.is_empty() && !wanted.is_empty() {
            return Ok(found);
        }
    }
    let advice = text::did_you_mean(typed, header.iter().map(|column| &*column.header));
    Err(format!(
        "the file has no column {}{advice}\nIts headers are: {}.",
        text::quoted(typed),
        headers(header)
    ))
}

/// What `--map` says.
fn mapped<'h, 'a>(
    header: &'h [Column],
    settings: &Settings,
    fields: &'a [Field],
) -> Result<Vec<Feed<'h, 'a>>, String> {
    let mut feeds = Vec::new();
    for mapping in &settings.map {
        let typed = text::one_line(&mapping.to_string());
        let refuse = |cause| format!("--map \"{typed}\": {cause}");
        let target = Target::named(&mapping.to, fields);
        let target = target.ok_or_else(|| refuse(no_target(&mapping.to, header, fields)))?;
        let columns = find(header, &mapping.from).map_err(refuse)?;
        feeds.extend(columns.into_iter().map(|column| (column, target)));
    }
    Ok(feeds)
}

fn no_target(typed: &str, header: &[Column], fields: &[Field]) -> String {
    let names = NAMED.iter().map(|(name, _)| *name);
    let advice = match find(header, typed) {
        Ok(_) => "; the header goes before the `=`".to_owned(),
        Err(_) => text::did_you_mean(typed, names.chain(fields.iter().map(|it| &*it.label))),
    };
    let (typed, targets) = (text::quoted(typed), targets(fields));
    format!("the account has no field {typed}{advice}\n{targets}")
}

/// The columns whose headers name a target, where `--map` says nothing of either.
fn named_by_header<'h, 'a>(
    header: &'h [Column],
    mapped: &[Feed<'h, 'a>],
    settings: &Settings,
    fields: &'a [Field],
) -> Vec<Feed<'h, 'a>> {
    let feed = |column: &'h Column| {
        let target = Target::named(&column.header, fields)?;
        // `--map Email=login` does not mean that the column holds no email.
        let is_added_to = |other: Target<'_>| target.is_field(EMAIL) && other.is_field(LOGIN);
        let is_overruled = mapped
            .iter()
            .any(|(taken, other)| *other == target || (*taken == column && !is_added_to(*other)));
        (!is_overruled && !is_ignored(column, settings)).then_some((column, target))
    };
    header.iter().filter_map(feed).collect()
}

fn is_ignored(column: &Column, settings: &Settings) -> bool {
    let mut ignored = settings.ignore_columns.iter();
    ignored.any(|name| text::key(name) == text::key(&column.header))
}

fn hints(
    unused: &[Column],
    feeds: &[Feed<'_, '_>],
    settings: &Settings,
    fields: &[Field],
) -> Vec<String> {
    let mut taken = Vec::from_iter(feeds.iter().map(|(_, target)| *target));
    let mut hints = Vec::new();
    for column in unused.iter().filter(|column| !is_ignored(column, settings)) {
        if let Some(target) = Target::guessed(&column.header, fields)
            && !taken.contains(&target)
        {
            let header = text::one_line(&column.header);
            hints.push(format!("--map \"{header}={}\"", target.name()));
            taken.push(target);
        }
    }
    hints
}

fn headers(header: &[Column]) -> String {
    Vec::from_iter(header.iter().take(60).map(|it| text::quoted(&it.header))).join(", ")
}

fn labels(fields: &[Field]) -> String {
    Vec::from_iter(fields.iter().map(|field| text::one_line(&field.label))).join(", ")
}

fn targets(fields: &[Field]) -> String {
    let named = NAMED.map(|(name, _)| name).join(", ");
    format!("A column can feed: {}, {named}.", labels(fields))
}
