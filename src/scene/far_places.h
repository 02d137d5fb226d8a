/* Floats far from the origin lie far apart. So each point of a scene keeps the `rest` that rounding
 * took from it, and the production integrator draws a far scene round an origin of its own. */
#ifndef SCENE_FAR_PLACES_H
#define SCENE_FAR_PLACES_H

#include "base/key.h"
#include "scene/scene.h"

/* Where the rest of a key that `is_point` lies in its entry: a scene, or an object_description. */
size_t rest_offset(const file_key *k);

void join_point(float3 rounded, const double rest[3], double point[3]);
float3 split_point(const double point[3], double rest[3]);
void point_of_key(const file_key *k, const void *entry, double point[3]);

/* From lookfrom to lookat. */
vec3 line_of_sight(const scene *s);
bool is_camera_far(const scene *s); /* for the length of that line */

typedef struct {
    bool is_far;      /* if not, floats are enough, and the rests count for nothing */
    bool is_moved;    /* it is far, and under the production integrator */
    double origin[3]; /* where rays have (0, 0, 0) */
} scene_site;

scene_site site_of(const scene *s);

/* As rays meet them. They have no rests. */
object_description object_at_site(const object_description *object, const scene_site *site);
camera camera_at_site(const scene *s, const scene_site *site);

/* With the first point of its shape as (0, 0, 0), and that at the origin: right in all but place.
 */
object_description object_by_itself(const object_description *object);

#endif
