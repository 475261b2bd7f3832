//! The pages of `docs/`. These modules exist only in the documentation.

/// Makes a module of each page. Markdown takes a link's first definition, so those here override
/// the pages' own, which lead to files.
macro_rules! pages {
    ($($page:ident)*) => {$(
        #[doc = include_str!("links.md")]
        #[doc = include_str!(concat!("../../docs/", stringify!($page), ".md"))]
        pub mod $page {}
    )*};
}
pages!(drivers wiring modules timing start_up text frames menus console upkeep testing troubleshooting migrating performance architecture);

/// The first pages of the test card, on a 16x2 with the ROM A00.
///
#[doc = include_str!("../../docs/images/test-card.svg")]
pub mod test_card {}

/// One Russian page on the ROM A00, where some letters have stand-ins, and on ST0T.
///
#[doc = include_str!("../../docs/images/russian.svg")]
pub mod russian {}
