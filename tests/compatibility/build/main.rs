//! Unpacks what the release stored, and writes the Rust that its API listing implies.

mod caller;

use std::fs::{self, File};
use std::io;
use std::path::PathBuf;

use flate2::read::GzDecoder;

const ARCHIVE: &str = "release-1/stored.tar.gz";

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed={ARCHIVE}");
    let out = PathBuf::from(std::env::var_os("OUT_DIR").expect("Cargo sets it"));
    let stored = out.join("release-1");
    tar::Archive::new(GzDecoder::new(File::open(ARCHIVE)?)).unpack(&stored)?;

    let listing = fs::read_to_string(stored.join("generated-client/api.txt"))?;
    let listing = caller::Listing::parse(&listing);
    fs::write(out.join("every_item.rs"), listing.uses())?;
    fs::write(out.join("every_model.rs"), listing.model_table())
}
