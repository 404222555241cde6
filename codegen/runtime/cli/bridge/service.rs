//! The API as a whole: its addresses, its variables and its mock.

use super::access::{self, Region, Way};
use crate::runtime::error::Result;
use crate::runtime::mock::MockServer;
use crate::runtime::operation::Api;
use crate::runtime::transport::url;

pub struct Service {
    pub(crate) api: &'static Api,
    pub(crate) start_mock: fn() -> MockServer,
    pub regions: &'static [Region],
}

impl Service {
    pub fn default_url(&self) -> &'static str {
        self.api.server
    }

    pub fn base_url_variable(&self) -> &'static str {
        self.api.base_url_variable
    }

    pub fn ways_to_sign_in(&self) -> Vec<Way> {
        access::ways(self.api)
    }

    fn credential_variables(&self) -> impl Iterator<Item = &'static str> {
        let credentials = self.api.credentials.iter();
        credentials.flat_map(|credential| credential.variables.iter().copied())
    }

    /// The variables for credentials that have a value.
    pub fn variables_set(&self) -> Vec<&'static str> {
        let variables = self.credential_variables();
        variables.filter(|name| value_of(name).is_some()).collect()
    }

    /// The name and the value of the variable that ends with `suffix`, if it is set. A variable
    /// that holds one of the API's credentials is never read as a setting.
    pub fn setting(&self, suffix: &str) -> Option<(String, String)> {
        let name = format!("{}{suffix}", access::prefix(self.api));
        let is_free = self.credential_variables().all(|taken| taken != name);
        let value = value_of(&name).filter(|_| is_free)?;
        Some((name, value))
    }

    /// The name of such a variable, if it is on. Anything but a plain no is, so that a slip never
    /// turns a guard off.
    pub fn switch(&self, suffix: &str) -> Option<String> {
        let (name, value) = self.setting(suffix)?;
        let is_off = ["0", "false", "no", "off"].contains(&&*value.to_lowercase());
        (!is_off).then_some(name)
    }

    /// A base URL in its full form.
    pub fn checked_url(&self, typed: &str) -> Result<String> {
        let url = url::base(self.api, Some(typed), &[])?;
        Ok(url.as_str().trim_end_matches('/').to_owned())
    }

    /// Whether two base URLs have the same scheme, host and port.
    pub fn is_same_host(&self, left: &str, right: &str) -> bool {
        let origin = |typed| Some(url::base(self.api, Some(typed), &[]).ok()?.origin());
        origin(left).is_some_and(|left| Some(left) == origin(right))
    }
}

/// A variable that is blank counts as unset.
pub(super) fn value_of(name: &str) -> Option<String> {
    let value = std::env::var_os(name)?.to_string_lossy().trim().to_owned();
    Some(value).filter(|value| !value.is_empty())
}
