/* The readers of OBJ and MTL files. */
#include "base/memory.h"
#include "harness.h"
#include "platform/files.h"
#include "render/meshes.h"
#include "scene/models/edges.h"
#include "scene/models/fields.h"
#include "scene/models/mtl.h"
#include "scene/models/obj.h"
#include "scene/shorthand.h"
#include "scene/transform.h"

#include <stdlib.h>

#define SQUARE "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n"

/* Of the latest reading. */
static mesh model;
static buffer remarks;
static error why;

static bool read_in_pieces(const char *text, size_t size, size_t piece)
{
    mesh_release(&model);
    buffer_free(&remarks);
    model.path = copy_of_text("a.obj");
    obj_reader reader;
    obj_start(&reader, &model, 20000);
    bool was_read = true;
    for (size_t at = 0; was_read && at < size; at += piece)
        was_read = obj_add(&reader, text + at, size - at < piece ? size - at : piece, &why);
    was_read = was_read && obj_finish(&reader, &remarks, &why);
    obj_free(&reader);
    return was_read;
}

static bool reads(const char *text)
{
    return read_in_pieces(text, strlen(text), 1 << 16);
}

static bool fails_with(const char *text, const char *start)
{
    return !reads(text) && strncmp(why.message, start, strlen(start)) == 0;
}

static bool has_remark(const char *text)
{
    return remarks.size > 0 && strstr(remarks.data, text);
}

static bool is(float3 v, float x, float y, float z)
{
    return v.x == x && v.y == y && v.z == z;
}

static bool are(const int32_t places[3], int a, int b, int c)
{
    return places[0] == a && places[1] == b && places[2] == c;
}

static wide_vector area_normal_of(int triangle)
{
    const int32_t *p = model.triangles[triangle].position;
    return area_normal(model.positions[p[0]], model.positions[p[1]], model.positions[p[2]]);
}

/* NaN if a triangle does not face that way. */
static double area_facing(wide_vector direction)
{
    double area = 0;
    for (int i = 0; i < model.triangle_count; i++) {
        double part = wide_dot(area_normal_of(i), direction) / 2;
        area += part > 0 ? part : NAN;
    }
    return area;
}

static float number_in(const char *text)
{
    float value;
    return take_number(&text, &value) ? value : -999;
}

static void test_numbers(void)
{
    CHECK(number_in("+.5") == 0.5f && number_in("-2.") == -2 && number_in("1,25") == 1.25f);
    CHECK(number_in("3.1E+002") == 310 && number_in("1e-30") == 1e-30f);
    CHECK(number_in("0.100000000000000005551115123125782702") == 0.1f);
    CHECK(number_in("0.000000000000000000000000000025") == 2.5e-29f);
    CHECK(number_in("123456789012345678901234567890") == 1.2345679e29f);
    CHECK(isinf(number_in("1e99999999999")) && number_in("1e-99999999999") == 0);
    CHECK(isnan(number_in("-nan(ind)")) && isnan(number_in("-1.#IND00")));
    CHECK(number_in(".") == -999 && number_in("1e") == -999 && number_in("1,2,3") == -999);
    int wrong = 0;
    for (int i = 0; i < 20000; i++) {
        float value = (float)ldexp(test_uniform(-1, 1), (int)(test_bits() % 160) - 80);
        char text[32];
        snprintf(text, sizeof text, "%.9g", (double)value);
        wrong += number_in(text) != value;
    }
    CHECK(wrong == 0);
}

static void test_forms_of_a_face(void)
{
    REQUIRE(reads(SQUARE "v 9 9 9 0.5\nvt 0.25\nvt 1 0.5\nvt 1 1 0\nvn 0 0 2\nvn 0 0 0\n"
                         "f 1 2 3\nf 1/1 2/2 3/3\nf 1//1 2//1 3//1\nf -5/-1/-2 -4/-2/-2 -2/-3/-2\n"
                         "f 1/1/2 2/2/1 3//1\nf 1 1 2\nf 1 3 5 1\nf 1 2\nl 1 2\np 1\n"));
    REQUIRE(model.triangle_count == 6);
    const mesh_triangle *t = model.triangles;
    CHECK(are(t[0].position, 0, 1, 2) && are(t[0].uv, -1, -1, -1) && are(t[0].normal, -1, -1, -1));
    CHECK(are(t[1].uv, 0, 1, 2) && are(t[2].uv, -1, -1, -1) && are(t[2].normal, 0, 0, 0));
    CHECK(are(t[3].position, 0, 1, 3) && are(t[3].uv, 2, 1, 0) && are(t[3].normal, 0, 0, 0));
    CHECK(are(t[4].uv, -1, -1, -1) && are(t[4].normal, -1, -1, -1));
    CHECK(is(model.normals[0], 0, 0, 1) && is(model.max, 9, 9, 9));
    CHECK(model.uvs[0].u == 0.25f && model.uvs[0].v == 0 && remarks.size == 0);

    CHECK(reads("f 1/1/1 2/2/2 3/3/3 4/4/4\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 7 7 7\n"));
    CHECK(model.triangle_count == 2 && is(model.max, 1, 1, 0) && has_remark("but it has none"));
    CHECK(reads(SQUARE "f 1 2 3\nsurf 0 1 0 1 1 2\nfrob\n") && has_remark("free-form"));
    CHECK(has_remark("a.obj: line 7 starts with the unknown word 'frob'"));
}

static buffer as_utf16(const char *text, bool is_big_endian)
{
    buffer wide = {0};
    buffer_append(&wide, is_big_endian ? "\xfe\xff\0#\xd8\x3d\xde\0" : "\xff\xfe#\0\x3d\xd8\0\xde",
                  8);
    for (; *text; text++)
        buffer_append(&wide, is_big_endian ? (char[]){0, *text} : (char[]){*text, 0}, 2);
    return wide;
}

static void test_ways_of_saving(void)
{
    const char *text =
        "\xef\xbb\xbf# C:\\models\\\r\nv\t0 0 0 # origin\r\n\r\n  v 2 0 0\rv 0 \\\r\n"
        "3 0\ng a b\nf 1 2 \\\n 3";
    buffer files[] = {{0}, as_utf16(text + 3, false), as_utf16(text + 3, true)};
    buffer_print(&files[0], "%s", text);
    for (int i = 0; i < COUNT_OF(files); i++) {
        for (size_t piece = 4; piece < 24; piece++)
            CHECK(read_in_pieces(files[i].data, files[i].size, piece) && remarks.size == 0 &&
                  model.triangle_count == 1 && is(model.max, 2, 3, 0));
        buffer_free(&files[i]);
    }
    const char *wrong = "v 0 0 0\r\n\r\n\rv 1 \\\n1 1\nv x";
    for (size_t piece = 4; piece < 12; piece++)
        CHECK(!read_in_pieces(wrong, strlen(wrong), piece) &&
              strcmp(why.message, "a.obj:6: 'x' is not a number") == 0);
}

static void test_errors(void)
{
    CHECK(fails_with("v 1 2\n", "a.obj:1: a vertex needs three"));
    CHECK(fails_with("\nv 1 2 2e12\n", "a.obj:2: a vertex's coordinates"));
    CHECK(fails_with("v 1 2 nan\n", "a.obj:1: a vertex's coordinates"));
    CHECK(fails_with(SQUARE "f 0 1 2\n", "a.obj:5: there is no vertex 0"));
    CHECK(fails_with(SQUARE "f 1 2 5\n\n", "a.obj:5: the face needs vertex 5, but the file has 4"));
    CHECK(fails_with(SQUARE "vt 0\nf 1/1 2/1 3/2\n", "a.obj:6: the face needs texture"));
    CHECK(fails_with(SQUARE "f 1 2 -5\n", "a.obj:5: '-5' is out of range"));
    CHECK(fails_with(SQUARE "f 1 2 99999999999\n", "a.obj:5: '99999999999' is out of range"));
    CHECK(fails_with(SQUARE "f 1 2 3.5\n", "a.obj:5: '3.5' is not a corner"));
    CHECK(fails_with(SQUARE "l 1 2\n", "a.obj: it has no faces, only lines or points"));
    CHECK(fails_with(SQUARE "f 1 2 2\n", "a.obj: none of its faces has any area"));
    CHECK(fails_with("", "a.obj: it has no faces"));
    CHECK(fails_with("solid cube\n", "a.obj:1: this is STL") &&
          strstr(why.message, "name it model.stl"));
    CHECK(!read_in_pieces("glTF\2\0\0\0", 8, 8) && strstr(why.message, "name it model.glb"));
    buffer many = {0};
    buffer_print(&many, SQUARE);
    for (int i = 0; i < 10001; i++)
        buffer_print(&many, "f 1 2 3 4\n");
    CHECK(fails_with(many.data, "a.obj:10005: the limit is"));
    buffer_free(&many);
}

/* From every starting corner, both ways round, and in each plane. */
static void check_polygon(const int (*points)[2], int count, double area, int triangles)
{
    for (int form = 0; form < 6 * count; form++) {
        int axis = form % 3, way = form / 3 % 2 ? -1 : 1, first = form / 6;
        buffer text = {0};
        for (int i = 0; i < count; i++) {
            int p[3] = {0};
            p[(axis + 1) % 3] = points[i][0];
            p[(axis + 2) % 3] = points[i][1];
            buffer_print(&text, "v %d %d %d\n", p[0], p[1], p[2]);
        }
        buffer_print(&text, "f");
        for (int i = 0; i < count; i++)
            buffer_print(&text, " %d", 1 + (count + first + way * i) % count);
        wide_vector facing = {way * (axis == 0), way * (axis == 1), way * (axis == 2)};
        CHECK(reads(text.data) && area_facing(facing) == area && model.triangle_count == triangles);
        buffer_free(&text);
    }
}

static void test_polygons(void)
{
    static const int dart[][2] = {{0, 0}, {4, 2}, {0, 4}, {1, 2}};
    static const int edged[][2] = {{0, 0}, {1, 0}, {2, 0}, {2, 1}, {2, 2}, {1, 2}, {0, 2}, {0, 1}};
    static const int comb[][2] = {{0, 0}, {5, 0}, {5, 3}, {4, 3}, {4, 1}, {3, 1},
                                  {3, 3}, {2, 3}, {2, 1}, {1, 1}, {1, 3}, {0, 3}};
    static const int frame[][2] = {{0, 0}, {3, 0}, {3, 3}, {0, 3}, {0, 0},
                                   {1, 1}, {1, 2}, {2, 2}, {2, 1}, {1, 1}};
    static const int doubled[][2] = {{0, 0}, {4, 2}, {0, 4}, {1, 2}, {1, 2}, {0, 0}};
    check_polygon(dart, COUNT_OF(dart), 6, 2);
    check_polygon(edged, COUNT_OF(edged), 4, 6); /* so every point on an edge is used */
    check_polygon(comb, COUNT_OF(comb), 11, 10);
    check_polygon(frame, COUNT_OF(frame), 8, 8);
    check_polygon(doubled, COUNT_OF(doubled), 6, 2);
}

static void test_a_jagged_star(void)
{
    enum { COUNT = 3000 };
    buffer text = {0};
    for (int i = 0; i < COUNT; i++) {
        double radius = test_uniform(1, 9), angle = 2.0 * PI * i / (double)COUNT;
        buffer_print(&text, "v %f %f 0\n", radius * cos(angle), radius * sin(angle));
    }
    buffer_print(&text, "f");
    for (int i = 0; i < COUNT; i++)
        buffer_print(&text, " %d", i + 1);
    REQUIRE(reads(text.data));
    double area = 0;
    for (int i = 0; i < COUNT; i++)
        area +=
            area_normal((float3){0}, model.positions[i], model.positions[(i + 1) % COUNT]).z / 2;
    CHECK(model.triangle_count == COUNT - 2 && model.normal_count == 0);
    CHECK_NEAR(area_facing((wide_vector){0, 0, 1}), area, 1e-9);
    buffer_free(&text);
}

/* A tube about y with a cap, whose faces share no vertex. */
static bool reads_tube(int sides, const char *start)
{
    buffer text = {0};
    buffer_print(&text, "%s\n", start);
    for (int i = 0; i < sides; i++) {
        double a = 2.0 * PI * i / sides, b = 2.0 * PI * ((i + 1) % sides) / sides;
        buffer_print(&text, "v %f 0 %f\nv %f 1 %f\n", cos(a), sin(a), cos(a), sin(a));
        buffer_print(&text, "v %f 1 %f\nv %f 0 %f\n", cos(b), sin(b), cos(b), sin(b));
        buffer_print(&text, "v 0 1 0\nf -5 -4 -3 -2\nf -4 -1 -3\n");
    }
    bool was_read = reads(text.data);
    buffer_free(&text);
    return was_read;
}

static void test_made_normals(void)
{
    for (int sides = 10; sides <= 100; sides += 90) {
        REQUIRE(reads_tube(sides, ""));
        for (int i = 0; i < model.triangle_count; i++) {
            const mesh_triangle *t = &model.triangles[i];
            bool is_cap = i % 3 == 2;
            REQUIRE(is_cap == (t->normal[0] == NOT_GIVEN));
            for (int k = 0; k < 3 && !is_cap; k++) {
                float3 p = model.positions[t->position[k]];
                wide_vector miss = wide_between((float3){p.x, 0, p.z}, model.normals[t->normal[k]]);
                CHECK(wide_dot(miss, miss) < 1e-6);
            }
        }
    }
    CHECK(reads_tube(8, "") && model.normal_count == 0); /* 45 degrees is a crease */
    CHECK(reads_tube(10, "s off") && model.normal_count == 0);
    CHECK(reads_tube(10, "s 0") && model.normal_count == 0);
    CHECK(reads(SQUARE "v 0 1 0.2\ns 1\nf 1 2 3\nf 1 3 5\n") && model.normal_count > 0);
    CHECK(reads(SQUARE "v 0 1 0.2\ns 1\nf 1 2 3\ns 2\nf 1 3 5\n") && model.normal_count == 0);
}

static void test_vertex_colors(void)
{
    REQUIRE(reads("v 0 0 0\nv 1 0 0 1 0.5 0\nv 0 1 0 1 1 1 1\nf 1 2 3\n"));
    CHECK(is(model.colors[0], 0.7f, 0.7f, 0.7f) && is(model.colors[2], 1, 1, 1));
    CHECK_NEAR(model.colors[1].y, 0.214041, 1e-5);
    CHECK(model.materials[0].uses_vertex_colors && is(model.materials[0].diffuse, 1, 1, 1));
    REQUIRE(reads("v 0 0 0 0 0 0\nv 1 0 0 0 0 0\nv 0 1 0 0 0 0\nv 1 1 0 255 128 1\n"
                  "usemtl a\nf 1 2 3\nusemtl b\nf 2 3 4\n"));
    CHECK_NEAR(model.colors[3].y, 0.215861, 1e-5);
    CHECK_NEAR(model.colors[3].z, 0.000304, 1e-6);
    CHECK(!model.materials[0].uses_vertex_colors && model.materials[1].uses_vertex_colors);
}

static void test_mtl(void)
{
    const char *text = "Kd 9\nnewmtl Material #25\nKd 0.5\nnewmtl Old Oak # mine\n\tkd 255 51 0\n"
                       "map_Kd -bm 2 -s 2 3 1 -o 0.5 -clamp on 1 a\\b c.png \nNs x\nKe 4 2 0\n"
                       "newmtl Old Oak\nKd 0 0 0";
    mtl_library library = {0};
    REQUIRE(mtl_read(&library, "a.mtl", text, strlen(text), &why));
    const mtl_material *max = mtl_find(&library, "Material #25");
    const mtl_material *oak = mtl_find(&library, "old oak #wood");
    REQUIRE(max && oak && !mtl_find(&library, "Material #26"));
    CHECK(is(max->diffuse, 0.5f, 0.5f, 0.5f) && is(oak->diffuse, 1, 0.2f, 0));
    CHECK(is(oak->emitted, 4, 2, 0) && strcmp(oak->image.name, "1 a\\b c.png") == 0);
    CHECK(oak->image.placement.scale.v == 3 && oak->image.placement.offset.u == 0.5f);
    CHECK(!mtl_read(&library, "b.mtl", "newmtl b\nKd 1 1", 15, &why));
    CHECK(strcmp(why.message, "b.mtl:2: a colour needs one number or three, not 2") == 0);
    mtl_free(&library);
}

#define FOLDER "obj_test_files/"

static const char *const files[][2] = {
    {FOLDER "a.obj",
     "mtllib My Wood.MTL gone.mtl\n" SQUARE "vt 1 1\nf 1 2 3\nusemtl lamp\nf 1 2 3\n"
     "usemtl oak\nf 1/1 2/1 3/1\nusemtl lost\nf 1/1 2/1 3/1\nusemtl what\nf 1 2 3\n"},
    {FOLDER "my wood.mtl", "newmtl lamp\nKe 4 4 4\nnewmtl lost\nKd 1 0 0\nmap_Kd lost.png\n"
                           "newmtl oak\nmap_Kd -s 2 3 -o 1 C:\\Users\\me\\Maps\\OAK.png\n"},
    {FOLDER "maps/oak.png", "P3 1 1 255 0 0 0\n"}};

static buffer heard;

static void hear(const char *path)
{
    buffer_print(&heard, "%s;", path + strlen(FOLDER));
}

static void add_copy(scene *s, const char *path, material_id mat)
{
    object_description object;
    REQUIRE(mesh_object(s, path, false, mat, UNMOVED, &object, &why));
    add_object(s, object);
}

static void test_a_model_with_a_given_material(void)
{
    scene s;
    scene_start(&s, generator_of(RAND_MSVC));
    add_copy(&s, FOLDER "a.obj", matte(&s, 1, 1, 1));
    buffer_free(&remarks);
    REQUIRE(load_meshes(&s, &remarks, &why));
    CHECK(strcmp(heard.data, "a.obj;") == 0 && remarks.size == 0 && s.material_count == 1);
    buffer_free(&heard);
    scene_free(&s);
}

static void test_a_model_with_its_own_materials(void)
{
    scene s;
    scene_start(&s, generator_of(RAND_MSVC));
    add_copy(&s, FOLDER "a.obj", matte(&s, 1, 1, 1));
    add_copy(&s, FOLDER "maps/../a.obj", (material_id){MESH_OWN_MATERIAL});
    REQUIRE(load_meshes(&s, &remarks, &why));
    const mesh *m = s.meshes[0];
    CHECK(s.mesh_count == 1 && s.objects[1].mesh == m);
    CHECK(strcmp(heard.data, "a.obj;my wood.mtl;gone.mtl;maps/oak.png;lost.png;") == 0);
    CHECK(has_remark("cannot find 'gone.mtl'") && has_remark("cannot find 'lost.png'"));
    CHECK(has_remark("the material 'what'"));
    REQUIRE(m->first_material == 1 && s.material_count == 6 && s.mesh_texture_count == 5);
    CHECK(s.materials[1].kind == MATERIAL_LAMBERTIAN &&
          s.materials[2].kind == MATERIAL_DIFFUSE_LIGHT);
    CHECK(is(s.textures[1].solid_color, 0.7f, 0.7f, 0.7f) &&
          is(s.textures[2].solid_color, 4, 4, 4));
    CHECK(is_same_file(s.textures[3].image->path, FOLDER "maps/oak.png"));
    CHECK(is(s.textures[4].solid_color, 1, 0, 0));
    mesh_uv moved = m->uvs[m->triangles[2].uv[0]], unmoved = m->uvs[m->triangles[3].uv[0]];
    CHECK(moved.u == 3 && moved.v == 3 && unmoved.u == 1 && unmoved.v == 1);
    buffer_free(&heard);
    scene_free(&s);
}

static void test_files(void)
{
    REQUIRE(make_directories(FOLDER "maps", &why));
    for (int i = 0; i < COUNT_OF(files); i++) {
        buffer text = {0};
        buffer_print(&text, "%s", files[i][1]);
        REQUIRE(write_file(files[i][0], &text, &why));
        buffer_free(&text);
    }
    report_reads_to(hear);
    test_a_model_with_a_given_material();
    test_a_model_with_its_own_materials();
    for (int i = 0; i < COUNT_OF(files); i++)
        CHECK(remove_file(files[i][0], &why));
}

void run_tests(void)
{
    test_numbers();
    test_forms_of_a_face();
    test_ways_of_saving();
    test_errors();
    test_polygons();
    test_a_jagged_star();
    test_made_normals();
    test_vertex_colors();
    test_mtl();
    test_files();
    mesh_release(&model);
    buffer_free(&remarks);
}
