/* The forms of output that are the same for every format. */
#ifndef RESQ_OUTPUT_EXPORT_H
#define RESQ_OUTPUT_EXPORT_H

#include "output/write.h"

/* Only a palette has the last form. */
enum output_form { OUTPUT_TEXT, OUTPUT_JSON, OUTPUT_TSV, OUTPUT_SH, OUTPUT_OSC };

/* One JSON object a line, always in valid UTF-8. */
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

/* These add members to an object that the caller begins and ends. */
void export_json_scope(struct json *json, const struct scope *scope);
void export_json_entry(struct json *json, const struct entry *entry);

/* One field, without its separator. */
void export_tsv_field(struct buf *out, struct str text);

/* The scope, if there is one, the name and the value, without a newline. */
void export_tsv_entry(struct buf *out, const struct entry *entry);

/* Two more columns: the file and the line. */
void export_tsv_origin(struct buf *out, struct origin origin);

/*
 * Shell assignments that are safe under eval, whatever the bytes. Nothing is written until all of
 * it is known to be right. `variables` starts as zero.
 */
struct sh_script {
    struct diag *diag;
    const char *prefix;     /* NULL for the usual one */
    unsigned dialect;       /* of entries that belong to stanzas */
    struct table variables; /* each item points to a struct sh_variable */
};

bool sh_is_valid_prefix(const char *prefix);
void sh_add_quoted(struct buf *out, struct str value);

/*
 * The variable is named after `entry`'s scope, if it has one, and name. Only a stanza's repeated
 * assignments and a repeated query may share a variable.
 */
void sh_assign(struct sh_script *script, const struct entry *entry);

/* Adds the script to `out` unless something failed, and frees it. */
void sh_finish(struct sh_script *script, struct buf *out);

/* `form` is JSON, tsv or sh, and `prefix` is for shell variables. */
void export_listing(struct out *out, const struct listing *listing, enum output_form form,
                    const struct write_style *style, const char *prefix);

#endif
