//! Generates the three clients from the unedited documents and the overlays beside this file.

use std::path::PathBuf;

use openapi_xml_codegen::{Error, Generator};

const S3: &[&str] = &[
    "CreateBucket",
    "GetBucketTagging",
    "GetObject",
    "ListObjectsV2",
    "PutBucketTagging",
    "PutObject",
];

const ROUTE_53: &[&str] = &[
    "ChangeResourceRecordSets",
    "CreateHostedZone",
    "ListResourceRecordSets",
];

const AZURE_QUEUE: &[&str] = &[
    "MessageId_Delete",
    "Messages_Dequeue",
    "Messages_Enqueue",
    "Queue_Create",
    "Queue_GetProperties",
];

fn main() -> Result<(), Error> {
    println!("cargo::rerun-if-env-changed=INTEROP_DOCUMENTS");
    let documents = std::env::var_os("INTEROP_DOCUMENTS").expect("run `cargo xtask interop`");
    for (name, document, operations) in [
        ("s3", "documents/aws-s3.yaml", S3),
        ("route53", "documents/aws-route53.yaml", ROUTE_53),
        ("azure-queue", "swagger/azure-queue.json", AZURE_QUEUE),
    ] {
        let generator = Generator::new(PathBuf::from(&documents).join(document), name)
            .overlay(format!("overlays/{name}.yaml"))
            .strict(true);
        let operations = operations.iter().copied();
        operations
            .fold(generator, Generator::operation)
            .build_module(&[])?;
    }
    Ok(())
}
