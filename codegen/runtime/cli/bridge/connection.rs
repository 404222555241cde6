//! The client or its mock, and the calls that a request takes.

use std::sync::Arc;
use std::time::Duration;

use super::endpoint::{Endpoint, Pager, Prepared};
use super::model::Model;
use crate::runtime::builder::ClientBuilder;
use crate::runtime::call::{Call, Pending, Preview, Received, Session, Want};
use crate::runtime::client::{Async, Client};
use crate::runtime::encode::Inputs;
use crate::runtime::error::Result;
use crate::runtime::mock::{self, MockServer};
use crate::runtime::operation::{Api, Scheme};
use crate::runtime::paging::walk::{Fetched, Purpose, Walk};
use crate::runtime::raw_response::RawResponse;
use crate::runtime::warning::Warning;

/// The API, and its stand-in.
pub struct Service {
    api: &'static Api,
    start_mock: fn() -> MockServer,
}

impl Service {
    pub const fn new(api: &'static Api, start_mock: fn() -> MockServer) -> Self {
        Self { api, start_mock }
    }

    pub fn default_url(&self) -> &'static str {
        self.api.server
    }

    pub fn base_url_variable(&self) -> &'static str {
        self.api.base_url_variable
    }

    /// The part of the credentials in the environment that says whose they are, and is no secret.
    fn client_id(&self) -> Option<String> {
        let credentials = self.api.credentials.iter();
        credentials
            .filter(|each| matches!(each.scheme, Scheme::ClientCredentials(_) | Scheme::Basic))
            .filter_map(|each| std::env::var(each.variables.first()?).ok())
            .map(|id| id.trim().to_owned())
            .find(|id| !id.is_empty())
    }

    /// The environment variables of each way to sign in.
    pub fn ways_to_sign_in(&self) -> Vec<Vec<&'static str>> {
        let variables = |index: usize| self.api.credentials[index].variables.iter().copied();
        let shared = self
            .api
            .security
            .iter()
            .map(|way| way.iter().flat_map(|index| variables(*index)).collect());
        let others = (0..self.api.credentials.len())
            .filter(|index| self.api.security.iter().all(|way| !way.contains(index)));
        shared
            .chain(others.map(|index| variables(index).collect()))
            .filter(|way: &Vec<_>| !way.is_empty())
            .collect()
    }
}

/// The client's settings that flags give.
pub struct Settings {
    pub base_url: Option<String>,
    pub is_mock: bool,
    /// Calls in a second.
    pub rate: Option<u32>,
    pub timeout: Option<Duration>,
}

pub struct Connection {
    session: Arc<Session>,
    /// It stops when it is dropped.
    mock: Option<MockServer>,
    /// It tells apart the accounts on one host. A sign-in with a bare token has none.
    pub client_id: Option<String>,
}

impl Connection {
    pub fn open(service: &Service, settings: &Settings) -> Result<Self> {
        let mock = settings.is_mock.then(service.start_mock);
        let builder = mock.as_ref().map_or_else(
            || ClientBuilder::new(service.api).load_env(),
            MockServer::client_builder,
        );
        Ok(Self {
            client_id: service.client_id().filter(|_| !settings.is_mock),
            ..Self::build(builder, settings, mock)?
        })
    }

    /// A connection with made-up credentials, which is only for previews.
    pub fn offline(service: &Service, settings: &Settings) -> Result<Self> {
        let mut builder = ClientBuilder::new(service.api);
        if let Some(url) = std::env::var(service.api.base_url_variable)
            .ok()
            .filter(|url| !url.trim().is_empty())
        {
            builder = builder.base_url(url);
        }
        for &index in service.api.security.first().copied().unwrap_or_default() {
            let parts = service.api.credentials[index]
                .variables
                .iter()
                .map(|_| "placeholder".into());
            builder = builder.credential(index, parts.collect());
        }
        Self::build(builder, settings, None)
    }

    fn build(
        mut builder: ClientBuilder,
        settings: &Settings,
        mock: Option<MockServer>,
    ) -> Result<Self> {
        if let Some(url) = &settings.base_url {
            builder = builder.base_url(url);
        }
        if let Some(rate) = settings.rate {
            builder = ClientBuilder::rate_limit(builder, 1, Duration::from_secs(1) / rate);
        }
        if let Some(timeout) = settings.timeout {
            builder = builder.timeout(timeout);
        }
        Ok(Self {
            session: builder.build()?.session,
            mock,
            client_id: None,
        })
    }

    /// The typed client, which shares this connection's token and pace.
    pub fn client(&self) -> Client {
        Client {
            session: Arc::clone(&self.session),
            mode: Async(()),
        }
    }

    pub fn mock(&self) -> Option<&MockServer> {
        self.mock.as_ref()
    }

    /// A call that is not tried again, so that a load can record each attempt and say why it waits.
    pub fn single_attempt(&self, request: &Prepared) -> Result<Pending> {
        let (spec, body) = (request.endpoint.spec, request.body());
        let call = Call::new(&self.session, spec, &request.inputs, &body, Want::Result)?;
        Ok(call.without_retries().run())
    }

    /// Whether this is the mock, and it has no response for the operation.
    pub fn lacks_example(&self, endpoint: &Endpoint) -> bool {
        let lacks = |server| mock::lacks_example(server, endpoint.spec);
        self.mock.as_ref().is_some_and(lacks)
    }

    /// Has the mock respond to an operation with `result`. A walk that counts pages asks again
    /// unless it is told a total, and is then given `empty_page`.
    pub fn mock_with(&self, endpoint: &Endpoint, result: &Model, empty_page: Option<&Model>) {
        let Some(server) = &self.mock else {
            return;
        };
        let is_counted = |pager: &Pager| pager.paging.is_counted();
        let end = empty_page.filter(|_| endpoint.pager.as_ref().is_some_and(is_counted));
        let respond = |times, model: &Model| {
            mock::set_result(server, endpoint.spec, times, &model.0.erased_value());
        };
        respond(end.map(|_| 1), result);
        end.inspect(|end| respond(None, end));
    }

    pub fn base_url(&self) -> String {
        self.session
            .base_url
            .as_str()
            .trim_end_matches('/')
            .to_owned()
    }

    pub fn preview(&self, request: &Prepared) -> Result<Preview> {
        Preview::new(
            &self.session,
            request.endpoint.spec,
            &request.inputs,
            request.body(),
        )
    }

    pub fn pages<'r>(&'r self, request: &'r Prepared) -> Pages<'r> {
        let Endpoint { spec, pager, .. } = request.endpoint;
        let walk = pager
            .as_ref()
            .map(|pager| Walk::new(spec, pager.paging, &request.inputs, request.body()));
        Pages {
            session: &self.session,
            request,
            inputs: request.inputs.clone(),
            walk,
            is_sent: false,
        }
    }
}

/// The calls for one request: one for each page, or a single one.
pub struct Pages<'r> {
    session: &'r Arc<Session>,
    request: &'r Prepared,
    inputs: Inputs,
    walk: Option<Walk>,
    is_sent: bool,
}

pub struct Page {
    pub model: Model,
    pub warnings: Vec<Warning>,
    raw: RawResponse,
}

impl Page {
    /// Decodes the response to a request.
    pub fn read(request: &Prepared, received: Received) -> Result<Self> {
        let mut model = Model(Box::new(()));
        let (raw, warnings) = received.decode(&mut |body, root| {
            let warnings;
            (model, warnings) = request.endpoint.result.0(body, root)?;
            Ok(warnings)
        })?;
        Ok(Self {
            model,
            warnings,
            raw,
        })
    }

    pub fn body(&self) -> &[u8] {
        self.raw.body()
    }
}

impl Pages<'_> {
    pub fn next_call(&mut self) -> Option<Result<Pending>> {
        let (session, body) = (self.session, self.request.body());
        let call = match &mut self.walk {
            Some(walk) => walk.next_call(session, &mut self.inputs, body)?,
            None if std::mem::replace(&mut self.is_sent, true) => return None,
            None => Call::new(
                session,
                self.request.endpoint.spec,
                &self.inputs,
                &body,
                Want::Result,
            ),
        };
        Some(call.map(Call::run))
    }

    /// Decodes a response. It gives `None` for a page that was fetched only to check the walk.
    pub fn accept(&mut self, received: Received) -> Result<Option<Page>> {
        let (endpoint, url) = (self.request.endpoint, received.url.clone());
        let page = Page::read(self.request, received)?;
        if let Some((walk, pager)) = self.walk.as_mut().zip(endpoint.pager.as_ref())
            && let Some(progress) = (pager.progress)(&*page.model.0)
            && walk.advance(Fetched {
                progress,
                fields: pager.fields,
                raw: &page.raw,
                url: &url,
                warnings: &page.warnings,
            })? == Purpose::Check
        {
            return Ok(None);
        }
        Ok(Some(page))
    }
}
