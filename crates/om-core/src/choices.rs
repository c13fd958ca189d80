//! Enums whose variants have names, so that a flag or another language can choose one.

use crate::Diagnostic;
use crate::wording::quote;

/// Gives an enum `ALL`, `name`, `Display` and `FromStr`.
#[doc(hidden)]
#[macro_export]
macro_rules! choices {
    ($enum:ident { $($variant:ident $name:literal),* $(,)? }) => {
        $crate::choices!(undisplayed $enum { $($variant $name),* });

        /// The [name](Self::name).
        impl ::std::fmt::Display for $enum {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                f.pad(self.name())
            }
        }
    };
    (undisplayed $enum:ident { $($variant:ident $name:literal),* $(,)? }) => {
        impl $enum {
            /// Every variant.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// The name that it is parsed from:
            $(#[doc = concat!("- `", $name, "`")])*
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name),*
                }
            }
        }

        /// Reads a [name](Self::name), in either case.
        impl ::std::str::FromStr for $enum {
            type Err = $crate::Diagnostic;

            fn from_str(name: &str) -> ::std::result::Result<Self, Self::Err> {
                $crate::choices::parse(name, Self::ALL, Self::name)
            }
        }
    };
}

/// The one of `all` that is called `text`.
pub fn parse<T: Copy>(text: &str, all: &[T], name: fn(T) -> &'static str) -> Result<T, Diagnostic> {
    all.iter().copied().find(|it| name(*it).eq_ignore_ascii_case(text)).ok_or_else(|| {
        let names: Vec<_> = all.iter().copied().map(name).collect();
        let message = format!("{} is not one of {}", quote(text), names.join(", "));
        Diagnostic::error("invalid-name", message)
    })
}

#[cfg(test)]
#[expect(unreachable_pub, reason = "the macro is for public enums")]
mod tests {
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Side {
        Left,
        FarRight,
    }

    crate::choices!(Side { Left "left", FarRight "far-right" });

    #[test]
    fn a_name_reads_back_and_another_lists_the_names() {
        for side in Side::ALL {
            assert_eq!(side.to_string().to_uppercase().parse(), Ok(*side));
        }
        let error = "up".parse::<Side>().unwrap_err();
        assert_eq!(error.message(), "`up` is not one of left, far-right");
    }
}
