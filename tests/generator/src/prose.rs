//! A document with troublesome text in every place from which rustdoc is made.

use fastrand::Rng;
use serde_json::{Map, Value, json};

const TEXTS: [&str; 22] = [
    "```\npanic!()\n```",
    "Unclosed:\n```rust\npanic!()",
    "~~~\npanic!()\n~~~\n````\n```\npanic!()\n```\n````",
    "```\n~~~\npanic!()\n   ```` \n```",
    "Indented:\n\n    panic!()\n\n\tpanic!()",
    "    panic!()",
    "- item\n\n      panic!()\nlazy\n  1. one\n     deep\n> quote\nlazy",
    "[Missing], [`Missing`], [a](Missing), [b][c], ![d](e) and [^f]\n\n[c]: Missing\n[^f]: note",
    "http://example.com, (https://example.com/a_b), <https://example.com> and http:// alone",
    "HTTP://EXAMPLE.COM ftp://example.com/x xhttps://example.com https://example.com/[a]\\",
    "<b>unclosed <user> </div> <!-- note <script>x</script> Vec<String> <a href=\"x\">y</a>",
    "<pre>\n    panic!()\n</pre><code>a`b</code><ul><li><li></li></ul><table><tr><td>x</td></tr></table>",
    "`unclosed ``two`` ` ` ```three``` `[a]`(b) \\`[Missing]\\` ``[Missing]`",
    "| a | b |\n|---|---|\n| `x` | [y] |\n    | ``` |",
    "# Safety\nTitle\n===\n---\n***\n1) one\n2. two\n+\n-",
    "*/ /* // \"quoted\" \\ {braces} #[test] r#\"raw\"#",
    "a\rb\r\nc\u{0}d\u{7f}\u{85}\u{2028}\u{202e}\u{2066}\u{200b}\u{feff}\u{a0}\ttab 🙂",
    "fn main() {}\n\n```\n#[test]\nfn main() {}\n```",
    "- [ ] task\n- [x] done\n- `a`: b\n- [a]: b\n-   wide\n    more",
    "/ starts with a slash, and ends with two spaces  \nnext\\\nline",
    "! &amp; &#0; &lt;x&gt; $a$ ~~gone~~ term\n: meaning",
    " \n\t",
];

/// Cuts of the texts, joined at random.
fn mixture(seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let mut below = |bound: usize| rng.u32(..bound as u32) as usize;
    let cut = |_| {
        let text = TEXTS[below(TEXTS.len())];
        let start = below(text.chars().count());
        text.chars().skip(start).take(below(24)).collect::<String>()
    };
    (0..10).map(cut).collect()
}

fn described(text: &str) -> Value {
    json!({"type": "string", "description": text})
}

fn operation(text: &str) -> Value {
    let content = json!({"text/plain": {"schema": {"type": "string"}, "example": text}});
    json!({
        "tags": [text],
        "summary": text,
        "description": format!("More: {text}"),
        "parameters": [{"name": text, "in": "query", "description": text}],
        "responses": {
            "200": {"description": text, "content": content, "headers": {text: {"description": text}}},
            "204": {"description": text},
            "403": {"description": text},
        },
    })
}

/// The document, with this many mixtures of the texts beside the texts themselves.
pub fn document(mixtures: u64) -> String {
    let (mut paths, mut schemas, mut schemes) = (Map::new(), Map::new(), Map::new());
    for (at, text) in TEXTS.into_iter().enumerate() {
        paths.insert(format!("/{at}"), json!({"get": operation(text)}));
        schemes.insert(
            format!("key{at}"),
            json!({"type": "apiKey", "in": "query", "name": text, "description": text}),
        );
        let choice = json!({"description": text, "enum": [text], "x-enum-descriptions": [text]});
        schemas.insert(
            format!("Text{at}"),
            json!({"title": text, "properties": {text: choice}}),
        );
    }
    let mixed: Map<_, _> = (0..mixtures)
        .map(|seed| (format!("Mixed{seed}"), described(&mixture(seed))))
        .collect();
    schemas.extend(mixed);
    let servers: Vec<_> = (0..mixtures)
        .map(|seed| json!({"url": "/", "description": mixture(seed)}))
        .collect();
    let document = json!({
        "openapi": "3.1.0",
        "info": {"title": TEXTS.concat(), "description": TEXTS.join("\n\n"), "version": "1"},
        "servers": servers,
        "tags": TEXTS.map(|text| json!({"name": text, "description": text})),
        "paths": paths,
        "components": {"schemas": schemas, "securitySchemes": schemes},
    });
    // YAML has no place for these, even between quotes.
    format!("{document:#}")
        .replace('\u{7f}', "\\u007f")
        .replace('\u{85}', "\\u0085")
        .replace('\u{feff}', "\\ufeff")
}
