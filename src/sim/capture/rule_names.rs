//! Finds a rule by its name, for the `--allow` option of the replay tool.

use core::str::FromStr;
use std::format;

use super::channels::list;
use super::error::ReplayError;
use crate::sim::chip::log::Rule;

macro_rules! all_rules {
    ($($name:ident)*) => {
        const ALL: &[Rule] = &[$(Rule::$name),*];
        // If a rule is missing from the list, this match does not compile.
        const _: fn(Rule) = |rule| match rule {
            $(Rule::$name => {})*
        };
    };
}

all_rules! {
    PowerOnWait ClockHigh ClockLow DataSetup DataHold ClockToStrobe StrobeHigh KeyWait KeySettle
    ClockPeriod ByteWait StartEndStep MissingEnd PartialByte UnknownCommand TestMode InvalidAddress
    ExtraByte WriteInReadMode GarbageLit DioNotReleased SampleWhileClockLow WrongBus
    NoAcknowledge
}

/// Parses a rule's name, such as `KeyWait`. Upper and lower case are the same.
///
/// # Errors
///
/// Returns a [`ReplayError`] if no rule has this name. Its message lists all the names.
impl FromStr for Rule {
    type Err = ReplayError;

    fn from_str(name: &str) -> Result<Self, ReplayError> {
        let name_of = |rule: &Rule| format!("{rule:?}");
        let is_wanted = |rule: &Rule| name_of(rule).eq_ignore_ascii_case(name.trim());
        let names = list(ALL.iter().map(name_of));
        let rule = ALL.iter().copied().find(is_wanted);
        rule.ok_or_else(|| ReplayError(format!("not one of the rules {names}")))
    }
}
