// Runs a program on one of simavr's chips:   run CHIP ELF CYCLES REGISTER...
//
// It prints "CYCLE REGISTER BYTE" for each store to one of the registers, and at the end "stack
// BYTES". It stops after CYCLES, or when the program stores a final mark. simavr is GPL, so this
// file must remain a separate program that nothing else links to.

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "sim_avr.h"
#include "sim_elf.h"
#include "sim_io.h"

enum { MARK = 0xD2, FIRST_FINAL_MARK = 0xFE, CLOCK_HZ = 16000000 };
// The opcodes of `out` to the two halves of the stack pointer, without their source register.
enum { OUT_MASK = 0xFE0F, OUT_TO_SPH = 0xBE0E, OUT_TO_SPL = 0xBE0D };

static bool has_ended;

static void report(avr_t *avr, avr_io_addr_t address, uint8_t value, void *unused) {
    (void)unused;
    avr->data[address] = value;
    printf("%" PRIu64 " %u %u\n", avr->cycle, address, value);
    has_ended = address == MARK && value >= FIRST_FINAL_MARK;
}

int main(int count, char **arguments) {
    static elf_firmware_t firmware;
    avr_t *avr = count < 4 ? NULL : avr_make_mcu_by_name(arguments[1]);
    if (!avr || elf_read_firmware(arguments[2], &firmware) != 0) return 1;
    // The benchmark also counts the cycles of programs that are too large for the chip.
    if (firmware.flashsize > avr->flashend + 1) avr->flashend |= UINT16_MAX;
    if (avr_init(avr) != 0) return 1;
    firmware.frequency = CLOCK_HZ;
    avr_load_firmware(avr, &firmware);
    for (int i = 4; i < count; i++) avr_register_io_write(avr, atoi(arguments[i]), report, NULL);

    uint64_t last_cycle = strtoull(arguments[3], NULL, 10);
    unsigned lowest_stack = avr->ramend;
    bool is_half_set = false;
    while (!has_ended && avr->cycle < last_cycle) {
        unsigned opcode = avr->flash[avr->pc] | avr->flash[avr->pc + 1] << 8;
        int state = avr_run(avr);
        if (state == cpu_Done || state == cpu_Crashed) return 1;
        // The stack pointer is written in two halves, and is not valid between the two stores.
        unsigned out = opcode & OUT_MASK;
        is_half_set = out == OUT_TO_SPH || (is_half_set && out != OUT_TO_SPL);
        unsigned stack = avr->data[R_SPL] | avr->data[R_SPH] << 8;
        if (!is_half_set && stack < lowest_stack) lowest_stack = stack;
    }
    printf("stack %u\n", avr->ramend - lowest_stack);
    return 0;
}
