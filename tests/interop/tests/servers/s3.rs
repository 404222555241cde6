//! S3, against moto.

use bytes::Bytes;
use interop::aws::s3::hooks::HttpRequest;
use interop::aws::s3::models::{ErrorResponse, PutBucketTaggingRequestTagging, Tag};
use interop::aws::s3::{Client, ErrorKind};

use crate::setting;
use crate::signing::{self, Key, Outcome};

fn client_with(key: Key) -> Client {
    let sign = move |request: HttpRequest| {
        let digest = signing::digest(request.body().bytes(), request.body().path());
        std::future::ready(digest.and_then(|digest| signing::aws(request, &digest, "s3", &key)))
    };
    let builder = Client::builder().base_url(setting("MOTO_URL"));
    builder.on_request(sign).strict(true).build().unwrap()
}

async fn client_and_bucket(bucket: &str) -> Outcome<Client> {
    let client = client_with(Key::from_setting("MOTO_KEY"));
    client.create_bucket(bucket).send().await?;
    Ok(client)
}

#[tokio::test]
async fn an_object_is_streamed_up_and_down_under_a_key_with_slashes() -> Outcome<()> {
    const KEY: &str = "reports/2026/first-quarter/all.bin";
    let client = client_and_bucket("streams").await?;
    let folder = tempfile::tempdir()?;
    let (sent, received) = (folder.path().join("sent"), folder.path().join("received"));
    // Every byte value, with no short period.
    let content = (0..5_000_000_u32).map(|at| (at.wrapping_mul(2_654_435_761) >> 13) as u8);
    let content = Vec::from_iter(content);
    std::fs::write(&sent, &content)?;

    let upload = client.put_object("streams", KEY, Bytes::new());
    upload.body_from_file(&sent).send().await?;
    client.get_object("streams", KEY).save_to(&received).await?;
    assert!(std::fs::read(&received)? == content, "the bytes differ");

    let listing = client.list_objects_v2("streams").delimiter("/");
    let listing = listing.prefix("reports/2026/first-quarter/").send().await?;
    let objects = listing
        .contents
        .iter()
        .map(|it| (it.key.as_deref(), it.size));
    assert_eq!(Vec::from_iter(objects), [(Some(KEY), Some(5_000_000))]);
    Ok(())
}

#[tokio::test]
async fn a_bucket_is_tagged() -> Outcome<()> {
    let client = client_and_bucket("tagged").await?;
    let tags = vec![Tag::new("team", "R&D <west>"), Tag::new("café", "crème")];
    let tagging = PutBucketTaggingRequestTagging::new().with_tag_set(tags.clone());
    client.put_bucket_tagging("tagged", tagging).send().await?;
    let stored = client.get_bucket_tagging("tagged").send().await?;
    assert_eq!(stored.tag_set[..], tags);
    Ok(())
}

#[tokio::test]
async fn a_listing_of_several_pages_is_walked() -> Outcome<()> {
    let client = client_and_bucket("listed").await?;
    let keys = Vec::from_iter((1..=7).map(|number| format!("logs/{number}.txt")));
    for key in &keys {
        client
            .put_object("listed", key, Bytes::from_static(b"x"))
            .send()
            .await?;
    }
    let listing = || client.list_objects_v2("listed").max_keys(3);

    let (mut pages, mut sizes) = (listing().pages(), Vec::new());
    while let Some(page) = pages.next().await {
        sizes.push(page?.contents.len());
    }
    assert_eq!(sizes, [3, 3, 1]);

    let (mut objects, mut listed) = (listing().items(), Vec::new());
    while let Some(object) = objects.next().await {
        listed.extend(object?.key);
    }
    assert_eq!(listed, keys);
    Ok(())
}

#[tokio::test]
async fn an_error_is_typed() -> Outcome<()> {
    let client = client_and_bucket("empty").await?;
    let error = client
        .get_object("empty", "no/such.txt")
        .send()
        .await
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NotFound);
    let body: ErrorResponse = error.body_as().expect("the error has a body")?;
    assert_eq!(
        (&*body.code, body.key.as_deref()),
        ("NoSuchKey", Some("no/such.txt"))
    );
    Ok(())
}

#[tokio::test]
async fn the_server_refuses_a_wrong_signature() -> Outcome<()> {
    let mut key = Key::from_setting("MOTO_KEY");
    key.secret.push('x');
    let error = client_with(key)
        .create_bucket("refused")
        .send()
        .await
        .unwrap_err();
    let body: ErrorResponse = error.body_as().expect("the error has a body")?;
    assert_eq!(body.code, "SignatureDoesNotMatch");
    Ok(())
}
