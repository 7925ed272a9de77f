//! The beacons, which the edge answers, for the OpenAPI documents. The bodies are the very types that it parses.

use kernel::prelude::*;
use lintel_shared::beacons::{HitBeacon, LeaveBeacon, PageviewBeacon, SessionBeacon};

reply! {
    /// An id means that the event is on disk. Null means that it was dropped.
    struct Acknowledged {
        id: Option<Uuid>,
        /// Of a session that was stored.
        #[serde(skip_serializing_if = "Option::is_none")]
        created_at: Option<DateTime<Utc>>,
        /// Of a pageview that was stored.
        #[serde(skip_serializing_if = "Option::is_none")]
        entered_at: Option<DateTime<Utc>>,
    }

    struct Received {
        ok: bool,
    }
}

pub fn describe(api: &mut Api) {
    api.edge_route::<Body<SessionBeacon>, Data<Acknowledged>>(RouteId::Session);
    api.edge_route::<Body<PageviewBeacon>, Data<Acknowledged>>(RouteId::Pageview);
    api.edge_route::<Body<HitBeacon>, Data<Acknowledged>>(RouteId::Hit);
    for id in [RouteId::Leave, RouteId::LeaveByPost] {
        api.edge_route::<Body<LeaveBeacon>, Data<Received>>(id);
    }
    for id in [RouteId::Heartbeat, RouteId::HeartbeatByPost, RouteId::Identify] {
        api.edge_route::<Segment, Data<Received>>(id);
    }
}
