/*
 * Locks on single bytes of a file, which the kernel drops when their holder dies but not while it is paused. They
 * belong to the open file, so closing another descriptor of the same file does not drop them, and they conflict with
 * the per-process locks that a pure-Java end takes.
 */
#ifndef FL_FILE_LOCK_H
#define FL_FILE_LOCK_H

#include "fenceline.h"

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <unistd.h>

/*
 * Descriptors 0 to 2 that a program has closed are filled while it opens a file of ours, or that file would get what
 * the program later prints. Moving the descriptor afterwards would leave a moment in which another thread could.
 */
typedef struct fl_plugs {
    bool filled[STDERR_FILENO + 1];
} fl_plugs;

static inline fl_plugs fl_plug_standard_streams(void) {
    fl_plugs plugs = {0};
    int plug;
    while ((plug = open("/", O_PATH | O_CLOEXEC)) >= 0 && plug <= STDERR_FILENO) {
        plugs.filled[plug] = true;
    }
    if (plug >= 0) {
        close(plug);
    }
    return plugs;
}

/* Passes a result on, and leaves errno alone. */
static inline int fl_unplug(fl_plugs plugs, int result) {
    int cause = errno;
    for (int plug = 0; plug <= STDERR_FILENO; plug++) {
        if (plugs.filled[plug]) {
            close(plug);
        }
    }
    errno = cause;
    return result;
}

/* The last two flags are for a path that turns out to be a pipe or a terminal. */
static inline int fl_file_open(const char *path) {
    fl_plugs plugs = fl_plug_standard_streams();
    return fl_unplug(plugs, open(path, O_RDWR | O_CLOEXEC | O_NONBLOCK | O_NOCTTY));
}

/* The name by which this process can reach an open file, whatever has become of its own. */
typedef struct fl_alias {
    char path[32];
} fl_alias;

static inline fl_alias fl_alias_of(int file) {
    fl_alias alias;
    (void)snprintf(alias.path, sizeof alias.path, "/proc/self/fd/%d", file);
    return alias;
}

static inline struct flock fl_lock_of(short type, int64_t byte) {
    return (struct flock){.l_type = type, .l_whence = SEEK_SET, .l_start = byte, .l_len = 1};
}

/* FL_OK, FL_ROLE_TAKEN or FL_SYSTEM_ERROR. */
static inline fl_status fl_file_lock(int file, int64_t byte) {
    struct flock lock = fl_lock_of(F_WRLCK, byte);
    if (fcntl(file, F_OFD_SETLK, &lock) == 0) {
        return FL_OK;
    }
    return errno == EAGAIN || errno == EACCES ? FL_ROLE_TAKEN : FL_SYSTEM_ERROR;
}

static inline void fl_file_unlock(int file, int64_t byte) {
    struct flock lock = fl_lock_of(F_UNLCK, byte);
    fcntl(file, F_OFD_SETLK, &lock);
}

/* By another open file. If the kernel will not say, it is, so that nobody is taken for dead on a guess. */
static inline bool fl_file_is_locked(int file, int64_t byte) {
    struct flock lock = fl_lock_of(F_RDLCK, byte);
    return fcntl(file, F_OFD_GETLK, &lock) != 0 || lock.l_type != F_UNLCK;
}

#endif
