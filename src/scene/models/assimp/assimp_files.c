/* Calls libassimp, and serves it files, so that each is found, limited and watched as OBJ's are. */
#include "base/memory.h"
#include "base/text.h"
#include "platform/confined.h"
#include "platform/files.h"
#include "scene/models/assimp/importer.h"
#include "scene/models/assimp/ply_length.h"
#include "scene/models/nearby_files.h"

#include <assimp/cfileio.h>
#include <assimp/cimport.h>
#include <assimp/config.h>
#include <ctype.h>
#include <stdlib.h>

enum { LARGEST_FILE = 2000 << 20 };

/* Each byte of input earns the child more memory and time. */
static bool read_and_allow(const char *path, buffer *content, error *why)
{
    confined_allow(2.0 * LARGEST_FILE, 0);
    bool was_read = read_file(path, LARGEST_FILE, content, why);
    double size = was_read ? (double)content->size : 0;
    confined_allow(64 * size - 2.0 * LARGEST_FILE, size * 1e-6);
    return was_read;
}

/* glTF and Collada name files as web addresses do, with %20 for a space. */
static char *without_escapes(const char *name)
{
    char *plain = needed(copy_of_text(name)), *to = plain;
    for (; *name; name++) {
        if (*name == '%' && isxdigit((uint8_t)name[1]) && isxdigit((uint8_t)name[2])) {
            *to++ = (char)strtol((char[]){name[1], name[2], 0}, NULL, 16);
            name += 2;
        } else {
            *to++ = *name;
        }
    }
    *to = 0;
    return plain;
}

bool read_side_file(const importer *im, const char *name, buffer *path, buffer *content, error *why)
{
    char *plain = without_escapes(name);
    bool found = find_nearby_file(im->mesh->path, name, path) ||
                 find_nearby_file(im->mesh->path, plain, path);
    if (!found && !path->failed)
        report_read(path->data); /* so that --watch sees it arrive */
    bool was_read = found ? read_and_allow(path->data, content, why)
                          : FAILED(why, "cannot find '%.200s'", plain);
    free(plain);
    return was_read;
}

/* assimp opens a file several times, and each is read once. */
typedef struct {
    const importer *importer;
    name_list names;
    buffer *contents;
    error missing, damage; /* the first of each, or "" */
} file_shelf;

typedef struct {
    struct aiFile calls; /* first, so that a pointer to it is one to the whole */
    buffer content;
    size_t at;
} open_file;

static size_t read_items(struct aiFile *file, char *to, size_t size, size_t count)
{
    open_file *f = (open_file *)file;
    size_t left = size ? (f->content.size - f->at) / size : 0;
    count = count < left ? count : left;
    memcpy(to, f->content.data + f->at, size * count);
    f->at += size * count;
    return count;
}

static size_t tell(struct aiFile *file)
{
    return ((open_file *)file)->at;
}

static size_t size_of(struct aiFile *file)
{
    return ((open_file *)file)->content.size;
}

static enum aiReturn seek(struct aiFile *file, size_t offset, enum aiOrigin origin)
{
    size_t to = offset + (origin == aiOrigin_SET   ? 0
                          : origin == aiOrigin_CUR ? tell(file)
                                                   : size_of(file));
    if (to > size_of(file))
        return aiReturn_FAILURE;
    ((open_file *)file)->at = to;
    return aiReturn_SUCCESS;
}

static int shelve(file_shelf *shelf, const char *name, buffer content)
{
    int number = shelf->names.count;
    needed(MAKE_ROOM(shelf->contents, number));
    shelf->contents[number] = content;
    needed(names_add(&shelf->names, name) == number ? shelf : NULL);
    return number;
}

static struct aiFile *open_named(struct aiFileIO *io, const char *name, const char *mode)
{
    (void)mode;
    file_shelf *shelf = (file_shelf *)io->UserData;
    int number = names_find(&shelf->names, name);
    buffer path = {0}, content = {0};
    error why;
    bool is_there = number >= 0 || read_side_file(shelf->importer, name, &path, &content, &why);
    buffer_free(&path);
    if (!is_there) {
        if (!*shelf->missing.message)
            shelf->missing = why;
        return NULL;
    }
    number = number < 0 ? shelve(shelf, name, content) : number;
    open_file *f = needed(malloc(sizeof *f));
    *f = (open_file){
        {.ReadProc = read_items, .TellProc = tell, .FileSizeProc = size_of, .SeekProc = seek},
        .content = shelf->contents[number]};
    return &f->calls;
}

static void close_file(struct aiFileIO *io, struct aiFile *file)
{
    (void)io;
    free(file);
}

/* For some damage assimp only writes in its log, and goes on with what is left. */
static void read_log(const char *line, char *context) // NOLINT(readability-non-const-parameter)
{
    static const char *const signs[][2] = {
        {"unexpected EOF", "it is cut short"},
        {"out-of-range indices", "a face names a vertex that is not there"},
        {"a new facet begins but the old is not yet complete", "a facet lacks a vertex"}};
    file_shelf *shelf = (file_shelf *)context;
    for (int i = 0; i < COUNT_OF(signs); i++)
        if (strstr(line, signs[i][0]))
            error_describe(&shelf->damage, "%s", signs[i][1]);
}

/* A binary STL starts with any 80 bytes, so only the others' start can tell their encoding. */
static void drop_encoding(import_format format, buffer *content)
{
    bool is_marked = content->size > 0 && (uint8_t)content->data[0] >= 0xef;
    if ((format == MODEL_STL && !is_marked) ||
        text_encoding_of(content->data, content->size) == TEXT_PLAIN)
        return;
    buffer text = {0};
    text_to_utf8(content->data, content->size, &text);
    needed(text.failed ? NULL : &text);
    bool is_text = text.size > 0 && !memchr(text.data, 0, text.size);
    buffer_free(is_text ? content : &text);
    if (is_text)
        *content = text;
}

static bool is_text_ply(const buffer *ply)
{
    return strstr(ply->data, "\nformat ascii") || strstr(ply->data, "\rformat ascii");
}

/* assimp misreads them. Every line that is left ends in a line feed. */
static void drop_blank_lines(buffer *text)
{
    char *to = text->data;
    for (const char *line = text->data; *line;) {
        line += strspn(line, " \t\r\n");
        size_t length = strcspn(line, "\r\n");
        memmove(to, line, length);
        to += length;
        line += length;
        if (*line) {
            line++;
            *to++ = '\n';
        }
    }
    *to = 0;
    text->size = (size_t)(to - text->data);
}

/* assimp misreads a PLY's last line if it has no end. And after the header it
 * skips two bytes if the second is a line feed, even one that is part of a binary number. */
static void mend_line_ends(buffer *ply)
{
    buffer_append(ply, "\n\n", 2);
    needed(ply->failed ? NULL : ply);
    char *end = strchr(strstr(ply->data, "end_header"), '\n');
    if (end[-1] != '\r') {
        memmove(end + 1, end, (size_t)(ply->data + ply->size - 1 - end));
        *end = '\r';
    }
}

/* Blanks make up the length, so nothing after the name moves. */
static void rename_in_json(char *json, const char *name, const char *shorter)
{
    for (char *at = json; (at = strstr(at, name)); at += strlen(name)) {
        memset(at, ' ', strlen(name));
        memcpy(at, shorter, strlen(shorter)); // NOLINT(bugprone-not-null-terminated-result)
    }
}

/* assimp 5.2 drops a glTF light's strength. It does keep a clear coat's, which we have no use for,
 * so the one travels under the other's name. */
static void carry_emissive_strength(buffer *gltf)
{
    enum { GLB_HEADERS = 20 }; /* The JSON comes next, and the header after it has a zero byte. */
    bool is_glb = gltf->size > GLB_HEADERS && memcmp(gltf->data, "glTF", 4) == 0;
    char *json = gltf->data + (is_glb ? GLB_HEADERS : 0);
    rename_in_json(json, "\"KHR_materials_clearcoat\"", "\"unused\"");
    rename_in_json(json, "\"KHR_materials_emissive_strength\"", "\"KHR_materials_clearcoat\"");
    rename_in_json(json, "\"emissiveStrength\"", "\"clearcoatFactor\"");
}

static const struct aiScene *import_from(file_shelf *shelf)
{
    struct aiLogStream log = {read_log, (char *)shelf};
    aiAttachLogStream(&log);
    struct aiPropertyStore *settings = aiCreatePropertyStore();
    aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_FBX_READ_ANIMATIONS, 0);
    struct aiFileIO io = {open_named, close_file, (char *)shelf};
    const struct aiScene *scene =
        aiImportFileExWithProperties(shelf->names.names[0], 0, &io, settings);
    aiDetachAllLogStreams();
    return scene;
}

static bool explain_refusal(const file_shelf *shelf, error *why)
{
    const char *said = aiGetErrorString();
    if (*shelf->missing.message)
        return FAILED(why, "%s", shelf->missing.message);
    if (strstr(said, "bad_alloc") || strstr(said, "bad_array_new_length"))
        return FAILED(why, "it is damaged or too large: reading it went past the limit of memory");
    if (strstr(said, "No suitable reader"))
        return FAILED(why, "it is damaged, or not in the format that its name says");
    return FAILED(why, "it is damaged, or of a kind that is not read; libassimp says: %.300s",
                  said);
}

bool read_with_assimp(importer *im, error *why)
{
    const char *path = im->mesh->path, *slash = strrchr(path, '/');
    buffer content = {0};
    if (!read_and_allow(path, &content, why))
        return false;
    if (content.size == 0)
        return FAILED(why, "it is empty");
    drop_encoding(im->format, &content);
    if (im->format == MODEL_GLTF)
        carry_emissive_strength(&content);
    if (im->format == MODEL_PLY && is_text_ply(&content))
        drop_blank_lines(&content);
    if (im->format == MODEL_PLY && !ply_is_whole(&content, why)) {
        buffer_free(&content);
        return false;
    }
    if (im->format == MODEL_PLY)
        mend_line_ends(&content);
    file_shelf shelf = {.importer = im};
    shelve(&shelf, slash ? slash + 1 : path, content);
    im->scene = import_from(&shelf);
    for (int i = 0; i < shelf.names.count; i++)
        buffer_free(&shelf.contents[i]);
    free(shelf.contents);
    if (*shelf.damage.message)
        return FAILED(why, "%s", shelf.damage.message);
    return im->scene || explain_refusal(&shelf, why);
}
