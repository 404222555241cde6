//! The handwritten command of kiosk.yaml.

use kiosk::command::job::{
    Context, Job, Jobs, Outcome, Prepared, Property, SenderOptions, Shape, Status, Write, named,
};
use kiosk::models::SnackId;

pub const JOBS: Jobs = Jobs::new(&[named::<Restock>("restock")]);

static SOLD_OUT: Shape = Shape::Object(&[Property::required("snack", &Shape::Text)]);

/// Orders each snack that is sold out.
#[derive(clap::Args)]
struct Restock {
    /// A snack to leave out.
    #[arg(long)]
    except: Option<String>,
}

impl Job for Restock {
    fn run(self, cx: &mut Context<'_>) -> Outcome<Status> {
        let except = self.except.map(|name| cx.find::<SnackId>(&name));
        let (except, client, mut sold_out) = (except.transpose()?, cx.client()?, Vec::new());
        cx.read_all(client.list_snacks(), |snack| {
            if snack.left == 0 && Some(snack.id) != except {
                sold_out.push(snack);
            }
        })?;
        if cx.options.is_dry_run {
            let rows = cx.rows(&SOLD_OUT, cx.format()?, cx.options.out.as_deref())?;
            rows.write(sold_out.iter().map(|snack| [snack.name.as_str().into()]))?;
            return Ok(Status::Done);
        }
        cx.confirm(&format!("This orders {} snacks.", sold_out.len()))?;
        let mut sender = cx.sender(SenderOptions {
            command: "restock".to_owned(),
            source: None,
            journal: None,
            parallel: 1,
        })?;
        let orders = sold_out.into_iter();
        sender.send_all(
            orders.map(|snack| Write::new(Prepared::of(client.order_snack(snack.id)), snack.name)),
        );
        sender.finish()
    }
}
