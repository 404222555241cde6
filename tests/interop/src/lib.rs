//! Three generated clients, as modules of one crate.

pub mod aws {
    pub mod s3 {
        include!(concat!(env!("OUT_DIR"), "/s3/mod.rs"));
    }

    pub mod route53 {
        include!(concat!(env!("OUT_DIR"), "/route53/mod.rs"));
    }
}

pub mod azure_queue {
    include!(concat!(env!("OUT_DIR"), "/azure-queue/mod.rs"));
}
