/*
 * In X the more specific line wins, however old it is. So a theme's "*color1" loses to a
 * "URxvt*color1" that the last theme left behind, and to "*VT100*color1" in xterm's class file.
 * Lines of the first kind are dropped. The second kind is out of reach, and is beaten with a copy
 * of the theme's line that is more specific still, such as "XTerm.vt100.color1".
 */
#include "session/theme.h"

#include "input/load.h"
#include "matcher/xrm_lookup.h"
#include "output/xrm.h"
#include "program/lookup.h"
#include "session/session.h"
#include "session/startup.h"

/* A database that is ready for many look-ups. It must stay where it is. */
struct indexed_db {
    struct db db;
    struct xrm_index index;
    struct entry_list candidates;
};

struct theming {
    struct db *result;
    struct xrm_index result_index;
    struct layer server;   /* that holds the result */
    struct workspace work; /* for reading again what has been reported on already */
    struct catalogue catalogue;
    struct indexed_db theme;
    struct indexed_db upper; /* the theme and the command line */
    struct table upper_names;
    struct table copies; /* by name, each with the index in `upper` of its original */
};

static void indexed_db_load(struct indexed_db *indexed, const struct layers *layers)
{
    *indexed = (struct indexed_db){.db = layers_new_db(layers, false)};
    reader_reset_counts(&layers->work->reader);
    layers_load(layers, &indexed->db, NULL);
    xrm_index_build(&indexed->index, &indexed->db);
}

static const struct entry *indexed_db_answer(struct indexed_db *indexed, struct xrm_lookup *lookup)
{
    return xrm_lookup_answer(lookup, &indexed->index, &indexed->candidates);
}

static void indexed_db_free(struct indexed_db *indexed)
{
    VEC_FREE(&indexed->candidates);
    xrm_index_free(&indexed->index);
    db_free(&indexed->db);
}

/* The look-ups of a program and its main widget that a line of the theme answers. */
static void list_themed(struct theming *theming, const struct instance *instance,
                        struct lookups *themed)
{
    struct lookups all = {0};

    lookup_list(instance, &(struct entry_list){0}, &theming->work.arena, &all);
    for (size_t i = 0; i < all.count; i++) {
        struct xrm_lookup lookup;

        if (program_is_main_row(instance->program, all.items[i].row) &&
            xrm_lookup_init(&lookup, instance, &all.items[i], &theming->work.arena) == NULL &&
            indexed_db_answer(&theming->theme, &lookup) != NULL)
            VEC_PUSH(themed, all.items[i]);
    }
    VEC_FREE(&all);
}

/* Calls `visit` for each class of each catalogued program, if the theme applies to it. */
static void visit_programs(struct theming *theming,
                           void (*visit)(struct theming *, const struct instance *,
                                         const struct lookups *))
{
    for (size_t i = 0; i < catalogue_count(); i++) {
        const struct program *program = catalogue_at(&theming->catalogue, i);
        struct str names = program->names, classes = program->classes;
        struct instance instance = {
            .catalogue = &theming->catalogue, .program = program, .name = str_cut(&names, ' ')};

        if (!program_has_own_level(program))
            continue;
        do {
            struct lookups themed = {0};

            instance.class = classes.len > 0 ? str_cut(&classes, ' ') : instance.name;
            list_themed(theming, &instance, &themed);
            if (themed.count > 0)
                visit(theming, &instance, &themed);
            VEC_FREE(&themed);
        } while (classes.len > 0);
    }
}

static bool is_lower_entry(const struct theming *theming, const struct entry *entry)
{
    return entry_is_live(entry) && table_find(&theming->upper_names, entry->name) == NULL;
}

/*
 * Whether an entry that fits the query is about that one thing. A class such as Foreground sets
 * other resources too, and "*Text.background" other programs. "*VT100.background" is a terminal's
 * alone.
 */
static bool is_only_for(const struct program *program, const struct xrm_query *query,
                        struct str name)
{
    struct xrm_placement placement;
    struct str resource = xrm_last_component(name);

    if (!xrm_place(query, name, &placement) || !str_eq(resource, query->names[query->levels - 1]))
        return false;
    if (placement.fits[0] != FIT_PASSED_OVER)
        return true;
    return program->is_terminal && name.len > strlen("*") + resource.len;
}

static void drop_for_program(struct theming *theming, const struct instance *instance,
                             const struct lookups *themed)
{
    struct entry *entries = theming->result->entries.items;
    struct entry_list candidates = {0};

    for (size_t i = 0; i < themed->count; i++) {
        struct xrm_lookup lookup;

        xrm_lookup_init(&lookup, instance, &themed->items[i], &theming->work.arena);
        for (size_t j = 0; j < lookup.count; j++) {
            xrm_index_search(&theming->result_index, &lookup.queries[j], &candidates);
            for (size_t k = 0; k < candidates.count; k++) {
                struct entry *entry = &entries[candidates.items[k] - entries];

                if (is_lower_entry(theming, entry) &&
                    is_only_for(instance->program, &lookup.queries[j], entry->name))
                    entry->flags |= ENTRY_REMOVED;
            }
        }
    }
    VEC_FREE(&candidates);
}

static bool is_terminal_widget(struct catalogue *catalogue, struct str word)
{
    for (size_t i = 0; i < catalogue_count(); i++) {
        const struct program *program = catalogue_at(catalogue, i);

        if (program->is_terminal && str_eq_nocase(word, program->main_widget))
            return true;
    }
    return false;
}

/*
 * For a program that the catalogue lacks, or that runs under another name, the entry itself has to
 * show what is asked: "dunst.background", or "scratch*vt100.color1".
 */
static bool spells_themed_lookup(struct theming *theming, struct str name)
{
    struct indexed_db *theme = &theming->theme;
    struct str levels[3];
    struct xrm_query query = {.names = levels, .classes = levels};

    if (str_starts(name, "*"))
        return false;
    while (name.len > 0 && query.levels < COUNT_OF(levels))
        levels[query.levels++] = xrm_cut_component(&name).text;
    if (name.len > 0 || query.levels < 2)
        return false;
    if (query.levels == 3 && !is_terminal_widget(&theming->catalogue, levels[1]))
        return false;
    xrm_index_search(&theme->index, &query, &theme->candidates);
    return xrm_best(&query, &theme->candidates) != NULL;
}

static void drop_lower_entries(struct theming *theming)
{
    struct db *result = theming->result;

    xrm_index_build(&theming->result_index, result);
    visit_programs(theming, drop_for_program);
    xrm_index_free(&theming->result_index);
    for (size_t i = 0; i < result->entries.count; i++) {
        struct entry *entry = &result->entries.items[i];

        if (is_lower_entry(theming, entry) && spells_themed_lookup(theming, entry->name))
            entry->flags |= ENTRY_REMOVED;
    }
}

/*
 * The copy spells every level, so that it reaches no scroll bar or menu. It starts with the class,
 * which serves "xterm -name" too, unless only the name can beat the entry that has won.
 */
static void plan_copy(struct theming *theming, const struct instance *instance,
                      const struct xrm_query *query, const struct entry *winner,
                      const struct entry *wanted)
{
    struct xrm_placement placement;
    struct buf name = {0};

    xrm_place(query, winner->name, &placement);
    bool class_wins =
        placement.fits[0] > FIT_LOOSE_NAME && str_eq(query->classes[0], instance->class);
    buf_add(&name, class_wins ? query->classes[0] : query->names[0]);
    for (size_t i = 1; i < query->levels; i++)
        buf_printf(&name, ".%.*s", SHOWN(query->names[i]));

    struct str kept = buf_finish(&name, theming->result->arena);
    if (table_find(&theming->upper_names, kept) == NULL)
        table_put(&theming->copies, kept, NULL, NULL)->index =
            (size_t)(wanted - theming->upper.db.entries.items);
}

/* `started` is the database that the program builds. */
static void plan_copies_for_lookup(struct theming *theming, const struct instance *instance,
                                   struct xrm_lookup *lookup, struct indexed_db *started)
{
    const struct entry *wanted = indexed_db_answer(&theming->upper, lookup);
    const struct entry *answer = indexed_db_answer(started, lookup);

    if (wanted == NULL || answer == NULL || str_eq(answer->value, wanted->value))
        return;
    /* Unlike a class file, a compiled-in line does not show that the program is installed. */
    if (entry_layer(answer) == LAYER_BUILT_IN)
        return;
    /* Once its first choice has the value of a wildcard, urxvt goes on to its other names. */
    for (size_t i = lookup->chosen; i < lookup->count; i++) {
        const struct entry *winner = lookup->winners[i];

        if (i == lookup->chosen || (winner != NULL && !str_starts(winner->name, "*")))
            plan_copy(theming, instance, &lookup->queries[i], winner, wanted);
    }
}

/* Nothing shows of an Xt program's outermost window, so it needs no copies. */
static bool is_of_shell(const struct instance *instance, const struct lookup *lookup)
{
    return instance_reader(instance) == PROGRAM_READER_XT && lookup->row->parent.len == 0;
}

/* Starts the program on a server that holds the result. */
static void plan_copies_for_program(struct theming *theming, const struct instance *instance,
                                    const struct lookups *themed)
{
    struct input_request request = {.program = {instance->name, instance->class}};
    struct layers layers;

    layers_init(&layers, &request, &theming->work);
    layers.format = theming->server.format;
    layers_insert(&layers, theming->server);
    if (startup_add_layers(&layers)) {
        struct indexed_db started;

        indexed_db_load(&started, &layers);
        for (size_t i = 0; i < themed->count; i++) {
            struct xrm_lookup lookup;

            if (is_of_shell(instance, &themed->items[i]))
                continue;
            xrm_lookup_init(&lookup, instance, &themed->items[i], &theming->work.arena);
            plan_copies_for_lookup(theming, instance, &lookup, &started);
        }
        indexed_db_free(&started);
    }
    session_free(&layers);
}

/* Which class file a program reads depends on the result, through "*customization". */
static void plan_copies(struct theming *theming)
{
    const struct db *result = theming->result;
    struct buf text = {0};

    for (size_t i = 0; i < result->entries.count; i++) {
        const struct entry *entry = &result->entries.items[i];

        if (!entry_is_live(entry))
            continue;
        xrm_add_name(&text, entry->name);
        buf_putc(&text, ':');
        xrm_add_value(&text, entry->value);
        buf_putc(&text, '\n');
    }

    const struct source *source =
        reader_open_text(&theming->work.reader, SOURCE_SUPPLIED, SERVER_SOURCE, buf_str(&text));
    if (source != NULL) {
        theming->server = layer_as_xlib(source, LAYER_SERVER);
        visit_programs(theming, plan_copies_for_program);
    }
    buf_free(&text);
}

/* Each copy has the place of the theme's line, and a spelling, as a parser would give it. */
static void add_copies(struct theming *theming)
{
    struct db *result = theming->result;
    struct buf value = {0};

    for (size_t i = 0; i < result->entries.count; i++)
        if (table_find(&theming->copies, result->entries.items[i].name) != NULL)
            result->entries.items[i].flags |= ENTRY_OVERRIDDEN;

    struct sink sink = db_begin_input(result, 0);
    for (size_t i = 0; i < theming->copies.count; i++) {
        struct entry copy = theming->upper.db.entries.items[theming->copies.items[i].index];

        copy.name = theming->copies.items[i].key;
        value.len = 0;
        xrm_add_value(&value, copy.value);
        sink_remark(&sink, &(struct remark){.kind = REMARK_SPELLING,
                                            .at = copy.origin,
                                            .text = copy.name,
                                            .detail = buf_str(&value)});
        sink.entry(sink.context, &copy);
    }
    db_end_input(result);
    db_end_loading(result);
    buf_free(&value);
}

/* `before` has the lower entries. A copy that is among them already is no news. */
static void tell_of_changes(const struct theming *theming, const struct entry_list *before,
                            struct diag *diag)
{
    size_t dropped = 0, added = theming->copies.count;
    struct buf note = {0};

    for (size_t i = 0; i < before->count; i++) {
        const struct entry *entry = before->items[i];
        const struct table_item *copy = table_find(&theming->copies, entry->name);

        if (copy != NULL &&
            str_eq(entry->value, theming->upper.db.entries.items[copy->index].value))
            added--;
        else if (!entry_is_live(entry))
            dropped++;
    }
    buf_printf(&note,
               "dropped %zu %s that would hide the theme, and added %zu %s for single programs",
               dropped, dropped == 1 ? "line" : "lines", added, added == 1 ? "copy" : "copies");

    /* A load comes here once for each screen. */
    const struct finding *last = diag_last(diag);
    if (dropped + added > 0 && (last == NULL || !str_is(buf_str(&note), last->message)))
        diag_report(diag, DIAG_NOTICE, NOWHERE, "%s", buf_cstr(&note));
    buf_free(&note);
}

/* Loads the layer at `place` on its own, and then with those above it. */
static void load_upper_layers(struct theming *theming, const struct layers *layers, size_t place)
{
    struct diag *diag = &layers->work->diag;
    struct diag_mark mark = diag_mark(diag);
    struct layers theme = layers_part(layers, place, place + 1);
    struct layers upper = layers_part(layers, place, layers->count);

    indexed_db_load(&theming->theme, &theme);
    indexed_db_load(&theming->upper, &upper);
    diag_rewind(diag, mark);
    for (size_t i = 0; i < theming->upper.db.entries.count; i++)
        table_put(&theming->upper_names, theming->upper.db.entries.items[i].name, NULL, NULL);
}

bool theme_apply(const struct layers *layers, const char *path, struct db *db)
{
    struct diag *diag = &layers->work->diag;
    const struct source *source = path != NULL ? reader_open(&layers->work->reader, path) : NULL;
    size_t end = layers->count;

    while (end > 0 && layers->items[end - 1].source != source)
        end--;
    if (end == 0)
        return !diag->failed;

    struct theming theming = {.result = db};
    struct entry_list lower = {0};

    workspace_init(&theming.work, POLICY_KEEP_GOING, NULL);
    load_upper_layers(&theming, layers, end - 1);
    for (size_t i = 0; i < db->entries.count; i++)
        if (is_lower_entry(&theming, &db->entries.items[i]))
            VEC_PUSH(&lower, &db->entries.items[i]);
    drop_lower_entries(&theming);
    plan_copies(&theming);
    if (theming.work.diag.stopped)
        diag_fail(diag, "%s", diag_last(&theming.work.diag)->message);
    tell_of_changes(&theming, &lower, diag);
    add_copies(&theming);

    VEC_FREE(&lower);
    table_free(&theming.copies);
    table_free(&theming.upper_names);
    indexed_db_free(&theming.upper);
    indexed_db_free(&theming.theme);
    catalogue_free(&theming.catalogue);
    workspace_free(&theming.work);
    return !diag->failed;
}
