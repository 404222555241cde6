//! Route 53, against moto.

use interop::aws::route53::Client;
use interop::aws::route53::hooks::HttpRequest;
use interop::aws::route53::models::{
    Change, ChangeAction, ChangeResourceRecordSetsRequest,
    ChangeResourceRecordSetsRequestChangeBatch, CreateHostedZoneRequest, RRType, ResourceRecord,
    ResourceRecordSet,
};

use crate::setting;
use crate::signing::{self, Key, Outcome};

fn client() -> Client {
    let key = Key::from_setting("MOTO_KEY");
    let sign = move |request: HttpRequest| {
        let digest = signing::digest(request.body().bytes(), None);
        std::future::ready(digest.and_then(|it| signing::aws(request, &it, "route53", &key)))
    };
    let builder = Client::builder().base_url(setting("MOTO_URL"));
    builder.on_request(sign).strict(true).build().unwrap()
}

fn records(name: &str, kind: RRType, values: &[&str]) -> ResourceRecordSet {
    let values = values.iter().map(|value| ResourceRecord::new(*value));
    let set = ResourceRecordSet::new(name, kind).with_ttl(300);
    set.with_resource_records(Vec::from_iter(values))
}

#[tokio::test]
async fn a_zone_is_created_and_its_records_are_changed_and_listed() -> Outcome<()> {
    let client = client();
    let request = CreateHostedZoneRequest::new("parcels.example.", "first-try");
    let created = client.create_hosted_zone(request).send().await?;
    assert_eq!(created.hosted_zone.name, "parcels.example.");
    assert_eq!(created.delegation_set.name_servers.len(), 4);
    let zone = created.hosted_zone.id.trim_start_matches("/hostedzone/");

    let first = records("www.parcels.example.", RRType::A, &["192.0.2.1"]);
    let second = records(
        "www.parcels.example.",
        RRType::A,
        &["192.0.2.2", "192.0.2.3"],
    );
    let note = records("note.parcels.example.", RRType::Txt, &["\"a <b> & c\""]);
    let old = records("old.parcels.example.", RRType::A, &["192.0.2.9"]);
    let created =
        [first, note.clone(), old.clone()].map(|set| Change::new(ChangeAction::Create, set));
    let changed = [
        Change::new(ChangeAction::Upsert, second.clone()),
        Change::new(ChangeAction::Delete, old),
    ];
    for changes in [created.to_vec(), changed.to_vec()] {
        let batch = ChangeResourceRecordSetsRequestChangeBatch::new().with_changes(changes);
        let request = ChangeResourceRecordSetsRequest::new(batch);
        client
            .change_resource_record_sets(zone, request)
            .send()
            .await?;
    }

    let listing = client.list_resource_record_sets(zone).send().await?;
    // The zone's own name has the records that the server made.
    let sets = listing.resource_record_sets.into_iter();
    let own = Vec::from_iter(sets.filter(|set| set.name != "parcels.example."));
    assert_eq!(own, [note, second]);
    Ok(())
}
