/* A reading is a guess at how a picture came about. It is tested by rendering it. */
#ifndef CHECK_READING_H
#define CHECK_READING_H

#include "check/mistakes.h"
#include "image/image.h"
#include "scenes/catalog.h"

typedef struct {
    const catalog_entry *scene;
    generator source;
    mistake_set mistakes;
    bool other_background; /* flat where the scene has the sky, or the reverse */
    bool old_camera;       /* the third edition's, which divides by width - 1 and height - 1 */
} reading;

/* The picture under test. After a failure, calls give black pictures and `why` keeps the cause. */
typedef struct {
    const image *picture;
    const char *earth;
    int threads;
    bool is_lossy; /* JPEG leaves a pattern of its own */
    bool failed;
    error why;
} examination;

/* Pictures are compared with each `shrink` x `shrink` pixels made one, for at most that width. */
int shrink_for(const examination *exam, int most_width);

/* The reader's picture as light, with the reading's slips in writing it undone. */
image undo_mistakes(examination *exam, mistake_set mistakes, int shrink);

/* What the reading's program would draw before those slips. */
image render_reading(examination *exam, reading r, int shrink, int samples);

/* The same with every texture replaced by one grey. */
image render_plain(examination *exam, reading r, float grey_value, int shrink, int samples);

/* White where the scene's first object, which is its ground if it has one, is in view. */
image render_ground(examination *exam, reading r, int shrink);

/* Of the mistakes, those that are slips in writing the picture, and the one that is acne. */
mistake_set writing_mistakes(void);
mistake_set acne_mistake(void);

/* At most one of a set's mistakes can say how the picture is decoded. */
bool is_possible(mistake_set mistakes);
int count_mistakes(mistake_set mistakes);

#endif
