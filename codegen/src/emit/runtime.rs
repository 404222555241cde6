//! The runtime's source, which every generated crate gets a copy of.

macro_rules! files {
    ($($path:literal),* $(,)?) => {
        &[$(($path, include_str!(concat!("../../runtime/", $path)))),*]
    };
}

const FILES: &[(&str, &str)] = files![
    "blocking.rs",
    "builder.rs",
    "client.rs",
    "error.rs",
    "http/auth.rs",
    "http/body.rs",
    "http/call.rs",
    "http/connect.rs",
    "http/inputs.rs",
    "http/mod.rs",
    "http/params.rs",
    "http/refusal.rs",
    "http/retry.rs",
    "http/route.rs",
    "http/token.rs",
    "http/transport.rs",
    "http/url.rs",
    "inspect.rs",
    "json/cursor.rs",
    "json/decode.rs",
    "json/mod.rs",
    "json/writer.rs",
    "mock/mod.rs",
    "mock/recorded.rs",
    "mock/script.rs",
    "mod.rs",
    "operation.rs",
    "paging.rs",
    "request.rs",
    "response.rs",
    "values/file_part.rs",
    "values/mod.rs",
    "values/secret.rs",
    "values/untyped.rs",
    "wire/bridge.rs",
    "wire/charset.rs",
    "wire/choice.rs",
    "wire/containers.rs",
    "wire/decoder.rs",
    "wire/document.rs",
    "wire/members.rs",
    "wire/mod.rs",
    "wire/node.rs",
    "wire/scalars.rs",
    "wire/value.rs",
    "xml/decode.rs",
    "xml/mod.rs",
    "xml/reader.rs",
    "xml/scan.rs",
    "xml/untyped.rs",
    "xml/writer.rs",
];

/// Each file's path below `src/runtime`, and its text without the unit tests that end it.
pub(super) fn files() -> impl Iterator<Item = (&'static str, String)> {
    FILES.iter().map(|(path, text)| {
        let text = text.replace("\r\n", "\n");
        (
            *path,
            text.split("\n#[cfg(test)]\nmod tests {")
                .next()
                .unwrap_or_default()
                .to_owned(),
        )
    })
}
