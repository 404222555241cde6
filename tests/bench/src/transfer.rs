//! The peak memory of saving a response to a file, and of sending a request from one.

use std::fs;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::thread;

use anyhow::{Result, ensure};
use openapi_xml_codegen::Generator;

use crate::measure::{Target, cargo, medians, peak_in, quietly, row, scratch, workspace};
use crate::server::content_length;

const MANIFEST: &str = r#"[package]
name = "transfer"
edition = "2024"

[[bin]]
name = "transfer"
path = "main.rs"

[workspace]

[dependencies]
archive = { path = "archive", default-features = false, features = ["blocking"] }
"#;

const SMALL: u64 = 100 << 20;
const LARGE: u64 = 1 << 30;
const ROUNDS: usize = 3;

pub fn run() -> Result<()> {
    let project = scratch("transfer")?;
    let program = build(&project)?;
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let url = format!("http://{}", listener.local_addr()?);
    thread::spawn(move || {
        listener
            .incoming()
            .flatten()
            .for_each(|socket| drop(serve(&socket)))
    });

    let file = |size: u64| project.join(format!("{size}.bin"));
    let peak = |direction: &str, size: u64| {
        let mut command = Command::new(&program);
        command
            .args([direction, &url, &size.to_string()])
            .arg(file(size));
        let output = command.stderr(Stdio::inherit()).output()?;
        ensure!(output.status.success(), "the transfer failed");
        ensure!(fs::metadata(file(size))?.len() == size, "the file is short");
        peak_in(&String::from_utf8(output.stdout)?)
    };
    // The files that are saved first are those that are sent next.
    for (direction, what) in [
        ("down", "Peak memory to save a response of 1 GiB"),
        ("up", "Peak memory to send a file of 1 GiB"),
    ] {
        let [large, small] = medians(
            ROUNDS,
            [&mut || peak(direction, LARGE), &mut || {
                peak(direction, SMALL)
            }],
        )?;
        let measured = format!("{large:.1} against {small:.1} MiB");
        row(
            what,
            "100 MiB",
            &measured,
            large / small,
            Target::AtMost(1.2),
        );
    }
    Ok([SMALL, LARGE]
        .map(file)
        .iter()
        .try_for_each(fs::remove_file)?)
}

/// Builds the program in `transfer/` with its client, in the profile of this one.
fn build(project: &Path) -> Result<PathBuf> {
    let source = workspace().join("tests/bench/transfer");
    let generator = Generator::new(source.join("openapi.yaml"), "archive").allow_breaking(true);
    generator.plan(project.join("archive"))?.write()?;
    fs::write(project.join("Cargo.toml"), MANIFEST)?;
    fs::copy(source.join("main.rs"), project.join("main.rs"))?;
    fs::copy(workspace().join("Cargo.lock"), project.join("Cargo.lock"))?;
    let (profile, folder) = match cfg!(debug_assertions) {
        true => ("dev", "debug"),
        false => ("release", "release"),
    };
    let arguments = ["build", "--target-dir", "target", "--profile", profile];
    quietly(cargo().args(arguments).current_dir(project))?;
    Ok(project.join("target").join(folder).join("transfer"))
}

/// Sends or takes as many bytes as the request's path says.
fn serve(mut socket: &TcpStream) -> io::Result<()> {
    let mut reader = BufReader::with_capacity(1 << 16, socket);
    let mut head = String::new();
    while !head.ends_with("\r\n\r\n") && reader.read_line(&mut head)? > 0 {}
    let size = head.split(['/', ' ']).find_map(|word| word.parse().ok());
    let size: u64 = size.ok_or(io::ErrorKind::InvalidData)?;
    if head.starts_with("GET") {
        write!(socket, "HTTP/1.1 200 OK\r\nContent-Length: {size}\r\n\r\n")?;
        let mut writer = io::BufWriter::with_capacity(1 << 16, socket);
        io::copy(&mut io::repeat(7).take(size), &mut writer)?;
        return writer.flush();
    }
    let taken = io::copy(&mut reader.take(content_length(&head)), &mut io::sink())?;
    let status = if taken == size { 204 } else { 400 };
    write!(socket, "HTTP/1.1 {status} X\r\nContent-Length: 0\r\n\r\n")
}
