/* Making, opening and freeing message queues. */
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
static fl_status map(int file, uint64_t size, fl_message_queue **queue) {
    int flags = MAP_POPULATE | (file == FL_NO_FILE ? MAP_PRIVATE | MAP_ANONYMOUS : MAP_SHARED);
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, flags, file, 0);
    if (memory == MAP_FAILED) {
        return failed(errno == ENOMEM ? FL_NO_MEMORY : FL_SYSTEM_ERROR, file);
    }
    *queue = aligned_alloc(alignof(fl_message_queue), sizeof **queue);
    if (*queue == NULL) {
        munmap(memory, size);
        return failed(FL_NO_MEMORY, file);
    }
    **queue = (fl_message_queue){.header = memory, .size = size, .file = file, .opener = getpid()};
    return FL_OK;
}

static fl_status map_new(int file, uint64_t size, fl_message_queue **queue) {
    fl_status status = map(file, size, queue);
    if (status == FL_OK) {
        fl_message_format((*queue)->header, size);
    }
    return status;
}

static fl_status check_arguments(const void *path, uint64_t capacity, fl_message_queue **queue) {
    if (queue != NULL) {
        *queue = NULL;
    }
    if (path == NULL || queue == NULL) {
        return FL_NULL_ARGUMENT;
    }
    return fl_message_size_for(capacity) == 0 ? FL_BAD_RING_SIZE : FL_OK;
}

fl_status fl_message_queue_in_memory(uint64_t capacity, fl_message_queue **queue) {
    fl_status status = check_arguments("", capacity, queue);
    return status != FL_OK ? status : map_new(FL_NO_FILE, fl_message_size_for(capacity), queue);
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

static fl_status fill_draft(int file, uint64_t size, uint32_t mode, fl_message_queue **queue) {
    do {
        errno = posix_fallocate(file, 0, (off_t)size);
    } while (errno == EINTR);
    if (errno != 0 || fchmod(file, mode == 0 ? OWNER_ONLY : mode) != 0) {
        return failed(FL_SYSTEM_ERROR, file);
    }
    return map_new(file, size, queue);
}

fl_status fl_message_queue_create(const char *path, uint64_t capacity, uint32_t mode, fl_message_queue **queue) {
    fl_status status = check_arguments(path, capacity, queue);
    if (status != FL_OK) {
        return status;
    }
    char draft[PATH_MAX];
    int file = open_draft(path, draft);
    if (file == FL_NO_FILE) {
        return FL_SYSTEM_ERROR;
    }
    status = fill_draft(file, fl_message_size_for(capacity), mode, queue);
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

fl_status fl_message_queue_open(const char *path, fl_message_queue **queue) {
    fl_status status = check_arguments(path, FL_MESSAGE_MIN_CAPACITY, queue);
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
    status = fl_message_check(&header, (uint64_t)facts.st_size);
    return status != FL_OK ? failed(status, file) : map(file, (uint64_t)facts.st_size, queue);
}

bool fl_message_is_out_of_reach(fl_message_queue *queue, fl_role role) {
    struct stat facts;
    return queue->file != FL_NO_FILE && fl_message_state(queue->header, role) == FL_VACANT &&
           describe(queue->file, "", &facts) == 0 && facts.st_nlink == 0;
}

size_t fl_message_queue_max_length(const fl_message_queue *queue) {
    return queue == NULL ? 0 : fl_message_longest(queue->size - sizeof(fl_message_header));
}

void fl_message_queue_destroy(fl_message_queue *queue) {
    if (queue == NULL) {
        return;
    }
    /* The locks go with the last descriptor, not by an unlock, which in a forked child would take the parent's too. */
    fl_message_end *ends[] = {[FL_SENDER] = &queue->sender.end, [FL_RECEIVER] = &queue->receiver.end};
    for (int role = FL_SENDER; role <= FL_RECEIVER; role++) {
        if ((queue->states[role] & FL_HELD) != 0) {
            fl_message_end_let_go(ends[role]);
        }
    }
    munmap(queue->header, queue->size);
    if (queue->file != FL_NO_FILE) {
        close(queue->file);
    }
    free(queue);
}
