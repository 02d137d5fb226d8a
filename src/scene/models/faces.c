#include "scene/models/faces.h"

#include "base/memory.h"
#include "scene/models/edges.h"
#include "scene/models/fields.h"
#include "scene/models/normals.h"

#include <stdlib.h>

enum { BAD_INDEX = -2 };

static bool starts_index(const char *at)
{
    return is_digit(at[at[0] == '-' || at[0] == '+']);
}

/* The file counts from 1, or back from -1 for the latest of the `count` so far. */
static inline int32_t take_index(const char **at, int count)
{
    const char *digit = *at;
    bool counts_back = false;
    if (!is_digit(*digit)) {
        if (!starts_index(digit))
            return NOT_GIVEN;
        counts_back = *digit++ == '-';
    }
    int32_t number = 0;
    for (; is_digit(*digit) && number <= MOST_VERTICES; digit++)
        number = 10 * number + (*digit - '0');
    *at = digit;
    if (number > (counts_back ? count : MOST_VERTICES)) {
        *at += strspn(digit, "0123456789");
        return BAD_INDEX;
    }
    return number == 0 ? NOT_GIVEN : counts_back ? count - number : number - 1;
}

/* v, v/vt, v//vn or v/vt/vn. Some exporters write 0 for a vt or vn that they do not have. */
static bool take_corner(const mesh *m, const char **at, face_corner *corner, error *why)
{
    const char *start = *at, *next = start;
    *corner = (face_corner){take_index(&next, m->position_count), NOT_GIVEN, NOT_GIVEN};
    if (*next == '/') {
        next++;
        corner->uv = take_index(&next, m->uv_count);
    }
    if (*next == '/') {
        next++;
        corner->normal = take_index(&next, m->normal_count);
    }
    *at = skip_blanks(next);
    if (!ends_field(*next) || !starts_index(start))
        return FAILED(why, "'%.*s' is not a corner of a face, such as 1, 1/2, 1//3 or 1/2/3",
                      quoted_length(start), start);
    if (corner->position == NOT_GIVEN)
        return FAILED(why, "there is no vertex 0, as they are counted from 1");
    if (corner->position == BAD_INDEX || corner->uv == BAD_INDEX || corner->normal == BAD_INDEX)
        return FAILED(why, "'%.*s' is out of range; so far there are %d v, %d vt and %d vn",
                      quoted_length(start), start, m->position_count, m->uv_count, m->normal_count);
    return true;
}

static bool has_normal(const face_reader *faces, const face_corner *corner)
{
    return corner->normal != NOT_GIVEN &&
           !(faces->has_zero_normals && is_zero(faces->mesh->normals[corner->normal]));
}

static bool add_triangle(face_reader *faces, const face *f, const face_corner *a,
                         const face_corner *b, const face_corner *c)
{
    mesh *m = faces->mesh;
    wide_vector area = area_normal(m->positions[a->position], m->positions[b->position],
                                   m->positions[c->position]);
    if (wide_dot(area, area) == 0)
        return true;
    if (!MAKE_ROOM(m->triangles, m->triangle_count))
        return false;
    mesh_triangle *added = &m->triangles[m->triangle_count++];
    *added = (mesh_triangle){{a->position, b->position, c->position},
                             {a->normal, b->normal, c->normal},
                             {a->uv, b->uv, c->uv},
                             f->material};
    if (a->uv == NOT_GIVEN || b->uv == NOT_GIVEN || c->uv == NOT_GIVEN)
        added->uv[0] = added->uv[1] = added->uv[2] = NOT_GIVEN;
    if (has_normal(faces, a) && has_normal(faces, b) && has_normal(faces, c))
        return true;
    if (f->smoothing == NO_SMOOTHING)
        added->normal[0] = added->normal[1] = added->normal[2] = NOT_GIVEN;
    else
        ask_for_normals(added, f->smoothing);
    return true;
}

static bool add_face(face_reader *faces, const face *f, const face_corner *corners)
{
    if (f->corner_count == 3)
        return add_triangle(faces, f, &corners[0], &corners[1], &corners[2]);
    bool added = cut_polygon(&faces->cutter, faces->mesh->positions, corners, f->corner_count);
    for (int i = 0; added && i < f->corner_count - 2; i++) {
        const int *cut = faces->cutter.triangles[i];
        added = add_triangle(faces, f, &corners[cut[0]], &corners[cut[1]], &corners[cut[2]]);
    }
    return added;
}

static bool keep_for_later(face_reader *faces, const face *f)
{
    if (!MAKE_ROOM(faces->waiting, faces->waiting_count))
        return false;
    faces->waiting[faces->waiting_count++] = *f;
    faces->waiting_corners += (size_t)f->corner_count;
    return true;
}

static face_corner *room_for_corner(face_reader *faces, int index)
{
    size_t place = faces->waiting_corners + (size_t)index;
    if (place == faces->corner_room) {
        if (!RESIZE(faces->corners, 2 * place + 16))
            return NULL;
        faces->corner_room = 2 * place + 16;
    }
    return &faces->corners[place];
}

static bool is_known(const mesh *m, const face_corner *corner)
{
    return corner->position < m->position_count && corner->uv < m->uv_count &&
           corner->normal < m->normal_count;
}

bool read_face(face_reader *faces, face described, const char *at, error *why)
{
    bool must_wait = false;
    for (described.corner_count = 0; !ends_line(*at); described.corner_count++) {
        if (described.corner_count == MOST_CORNERS)
            return FAILED(why, "the limit is %d corners in one face", MOST_CORNERS);
        face_corner *corner = room_for_corner(faces, described.corner_count);
        if (!corner)
            return FAILED(why, "not enough memory");
        if (!take_corner(faces->mesh, &at, corner, why))
            return false;
        must_wait |= !is_known(faces->mesh, corner);
    }
    if (described.corner_count < 3) /* it has no area */
        return true;
    faces->triangles_read += described.corner_count - 2;
    if (faces->triangles_read > faces->most_triangles)
        return FAILED(why, "the limit is %d triangles in all of a scene's models", MOST_TRIANGLES);
    bool kept = must_wait ? keep_for_later(faces, &described)
                          : add_face(faces, &described, faces->corners + faces->waiting_corners);
    return kept || FAILED(why, "not enough memory");
}

static bool check_index(int32_t index, int count, const char *what, const face *f, error *why)
{
    return index < count || FAILED(why, "%lld: the face needs %s %d, but the file has %d", f->line,
                                   what, index + 1, count);
}

/* Some exporters write 1/1/1 whether or not they wrote any vt or vn. */
static bool settle_corner(face_reader *faces, const face *f, face_corner *corner, error *why)
{
    const mesh *m = faces->mesh;
    if (m->uv_count == 0 && corner->uv != NOT_GIVEN) {
        corner->uv = NOT_GIVEN;
        faces->lacked_uvs = true;
    }
    if (m->normal_count == 0 && corner->normal != NOT_GIVEN) {
        corner->normal = NOT_GIVEN;
        faces->lacked_normals = true;
    }
    return check_index(corner->position, m->position_count, "vertex", f, why) &&
           check_index(corner->uv, m->uv_count, "texture coordinate", f, why) &&
           check_index(corner->normal, m->normal_count, "normal", f, why);
}

bool finish_faces(face_reader *faces, error *why)
{
    face_corner *corners = faces->corners;
    for (int i = 0; i < faces->waiting_count; i++) {
        const face *f = &faces->waiting[i];
        for (int k = 0; k < f->corner_count; k++)
            if (!settle_corner(faces, f, &corners[k], why))
                return false;
        if (!add_face(faces, f, corners))
            return FAILED(why, "%lld: not enough memory", f->line);
        corners += f->corner_count;
    }
    return true;
}

void face_reader_free(face_reader *faces)
{
    free(faces->waiting);
    free(faces->corners);
    polygon_cutter_free(&faces->cutter);
    faces->waiting = NULL;
    faces->corners = NULL;
}
