// Runs an AVR program in simavr, and lets another process be the chips on port B.
//
//   run_avr MCU DDRB_ADDRESS CYCLES FIRMWARE.elf
//
// At the start, and whenever DDRB changes, it prints "pins", the cycle and DDRB. It then reads the
// levels of the port as a number. At the end it prints "stack" and the most bytes of stack in use.
#include <simavr/avr_ioport.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
#include <stdio.h>
#include <stdlib.h>

// Whether the next instruction is `out SPH, r`.
static int sets_high_stack_byte(const avr_t *avr) {
  int opcode = avr->flash[avr->pc] | avr->flash[avr->pc + 1] << 8;
  return (opcode & 0xFE0F) == 0xBE0E;
}

int main(int count, char **arguments) {
  elf_firmware_t firmware = {0};
  avr_t *avr = count == 5 ? avr_make_mcu_by_name(arguments[1]) : NULL;
  if (!avr || avr_init(avr) || elf_read_firmware(arguments[4], &firmware)) return 2;
  avr_load_firmware(avr, &firmware);
  unsigned long ddrb = strtoul(arguments[2], NULL, 0), cycles = strtoul(arguments[3], NULL, 0);

  int pulls = -1, lowest = avr->ramend, unsettled = 0;
  while (avr->cycle < cycles) {
    if (avr->data[ddrb] != pulls) {
      int levels;
      pulls = avr->data[ddrb];
      printf("pins %llu %d\n", (unsigned long long)avr->cycle, pulls);
      if (fflush(stdout) || scanf("%d", &levels) != 1) return 2;
      for (int pin = 0; pin < 6; pin++)
        avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('B'), pin), levels >> pin & 1);
    }
    // The stack pointer is set in two halves, with one instruction between them.
    unsettled = sets_high_stack_byte(avr) ? 2 : unsettled - (unsettled > 0);
    if (avr_run(avr) != cpu_Running) return 1;
    int pointer = avr->data[R_SPL] | avr->data[R_SPH] << 8;
    if (!unsettled && pointer < lowest) lowest = pointer;
  }
  printf("stack %d\n", avr->ramend - lowest);
  return 0;
}
