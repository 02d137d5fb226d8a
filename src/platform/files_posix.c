#include "base/checksum.h"
#include "base/memory.h"
#include "platform/files.h"
#include "platform/native_files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __APPLE__
#include <mach-o/dyld.h>
#define st_mtim st_mtimespec
#endif

enum { MOST_LINKS = 40, LONGEST_PATH = 4096 };

path_kind kind_of_path(const char *path)
{
    struct stat file, output;
    if (stat(path, &file) != 0)
        return PATH_MISSING;
    if (S_ISDIR(file.st_mode))
        return PATH_DIRECTORY;
    bool is_output = fstat(STDOUT_FILENO, &output) == 0 && file.st_dev == output.st_dev &&
                     file.st_ino == output.st_ino;
    return S_ISREG(file.st_mode) && !is_output ? PATH_FILE : PATH_STREAM;
}

bool is_link(const char *path)
{
    struct stat file;
    return lstat(path, &file) == 0 && S_ISLNK(file.st_mode);
}

bool list_directory(const char *path, entry_visitor *visit, void *context, error *why)
{
    DIR *folder = opendir(path);
    if (!folder)
        return FAILED(why, "cannot list '%s': %s", path, strerror(errno));
    for (const struct dirent *entry; (entry = readdir(folder));)
        visit(context, entry->d_name);
    closedir(folder);
    return true;
}

FILE *native_open(const char *path, const char *mode)
{
    return fopen(path, mode);
}

uint64_t file_stamp(const char *path)
{
    struct stat file;
    if (stat(path, &file) != 0)
        return 0;
    const int64_t facts[] = {file.st_mtim.tv_sec, file.st_mtim.tv_nsec, file.st_size,
                             (int64_t)file.st_ino};
    return hash_bytes(0, facts, sizeof facts);
}

char *absolute_path(const char *path)
{
    return realpath(path, NULL);
}

bool program_directory(buffer *path)
{
    char name[LONGEST_PATH] = "/proc/self/exe";
#ifdef __APPLE__
    _NSGetExecutablePath(name, &(uint32_t){sizeof name});
#endif
    char *program = realpath(name, NULL), *slash = program ? strrchr(program, '/') : NULL;
    bool found = slash;
    if (found)
        buffer_append(path, program, (size_t)(slash - program));
    free(program);
    return found && !path->failed;
}

uint64_t native_file_size(FILE *file)
{
    struct stat status;
    return fstat(fileno(file), &status) == 0 ? (uint64_t)status.st_size : 0;
}

bool native_may_write(const char *path)
{
    return access(path, W_OK) == 0;
}

bool native_make_directory(const char *path)
{
    return mkdir(path, 0777) == 0;
}

bool native_remove(const char *path)
{
    return unlink(path) == 0;
}

bool native_identify(const char *path, uint64_t *device, uint64_t *number)
{
    struct stat file;
    if (stat(path, &file) != 0)
        return false;
    *device = (uint64_t)file.st_dev;
    *number = (uint64_t)file.st_ino;
    return true;
}

char *native_follow_links(const char *path)
{
    char *current = copy_of_text(path), link[LONGEST_PATH];
    for (int hops = 0; current && hops < MOST_LINKS; hops++) {
        ssize_t length = readlink(current, link, sizeof link);
        if (length <= 0)
            return current;
        const char *slash = link[0] == '/' ? NULL : strrchr(current, '/');
        buffer next = {0};
        buffer_print(&next, "%.*s%.*s", slash ? (int)(slash - current) + 1 : 0, current,
                     (int)length, link);
        free(current);
        if (next.failed)
            buffer_free(&next);
        current = next.data;
    }
    errno = current ? ELOOP : ENOMEM;
    free(current);
    return NULL;
}

/* Only root may give a file away, but anyone may choose among their own groups. */
static bool copy_owner(int file, const struct stat *old)
{
    return fchown(file, old->st_uid, old->st_gid) == 0 || fchown(file, (uid_t)-1, old->st_gid) == 0;
}

FILE *native_create_like(const char *path, const char *model)
{
    struct stat old;
    FILE *file = fopen(path, "wbx");
    if (file && stat(model, &old) == 0) {
        fchmod(fileno(file), old.st_mode & 0777);
        copy_owner(fileno(file), &old);
    }
    return file;
}

static bool is_named(int file, const char *path)
{
    struct stat opened, named;
    return fstat(file, &opened) == 0 && stat(path, &named) == 0 && opened.st_dev == named.st_dev &&
           opened.st_ino == named.st_ino;
}

static int open_lock(const char *path)
{
    int file = open(path, O_RDWR | O_CREAT | O_NOFOLLOW, 0666);
    bool is_another_users = file < 0 && errno == EACCES && access(path, F_OK) == 0;
    return is_another_users ? open(path, O_RDONLY | O_NOFOLLOW) : file;
}

bool native_lock(const char *path, intptr_t *handle)
{
    enum { MOST_ATTEMPTS = 100 };
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        int file = open_lock(path);
        if (file < 0)
            return false;
        if (flock(file, LOCK_EX | LOCK_NB) != 0) {
            int cause = errno == EWOULDBLOCK ? EBUSY : errno;
            if (cause != EBUSY)
                unlink(path);
            close(file);
            errno = cause;
            return false;
        }
        if (is_named(file, path)) {
            *handle = file;
            return true;
        }
        close(file); /* its last holder removed it just after we opened it */
    }
    errno = ENOLCK;
    return false;
}

void native_unlock(const char *path, intptr_t handle)
{
    unlink(path);
    close((int)handle);
}

bool native_flush_to_disk(FILE *file)
{
    return fsync(fileno(file)) == 0 || errno == EINVAL;
}

bool native_replace(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

long native_process_id(void)
{
    return getpid();
}
