/*
 * The few resources that decide how a program starts: its name, its language and its customization.
 * They choose the files that are still to be read, so they are looked up early, in the layers that
 * are known by then.
 */
#ifndef RESQ_SESSION_SETTINGS_H
#define RESQ_SESSION_SETTINGS_H

#include "input/layers.h"
#include "matcher/xrm_lookup.h"

struct settings {
    const struct layers *layers;
    struct db by_label[LAYER_COUNT]; /* each is loaded when it is first needed */
};

/* The layers whose labels lie between two, both included. */
struct label_range {
    enum layer_label weakest, strongest;
};

void settings_init(struct settings *settings, const struct layers *layers);

/* The value as a C string, or NULL. No layer of the range may be added afterwards. */
const char *settings_find(struct settings *settings, struct label_range range, struct key key);

void settings_free(struct settings *settings);

#endif
