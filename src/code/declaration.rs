//! What a row of the table in `options.rs` becomes.

use super::Options;
use super::form::Kind;
use anyhow::Result;
use serde_json::Value;

/// One option, for the code that treats them all alike.
pub struct Declaration {
    /// Its field in [`Options`], which is also its key in `info`.
    pub name: &'static str,
    pub alias: Option<&'static str>,
    pub heading: &'static str,
    pub kind: Kind,
    pub value_name: &'static str,
    /// Sets it from text, as that is written after its flag.
    pub set: fn(&mut Options, &str) -> Result<()>,
    /// `None` if it is not given.
    pub get: fn(&Options) -> Option<Value>,
    /// The values that it gives other options, while it and those of `with` are in use.
    pub turns_on: fn() -> Options,
    pub with: &'static [&'static str],
    pub refuses: &'static [&'static str],
}

impl Declaration {
    /// In the order of the table.
    pub fn all() -> impl Iterator<Item = &'static Self> {
        super::options::DECLARATIONS.iter()
    }

    /// For a name that the table itself has given.
    pub fn named(name: &str) -> &'static Self {
        Self::all().find(|option| option.name == name).expect("each field of Options is declared")
    }

    /// Its key in a config file, and its flag without the dashes.
    pub fn key(&self) -> String {
        self.name.replace('_', "-")
    }

    pub fn default(&self) -> Option<Value> {
        (self.get)(&Options::defaults())
    }

    /// Its value in `options`, unless that is the default.
    pub fn in_use(&self, options: &Options) -> Option<Value> {
        (self.get)(options).filter(|value| Some(value) != self.default().as_ref())
    }

    /// The words on a command line that give it `value`.
    pub fn flag(&self, value: &Value) -> String {
        let key = self.key();
        match (self.kind, value) {
            (_, Value::Bool(true)) => format!("--{key}"),
            (_, Value::Bool(false)) => format!("--{key}=false"),
            (Kind::Polynomial, _) => format!("--{key} {:#x}", value.as_u64().unwrap_or_default()),
            (_, Value::String(text)) => format!("--{key} {text}"),
            (_, Value::Array(words)) => {
                let words: Vec<_> = words.iter().filter_map(Value::as_str).collect();
                format!("--{key} {}", words.join(","))
            }
            (_, number) => format!("--{key} {number}"),
        }
    }
}

/// The type of a field of [`Spec`](super::Spec), whose option has a value of type `Given`.
pub trait Resolved<Given> {
    fn from_option(option: Option<Given>) -> Self;
    fn to_option(&self) -> Option<Given>;
}

impl<T: Clone + Default> Resolved<T> for T {
    fn from_option(option: Option<T>) -> Self {
        option.unwrap_or_default()
    }

    fn to_option(&self) -> Option<T> {
        Some(self.clone())
    }
}

impl Resolved<u32> for usize {
    fn from_option(option: Option<u32>) -> Self {
        option.unwrap_or_default() as usize
    }

    fn to_option(&self) -> Option<u32> {
        Some(*self as u32)
    }
}

impl Resolved<u32> for Option<usize> {
    fn from_option(option: Option<u32>) -> Self {
        option.map(|number| number as usize)
    }

    fn to_option(&self) -> Option<u32> {
        self.map(|number| number as u32)
    }
}

/// The name of a field of `Options`. One that does not exist is an error at compile time.
macro_rules! field_name {
    ($field:ident) => {{
        let _ = std::mem::offset_of!(Options, $field);
        stringify!($field)
    }};
}

/// `Some` of its argument, or `None` if it has none.
macro_rules! optional {
    () => {
        None
    };
    ($value:expr) => {
        Some($value)
    };
}

/// Defines `Options`, `Spec` and `DECLARATIONS` from the table, whose file explains the rows.
macro_rules! declare_options {
    ($($heading:literal {$(
        $(#[$help:meta])+
        $name:ident: $given:ty $(=> $resolved:ty)? {
            form: $form:expr
            $(, default: $default:expr)?
            $(, alias: $alias:literal)?
            $(, turns_on: $target:ident = $value:expr $(, with: $with:ident)?)?
            $(, refuses: [$($refused:ident),+ $(,)?])?
            $(,)?
        }
    )+})+) => {
        use super::declaration::{Declaration, Resolved, field_name, optional};
        #[cfg(feature = "clap")]
        use super::flags::Declared;

        /// Unvalidated options, each named after its flag; `None` leaves one to the preset or the default.
        #[derive(Clone, Debug, Default, PartialEq, Eq)]
        #[cfg_attr(feature = "clap", derive(clap::Args), command(about = None, long_about = None))]
        #[non_exhaustive]
        pub struct Options {$($(
            $(#[$help])+
            #[cfg_attr(feature = "clap", arg(long, declared()))]
            pub $name: Option<$given>,
        )+)+}

        /// A valid code with its options, as [`Options::resolve`] gives it.
        #[derive(Clone, Debug)]
        pub struct Spec {
            pub(crate) code: super::Code,
            /// Only the field generator was asked for, and no k: of `code`, only the field means anything.
            pub(crate) field_only: bool,
            /// One a line.
            pub(crate) warnings: String,
            $($($(pub(crate) $name: $resolved,)?)+)+
        }

        pub const DECLARATIONS: &[Declaration] = &[$($({
            const FORM: super::form::Form<$given> = $form;
            Declaration {
                name: stringify!($name),
                alias: optional!($($alias)?),
                heading: $heading,
                kind: FORM.kind,
                value_name: FORM.value_name,
                set: |options, text| (FORM.parse)(text).map(|value| options.$name = Some(value)),
                get: |options| options.$name.as_ref().map(FORM.json),
                turns_on: || Options { $($target: Some($value),)? ..Options::default() },
                with: &[$($(field_name!($with))?)?],
                refuses: &[$($(field_name!($refused)),+)?],
            }
        },)+)+];

        impl Options {
            pub(super) fn defaults() -> Self {
                Self { $($($name: optional!($($default)?),)+)+ }
            }

            /// Each option as it is here, or else as it is in `base`.
            pub(super) fn each_or(self, base: Self) -> Self {
                Self { $($($name: self.$name.or(base.$name),)+)+ }
            }
        }

        impl Spec {
            /// Takes `options` as they are, so the defaults must have been filled in.
            pub(super) fn unchecked(options: Options, code: super::Code, field_only: bool) -> Self {
                Self {
                    code,
                    field_only,
                    warnings: String::new(),
                    $($($($name: <$resolved>::from_option(options.$name),)?)+)+
                }
            }

            /// The options that are not part of the code.
            pub(super) fn settings(&self) -> Options {
                Options {
                    $($($($name: <$resolved as Resolved<$given>>::to_option(&self.$name),)?)+)+
                    ..Options::default()
                }
            }
        }
    };
}

pub(super) use {declare_options, field_name, optional};
