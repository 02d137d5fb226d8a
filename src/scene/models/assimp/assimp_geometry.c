/* Makes one mesh of assimp's tree of nodes. */
#include "base/key.h"
#include "base/memory.h"
#include "platform/confined.h"
#include "scene/models/assimp/importer.h"
#include "scene/models/colors.h"
#include "scene/models/edges.h"
#include "scene/models/faces.h"
#include "scene/models/mend.h"
#include "scene/models/normals.h"

#include <stdlib.h>

/* Where a node puts its axes and its origin. Doubles keep a far model's detail. */
typedef struct {
    wide_vector x, y, z, origin;
} node_frame;

typedef struct {
    const struct aiNode *node;
    node_frame frame;
} placed_node;

typedef struct {
    placed_node *nodes;
    int count;
} node_list;

static wide_vector turned(const node_frame *f, wide_vector v)
{
    return wide_along(wide_along(wide_scaled(f->x, v.x), f->y, v.y), f->z, v.z);
}

static wide_vector placed(const node_frame *f, struct aiVector3D p)
{
    return wide_add(turned(f, (wide_vector){p.x, p.y, p.z}), f->origin);
}

static void add_node(node_list *list, const struct aiNode *node, node_frame parent)
{
    const struct aiMatrix4x4 *t = &node->mTransformation;
    needed(MAKE_ROOM(list->nodes, list->count));
    list->nodes[list->count++] =
        (placed_node){node,
                      {turned(&parent, (wide_vector){t->a1, t->b1, t->c1}),
                       turned(&parent, (wide_vector){t->a2, t->b2, t->c2}),
                       turned(&parent, (wide_vector){t->a3, t->b3, t->c3}),
                       placed(&parent, (struct aiVector3D){t->a4, t->b4, t->c4})}};
}

static int stated_number(const struct aiMetadata *data, const char *key)
{
    for (unsigned i = 0; data && i < data->mNumProperties; i++)
        if (strcmp(data->mKeys[i].data, key) == 0 && data->mValues[i].mType == AI_INT32)
            return *(const int32_t *)data->mValues[i].mData;
    return 0;
}

/* assimp stands Collada upright at the root, but leaves an FBX whose z is up as it is. */
static node_frame upright_frame(const struct aiScene *scene)
{
    if (stated_number(scene->mMetaData, "UpAxis") == 2 && scene->mRootNode->mTransformation.b3 == 0)
        return (node_frame){{1, 0, 0}, {0, 0, -1}, {0, 1, 0}, {0, 0, 0}};
    return (node_frame){{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, 0}};
}

static node_list list_nodes(const struct aiScene *scene)
{
    node_list list = {0};
    if (scene->mRootNode)
        add_node(&list, scene->mRootNode, upright_frame(scene));
    for (int i = 0; i < list.count; i++)
        for (unsigned k = 0; k < list.nodes[i].node->mNumChildren; k++)
            add_node(&list, list.nodes[i].node->mChildren[k], list.nodes[i].frame);
    return list;
}

/* One use of one of assimp's meshes. */
typedef struct {
    const struct aiMesh *given;
    const part_look *look;
    const node_frame *frame;
} part;

typedef struct {
    part *parts;
    int count;
    double triangles, vertices;
    bool has_uvs, has_normals, has_colors;
} part_list;

static double count_triangles(const struct aiMesh *given)
{
    double count = 0;
    for (unsigned i = 0; i < given->mNumFaces; i++)
        count += given->mFaces[i].mNumIndices < 3 ? 0 : given->mFaces[i].mNumIndices - 2;
    return count;
}

/* An STL's normals only repeat its faces'. */
static bool has_normals(const importer *im, const struct aiMesh *given)
{
    return given->mNormals && im->format != MODEL_STL;
}

static bool list_parts(const importer *im, const node_list *nodes, const part_look *looks,
                       part_list *list, error *why)
{
    for (const placed_node *at = nodes->nodes; at < nodes->nodes + nodes->count; at++) {
        for (unsigned k = 0; k < at->node->mNumMeshes; k++) {
            unsigned number = at->node->mMeshes[k];
            if (number >= im->scene->mNumMeshes)
                return FAILED(why, "it is damaged: a node names a mesh that is not there");
            part p = {im->scene->mMeshes[number], &looks[number], &at->frame};
            double triangles = count_triangles(p.given);
            if (triangles == 0)
                continue;
            list->triangles += triangles;
            list->vertices += p.given->mNumVertices;
            if (list->triangles > im->most_triangles)
                return FAILED(why, "the limit is %d triangles in all of a scene's models",
                              MOST_TRIANGLES);
            if (list->vertices > MOST_VERTICES)
                return FAILED(why, "the limit is %d vertices", MOST_VERTICES);
            list->has_uvs |= p.look->uvs != NULL;
            list->has_colors |= p.look->colors != NULL;
            list->has_normals |= has_normals(im, p.given);
            needed(MAKE_ROOM(list->parts, list->count));
            list->parts[list->count++] = p;
        }
    }
    return list->count > 0 || FAILED(why, "it has no faces; points and lines are not drawn");
}

static bool find_middle(mesh *m, const part_list *list, error *why)
{
    exact_bounds bounds = NO_BOUNDS;
    for (const part *p = list->parts; p < list->parts + list->count; p++) {
        for (unsigned i = 0; i < p->given->mNumVertices; i++) {
            wide_vector v = placed(p->frame, p->given->mVertices[i]);
            if (!(fabs(v.x) <= FAR && fabs(v.y) <= FAR && fabs(v.z) <= FAR))
                return FAILED(why, "a vertex's coordinates must be numbers from -1e12 to 1e12");
            include_point(&bounds, (const double[]){v.x, v.y, v.z});
        }
    }
    choose_middle(m, bounds, FAR_SIZES);
    return true;
}

static bool mirrors(const node_frame *f)
{
    return wide_dot(wide_cross(f->x, f->y), f->z) < 0;
}

/* A stretch tilts normals the other way from edges. */
static node_frame frame_for_normals(const node_frame *f)
{
    double sign = mirrors(f) ? -1 : 1;
    return (node_frame){wide_scaled(wide_cross(f->y, f->z), sign),
                        wide_scaled(wide_cross(f->z, f->x), sign),
                        wide_scaled(wide_cross(f->x, f->y), sign),
                        {0, 0, 0}};
}

static float uv_coordinate(const double row[3], struct aiVector3D uv)
{
    double value = row[0] * uv.x + row[1] * uv.y + row[2];
    return fabs(value) <= FAR ? (float)value : 0;
}

/* Only glTF's are linear already. */
static float vertex_light(import_format format, float level)
{
    level = held_to(level, 1);
    return format == MODEL_GLTF ? level : (float)curve_to_light(SRGB_CURVE, level);
}

static void add_vertices(const importer *im, const part *p)
{
    mesh *m = im->mesh;
    const node_frame for_normals = frame_for_normals(p->frame);
    const part_look *look = p->look;
    for (unsigned i = 0; i < p->given->mNumVertices; i++) {
        int at = m->position_count++;
        wide_vector v = wide_sub(placed(p->frame, p->given->mVertices[i]), wide_at(m->middle));
        m->positions[at] = (float3){(float)v.x, (float)v.y, (float)v.z};
        if (m->normals && has_normals(im, p->given))
            m->normals[at] = wide_direction(placed(&for_normals, p->given->mNormals[i]));
        if (m->uvs && look->uvs)
            m->uvs[at] = (mesh_uv){uv_coordinate(look->uv_matrix[0], look->uvs[i]),
                                   uv_coordinate(look->uv_matrix[1], look->uvs[i])};
        if (m->colors && look->colors)
            m->colors[at] = (float3){vertex_light(im->format, look->colors[i].r),
                                     vertex_light(im->format, look->colors[i].g),
                                     vertex_light(im->format, look->colors[i].b)};
    }
}

/* Without normals glTF and STL are flat, as their standards say. The others are smoothed. */
static void add_triangle(const importer *im, const part *p, int32_t a, int32_t b, int32_t c)
{
    mesh *m = im->mesh;
    wide_vector area = area_normal(m->positions[a], m->positions[b], m->positions[c]);
    if (wide_dot(area, area) == 0)
        return;
    bool is_mirrored = mirrors(p->frame);
    const int32_t corners[3] = {a, is_mirrored ? c : b, is_mirrored ? b : c};
    bool is_smooth =
        m->normals && !is_zero(m->normals[a]) && !is_zero(m->normals[b]) && !is_zero(m->normals[c]);
    mesh_triangle *added = &m->triangles[m->triangle_count++];
    added->material = p->look->material;
    for (int k = 0; k < 3; k++) {
        added->position[k] = corners[k];
        added->normal[k] = is_smooth ? corners[k] : NOT_GIVEN;
        added->uv[k] = p->look->uvs ? corners[k] : NOT_GIVEN;
    }
    if (!is_smooth && im->format != MODEL_GLTF && im->format != MODEL_STL)
        ask_for_normals(added, 0);
}

static void add_polygon(const importer *im, const part *p, const struct aiFace *f, int32_t first,
                        polygon_cutter *cutter)
{
    int count = (int)f->mNumIndices;
    face_corner *corners = needed(calloc(f->mNumIndices, sizeof *corners));
    for (int i = 0; i < count; i++)
        corners[i].position = first + (int32_t)f->mIndices[i];
    needed(cut_polygon(cutter, im->mesh->positions, corners, count) ? cutter : NULL);
    for (int i = 0; i < count - 2; i++) {
        const int *cut = cutter->triangles[i];
        add_triangle(im, p, corners[cut[0]].position, corners[cut[1]].position,
                     corners[cut[2]].position);
    }
    free(corners);
}

static bool add_part(const importer *im, const part *p, polygon_cutter *cutter, error *why)
{
    int32_t first = im->mesh->position_count;
    add_vertices(im, p);
    for (unsigned i = 0; i < p->given->mNumFaces; i++) {
        const struct aiFace *f = &p->given->mFaces[i];
        for (unsigned k = 0; k < f->mNumIndices; k++)
            if (f->mIndices[k] >= p->given->mNumVertices)
                return FAILED(why, "a face names a vertex that is not there");
        if (f->mNumIndices == 3)
            add_triangle(im, p, first + (int32_t)f->mIndices[0], first + (int32_t)f->mIndices[1],
                         first + (int32_t)f->mIndices[2]);
        else if (f->mNumIndices > 3)
            add_polygon(im, p, f, first, cutter);
    }
    return true;
}

static bool add_parts(importer *im, const part_list *list, error *why)
{
    mesh *m = im->mesh;
    size_t vertices = (size_t)list->vertices;
    /* Many nodes may use one part, so a small file can hold a large model. */
    confined_allow(48 * (list->vertices + list->triangles), 1e-6 * list->vertices);
    m->triangles = needed(calloc((size_t)list->triangles, sizeof *m->triangles));
    m->positions = needed(calloc(vertices, sizeof *m->positions));
    m->colors = list->has_colors ? needed(calloc(vertices, sizeof *m->colors)) : NULL;
    m->normals = list->has_normals ? needed(calloc(vertices, sizeof *m->normals)) : NULL;
    m->uvs = list->has_uvs ? needed(calloc(vertices, sizeof *m->uvs)) : NULL;
    m->normal_count = m->normals ? (int)vertices : 0;
    m->uv_count = m->uvs ? (int)vertices : 0;
    polygon_cutter cutter = {0};
    for (int i = 0; i < list->count; i++)
        if (!add_part(im, &list->parts[i], &cutter, why))
            return false;
    if (cutter.gave_up)
        import_remark(
            im,
            "a polygon is too intricate, and may be filled wrongly; export the model as triangles");
    return m->triangle_count > 0 || FAILED(why, "none of its faces has any area");
}

bool flatten_nodes(importer *im, error *why)
{
    part_look *looks = convert_materials(im);
    node_list nodes = list_nodes(im->scene);
    part_list list = {0};
    bool is_flat = list_parts(im, &nodes, looks, &list, why) && find_middle(im->mesh, &list, why) &&
                   add_parts(im, &list, why);
    free(list.parts);
    free(nodes.nodes);
    free(looks);
    return is_flat;
}
