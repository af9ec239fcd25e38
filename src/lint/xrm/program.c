/*
 * Finds the lines that a program looks for and still does not get: another line answers each of
 * their look-ups first, or a reader stumbles over their spelling.
 *
 * The usual loser is a theme's "*color1", and the winner is "*VT100*color1" in the class file.
 */
#include <assert.h>

#include "db/xrm.h"
#include "lint/xrm/checker.h"

/*
 * A line that never wins, and the other colours that share its fate. They make one finding, since
 * a palette that is half mended can be unreadable.
 */
struct loss {
    const struct entry *line;
    const struct outcome *example;
    struct instance instance;
    struct entry_list other_colors;
};

struct losses {
    VEC_FIELDS(struct loss);
    struct table palettes; /* the index of each one's loss, and the colours that it has */
    struct arena keys;
};

static bool is_in_main_widget(const struct program *program, const struct outcome *outcome)
{
    return str_eq(outcome->resource.row->parent, program->main_widget);
}

/* Losing to the same value costs nothing. */
static bool loses_value(const struct entry *line, const struct outcome *outcome)
{
    return outcome->winner != NULL && !xrm_is_same_value(outcome->winner->value, line->value);
}

/* The colours of one palette stand in one file, start alike, and lose to one file. */
static bool join_palette(struct losses *losses, const struct loss *loss)
{
    const struct entry *line = loss->line;
    const size_t sources[] = {line->origin.source->number,
                              loss->example->winner->origin.source->number};
    struct str leaf = xrm_last_component(line->name);
    struct buf key = {0};
    bool is_first, is_new_color;

    buf_set(&key, TABLE_KEY(sources));
    buf_add(&key, str_head(line->name, line->name.len - leaf.len));

    struct table_item *item = table_put(&losses->palettes, buf_str(&key), &losses->keys, &is_first);
    if (is_first)
        item->index = losses->count;

    size_t palette = item->index;
    buf_add(&key, leaf);
    table_put(&losses->palettes, buf_str(&key), &losses->keys, &is_new_color);
    if (!is_first && is_new_color)
        VEC_PUSH(&losses->items[palette].other_colors, line);
    buf_free(&key);
    return !is_first;
}

static void note_loss(struct losses *losses, const struct instance *instance,
                      const struct entry *line, const struct outcome *example)
{
    struct loss loss = {.line = line, .example = example, .instance = *instance};

    if (!row_has_type(example->resource.row, "color") || !join_palette(losses, &loss))
        VEC_PUSH(losses, loss);
}

/* Whether the name passes over the program's level, where any line that spells it wins. */
static bool skips_program(const struct instance *instance, struct str name)
{
    struct xrm_component first = xrm_cut_component(&name);

    return first.loose && !str_is(first.text, "?") && !str_eq(first.text, instance->name) &&
           !str_eq(first.text, instance->class);
}

/* Other programs may be reading the line as it is, so the advice is to add one. */
static void add_remedy(struct buf *out, const struct loss *loss)
{
    const struct instance *instance = &loss->instance;
    const struct entry *line = loss->line, *winner = loss->example->winner;
    bool has_own_level = instance_has_own_level(instance);

    if (entry_layer(winner) == entry_layer(line))
        buf_puts(out, "; delete one of the two lines");
    else if (has_own_level && skips_program(instance, line->name) &&
             skips_program(instance, winner->name))
        buf_printf(out, "; add %.*s%.*s", SHOWN(instance->class), SHOWN(line->name));
    /* Nothing is more specific than the full path, so only a stronger layer can beat that. */
    else if (entry_layer(winner) > entry_layer(line))
        buf_puts(out, "; change that line");
    else
        buf_printf(out, "; add %.*s", SHOWN(loss->example->lookup.keys[0].name));
}

/* Of the numbered colours, only the first is named. */
static void add_other_colors(struct buf *out, const struct entry_list *colors)
{
    const char *separator = ", and do the same for ";
    size_t numbered = 0;

    for (size_t i = 0; i < colors->count; i++) {
        struct str name = colors->items[i]->name;

        if (is_digit(str_last(name)) && numbered++ > 0)
            continue;
        buf_printf(out, "%s%.*s", separator, SHOWN(name));
        separator = ", ";
    }
    if (numbered > 1)
        buf_printf(out, " and %zu more", numbered - 1);
}

static void report_loss(struct diag *diag, const struct loss *loss)
{
    const struct entry *winner = loss->example->winner;
    struct buf advice = {0};

    if (entry_layer(winner) != entry_layer(loss->line))
        buf_printf(&advice, ", in the layer %s", layer_name(entry_layer(winner)));
    add_remedy(&advice, loss);
    add_other_colors(&advice, &loss->other_colors);
    diag_report(diag, DIAG_NEVER_WINS, written_name(loss->line),
                "%.*s never wins: %.*s takes %.*s from %.*s at %s:%zu%s", SHOWN(loss->line->name),
                SHOWN(loss->instance.name), SHOWN(loss->example->resource.name),
                SHOWN(winner->name), PLACE(winner->origin), buf_cstr(&advice));
    buf_free(&advice);
}

static void report_and_free(struct diag *diag, struct losses *losses)
{
    for (size_t i = 0; i < losses->count; i++) {
        report_loss(diag, &losses->items[i]);
        VEC_FREE(&losses->items[i].other_colors);
    }
    VEC_FREE(losses);
    table_free(&losses->palettes);
    arena_free(&losses->keys);
}

/* A line that gives way to one of its own layer is left to xrm_check_losers(). */
static const struct outcome *find_loss_to_layer(const struct program *program,
                                                const struct entry *line,
                                                const struct outcomes *outcomes)
{
    const struct outcome *example = NULL;
    bool main_widget_decides = false;

    for (size_t i = 0; i < outcomes->count; i++)
        if (is_in_main_widget(program, outcomes->items[i]))
            main_widget_decides = true;
    for (size_t i = 0; i < outcomes->count; i++) {
        const struct outcome *outcome = outcomes->items[i];

        if (main_widget_decides && !is_in_main_widget(program, outcome))
            continue;
        if (outcome->winner != NULL && entry_layer(outcome->winner) == entry_layer(line))
            return NULL;
        if (example == NULL && loses_value(line, outcome))
            example = outcome;
    }
    return example;
}

/* A look-up that the line wins, but not with version 1.0 of xcb-util-xrm, or NULL. */
static const struct outcome *find_old_xcb_miss(const struct db *db, const struct entry *line,
                                               const struct outcomes *outcomes)
{
    for (size_t i = 0; i < outcomes->count; i++) {
        const struct outcome *outcome = outcomes->items[i];

        if (outcome->winner != line || !outcome->lookup.ranks_as_xcb ||
            !str_has_text(origin_text(written_name(line)), "*."))
            continue;

        const struct entry *old = xrm_lookup_answer_as_old_xcb(&outcome->lookup, db);
        if (old == NULL || !str_eq(old->value, line->value))
            return outcome;
    }
    return NULL;
}

/* People spell a whole file alike, so it gets one finding. */
static void check_for_old_xcb(struct diag *diag, struct contest *contest,
                              const struct instance *instance)
{
    const struct source *reported = NULL;

    for (size_t i = 0; i < contest->db->entries.count; i++) {
        const struct entry *line = &contest->db->entries.items[i];

        if (!entry_is_live(line) || !layer_is_named(entry_layer(line)) ||
            line->origin.source == reported)
            continue;

        const struct outcome *miss =
            find_old_xcb_miss(contest->db, line, contest_outcomes(contest, instance, line->name));
        if (miss == NULL)
            continue;
        diag_report(diag, DIAG_PARTLY_READ, written_name(line),
                    "xcb-util-xrm 1.0 takes *. for a dot, so %.*s misses this line when it asks "
                    "for %.*s; write %.*s, and likewise in the other lines",
                    SHOWN(instance->name), SHOWN(miss->resource.name), SHOWN(line->name));
        reported = line->origin.source;
    }
}

void xrm_check_program(struct diag *diag, const struct db *db, const struct instance *instance)
{
    struct contest contest = {.db = db};
    struct losses losses = {0};

    assert(db->keeps_history);
    /* What a program outside the catalogue looks up is not known. */
    if (instance->program == NULL)
        return;

    for (size_t i = 0; i < db->entries.count; i++) {
        const struct entry *line = &db->entries.items[i];

        if (!layer_is_named(entry_layer(line)) || (line->flags & ENTRY_UNTAKEN) != 0)
            continue;

        const struct outcomes *outcomes = contest_outcomes(&contest, instance, line->name);
        const struct outcome *example = find_loss_to_layer(instance->program, line, outcomes);
        if (example != NULL)
            note_loss(&losses, instance, line, example);
    }
    report_and_free(diag, &losses);
    if (instance_reader(instance) == PROGRAM_READER_XCB)
        check_for_old_xcb(diag, &contest, instance);
    contest_free(&contest);
}

/* It is usual to override an included file, and to override a line under some condition. */
static bool overrides_on_purpose(const struct db *db, const unsigned *arms,
                                 const struct entry *winner, const struct entry *line)
{
    unsigned winner_arm = arms[winner - db->entries.items];

    if (winner->origin.source != line->origin.source && winner > line)
        return true;
    return winner_arm != 0 && winner_arm != arms[line - db->entries.items];
}

/* A look-up of the main widget makes a better example than one of a menu. */
static const struct outcome *find_loss_in_input(struct xrm_checker *checker, const unsigned *arms,
                                                const struct instance *instance,
                                                const struct entry *line)
{
    const struct outcomes *outcomes = contest_outcomes(&checker->contest, instance, line->name);
    const struct outcome *example = NULL;

    for (size_t i = 0; i < outcomes->count; i++) {
        const struct outcome *outcome = outcomes->items[i];

        if (outcome->winner == NULL || outcome->winner == line ||
            overrides_on_purpose(checker->db, arms, outcome->winner, line))
            return NULL;
        if (loses_value(line, outcome) &&
            (example == NULL || is_in_main_widget(instance->program, outcome)))
            example = outcome;
    }
    return example;
}

/* Otherwise a widget that is not listed, or another program of that class, may read the line. */
static bool has_only_known_lookups(const struct program *program)
{
    return program->list == LIST_CLOSED || program->list == LIST_EXTENSIBLE ||
           program->reader == PROGRAM_READER_SERVER;
}

void xrm_check_losers(struct xrm_checker *checker, const unsigned *arms)
{
    struct losses losses = {0};

    for (size_t i = 0; i < checker->db->entries.count; i++) {
        const struct entry *line = &checker->db->entries.items[i];
        struct instance instance;

        if (!entry_is_live(line) || !readers_instance(&checker->readers, line->name, &instance) ||
            !has_only_known_lookups(instance.program))
            continue;

        const struct outcome *example = find_loss_in_input(checker, arms, &instance, line);
        if (example != NULL)
            note_loss(&losses, &instance, line, example);
    }
    report_and_free(checker->diag, &losses);
}

/* A line that is "*" and one word may be meant for any program that has such a resource. */
static bool is_meant_for(struct readers *readers, const struct program *program)
{
    const struct line_reader *reader;

    for (size_t i = 0; (reader = readers_at(readers, i)) != NULL; i++)
        if (reader->program != program)
            return false;
    return readers_reach(readers, program, readers->name)->count > 0;
}

static void check_verbatim(struct xrm_checker *checker, const struct entry *entry,
                           const struct program *program)
{
    struct instance instance =
        instance_identify(checker->readers.catalogue, program->title, STR(""));
    struct str leaf = xrm_last_component(entry->name);
    const struct entry *winner = contest_winner(&checker->contest, &instance, leaf);
    struct buf exact = {0};

    buf_printf(&exact, "%.*s.%.*s", SHOWN(instance.name), SHOWN(leaf));
    if (winner == NULL || !str_eq(winner->name, buf_str(&exact)))
        xrm_report_rename(checker, DIAG_PARTLY_READ, entry,
                          (struct correction){buf_str(&exact), !checker->readers.is_general},
                          "%.*s compares the name as text, so it misses %.*s",
                          SHOWN(program->verbatim_reader), SHOWN(entry->name));
    buf_free(&exact);
}

void xrm_check_spelling(struct xrm_checker *checker, const struct entry *entry)
{
    struct readers *readers = &checker->readers;
    struct str leaf = xrm_last_component(readers->name);

    /* Those readers know only the server, which no class file reaches. */
    if (!str_has(readers->name, '*') || !checker->may_meet_cpp)
        return;
    for (size_t i = 0; i < catalogue_count(); i++) {
        const struct program *program = catalogue_at(readers->catalogue, i);

        for (struct str rest = program->verbatim; rest.len > 0;)
            if (str_eq(str_cut(&rest, ' '), leaf) && is_meant_for(readers, program))
                check_verbatim(checker, entry, program);
    }
}
