#include "edit/property.h"

#include "db/xrm.h"
#include "parser/xrm/line.h"

static struct property_line *find_line(const struct property_lines *lines, struct str name)
{
    const struct table_item *item = table_find(&lines->places, name);

    return item != NULL ? &lines->items[item->index] : NULL;
}

bool property_lines_put(struct property_lines *lines, struct str name, struct str value)
{
    bool is_new;
    struct table_item *item = table_put(&lines->places, name, NULL, &is_new);

    if (is_new) {
        item->index = lines->count;
        VEC_PUSH(lines, (struct property_line){.name = name});
    }
    lines->items[item->index].value = value;
    return !is_new;
}

/* Outside its input, xrdb knows no directives, so a name may start with "#". */
static bool has_resource(const struct xrm_line *line)
{
    return line->kind != XRM_COMMENT && line->colon < line->text.len;
}

void property_lines_read(struct property_lines *lines, struct str property)
{
    while (property.len > 0) {
        struct xrm_line line = xrm_cut_xrdb_line(&property);

        if (has_resource(&line))
            property_lines_put(lines, xrm_written_name(&line), xrm_stored_value(&line));
    }
}

static bool all_have(const struct property_lines *screens, size_t screen_count,
                     struct property_line wanted)
{
    for (size_t i = 0; i < screen_count; i++) {
        const struct property_line *found = find_line(&screens[i], wanted.name);

        if (found == NULL || !str_eq(found->value, wanted.value))
            return false;
    }
    return true;
}

void property_lines_move_common(struct property_lines *common, struct property_lines *screens,
                                size_t screen_count)
{
    for (size_t i = 0; i < screens[0].count; i++) {
        struct property_line line = screens[0].items[i];

        if (!all_have(screens, screen_count, line))
            continue;
        property_lines_put(common, line.name, line.value);
        for (size_t screen = 0; screen < screen_count; screen++)
            find_line(&screens[screen], line.name)->is_moved = true;
    }
}

static int compare_names(const void *left, const void *right)
{
    const struct property_line *a = left, *b = right;

    return str_compare(a->name, b->name);
}

void property_lines_sort(struct property_lines *lines)
{
    table_free(&lines->places);
    VEC_SORT(lines, compare_names);
}

/* Qt takes a line only if a tab follows the colon. */
static void add_line(struct buf *out, struct str name, struct str value)
{
    buf_add(out, name);
    buf_add(out, STR(":\t"));
    buf_add(out, value);
    buf_putc(out, '\n');
}

/* Ends the last line of `out`, so that it cannot swallow the next. */
static void end_last_line(struct buf *out)
{
    if (out->len > 0 && out->data[out->len - 1] != '\n')
        buf_putc(out, '\n');
    if (out->len > 0 && str_ends_in_lone_backslash(str_head(buf_str(out), out->len - 1)))
        buf_putc(out, '\n');
}

static bool needs_line(const struct property_line *line)
{
    return !line->is_moved && !line->is_placed;
}

void property_lines_write(struct buf *out, const struct property_lines *lines)
{
    for (size_t i = 0; i < lines->count; i++)
        if (needs_line(&lines->items[i]))
            add_line(out, lines->items[i].name, lines->items[i].value);
}

static void append_new_lines(struct buf *out, const struct property_lines *lines)
{
    for (size_t i = 0; i < lines->count; i++) {
        if (needs_line(&lines->items[i])) {
            end_last_line(out);
            property_lines_write(out, lines);
            return;
        }
    }
}

void property_lines_free(struct property_lines *lines)
{
    VEC_FREE(lines);
    table_free(&lines->places);
}

/* Writes a line in the place of an old one with this spelling, unless that has moved. */
static void place_line(struct buf *out, struct property_lines *lines, struct str spelling,
                       struct str value)
{
    struct property_line *own = find_line(lines, spelling);

    if (own != NULL)
        own->is_placed = true;
    if (own == NULL || !own->is_moved)
        add_line(out, spelling, value);
}

void property_edit(struct buf *out, struct str old, struct property_lines *lines,
                   const struct table *removed)
{
    struct table by_name = {0}; /* a line for each normalized name */
    struct arena arena = {0};
    struct buf scratch = {0};

    for (size_t i = 0; i < lines->count && old.len > 0; i++) {
        struct str name = xrm_normalize(lines->items[i].name, &scratch);

        table_put(&by_name, name, &arena, NULL)->pointer = &lines->items[i];
    }
    /* Programs read the property with Xlib, so its idea of a line counts here, not xrdb's. */
    while (old.len > 0) {
        const char *start = old.ptr;
        struct xrm_line line = xrm_cut_line(&old);

        if (line.kind == XRM_ENTRY) {
            struct str spelling = xrm_written_name(&line);
            struct str name = xrm_normalize(spelling, &scratch);
            const struct property_line *winner = table_get(&by_name, name);

            if (winner != NULL)
                place_line(out, lines, spelling, winner->value);
            if (winner != NULL || table_find(removed, name) != NULL)
                continue;
        }
        buf_add(out, str_between(start, old.ptr));
    }
    append_new_lines(out, lines);
    table_free(&by_name);
    arena_free(&arena);
    buf_free(&scratch);
}

void property_copy_to_file(struct buf *out, struct str old, struct str property)
{
    struct property_lines lines = {0};

    property_lines_read(&lines, property);
    while (old.len > 0) {
        const char *start = old.ptr;
        struct xrm_line written = xrm_cut_xrdb_line(&old);
        struct property_line *line =
            has_resource(&written) ? find_line(&lines, xrm_written_name(&written)) : NULL;

        /* Only the first line of a name changes. */
        if (line != NULL && !line->is_placed && !str_eq(line->value, xrm_stored_value(&written)))
            add_line(out, line->name, line->value);
        else
            buf_add(out, str_between(start, old.ptr));
        if (line != NULL)
            line->is_placed = true;
    }
    append_new_lines(out, &lines);
    property_lines_free(&lines);
}
