//! Files that another program wrote. They need `sigrok-cli`, so they run only with `--ignored`.

use std::fs;
use std::process::Command;

use crate::support::*;

#[test]
#[ignore = "needs sigrok-cli"]
fn what_sigrok_saves_and_exports_replays() {
    let folder = tempfile::tempdir().unwrap();
    let sigrok = |arguments: &str| {
        let mut command = Command::new("sigrok-cli");
        let output = command
            .current_dir(&folder)
            .args(arguments.split(' '))
            .output();
        let output = output.expect("sigrok-cli");
        assert!(output.status.success(), "{output:?}");
        output.stdout
    };
    // Raw samples of twelve channels, so that sigrok writes all else.
    for (master, hertz) in [(Master::SLOW, 1_000_000), (Master::FASTEST, 24_000_000)] {
        let wave = master.three_wire(&REFRESH).sampled(hertz);
        let mut raw = wave
            .probed([11, 2, 8], 12)
            .session_files(hertz, usize::MAX)
            .remove(2)
            .1;
        raw.extend(raw[raw.len() - 2..].repeat(10));
        fs::write(folder.path().join("raw"), raw).unwrap();
        sigrok(&format!(
            "-I binary:numchannels=12:samplerate={hertz} -i raw -o saved.sr"
        ));

        let session = fs::read(folder.path().join("saved.sr")).unwrap();
        for file in [session, sigrok("-i saved.sr -O vcd")] {
            assert_eq!(assert_is_refresh(file).starts_ns, wave.starts_ns());
        }
        let by_unit = assert_is_refresh(sigrok("-i saved.sr -O csv:time=true"));
        let by_channel = assert_is_refresh(sigrok("-i saved.sr -O csv:time=true:label=channel"));
        assert_eq!(by_channel, by_unit);
        assert_refused(sigrok("-i saved.sr -O csv"), "no time column");
    }
}
