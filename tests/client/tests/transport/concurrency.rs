//! No call depends on another caller's future being polled, or on another caller's runtime.

use std::io::Write;
use std::pin::Pin;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use client_tests::{Seen, Server, json, next_request, stall, xml};
use futures_util::{FutureExt, StreamExt, stream};
use ispring_learn::{Client, ClientBuilder, blocking, reqwest};
use tokio::runtime::{Builder, Runtime};
use tokio::time::{sleep, timeout};

use crate::support::*;

fn runtime() -> Runtime {
    Builder::new_current_thread().enable_all().build().unwrap()
}

/// Runs `job` on a thread of its own, and fails if it hangs.
fn finishes(job: impl FnOnce() + Send + 'static) -> impl FnOnce() {
    let (report, done) = mpsc::channel();
    thread::spawn(move || {
        job();
        report.send(())
    });
    move || done.recv_timeout(PATIENCE).expect("the job hung or failed")
}

/// A server that keeps its connections open, and accepts its tokens for as long as they last.
struct Api {
    server: Server,
    issued: Arc<Mutex<Vec<Instant>>>,
}

impl Api {
    /// Its tokens claim `life`, and are accepted for `real_life`.
    fn start(life: Duration, real_life: Duration) -> Self {
        let issued = Arc::new(Mutex::new(Vec::new()));
        let tokens = Arc::clone(&issued);
        let respond = move |request: &Seen| {
            if request.target == TOKEN_PATH {
                thread::sleep(Duration::from_millis(10));
                let mut tokens = tokens.lock().unwrap();
                tokens.push(Instant::now());
                let (number, life) = (tokens.len() - 1, life.as_secs_f64());
                return (
                    200,
                    format!(r#"{{"access_token":"{number}","expires_in":{life}}}"#),
                );
            }
            let token = request.header("authorization").unwrap();
            let number: usize = token.trim_start_matches("Bearer ").parse().unwrap();
            match tokens.lock().unwrap()[number].elapsed() < real_life {
                true => (200, good_body(request).to_owned()),
                false => (401, String::new()),
            }
        };
        let server = Server::start(move |first, socket| {
            let mut request = first.clone();
            loop {
                let (status, body) = respond(&request);
                let length = body.len();
                let head = format!("HTTP/1.1 {status} X\r\nContent-Length: {length}\r\n\r\n");
                socket.write_all((head + &body).as_bytes())?;
                request = next_request(socket)?;
            }
        });
        Self { server, issued }
    }

    fn lasting() -> Self {
        Self::start(Duration::from_secs(1800), Duration::MAX)
    }

    fn tokens(&self) -> usize {
        self.issued.lock().unwrap().len()
    }

    fn settings<M>(&self, builder: ClientBuilder<M>) -> ClientBuilder<M> {
        let builder = builder.base_url(self.server.url());
        builder.client_credentials("sync-job", "open-sesame")
    }

    fn client(&self) -> Client {
        self.settings(Client::builder()).build().unwrap()
    }
}

/// Reads users eight at a time, and updates each in the loop's body, which parks the other reads.
async fn read_and_update(client: &Client, count: usize) {
    let reads = stream::iter(0..count).map(|_| read(client).send());
    let mut reads = reads.buffer_unordered(8);
    while let Some(profile) = reads.next().await {
        assert_eq!(profile.unwrap().user_id, user());
        assert_eq!(write(client).send().await.unwrap(), user());
    }
}

#[test]
fn four_buffered_jobs_share_one_token() {
    let api = Api::lasting();
    let client = api.client();
    finishes(move || {
        let jobs = (0..4).map(|_| read_and_update(&client, 30));
        runtime().block_on(futures_util::future::join_all(jobs));
    })();
    assert_eq!(api.tokens(), 1);
}

#[test]
fn a_buffered_job_outlasts_tokens_of_two_seconds() {
    let life = Duration::from_secs(2);
    let api = Api::start(life, life);
    let client = api.client();
    finishes(move || {
        let runtime = runtime();
        while api.tokens() < 3 {
            runtime.block_on(read_and_update(&client, 20));
            thread::sleep(Duration::from_millis(50));
        }
    })();
}

#[tokio::test]
async fn a_stream_that_is_kept_after_a_timeout_holds_nobody_up() {
    let released = Arc::new(AtomicBool::new(false));
    let gate = Arc::clone(&released);
    let server = Server::replying(move |request| match request.target.as_str() {
        TOKEN_PATH => {
            while !gate.load(SeqCst) {
                thread::sleep(Duration::from_millis(2));
            }
            grant("t")
        }
        "/users/v2" => xml("<response><userProfiles/></response>"),
        _ => good(request),
    });
    let client = oauth_client(&server);
    let mut items = client.list_users_v2().items();
    assert!(
        timeout(Duration::from_millis(20), items.next())
            .await
            .is_err()
    );
    released.store(true, SeqCst);
    timeout(PATIENCE, read(&client).send())
        .await
        .unwrap()
        .unwrap();
    assert!(items.next().await.is_none());
    assert_eq!(targets(&server), [TOKEN_PATH, READ_PATH, "/users/v2"]);
}

#[tokio::test]
async fn calls_use_a_valid_token_while_its_renewal_stalls() {
    let server = Server::start(|request, socket| match request.target.as_str() {
        TOKEN_PATH if request.number > 0 => stall(socket),
        TOKEN_PATH => socket.write_all(&json(r#"{"access_token":"t","expires_in":400}"#)),
        _ => socket.write_all(&good(request)),
    });
    let client = oauth_client(&server);
    read(&client).send().await.unwrap();
    skip(341).await;
    for _ in 0..20 {
        timeout(PATIENCE, read(&client).send())
            .await
            .unwrap()
            .unwrap();
    }
    until(|| server.seen().len() == 23).await;
    let fetches = targets(&server).into_iter().filter(|t| t == TOKEN_PATH);
    assert_eq!(fetches.count(), 2);
}

#[test]
fn a_token_arrives_though_the_runtime_that_asked_for_it_is_idle_or_gone() {
    for drops_runtime in [false, true] {
        let api = Api::lasting();
        let client = api.client();
        finishes(move || {
            let first = runtime();
            let mut parked = Box::pin(read(&client).send());
            first.block_on(async { assert!((&mut parked).now_or_never().is_none()) });
            let _idle = (!drops_runtime).then_some(first);
            runtime().block_on(write(&client).send()).unwrap();
        })();
        assert_eq!(api.tokens(), 1);
    }
}

#[test]
fn a_connection_of_an_idle_runtime_is_not_given_to_another() {
    let own = || reqwest::Client::builder().no_proxy().tls_certs_only([]);
    let api = Api::lasting();
    for builder in [
        Client::builder(),
        Client::builder().reqwest_builder(own()),
        Client::builder().reqwest_client(own().build().unwrap()),
    ] {
        let client = api.settings(builder).build().unwrap();
        finishes(move || {
            let runtimes = [runtime(), runtime(), runtime()];
            for runtime in runtimes.iter().cycle().take(9) {
                runtime.block_on(write(&client).send()).unwrap();
            }
        })();
    }
}

#[test]
fn a_call_can_be_dropped_outside_any_runtime_at_any_stage() {
    let api = Api::lasting();
    for polls in 1..8 {
        let client = builder(&api.server.url())
            .access_token("0")
            .build()
            .unwrap();
        api.issued.lock().unwrap().push(Instant::now());
        let (runtime, mut call) = (runtime(), checked_read(&client));
        runtime.block_on(async {
            for _ in 0..polls {
                if (&mut call).now_or_never().is_some() {
                    break;
                }
                sleep(Duration::from_millis(10)).await;
            }
        });
        drop(call);
        runtime.block_on(checked_read(&client));
    }
}

#[tokio::test]
async fn connections_are_reused() {
    let api = Api::lasting();
    let client = api.client();
    for _ in 0..50 {
        read(&client).send().await.unwrap();
    }
    // The server records the first request of each connection. A connection that is not yet back
    // in the pool may be joined by another.
    assert!(api.server.seen().len() < 10);
}

/// A small generator of numbers, so that a failing run can be repeated from its seed.
struct Dice(u64);

impl Dice {
    fn roll(&mut self, sides: u64) -> u64 {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 33) % sides
    }
}

type Parked = Pin<Box<dyn Future<Output = ()> + Send>>;

fn checked_read(client: &Client) -> Parked {
    let call = read(client).send();
    Box::pin(async { assert_eq!(call.await.unwrap().user_id, user()) })
}

/// Does one thing that jobs do. A future that it leaves unfinished is added to `parked`.
async fn act(client: &Client, dice: &mut Dice, parked: &mut Vec<Parked>) {
    let pause = Duration::from_millis(dice.roll(8));
    match dice.roll(6) {
        0 => read_and_update(client, 6).await,
        1 => {
            let reads = stream::iter(0..5).map(|_| checked_read(client));
            reads.buffered(3).for_each(|()| sleep(pause)).await;
        }
        2 => tokio::select! {
            () = checked_read(client) => {}
            () = checked_read(client) => {}
            () = sleep(pause) => {}
        },
        3 => drop(checked_read(client).now_or_never()),
        4 => {
            let mut call = checked_read(client);
            if timeout(pause / 4, &mut call).await.is_err() {
                parked.push(call);
            }
        }
        _ => tokio::spawn(checked_read(client)).await.unwrap(),
    }
}

#[test]
fn a_seeded_mix_of_callers_finishes_across_renewals() {
    // Tokens are due after 50 ms. The server is lenient, so that a busy machine cannot fail a call.
    let api = Arc::new(Api::start(Duration::from_millis(100), PATIENCE));
    let client = api
        .settings(Client::builder())
        .rate_limit(40, Duration::from_millis(20));
    let client = client.build().unwrap();
    let blocking = api.settings(blocking::Client::builder()).build().unwrap();
    let resumed = Arc::new(AtomicUsize::new(0));
    let start = |seed: u64| {
        let (api, client, blocking) = (Arc::clone(&api), client.clone(), blocking.clone());
        let resumed = Arc::clone(&resumed);
        finishes(move || {
            let (mut dice, mut idle, mut rounds) = (Dice(seed), Vec::new(), 0);
            while rounds < 8 || api.tokens() < 20 || resumed.load(SeqCst) == 0 {
                let runtime = match dice.roll(3) {
                    0 => Builder::new_multi_thread()
                        .worker_threads(2)
                        .enable_all()
                        .build()
                        .unwrap(),
                    _ => runtime(),
                };
                let mut parked = Vec::new();
                for _ in 0..4 {
                    runtime.block_on(act(&client, &mut dice, &mut parked));
                    assert_eq!(write(&blocking).send().unwrap(), user(), "seed {seed}");
                }
                // A runtime is dropped with its calls under way, or left idle until the end.
                if dice.roll(2) == 0 {
                    idle.push((runtime, parked));
                }
                rounds += 1;
                if idle.len() > 2 {
                    let (runtime, parked) = idle.remove(0);
                    resumed.fetch_add(parked.len(), SeqCst);
                    parked.into_iter().for_each(|call| runtime.block_on(call));
                }
            }
        })
    };
    for finished in [1, 2, 3, 4].map(start) {
        finished();
    }
}

#[tokio::test]
async fn a_call_is_resent_when_its_token_runs_out_on_the_way() {
    let server = Server::replying(|request| match (request.target.as_str(), request.number) {
        (TOKEN_PATH, _) => json(r#"{"access_token":"t","expires_in":0}"#),
        (_, ..6) => status(401),
        _ => good(request),
    });
    write(&oauth_client(&server)).send().await.unwrap();
    assert_eq!(targets(&server), [TOKEN_PATH, "/user"].repeat(4));
}
