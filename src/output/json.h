/* One JSON object a line, always in valid UTF-8. */
#ifndef RESQ_OUTPUT_JSON_H
#define RESQ_OUTPUT_JSON_H

#include "base/source.h"

struct json {
    struct buf *out;
    bool has_members, used_latin1;
};

struct json json_begin(struct buf *out);

/* Keys are written as they are. A value that is not UTF-8 is read as Latin-1. */
void json_string(struct json *json, const char *key, struct str value);
void json_number(struct json *json, const char *key, size_t value);
void json_boolean(struct json *json, const char *key, bool value);

/* The members "file" and "line". */
void json_place(struct json *json, struct origin origin);

/* Adds the member "encoding" first, if any value was read as Latin-1. */
void json_end(struct json *json);

#endif
