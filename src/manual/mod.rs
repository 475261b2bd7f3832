//! The manual. These modules exist only in the documentation, and show the pages in `docs/`.

/// Makes one module for each page. A page's own link definitions point to files, which would not
/// work in rustdoc. Markdown uses the first definition of a link, so `links.md` is included first
/// to override them.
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

/// The same page of Russian text on two ROMs: A00, where some letters show as fallbacks, and ST0T.
///
#[doc = include_str!("../../docs/images/russian.svg")]
pub mod russian {}
