#include "scene/models/nearby_files.h"

#include "base/memory.h"
#include "platform/files.h"
#include "scene/models/fields.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_NAME = 4096, MOST_FOLDERS_KEPT = 4 };

/* A search of one folder for a name, whatever its capitals. */
typedef struct {
    const char *wanted;
    size_t length;
    char found[256];
} name_search;

static void consider_entry(void *context, const char *name)
{
    name_search *search = context;
    if (strlen(name) != search->length || search->length >= sizeof search->found)
        return;
    for (size_t i = 0; i < search->length; i++)
        if (small_letter(name[i]) != small_letter(search->wanted[i]))
            return;
    if (!*search->found || strcmp(name, search->found) < 0) /* folders list in any order */
        memcpy(search->found, name, search->length + 1);
}

/* Appends one name to a folder's path, with the capitals that it really has. */
static bool append_entry(buffer *path, const char *name, size_t length)
{
    size_t start = path->size;
    buffer_append(path, name, length);
    if (path->failed || kind_of_path(path->data) != PATH_MISSING)
        return !path->failed;
    name_search search = {name, length, ""};
    path->data[start] = '\0';
    list_directory(start > 0 ? path->data : ".", consider_entry, &search, &(error){""});
    memcpy(path->data + start, search.found, strlen(search.found));
    return *search.found;
}

const char *without_folders(const char *path)
{
    const char *name = path + strlen(path);
    while (name > path && name[-1] != '/' && name[-1] != '\\')
        name--;
    return name;
}

static void start_in_folder_of(const char *owner, buffer *path)
{
    path->size = 0;
    buffer_append(path, owner, (size_t)(without_folders(owner) - owner));
}

static bool is_in_folder(const char *owner, const char *folder, const char *name, buffer *path)
{
    start_in_folder_of(owner, path);
    if (folder) {
        if (!append_entry(path, folder, strlen(folder)))
            return false;
        buffer_append(path, "/", 1);
    }
    for (size_t length; append_entry(path, name, length = strcspn(name, "/"));) {
        if (!name[length])
            return kind_of_path(path->data) == PATH_FILE;
        name += length + strspn(name + length, "/");
        buffer_append(path, "/", 1);
    }
    return false;
}

static bool is_absolute(const char *name)
{
    return name[0] == '/' || (name[0] && name[1] == ':' && name[2] == '/');
}

/* Of "C:/work/maps/oak.png" it tries "work/maps/oak.png", then "maps/oak.png", then "oak.png". */
static bool has_an_ending_nearby(const char *owner, const char *name, buffer *path)
{
    int folders = 0;
    for (const char *c = name; *c; c++)
        folders += *c == '/';
    for (; folders > 0; folders--) {
        name = strchr(name, '/') + 1;
        if (folders <= MOST_FOLDERS_KEPT + 1 && *name != '/' &&
            is_in_folder(owner, NULL, name, path))
            return true;
    }
    return is_in_folder(owner, "textures", name, path);
}

static void expect_at(const char *owner, const char *name, buffer *path)
{
    start_in_folder_of(is_absolute(name) ? "" : owner, path);
    buffer_print(path, "%s", name);
}

static bool search_for(const char *owner, const char *name, buffer *path)
{
    expect_at(owner, name, path);
    if (path->failed || strlen(name) > LONGEST_NAME)
        return false;
    /* Windows would ask the network for a name that starts with two slashes. */
    bool is_remote = name[0] == '/' && name[1] == '/';
    if ((!is_remote && kind_of_path(path->data) == PATH_FILE) ||
        (!is_absolute(name) && is_in_folder(owner, NULL, name, path)) ||
        has_an_ending_nearby(owner, name, path))
        return true;
    expect_at(owner, is_remote ? strrchr(name, '/') + 1 : name, path);
    return false;
}

bool find_nearby_file(const char *owner, const char *name, buffer *path)
{
    char *slashed = copy_of_text(name);
    for (char *c = slashed; c && (c = strchr(c, '\\'));)
        *c = '/';
    path->failed |= !slashed;
    /* A bare "-" would be taken for standard input. */
    bool found = slashed && search_for(owner, strcmp(slashed, "-") == 0 ? "./-" : slashed, path);
    free(slashed);
    return found && !path->failed;
}
