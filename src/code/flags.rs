//! How the declared options are written as flags.

use super::declaration::Declaration;
use super::form::Kind;
use super::parse;
use clap::Arg;

pub trait Declared {
    /// Completes the flag of a field of `Options` from that field's declaration.
    fn declared(self) -> Self;
}

impl Declared for Arg {
    fn declared(self) -> Self {
        let option = Declaration::named(self.get_id().as_str());
        let flag = self
            .help_heading(option.heading)
            .value_name(option.value_name)
            .visible_aliases(option.alias);
        match option.kind {
            // A negative number is taken as a value, so that the refusal names the real fault.
            Kind::Number => flag.value_parser(parse::number).allow_negative_numbers(true),
            Kind::Polynomial => flag.value_parser(parse::polynomial),
            Kind::Switch => flag
                .num_args(0..=1)
                .require_equals(true)
                .default_missing_value("true")
                .hide_possible_values(true),
            Kind::Text => flag,
            Kind::Choice => flag.ignore_case(true),
            Kind::List => flag.ignore_case(true).value_delimiter(','),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::parse::{Choice, word};
    use crate::{Basis, Core, OnFail, Optimize, Pad};
    use clap::ValueEnum;

    fn check<T: Choice + ValueEnum>() {
        assert_eq!(T::WORDS.len(), T::value_variants().len());
        for value in T::value_variants() {
            assert_eq!(word(value), value.to_possible_value().unwrap().get_name());
        }
    }

    #[test]
    fn flags_and_config_files_have_the_same_words() {
        check::<Basis>();
        check::<Core>();
        check::<OnFail>();
        check::<Optimize>();
        check::<Pad>();
    }
}
