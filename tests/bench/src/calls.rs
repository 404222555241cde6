//! The client over loopback: calls per second, and the memory of a long walk.

use anyhow::{Result, ensure};
use ispring_learn::models::UserId;
use ispring_learn::uuid::Uuid;
use ispring_learn::{Client, reqwest};
use tokio::runtime::Runtime;
use tokio::task::JoinSet;

use crate::measure::{self, Target, medians, row, time};
use crate::server::Server;
use crate::users;
use crate::{Probe, derived};

const AT_ONCE: usize = 32;
const CALLS_EACH: usize = 500;
const ROUNDS: usize = 15;

fn client(url: &str) -> Result<Client> {
    Ok(Client::builder()
        .base_url(url)
        .access_token("benchmark")
        .build()?)
}

fn burst<F: Future<Output = Result<()>> + Send>(
    runtime: &Runtime,
    call: impl Fn() -> F + Clone + Send + 'static,
) -> Result<f64> {
    let worker = || {
        let call = call.clone();
        async move {
            for _ in 0..CALLS_EACH {
                call().await?;
            }
            Ok(())
        }
    };
    let all = async {
        JoinSet::from_iter((0..AT_ONCE).map(|_| worker()))
            .join_all()
            .await
    };
    time(|| runtime.block_on(all).into_iter().collect::<Result<()>>())
}

const GRANT: &str = r#"{"access_token":"benchmark","expires_in":1800,"token_type":"bearer"}"#;

pub fn run() -> Result<()> {
    let profile = users::profile();
    let length = profile.len();
    let serve = || {
        let profile = profile.clone();
        Server::start(move |request| match request.starts_with("POST") {
            true => GRANT.to_owned(),
            false => profile.clone(),
        })
    };
    let servers = [serve()?, serve()?, serve()?, serve()?];
    let runtime = Runtime::new()?;
    let id: UserId = "00000000-0002-4c1e-9a57-5d0c7be31f42".parse()?;
    let uuid = Uuid::parse_str(&id.to_string())?;
    let ours = |server: &Server| {
        let builder = Client::builder().base_url(&server.url);
        builder.client_credentials("benchmark", "secret").build()
    };
    // The baseline is given its token, and so does none of the work of keeping one.
    let theirs = |server: &Server| {
        let http = reqwest::Client::builder().no_proxy().build()?;
        let base_url = server.url.clone();
        anyhow::Ok(move || {
            http.get(format!("{base_url}/user/{id}"))
                .bearer_auth("benchmark")
        })
    };

    let client = ours(&servers[0])?;
    let typed = move || {
        let request = client.get_user_profile(id);
        async move {
            ensure!(request.send().await?.user_id == id, "another user came");
            Ok(())
        }
    };
    let get = theirs(&servers[1])?;
    let with_serde = move || {
        let request = get();
        async move {
            let body = request.send().await?.error_for_status()?.bytes().await?;
            let profile: derived::Profile = quick_xml::de::from_str(str::from_utf8(&body)?)?;
            ensure!(profile.user_id() == uuid, "another user came");
            Ok(())
        }
    };
    let client = ours(&servers[2])?;
    let raw = move || {
        let request = client.get_user_profile(id);
        async move {
            ensure!(
                request.send_raw().await?.body().len() == length,
                "the body is short"
            );
            Ok(())
        }
    };
    let get = theirs(&servers[3])?;
    let bare = move || {
        let request = get();
        async move {
            ensure!(
                request.send().await?.bytes().await?.len() == length,
                "the body is short"
            );
            Ok(())
        }
    };
    let [typed, with_serde, raw, bare] = medians(
        ROUNDS,
        [
            &mut || burst(&runtime, typed.clone()),
            &mut || burst(&runtime, with_serde.clone()),
            &mut || burst(&runtime, raw.clone()),
            &mut || burst(&runtime, bare.clone()),
        ],
    )?;
    let measured = |own: f64, baseline: f64, server: &Server| {
        let calls = AT_ONCE * CALLS_EACH;
        format!(
            "{:.0} against {:.0} calls/s; {} connections for {} calls",
            calls as f64 / own,
            calls as f64 / baseline,
            server.connections(),
            calls * (ROUNDS + 1)
        )
    };
    row(
        "Rate of `get_user_profile` under client credentials, 32 at a time",
        "reqwest and quick-xml's serde derive",
        &measured(typed, with_serde, &servers[0]),
        with_serde / typed,
        Target::AtLeast(1.0),
    );
    row(
        "The same with `send_raw`, which does not decode",
        "bare reqwest",
        &measured(raw, bare, &servers[2]),
        bare / raw,
        Target::AtLeast(0.8),
    );
    Ok(())
}

pub fn stream() -> Result<()> {
    let peak = |count: usize| {
        let server = Server::start(users::pages(count))?;
        measure::probe(Probe::StreamMemory, count, &server.url)
    };
    let (long, short) = (peak(1_000_000)?, peak(100_000)?);
    let measured = format!("{long:.1} against {short:.1} MiB");
    row(
        "Peak memory to stream 1,000,000 users",
        "100,000 users",
        &measured,
        long / short,
        Target::AtMost(1.2),
    );
    Ok(())
}

/// The peak memory of a process that walks `count` users.
pub fn probe(url: &str, count: usize) -> Result<f64> {
    let mut users = client(url)?
        .list_users_v2()
        .page_size(users::PAGE.try_into()?)
        .items();
    let walk = async {
        let mut seen = 0;
        while users.next().await.transpose()?.is_some() {
            seen += 1;
        }
        anyhow::Ok(seen)
    };
    ensure!(
        Runtime::new()?.block_on(walk)? == count,
        "users are missing"
    );
    measure::peak_memory()
}
