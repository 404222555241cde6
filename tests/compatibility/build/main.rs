//! Unpacks what the releases stored, and writes the Rust that the first one's API listing implies.

mod caller;

use std::fs::{self, File};
use std::io;
use std::path::PathBuf;

use flate2::read::GzDecoder;

fn main() -> io::Result<()> {
    let out = PathBuf::from(std::env::var_os("OUT_DIR").expect("Cargo sets it"));
    for release in ["release-1", "release-2"] {
        let archive = format!("{release}/stored.tar.gz");
        println!("cargo::rerun-if-changed={archive}");
        tar::Archive::new(GzDecoder::new(File::open(archive)?)).unpack(out.join(release))?;
    }

    let listing = fs::read_to_string(out.join("release-1/generated-client/api.txt"))?;
    let listing = caller::Listing::parse(&listing);
    fs::write(out.join("every_item.rs"), listing.uses())?;
    fs::write(out.join("every_model.rs"), listing.model_table())
}
