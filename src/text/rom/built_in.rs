//! The built-in ROMs, as the sorted tables that firmware searches at run time.

use super::tables::Listing;
use super::{family, tables};
use crate::text::char_table::{char_table, CharTable};

pub struct Contents {
    pub has_katakana: bool,
    pub codes: CharTable,
}

macro_rules! roms {
    ($($file:ident::$name:ident),*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[allow(clippy::upper_case_acronyms, non_camel_case_types)] // They are part numbers, and `Rom` prints them.
        pub enum Name {
            $($name),*
        }

        $(const $name: Contents = Contents {
            has_katakana: $file::$name.has_katakana,
            codes: char_table![All($file::$name.rows)],
        };)*

        impl Name {
            /// Call this only at compile time. A call at run time links the tables of all ROMs.
            pub(super) const fn contents(self) -> &'static Contents {
                match self {
                    $(Self::$name => &$name),*
                }
            }

            pub(super) const fn listing(self) -> Listing {
                match self {
                    $(Self::$name => $file::$name),*
                }
            }
        }
    };
}
roms!(
    tables::A00,
    tables::A02,
    tables::ST0B,
    tables::ST0T,
    family::ST7032,
    family::US2066A,
    family::US2066C,
    family::WS0010_WE1,
    family::WS0010_RU
);
