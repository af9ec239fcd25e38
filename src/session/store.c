#include "session/store.h"

#include "parser/xrm/line.h"

struct property_range all_properties(const struct display *display)
{
    size_t screens = display_screens(display).count;

    return (struct property_range){PROPERTY_OF_SERVER,
                                   PROPERTY_OF_FIRST_SCREEN + (screens > 1 ? screens : 0)};
}

static bool shares_common_lines(struct property_range range)
{
    return range.first == PROPERTY_OF_SERVER && range.end > PROPERTY_OF_FIRST_SCREEN;
}

size_t first_input_property(struct property_range range)
{
    return shares_common_lines(range) ? PROPERTY_OF_FIRST_SCREEN : range.first;
}

size_t screen_of_property(const struct display *display, size_t property)
{
    if (property == PROPERTY_OF_SERVER)
        return display_screens(display).chosen;
    return property - PROPERTY_OF_FIRST_SCREEN;
}

struct store store_new(struct display *display, struct arena *arena, enum store_mode mode,
                       struct property_range range)
{
    return (struct store){.display = display,
                          .arena = arena,
                          .mode = mode,
                          .range = range,
                          .lines = mem_zeroed(range.end, sizeof(struct property_lines))};
}

/* At the end of a file Xlib drops a last backslash. In a property it would join the next line. */
static struct str spelt_value(const struct remark *spelling)
{
    struct str value = spelling->detail;

    return str_ends_in_lone_backslash(value) ? str_head(value, value.len - 1) : value;
}

/* For each entry, the remark with its spelling, or NULL if it comes from the server. */
static const struct remark **find_spellings(const struct db *db)
{
    const struct remark **spellings = mem_zeroed(db->entries.count + 1, sizeof *spellings);

    for (size_t i = 0; i < db->remarks.count; i++) {
        const struct remark *remark = &db->remarks.items[i];

        if (remark->kind == REMARK_SPELLING)
            spellings[remark->next_entry] = remark;
    }
    return spellings;
}

/* For each name that has entries which lost, the place of the entry that beat them. */
static struct table find_winners(const struct db *db)
{
    struct table winners = {0};

    for (size_t i = 0; i < db->entries.count; i++)
        if ((db->entries.items[i].flags & ENTRY_OVERRIDDEN) != 0)
            table_put(&winners, db->entries.items[i].name, NULL, NULL);
    for (size_t i = 0; i < db->entries.count && winners.count > 0; i++) {
        struct table_item *item = table_find(&winners, db->entries.items[i].name);

        if (item != NULL && (db->entries.items[i].flags & ENTRY_OVERRIDDEN) == 0)
            item->index = i;
    }
    return winners;
}

void store_take_database(struct store *store, size_t property, const struct db *db)
{
    const struct remark **spellings = find_spellings(db);
    struct table winners = find_winners(db);

    for (size_t i = 0; i < db->entries.count; i++) {
        const struct entry *entry = &db->entries.items[i];
        bool has_lost = (entry->flags & ENTRY_OVERRIDDEN) != 0;
        size_t winner = has_lost ? table_find(&winners, entry->name)->index : i;

        if ((db->entries.items[winner].flags & ENTRY_REMOVED) != 0)
            table_put(&store->removed, entry->name, NULL, NULL);
        else if (spellings[i] != NULL && spellings[winner] != NULL)
            property_lines_put(&store->lines[property], spellings[i]->text,
                               spelt_value(spellings[winner]));
    }
    table_free(&winners);
    free(spellings);
}

static void put_old_lines_first(struct property_lines *lines, struct str old)
{
    struct property_lines all = {0};

    property_lines_read(&all, old);
    for (size_t i = 0; i < lines->count; i++)
        property_lines_put(&all, lines->items[i].name, lines->items[i].value);
    property_lines_free(lines);
    *lines = all;
}

static void write_property(struct store *store, size_t index, struct property *property)
{
    struct property_lines *lines = &store->lines[index];
    struct buf text = {0};

    if (store->mode == STORE_MERGE)
        property_lines_sort(lines);
    if (store->mode == STORE_EDIT)
        property_edit(&text, property->text, lines, &store->removed);
    else
        property_lines_write(&text, lines);

    /* An edit that finds nothing to do must not delete a property for being empty. */
    property->is_changed = store->mode != STORE_EDIT || !str_eq(buf_str(&text), property->text);
    property->exists = text.len > 0 || (store->keeps_empty_property && index == PROPERTY_OF_SERVER);
    property->text = buf_finish(&text, store->arena);
}

void store_apply(struct store *store, struct property *properties)
{
    struct property_range range = store->range;
    struct property_lines *lines = store->lines;

    if (store->mode == STORE_OVERRIDE || store->mode == STORE_MERGE)
        for (size_t i = range.first; i < range.end; i++)
            put_old_lines_first(&lines[i], properties[i].text);
    if (shares_common_lines(range))
        property_lines_move_common(&lines[PROPERTY_OF_SERVER], &lines[PROPERTY_OF_FIRST_SCREEN],
                                   range.end - PROPERTY_OF_FIRST_SCREEN);
    for (size_t i = range.first; i < range.end; i++)
        write_property(store, i, &properties[i]);
}

static void change_properties(void *store, struct property *properties)
{
    store_apply(store, properties);
}

bool store_commit(struct store *store)
{
    return display_update(store->display, change_properties, store);
}

void store_free(struct store *store)
{
    for (size_t i = 0; i < store->range.end; i++)
        property_lines_free(&store->lines[i]);
    free(store->lines);
    table_free(&store->removed);
}
