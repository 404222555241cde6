//! A server on loopback that sends exactly the bytes that a test gives it, however wrong they are.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use socket2::{Domain, SockRef, Socket, Type};

/// A request as it came over the socket.
#[derive(Debug, Clone)]
pub struct Seen {
    /// Its place among all that the server has seen, from 0.
    pub number: usize,
    /// The method.
    pub method: String,
    /// The path and the query.
    pub target: String,
    /// The headers, with their names in lower case.
    pub headers: Vec<(String, String)>,
    /// The body.
    pub body: Vec<u8>,
}

impl Seen {
    /// The value of a header, whose name is given in lower case.
    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers
            .iter()
            .find(|(sent, _)| sent == name)
            .map(|(_, value)| value.as_str())
    }

    /// The body as text.
    pub fn text(&self) -> &str {
        str::from_utf8(&self.body).expect("the body is UTF-8")
    }
}

/// A whole answer that closes its connection.
pub fn answer(status: u16, headers: &[(&str, &str)], body: impl AsRef<[u8]>) -> Vec<u8> {
    let body = body.as_ref();
    let headers: String = headers
        .iter()
        .map(|(name, value)| format!("{name}: {value}\r\n"))
        .collect();
    let head = format!(
        "HTTP/1.1 {status} X\r\n{headers}Content-Length: {}\r\nConnection: close\r\n\r\n",
        body.len()
    );
    [head.as_bytes(), body].concat()
}

/// A successful XML answer.
pub fn xml(body: impl AsRef<[u8]>) -> Vec<u8> {
    answer(200, &[("Content-Type", "application/xml")], body)
}

/// A successful JSON answer.
pub fn json(body: impl AsRef<[u8]>) -> Vec<u8> {
    answer(200, &[("Content-Type", "application/json")], body)
}

/// Makes the connection end in a TCP reset when it is closed.
pub fn reset(socket: &TcpStream) -> io::Result<()> {
    SockRef::from(socket).set_linger(Some(Duration::ZERO))
}

/// Sends nothing more, and returns when the client hangs up.
pub fn stall(socket: &mut TcpStream) -> io::Result<()> {
    io::copy(socket, &mut io::sink()).map(drop)
}

/// A loopback port that refuses connections. It is held, so that no other server can take it.
pub struct ClosedPort(Socket);

impl ClosedPort {
    /// Takes a free port.
    pub fn reserve() -> Self {
        let socket = Socket::new(Domain::IPV4, Type::STREAM, None).expect("a socket can be made");
        let any = SocketAddr::from(([127, 0, 0, 1], 0));
        socket.bind(&any.into()).expect("a loopback port is free");
        Self(socket)
    }

    /// The base URL.
    pub fn url(&self) -> String {
        let address = self.0.local_addr().ok().and_then(|bound| bound.as_socket());
        format!("http://{}", address.expect("the socket is bound"))
    }

    /// Starts a server on the port, as [`Server::start`] does.
    pub fn open(
        self,
        serve: impl Fn(&Seen, &mut TcpStream) -> io::Result<()> + Send + Sync + 'static,
    ) -> Server {
        // Room for a burst of calls, which would otherwise wait for TCP to try again.
        self.0.listen(1024).expect("a bound socket can listen");
        Server::listen(self.0.into(), Arc::new(serve))
    }
}

type Serve = Arc<dyn Fn(&Seen, &mut TcpStream) -> io::Result<()> + Send + Sync>;

/// A server that takes one request on each connection. It stops listening when dropped.
pub struct Server {
    address: SocketAddr,
    seen: Arc<Mutex<Vec<Seen>>>,
    stopped: Arc<AtomicBool>,
}

impl Server {
    /// Answers each request with the bytes that `reply` gives.
    pub fn replying(reply: impl Fn(&Seen) -> Vec<u8> + Send + Sync + 'static) -> Self {
        Self::start(move |request, socket| socket.write_all(&reply(request)))
    }

    /// Gives these answers in order, and the last one from then on.
    pub fn sending(answers: impl IntoIterator<Item = Vec<u8>>) -> Self {
        let answers = Vec::from_iter(answers);
        Self::replying(move |request| answers[request.number.min(answers.len() - 1)].clone())
    }

    /// Hands each request and its socket to `serve`, on a thread of its own.
    pub fn start(
        serve: impl Fn(&Seen, &mut TcpStream) -> io::Result<()> + Send + Sync + 'static,
    ) -> Self {
        ClosedPort::reserve().open(serve)
    }

    fn listen(listener: TcpListener, serve: Serve) -> Self {
        let address = listener.local_addr().expect("the listener is bound");
        let server = Self {
            address,
            seen: Arc::default(),
            stopped: Arc::default(),
        };
        let (seen, stopped) = (Arc::clone(&server.seen), Arc::clone(&server.stopped));
        thread::spawn(move || {
            for mut socket in listener
                .incoming()
                .flatten()
                .take_while(|_| !stopped.load(Ordering::SeqCst))
            {
                let (seen, serve) = (Arc::clone(&seen), Arc::clone(&serve));
                // A client that hangs up is what many tests are about, so a failed write is no fault.
                thread::spawn(move || {
                    read_request(&socket, &seen).and_then(|request| serve(&request, &mut socket))
                });
            }
        });
        server
    }

    /// The base URL.
    pub fn url(&self) -> String {
        format!("http://{}", self.address)
    }

    /// Every request so far, in order.
    pub fn seen(&self) -> Vec<Seen> {
        self.seen
            .lock()
            .expect("no holder of the lock panics")
            .clone()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.stopped.store(true, Ordering::SeqCst);
        // Wakes the thread that waits for a connection.
        drop(TcpStream::connect(self.address));
    }
}

/// Reads a further request from a connection that a test keeps open. It is not recorded.
pub fn next_request(socket: &TcpStream) -> io::Result<Seen> {
    read_request(socket, &Mutex::default())
}

fn read_chunks(reader: &mut impl BufRead, body: &mut Vec<u8>) -> io::Result<()> {
    loop {
        let mut line = String::new();
        reader.read_line(&mut line)?;
        let size = u64::from_str_radix(line.trim(), 16).map_err(io::Error::other)?;
        reader.take(size).read_to_end(body)?;
        reader.read_exact(&mut [0; 2])?;
        if size == 0 {
            return Ok(());
        }
    }
}

fn read_request(socket: &TcpStream, seen: &Mutex<Vec<Seen>>) -> io::Result<Seen> {
    let mut reader = BufReader::new(socket);
    let head = (&mut reader)
        .lines()
        .take_while(|line| line.as_ref().is_ok_and(|line| !line.is_empty()));
    let head = head.collect::<io::Result<Vec<_>>>()?;
    let (first, headers) = head.split_first().ok_or(io::ErrorKind::UnexpectedEof)?;
    let mut words = first.split(' ').map(str::to_owned);
    let headers = headers.iter().filter_map(|line| line.split_once(": "));
    let mut request = Seen {
        number: 0,
        method: words.next().unwrap_or_default(),
        target: words.next().unwrap_or_default(),
        headers: headers
            .map(|(name, value)| (name.to_lowercase(), value.to_owned()))
            .collect(),
        body: Vec::new(),
    };
    let length = request
        .header("content-length")
        .and_then(|length| length.parse().ok());
    if request.header("transfer-encoding") == Some("chunked") {
        read_chunks(&mut reader, &mut request.body)?;
    }
    reader
        .take(length.unwrap_or(0))
        .read_to_end(&mut request.body)?;
    let mut seen = seen.lock().expect("no holder of the lock panics");
    request.number = seen.len();
    seen.push(request.clone());
    Ok(request)
}
