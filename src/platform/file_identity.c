/* Which file a path names, or will name once it and its folders are made. */
#include "base/checksum.h"
#include "platform/files.h"
#include "platform/native_files.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_REWRITES = 256 }; /* links may form a ring */

#if defined(_WIN32) || defined(__APPLE__)
enum { IGNORES_CASE = true };
#else
enum { IGNORES_CASE = false };
#endif

#ifdef _WIN32
enum { SEPARATOR = '\\' };
#else
enum { SEPARATOR = '/' };
#endif

/* The length of the longest start of `path` that exists, which is 0 for the current folder. */
static size_t existing_start(char *path, file_identity *found)
{
    for (size_t end = strlen(path); end > 0; end--) {
        char next = path[end];
        if (next && path[end - 1] != '/')
            continue;
        path[end] = '\0';
        bool exists = native_identify(path, &found->device, &found->number);
        path[end] = next;
        if (exists)
            return end;
    }
    native_identify(".", &found->device, &found->number);
    return 0;
}

/* Appends `names` to `path`, without "." and with each ".." undoing a name after `start`. */
static void append_plainly(buffer *path, size_t start, const char *names)
{
    while (*names && !path->failed) {
        size_t length = strcspn(names, "/");
        bool is_dots = length <= 2 && strspn(names, ".") == length;
        if (is_dots && length == 2 && path->size > start) {
            while (path->size > start && path->data[--path->size] != '/')
                continue;
            path->data[path->size] = '\0';
        } else if (!is_dots || length == 2) {
            buffer_print(path, "%s%.*s", path->size > start ? "/" : "", (int)length, names);
            if (is_dots) { /* back among folders that exist, where only the system knows the way */
                buffer_print(path, "%s", names + length);
                return;
            }
        }
        names += length + (names[length] == '/');
    }
}

/* One step towards a path whose missing part has only plain names. NULL without memory. */
static char *simplified(char *path)
{
    size_t start = existing_start(path, &(file_identity){0});
    size_t end = start + strcspn(path + start, "/");
    char next = path[end];
    buffer result = {0};
    path[end] = '\0';
    char *target = path[start] && is_link(path) ? native_follow_links(path) : NULL;
    path[end] = next;
    if (target) {
        buffer_print(&result, "%s%s", target, path + end);
    } else {
        buffer_print(&result, "%.*s", (int)start, path);
        append_plainly(&result, start, path + start);
    }
    free(target);
    if (result.failed)
        buffer_free(&result);
    return result.data;
}

static void use_slashes(char *path)
{
    for (char *c = path; c && (c = strchr(c, SEPARATOR)); c++)
        *c = '/';
}

static char *resolved(const char *path)
{
    buffer copy = {0};
    buffer_print(&copy, "%s", path);
    char *current = copy.data;
    use_slashes(current);
    bool settled = false;
    for (int i = 0; current && !settled && i < MOST_REWRITES; i++) {
        char *next = simplified(current);
        settled = next && strcmp(next, current) == 0;
        free(current);
        current = next;
    }
    return current;
}

/* Without memory all paths are alike, which errs towards not overwriting. */
file_identity identify_file(const char *path)
{
    file_identity found = {0};
    if (native_identify(path, &found.device, &found.number))
        return found;
    char *plain = resolved(path);
    for (const char *c = plain ? plain + existing_start(plain, &found) : ""; *c; c++) {
        int letter = IGNORES_CASE ? tolower((unsigned char)*c) : *c;
        found.rest = hash_bytes(found.rest, &letter, sizeof letter);
    }
    free(plain);
    return found;
}

bool is_same_identity(file_identity a, file_identity b)
{
    return a.device == b.device && a.number == b.number && a.rest == b.rest;
}

bool is_same_file(const char *a, const char *b)
{
    return is_same_identity(identify_file(a), identify_file(b));
}

/* From the root, and through no link, so that every start of it is a folder that holds it. */
static buffer full_name(const char *path)
{
    buffer full = {0};
    char *plain = resolved(path);
    if (!plain)
        return full;
    size_t start = existing_start(plain, &(file_identity){0});
    char next = plain[start];
    plain[start] = '\0';
    char *existing = absolute_path(start > 0 ? plain : ".");
    plain[start] = next;
    if (existing)
        buffer_print(&full, "%s%s%s", existing, next ? "/" : "", plain + start);
    use_slashes(full.data);
    free(existing);
    free(plain);
    return full;
}

bool is_within(const char *path, const char *folder, bool *hidden)
{
    file_identity wanted = identify_file(folder);
    buffer full = full_name(path);
    bool found = is_same_identity(identify_file(path), wanted), has_dot = false;
    for (size_t end = full.size; !found && end > 0; end--) {
        if (full.data[end - 1] != '/')
            continue;
        has_dot |= full.data[end] == '.';
        full.data[end] = '\0';
        found = is_same_identity(identify_file(full.data), wanted);
    }
    if (hidden)
        *hidden = has_dot;
    buffer_free(&full);
    return found;
}
