//! Turns the named fields of a row of the table into a marker type and its const generics.

use core::ops::RangeInclusive;

macro_rules! chips {
    ($($(#[$doc:meta])* $name:ident $(<$grids:ident>)? { $($fields:tt)* })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name $(<const $grids: usize>)?;

        row!($name [$($grids)?] $($fields)*);
    )*};
}

/// `$generic` is `[GRIDS]` for a type that takes its number of grids, and `[]` for any other.
macro_rules! row {
    (
        $name:ident $generic:tt
        protocol: $protocol:ty,
        commands: $commands:ident,
        modes: [$($mode:tt),+ $(,)?],
        ram: $ram:tt,
        clock: $clock:tt,
        $(keys: $reply:ident $keys:tt,)?
    ) => {
        $(mode!($name $generic $mode $protocol, $commands $ram $clock);)+
        $(keys!($name $generic key_layout!($reply $keys));)?
    };
}

macro_rules! mode {
    (
        $name:ident $generic:tt
        { grids: $grids:literal, segs: $segs:expr $(, command: $command:literal)? }
        $protocol:ty, $commands:ident
        { last_address: $last:literal, address_step: $step:literal, addresses_per_grid: $stride:literal }
        { pulse_ns: $pulse_ns:literal, period_ns: $period_ns:literal }
    ) => {
        impl Facts for in_mode!($name $generic $grids) {
            type Protocol = $protocol;
            type Mode = Mode<$grids, { row::segment_mask(&$segs) }>;
            type Ram = Ram<{ $last + 1 }, { row::address_mask($last, $step) }, $stride>;
            type SetOfCommands = sets::$commands;
            $(const MODE_COMMAND: Option<u8> = Some($command);)?
            const CLOCK: ClockLimits = ClockLimits::new($pulse_ns, $period_ns);
        }

        impl Chip for in_mode!($name $generic $grids) {}
    };
}

macro_rules! in_mode {
    ($name:ident [] $grids:literal) => { $name };
    ($name:ident [GRIDS] $grids:literal) => { $name<$grids> };
}

macro_rules! keys {
    ($name:ident [$($grids:ident)?] $layout:ty) => {
        impl $(<const $grids: usize>)? KeyFacts for $name $(<$grids>)? {
            type Keys = $layout;
        }

        impl $(<const $grids: usize>)? KeyChip for $name $(<$grids>)? where Self: Chip {}
    };
}

macro_rules! key_layout {
    (Bits {
        bytes: $bytes:literal, last_ks: $last_ks:literal
        $(, k0: $k0:expr)? $(, k1: $k1:expr)? $(, k2: $k2:expr)? $(, k3: $k3:expr)?
        $(, one_at_a_time: $one_at_a_time:literal)?
    }) => {
        KeyLayout<
            $bytes,
            $last_ks,
            { 0 $(| row::bit_mask($k0))? },
            { 0 $(| row::bit_mask($k1))? },
            { 0 $(| row::bit_mask($k2))? },
            { 0 $(| row::bit_mask($k3))? },
            $($one_at_a_time)?
        >
    };
    (Code { last_k: $last_k:literal, last_ks: $last_ks:literal, period_ns: $period_ns:literal }) => {
        KeyCode<$last_k, $last_ks, $period_ns>
    };
    (Tm1650Code { last_ki: $last_ki:literal, last_dig: $last_dig:literal }) => {
        Tm1650Code<$last_ki, $last_dig>
    };
}

/// The mask with SEGn at bit n−1.
pub(super) const fn segment_mask(segs: &[RangeInclusive<u32>]) -> u16 {
    match segs {
        [] => 0,
        [range, rest @ ..] => {
            let up_to_end = u16::MAX >> (16 - *range.end());
            let from_start = u16::MAX << (*range.start() - 1);
            (up_to_end & from_start) | segment_mask(rest)
        }
    }
}

/// The mask with address n at bit n.
pub(super) const fn address_mask(last: u32, step: u32) -> u16 {
    match last.checked_sub(step) {
        Some(earlier) => (1 << last) | address_mask(earlier, step),
        None => 1 << last,
    }
}

pub(super) const fn bit_mask([odd_ks, even_ks]: [u32; 2]) -> u8 {
    (1 << odd_ks) | (1 << even_ks)
}
