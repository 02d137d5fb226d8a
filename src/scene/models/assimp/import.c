/* Has a child process read the model, and takes the mesh from it through a pipe. libassimp trusts
 * its input, so a damaged file may crash it, or make it ask for all the memory there is. */
#include "base/memory.h"
#include "platform/confined.h"
#include "platform/files.h"
#include "scene/models/assimp/importer.h"
#include "scene/models/mend.h"

#include <stdarg.h>
#include <stdlib.h>

enum { MOST_REMARKS = 8, MOST_OWN_MATERIALS = 65536 };
static const double FIRST_BYTES = 2e9, FIRST_SECONDS = 10; /* assimp_files.c adds to both */

/* The child sends lines of the first two kinds, and ends with one of the others. */
typedef enum { SENT_READ, SENT_REMARK, SENT_FAILURE, SENT_MESH } message_kind;

/* Both ends run the same `pass` functions, so they cannot disagree on the order. */
typedef struct {
    FILE *pipe;
    bool sends, failed;
} channel;

static void pass(channel *c, void *bytes, size_t size)
{
    if (!c->failed && size > 0)
        c->failed =
            (c->sends ? fwrite(bytes, size, 1, c->pipe) : fread(bytes, size, 1, c->pipe)) != 1;
}

/* Gives the sender its own block back, and the receiver a new one, with zeros after it. Those are
 * as many again, which is the room that MAKE_ROOM counts on, and cost nothing until they are used.
 */
static void *pass_block(channel *c, void *block, size_t size)
{
    size = block ? size : 0;
    pass(c, &size, sizeof size);
    if (!c->sends) {
        block = size > 0 && !c->failed ? calloc(2, size) : NULL;
        c->failed |= size > 0 && !block;
    }
    pass(c, block, size);
    return block;
}

static char *pass_text(channel *c, char *text)
{
    return pass_block(c, text, c->sends && text ? strlen(text) : 0);
}

static void *pass_list(channel *c, void *list, int *count, size_t item_size)
{
    pass(c, count, sizeof *count);
    list = pass_block(c, list, (size_t)*count * item_size);
    *count = list ? *count : 0;
    return list;
}

/* The lists hold the child's addresses at first, and every one is replaced, even after a failure.
 */
static void pass_mesh(channel *c, mesh *m)
{
    pass(c, m->middle, sizeof m->middle);
    m->positions = pass_list(c, m->positions, &m->position_count, sizeof *m->positions);
    m->colors = pass_block(c, m->colors, (size_t)m->position_count * sizeof *m->colors);
    m->normals = pass_list(c, m->normals, &m->normal_count, sizeof *m->normals);
    m->uvs = pass_list(c, m->uvs, &m->uv_count, sizeof *m->uvs);
    m->triangles = pass_list(c, m->triangles, &m->triangle_count, sizeof *m->triangles);
    m->materials = pass_list(c, m->materials, &m->material_count, sizeof *m->materials);
    for (int i = 0; i < m->material_count; i++) {
        mesh_material *own = &m->materials[i];
        own->image_path = pass_text(c, own->image_path);
        own->mask_path = pass_text(c, own->mask_path);
        own->glow_path = pass_text(c, own->glow_path);
        own->map.places =
            pass_block(c, own->map.places, (size_t)own->map.width * (size_t)own->map.height);
    }
    m->held_files = pass_list(c, m->held_files, &m->held_count, sizeof *m->held_files);
    for (int i = 0; i < m->held_count; i++) {
        held_file *file = &m->held_files[i];
        file->path = pass_text(c, file->path);
        file->content.data = pass_block(c, file->content.data, file->content.size);
    }
}

static channel to_parent;

/* At once, since the child may not live to say more. */
static void send_message(message_kind kind, const char *text)
{
    pass(&to_parent, &kind, sizeof kind);
    pass_text(&to_parent, (char *)text);
    fflush(to_parent.pipe);
}

static void send_read(const char *path)
{
    send_message(SENT_READ, path);
}

void *needed(void *memory)
{
    if (memory)
        return memory;
    send_message(SENT_FAILURE, "it is too large: reading it went past the limit of memory");
    _Exit(0);
}

void import_remark(importer *im, const char *format, ...)
{
    error remark;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(remark.message, sizeof remark.message, format, arguments);
    va_end(arguments);
    int count = im->remarks.count;
    if (names_add(&im->remarks, remark.message) == count && count <= MOST_REMARKS)
        send_message(SENT_REMARK, count < MOST_REMARKS ? remark.message : "and more of the kind");
}

typedef struct {
    importer importer;
    buffer *remarks;
    error failure;
    bool has_failure, has_mesh;
} import_job;

static void read_in_child(void *context, FILE *pipe)
{
    importer *im = &((import_job *)context)->importer;
    to_parent = (channel){pipe, .sends = true};
    report_reads_to(send_read);
    confined_allow(FIRST_BYTES, FIRST_SECONDS);
    error why;
    bool is_read = read_with_assimp(im, &why) && flatten_nodes(im, &why) &&
                   (im->mesh->material_count <= MOST_OWN_MATERIALS ||
                    FAILED(&why, "the limit is %d materials in one model", MOST_OWN_MATERIALS));
    send_message(is_read ? SENT_MESH : SENT_FAILURE, is_read ? NULL : why.message);
    if (is_read)
        pass_mesh(&to_parent, im->mesh);
}

/* It may quote the file. */
static char *on_one_line(char *text)
{
    for (char *c = text; *c; c++)
        if ((unsigned char)*c < ' ')
            *c = ' ';
    return text;
}

static void take_from_child(void *context, FILE *pipe)
{
    import_job *job = context;
    mesh *m = job->importer.mesh;
    channel c = {pipe, .sends = false};
    message_kind kind = SENT_READ;
    while (!c.failed && (kind == SENT_READ || kind == SENT_REMARK)) {
        pass(&c, &kind, sizeof kind);
        char *text = pass_text(&c, NULL);
        if (text && kind == SENT_READ)
            report_read(text);
        else if (text && kind == SENT_REMARK)
            buffer_print(job->remarks, "%s: %s\n", m->path, on_one_line(text));
        else if (text)
            error_describe(&job->failure, "%s", on_one_line(text));
        free(text);
    }
    job->has_failure = !c.failed && kind == SENT_FAILURE;
    if (kind == SENT_MESH)
        pass_mesh(&c, m);
    job->has_mesh = !c.failed && kind == SENT_MESH;
}

bool import_model(mesh *m, int most_triangles, buffer *remarks, error *why)
{
    report_read(m->path); /* before it is read, so that --watch misses no change */
    import_job job = {{m, import_format_of(m->path), .most_triangles = most_triangles},
                      .remarks = remarks};
    error how;
    bool ended_well = run_confined(read_in_child, take_from_child, &job, &how);
    if (job.has_failure && strncmp(job.failure.message, "cannot read", strlen("cannot read")) == 0)
        return FAILED(why, "%s", job.failure.message);
    if (job.has_failure)
        return FAILED(why, "%s: %s", m->path, job.failure.message);
    if (!ended_well)
        return FAILED(why, "%s: it is damaged or too large: its reader %s", m->path, how.message);
    return (job.has_mesh && mend_mesh(m)) || FAILED(why, "not enough memory for '%s'", m->path);
}
