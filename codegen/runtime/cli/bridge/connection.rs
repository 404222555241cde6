//! The client or its mock, and the calls that a request takes.

use std::sync::Arc;
use std::time::Duration;

use super::access::{self, PartKind, Saved};
use super::endpoint::{Endpoint, Pager, Prepared};
use super::model::Model;
use super::service::{Service, value_of};
use crate::runtime::builder::ClientBuilder;
use crate::runtime::call::{Call, Pending, Preview, Received, Session, Want};
use crate::runtime::client::{Async, Client};
use crate::runtime::encode::Inputs;
use crate::runtime::error::Result;
use crate::runtime::mock::{self, MockServer};
use crate::runtime::operation::Spec;
use crate::runtime::paging::walk::{Fetched, Purpose, Walk};
use crate::runtime::raw_response::RawResponse;
use crate::runtime::warning::Warning;

/// The client's settings that flags give.
#[derive(Clone)]
pub struct Settings {
    pub base_url: Option<String>,
    pub profile: Option<String>,
    pub is_mock: bool,
    pub is_read_only: bool,
    /// Calls in a second.
    pub rate: Option<u32>,
    pub timeout: Option<Duration>,
}

pub struct Connection {
    session: Arc<Session>,
    /// It stops when it is dropped.
    mock: Option<MockServer>,
    /// The first part of the credentials that says whose they are.
    owner: Option<(PartKind, String)>,
}

impl Connection {
    /// It signs in with `saved`, or else with the environment, and never with a mix of the two.
    pub fn open(service: &Service, settings: &Settings, saved: Option<Saved<'_>>) -> Result<Self> {
        if settings.is_mock {
            let mock = (service.start_mock)();
            return Self::build(mock.client_builder(), settings, Some(mock));
        }
        let builder = match saved {
            Some(saved) => with_credentials(service, saved),
            None => ClientBuilder::new(service.api).load_env(),
        };
        let ways = service.ways_to_sign_in();
        let parts = ways.into_iter().flat_map(|way| way.parts);
        let owner = parts.filter(|part| !part.is_secret()).find_map(|part| {
            let value = match saved {
                Some(saved) => saved.values.get(&part.key).cloned(),
                None => value_of(part.variable),
            };
            Some((part.kind, value?))
        });
        Ok(Self {
            owner,
            ..Self::build(builder, settings, None)?
        })
    }

    /// A connection with made-up credentials, which is only for previews.
    pub fn offline(service: &Service, settings: &Settings, url: Option<&str>) -> Result<Self> {
        let mut builder = ClientBuilder::new(service.api);
        let stated = || value_of(service.api.base_url_variable);
        if let Some(url) = url.map(str::to_owned).or_else(stated) {
            builder = builder.base_url(url);
        }
        let builder = mock::with_made_up_credentials(builder, service.api);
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
        builder.settings.is_read_only = settings.is_read_only;
        Ok(Self {
            session: builder.build()?.session,
            mock,
            owner: None,
        })
    }

    /// What tells apart the accounts on one host. A bare token has nothing of the kind. It is not
    /// for showing, since many APIs take their key as the user name.
    pub fn owner(&self) -> Option<&str> {
        self.owner.as_ref().map(|(_, value)| value.as_str())
    }

    pub fn client_id(&self) -> Option<&str> {
        match &self.owner {
            Some((PartKind::ClientId, id)) => Some(id),
            _ => None,
        }
    }

    /// Trades the credentials for a token. It gives `false` if they are sent as they are.
    pub async fn fetch_token(&self) -> Result<bool> {
        let any_call = Spec::read("sign_in", "GET", "/");
        let signature = self.session.signer.sign(&any_call).await?;
        Ok(signature.token().is_some())
    }

    /// Whether a call to this endpoint carries credentials.
    pub fn signs(&self, endpoint: &Endpoint) -> bool {
        !self.session.signer.placeholders(endpoint.spec).is_empty()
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

    /// Has the mock respond with what `make_up` gives, if the schema has no example for the operation.
    /// That is a result and, for a walk that counts pages and so asks again, the empty page after it.
    pub fn fill_mock(
        &self,
        endpoint: &Endpoint,
        make_up: impl FnOnce() -> Option<(Model, Option<Model>)>,
    ) {
        if let Some(server) = &self.mock
            && mock::lacks_example(server, endpoint.spec)
            && let Some((result, empty_page)) = make_up()
        {
            let respond = |times, model: &Model| {
                mock::set_result(server, endpoint.spec, times, &model.0.erased_value());
            };
            let is_counted = |pager: &Pager| pager.paging.is_counted();
            let end = empty_page.filter(|_| endpoint.pager.as_ref().is_some_and(is_counted));
            respond(end.as_ref().map(|_| 1), &result);
            end.inspect(|end| respond(None, end));
        }
    }

    pub fn base_url(&self) -> String {
        let url = self.session.base_url.as_str();
        url.trim_end_matches('/').to_owned()
    }

    pub fn preview(&self, request: &Prepared) -> Result<Preview> {
        let (spec, body) = (request.endpoint.spec, request.body());
        Preview::new(&self.session, spec, &request.inputs, body)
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

fn with_credentials(service: &Service, saved: Saved<'_>) -> ClientBuilder {
    let mut builder = ClientBuilder::new(service.api);
    // Stating the default would take the operations that have a server of their own away from it.
    if saved.base_url != service.default_url().trim_end_matches('/') {
        builder = builder.base_url(saved.base_url);
    }
    for index in 0..service.api.credentials.len() {
        let parts = access::parts(service.api, index);
        let values = parts.map(|part| Some(saved.values.get(&part.key)?.as_str().into()));
        if let Some(values) = values.collect() {
            builder = builder.credential(index, values);
        }
    }
    builder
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
        let spec = self.request.endpoint.spec;
        let call = match &mut self.walk {
            Some(walk) => walk.next_call(session, &mut self.inputs, body)?,
            None if std::mem::replace(&mut self.is_sent, true) => return None,
            None => Call::new(session, spec, &self.inputs, &body, Want::Result),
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::error::ErrorKind;
    use crate::runtime::operation::Api;
    use crate::runtime::wire::Value;

    static API: Api = Api {
        user_agent: "test",
        server: "http://127.0.0.1:0",
        variables: &[],
        base_url_variable: "SHELF_BASE_URL",
        credentials: &[],
        security: &[],
        requires_credentials: false,
        error_body: None,
    };

    /// Nothing listens on port 0, so a call that is let through fails in its transport.
    #[tokio::test(start_paused = true)]
    async fn the_typed_client_of_a_read_only_run_sends_only_reads() {
        let settings = Settings {
            base_url: None,
            profile: None,
            is_mock: false,
            is_read_only: true,
            rate: None,
            timeout: None,
        };
        let connection = Connection::build(ClientBuilder::new(&API), &settings, None).unwrap();
        let session = connection.client().session;
        for (spec, is_refused) in [
            (const { &Spec::write("add", "POST", "/") }, true),
            (const { &Spec::write("reset", "GET", "/") }, true),
            (const { &Spec::read("repeatable", "DELETE", "/") }, true),
            (const { &Spec::read("search", "POST", "/") }, false),
        ] {
            let inputs = Inputs::default();
            let call = Call::new(&session, spec, &inputs, &Value::Absent, Want::Raw).unwrap();
            let kind = call.run().await.err().unwrap().kind();
            assert_eq!(kind == ErrorKind::InvalidInput, is_refused, "{}", spec.name);
        }
    }
}
