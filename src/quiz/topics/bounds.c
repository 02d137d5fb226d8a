/* A ray against a bounding box, and the boxes that objects have. */
#include "quiz/topics/topics.h"

enum { NOT_SWAPPED = 1, NOT_NARROWED = 2, TWO_AXES = 4, RANGE_IGNORED = 8, FAR_END_IGNORED = 16 };

static const variant aabb_variants[] = {
    SLIP(NOT_SWAPPED, "slab-not-swapped", "Rays miss if any part of their direction is negative.",
         "Such a ray meets the high wall first, so swap t0 and t1."),
    SLIP(NOT_NARROWED, "slabs-apart",
         "Each slab is tested alone, so rays that pass the box by hit it.",
         "Carry the narrowed t_min and t_max from one axis to the next."),
    SLIP(TWO_AXES, "two-axes", "The z slab is never tested.", "Loop over all three axes."),
    SLIP(RANGE_IGNORED, "range-ignored",
         "The ray's range of t is left out, so boxes behind it are hit.",
         "Start from t_min and t_max."),
    SLIP(FAR_END_IGNORED, "t-max-ignored", "Boxes beyond t_max are hit.",
         "Start from t_min and t_max."),
    {0}};

static answer aabb_model(const double *given, unsigned form)
{
    const double *ray = given + 6;
    double from = form & RANGE_IGNORED ? -INFINITY : ray[RAY_T_MIN];
    double to = form & (RANGE_IGNORED | FAR_END_IGNORED) ? INFINITY : ray[RAY_T_MAX];
    for (int axis = 0; axis < (form & TWO_AXES ? 2 : 3); axis++) {
        double t0 = (given[axis] - ray[axis]) / ray[RAY_DIRECTION + axis];
        double t1 = (given[3 + axis] - ray[axis]) / ray[RAY_DIRECTION + axis];
        double enters = fmax(from, form & NOT_SWAPPED ? t0 : fmin(t0, t1));
        double leaves = fmin(to, form & NOT_SWAPPED ? t1 : fmax(t0, t1));
        if (leaves <= enters)
            return number_answer(0);
        if (!(form & NOT_NARROWED)) {
            from = enters;
            to = leaves;
        }
    }
    return number_answer(1);
}

const topic aabb_topic = {
    aabb_variants, .model = aabb_model,
    .simple =
        SIMPLE("1 1 1 2 2 2 0 0 0 1 1 1 0.001 1000", "1 1 1 2 2 2 3 3 3 -1 -1 -1 0.001 1000",
               "1 1 1 2 2 2 3 3 3 1 1 1 0.001 1000", "1 1 1 2 2 2 0 0 0 0.25 1 1 0.001 1000",
               "1 1 1 2 2 2 0 0 0 1 0.25 1 0.001 1000", "1 1 1 2 2 2 0 0 0 1 1 0.25 0.001 1000",
               "1 1 1 2 2 2 1.5 1.5 1.5 1 1 1 0.001 1000", "1 1 1 2 2 2 0 0 0 1 1 1 0.001 0.5",
               "1 1 1 2 2 2 0 0 0 1 1 1 2.5 1000"),
    .invent = invent_box_and_ray, .invented = 150};

/* Editions pad a box, by 0.0001 or so. */
#define PADDING 0.011

static answer no_box(void)
{
    return (answer){
        REPLY_NUMBERS, 6, {INFINITY, INFINITY, INFINITY, -INFINITY, -INFINITY, -INFINITY}};
}

static void include(answer *box, wide_vector p, double radius)
{
    const double at[] = {XYZ(p)};
    for (int i = 0; i < 3; i++) {
        box->numbers[i] = fmin(box->numbers[i], at[i] - radius);
        box->numbers[3 + i] = fmax(box->numbers[3 + i], at[i] + radius);
    }
}

/* A larger box gives the same picture. */
static bool holds_the_object(const question *q, const answer *tight)
{
    bool holds = true;
    for (int i = 0; i < 3; i++)
        holds &= q->reply.numbers[i] <= tight->numbers[i] + 1e-3 &&
                 q->reply.numbers[3 + i] >= tight->numbers[3 + i] - 1e-3;
    return holds;
}

static void judge_box(const paper *p, finding *found)
{
    judge_values(p, found);
    if (found->status == STATUS_WRONG)
        error_describe(&found->expected, "a box that holds %s", found->expected.message);
    if (found->status != STATUS_RIGHT)
        return;
    bool is_loose = false, is_flat = false;
    for (const question *q = p->questions; q < p->questions + p->count; q++) {
        answer tight = p->topic->model(q->given, AS_THE_BOOK);
        if (q->reply.kind == REPLY_SKIP)
            continue;
        is_loose |= holds_the_object(q, &tight) && !answers_agree(p->topic, &tight, &q->reply);
        is_flat |= q->reply.numbers[2] == 0 && q->reply.numbers[5] == 0;
    }
    if (is_loose)
        add_note(found, "The box is larger than it need be, which costs only time.");
    if (is_flat)
        add_note(found, "A flat box has no thickness here. Unless your tree pads it, or your aabb "
                        "lets t_min equal t_max, rays will miss such a quad.");
}

#define JUDGED_AS_A_BOX \
    .invented = 20, .judge = judge_box, .accepts = holds_the_object, .tolerance = PADDING

enum { AT_START = 1, AT_END = 2, NO_RADIUS = 4 };

static const variant moving_sphere_bbox_variants[] = {
    SLIP(AT_START, "box-at-time-zero", "The box holds the sphere at time 0 alone.",
         "Join the boxes at time 0 and at time 1."),
    SLIP(AT_END, "box-at-time-one", "The box holds the sphere at time 1 alone.",
         "Join the boxes at time 0 and at time 1."),
    SLIP(NO_RADIUS, "box-without-radius", "The box holds only the two centres.",
         "Widen it by the radius on every side."),
    {0}};

static answer moving_sphere_bbox_model(const double *given, unsigned form)
{
    answer box = no_box();
    include(&box, wide_at(given + (form & AT_END ? 3 : 0)), form & NO_RADIUS ? 0 : given[6]);
    include(&box, wide_at(given + (form & AT_START ? 0 : 3)), form & NO_RADIUS ? 0 : given[6]);
    return box;
}

static void invent_moving_sphere(question *q, dice *d)
{
    give_vector(q, roll_in_cube(d, -4, 4));
    give_vector(q, roll_in_cube(d, -4, 4));
    give_number(q, roll_between(d, 0.2, 2));
}

const topic moving_sphere_bbox_topic = {
    moving_sphere_bbox_variants,
    ONLY(ASK_MOVING_SPHERE),
    .model = moving_sphere_bbox_model,
    .simple = SIMPLE("0 0 0 0 0 0 1", "0 0 0 0 2 0 1", "0 0 0 0 -2 0 1"),
    .invent = invent_moving_sphere,
    JUDGED_AS_A_BOX};

enum { ONE_DIAGONAL = 1 };

static const variant quad_bbox_variants[] = {
    ALSO_RIGHT(
        ONE_DIAGONAL,
        "The box holds one diagonal alone, as the fourth edition's first draft lists it. In a BVH "
        "that cuts the corners off a slanted quad, so add the diagonal from Q + u to Q + v."),
    {0}};

static answer quad_bbox_model(const double *given, unsigned form)
{
    answer box = no_box();
    for (int corner = 0; corner < 4; corner += form & ONE_DIAGONAL ? 3 : 1) {
        wide_vector on_edge = wide_along(wide_at(given), wide_at(given + 3), corner & 1);
        include(&box, wide_along(on_edge, wide_at(given + 6), corner >> 1), 0);
    }
    return box;
}

static void invent_quad(question *q, dice *d)
{
    for (int i = 0; i < 3; i++)
        give_vector(q, roll_in_cube(d, -3, 3));
}

const topic quad_bbox_topic = {
    quad_bbox_variants,
    ONLY(ASK_MOVING_SPHERE_BBOX),
    .model = quad_bbox_model,
    .simple = SIMPLE("0 0 0 1 0 0 0 1 0", "0 0 0 -1 0 0 0 -1 0", "0 0 0 1 1 0 -1 1 0"),
    .invent = invent_quad,
    JUDGED_AS_A_BOX};

enum { NOT_MOVED = 1, MOVED_BACK = 2, IN_DEGREES = 4, TWO_CORNERS = 8 };

static const variant translate_bbox_variants[] = {
    SLIP(NOT_MOVED, "box-not-translated", "The box stays where the object was.",
         "Add the offset to it."),
    SLIP(MOVED_BACK, "box-moved-back", "The box moves the wrong way.", "Add the offset to it."),
    {0}};

static answer translate_bbox_model(const double *given, unsigned form)
{
    answer box = {REPLY_NUMBERS, 6, {0}};
    for (int i = 0; i < 6; i++)
        box.numbers[i] = given[i] + given[6 + i % 3] * (form & NOT_MOVED    ? 0
                                                        : form & MOVED_BACK ? -1
                                                                            : 1);
    return box;
}

static void give_corners(question *q, dice *d)
{
    wide_vector low = give_vector(q, roll_in_cube(d, -3, 2));
    give_vector(q, wide_add(low, roll_in_cube(d, 0.5, 3)));
}

static void invent_translated(question *q, dice *d)
{
    give_corners(q, d);
    give_vector(q, roll_in_cube(d, -4, 4));
}

#define BOX_OF_A_BOX (ONLY(ASK_MOVING_SPHERE_BBOX) | ONLY(ASK_QUAD_BBOX) | ONLY(ASK_BOX))

const topic translate_bbox_topic = {
    translate_bbox_variants,       BOX_OF_A_BOX | ONLY(ASK_TRANSLATE),
    .model = translate_bbox_model, .simple = SIMPLE("0 0 0 1 1 1 0 0 0", "0 0 0 1 1 1 2 3 4"),
    .invent = invent_translated,   JUDGED_AS_A_BOX};

static const variant rotate_y_bbox_variants[] = {
    SLIP(NOT_MOVED, "box-not-rotated", "The box is that of the object before it is turned.",
         "Turn its eight corners, and take the box round those."),
    SHARED_SLIP(MOVED_BACK, "box-turned-back", "The box's corners turn the wrong way.",
                "They go into the world, so x is cos x + sin z, and z is -sin x + cos z."),
    SHARED_SLIP(IN_DEGREES, "rotation-in-degrees", "The angle is taken for radians.",
                "Convert it with degrees_to_radians."),
    SLIP(TWO_CORNERS, "two-corners", "Only the low and the high corner are turned.",
         "Turn all eight corners."),
    {0}};

static answer rotate_y_bbox_model(const double *given, unsigned form)
{
    double angle = given[6] * (form & IN_DEGREES ? 1 : WIDE_PI / 180);
    angle *= form & NOT_MOVED ? 0 : form & MOVED_BACK ? -1 : 1;
    answer box = no_box();
    for (int n = 0; n < 8; n += form & TWO_CORNERS ? 7 : 1) {
        wide_vector corner = {given[n & 1 ? 3 : 0], given[n & 2 ? 4 : 1], given[n & 4 ? 5 : 2]};
        include(&box, model_rotate_y(corner, angle), 0);
    }
    return box;
}

static void invent_rotated(question *q, dice *d)
{
    give_corners(q, d);
    give_number(q, round(roll_between(d, -170, 170)));
}

const topic rotate_y_bbox_topic = {
    rotate_y_bbox_variants,
    BOX_OF_A_BOX | ONLY(ASK_TRANSLATE_BBOX) | ONLY(ASK_ROTATE_Y),
    .model = rotate_y_bbox_model,
    .simple = SIMPLE("0 0 0 1 2 3 0", "0 0 0 1 2 3 90", "0 0 0 1 1 1 45"),
    .invent = invent_rotated,
    JUDGED_AS_A_BOX};
