//! sigrok sessions.

use et16xx::sim::Part;

use crate::support::*;

const RATE: u64 = 1_000_000;

fn with_metadata(old: &str, new: &str) -> Vec<u8> {
    let mut files = refresh().session_files(RATE, 100);
    let metadata = String::from_utf8(files[1].1.clone()).unwrap();
    assert_has(&metadata, old);
    files[1].1 = metadata.replace(old, new).into();
    zip(&files)
}

#[test]
fn times_come_from_the_sample_rate() {
    for hertz in [500_000, 1_500_000, 24_000_000] {
        let wave = Master::SLOW.three_wire(&REFRESH).sampled(hertz);
        let replayed = assert_is_refresh(wave.session(hertz));
        assert_eq!(replayed.starts_ns, wave.starts_ns());
    }
    for rate in ["1000 kHz", "1000000 Hz", "1000000"] {
        let replayed = assert_is_refresh(with_metadata("1 MHz", rate));
        assert_eq!(replayed.starts_ns, refresh().starts_ns());
    }
}

#[test]
fn chunks_are_read_in_order_of_their_numbers() {
    // Three bytes a sample, so chunks of 100 split samples.
    let mut files = refresh().probed([17, 8, 3], 20).session_files(RATE, 100);
    assert!(files.len() > 20);
    files.sort();
    assert_eq!(
        assert_is_refresh(zip(&files)).starts_ns,
        refresh().starts_ns()
    );
}

#[test]
fn the_first_version_has_one_chunk_with_no_number() {
    let mut files = refresh().session_files(RATE, 1 << 20);
    files[2].0 = "logic-1".into();
    assert_is_refresh(zip(&files));
}

#[test]
fn analog_and_disabled_channels_are_passed_over() {
    let mut files = refresh().probed([9, 1, 0], 16).session_files(RATE, 500);
    let metadata = String::from_utf8(files[1].1.clone()).unwrap();
    files[1].1 = (metadata.replace("probe3=Channel 2\n", "") + "analog17=A0\n").into();
    files.insert(2, ("analog-1-17-1".into(), vec![0x3F; 4_000]));
    assert_is_refresh(zip(&files));

    let outcome = try_replay(Part::ET6224R, zip(&files), &named("A0", "clk", "dio"));
    assert_has(&outcome.unwrap_err(), "\"A0\" is analog");
}

#[test]
fn a_session_that_lacks_something_says_what() {
    assert_refused(with_metadata("samplerate=1 MHz", ""), "no sample rate");
    assert_refused(with_metadata("1 MHz", "0 Hz"), "no sample rate");
    assert_refused(with_metadata("unitsize=1", ""), "no unitsize");
    assert_refused(with_metadata("unitsize=1", "unitsize=0"), "no sample holds");
    assert_refused(with_metadata("probe3", "probe9"), "no sample holds \"dio\"");
    assert_refused(with_metadata("\nprobe", "\nanalog"), "export logic levels");
    assert_refused(with_metadata("[global]", "[device 2]"), "several devices");

    let mut files = refresh().session_files(RATE, 100);
    files.remove(4);
    assert_refused(zip(&files), "chunk 3 of its samples is missing");
}

#[test]
fn damage_is_noticed() {
    let mut file = refresh().session(RATE);
    assert_refused(&file[..file.len() / 2], "cut short or damaged");
    let name = file
        .windows(9)
        .position(|name| name == b"logic-1-1")
        .unwrap();
    file[name + 60] ^= 0x10;
    assert_refused(file, "the sigrok session is damaged");

    let mut files = refresh().probed([0, 1, 2], 16).session_files(RATE, 1 << 20);
    files[2].1.push(0);
    assert_has(
        &assert_is_refresh(zip(&files)).notes,
        "last sample is cut off",
    );
}
