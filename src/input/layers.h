/*
 * The inputs of a run, as one list of layers with the weakest first.
 *
 * Layers are added in the order in which they were named, since the first one that shows a format
 * sets it for all. layers_settle() then puts them in order of strength. Nothing after that needs to
 * know why one layer lies above another.
 */
#ifndef RESQ_INPUT_LAYERS_H
#define RESQ_INPUT_LAYERS_H

#include "detect/verdict.h"
#include "input/request.h"

/* The names of the sources that are no files. */
#define ENTRY_SOURCE "<-e>"
#define SERVER_SOURCE "<RESOURCE_MANAGER>"
#define SCREEN_SOURCE "<SCREEN_RESOURCES>"

struct layer {
    const struct source *source;
    const struct format *format;
    const struct parse_options *options;
    const struct db *parsed; /* what the parser has found already, in order, or NULL */
    enum layer_label label;
    bool is_from_login; /* so that "xrdb -merge" combines it with the others that are */
    bool is_lenient;    /* programs pass over its faults in silence, so they are only warnings */
    enum evidence evidence; /* for the format */
    struct str host;        /* of a directory on CDE's search path */
    size_t position;        /* in the order of naming */
};

struct layers {
    VEC_FIELDS(struct layer);
    const struct input_request *request;
    struct workspace *work;
    const struct format *format; /* of the result; known once the layers are settled */
    struct display *display;     /* NULL unless the request uses one */
    struct startup *startup;     /* NULL unless it names a program */
};

void layers_init(struct layers *layers, const struct input_request *request,
                 struct workspace *work);

/* Reports its failure. `source` may be NULL after a failure that was reported already. */
bool layers_add(struct layers *layers, const struct source *source, enum layer_label label);

/* Settles the format, whose family all layers must share, and the order. Reports its failure. */
bool layers_settle(struct layers *layers);

/* Whether settled layers hold X resources. */
bool layers_are_xrm(const struct layers *layers);

/* A layer that is read as Xlib reads it, whatever the request says of formats and includes. */
struct layer layer_as_xlib(const struct source *source, enum layer_label label);

/* Adds a layer to settled ones, below the others that have its label. */
void layers_insert(struct layers *layers, struct layer layer);

/* The layers from `first` up to `end`, for loading on their own. The result is not to be freed. */
struct layers layers_part(const struct layers *layers, size_t first, size_t end);

void layers_free(struct layers *layers);

#endif
