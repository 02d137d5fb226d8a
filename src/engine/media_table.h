/* Numbers a scene's media for production/media.h, and finds those that the camera is in. */
#ifndef ENGINE_MEDIA_TABLE_H
#define ENGINE_MEDIA_TABLE_H

#include "engine/stage.h"

/* For a stage that has its objects and meshes. Returns false if memory runs out. */
bool media_table_build(stage *st);

#endif
