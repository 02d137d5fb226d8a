/* Version 1 of the scene file. No other code knows of it. */
#ifndef SCENE_FILE_MIGRATE_H
#define SCENE_FILE_MIGRATE_H

#include "scene/file/document.h"

/* Makes a document of version 1 into one of version 2 with the same picture, and leaves any other
 * alone. New nodes have the places of those that they come from, so errors point into the file. */
bool migrate_document(document *d);

/* As document_with, for a value that is a text. */
int with_text(document *d, int mapping, const char *key, const char *text);

/* A field had three values, where a formula has one. */
typedef enum { AS_COLOR, AS_LEVEL, AS_BUMP, FIELD_USES } field_use;

/* The formula for one use of the `field` texture at node n, or NO_NODE with a message. */
int migrate_field(document *d, int n, field_use use);

/* The `formula` texture at node n, with other words for what is now refused; or NO_NODE. */
int migrate_formula(document *d, int n);

#endif
