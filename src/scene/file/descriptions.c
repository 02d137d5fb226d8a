/* What an editor shows for each key. */
#include "scene/file/format.h"

#include "base/memory.h"

/* The first row that fits is taken. A row without a type fits every type. */
static const struct {
    const char *name, *text, *type;
} descriptions[] = {
    {"version", .text = "The version of the file format."},
    {"rand", .text = "Whose rand() draws the perlin tables, and in which order."},
    {"time", .text = "The moment in seconds, for textures that move."},
    {"camera", .text = "The view, and the size and quality of the picture."},
    {"render", .text = "How light is sampled, and how the picture is finished."},
    {"textures", .text = "Textures by name."},
    {"materials", .text = "Materials by name."},
    {"objects", .text = "A list of shapes and groups."},
    {"type", .text = "What this is. It decides the other keys."},

    {"width", .text = "The picture's width in pixels."},
    {"aspect_ratio", .text = "Width over height, such as 16/9."},
    {"samples", .text = "Paths for each pixel."},
    {"depth", .text = "The most rays in a path."},
    {"lookfrom", .text = "Where the camera is."},
    {"lookat", .text = "The point in the middle of the picture."},
    {"vup", .text = "The direction that is up in the picture."},
    {"vfov", .text = "The vertical field of view, in degrees."},
    {"defocus_angle", .text = "The lens's angle in degrees, as seen from the plane of focus."},
    {"focus_dist", .text = "The distance at which things are sharp; that of lookat if left out."},
    {"background", .text = "What a ray sees if it hits nothing: sky, [r, g, b], or an image."},
    {"strength", .text = "Multiplies the light of the sky."},
    {"antialiasing", .text = "If false, every ray goes through its pixel's centre."},
    {"gamma", .text = "If false, 8-bit files hold light without the square root."},
    {"pdf", .text = "Where a diffuse bounce gets its direction, as in the third book."},

    {"integrator", .text = "What follows the paths: the book's ray_color, or the production one."},
    {"light_sampling", .text = "If true, rays are also aimed at lights: the same picture, sooner."},
    {"sampler", .text = "How a pixel's samples are spread; lattice spreads them evenly."},
    {"clamp", .text = "The most light that one bounce may add, against fireflies; 0 for no limit."},
    {"exposure", .text = "Brightens the picture, in stops. Each doubles the light."},
    {"tone", .text = "With soft, highlights roll off toward white and do not clip."},
    {"encoding", .text = "How light becomes bytes: the book's square root, or the sRGB curve."},

    {"value", .text = "A formula, such as '0.5 + 0.5*noise(4*p)'."},
    {"numbers", .text = "Values for the formula's names, such as {scale: 4}."},
    {"space", .text = "Where it is read: in the world, or in a space that follows the object."},
    {"color", .text = "Linear [r, g, b]."},
    {"scale", "The side of a cell.", "checker"},
    {"even", .text = "The texture of every other cell."},
    {"odd", .text = "The texture of the cells between."},
    {"file", "A model's file, relative to the scene file.", "mesh"},
    {"flat", .text = "If true, the file's normals are ignored, and each triangle is flat."},
    {"file", .text = "A picture, relative to the scene file."},
    {"step", .text = "Which step of the chapter on Perlin noise this is."},
    {"scale", "The frequency of the noise, or of marble's stripes.", "perlin"},
    {"octaves", .text = "How many ever finer layers of noise are added up."},
    {"turbulence", .text = "How far the noise shakes the pattern."},
    {"draws_before",
     .text = "How many numbers rand gives before the tables. Another count gives other noise."},
    {"seed", .text = "Another seed gives other noise."},

    {"albedo", .text = "The share of light that is scattered: [r, g, b], or a texture."},
    {"fuzz", .text = "How blurred the reflection is."},
    {"roughness", "How frosted the surface is.", "glass"},
    {"refraction_index", "The true index, whatever is round it: 1.33 for water.", "glass"},
    {"roughness", .text = "How blurred the coat's reflection is."},
    {"tint", .text = "The colour that white light has after tint_depth of the glass."},
    {"tint_depth",
     .text = "The distance through the glass after which white light is tint; 1 if left out."},
    {"refraction_index", "The index of the clear coat; 1.5 if left out.", "polished"},
    {"refraction_index", .text = "The index inside over that outside; 1.5 for glass in air."},
    {"emit", .text = "The light that is given off: [r, g, b], or a texture."},
    {"opacity", .text = "A texture that cuts holes where it is black, or where its alpha is 0."},
    {"bump", .text = "A formula that bends the normal."},
    {"bump_height", .text = "The height of the bumps."},

    {"center", .text = "The middle of the shape."},
    {"radius", .text = "The distance from the centre to the surface."},
    {"motion", .text = "How far it moves while the shutter is open."},
    {"corner", .text = "Where the edges u and v start."},
    {"u", "The first semi-axis.", "disk"},
    {"v", "The second semi-axis.", "disk"},
    {"u", .text = "The first edge."},
    {"v", .text = "The second edge."},
    {"hole", .text = "The hole's radius, as a fraction of the disk's."},
    {"from", .text = "One corner."},
    {"to", .text = "The opposite corner."},
    {"density", .text = "Makes it a medium, with this many scatterings in a unit of distance."},
    {"shaped_by", .text = "A formula that shapes the medium, or else draws a surface."},
    {"scale",
     .text = "Multiplies sizes, before any turn: one number or three. Below 0 it mirrors."},
    {"rotate_x", .text = "A turn about the x axis in degrees, after scale."},
    {"rotate_y", "A turn of the sky about the y axis, in degrees.", "image"},
    {"rotate_y", .text = "A turn about the y axis in degrees, after rotate_x."},
    {"rotate_z", .text = "A turn about the z axis in degrees, after rotate_y."},
    {"translate", .text = "A move, after the turns."},
    {"material", "A material, or the name of one. Without it, those of the MTL file.", "mesh"},
    {"aimed_at", .text = "If true, the camera's pdf aims rays at it."},
    {"material", .text = "A material, or the name of one."}};

const char *key_description(const char *type, const char *name)
{
    for (int i = 0; i < COUNT_OF(descriptions); i++) {
        const char *only = descriptions[i].type;
        if (strcmp(descriptions[i].name, name) == 0 && (!only || (type && strcmp(only, type) == 0)))
            return descriptions[i].text;
    }
    return NULL;
}
