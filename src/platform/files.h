/* Files. Paths are UTF-8. */
#ifndef PLATFORM_FILES_H
#define PLATFORM_FILES_H

#include "base/buffer.h"

#include <stdint.h>
#include <stdio.h>

typedef enum { PATH_MISSING, PATH_FILE, PATH_DIRECTORY, PATH_STREAM } path_kind;

/* A stream is a device, a named pipe, or the file that standard output already goes to. */
path_kind kind_of_path(const char *path);

/* Appends the whole file to `content`; "-" is standard input. More than `limit` bytes are an error.
 */
bool read_file(const char *path, size_t limit, buffer *content, error *why);

/* The same for a file that is too large to hold. `take` gets it piece by piece, and may fail. */
typedef bool piece_taker(void *context, const char *bytes, size_t size, error *why);
bool read_file_in_pieces(const char *path, uint64_t limit, piece_taker *take, void *context,
                         error *why);

/* From now on those two tell `listener` of each path that they are given. */
void report_reads_to(void (*listener)(const char *path));

/* Tells the listener of a file that would have been read, had it been there. */
void report_read(const char *path);

/* Changes whenever the file does. */
uint64_t file_stamp(const char *path);

/* Equal for two names of one file, whatever links and spelling lead to it. A file that does not
 * exist yet is known by the nearest folder that does, and by the rest of its name. */
typedef struct {
    uint64_t device, number, rest;
} file_identity;

file_identity identify_file(const char *path);
bool is_same_identity(file_identity a, file_identity b);
bool is_same_file(const char *a, const char *b);

/* Whether `path` is `folder` or lies under it; neither need exist. `hidden`, if given, says whether
 * a name on the way down starts with a dot. */
bool is_within(const char *path, const char *folder, bool *hidden);

/* A symbolic link, or on Windows a junction. */
bool is_link(const char *path);

/* The full name of a file that exists, or NULL. Free it. */
char *absolute_path(const char *path);

/* The folder that holds the running program. */
bool program_directory(buffer *path);

/* Whether write_file can be expected to work. It leaves nothing behind. */
bool check_writable(const char *path, error *why);

/* Replaces a file in one step, so that a failure leaves the old one. Streams are written to. */
bool write_file(const char *path, const buffer *content, error *why);

typedef enum { LOCK_HELD, LOCK_BUSY, LOCK_UNAVAILABLE } lock_outcome;

typedef struct {
    buffer name; /* of a hidden file beside the one that it guards; empty unless it is held */
    intptr_t handle;
} file_lock;

/* Claims `path`, which need not exist, against other processes that ask. The claim outlasts
 * write_file, and ends with the process at the latest. `why` explains LOCK_UNAVAILABLE. */
lock_outcome lock_file(const char *path, file_lock *lock, error *why);
void unlock_file(file_lock *lock);

/* A link is removed, and not what it leads to. */
bool remove_file(const char *path, error *why);

/* Calls `visit` with the name of each entry. */
typedef void entry_visitor(void *context, const char *name);
bool list_directory(const char *path, entry_visitor *visit, void *context, error *why);

/* Makes the directory and any that lead to it. */
bool make_directories(const char *path, error *why);

#endif
