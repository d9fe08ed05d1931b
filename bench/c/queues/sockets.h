/* Which socket each CPU is in. Sockets are numbered from 0 without gaps, whatever the kernel calls them. */
#ifndef SOCKETS_H
#define SOCKETS_H

#include <stddef.h>

typedef struct sockets {
    size_t count;
    size_t cpus;
    size_t of_cpu[];
} sockets;

/* For the caller to free. CPUs of which sysfs says nothing, such as offline ones, count as the first socket's. */
sockets *sockets_read(void);

/* Where the calling thread is running. */
size_t current_socket(const sockets *self);

#endif
