/* The camera's ray. It is judged by where it leaves the lens, and where it crosses the plane of
 * focus, in pixels. */
#include "quiz/topics/topics.h"

#include <string.h>

enum {
    LOOKFROM,
    LOOKAT = 3,
    VUP = 6,
    VFOV = 9,
    DEFOCUS_ANGLE,
    FOCUS_DIST,
    WIDTH,
    HEIGHT,
    COLUMN,
    ROW
};

enum {
    U_NOT_UNIT = 1 << 0,
    VFOV_NOT_HALVED = 1 << 1,
    VFOV_IN_DEGREES = 1 << 2,
    MIRRORED = 1 << 3,
    UPSIDE_DOWN = 1 << 4,
    INTEGER_ASPECT = 1 << 5,
    NO_ANTIALIASING = 1 << 6,
    NO_DEFOCUS = 1 << 7,
    DEFOCUS_DOUBLED = 1 << 8,
    FOCUS_IGNORED = 1 << 9,
    NOT_AIMED_BACK = 1 << 10,
    NO_MOTION = 1 << 11,
    ONE_PIXEL_LESS = 1 << 12,
    ROWS_FROM_BELOW = 1 << 13,
    FROM_THE_CENTRE = 1 << 14,
    ROUND_PIXELS = 1 << 15
};

#define OLD_CAMERA (ONE_PIXEL_LESS | ROWS_FROM_BELOW)

static const variant camera_variants[] = {
    SHARED_SLIP(U_NOT_UNIT, "camera-u-not-unit",
                "The view narrows as the camera tilts, since u is too short.",
                "u is unit_vector(cross(vup, w))."),
    SLIP(VFOV_NOT_HALVED, "vfov-not-halved", "The field of view is twice as wide as asked.",
         "h is tan(theta / 2)."),
    SLIP(VFOV_IN_DEGREES, "vfov-in-degrees", "vfov is taken for radians.",
         "Convert it with degrees_to_radians."),
    SHARED_SLIP(MIRRORED, "mirrored", "Left and right are exchanged.",
                "u is cross(vup, w), in that order, and v is cross(w, u)."),
    SLIP(
        UPSIDE_DOWN, "upside-down", "The rows run upward.",
        "Row 0 is the top one, so pixel_delta_v points along -v. If your loop counts rows from the "
        "bottom, as the third edition's does, answer for row height - 1 - j."),
    SHARED_SLIP(MIRRORED | UPSIDE_DOWN, "camera-turned-over",
                "The picture is turned half way round.", "u is cross(vup, w), in that order."),
    SLIP(INTEGER_ASPECT, "integer-aspect", "Width over height is rounded down to a whole number.",
         "Convert one of them to floating point before you divide."),
    SHARED_SLIP(NO_ANTIALIASING, "no-antialiasing", "Every ray goes through its pixel's centre.",
                "Add a random offset from -0.5 to 0.5 to i and to j. Section 8.2 does that."),
    SLIP(NO_DEFOCUS, "no-defocus", "Every ray starts at the centre of the lens.",
         "Start it at defocus_disk_sample(). Before chapter 13, skip questions whose defocus_angle "
         "is not 0."),
    SLIP(DEFOCUS_DOUBLED, "defocus-doubled", "The lens is twice as wide as asked.",
         "Its radius is focus_dist tan(defocus_angle / 2)."),
    SLIP(FOCUS_IGNORED, "focus-ignored", "Rays meet at a distance of 1, and not at focus_dist.",
         "Put the viewport at focus_dist, and scale its size by that too."),
    SLIP(NOT_AIMED_BACK, "lens-not-subtracted",
         "Rays from different parts of the lens are parallel.",
         "The direction is the pixel's point minus the ray's own origin."),
    SHARED_SLIP(NO_MOTION, "no-motion", "Every ray has time 0.",
                "Give it random_double(), or a shutter from 0 to 1. Before the Next Week's section "
                "2.3, leave "
                "the time out of the answer."),
    ALSO_RIGHT(OLD_CAMERA, "It divides by width - 1 and height - 1, as the third edition does."),
    ALSO_RIGHT(ONE_PIXEL_LESS,
               "It divides by width - 1 and height - 1, much as the third edition does."),
    ALSO_RIGHT(FROM_THE_CENTRE,
               "Its offsets run from 0 to 1, so the picture is shifted by half a pixel."),
    ALSO_RIGHT(ROUND_PIXELS, "It samples a disk in each pixel, where the book samples a square."),
    {0}};

typedef struct {
    wide_vector u, v, w;
    double distance, pixel_width, pixel_height, lens_radius;
} frame;

static frame frame_of(const double *given, unsigned form)
{
    frame f = {.w = wide_unit(wide_sub(wide_at(given + LOOKFROM), wide_at(given + LOOKAT)))};
    f.u = wide_cross(wide_at(given + VUP), f.w);
    f.u = form & U_NOT_UNIT ? f.u : wide_unit(f.u);
    f.v = wide_cross(f.w, f.u);
    f.distance = form & FOCUS_IGNORED ? 1 : given[FOCUS_DIST];
    double theta = given[VFOV] * (form & VFOV_IN_DEGREES ? 1 : WIDE_PI / 180);
    double height = 2 * f.distance * tan(form & VFOV_NOT_HALVED ? theta : theta / 2);
    double aspect = given[WIDTH] / given[HEIGHT];
    f.pixel_height = height / given[HEIGHT];
    f.pixel_width = height * (form & INTEGER_ASPECT ? floor(aspect) : aspect) / given[WIDTH];
    double defocus = given[DEFOCUS_ANGLE] * WIDE_PI / 180;
    f.lens_radius = form & NO_DEFOCUS
                        ? 0
                        : given[FOCUS_DIST] * tan(form & DEFOCUS_DOUBLED ? defocus : defocus / 2);
    return f;
}

/* From the middle of the picture, rightward and down. */
static wide_vector pixel_sample(const double *given, unsigned form, dice *d)
{
    wide_vector offset =
        form & ROUND_PIXELS ? wide_scaled(roll_in_disk(d), 0.5) : roll_in_cube(d, -0.5, 0.5);
    offset = wide_scaled(offset, form & NO_ANTIALIASING ? 0 : 1);
    double centre = form & FROM_THE_CENTRE ? 1 : 0.5, width = given[WIDTH], height = given[HEIGHT];
    double x = given[COLUMN] + centre + offset.x, y = given[ROW] + centre + offset.y;
    if (form & ONE_PIXEL_LESS) {
        x *= width / (width - 1);
        y = (y - (form & ROWS_FROM_BELOW ? 1 : 0)) * height / (height - 1);
    }
    return (wide_vector){(x - width / 2) * (form & MIRRORED ? -1 : 1),
                         (y - height / 2) * (form & UPSIDE_DOWN ? -1 : 1), 0};
}

static answer camera_model(const question *q, unsigned form, dice *d)
{
    frame f = frame_of(q->given, form);
    wide_vector pixel = pixel_sample(q->given, form, d),
                disk = wide_scaled(roll_in_disk(d), f.lens_radius);
    wide_vector on_lens = wide_along(wide_scaled(f.u, disk.x), f.v, disk.y);
    wide_vector direction = wide_along(wide_scaled(f.w, -f.distance), f.u, pixel.x * f.pixel_width);
    direction = wide_along(direction, f.v, -pixel.y * f.pixel_height);
    direction = wide_along(direction, on_lens, form & NOT_AIMED_BACK ? 0 : -1);
    wide_vector origin = wide_add(wide_at(q->given + LOOKFROM), on_lens);
    return (answer){
        REPLY_NUMBERS, 7, {XYZ(origin), XYZ(direction), form & NO_MOTION ? 0 : roll(d)}};
}

static const measure camera_measures[] = {
    {"that head away from lookat", .is_share = true},
    {"the origin's distance from lookfrom", .hint = "Look at the defocus disk's radius."},
    {"the origin's offset along u", .hint = "Look at defocus_disk_u."},
    {"the origin's offset along v", .hint = "Look at defocus_disk_v."},
    {"the origin's offset along w", .hint = "The lens lies in the plane of u and v."},
    {"the column at the plane of focus",
     .hint = "Look at the viewport: its width, its distance, pixel00_loc and pixel_delta_u."},
    {"the row at the plane of focus",
     .hint = "Look at the viewport: its height, its distance, pixel00_loc and pixel_delta_v."},
    {"the product of the offsets within the pixel",
     .hint = "Draw one random number for x, and another for y."},
    {.name = "the time"}};

static void take_camera(const question *q, const answer *a, double *measured)
{
    const double *given = q->given;
    frame f = frame_of(given, AS_THE_BOOK);
    wide_vector start = wide_sub(wide_at(a->numbers), wide_at(given + LOOKFROM));
    wide_vector direction = wide_at(a->numbers + 3);
    double t = -(f.distance + wide_dot(start, f.w)) / wide_dot(direction, f.w);
    wide_vector focus = wide_along(start, direction, t);
    double column = given[WIDTH] / 2 + wide_dot(focus, f.u) / f.pixel_width;
    double row = given[HEIGHT] / 2 - wide_dot(focus, f.v) / f.pixel_height;
    double all[] = {!(wide_dot(direction, f.w) < 0),
                    wide_length(start),
                    wide_dot(start, f.u),
                    wide_dot(start, f.v),
                    wide_dot(start, f.w),
                    column,
                    row,
                    (column - given[COLUMN] - 0.5) * (row - given[ROW] - 0.5),
                    a->count > 6 ? a->numbers[6] : NAN};
    memcpy(measured, all, sizeof all);
}

/* Each aspect ratio is exact in binary, so that int(width / aspect_ratio) gives the height back. */
const topic camera_topic = {camera_variants,
                            VECTOR_MATHS | ONLY(ASK_RANDOM_DOUBLE) | ONLY(ASK_RANDOM_IN_UNIT_DISK),
                            .random_model = camera_model,
                            .simple = SIMPLE("0 0 0 0 0 -1 0 1 0 60 0 1 48 32 4 7",
                                             "-2 2 1 0 0 -1 0 1 0 20 0 1 40 16 35 13",
                                             "3 1 2 0 0.5 0 0 1 0 40 10 4 48 32 40 5"),
                            .repeats = 400,
                            .gauge = &(const gauge){take_camera, camera_measures}};
