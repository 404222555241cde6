//! Azure Queue Storage, from a Swagger 2.0 document, against Azurite.

use interop::azure_queue::models::{ErrorCode, QueueMessage, StorageError};
use interop::azure_queue::{Client, ErrorKind};
use jiff::SignedDuration;

use crate::setting;
use crate::signing::{self, Key, Outcome};

fn client(key: Key) -> Client {
    Client::builder()
        .server_url(format!("{}/{}", setting("AZURITE_URL"), key.name))
        .default_header("x-ms-version", "2019-02-02")
        .on_request(move |request| std::future::ready(signing::azure(request, &key)))
        .strict(true)
        .build()
        .unwrap()
}

async fn length(client: &Client, queue: &str) -> Outcome<Option<i64>> {
    let response = client
        .queue_get_properties(queue)
        .send_with_headers()
        .await?;
    Ok(response.ms_approximate_messages_count()?)
}

#[tokio::test]
async fn a_message_with_awkward_text_is_sent_received_and_deleted() -> Outcome<()> {
    const TEXT: &str = "  <b a='1'>R&D</b> ]]> &amp; \"naïve\" 日本語 📦\n\tsecond line ";
    let client = client(Key::from_setting("AZURITE_ACCOUNT"));
    client.queue_create("parcels").send().await?;

    let message = QueueMessage::new().with_message_text(TEXT);
    let request = client.messages_enqueue("parcels", message).messagettl(3600);
    let sent = request.send().await?;
    let life = sent[0]
        .expiration_time
        .duration_since(sent[0].insertion_time);
    assert_eq!(life, SignedDuration::from_hours(1));
    assert_eq!(length(&client, "parcels").await?, Some(1));

    let received = client.messages_dequeue("parcels").send().await?;
    let [message] = &received[..] else {
        panic!("expected one message: {received:?}");
    };
    assert_eq!(message.message_text, TEXT);
    assert_eq!(
        (&message.message_id, message.dequeue_count),
        (&sent[0].message_id, 1)
    );

    let request = client.message_id_delete("parcels", &message.message_id, &message.pop_receipt);
    request.send().await?;
    assert_eq!(length(&client, "parcels").await?, Some(0));
    assert!(client.messages_dequeue("parcels").send().await?.is_empty());
    Ok(())
}

#[tokio::test]
async fn an_error_is_typed() -> Outcome<()> {
    let client = client(Key::from_setting("AZURITE_ACCOUNT"));
    let error = client.messages_dequeue("absent").send().await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NotFound);
    let body: StorageError = error.body_as().expect("the error has a body")?;
    assert_eq!(body.code, Some(ErrorCode::QueueNotFound));
    Ok(())
}

#[tokio::test]
async fn the_server_refuses_a_wrong_signature() {
    let mut key = Key::from_setting("AZURITE_ACCOUNT");
    key.secret.insert_str(0, "AAAA");
    let error = client(key)
        .queue_create("refused")
        .send()
        .await
        .unwrap_err();
    assert_eq!(error.status(), Some(http::StatusCode::FORBIDDEN));
}
