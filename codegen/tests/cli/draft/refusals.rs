//! What `draft` refuses, and what `generate` says of a file that is no description.

use super::{folder, run};
use crate::project::{Project, refusal};

const XSD: &str =
    "<?xml version='1.0'?><!-- <a> --><xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema'/>";
const WSDL: &str = "<definitions\n xmlns='http://schemas.xmlsoap.org/wsdl/'/>";

#[track_caller]
fn assert_refused(project: &Project, arguments: &[&str], parts: &[&str]) {
    let run = run(project, arguments);
    assert_eq!((run.code, &*run.stdout), (Some(1), ""), "{}", run.stderr);
    for part in parts {
        assert!(
            run.stderr.contains(part),
            "`{part}` is not in:\n{}",
            run.stderr
        );
    }
}

#[test]
fn a_bad_sample_is_refused_with_its_name_and_position() {
    let (deep_xml, deep_json) = (
        "<a>".repeat(9999) + &"</a>".repeat(9999),
        "[".repeat(9999) + &"]".repeat(9999),
    );
    for (sample, place, cause) in [
        ("\n<a>\n  <é></b>\n</a>", "3:6", "not well-formed XML"),
        ("<a>\n<b>cut", "2:7", "not well-formed XML"),
        ("<a><x:b/></a>", "1:5", "declare the prefix"),
        ("{\"a\": 1,\n \"b\": }", "2:7", "not valid JSON"),
        ("{\"a\": 1, \"a\": 2}", "1:15", "the key `a` comes twice"),
        (" \n", "1:1", "the sample is empty"),
        ("null", "1:1", "the sample is null"),
        ("Service unavailable", "1:1", "neither XML nor JSON"),
        ("<!DOCTYPE html>\n<p>Sign in", "1:1", "a web page"),
        ("<h1>Bad gateway</h1>", "1:1", "a web page"),
        (XSD, "1:1", "an XSD"),
        (
            "<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>",
            "1:14",
            "declares an entity",
        ),
        (
            "HTTP/1.1 404 Not Found\n\n<a/>",
            "1:1",
            "put --error before it",
        ),
        (&deep_xml, "1:301", "the limit of 100 levels"),
        (&deep_json, "1:101", "the limit of 100 levels"),
    ] {
        let project = folder(&[("bad.txt", sample)]);
        assert_refused(
            &project,
            &["GET /a", "bad.txt"],
            &[&format!("bad.txt:{place}\n"), cause],
        );
    }
}

#[test]
fn every_file_that_cannot_be_read_is_named_at_once() {
    let project = folder(&[]).with("latin.xml", b"<a>\n\xE9</a>");
    let large = std::fs::File::create(project.path("large.xml")).unwrap();
    large.set_len((64 << 20) + 1).unwrap();
    let parts = [
        "latin.xml: line 2 is not valid UTF-8",
        "large.xml: it is larger than the limit of 64 MiB",
        "absent.xml: there is no such file",
    ];
    assert_refused(
        &project,
        &["GET /a", "latin.xml", "large.xml", "absent.xml"],
        &parts,
    );
}

#[test]
fn samples_that_cannot_be_of_one_operation_are_both_named() {
    let project = folder(&[("a.xml", "<a/>"), ("b.xml", "<b/>"), ("c.json", "{}")]);
    let roots = "a.xml has the root `a`, but b.xml has the root `b`";
    assert_refused(&project, &["GET /a", "a.xml", "b.xml"], &[roots, "--error"]);
    assert_refused(
        &project,
        &["GET /a", "a.xml", "c.json"],
        &["a.xml has", "c.json is JSON"],
    );
    assert_refused(
        &project,
        &["--error", "a.xml", "--error", "b.xml", "GET /a"],
        &[roots],
    );
}

#[test]
fn arguments_that_name_no_operation_are_explained() {
    let project = folder(&[("a.xml", "<a/>")]);
    for (arguments, cause) in [
        (&["a.xml"][..], "a.xml comes before any operation"),
        (&["GET", "/a", "a.xml"], "write it in quotes"),
        (&["GET /a/{id", "a.xml"], "not a name in braces"),
        (
            &["GET /a one", "GET /b one"],
            "two operations are named `one`",
        ),
        (
            &["GET http://a.example/", "GET http://b.example/b"],
            "two servers",
        ),
    ] {
        assert_refused(&project, arguments, &[cause]);
    }
}

#[test]
fn generate_says_what_to_do_with_a_file_that_is_no_description() {
    let utf16 = Vec::from_iter("\u{FEFF}<user/>".encode_utf16().flat_map(u16::to_le_bytes));
    let from_it = "openapi-xml-codegen draft 'GET /path' api.yaml > openapi.yaml";
    for (file, kind, advice) in [
        (XSD.as_bytes(), "an XML Schema (XSD)", "--request"),
        (WSDL.as_bytes(), "a WSDL", "--request"),
        (
            b"<!doctype html><title>Docs",
            "a web page",
            "download the raw",
        ),
        (
            b"<?xml version='1.0' encoding='latin1'?><a>\xE9</a>",
            "a sample response",
            from_it,
        ),
        (&utf16, "a sample response", from_it),
        (
            br#"{"users": [], "info": "a"}"#,
            "a sample response",
            from_it,
        ),
        (br#"[{"id": 1}]"#, "a sample response", from_it),
    ] {
        let report = refusal(file);
        let title = format!("error: api.yaml is not an OpenAPI document: it looks like {kind}\n");
        assert!(
            report.starts_with(&title) && report.contains(advice),
            "{report}"
        );
    }
    assert!(refusal(r#"{"paths": {}}"#).contains("it has no `openapi` key"));
}

#[test]
fn a_refused_operation_is_shown_without_its_password() {
    let run = run(&folder(&[]), &["GET https://kate:secret@api.example/{"]);
    let expected = "error: `GET https://` cannot be read";
    assert!(run.stderr.starts_with(expected), "{}", run.stderr);
}
