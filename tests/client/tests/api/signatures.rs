//! The check of a webhook's signature. The expected values come from sha256sum and openssl.

use ispring_learn::http::HeaderMap;
use ispring_learn::signature::{SignatureError, sign, verify, verify_value};

const BODY: &[u8] =
    br#"{"type":"USER_REGISTERED","payloads":[{"userId":"89d73d7b-bf78-4481-8c5c-ed6e5b889069"}]}"#;
const SECRET: &str = "sécret-5";

/// `printf '%s%s' "$BODY" "$SECRET" | sha256sum`
const HEX: &str = "fc5d8dc8123e9c23d89253e3c47a3e71848946fd760c7f41e7720d84e24f5827";

/// `printf '%s%s' "$BODY" "$SECRET" | openssl dgst -sha256 -binary | base64`
const BASE64: &str = "/F2NyBI+nCPYklPjxHo+cYSJRv12DH9B53INhOJPWCc=";

/// `printf '%s' "$BODY" | sha256sum`
const BODY_ALONE: &str = "d466fdb2f2505ad4e94dae8cab08fa9848b11258f40758327a6719e0250b8754";

#[test]
fn a_signature_is_accepted_in_hex_or_base64() {
    assert_eq!(sign(BODY, SECRET), HEX);
    for value in [
        HEX,
        &HEX.to_uppercase(),
        &format!(" sha256={HEX} "),
        BASE64,
        BASE64.trim_end_matches('='),
        &BASE64.replace('+', "-").replace('/', "_"),
        &format!("SHA256={BASE64}"),
    ] {
        let mut headers = HeaderMap::new();
        headers.insert("x-hub-signature", value.parse().unwrap());
        assert_eq!(verify(&headers, BODY, SECRET), Ok(()), "{value}");
    }
}

#[test]
fn another_body_secret_or_method_does_not_match() {
    let mismatch = Err(SignatureError::Mismatch);
    assert_eq!(verify_value(HEX, &[BODY, b"\n"].concat(), SECRET), mismatch);
    assert_eq!(verify_value(BASE64, BODY, "another secret"), mismatch);
    let hmac = "c0a6b39b2c43fdab533204dc304103bf54b0dab1b2d7a460fec657fbed3fca22";
    let secret_first = "923800c17bc8b2b7d2eeba2659c09b1ab56f79c83c16670d86eaa01e7422fe40";
    for value in [hmac, secret_first, BODY_ALONE] {
        assert_eq!(verify_value(value, BODY, SECRET), mismatch);
    }
}

#[test]
fn every_digit_counts() {
    for at in 0..HEX.len() {
        let mut value = HEX.as_bytes().to_vec();
        value[at] = if value[at] == b'0' { b'1' } else { b'0' };
        assert_eq!(
            verify_value(value, BODY, SECRET),
            Err(SignatureError::Mismatch)
        );
    }
}

#[test]
fn a_missing_or_malformed_signature_is_refused() {
    let missing = Err(SignatureError::Missing);
    assert_eq!(verify(&HeaderMap::new(), BODY, SECRET), missing);
    assert_eq!(verify_value(" ", BODY, SECRET), missing);
    for value in [
        &HEX[..62],
        &format!("{HEX}00"),
        &format!("+{}", &HEX[1..]),
        &format!("sha1={HEX}"),
        &BASE64[..40],
        &"é".repeat(32),
        "sha256=",
    ] {
        let outcome = verify_value(value, BODY, SECRET);
        assert_eq!(outcome, Err(SignatureError::Malformed), "{value}");
    }
}

#[test]
fn an_empty_secret_accepts_nothing() {
    let outcome = verify_value(BODY_ALONE, BODY, "");
    assert_eq!(outcome, Err(SignatureError::EmptySecret));
}
