/* Making and opening message queues. */
#include "file_lock.h"
#include "message_queue.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#define OWNER_ONLY 0600

/* A link to nowhere can be neither opened nor created, however often that is tried. */
#define MOST_TRIES 4

/* Closes a file without disturbing errno. */
static fl_status failed(fl_status status, int file) {
    int cause = errno;
    if (file != FL_NO_FILE) {
        close(file);
    }
    errno = cause;
    return status;
}

/* Owns the file from here on. Its pages are faulted in now. On a disk the first write to each still faults. */
static fl_status map(int file, const fl_message_layout *layout, fl_message_queue **queue) {
    int flags = MAP_POPULATE | (file == FL_NO_FILE ? MAP_PRIVATE | MAP_ANONYMOUS : MAP_SHARED);
    void *memory = mmap(NULL, layout->size, PROT_READ | PROT_WRITE, flags, file, 0);
    if (memory == MAP_FAILED) {
        return failed(errno == ENOMEM ? FL_NO_MEMORY : FL_SYSTEM_ERROR, file);
    }
    *queue = calloc(1, sizeof **queue + (layout->lanes + layout->places) * sizeof(*queue)->held[0]);
    if (*queue == NULL) {
        munmap(memory, layout->size);
        return failed(FL_NO_MEMORY, file);
    }
    (*queue)->layout = *layout;
    (*queue)->layout.base = memory;
    (*queue)->file = file;
    (*queue)->opener = getpid();
    return FL_OK;
}

static fl_status map_new(int file, const fl_message_layout *layout, fl_message_queue **queue) {
    fl_status status = map(file, layout, queue);
    if (status == FL_OK) {
        fl_message_format(&(*queue)->layout);
    }
    return status;
}

static fl_status check_arguments(const void *path, fl_message_queue **queue) {
    if (queue != NULL) {
        *queue = NULL;
    }
    return path == NULL || queue == NULL ? FL_NULL_ARGUMENT : FL_OK;
}

static fl_status plan(const void *path, const fl_message_options *options, fl_message_queue **queue,
                      fl_message_layout *layout) {
    return check_arguments(path, queue) != FL_OK || options == NULL ? FL_NULL_ARGUMENT
                                                                    : fl_message_plan(layout, options);
}

fl_status fl_message_options_init(fl_message_options *options, uint64_t capacity) {
    if (options == NULL) {
        return FL_NULL_ARGUMENT;
    }
    *options = (fl_message_options){.capacity = capacity, .senders = 1, .receivers = 1};
    return FL_OK;
}

fl_status fl_message_queue_in_memory_with(const fl_message_options *options, fl_message_queue **queue) {
    fl_message_layout layout;
    fl_status status = plan("", options, queue, &layout);
    return status != FL_OK ? status : map_new(FL_NO_FILE, &layout, queue);
}

fl_status fl_message_queue_in_memory(uint64_t capacity, fl_message_queue **queue) {
    fl_message_options options;
    fl_message_options_init(&options, capacity);
    return fl_message_queue_in_memory_with(&options, queue);
}

/* lstat, or for an empty path fstat. Those two would tie the library to glibc 2.33. */
static long describe(int folder_or_file, const char *path, struct stat *facts) {
    return syscall(SYS_newfstatat, folder_or_file, path, facts, AT_SYMLINK_NOFOLLOW | AT_EMPTY_PATH);
}

/*
 * Opens a new file beside the path, unless the path is taken. It has no name, so that nothing is left if the process
 * dies. Only where that cannot be had does it get one, in `draft`.
 */
static int open_draft(const char *path, char draft[PATH_MAX]) {
    const char *slash = strrchr(path, '/');
    int folder_length = slash == NULL ? 0 : (int)fl_least((uint64_t)(slash - path) + 1, PATH_MAX);
    struct stat existing;
    if (*path != '\0' && describe(AT_FDCWD, path, &existing) == 0) {
        errno = EEXIST;
        return FL_NO_FILE;
    }
    if (snprintf(draft, PATH_MAX, "%.*s.fenceline-XXXXXX", folder_length, path) >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return FL_NO_FILE;
    }
    fl_plugs plugs = fl_plug_standard_streams();
    /* The name's first character is a dot, so cut off after it the name is the folder's. */
    char second = draft[folder_length + 1];
    draft[folder_length + 1] = '\0';
    int file = open(draft, O_TMPFILE | O_RDWR | O_CLOEXEC, OWNER_ONLY);
    draft[folder_length + 1] = second;
    if (file != FL_NO_FILE && access(fl_alias_of(file).path, F_OK) == 0) {
        draft[0] = '\0';
        return fl_unplug(plugs, file);
    }
    failed(FL_SYSTEM_ERROR, file);
    return fl_unplug(plugs, mkostemp(draft, O_CLOEXEC));
}

static fl_status fill_draft(int file, const fl_message_layout *layout, uint32_t mode, fl_message_queue **queue) {
    do {
        errno = posix_fallocate(file, 0, (off_t)layout->size);
    } while (errno == EINTR);
    if (errno != 0 || fchmod(file, mode == 0 ? OWNER_ONLY : mode) != 0) {
        return failed(FL_SYSTEM_ERROR, file);
    }
    return map_new(file, layout, queue);
}

fl_status fl_message_queue_create_with(const char *path, const fl_message_options *options, fl_message_queue **queue) {
    fl_message_layout layout;
    fl_status status = plan(path, options, queue, &layout);
    if (status != FL_OK) {
        return status;
    }
    char draft[PATH_MAX];
    int file = open_draft(path, draft);
    if (file == FL_NO_FILE) {
        return FL_SYSTEM_ERROR;
    }
    status = fill_draft(file, &layout, options->mode, queue);
    /* Unlike a rename, a link fails if the name is taken. */
    if (status == FL_OK &&
        linkat(AT_FDCWD, *draft != '\0' ? draft : fl_alias_of(file).path, AT_FDCWD, path, AT_SYMLINK_FOLLOW) != 0) {
        status = FL_SYSTEM_ERROR;
    }
    int cause = errno;
    if (*draft != '\0') {
        unlink(draft);
    }
    if (status != FL_OK) {
        fl_message_queue_destroy(*queue);
        *queue = NULL;
    }
    errno = cause;
    return status;
}

fl_status fl_message_queue_create(const char *path, uint64_t capacity, uint32_t mode, fl_message_queue **queue) {
    fl_message_options options;
    fl_message_options_init(&options, capacity);
    options.mode = mode;
    return fl_message_queue_create_with(path, &options, queue);
}

fl_status fl_message_queue_open(const char *path, fl_message_queue **queue) {
    fl_status status = check_arguments(path, queue);
    if (status != FL_OK) {
        return status;
    }
    int file = fl_file_open(path);
    struct stat facts;
    if (file == FL_NO_FILE || describe(file, "", &facts) != 0) {
        return failed(FL_SYSTEM_ERROR, file);
    }
    if (!S_ISREG(facts.st_mode)) {
        return failed(FL_FOREIGN_FILE, file);
    }
    fl_message_header header = {0};
    if (pread(file, &header, sizeof header, 0) < 0) {
        return failed(FL_SYSTEM_ERROR, file);
    }
    fl_message_layout layout;
    status = fl_message_check(&layout, &header, (uint64_t)facts.st_size);
    return status != FL_OK ? failed(status, file) : map(file, &layout, queue);
}

static fl_status compare(const fl_message_layout *found, const fl_message_layout *wanted) {
    return found->capacity != wanted->capacity       ? FL_OTHER_CAPACITY
           : found->lanes != wanted->lanes           ? FL_OTHER_SENDERS
           : found->places != wanted->places         ? FL_OTHER_RECEIVERS
           : found->observable != wanted->observable ? FL_OTHER_OBSERVABLE
                                                     : FL_OK;
}

fl_status fl_message_queue_open_or_create(const char *path, const fl_message_options *options,
                                          fl_message_queue **queue) {
    fl_message_layout wanted;
    fl_status status = plan(path, options, queue, &wanted);
    if (status != FL_OK) {
        return status;
    }
    for (int tries = 1; (status = fl_message_queue_open(path, queue)) == FL_SYSTEM_ERROR && errno == ENOENT; tries++) {
        status = fl_message_queue_create_with(path, options, queue);
        /* The winner of a race may also have taken the last room on the disk. */
        if (status != FL_SYSTEM_ERROR || (errno != EEXIST && errno != ENOSPC) || tries == MOST_TRIES) {
            return status;
        }
    }
    if (status == FL_OK && (status = compare(&(*queue)->layout, &wanted)) != FL_OK) {
        fl_message_queue_destroy(*queue);
        *queue = NULL;
    }
    return status;
}

bool fl_message_has_no_name(const fl_message_queue *queue) {
    struct stat facts;
    return queue->file != FL_NO_FILE && describe(queue->file, "", &facts) == 0 && facts.st_nlink == 0;
}

size_t fl_message_queue_max_length(const fl_message_queue *queue) {
    return queue == NULL ? 0 : fl_message_longest(queue->layout.capacity);
}
