/* A reading is a guess at how a picture came about. It is tested by rendering it. */
#ifndef CHECK_READING_H
#define CHECK_READING_H

#include "check/mistakes/mistakes.h"
#include "image/image.h"

/* What is added to vfov, then to each coordinate of lookfrom and of lookat. */
enum { CAMERA_SETTINGS = 7 };
typedef struct {
    float by[CAMERA_SETTINGS];
} camera_move;

float *camera_setting(camera *cam, int setting);
void move_camera(camera *cam, const camera_move *move);
bool is_moved(const camera_move *move);

enum { FIRST_TURBULENT_STEP = 6 };

/* The editions list turbulence in two ways, and marble too. Either is the step that was meant. */
bool is_as_meant(const catalog_entry *found, const catalog_entry *meant);

typedef struct {
    const catalog_entry *scene;
    generator source;
    mistake_set mistakes;
    bool has_background; /* another than the scene's */
    background background;
    float scale; /* of the noise; 0 for the scene's own */
    camera_move move;
    float unturned; /* the block that the book turns by this angle is not turned */
} reading;

/* The picture under test. After a failure, calls give black pictures and `why` keeps the cause. */
typedef struct {
    const image *picture;
    const char *earth;
    int threads;
    bool is_lossy;       /* JPEG leaves a pattern of its own */
    bool may_be_resized; /* which does that too, and blurs */
    size_t too_high;     /* how many values the file had above its maximum */
    void (*show_progress)(void *context, double fraction); /* or NULL */
    void *progress_context;
    int steps_taken;
    int stride, full_width, full_height; /* above 1, `picture` has every stride-th pixel of these */
    bool has_many_samples;   /* more than half of a proof has, so it loses less light above white */
    uint64_t rays;           /* traced so far; more for many objects, or noise */
    image_texture earth_map; /* read when it is first needed */
    bool failed;
    error why;
} examination;

void examination_free(examination *exam);

/* As calloc, but a failure is noted in the examination. */
void *exam_zeroed(examination *exam, size_t count, size_t size);

/* After each long step. How many there will be is not known, so the bar slows as it fills. */
void note_progress(examination *exam);

/* For a longer search. It is counted in rays, so that every machine gives the same verdict. */
bool has_time(const examination *exam);

/* Harmless choices do not count. */
int count_mistakes(const reading *r);
bool is_same_reading(const reading *a, const reading *b);

scene_traits traits_of(const reading *r);

/* Those that can change the picture of the reading's scene. */
mistake_set possible_mistakes(const reading *r);

bool is_about_writing(int kind);
mistake_set writing_slips(const reading *r);

/* With that mistake added or taken away. A way of decoding the picture replaces any other. */
reading toggled(reading r, int kind);

/* At that step of the Perlin chapter, less the mistakes that cannot show there. */
reading at_step(reading r, int step);

/* A picture that holds light, and not bytes, has no curve to be wrong about. */
bool is_readable_as(const examination *exam, const reading *r);

/* The light that each byte stands for, and back from light to a level between 0 and 256. */
void fill_decoding(const reading *r, float light[256]);
float level_of_light(const float light[256], float value);

/* Pictures are compared with each `shrink` x `shrink` pixels made one, for at most that width. */
int shrink_for(const examination *exam, int most_width);

/* Black and linear, of the picture's size once it is shrunk. */
image shrunk_blank(examination *exam, int shrink);

/* The reader's picture as light, with the reading's slips in writing it undone. */
image undo_writing(examination *exam, const reading *r, int shrink);

/* The reading's scene, framed as the reader's picture is. Release it with scene_free. */
void build_reading(examination *exam, const reading *r, scene *s);

/* Frames the scene as the reader's picture does, with larger pixels. */
viewport viewport_of(const examination *exam, const reading *r, const scene *s, int shrink);

/* What the reading's program would draw before those slips, clamped at 1. Renders with different
 * seeds have independent noise. */
image render_reading(examination *exam, const reading *r, int shrink, int samples, uint32_t seed);
image render_unclipped(examination *exam, const reading *r, int shrink, int samples, uint32_t seed);

/* The same with every texture replaced by one grey. */
image render_plain(examination *exam, const reading *r, float grey_value, int shrink, int samples);

/* At full size, with every surface that much darker. */
image render_darker(examination *exam, const reading *r, float factor, int samples, uint32_t seed);

/* White where the scene's first object, which is its ground if it has one, is in view. */
image render_ground(examination *exam, const reading *r, int shrink);

#endif
