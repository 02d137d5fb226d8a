#include "scene/file/scene_file.h"

bool read_scene(const buffer *text, const scene_source *from, scene *s, error *why)
{
    (void)text, (void)from, (void)s;
    return FAILED(why, "this build has no libyaml, which scene files and --set need; install "
                       "libyaml-dev and build again");
}
