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
