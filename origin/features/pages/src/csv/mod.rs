//! A page's links, to and from a spreadsheet.

pub mod cells;
pub mod sheet;
pub mod text;

use super::link_fields::LinkFields;
use super::links;
use super::page::Link;
use super::{PermittedPage, permitted_page};
use crate::Settings;
use accounts::uploads::FileOrBody;
use cells::DateOrder;
use kernel::prelude::*;
use kernel::spreadsheet::{BYTE_ORDER_MARK, encode, inert};
use lintel_shared::error::FieldError;
use lintel_shared::input::Input;
use sheet::{Column, Sheet};

input! {
    pub struct Reading { encoding: Option<text::Charset>, dates: Option<DateOrder> }
}

reply! {
    #[derive(PartialEq)]
    pub enum RowStatus {
        New,
        /// The page has a link with this title and URL, so it is skipped.
        Duplicate,
        Refused,
    }

    pub struct ImportRow {
        /// As a spreadsheet numbers it.
        row: usize,
        title: String,
        url: String,
        status: RowStatus,
        problem: Option<String>,
        /// The same, as the `code` and `details` of a refusal.
        #[serde(skip_serializing_if = "Option::is_none")]
        cause: Option<RowCause>,
    }

    pub struct RowCause {
        code: &'static str,
        details: serde_json::Map<String, serde_json::Value>,
    }

    pub struct Import {
        encoding: &'static str,
        /// The file does not say what it is, so check its accents in the preview.
        encoding_guessed: bool,
        /// Some row needs `dates` to be read.
        dates_ambiguous: bool,
        separator: char,
        ignored_columns: Vec<String>,
        rows: Vec<ImportRow>,
        added: usize,
        refused: usize,
    }
}

pub async fn export(app: App, caller: Caller, Id(creator_id): Id) -> Result<Raw> {
    let mut db = app.db.acquire().await?;
    let page = permitted_page(&mut db, &caller, creator_id).await?;
    let time = |time: Option<DateTime<Utc>>| time.map(|time| json!(time).as_str().unwrap_or_default().to_owned());
    let cells = |link: Link| {
        let platform = link.platform.filter(|_| link.is_social);
        let (title, url, active) = (Some(link.title), Some(link.url), Some(link.active.to_string()));
        let cells = [title, url, active, platform, link.icon, time(link.scheduled_start), time(link.scheduled_end)];
        cells.map(|cell| inert(cell.unwrap_or_default())).into()
    };
    let header = Column::ALL.iter().map(|column| column.as_str().to_owned()).collect();
    let rows: Vec<_> =
        std::iter::once(header).chain(Link::all(&mut *db, page.id).await?.into_iter().map(cells)).collect();
    Ok(Raw::new("text/csv; charset=utf-8", "no-store", [BYTE_ORDER_MARK, &encode(&rows)?].concat())
        .download("links.csv"))
}

/// What the file would do to the page, and the links that it would add.
async fn plan(
    app: App,
    db: &mut PgConnection,
    page: &PermittedPage,
    reading: Reading,
    file: &[u8],
) -> Result<(Import, Vec<Link>)> {
    let unreadable = |cause: Problem| {
        refuse(400, "creator.links.import_unreadable", &cause.phrase)
            .with("fields", json!([FieldError { message: cause.phrase.clone(), ..FieldError::new("file", cause) }]))
    };
    let decoded = text::decode(file, reading.encoding).map_err(unreadable)?;
    let sheet = Sheet::read(&decoded.text).map_err(unreadable)?;
    let dates = reading.dates.or_else(|| DateOrder::shown_by(sheet.rows.iter().flat_map(sheet::Row::times)));

    let settings = Settings::of(app);
    let mut links = Link::all(db, page.id).await?;
    let (existing, mut rows) = (links.len(), Vec::new());
    for row in &sheet.rows {
        let [title, url] = [Column::Title, Column::Url].map(|column| row.cell(column).unwrap_or_default().to_owned());
        let is_on_page =
            |title: &str, url: &str| links[..existing].iter().any(|old| old.title == title && old.url == url);
        let link = cells::fields(row, dates).and_then(|fields| {
            let fields = LinkFields::<true>::from_object(&fields)?;
            links::draft(&links, fields, &settings, page.dm_active).map_err(|error| error.0)
        });
        let (status, refusal) = match link {
            Ok(link) if is_on_page(&link.title, &link.url) => (RowStatus::Duplicate, None),
            // A rule may be newer than the link.
            Err(_) if is_on_page(&title, &url) => (RowStatus::Duplicate, None),
            Ok(link) => match links::ensure_room(&links, &settings) {
                Ok(()) => {
                    links.push(link);
                    (RowStatus::New, None)
                }
                Err(full) => (RowStatus::Refused, Some(full.0)),
            },
            Err(refusal) => (RowStatus::Refused, Some(refusal)),
        };
        let (problem, cause) =
            refusal.map(|ApiError { code, message, details, .. }| (message, RowCause { code, details })).unzip();
        rows.push(ImportRow { row: row.number, title, url, status, problem, cause });
    }
    let import = Import {
        encoding: decoded.encoding,
        encoding_guessed: decoded.is_guess,
        dates_ambiguous: rows
            .iter()
            .any(|row| row.problem.as_ref().is_some_and(|problem| problem.ends_with(&cells::ambiguous().phrase))),
        separator: sheet.separator,
        ignored_columns: sheet.ignored_columns,
        added: links.len() - existing,
        refused: rows.iter().filter(|row| row.status == RowStatus::Refused).count(),
        rows,
    };
    Ok((import, links.split_off(existing)))
}

pub async fn preview(
    app: App,
    caller: Caller,
    Id(creator_id): Id,
    Query(reading): Query<Reading>,
    FileOrBody(file): FileOrBody,
) -> Result<Saved<Data<Import>>> {
    let mut tx = app.db.begin().await?;
    let page = permitted_page(&mut tx, &caller, creator_id).await?;
    let (import, _) = plan(app, &mut tx, &page, reading, &file).await?;
    caller.commit(tx, Data(import)).await
}

pub async fn import(
    app: App,
    caller: Caller,
    Id(creator_id): Id,
    Query(reading): Query<Reading>,
    FileOrBody(file): FileOrBody,
) -> Result<Saved<Created<Import>>> {
    let mut tx = app.db.begin().await?;
    let page = permitted_page(&mut tx, &caller, creator_id).await?.edit(&mut tx, &caller).await?;
    let (import, links) = plan(app, &mut tx, &page, reading, &file).await?;
    let refused: Vec<_> = import.rows.iter().filter(|row| row.status == RowStatus::Refused).collect();
    if let Some(ImportRow { row, problem: Some(problem), .. }) = refused.first() {
        let message = format!("Nothing was imported, because of {} of the rows. Row {row}: {problem}", refused.len());
        return Err(refuse(400, "creator.links.import_refused", message).with("rows", json!(refused)));
    }
    for link in links {
        link.save(&mut tx, page.id).await?;
    }
    caller.commit(tx, Created(import)).await
}
