//! Runs clients that are generated from other people's documents against other people's servers:
//! moto for S3 and Route 53, and Azurite for Azure's queues. All of it stays on 127.0.0.1.

use std::fs::{self, File};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitCode, Stdio};
use std::time::{Duration, Instant};
use std::{env, thread};

use anyhow::{Context, Result, bail};

use crate::workspace::{self, succeed};

const MOTO: &str = "moto[server]>=5,<6";
const AZURITE: &str = "azurite@3.35";

/// An account that exists only in the Azurite that this starts. Its key is base64.
const ACCOUNT: &str = "interop:YSBtYWRlLXVwIGtleSBmb3IgYSBsb2NhbCB0ZXN0";

/// How long a server may take to start on a busy machine.
const START_TIME: Duration = Duration::from_secs(180);

/// `documents` is the folder with `documents/aws-s3.yaml` and the others.
pub fn run(documents: &Path) -> Result<ExitCode> {
    let documents = documents
        .canonicalize()
        .with_context(|| format!("cannot find {}", documents.display()))?;
    let folder = workspace::target().join("interop");
    fs::create_dir_all(&folder)?;
    let (python, azurite) = (install_moto(&folder)?, install_azurite(&folder)?);

    let tests = workspace::root().join("tests/interop");
    fs::copy(
        workspace::root().join("Cargo.lock"),
        tests.join("Cargo.lock"),
    )?;
    let cargo = |subcommand| {
        let mut command = workspace::cargo(subcommand, &tests);
        command
            .env("CARGO_TARGET_DIR", workspace::target())
            .env("INTEROP_DOCUMENTS", &documents);
        command
    };
    succeed(cargo("fmt").arg("--check"))?;
    succeed(cargo("clippy").args(["--all-targets", "--", "-D", "warnings"]))?;
    succeed(cargo("test").arg("--no-run"))?;

    let moto = Server::start(&folder.join("moto.log"), |port| {
        let mut command = aws_tool(&python);
        command.args(["-m", "moto.server", "-H", "127.0.0.1", "-p", port]);
        // It checks signatures after this many calls, which are those of access_key.py.
        command.env("INITIAL_NO_AUTH_ACTION_COUNT", "3");
        command
    })?;
    let azurite = Server::start(&folder.join("azurite.log"), |port| {
        let mut command = Command::new("node");
        command
            .arg(&azurite)
            .args(["--queueHost", "127.0.0.1", "--queuePort", port])
            .args(["--inMemoryPersistence", "--disableTelemetry"])
            .env("AZURITE_ACCOUNTS", ACCOUNT)
            .current_dir(&folder);
        command
    })?;
    let key = succeed(
        aws_tool(&python)
            .arg(tests.join("access_key.py"))
            .arg(moto.url()),
    )?;
    workspace::exit_code(
        cargo("test")
            .env("MOTO_URL", moto.url())
            .env("MOTO_KEY", key.trim())
            .env("AZURITE_URL", azurite.url())
            .env("AZURITE_ACCOUNT", ACCOUNT),
    )
}

/// Python, with no AWS settings or proxy of the user's, and no look for an instance's credentials.
fn aws_tool(python: &Path) -> Command {
    let mut command = Command::new(python);
    for (name, _) in env::vars_os() {
        let text = name.to_string_lossy().to_ascii_uppercase();
        if text.starts_with("AWS_") || text.ends_with("_PROXY") {
            command.env_remove(name);
        }
    }
    command.env("AWS_EC2_METADATA_DISABLED", "true");
    command
}

/// The Python of an environment that has moto.
fn install_moto(folder: &Path) -> Result<PathBuf> {
    let environment = folder.join("moto");
    if !environment.join("bin/moto_server").exists() {
        eprintln!("installing {MOTO} in {}", environment.display());
        workspace::pip_install(&environment, &[MOTO])?;
    }
    Ok(environment.join("bin/python"))
}

/// The script of Azurite's queue server.
fn install_azurite(folder: &Path) -> Result<PathBuf> {
    let prefix = folder.join("azurite");
    let script = prefix.join("node_modules/.bin/azurite-queue");
    if !script.exists() {
        eprintln!("installing {AZURITE} in {}", prefix.display());
        let quietly = [
            "--no-audit",
            "--no-fund",
            "--ignore-scripts",
            "--loglevel=error",
        ];
        let mut npm = Command::new("npm");
        succeed(
            npm.args(["install", AZURITE, "--prefix"])
                .arg(&prefix)
                .args(quietly),
        )?;
    }
    Ok(script)
}

/// A server on a free port of 127.0.0.1, which is stopped when this is dropped.
struct Server {
    process: Child,
    port: u16,
}

impl Server {
    fn start(log: &Path, command: impl FnOnce(&str) -> Command) -> Result<Self> {
        let port = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?
            .local_addr()?
            .port();
        let file = File::create(log)?;
        let mut command = command(&port.to_string());
        command
            .stdin(Stdio::null())
            .stdout(file.try_clone()?)
            .stderr(file);
        let process = command.spawn();
        let process = process.with_context(|| format!("cannot run {:?}", command.get_program()))?;
        let (mut server, started) = (Self { process, port }, Instant::now());
        while TcpStream::connect((Ipv4Addr::LOCALHOST, port)).is_err() {
            if server.process.try_wait()?.is_some() || started.elapsed() > START_TIME {
                bail!("a server did not start:\n{}", fs::read_to_string(log)?);
            }
            thread::sleep(Duration::from_millis(200));
        }
        Ok(server)
    }

    fn url(&self) -> String {
        format!("http://127.0.0.1:{}", self.port)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
