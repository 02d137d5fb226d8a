#include "platform/windows_text.h"

#include "base/checksum.h"
#include "base/memory.h"
#include "platform/files.h"
#include "platform/native_files.h"

#include <direct.h>
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>

enum { LONGEST_PATH = 4096 };

typedef struct {
    wchar_t text[LONGEST_PATH];
} wide_path;

/* Empty, and so not found, if it is too long. */
static wide_path widen(const char *path)
{
    wide_path wide;
    if (!MultiByteToWideChar(CP_UTF8, 0, path, -1, wide.text, LONGEST_PATH))
        wide.text[0] = 0;
    return wide;
}

path_kind kind_of_path(const char *path)
{
    if (_stricmp(path, "nul") == 0 || strncmp(path, "\\\\.\\", 4) == 0)
        return PATH_STREAM;
    DWORD attributes = GetFileAttributesW(widen(path).text);
    if (attributes == INVALID_FILE_ATTRIBUTES)
        return PATH_MISSING;
    return attributes & FILE_ATTRIBUTE_DIRECTORY ? PATH_DIRECTORY : PATH_FILE;
}

bool is_link(const char *path)
{
    WIN32_FIND_DATAW entry;
    HANDLE search = FindFirstFileW(widen(path).text, &entry);
    if (search == INVALID_HANDLE_VALUE)
        return false;
    FindClose(search);
    return entry.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT &&
           IsReparseTagNameSurrogate(entry.dwReserved0);
}

bool list_directory(const char *path, entry_visitor *visit, void *context, error *why)
{
    char pattern[LONGEST_PATH];
    WIN32_FIND_DATAW entry;
    snprintf(pattern, sizeof pattern, "%s*", path);
    HANDLE search = FindFirstFileW(widen(pattern).text, &entry);
    if (search == INVALID_HANDLE_VALUE)
        return FAILED(why, "cannot list '%s': it is not a folder that can be read", path);
    char *name;
    do {
        name = from_wide(entry.cFileName);
        if (!name)
            break;
        visit(context, name);
        free(name);
    } while (FindNextFileW(search, &entry));
    bool finished = GetLastError() == ERROR_NO_MORE_FILES;
    FindClose(search);
    return finished || FAILED(why, "cannot list all of '%s'", path);
}

uint64_t file_stamp(const char *path)
{
    WIN32_FILE_ATTRIBUTE_DATA file;
    if (!GetFileAttributesExW(widen(path).text, GetFileExInfoStandard, &file))
        return 0;
    return hash_bytes(file.nFileSizeLow, &file.ftLastWriteTime, sizeof file.ftLastWriteTime);
}

char *absolute_path(const char *path)
{
    wchar_t full[LONGEST_PATH];
    return _wfullpath(full, widen(path).text, LONGEST_PATH) ? from_wide(full) : NULL;
}

bool program_directory(buffer *path)
{
    wchar_t wide[LONGEST_PATH];
    char *name = GetModuleFileNameW(NULL, wide, LONGEST_PATH) ? from_wide(wide) : NULL;
    const char *slash = name ? strrchr(name, '\\') : NULL;
    bool found = slash;
    if (found)
        buffer_append(path, name, (size_t)(slash - name));
    free(name);
    return found && !path->failed;
}

FILE *native_open(const char *path, const char *mode)
{
    return _wfopen(widen(path).text, widen(mode).text);
}

uint64_t native_file_size(FILE *file)
{
    int64_t size = _filelengthi64(_fileno(file));
    return size < 0 ? 0 : (uint64_t)size;
}

bool native_may_write(const char *path)
{
    return _waccess(widen(path).text, 2) == 0; /* W_OK, which Visual Studio lacks */
}

bool native_make_directory(const char *path)
{
    return _wmkdir(widen(path).text) == 0;
}

bool native_remove(const char *path)
{
    return _wremove(widen(path).text) == 0;
}

bool native_identify(const char *path, uint64_t *device, uint64_t *number)
{
    if (kind_of_path(path) == PATH_STREAM) /* opening a pipe would use it up */
        return false;
    HANDLE handle =
        CreateFileW(widen(path).text, 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                    NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
    if (handle == INVALID_HANDLE_VALUE)
        return false;
    BY_HANDLE_FILE_INFORMATION file;
    bool known = GetFileInformationByHandle(handle, &file);
    CloseHandle(handle);
    if (known) {
        *device = file.dwVolumeSerialNumber;
        *number = (uint64_t)file.nFileIndexHigh << 32 | file.nFileIndexLow;
    }
    return known;
}

/* Links are rare here. files.c does need to find the folder by its last slash. */
char *native_follow_links(const char *path)
{
    char *copy = copy_of_text(path);
    for (char *c = copy; c && (c = strchr(c, '\\'));)
        *c = '/';
    return copy;
}

FILE *native_create_like(const char *path, const char *model)
{
    (void)model;
    int file =
        _wopen(widen(path).text, _O_CREAT | _O_EXCL | _O_WRONLY | _O_BINARY, _S_IREAD | _S_IWRITE);
    return file < 0 ? NULL : _fdopen(file, "wb");
}

/* A file that is open without sharing cannot be opened again. */
bool native_lock(const char *path, intptr_t *handle)
{
    HANDLE file = CreateFileW(widen(path).text, GENERIC_WRITE, 0, NULL, OPEN_ALWAYS,
                              FILE_FLAG_DELETE_ON_CLOSE, NULL);
    errno = GetLastError() == ERROR_SHARING_VIOLATION ? EBUSY : EACCES;
    *handle = (intptr_t)file;
    return file != INVALID_HANDLE_VALUE;
}

void native_unlock(const char *path, intptr_t handle)
{
    (void)path;
    CloseHandle((HANDLE)handle); // NOLINT(performance-no-int-to-ptr): it was a HANDLE before
}

bool native_flush_to_disk(FILE *file)
{
    return _commit(_fileno(file)) == 0;
}

bool native_replace(const char *from, const char *to)
{
    bool moved = MoveFileExW(widen(from).text, widen(to).text, MOVEFILE_REPLACE_EXISTING);
    errno = EACCES;
    return moved;
}

long native_process_id(void)
{
    return (long)GetCurrentProcessId();
}
