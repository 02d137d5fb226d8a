#include "platform/files.h"

#include "base/memory.h"
#include "platform/native_files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static void (*read_listener)(const char *path);

void report_reads_to(void (*listener)(const char *path))
{
    read_listener = listener;
}

void report_read(const char *path)
{
    if (read_listener)
        read_listener(path);
}

static bool hand_over_pieces(FILE *file, const char *path, uint64_t limit, piece_taker *take,
                             void *context, error *why)
{
    char piece[1 << 16];
    uint64_t stated_size = native_file_size(file), size = 0;
    for (size_t count = sizeof piece; count == sizeof piece;) {
        count = fread(piece, 1, sizeof piece, file);
        size += count;
        if (ferror(file))
            return FAILED(why, "cannot read '%s': %s", path, strerror(errno));
        if (size > limit || stated_size > limit)
            return FAILED(why, "cannot read '%s': it is over the limit of %d MB", path,
                          (int)(limit >> 20));
        if (!take(context, piece, count, why))
            return false;
    }
    return true;
}

bool read_file_in_pieces(const char *path, uint64_t limit, piece_taker *take, void *context,
                         error *why)
{
    report_read(path);
    FILE *file = strcmp(path, "-") == 0 ? stdin : native_open(path, "rb");
    if (!file)
        return FAILED(why, "cannot read '%s': %s", path, strerror(errno));
    bool was_read = hand_over_pieces(file, path, limit, take, context, why);
    if (file != stdin)
        fclose(file);
    return was_read;
}

static bool append_piece(void *content, const char *bytes, size_t size, error *why)
{
    (void)why;
    buffer_append(content, bytes, size);
    return !((buffer *)content)->failed;
}

bool read_file(const char *path, size_t limit, buffer *content, error *why)
{
    bool was_read = read_file_in_pieces(path, limit, append_piece, content, why);
    return content->failed ? FAILED(why, "cannot read '%s': not enough memory", path) : was_read;
}

static bool cannot_write(const char *path, int cause, error *why)
{
    return FAILED(why, "cannot write '%s': %s", path, strerror(cause));
}

/* Beside the target, as a rename cannot cross file systems. */
static FILE *create_temporary(const char *target, buffer *name)
{
    const char *slash = strrchr(target, '/');
    int folder_length = slash ? (int)(slash - target) + 1 : 0;
    for (int attempt = 0;; attempt++) {
        name->size = 0;
        buffer_print(name, "%.*s.raytracer-%ld-%d.tmp", folder_length, target, native_process_id(),
                     attempt);
        FILE *file = name->failed ? NULL : native_create_like(name->data, target);
        if (file || name->failed || errno != EEXIST)
            return file;
    }
}

/* Returns errno's value for the first failure, or 0. */
static int write_and_close(FILE *file, const buffer *content, bool to_disk)
{
    bool written = content->size == 0 || fwrite(content->data, content->size, 1, file) == 1;
    written = written && fflush(file) == 0 && (!to_disk || native_flush_to_disk(file));
    int cause = written ? 0 : errno;
    return fclose(file) != 0 && !cause ? errno : cause;
}

/* With no content it only rehearses. */
static bool replace_file(const char *path, const buffer *content, error *why)
{
    buffer temporary = {0};
    char *target = native_follow_links(path);
    FILE *file = target ? create_temporary(target, &temporary) : NULL;
    int cause = file ? write_and_close(file, content ? content : &(buffer){0}, content) : errno;
    if (!cause && content && !native_replace(temporary.data, target))
        cause = errno;
    if (file && (cause || !content))
        native_remove(temporary.data);
    buffer_free(&temporary);
    free(target);
    return !cause || cannot_write(path, cause, why);
}

bool check_writable(const char *path, error *why)
{
    path_kind kind = kind_of_path(path);
    if (kind == PATH_DIRECTORY)
        return cannot_write(path, EISDIR, why);
    if (!native_may_write(path) && (errno != ENOENT || !*path))
        return cannot_write(path, errno, why);
    return kind == PATH_STREAM || replace_file(path, NULL, why);
}

bool write_file(const char *path, const buffer *content, error *why)
{
    if (content->failed)
        return cannot_write(path, ENOMEM, why);
    if (kind_of_path(path) != PATH_STREAM)
        return replace_file(path, content, why);
    FILE *stream = native_open(path, "ab");
    int cause = stream ? write_and_close(stream, content, false) : errno;
    return !cause || cause == EPIPE || cannot_write(path, cause, why);
}

/* A lock on the file itself would stay with the old one when write_file replaces it. */
lock_outcome lock_file(const char *path, file_lock *lock, error *why)
{
    *lock = (file_lock){0};
    char *target = native_follow_links(path);
    if (target) {
        const char *slash = strrchr(target, '/'), *name = slash ? slash + 1 : target;
        buffer_print(&lock->name, "%.*s.%.230s.raytracer-lock", (int)(name - target), target, name);
    }
    bool held = target && !lock->name.failed && native_lock(lock->name.data, &lock->handle);
    int cause = errno;
    free(target);
    if (held)
        return LOCK_HELD;
    buffer_free(&lock->name);
    (void)FAILED(why, "cannot lock '%s': %s", path, strerror(cause));
    return cause == EBUSY ? LOCK_BUSY : LOCK_UNAVAILABLE;
}

void unlock_file(file_lock *lock)
{
    if (lock->name.data)
        native_unlock(lock->name.data, lock->handle);
    buffer_free(&lock->name);
}

bool remove_file(const char *path, error *why)
{
    return native_remove(path) || FAILED(why, "cannot remove '%s': %s", path, strerror(errno));
}

bool make_directories(const char *path, error *why)
{
    char *partial = copy_of_text(path);
    int cause = !partial ? ENOMEM : *path ? 0 : ENOENT;
    for (size_t end = 1; !cause && path[end - 1]; end++) {
        if (path[end] && path[end] != '/')
            continue;
        partial[end] = '\0';
        if (kind_of_path(partial) != PATH_DIRECTORY && !native_make_directory(partial))
            cause = errno == EEXIST ? ENOTDIR : errno;
        partial[end] = path[end];
    }
    free(partial);
    return !cause || FAILED(why, "cannot make the directory '%s': %s", path, strerror(cause));
}
