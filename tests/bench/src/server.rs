//! A loopback server that does next to nothing, so that it hides none of a client's cost.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// It keeps connections open, and runs until the process ends.
pub struct Server {
    pub url: String,
    connections: Arc<AtomicUsize>,
}

impl Server {
    /// `body` gives the XML or JSON that answers a request line.
    pub fn start(body: impl Fn(&str) -> String + Send + Sync + 'static) -> io::Result<Self> {
        let listener = TcpListener::bind("127.0.0.1:0")?;
        let server = Self {
            url: format!("http://{}", listener.local_addr()?),
            connections: Arc::default(),
        };
        let (connections, body) = (Arc::clone(&server.connections), Arc::new(body));
        thread::spawn(move || {
            for socket in listener.incoming().flatten() {
                connections.fetch_add(1, Ordering::Relaxed);
                let body = Arc::clone(&body);
                thread::spawn(move || serve(&socket, &*body));
            }
        });
        Ok(server)
    }

    pub fn connections(&self) -> usize {
        self.connections.load(Ordering::Relaxed)
    }
}

fn serve(mut socket: &TcpStream, body: &dyn Fn(&str) -> String) -> io::Result<()> {
    socket.set_nodelay(true)?;
    let mut reader = BufReader::new(socket);
    let mut head = String::new();
    while reader.read_line(&mut head)? > 0 {
        if head.ends_with("\r\n\r\n") {
            if !head.starts_with("GET") {
                io::copy(
                    &mut (&mut reader).take(content_length(&head)),
                    &mut io::sink(),
                )?;
            }
            let body = body(head.lines().next().unwrap_or_default());
            let length = body.len();
            let format = if body.starts_with('{') { "json" } else { "xml" };
            let response = format!(
                "HTTP/1.1 200 OK\r\nContent-Type: application/{format}\r\nContent-Length: {length}\r\n\r\n{body}"
            );
            socket.write_all(response.as_bytes())?;
            head.clear();
        }
    }
    Ok(())
}

/// The length of the body that follows a request's head.
pub fn content_length(head: &str) -> u64 {
    let length = head
        .lines()
        .find_map(|line| line.strip_prefix("content-length: "));
    length.and_then(|length| length.parse().ok()).unwrap_or(0)
}
