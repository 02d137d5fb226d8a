/* Reading the values that refer to nothing else. */
#ifndef SCENE_FILE_VALUES_H
#define SCENE_FILE_VALUES_H

#include "scene/file/document.h"

/* For every kind of key up to KEY_PATH. */
bool read_plain_value(const document *d, int n, const file_key *k, void *value);

/* The index of the node's text among `names`, or -1. */
int read_choice(const document *d, int n, const char *what, const char *const *names, int count);

bool read_floats(const document *d, int n, const file_key *k, int count, void *floats);

/* 0 unless it is one that has been released. */
int document_version(const document *d);

/* The file's `rand`, or the one that replaces it. */
bool document_generator(const document *d, generator *source);

/* For a key that `is_point`: fills its floats and their rests. */
bool read_point(const document *d, int n, const file_key *k, void *entry);

#endif
