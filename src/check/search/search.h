/* The searches behind check.c. */
#ifndef CHECK_SEARCH_SEARCH_H
#define CHECK_SEARCH_SEARCH_H

#include "check/check.h"
#include "check/proof.h"

enum { GENERATORS = 2 * RAND_KIND_COUNT, MOST_RIVALS = 6 };

/* Those that ports give the noise in place of the book's 4. */
enum { OTHER_SCALES = 12 };
static const float other_scales[OTHER_SCALES] = {0.5f, 2, 3, 5, 6, 7, 8, 9, 10, 12, 16, 20};

/* In standard errors: an advantage that settles a contest. */
#define DECISIVE 3.5

/* Each kind in its usual order first. */
static inline generator numbered_generator(int n)
{
    generator source = generator_of((rand_kind)(n % RAND_KIND_COUNT));
    source.right_to_left ^= n >= RAND_KIND_COUNT;
    return source;
}

typedef struct {
    reading readings[MOST_RIVALS]; /* the best first */
    int count;
} shortlist;

void add_alternative(diagnosis *d, const reading *r);

/* search_scene.c: the likeliest scenes, or just the one that was meant, each with its background
 * and its slips in writing. */
shortlist find_scenes(examination *exam, const catalog_entry *meant);

/* Steps through the ways of writing a picture. Returns false once it is back at the plain one. */
bool next_writing(reading *r, bool has_gamma);
bool has_other_curve(const reading *r); /* a harmless one, for the square root */

/* The size and samples at which a scene's readings are tried. */
bench *screening_bench(examination *exam, const reading *r);

/* search_layout.c: sets the generator that fits best. Returns how far it stands out. */
#define STANDS_OUT 6.0
double find_generator(examination *exam, reading *r);

/* Judges the parts of the picture that are alike under every generator. */
void judge_fixed_parts(examination *exam, const shortlist *scenes, diagnosis *d);

/* search_framing.c: from the sky alone. Returns false if this is not the view of scene 4. */
bool find_framing(examination *exam, reading *found);

/* If the picture's sky is one plain colour, gives that, and the picture as it would be under
 * FLAT_BACKGROUND. The caller frees it. */
bool relight_picture(examination *exam, float3 *colour, image *relit);

/* The book's own colour but dimmer, as a fault in averaging the samples would make it. */
bool is_dimmed_background(float3 colour);

/* search_noise.c: improves `best` by the step, generator and noise mistakes that fit, and returns
 * how well its texture correlates with the picture's. */
double find_noise(examination *exam, const catalog_entry *meant, reading *best);

/* Lists the steps that give the very same picture, and puts the most likely reading first. */
void find_equal_steps(examination *exam, diagnosis *d);

/* search_mistakes.c: improves d->best one change at a time, until a render passes for the picture.
 * `rivals` are other scenes to try. Sets the verdict to right, unexplained or not recognised. */
void explain(examination *exam, const shortlist *rivals, diagnosis *d);

/* step_likeness.c: fills `d` from the texture's look. Returns whether it is turbulence or marble.
 */
bool find_likely_step(examination *exam, const reading *framing, diagnosis *d);

/* camera_fit.c: moves the reading's camera, if the picture clearly asks for that. Returns how well
 * the two then correlate. */
double fit_camera(examination *exam, reading *r);

/* difference.c: which object differs most, how, and which functions draw it. */
void describe_difference(bench *b, const trial *t, diagnosis *d);

/* The same where the searches found no fit. It may yet recognise the scene that was meant. */
void describe_misfit(examination *exam, diagnosis *d);

/* Through the middle of that pixel. The background is the object after the last, and far away. */
int object_seen(const stage *st, int x, int y, vec3 *point);

/* darkness.c */
darkness find_darkness(const image *picture);
bool has_lamp_in_place(examination *exam, const reading *r);

/* border.c: the picture within a plain border, or all of it. */
rect within_border(const image *picture);
/* A picture of a book's shape under a window's grey title bar. Of width 0 if there is none. */
rect below_title_bar(const image *picture);

/* Keeps the middle pixel of each `stride` x `stride` in the area. */
bool crop_picture(const image *picture, rect area, int stride, image *result, error *why);

#endif
