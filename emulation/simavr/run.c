// Runs a program on one of simavr's chips:   run CHIP ELF CYCLES REGISTER...
//
// It prints "CYCLE REGISTER BYTE" for each store to one of the registers, and at the end
// "stack BYTES". It stops after CYCLES, or when the program stores a final mark. It fails if it
// meets the fault of the compiler's that `uses_lost_product` describes. simavr is GPL, so this
// stays a program of its own that nothing else links.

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
enum { MUL_MASK = 0xFC00, MUL = 0x9C00, SIGNED_MUL_MASK = 0xFE00, SIGNED_MUL = 0x0200 };
enum { LPM_TO_R0 = 0x95C8, IN_R0_FROM_SREG = 0xB60F };
enum { MOV_MASK = 0xFE0F, MOV_FROM_R0 = 0x2C00 };

static bool has_ended;

// A multiplication leaves its low byte in r0. To reach a local beyond the first 63 bytes of a
// frame, LLVM saves the status register in r0, and may do so before it has fetched that byte.
// This takes each instruction after it has run, with whether it has changed r0.
static bool uses_lost_product(unsigned opcode, bool has_changed_r0) {
    static bool holds_status;
    bool sets_r0 = (opcode & MUL_MASK) == MUL || (opcode & SIGNED_MUL_MASK) == SIGNED_MUL ||
                   opcode == LPM_TO_R0;
    if (opcode == IN_R0_FROM_SREG) holds_status = true;
    else if (has_changed_r0 || sets_r0) holds_status = false;
    return holds_status && (opcode & MOV_MASK) == MOV_FROM_R0;
}

static void report(avr_t *avr, avr_io_addr_t address, uint8_t value, void *unused) {
    (void)unused;
    avr->data[address] = value;
    printf("%" PRIu64 " %u %u\n", avr->cycle, address, value);
    has_ended = address == MARK && value >= FIRST_FINAL_MARK;
}

int main(int count, char **arguments) {
    static elf_firmware_t firmware;
    avr_t *avr = count < 4 ? NULL : avr_make_mcu_by_name(arguments[1]);
    if (!avr || avr_init(avr) != 0) return 1;
    if (elf_read_firmware(arguments[2], &firmware) != 0) return 1;
    firmware.frequency = CLOCK_HZ;
    avr_load_firmware(avr, &firmware);
    for (int i = 4; i < count; i++) avr_register_io_write(avr, atoi(arguments[i]), report, NULL);

    uint64_t last_cycle = strtoull(arguments[3], NULL, 10);
    unsigned lowest_stack = avr->ramend;
    bool is_half_set = false;
    while (!has_ended && avr->cycle < last_cycle) {
        unsigned opcode = avr->flash[avr->pc] | avr->flash[avr->pc + 1] << 8;
        uint8_t old_r0 = avr->data[0];
        int state = avr_run(avr);
        if (state == cpu_Done || state == cpu_Crashed) return 1;
        if (uses_lost_product(opcode, avr->data[0] != old_r0)) {
            fprintf(stderr, "miscompiled: a product is lost before %#x\n", avr->pc);
            return 1;
        }
        // Between the stores to its two halves the stack pointer means nothing.
        unsigned out = opcode & OUT_MASK;
        is_half_set = out == OUT_TO_SPH || (is_half_set && out != OUT_TO_SPL);
        unsigned stack = avr->data[R_SPL] | avr->data[R_SPH] << 8;
        if (!is_half_set && stack < lowest_stack) lowest_stack = stack;
    }
    printf("stack %u\n", avr->ramend - lowest_stack);
    return 0;
}
