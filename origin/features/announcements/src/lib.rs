//! Notices that staff show to everyone.

mod current;
mod staff;

use kernel::prelude::*;

pub static FEATURE: Feature = Feature { routes, tables: TABLES, ..Feature::named("announcements") };

const TABLES: &[Table] = &[Table::main("announcements", Fate::Impersonal)
    .withholding("id title content type active starts_at ends_at created_at")];

fn routes(api: &mut Api) {
    api.route(RouteId::Announcements, current::current);
    api.route(RouteId::AllAnnouncements, staff::list);
    api.route(RouteId::CreateAnnouncement, staff::create);
    api.route(RouteId::UpdateAnnouncement, staff::update);
    api.route(RouteId::DeleteAnnouncement, staff::delete);
}
