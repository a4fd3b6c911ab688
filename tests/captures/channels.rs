//! Working out which channel is which wire.

use et16xx::sim::{Channels, Part, Rule};

use crate::support::*;

/// The refresh on channels 5, 0 and 3. Channel 1 is a fast clock, 2 a slow one, and 4 stays high.
fn among_others() -> Wave {
    let mut row = 0;
    refresh().probed([5, 0, 3], 8).map(|time_ps, levels| {
        row += 1;
        (
            time_ps,
            levels | ((row & 1) << 1) | (((row / 50) & 1) << 2) | 0x10,
        )
    })
}

#[test]
fn every_order_of_the_wires_is_found_and_told() {
    for places in [
        [0, 1, 2],
        [0, 2, 1],
        [1, 0, 2],
        [1, 2, 0],
        [2, 0, 1],
        [2, 1, 0],
    ] {
        let [stb, clk, dio] = places;
        assert_has(
            &assert_is_refresh(refresh().probed(places, 3).vcd_in_ns()).notes,
            &format!("STB = \"Channel {stb}\", CLK = \"Channel {clk}\", DIO = \"Channel {dio}\""),
        );
    }
}

#[test]
fn other_signals_do_not_mislead() {
    assert_is_refresh(among_others().vcd_in_ns());
}

#[test]
fn two_wires_are_found_too() {
    let script: [&[u8]; 3] = [&[0x40], &[0xC0, 0x3F, 0x06], &[0x8F]];
    let file = Master::SLOW
        .two_wire(&script)
        .probed([1, 2, 0], 4)
        .vcd_in_ns();
    let replayed = try_replay(Part::ET1640, &file, &Channels::default()).unwrap();
    assert_eq!(replayed.bytes, script);
    assert_has(
        &replayed.notes,
        ": CLK = \"Channel 2\", DIO = \"Channel 0\"",
    );
    assert_refused(file, "not clear which channel");
}

#[test]
fn the_default_names_are_believed() {
    let mut wave = refresh();
    assert!(!assert_is_refresh(wave.vcd_in_ns()).notes.contains("chosen"));
    wave.names.swap(0, 2);
    assert_ne!(replay(wave.vcd_in_ns()).bytes, REFRESH);
}

#[test]
fn the_wrong_part_hides_no_wire() {
    let file = among_others().vcd_in_ns();
    let replayed = try_replay(Part::ET1629C, file, &Channels::default()).unwrap();
    assert_eq!(replayed.bytes, REFRESH);
    assert_eq!(replayed.rules()[0], Rule::UnknownCommand);
}

#[test]
fn two_chips_on_one_clock_are_not_clear_until_a_strobe_is_named() {
    let wave = refresh().probed([0, 1, 2], 4);
    let second_ps = 1_000 * wave.starts_ns()[3] as i64;
    let wave = wave.map(|time_ps, levels| {
        let moved = (levels | 1) | ((levels & 1) << 3);
        (
            time_ps,
            if time_ps < second_ps {
                levels | 8
            } else {
                moved
            },
        )
    });
    let file = wave.vcd_in_ns();
    assert_refused(&file, "not clear which channel is which wire");
    assert_refused(&file, "and also with STB = \"Channel 3\"");

    let replayed = try_replay(Part::ET6224R, file, &named("Channel 3", "clk", "dio")).unwrap();
    assert_eq!(replayed.bytes, REFRESH[3..]);
}

#[test]
fn another_bus_is_not_clear_and_its_channels_are_listed() {
    let script = [[0x9F, 0x12], [0x05, 0xFF], [0x40, 0x77]];
    let file = Master::SLOW
        .three_wire(&script)
        .probed([0, 1, 2], 4)
        .vcd_in_ns();
    assert_refused(&file, "no choice of channels gives this chip's commands");
    assert_refused(&file, "has: Channel 0 (6 edges), Channel 1 (96 edges), ");
    assert_refused(&file, "Channel 3 (0 edges)");
}

#[test]
fn a_name_that_the_file_lacks_is_not_worked_around() {
    let file = among_others().vcd_in_ns();
    let outcome = try_replay(Part::ET6224R, file, &named("stb", "D9", "dio"));
    assert_has(&outcome.unwrap_err(), "\"D9\"; the file has: Channel 0, ");
}

#[test]
fn a_second_name_for_a_wire_is_no_second_candidate() {
    let file = among_others().vcd_in_ns();
    assert_is_refresh(file.replace("$upscope", "$var wire 1 ! alias $end $upscope"));
}

#[test]
fn among_more_than_64_channels_the_wires_need_names() {
    let extra = (0..57).map(|n| format!("$var wire 1 c{n} extra{n} $end\n"));
    let extra = String::from_iter(extra) + "$upscope";
    let file = among_others().vcd_in_ns().replace("$upscope", &extra);
    assert_refused(&file, "only among 64 channels");
    assert_is_refresh(file.replace("$var wire 1 c0 extra0 $end", ""));

    let channels = named("channel 5", "Channel_0", "Channel 3");
    assert_eq!(
        try_replay(Part::ET6224R, file, &channels).unwrap().bytes,
        REFRESH
    );
}
