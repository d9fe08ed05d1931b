#include "sockets.h"

#include "harness/basics.h"

#include <fcntl.h>
#include <unistd.h>

/* Only equality matters, so the kernel's number is kept as text. */
typedef struct package_id {
    char text[16];
} package_id;

static bool read_package_id(size_t cpu, package_id *id) {
    char path[96];
    (void)snprintf(path, sizeof path, "/sys/devices/system/cpu/cpu%zu/topology/physical_package_id", cpu);
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return false;
    }
    ssize_t length = read(file, id->text, sizeof id->text - 1);
    close(file);
    return length > 0;
}

sockets *sockets_read(void) {
    long configured = sysconf(_SC_NPROCESSORS_CONF);
    size_t cpus = configured > 0 ? (size_t)configured : 1;
    sockets *self = allocate_lines(sizeof *self + cpus * sizeof self->of_cpu[0]);
    package_id *known = allocate_lines(cpus * sizeof *known);
    self->cpus = cpus;
    for (size_t cpu = 0; cpu < cpus; cpu++) {
        package_id id = {{0}};
        if (read_package_id(cpu, &id)) {
            size_t socket = 0;
            while (socket < self->count && strcmp(known[socket].text, id.text) != 0) {
                socket++;
            }
            known[socket] = id;
            self->count += socket == self->count;
            self->of_cpu[cpu] = socket;
        }
    }
    self->count += self->count == 0;
    free(known);
    return self;
}

size_t current_socket(const sockets *self) {
    int32_t cpu = fl_current_cpu();
    return cpu >= 0 && (size_t)cpu < self->cpus ? self->of_cpu[cpu] : 0;
}
