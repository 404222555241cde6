// One caller, compiled against both versions of the shop.

use client_tests::{Server, xml};
use shop::ToXml;
use shop::models::{Invoice, Order, OrderState};

#[test]
fn a_call_means_the_same() {
    let server = Server::sending([xml(
        "<Order><buyer>Al</buyer><seller>Bo</seller><orderDate>2024-01-02</orderDate>\
         <state>on-hold</state><lines>tea</lines><invoice><total>3</total></invoice></Order>",
    )]);
    let client = shop::blocking::Client::builder()
        .base_url(server.url())
        .build()
        .unwrap();
    let request: shop::Request<shop::operations::GetOrders, _> = client.get_orders("Ely", "High");
    let order: Order = request.page_size(5).send().unwrap();

    assert_eq!(
        server.seen()[0].target,
        "/shop/v1/orders?town=Ely&street=High&pageSize=5"
    );
    assert_eq!(order.order_date, Some(shop::jiff::civil::date(2024, 1, 2)));
    assert_eq!(order.state, Some(OrderState::OnHold));
    let (lines, invoice): (Vec<String>, Option<Invoice>) = (order.lines, order.invoice);
    assert_eq!(lines, ["tea"]);
    assert_eq!(invoice, Some(Invoice::default().with_total(3)));
}

#[test]
fn a_constructor_means_the_same() {
    let xml = Order::new("Al", "Bo")
        .with_state(OrderState::OnHold)
        .to_xml()
        .unwrap();
    for part in [
        "<buyer>Al</buyer>",
        "<seller>Bo</seller>",
        "<state>on-hold</state>",
    ] {
        assert!(xml.contains(part), "{xml}");
    }
}

/// The shop has had `strict` and `warnings` from the start. It gains `timeout` in its second version.
#[test]
fn a_name_that_the_schema_and_the_runtime_share_means_the_same() {
    let order = "<Order><buyer>Al</buyer><seller>Bo</seller><gift/></Order>";
    let server = Server::replying(move |_| client_tests::answer(200, &[("Warnings", "7")], order));
    let send = |is_strict| {
        let builder = shop::blocking::Client::builder().base_url(server.url());
        let client = builder.strict("key").strict_(is_strict).build().unwrap();
        let request = client.get_orders("Ely", "High");
        request.timeout(std::time::Duration::from_secs(60)).send_with_headers()
    };
    let response = send(false).unwrap();
    assert_eq!(server.seen()[0].header("x-strict"), Some("key"));
    assert_eq!(response.warnings().unwrap(), Some(7));
    assert!(response.warnings_()[0].to_string().contains("gift"));
    assert!(send(true).unwrap_err().to_string().contains("gift"));
}
