/* Works out which materials have holes, for production/cut_outs.h. */
#ifndef ENGINE_CUT_OUT_TABLE_H
#define ENGINE_CUT_OUT_TABLE_H

#include "engine/stage.h"

/* A scene without holes gets no table. False if memory runs out. */
bool cut_out_table_build(stage *st);

#endif
