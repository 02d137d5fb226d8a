#include "scene/models/import.h"

bool import_model(mesh *m, int most_triangles, buffer *remarks, error *why)
{
    (void)most_triangles, (void)remarks;
    return FAILED(why, "this build has no libassimp, which '%s' needs; run ./build.sh full",
                  m->path);
}
