// Counts the cycles and the stack of calls in RP2040 firmware.
//
//   node cycles.js FIRMWARE.elf [NAME]
//
// The firmware begins a call with `bkpt 1`, with its name in r0 and that name's length in r1. It ends
// it with `bkpt 2`, and stops with `bkpt 3`. Each call gives a line: its cycles, its bytes of stack and
// its name. With NAME, the cycles of those calls are listed by function instead, which needs `nm`.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { ConsoleLogger, LogLevel, Simulator } from 'rp2040js';
import { boot } from './boot.js';

const NS_PER_CYCLE = 8;
const GIVE_UP_NS = 1e9;

const [path, profiled] = process.argv.slice(2);
const { rp2040: mcu, clock } = new Simulator();
const { core } = mcu;
mcu.logger = new ConsoleLogger(LogLevel.Error, true);
boot(mcu, readFileSync(path));

let [call, finished] = [null, false];
mcu.onBreak = (code) => {
  if (code === 1) {
    const [address, length] = core.registers;
    const name = Buffer.from(Array.from({ length }, (_, at) => mcu.readUint8(address + at))).toString();
    call = { name, cycles: 0, top: core.SP, bottom: core.SP };
  } else if (code === 2) {
    if (!profiled) console.log(call.cycles, call.top - call.bottom, call.name);
    call = null;
  }
  finished = code === 3;
};

const cyclesAt = new Map();
while (!finished) {
  if (clock.nanos > GIVE_UP_NS) throw new Error('the firmware did not finish: one of its checks failed');
  const address = core.PC;
  const cycles = core.executeInstruction();
  // Between calls there is little but the power-on wait, so time passes faster there.
  clock.tick(cycles * NS_PER_CYCLE * (call ? 1 : 20));
  if (!call) continue;
  call.cycles += cycles;
  call.bottom = Math.min(call.bottom, core.SP);
  if (call.name === profiled) cyclesAt.set(address, (cyclesAt.get(address) ?? 0) + cycles);
}

if (profiled) {
  const symbols = execFileSync('nm', ['--demangle', '--numeric-sort', '--defined-only', path], { encoding: 'utf8' });
  const functions = symbols.split('\n').filter((line) => / [tT] [^$]/.test(line));
  const cyclesIn = new Map();
  for (const [address, cycles] of cyclesAt) {
    const name = functions.findLast((line) => (parseInt(line, 16) & ~1) <= address).slice(11);
    cyclesIn.set(name, (cyclesIn.get(name) ?? 0) + cycles);
  }
  for (const [name, cycles] of [...cyclesIn].sort((a, b) => b[1] - a[1])) console.log(cycles, name);
}
