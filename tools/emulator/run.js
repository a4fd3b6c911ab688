// Runs RP2040 firmware in rp2040js at 125 MHz, and writes its pins as VCD to standard output.
//
//   node run.js FIRMWARE.elf MILLISECONDS [KEY_BYTES FROM_MS] [--spi] [--ack] [--i2c] [--hurry]
//
// KEY_BYTES, in hex, is what a chip replies to a key scan from FROM_MS on. The firmware has STB on
// GP2, CLK on GP3 and DIO on GP4, and may mark a stretch of time on GP5. With --spi it has STB on
// GP5, and CLK and DIO on SPI0. With --ack the chip is a TM1637, and with --i2c a TM1650. With
// --hurry the CPU all but stands still while the wires are idle, so that long waits pass quickly.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { ConsoleLogger, GPIOPinState, LogLevel, Simulator } from 'rp2040js';
import { boot } from './boot.js';

const NS_PER_CYCLE = 8;
const READ_KEYS = 0x42;
const TM1650_READ_KEY = 0x4f;

// Just enough of a chip to answer a key scan. Judging the waveform is left to the simulator.
class KeyResponder {
  bits = 0;
  command = 0;
  pullsLow = false;

  edge(wire, levels, reply) {
    if (wire === 'stb') {
      this.bits = this.command = 0;
      this.pullsLow = false;
    } else if (wire === 'clk' && !levels.stb) {
      if (levels.clk) {
        if (this.bits < 8) this.command |= levels.dio << this.bits;
        this.bits++;
      } else if (this.bits >= 8 && this.command === READ_KEYS) {
        this.pullsLow = !((reply[(this.bits >> 3) - 1] >> (this.bits & 7)) & 1);
      }
    }
  }
}

// The same for a TM1637, which also pulls DIO low in each byte's ninth clock.
class AckResponder {
  isOpen = false;
  clocks = 0;
  command = 0;
  pullsLow = false;

  edge(wire, levels, [code = 0xff]) {
    if (wire === 'dio' && levels.clk) {
      this.isOpen = !levels.dio;
      this.clocks = this.command = 0;
    } else if (wire === 'clk' && this.isOpen) {
      if (levels.clk) {
        if (this.clocks < 8) this.command |= levels.dio << this.clocks;
        this.clocks++;
      } else {
        const bit = this.clocks % 9;
        const replies = this.command === READ_KEYS && Math.floor(this.clocks / 9) === 1;
        this.pullsLow = bit === 8 || (replies && !((code >> bit) & 1));
      }
    }
  }
}

// The same for a TM1650. Its bytes have the highest bit first, and nobody acknowledges its reply.
class I2cResponder {
  isOpen = false;
  clocks = 0;
  command = 0;
  pullsLow = false;

  edge(wire, levels, [code = 0x2e]) {
    if (wire === 'dio' && levels.clk) {
      this.isOpen = !levels.dio;
      this.clocks = this.command = 0;
    } else if (wire === 'clk' && this.isOpen) {
      if (levels.clk) {
        if (this.clocks < 8) this.command = (this.command << 1) | levels.dio;
        this.clocks++;
      } else {
        const bit = this.clocks % 9;
        const replies = this.command === TM1650_READ_KEY && Math.floor(this.clocks / 9) === 1;
        this.pullsLow = replies ? bit < 8 && !((code << bit) & 0x80) : bit === 8;
      }
    }
  }
}

const options = Object.fromEntries(['spi', 'ack', 'i2c', 'hurry'].map((flag) => [flag, { type: 'boolean' }]));
const { values: flags, positionals } = parseArgs({ options, allowPositionals: true });
const [path, milliseconds, keyBytes = '', keysFromMs = '0'] = positionals;
if (!(Number(milliseconds) > 0)) {
  console.error('usage: node run.js FIRMWARE.elf MILLISECONDS [KEY_BYTES FROM_MS] [--spi] [--ack] [--i2c] [--hurry]');
  process.exit(2);
}
const { rp2040: mcu, clock } = new Simulator();
mcu.logger = new ConsoleLogger(LogLevel.Error, true);
boot(mcu, readFileSync(path));

const gpios = flags.spi ? { stb: 5 } : { stb: 2, clk: 3, dio: 4, mark: 5 };
// `output` is what the MCU's DIO pin does, whether or not the chip pulls the wire low.
const wires = ['stb', 'clk', 'dio', 'mark', ...(flags.i2c ? ['output'] : [])];
const code = (wire) => wire[0];
const vcd = ['$timescale 1 ns $end', ...wires.map((wire) => `$var wire 1 ${code(wire)} ${wire} $end`)];
vcd.push('$enddefinitions $end', '#0', ...wires.map((wire) => `1${code(wire)}`));

// Every wire has a pull-up, so it is low only while something pulls it low.
const levels = Object.fromEntries(wires.map((wire) => [wire, 1]));
const chip = flags.i2c ? new I2cResponder() : flags.ack ? new AckResponder() : new KeyResponder();
const drivenLow = {};
let lastEdge = Infinity;
function update(wire) {
  const low = Boolean(drivenLow[wire]) || (wire === 'dio' && chip.pullsLow);
  if (wire in gpios) mcu.gpio[gpios[wire]].setInputValue(!low);
  if (levels[wire] === Number(!low)) return;
  levels[wire] = Number(!low);
  lastEdge = clock.nanos;
  vcd.push(`#${Math.round(clock.nanos)}`, `${levels[wire]}${code(wire)}`);
  chip.edge(wire, levels, clock.nanos >= keysFromMs * 1e6 ? Buffer.from(keyBytes, 'hex') : []);
  update('dio');
}
function drive(wire, low) {
  drivenLow[wire] = low;
  if (wire === 'dio' && flags.i2c) vcd.push(`#${Math.round(clock.nanos)}`, `${Number(!low)}${code('output')}`);
  update(wire);
}
for (const [wire, gpio] of Object.entries(gpios)) {
  update(wire);
  mcu.gpio[gpio].addListener((state) => drive(wire, state === GPIOPinState.Low));
}

// rp2040js hands over whole bytes, so the edges are made here: mode 3, highest bit first.
const spi = mcu.spi[0];
spi.onTransmit = (byte) => {
  const MODE_3 = 0xc0;
  if ((spi.control0 & MODE_3) !== MODE_3) throw new Error('SPI0 is not in mode 3');
  let [step, received] = [0, 0];
  const alarm = clock.createAlarm(() => {
    if (step === 16) return spi.completeTransmit(received);
    const falls = step % 2 === 0;
    drive('clk', falls);
    if (falls) drive('dio', !(byte & (0x80 >> (step / 2))));
    else received = (received << 1) | levels.dio;
    step++;
    alarm.schedule(5e8 / spi.clockFrequency);
  });
  alarm.schedule(0);
};

// A TM1637 module is driven in steps of over 100 µs, which a slowed CPU would stretch.
const idleNs = flags.ack ? 500_000 : 100_000;
while (clock.nanos < milliseconds * 1e6) {
  const slowdown = flags.hurry && clock.nanos - lastEdge > idleNs ? 100 : 1;
  clock.tick(mcu.core.executeInstruction() * NS_PER_CYCLE * slowdown);
  // WFE and WFI may return at once. Left waiting, the core would take interrupts that are masked.
  mcu.core.waiting = false;
}
console.log([...vcd, `#${Math.round(clock.nanos)}`].join('\n'));
