//! Lists that come a page at a time.

use crate::reply;
use lintel_shared::choice;
use lintel_shared::input::Digits;

pub type PageNumber = Option<Digits<1, 1_000_000>>;
pub type PageSize = Option<Digits<1, 100>>;

/// Declares the query of a list: its own filters, then `page` and `size`.
#[macro_export]
macro_rules! paged {
    (pub struct $name:ident { $($field:ident: $type:ty),* $(,)? }) => {
        ::lintel_shared::input! {
            pub struct $name {
                $($field: $type,)* page: $crate::http::paging::PageNumber, size: $crate::http::paging::PageSize
            }
        }

        impl $name {
            pub fn paging(&self) -> $crate::http::paging::Paging {
                $crate::http::paging::Paging::new(self.page, self.size)
            }
        }
    };
}

paged! {
    pub struct Unfiltered {}
}

paged! {
    pub struct Search { search: Option<lintel_shared::input::Text<0, 254>> }
}

reply! {
    #[schemars(rename = "{T}Page")]
    pub struct Paged<T> {
        items: Vec<T>,
        total: i64,
        page: i32,
        size: i32,
    }
}

#[derive(Clone, Copy)]
pub struct Paging {
    page: i32,
    size: i32,
}

impl Paging {
    pub fn new(page: PageNumber, size: PageSize) -> Self {
        Self { page: page.map_or(1, |page| page.0), size: size.map_or(20, |size| size.0) }
    }

    pub fn limit(self) -> i64 {
        self.size.into()
    }

    pub fn offset(self) -> i64 {
        i64::from(self.page - 1) * self.limit()
    }

    pub fn of<T>(self, items: Vec<T>, total: impl TryInto<i64>) -> Paged<T> {
        Paged { items, total: total.try_into().unwrap_or(i64::MAX), page: self.page, size: self.size }
    }

    /// For a list that is worked out in memory. Only the rows on the page are finished.
    pub fn cut<Row, T>(self, rows: Vec<Row>, finish: impl FnMut(Row) -> T) -> Paged<T> {
        let total = rows.len();
        self.of(rows.into_iter().skip(self.offset() as usize).take(self.size as usize).map(finish).collect(), total)
    }
}

choice! {
    pub enum SortOrder { Ascending = "asc", Descending = "desc" }
}

/// What a search box held, for `strpos` over lower-cased text.
pub fn needle(typed: Option<&str>) -> String {
    typed.unwrap_or_default().trim().to_lowercase()
}
