//! Runs four read-and-update jobs on one client, against a loopback server whose tokens last two
//! seconds. Each job reads eight profiles at a time, and awaits an update while the other reads
//! are parked.

use std::collections::HashMap;
use std::error::Error;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use futures_util::future::try_join_all;
use futures_util::{StreamExt, stream};
use ispring_learn::Client;
use ispring_learn::models::{UserFieldsUpdate, UserId, UserUpdate};
use ispring_learn::uuid::Uuid;

const JOBS: u128 = 4;
const USERS_PER_JOB: u128 = 100;
const TOKEN_LIFE: Duration = Duration::from_secs(2);

/// A job's updates run one after another, so this makes it outlast several tokens.
const UPDATE_TIME: Duration = Duration::from_millis(60);

#[derive(Default)]
struct Account {
    /// When each token was issued. A token is its index here.
    tokens: Vec<Instant>,
    updates: HashMap<String, usize>,
}

impl Account {
    fn respond(&mut self, method: &str, path: &str, token: Option<usize>) -> (u16, String) {
        if path == "/api/v3/token" {
            let (token, life) = (self.tokens.len(), TOKEN_LIFE.as_secs());
            self.tokens.push(Instant::now());
            let body = format!(
                r#"{{"access_token":"token-{token}","token_type":"bearer","expires_in":{life}}}"#
            );
            return (200, body);
        }
        let issued = token.and_then(|token| self.tokens.get(token));
        if issued.is_none_or(|issued| issued.elapsed() > TOKEN_LIFE) {
            return (401, String::new());
        }
        let user = path.split('/').nth(2).unwrap_or_default();
        if method == "POST" {
            *self.updates.entry(user.to_owned()).or_default() += 1;
            return (200, String::new());
        }
        let profile = format!(
            "<response><userProfile><userId>{user}</userId><role>learner</role>\
             <departmentId>{user}</departmentId><status>1</status>\
             <addedDate>2024-03-01</addedDate></userProfile></response>"
        );
        (200, profile)
    }
}

fn serve(mut socket: &TcpStream, account: &Mutex<Account>) -> io::Result<()> {
    let mut reader = BufReader::new(socket);
    let lines = (&mut reader).lines().map_while(Result::ok);
    let head: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
    let number_after = |prefix: &str| -> Option<usize> {
        let value = head.iter().find_map(|line| line.strip_prefix(prefix))?;
        value.parse().ok()
    };
    reader.read_exact(&mut vec![0; number_after("content-length: ").unwrap_or(0)])?;
    let mut words = head.first().ok_or(io::ErrorKind::UnexpectedEof)?.split(' ');
    let [method, path] = [(); 2].map(|()| words.next().unwrap_or_default());
    let token = number_after("authorization: Bearer token-");
    let (status, body) = account.lock().unwrap().respond(method, path, token);
    if method == "POST" {
        thread::sleep(UPDATE_TIME);
    }
    let length = body.len();
    write!(
        socket,
        "HTTP/1.1 {status} X\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n{body}"
    )
}

async fn job(client: &Client, number: u128) -> ispring_learn::Result<()> {
    let ids = (0..USERS_PER_JOB).map(|at| UserId::new(Uuid::from_u128(number << 64 | at)));
    let mut profiles = stream::iter(ids)
        .map(|id| client.get_user_profile_v2(id).send())
        .buffer_unordered(8);
    while let Some(user) = profiles.next().await.transpose()? {
        let fields = UserFieldsUpdate::new().with_job_title("Team lead");
        let update = UserUpdate::new().with_fields(fields);
        client
            .update_user_profile(user.user_id, update)
            .send()
            .await?;
    }
    Ok(())
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn Error>> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let client = Client::builder()
        .base_url(format!("http://{}", listener.local_addr()?))
        .client_credentials("made-up-id", "made-up-secret")
        .build()?;
    let account = Arc::new(Mutex::new(Account::default()));
    let served = Arc::clone(&account);
    thread::spawn(move || {
        for socket in listener.incoming().flatten() {
            let account = Arc::clone(&served);
            thread::spawn(move || serve(&socket, &account));
        }
    });

    let jobs = try_join_all((0..JOBS).map(|number| job(&client, number)));
    tokio::time::timeout(Duration::from_secs(120), jobs)
        .await
        .map_err(|_| "the jobs hang")??;

    let account = account.lock().unwrap();
    let (users, tokens) = (account.updates.len(), account.tokens.len());
    assert_eq!(users as u128, JOBS * USERS_PER_JOB);
    assert!(account.updates.values().all(|&updates| updates == 1));
    assert!(tokens >= 3, "the token was hardly renewed");
    println!("{JOBS} jobs updated {users} users once each, with {tokens} tokens");
    Ok(())
}
