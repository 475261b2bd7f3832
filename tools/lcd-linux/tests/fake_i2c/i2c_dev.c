// A fake of Linux's i2c-dev, for LD_PRELOAD. It passes each I2C ioctl to the socket that
// FAKE_I2C_SOCKET names. The test runs the simulator at the other end of that socket.
//
// A request is a kind, an address, a length and any bytes to write. The answer is an errno and any
// bytes read.

#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

static int ask(char kind, int address, __u8 *bytes, int length) {
    static int simulator = -1;
    if (simulator < 0) {
        struct sockaddr_un name = {.sun_family = AF_UNIX};
        strncpy(name.sun_path, getenv("FAKE_I2C_SOCKET"), sizeof name.sun_path - 1);
        simulator = socket(AF_UNIX, SOCK_STREAM, 0);
        if (connect(simulator, (struct sockaddr *)&name, sizeof name) != 0) abort();
    }
    __u8 request[] = {kind, address, length}, answer;
    if (write(simulator, request, sizeof request) != sizeof request) abort();
    if (kind == 'w' && write(simulator, bytes, length) != length) abort();
    if (read(simulator, &answer, 1) != 1) abort();
    if (kind == 'r' && recv(simulator, bytes, length, MSG_WAITALL) != length) abort();
    errno = answer;
    return answer == 0 ? 0 : -1;
}

int ioctl(int file, unsigned long request, ...) {
    va_list rest;
    va_start(rest, request);
    void *argument = va_arg(rest, void *);
    va_end(rest);

    if (request == I2C_SLAVE) return ask('a', (long)argument, NULL, 0);
    if (request == I2C_PEC) return 0;
    if (request != I2C_RDWR) {
        int (*real)(int, unsigned long, ...) = dlsym(RTLD_NEXT, "ioctl");
        return real(file, request, argument);
    }
    struct i2c_rdwr_ioctl_data *transfer = argument;
    for (unsigned index = 0; index < transfer->nmsgs; index++) {
        struct i2c_msg *message = &transfer->msgs[index];
        char kind = message->flags & I2C_M_RD ? 'r' : 'w';
        if (ask(kind, message->addr, message->buf, message->len) != 0) return -1;
    }
    return transfer->nmsgs;
}

int open64(const char *path, int flags, ...) {
    if (strcmp(path, "/sys/class/i2c-dev/bus/device/of_node/clock-frequency") == 0) path = "clock";
    // File permissions cannot cause this error, because a test may run as root.
    if (strstr(path, "forbidden-bus")) {
        errno = EACCES;
        return -1;
    }
    return openat(AT_FDCWD, path, flags, 0600);
}
