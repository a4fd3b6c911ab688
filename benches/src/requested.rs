//! The time that each driver asks of its delay, on the simulator's exact clock.

use anyhow::{Result, ensure};
use embedded_hal::delay::DelayNs;
use et16xx::sim::{AckWireBus, Part, Sim, ThreeWireBus, TwoWireBus};
use et16xx::{
    BusFor, Chip, Driver, ET1616, ET1624, ET1629C, ET1640, ET6224R, TM1618, TM1620, TM1628,
    TM1629A, TM1637, TM1638, Timing,
};
use et16xx_bench::OldPin;
use tmledkey_hal_drv::{tm_send_bytes_2wire, tm_send_bytes_3wire};

use crate::{FRAME, against, floor_ns, micros};

const LIMIT: f64 = 1.05;

/// The rows that are printed: what a smaller change saves, and each thing that moves the floor.
const PRINTED: [(Part, &str); 6] = [
    (Part::ET1629C, "full frame"),
    (Part::ET1629C, "one digit"),
    (Part::ET1616, "full frame"),
    (Part::ET1640, "full frame"),
    (Part::TM1638, "full frame"),
    (Part::TM1637, "full frame"),
];

/// The time that `send` takes, and the transactions that the chip got from it.
fn timed(sim: &Sim, send: impl FnOnce() -> Result<()>) -> Result<(u64, Vec<Vec<u8>>)> {
    sim.take_transactions();
    let start = sim.now_ns();
    send()?;
    ensure!(
        sim.violations().is_empty(),
        "rules were broken: {:?}",
        sim.violations()
    );
    let bytes = sim
        .take_transactions()
        .into_iter()
        .map(|transaction| transaction.bytes);
    Ok((sim.now_ns() - start, bytes.collect()))
}

fn peer_ns(part: Part, transactions: &[Vec<u8>]) -> Result<u64> {
    let sim = Sim::new(part);
    // On two wires it counts on DIO rising later than CLK falls.
    sim.set_dio_rise_ns(100);
    sim.delay().delay_ms(200);
    let [mut dio, mut clk, mut stb] = [sim.dio(), sim.clk(), sim.stb()].map(OldPin);
    let mut delay = |us: u16| sim.delay().delay_us(us.into());
    let (ns, delivered) = timed(&sim, || {
        for bytes in transactions {
            match part {
                Part::TM1637 => tm_send_bytes_2wire(&mut dio, &mut clk, &mut delay, 1, bytes),
                _ => tm_send_bytes_3wire(&mut dio, &mut clk, &mut stb, &mut delay, 1, bytes),
            }
            .map_err(|error| anyhow::anyhow!("{error:?}"))?;
        }
        Ok(())
    })?;
    ensure!(delivered == transactions, "the peer delivered other bytes");
    Ok(ns)
}

fn rows<C: Chip, B: BusFor<C, Error: Send + Sync + 'static>>(
    chip: C,
    part: Part,
    bus: fn(&Sim, Timing) -> B,
) -> Result<()> {
    let all: Vec<u8> = (0..16).collect();
    let scattered: &[u8] = if part == Part::TM1637 {
        &[0, 3, 5]
    } else {
        &[0, 6, 12]
    };
    for (change, addresses) in [
        ("full frame", &all[..]),
        ("scattered", scattered),
        ("one digit", &[2]),
    ] {
        let flush = |timing: Timing| {
            let sim = Sim::new(part);
            let mut led = Driver::new(chip, bus(&sim, timing));
            led.init()?;
            // The filled frame has a bit for each LED that the chip has.
            let mut leds = *led.frame();
            leds.fill();
            for &address in addresses {
                if let Ok(mask) = leds.byte(address) {
                    led.frame_mut()
                        .set_byte(address, FRAME[usize::from(address)] & mask)?;
                }
            }
            timed(&sim, || Ok(led.flush()?))
        };
        let (fastest, transactions) = flush(Timing::FASTEST)?;
        let (default, _) = flush(Timing::DEFAULT)?;
        let two_wire = part == Part::ET1640;
        let floor = floor_ns(part, transactions.iter().map(Vec::len));
        let peer = if two_wire {
            "n/a".into()
        } else {
            against(peer_ns(part, &transactions)?, floor)
        };
        let ours = [fastest, default].map(|ns| against(ns, floor)).join(" | ");
        let row = format!("| {part}, {change} | {} | {ours} | {peer} |", micros(floor));
        ensure!(
            fastest as f64 <= LIMIT * floor as f64,
            "over {LIMIT} times the minimum: {row}"
        );
        if PRINTED.contains(&(part, change)) {
            println!("{row}");
        }
    }
    Ok(())
}

pub fn report() -> Result<()> {
    fn three_wire(sim: &Sim, timing: Timing) -> ThreeWireBus {
        sim.three_wire().with_timing(timing)
    }
    fn two_wire(sim: &Sim, timing: Timing) -> TwoWireBus {
        sim.two_wire().with_timing(timing)
    }
    fn ack_wire(sim: &Sim, timing: Timing) -> AckWireBus {
        sim.ack_wire().with_timing(timing)
    }
    println!(
        "\n| Requested by a flush | Minimum | `FASTEST` | `DEFAULT` | Peer |\n|---|---|---|---|---|"
    );
    rows(ET1616, Part::ET1616, three_wire)?;
    rows(ET1624::<7>, Part::ET1624, three_wire)?;
    rows(ET1629C, Part::ET1629C, three_wire)?;
    rows(ET1640, Part::ET1640, two_wire)?;
    rows(ET6224R::<7>, Part::ET6224R, three_wire)?;
    rows(TM1638, Part::TM1638, three_wire)?;
    rows(TM1628::<7>, Part::TM1628, three_wire)?;
    rows(TM1618::<7>, Part::TM1618, three_wire)?;
    rows(TM1620::<6>, Part::TM1620, three_wire)?;
    rows(TM1629A, Part::TM1629A, three_wire)?;
    rows(TM1637, Part::TM1637, ack_wire)
}
