const FLASH = 0x10000000;
const VECTOR_TABLE = FLASH + 0x100; // after the second-stage boot loader

// The emulator has no boot ROM, so this does its job.
export function boot(mcu, elf) {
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
