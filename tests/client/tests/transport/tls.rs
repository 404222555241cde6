//! Real `https` on loopback, with a certificate made for the test.

use std::io::{self, BufRead, BufReader, Write};
use std::net::TcpListener;
use std::sync::Arc;
use std::thread::{self, JoinHandle};

use client_tests::xml;
use ispring_learn::reqwest::{self, Certificate};
use ispring_learn::{ClientBuilder, ErrorKind};
use rustls::crypto::aws_lc_rs::default_provider;
use rustls::{ServerConfig, ServerConnection, StreamOwned};

use crate::support::*;

/// A server for one connection.
struct TlsServer {
    /// The host and the port, with no scheme.
    address: String,
    certificate: Certificate,
    /// The head of the request, or why none came.
    head: JoinHandle<io::Result<Vec<String>>>,
}

impl TlsServer {
    fn certified_for(name: &str) -> Self {
        let made = rcgen::generate_simple_self_signed([name.to_owned()]).unwrap();
        let key = made.signing_key.serialize_der().try_into().unwrap();
        let config = ServerConfig::builder_with_provider(Arc::new(default_provider()))
            .with_safe_default_protocol_versions()
            .unwrap()
            .with_no_client_auth()
            .with_single_cert(vec![made.cert.der().clone()], key)
            .unwrap();
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        Self {
            address: listener.local_addr().unwrap().to_string(),
            certificate: Certificate::from_der(made.cert.der()).unwrap(),
            head: thread::spawn(move || {
                let connection = ServerConnection::new(Arc::new(config)).unwrap();
                let mut stream = StreamOwned::new(connection, listener.accept()?.0);
                let head = BufReader::new(&mut stream)
                    .lines()
                    .take_while(|line| !line.as_ref().is_ok_and(String::is_empty))
                    .collect::<io::Result<_>>()?;
                stream.write_all(&xml(PROFILE))?;
                stream.flush()?;
                Ok(head)
            }),
        }
    }

    fn builder(&self) -> ClientBuilder {
        builder(&self.address).max_attempts(1)
    }

    fn trusting_builder(&self) -> ClientBuilder {
        let own = reqwest::Client::builder().no_proxy();
        let own = own.tls_certs_only([self.certificate.clone()]);
        self.builder().reqwest_builder(own)
    }

    async fn assert_refused_by(self, builder: ClientBuilder) {
        let error = write(&builder.build().unwrap()).send().await.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Transport);
        assert!(!error.may_have_been_applied());
        assert_says(&error, "certificate");
        assert!(self.head.join().unwrap().is_err());
    }
}

#[tokio::test]
async fn a_trusted_certificate_lets_the_call_through() {
    let server = TlsServer::certified_for("127.0.0.1");
    let client = server.trusting_builder().build().unwrap();
    assert_eq!(read(&client).send().await.unwrap().user_id, user());
    let head = server.head.join().unwrap().unwrap();
    assert_eq!(head[0], format!("GET {READ_PATH} HTTP/1.1"));
    assert!(head.contains(&"authorization: fixed-token".to_owned()));
}

#[tokio::test]
async fn an_unknown_certificate_is_refused_before_anything_is_sent() {
    let server = TlsServer::certified_for("127.0.0.1");
    let builder = server.builder();
    server.assert_refused_by(builder).await;
}

#[tokio::test]
async fn a_trusted_certificate_for_another_name_is_refused() {
    let server = TlsServer::certified_for("lms.example");
    let builder = server.trusting_builder();
    server.assert_refused_by(builder).await;
}
