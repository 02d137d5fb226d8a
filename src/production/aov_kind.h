#ifndef PRODUCTION_AOV_KIND_H
#define PRODUCTION_AOV_KIND_H

/* What --aov draws in place of light. */
typedef enum { AOV_NONE, AOV_NORMAL, AOV_ALBEDO, AOV_DEPTH, AOV_COUNT } aov_kind;

#endif
