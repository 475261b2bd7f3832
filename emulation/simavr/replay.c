// Replays pins on simavr's HD44780 model, and prints the two rows of a 16x2.
//
// Each line of input is "NANOSECONDS RS RW E DATA". simavr is GPL, so this file must remain a
// separate program that nothing else links to.

#include <inttypes.h>
#include <stdio.h>

#include "sim_avr.h"
#include "hd44780.h"

enum { COLUMNS = 16, SECOND_ROW = 0x40, CYCLES_A_MICROSECOND = 16 };

// The processor runs no program. It only provides the clock for the model's busy timer.
static void run_until(avr_t *avr, uint64_t ns) {
    avr_cycle_count_t due = ns * CYCLES_A_MICROSECOND / 1000;
    while (avr->cycle < due) {
        avr->cycle++;
        avr_cycle_timer_process(avr);
    }
}

int main(void) {
    static hd44780_t display;
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    if (!avr || avr_init(avr) != 0) return 1;
    avr->frequency = CYCLES_A_MICROSECOND * 1000000;
    hd44780_init(avr, &display, COLUMNS, 2);

    uint64_t ns = 0;
    unsigned rs, rw, e, data;
    while (scanf("%" SCNu64 " %u %u %u %u", &ns, &rs, &rw, &e, &data) == 5) {
        run_until(avr, ns);
        for (int bit = 0; bit < 8; bit++) {
            avr_raise_irq(&display.irq[IRQ_HD44780_D0 + bit], (data >> bit) & 1);
        }
        avr_raise_irq(&display.irq[IRQ_HD44780_RS], rs);
        avr_raise_irq(&display.irq[IRQ_HD44780_RW], rw);
        avr_raise_irq(&display.irq[IRQ_HD44780_E], e);
    }
    run_until(avr, ns + 5000000);

    // The model prints its own log too, so each row gets a prefix.
    printf("row %.*s\n", COLUMNS, (char *)display.vram);
    printf("row %.*s\n", COLUMNS, (char *)display.vram + SECOND_ROW);
    return 0;
}
