/*
 * Where the stanzas of a file lie. Lines outside the stanzas that a read selects have no effect on
 * it, so one pass over the labels lets every read go straight to its own lines.
 */
#ifndef RESQ_PARSER_STANZA_OUTLINE_H
#define RESQ_PARSER_STANZA_OUTLINE_H

#include "base/reader.h"
#include "db/stanza/dialect.h"

/* A label and the lines up to the next. The first section is what comes before any label. */
struct section {
    uint32_t label_start, body_start;
    bool was_read;
};

struct outline {
    const struct source *source;
    const struct stanza_dialect *dialect;
    VEC(struct section) sections;
    struct table copied_labels; /* by section: those that are not plain slices of the source */
    VEC(size_t) defaults;       /* the sections that others inherit from */
    struct table by_name;       /* each item points to a struct label_name */
    bool is_plain; /* conflib and AIX would find the same lines, and all labels end in a colon */
    size_t searches;
    struct arena arena;
    struct buf scratch;
};

/* One stanza name in one label. */
struct label_name {
    struct str name;
    size_t section;
    size_t nth, namesakes;          /* within a selection, once it is numbered */
    struct label_name *next, *last; /* of the same name */
};

struct selection {
    VEC_FIELDS(struct label_name);
};

/* The outline lies in the reader's arena, but holds memory that outline_free() releases. */
struct outline *outline_build(struct reader *reader, const struct source *source,
                              const struct stanza_dialect *dialect);

/* Fills `by_name`, in order of first appearance. */
void outline_index(struct outline *outline);

/*
 * The sections that a pattern selects, each once. A NULL pattern selects every section by its first
 * name, even if it has none. Returns how many labels had to be examined.
 */
size_t outline_select_sections(struct outline *outline, const char *pattern,
                               struct selection *selection);

/* Every name of every label, in the order of the file. */
void outline_select_all(struct outline *outline, struct selection *selection);

/* Tells each selected name which of its namesakes it is. */
void outline_number(struct outline *outline, struct selection *selection);

/* The "default" section of an AIX file that governs a section, or 0. */
size_t outline_default_for(const struct outline *outline, size_t section);

/* A section's label, joined and trimmed, and the names in it. */
struct str outline_label(const struct outline *outline, size_t section);
struct str outline_names(const struct outline *outline, size_t section);
struct str outline_first_name(const struct outline *outline, size_t section);

struct origin outline_label_origin(const struct outline *outline, size_t section);
struct origin outline_body(const struct outline *outline, size_t section);

void outline_free(struct outline *outline);

#endif
