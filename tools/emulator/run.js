// Runs RP2040 firmware in rp2040js at 125 MHz, and writes its pins as VCD to standard output.
//
//   node run.js FIRMWARE.elf MILLISECONDS [KEY_BYTES FROM_MS]
//
// KEY_BYTES, in hex, is what a chip replies to a key scan from FROM_MS on. The firmware has STB on
// GP2, CLK on GP3 and DIO on GP4, and may mark a stretch of time on GP5.
import { readFileSync } from 'node:fs';
import { ConsoleLogger, GPIOPinState, LogLevel, Simulator } from 'rp2040js';

const FLASH = 0x10000000;
const VECTOR_TABLE = FLASH + 0x100; // after the second-stage boot loader
const NS_PER_CYCLE = 8;
const READ_KEYS = 0x42;
const GPIO = { stb: 2, clk: 3, dio: 4, mark: 5 };

// The emulator has no boot ROM, so this does its job.
function boot(mcu, elf) {
  if (elf.toString('latin1', 0, 4) !== '\x7fELF') throw new Error('the firmware is not an ELF file');
  for (let index = 0; index < elf.readUInt16LE(44); index++) {
    const header = elf.readUInt32LE(28) + index * elf.readUInt16LE(42);
    const [type, offset, , address, size] = [0, 4, 8, 12, 16].map((at) => elf.readUInt32LE(header + at));
    const isLoaded = type === 1 && size > 0;
    if (isLoaded) mcu.flash.set(elf.subarray(offset, offset + size), address - FLASH);
  }
  mcu.core.VTOR = VECTOR_TABLE;
  mcu.core.SP = mcu.readUint32(VECTOR_TABLE);
  mcu.core.PC = mcu.readUint32(VECTOR_TABLE + 4) & ~1;
}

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

const [path, milliseconds, keyBytes = '', keysFromMs = '0'] = process.argv.slice(2);
if (!(Number(milliseconds) > 0)) {
  console.error('usage: node run.js FIRMWARE.elf MILLISECONDS [KEY_BYTES FROM_MS]');
  process.exit(2);
}
const { rp2040: mcu, clock } = new Simulator();
mcu.logger = new ConsoleLogger(LogLevel.Error, true);
boot(mcu, readFileSync(path));

const wires = Object.keys(GPIO);
const code = (wire) => wire[0];
const vcd = ['$timescale 1 ns $end', ...wires.map((wire) => `$var wire 1 ${code(wire)} ${wire} $end`)];
vcd.push('$enddefinitions $end', '#0', ...wires.map((wire) => `1${code(wire)}`));

// Every wire has a pull-up, so it is low only while something pulls it low.
const levels = Object.fromEntries(wires.map((wire) => [wire, 1]));
const chip = new KeyResponder();
function update(wire) {
  const low = mcu.gpio[GPIO[wire]].value === GPIOPinState.Low || (wire === 'dio' && chip.pullsLow);
  mcu.gpio[GPIO[wire]].setInputValue(!low);
  if (levels[wire] === Number(!low)) return;
  levels[wire] = Number(!low);
  vcd.push(`#${clock.nanos}`, `${levels[wire]}${code(wire)}`);
  chip.edge(wire, levels, clock.nanos >= keysFromMs * 1e6 ? Buffer.from(keyBytes, 'hex') : []);
  update('dio');
}
for (const wire of wires) {
  update(wire);
  mcu.gpio[GPIO[wire]].addListener(() => update(wire));
}

while (clock.nanos < milliseconds * 1e6) {
  clock.tick(mcu.core.executeInstruction() * NS_PER_CYCLE);
}
console.log([...vcd, `#${clock.nanos}`].join('\n'));
