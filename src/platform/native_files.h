/* What files.c needs from each operating system. Failures set errno. */
#ifndef PLATFORM_NATIVE_FILES_H
#define PLATFORM_NATIVE_FILES_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

FILE *native_open(const char *path, const char *mode);
uint64_t native_file_size(FILE *file); /* 0 if unknown */
bool native_may_write(const char *path);
bool native_make_directory(const char *path);
bool native_remove(const char *path);

/* What tells an existing file or folder from every other. */
bool native_identify(const char *path, uint64_t *device, uint64_t *number);

/* The name that a chain of symbolic links ends at, whether it exists or not. Free it. */
char *native_follow_links(const char *path);

/* A new file that has the owner and permissions of `model`, if that exists and the user may give
 * them. Fails if the name is taken. */
FILE *native_create_like(const char *path, const char *model);

/* Makes and locks a file, which unlocking removes. errno is EBUSY if another process holds it. */
bool native_lock(const char *path, intptr_t *handle);
void native_unlock(const char *path, intptr_t handle);

bool native_flush_to_disk(FILE *file);
bool native_replace(const char *from, const char *to);
long native_process_id(void);

#endif
