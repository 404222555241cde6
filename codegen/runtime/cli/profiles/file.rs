//! The file of profiles. Only its owner can read it, it is replaced whole or not at all, and one
//! that cannot be understood is never replaced. No message repeats its text, which holds secrets.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::super::bridge::{Saved, Values};
use super::super::failure::{Failure, Outcome};
use super::super::files;

const FORMAT: u32 = 1;

/// An unknown key is refused, since a mistyped `read-only` would otherwise allow writes.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct Profile {
    pub base_url: String,
    #[serde(default)]
    pub read_only: bool,
    #[serde(default)]
    pub credentials: Values,
}

pub type Profiles = BTreeMap<String, Profile>;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Contents {
    format: u32,
    #[serde(default)]
    profiles: Profiles,
}

/// What every format has.
#[derive(Deserialize)]
struct Head {
    format: u32,
}

pub struct ProfileFile {
    pub path: PathBuf,
}

impl Profile {
    pub fn saved(&self) -> Saved<'_> {
        Saved {
            base_url: &self.base_url,
            values: &self.credentials,
        }
    }
}

impl ProfileFile {
    /// The file of the program with this name, unless the user has no home folder.
    pub fn of(program: &str) -> Option<Self> {
        Some(Self {
            path: files::config_folder()?.join(program).join("profiles.toml"),
        })
    }

    /// A file that does not exist has no profiles.
    pub fn read(&self) -> Outcome<Profiles> {
        match fs::read(&self.path) {
            Ok(bytes) => self.parse(&bytes),
            Err(error)
                if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) =>
            {
                Ok(Profiles::new())
            }
            Err(error) => Err(self.refusal(&format!("cannot be read: {error}"))),
        }
    }

    fn parse(&self, bytes: &[u8]) -> Outcome<Profiles> {
        let damaged = |place: &str| {
            self.refusal(&format!(
                "is damaged{place}. It is left as it is: mend it, or delete it and sign in again"
            ))
        };
        let text = str::from_utf8(bytes).map_err(|_| damaged(", or not saved as UTF-8"))?;
        let text = text.trim_start_matches('\u{feff}');
        let at_line = |error: toml::de::Error| {
            let start = error.span().map_or(0, |span| span.start);
            let before = text.bytes().take(start).filter(|byte| *byte == b'\n');
            damaged(&format!(" at line {}", before.count() + 1))
        };
        let Head { format } = toml::from_str(text).map_err(at_line)?;
        if format != FORMAT {
            return Err(self.refusal(&format!(
                "has format {format}, and this version reads only format {FORMAT}. \
                 It is left as it is: use the version that wrote it"
            )));
        }
        Ok(toml::from_str::<Contents>(text).map_err(at_line)?.profiles)
    }

    fn refusal(&self, problem: &str) -> Failure {
        let path = self.path.display();
        Failure::usage(format!("the file of profiles {path} {problem}"))
    }

    /// Changes the profiles as they are now, while other processes that would change them wait.
    pub fn update(&self, change: impl FnOnce(&mut Profiles)) -> Outcome {
        let unwritten =
            |error| Failure::failed(format!("cannot write {}: {error}", self.path.display()));
        let _lock = self.lock().map_err(unwritten)?;
        let mut profiles = self.read()?;
        change(&mut profiles);
        self.replace(profiles).map_err(unwritten)
    }

    /// The lock is on a file of its own, since that of the profiles gets replaced.
    fn lock(&self) -> io::Result<File> {
        files::create_private_folder(folder_of(&self.path))?;
        let file = File::create(self.path.with_extension("lock"))?;
        match file.lock() {
            Err(error) if error.kind() != ErrorKind::Unsupported => Err(error),
            _ => Ok(file),
        }
    }

    fn replace(&self, profiles: Profiles) -> io::Result<()> {
        let contents = Contents {
            format: FORMAT,
            profiles,
        };
        let text = toml::to_string(&contents).map_err(io::Error::other)?;
        // A link is followed, and stays a link.
        let target = files::full_path(&self.path);
        // A temporary file is its owner's alone from the start.
        let mut staged = tempfile::NamedTempFile::new_in(folder_of(&target))?;
        staged.write_all(text.as_bytes())?;
        staged.as_file().sync_all()?;
        staged.persist(target).map(drop).map_err(|it| it.error)
    }

    /// Whether someone has let other users read it. On Windows its folder decides that.
    pub fn is_exposed(&self) -> bool {
        #[cfg(unix)]
        if let Ok(metadata) = fs::metadata(&self.path) {
            return std::os::unix::fs::MetadataExt::mode(&metadata) & 0o044 != 0;
        }
        false
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}
