//! Bodies that are sent from a file or a stream, and read piece by piece or saved.

use std::fs;
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};
use std::thread::sleep;
use std::time::Duration;

use client_tests::{ClosedPort, Server, answer, stall, xml};
use probe::blocking::{Client, ClientBuilder};
use probe::bytes::Bytes;
use probe::{Error, ErrorKind};

const SECOND: Duration = Duration::from_secs(1);

fn builder(url: &str) -> ClientBuilder {
    let builder = Client::builder().base_url(url).max_body_size(1000);
    builder.initial_backoff(Duration::from_millis(1))
}

fn client(server: &Server) -> Client {
    builder(&server.url()).build().unwrap()
}

/// Three megabytes in which no piece repeats another.
fn content() -> Vec<u8> {
    (0..750_001_u32).flat_map(u32::to_le_bytes).collect()
}

/// A folder that holds only the file `old`, and that file's path.
fn old_file(test: &str, bytes: &[u8]) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(test);
    drop(fs::remove_dir_all(&folder));
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("old"), bytes).unwrap();
    folder.join("old")
}

fn head(framing: &str) -> String {
    format!("HTTP/1.1 200 OK\r\n{framing}\r\n\r\n")
}

#[test]
fn a_body_past_the_size_limit_is_read_or_saved_after_a_retry() {
    let (busy, whole) = (answer(503, &[], ""), answer(200, &[], content()));
    let server = Server::sending([busy, whole]);
    let (client, path) = (client(&server), old_file("saved", b"old"));
    assert_eq!(client.get_archive().save_to(&path).unwrap(), 3_000_004);
    assert!(fs::read(&path).unwrap() == content());
    assert_eq!(fs::read_dir(path.parent().unwrap()).unwrap().count(), 1);

    let (mut download, mut read) = (client.get_archive().send_stream().unwrap(), Vec::new());
    assert_eq!(download.content_length(), Some(3_000_004));
    download.read_to_end(&mut read).unwrap();
    assert!(read == content());
    assert_eq!(client.get_archive().send().unwrap_err().kind(), ErrorKind::TooLarge);
}

#[test]
fn a_download_that_fails_is_an_error_and_leaves_the_old_file() {
    let cut = |bytes: String| Server::sending([bytes.into()]);
    let stalled = Server::start(|_, socket| {
        write!(socket, "{}some", head("Content-Length: 50"))?;
        stall(socket)
    });
    let gzip = answer(200, &[("Content-Encoding", "gzip")], b"\x1f\x8b\x08\0\0\0\0\0\0\x03\x0b");
    for (server, kind) in [
        (cut(head("Content-Length: 50") + "some"), ErrorKind::Transport),
        (cut(head("Transfer-Encoding: chunked") + "4\r\nsome\r\n"), ErrorKind::Transport),
        (Server::sending([gzip]), ErrorKind::Transport),
        (stalled, ErrorKind::Timeout),
    ] {
        let client = builder(&server.url()).timeout(SECOND).build().unwrap();
        let path = old_file("kept", b"old");
        assert_eq!(client.get_archive().save_to(&path).unwrap_err().kind(), kind);
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(path.parent().unwrap()).unwrap().count(), 1);

        let mut download = client.get_archive().send_stream().unwrap();
        // A second read must not look like a clean end.
        for _ in 0..2 {
            let error = download.read_to_end(&mut Vec::new()).unwrap_err();
            assert_eq!(error.downcast::<Error>().unwrap().kind(), kind);
        }
    }
}

#[test]
fn a_refusal_is_not_saved_and_a_wrong_path_costs_no_call() {
    let (server, path) = (Server::sending([answer(404, &[], "gone")]), old_file("refused", b"old"));
    let error = client(&server).get_archive().save_to(path.join("below")).unwrap_err();
    assert_eq!((error.kind(), server.seen().len()), (ErrorKind::Io, 0));
    let error = client(&server).get_archive().save_to(&path).unwrap_err();
    assert_eq!((error.kind(), error.message()), (ErrorKind::NotFound, Some("gone")));
    assert_eq!(fs::read(&path).unwrap(), b"old");
}

#[test]
fn where_errors_have_a_promised_body_neither_it_nor_a_page_is_taken_for_a_file() {
    let path = old_file("promised", b"old");
    let page = answer(200, &[("Content-Type", "text/html")], "<html>Down</html>");
    for (response, says) in [(page, "HTML page"), (xml("<Fault><message>No room</message></Fault>"), "No room")] {
        let server = Server::sending([response]);
        let client = depot::blocking::Client::builder().base_url(server.url()).build().unwrap();
        let request = client.put_blob(Bytes::new());
        for error in [request.clone().send().unwrap_err(), request.save_to(&path).unwrap_err()] {
            assert!(error.to_string().contains(says), "{error}");
        }
    }
    assert_eq!(fs::read(&path).unwrap(), b"old");
}

/// Gives one byte at a time, with a pause before each.
struct Drip(u8);

impl Read for Drip {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        sleep(SECOND / 20);
        let count = u64::from(self.0.min(1));
        self.0 = self.0.saturating_sub(1);
        io::repeat(b'x').take(count).read(buffer)
    }
}

#[test]
fn a_body_that_keeps_moving_may_outlast_the_timeout_but_not_the_calls_own() {
    let server = Server::start(|request, socket| match &*request.method {
        "GET" => {
            socket.write_all(head("Content-Length: 50").as_bytes())?;
            io::copy(&mut Drip(50), socket).map(drop)
        }
        _ => socket.write_all(&answer(204, &[], "")),
    });
    let client = builder(&server.url()).timeout(2 * SECOND).build().unwrap();
    let upload = || client.put_archive(Bytes::new()).body_from_reader(Drip(50), Some(50));
    let path = old_file("drip", b"");
    std::thread::scope(|scope| {
        scope.spawn(|| assert_eq!(client.get_archive().save_to(&path).unwrap(), 50));
        scope.spawn(|| upload().send().unwrap());
        for error in [
            client.get_archive().timeout(SECOND / 2).save_to(&path).unwrap_err(),
            upload().timeout(SECOND / 2).send().unwrap_err(),
        ] {
            assert_eq!(error.kind(), ErrorKind::Timeout);
        }
    });
}

#[test]
fn a_file_is_sent_whole_on_each_attempt_and_a_hook_sees_its_length() {
    let server = Server::sending([answer(429, &[], ""), answer(204, &[], "")]);
    let (path, saw) = (old_file("sent", &content()), Arc::new(OnceLock::new()));
    let note = Arc::clone(&saw);
    let client = builder(&server.url()).on_request(move |request| {
        drop(note.set(request.clone()));
        async { Ok(request) }
    });
    let client = client.build().unwrap();
    client.put_archive(Bytes::new()).body_from_file(&path).send().unwrap();
    assert_eq!(server.seen().len(), 2);
    for seen in server.seen() {
        assert_eq!(seen.header("content-type"), Some("application/zip"));
        assert!(seen.body == content());
    }
    let saw = saw.get().unwrap();
    assert_eq!(saw.headers()["content-length"], "3000004");
    assert_eq!((saw.body().bytes(), saw.body().path()), (None, Some(&*path)));

    let empty = old_file("empty", b"");
    client.put_archive("unused").body_from_file(empty).send().unwrap();
    assert_eq!(server.seen()[2].header("content-length"), Some("0"));
}

#[test]
fn a_file_that_is_missing_or_has_changed_is_not_sent() {
    let (server, path) = (Server::sending([answer(204, &[], "")]), old_file("changed", b"old"));
    let request = || client(&server).put_archive(Bytes::new());
    let requests = [&*path, &path.with_file_name("missing"), path.parent().unwrap()];
    let requests = requests.map(|path| request().body_from_file(path));
    fs::write(&path, "longer").unwrap();
    for request in requests {
        let error = request.send().unwrap_err();
        assert_eq!((error.kind(), error.may_have_been_applied()), (ErrorKind::Io, false));
    }
    assert_eq!(server.seen().len(), 0);
}

#[test]
fn a_reader_is_never_resent() {
    for length in [None, Some(3_000_004)] {
        let server = Server::sending([answer(429, &[], ""), answer(204, &[], "")]);
        let request = client(&server).put_archive(Bytes::new());
        let request = request.body_from_reader(io::Cursor::new(content()), length);
        assert_eq!(request.clone().send().unwrap_err().kind(), ErrorKind::RateLimited);
        assert_eq!(request.send().unwrap_err().kind(), ErrorKind::InvalidInput);
        let [seen] = server.seen().try_into().unwrap();
        assert!(seen.body == content());
    }
}

#[test]
fn a_reader_that_was_never_begun_is_still_whole() {
    let port = ClosedPort::reserve();
    let request = builder(&port.url()).build().unwrap().put_archive(Bytes::new());
    let request = request.body_from_reader(&b"whole"[..], Some(5));
    let error = request.clone().send().unwrap_err();
    assert!(error.to_string().contains("after 3 attempts"), "{error}");
    let server = port.open(|_, socket| socket.write_all(&answer(204, &[], "")));
    request.send().unwrap();
    assert_eq!(server.seen()[0].text(), "whole");
}

struct Broken;

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("the disk is gone"))
    }
}

#[test]
fn a_source_that_fails_or_has_another_length_never_makes_a_whole_request() {
    let five = || Box::new(&b"12345"[..]) as Box<dyn Read + Send>;
    for (source, length, says) in [
        (five(), Some(6), "1 bytes short"),
        (five(), Some(0), "longer"),
        (Box::new(five().chain(five())), Some(5), "longer"),
        (Box::new(five().chain(Broken)), Some(5), "the disk is gone"),
        (Box::new(five().chain(Broken)), None, "the disk is gone"),
    ] {
        let server = Server::sending([answer(204, &[], "")]);
        let request = client(&server).put_archive(Bytes::new());
        let error = request.body_from_reader(source, length).send().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Io);
        assert!(error.to_string().contains(says), "{error}");
        let is_cut = |seen: &client_tests::Seen| Some(seen.body.len() as u64) < length;
        assert!(server.seen().iter().all(is_cut));
    }
}

#[test]
fn an_upload_that_the_server_stops_reading_times_out() {
    // Nothing accepts, so the connection takes only what fits in its buffers.
    let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let client = builder(&format!("http://{}", listener.local_addr().unwrap()));
    let request = client.timeout(SECOND / 2).build().unwrap().put_archive(Bytes::new());
    let error = request.body_from_reader(io::repeat(0), None).send().unwrap_err();
    assert_eq!((error.kind(), error.may_have_been_applied()), (ErrorKind::Timeout, true));
}

#[test]
fn an_async_client_saves_reads_and_pipes_a_download_into_an_upload() {
    let server = Server::replying(|request| match &*request.method {
        "GET" => answer(200, &[], content()),
        _ => answer(204, &[], ""),
    });
    let client = probe::Client::builder().base_url(server.url()).build().unwrap();
    let path = old_file("async", b"");
    let target = path.clone();
    let job = async move {
        client.get_archive().save_to(target).await?;
        let (mut download, mut read) = (client.get_archive().send_stream().await?, Vec::new());
        while let Some(piece) = download.next().await {
            read.extend(piece?);
        }
        let download = client.get_archive().send_stream().await?;
        let length = download.content_length();
        let upload = client.put_archive(Bytes::new());
        upload.body_from_stream(download, length).send().await.map(|()| read)
    };
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    let read = runtime.block_on(runtime.spawn(job)).unwrap().unwrap();
    let bodies = [read, fs::read(path).unwrap(), server.seen().remove(3).body];
    assert!(bodies.iter().all(|body| *body == content()));
}
