/* Finds the resource that someone most likely meant by a name that the catalogue lacks. */
#include "program/lookup.h"

#include "db/xrm.h"

enum { LONGEST_COMPARED = 64 };

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* How many letters must be added, dropped or changed to turn `a` into `b`. Case is free. */
static size_t edit_distance(struct str a, struct str b)
{
    size_t costs[LONGEST_COMPARED + 1]; /* of turning what is read of `a` into each start of `b` */

    a = str_head(a, LONGEST_COMPARED);
    b = str_head(b, LONGEST_COMPARED);
    for (size_t j = 0; j <= b.len; j++)
        costs[j] = j;
    for (size_t i = 0; i < a.len; i++) {
        size_t diagonal = costs[0]++;

        for (size_t j = 0; j < b.len; j++) {
            size_t changed = diagonal + (to_lower(a.ptr[i]) == to_lower(b.ptr[j]) ? 0 : 1);

            diagonal = costs[j + 1];
            costs[j + 1] = smaller(changed, smaller(costs[j], costs[j + 1]) + 1);
        }
    }
    return costs[b.len];
}

struct str lookup_nearest(const struct instance *instance, const struct lookup *missing,
                          struct arena *arena)
{
    struct str typed = program_below_main_widget(instance->program, missing->name);
    struct lookups known = {0};
    struct str nearest = STR("");
    size_t least = SIZE_MAX;

    lookup_list(instance, &(struct entry_list){0}, arena, &known);
    for (size_t i = 0; i < known.count; i++) {
        struct str path = program_below_main_widget(instance->program, known.items[i].name);
        size_t whole = edit_distance(typed, path);

        /* The right name in the wrong widget counts as one slip. */
        size_t last = edit_distance(xrm_last_component(typed), xrm_last_component(path)) + 1;
        size_t distance = smaller(whole, last);
        if (distance < least || (distance == least && path.len < nearest.len)) {
            least = distance;
            nearest = path;
        }
    }
    VEC_FREE(&known);
    return nearest;
}
