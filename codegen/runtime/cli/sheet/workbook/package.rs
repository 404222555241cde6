//! The zip file that holds the parts of a workbook, and the XML in those parts.
//!
//! Invariant: a [`Package`] exists only if its parts unpack within the limits, so a library may read them.

use std::collections::HashMap;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::ops::ControlFlow;

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::super::super::source::MAX_MIB;
use super::super::limits::{self, Budget};
use super::damaged;

/// The most bytes in a tag, or in the text of a cell, however that is escaped.
const MAX_PIECE: usize = 1 << 20;

/// Words in the paths of the parts that are read. Others, such as a query's, may hold longer text.
const MEASURED: [&str; 5] = [
    "sheet",
    "sharedstrings",
    "styles",
    "workbook",
    "content.xml",
];

pub struct Package<'b> {
    archive: ZipArchive<Cursor<&'b [u8]>>,
    /// The index of each part by its path in lower case.
    paths: HashMap<String, usize>,
}

/// A piece of XML. Names have no prefix.
pub enum Item<'x> {
    Open(&'x str, Attributes<'x>),
    Close(&'x str),
    Text(&'x str),
}

pub struct Attributes<'x>(&'x BytesStart<'x>);

/// What a visitor of XML returns.
pub type Visited = Result<ControlFlow<()>, String>;
pub const GO_ON: Visited = Ok(ControlFlow::Continue(()));

impl Attributes<'_> {
    /// The values of the attributes with this name, whatever their prefix.
    pub fn all(&self, name: &str) -> impl Iterator<Item = String> {
        let attributes = self.0.attributes().flatten();
        let named = attributes.filter(move |each| each.key.local_name().as_ref() == name);
        named.filter_map(|each| Some(unescape(&each.value).ok()?.into_owned()))
    }

    pub fn get(&self, name: &str) -> Option<String> {
        self.all(name).next()
    }

    pub fn number<T: std::str::FromStr>(&self, name: &str) -> Option<T> {
        self.get(name)?.trim().parse().ok()
    }

    pub fn is_true(&self, name: &str) -> bool {
        self.get(name)
            .is_some_and(|value| matches!(&*value, "1" | "true"))
    }
}

impl<'b> Package<'b> {
    pub fn open(bytes: &'b [u8], budget: &mut Budget) -> Result<Self, String> {
        let refuse = |error| damaged("an xlsx", error);
        let too_large = || {
            format!(
                "it unpacks to more than the limit of {MAX_MIB} MiB; split it, or save the sheet as CSV"
            )
        };
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(refuse)?;
        let mut left = MAX_MIB << 20;
        if archive.decompressed_size() > Some(left.into()) {
            return Err(too_large());
        }
        let mut paths = HashMap::new();
        // The sizes that the file states may be wrong.
        for index in 0..archive.len() {
            let part = archive.by_index(index).map_err(refuse)?;
            let path = normalised(&part.name().map_err(refuse)?);
            let mut part = part.take(left + 1);
            if path.ends_with(".xml") && MEASURED.iter().any(|name| path.contains(name)) {
                measure(&mut part, budget)?;
            }
            io::copy(&mut part, &mut io::sink()).map_err(|error| damaged("an xlsx", error))?;
            left = part.limit().checked_sub(1).ok_or_else(too_large)?;
            paths.insert(path, index);
        }
        Ok(Self { archive, paths })
    }

    pub fn has(&self, path: &str) -> bool {
        self.paths.contains_key(&normalised(path))
    }

    /// A part that is missing reads as empty.
    pub fn part(&mut self, path: &str) -> Result<Box<dyn BufRead + '_>, String> {
        let Some(index) = self.paths.get(&normalised(path)) else {
            return Ok(Box::new(io::empty()));
        };
        match self.archive.by_index(*index) {
            Ok(part) => Ok(Box::new(BufReader::new(part))),
            Err(error) => Err(damaged("a", error)),
        }
    }

    pub fn scan(
        &mut self,
        path: &str,
        visit: impl FnMut(Item<'_>) -> Visited,
    ) -> Result<(), String> {
        scan(self.part(path)?, visit)?.map_err(|error| damaged("a", error))
    }

    /// The parts that one refers to. Those of the package itself are under the empty path.
    pub fn relationships(&mut self, path: &str) -> Result<Relationships, String> {
        let (folder, name) = path.rsplit_once('/').unwrap_or(("", path));
        let mut found = Vec::new();
        self.scan(&format!("{folder}/_rels/{name}.rels"), |item| {
            if let Item::Open("Relationship", attributes) = item {
                let [id, kind, target] =
                    ["Id", "Type", "Target"].map(|name| attributes.get(name).unwrap_or_default());
                let base = if target.starts_with('/') { "" } else { folder };
                let path = normalised(&format!("{base}/{target}"));
                found.push(Relationship { id, kind, path });
            }
            GO_ON
        })?;
        Ok(Relationships(found))
    }
}

pub struct Relationships(Vec<Relationship>);

struct Relationship {
    id: String,
    kind: String,
    path: String,
}

impl Relationships {
    pub fn path_of(&self, id: &str) -> Option<String> {
        Some(self.0.iter().find(|each| each.id == id)?.path.clone())
    }

    /// The paths of the parts whose kind ends so.
    pub fn paths_of_kind(&self, ending: &str) -> impl Iterator<Item = &str> {
        let parts = self.0.iter().filter(move |it| it.kind.ends_with(ending));
        parts.map(|part| part.path.as_str())
    }
}

fn normalised(path: &str) -> String {
    let mut steps = Vec::new();
    for step in path.split(['/', '\\']) {
        match step {
            "" | "." => {}
            ".." => drop(steps.pop()),
            step => steps.push(step),
        }
    }
    steps.join("/").to_lowercase()
}

/// Counts what calamine keeps of a part, and refuses a cell that is too long before calamine holds it.
fn measure(part: impl Read, budget: &mut Budget) -> Result<(), String> {
    let (mut length, mut is_shared) = (0, false);
    // Malformed XML matters only in a part that is read later.
    let _ = scan(BufReader::new(part), |item| {
        match item {
            Item::Open("si", _) => {
                (length, is_shared) = (0, true);
                budget.spend(80)?;
            }
            Item::Open("xf" | "font" | "fill" | "border" | "numFmt", _) => budget.spend(1000)?,
            Item::Open("t", _) | Item::Close(_) => {}
            Item::Open(name, _) if !is_shared && name != "r" => length = 0,
            Item::Open(..) => {}
            Item::Text(text) if length + text.len() > MAX_PIECE => return Err(limits::too_long()),
            Item::Text(text) => {
                length += text.len();
                budget.spend(if is_shared { text.len() } else { 0 })?;
            }
        }
        GO_ON
    })?;
    Ok(())
}

/// Gives each piece of XML to `visit`. The inner error says that the XML is malformed.
fn scan(
    part: impl BufRead,
    mut visit: impl FnMut(Item<'_>) -> Visited,
) -> Result<quick_xml::Result<()>, String> {
    let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(part.take(0)), Vec::new());
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().check_end_names = false;
    loop {
        buffer.clear();
        reader.get_mut().set_limit(MAX_PIECE as u64);
        let event = reader.read_event_into(&mut buffer);
        if reader.get_ref().limit() == 0 {
            return Err(limits::too_long());
        }
        let visited = match event {
            Ok(Event::Start(tag)) => visit(Item::Open(tag.local_name().as_ref(), Attributes(&tag))),
            Ok(Event::End(tag)) => visit(Item::Close(tag.local_name().as_ref())),
            Ok(Event::Text(text)) => visit(Item::Text(&text.xml10_content())),
            Ok(Event::CData(text)) => visit(Item::Text(&text.xml10_content())),
            Ok(Event::GeneralRef(name)) => match unescape(&format!("&{};", name.xml10_content())) {
                Ok(text) => visit(Item::Text(&text)),
                Err(error) => return Ok(Err(error.into())),
            },
            Ok(Event::Eof) => return Ok(Ok(())),
            Ok(_) => GO_ON,
            Err(error) => return Ok(Err(error)),
        };
        if visited?.is_break() {
            return Ok(Ok(()));
        }
    }
}
