//! Serves the XML file that is its argument on loopback, reads it through both profile operations,
//! and prints each one's typed values.

use std::error::Error;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::{env, fs, thread};

use ispring_learn::Client;
use ispring_learn::models::{UserId, UserStatus, UserStatusV2};

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn Error>> {
    let body = fs::read_to_string(env::args().nth(1).ok_or("name an XML file")?)?;
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let client = Client::builder()
        .base_url(format!("http://{}", listener.local_addr()?))
        .access_token("token")
        .build()?;
    let served = body.clone();
    thread::spawn(move || {
        for mut socket in listener.incoming().flatten() {
            BufReader::new(&socket)
                .lines()
                .map_while(Result::ok)
                .find(String::is_empty);
            let _ = write!(
                socket,
                "HTTP/1.1 200 OK\r\nContent-Length: {}\r\nConnection: close\r\n\r\n{served}",
                served.len()
            );
        }
    });

    let id: UserId = "6f1c2a90-47be-4d55-8c03-9a1e5b7d2f64".parse()?;
    let first = client.get_user_profile(id).send().await?;
    let second = client.get_user_profile_v2(id).send().await?;
    assert_eq!(
        (first.status, second.status),
        (UserStatus::Active, UserStatusV2::Active)
    );
    for json in [
        ispring_learn::serde_json::to_string(&first)?,
        ispring_learn::serde_json::to_string(&second)?,
    ] {
        // The file has no attributes or references, so its values are the text before each end tag.
        let values = body
            .split("</")
            .filter_map(|part| Some(part.rsplit_once('>')?.1.trim()));
        values.for_each(|value| assert!(json.contains(value), "`{value}` is lost"));
        println!("{json}");
    }
    Ok(())
}
