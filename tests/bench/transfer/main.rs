//! Moves one file, and prints the process's status, which holds its peak memory.
//! `src/transfer.rs` builds and runs it.

use std::{env, fs};

use archive::blocking::Client;
use archive::bytes::Bytes;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, direction, url, size, path] = &env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: transfer up|down URL SIZE FILE".into());
    };
    let (client, size) = (Client::builder().base_url(url).build()?, size.parse()?);
    if direction == "up" {
        let request = client.upload(size, Bytes::new());
        request.body_from_file(path).send()?;
    } else {
        client.download(size).save_to(path)?;
    }
    print!("{}", fs::read_to_string("/proc/self/status")?);
    Ok(())
}
