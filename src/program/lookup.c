/*
 * People name a resource as a manual does, without the widgets above it. So the name is tried below
 * the program's main widget, as a whole path, and as the end of a longer path. `enum rank` says
 * which of the rows that fit is meant. That row supplies the missing levels and the classes.
 */
#include "program/lookup.h"

#include "base/bounds.h"
#include "db/xrm.h"

/* A path, cut at its dots. */
struct levels {
    struct str items[MAX_COMPONENTS];
    size_t count;
};

static void add_level(struct levels *levels, struct str level)
{
    if (levels->count < MAX_COMPONENTS)
        levels->items[levels->count++] = level;
}

static void add_levels(struct levels *levels, struct str path)
{
    while (path.len > 0)
        add_level(levels, str_cut(&path, '.'));
}

static void cut_row_path(struct levels *levels, struct str parent, struct str last)
{
    levels->count = 0;
    while (parent.len > 0)
        add_level(levels, row_cut_level(&parent));
    add_level(levels, last);
}

/* Whether `path` names the row's levels from the one at `start` to the last. */
static bool fits_from(const struct levels *row, size_t start, const struct levels *path)
{
    bool has_tail = str_is(row->items[row->count - 1], "*");
    size_t wanted = row->count - start;
    size_t spelt = has_tail ? wanted - 1 : wanted;

    /* A final "*" stands for one level or more. */
    if (path->count < wanted || (path->count > wanted && !has_tail))
        return false;
    for (size_t i = 0; i < spelt; i++) {
        if (!row_level_has(row->items[start + i], path->items[i]))
            return false;
    }
    return true;
}

/* Only Xt and Emacs have classes that differ from the names. */
static void add_guessed_class(const struct instance *instance, struct str name, struct buf *class)
{
    enum program_reader reader = instance_reader(instance);

    if (name.len > 0 && (reader == PROGRAM_READER_XT || reader == PROGRAM_READER_EMACS)) {
        buf_putc(class, to_upper(name.ptr[0]));
        name = str_skip(name, 1);
    }
    buf_add(class, name);
}

/* Adds the class of `name`, which is one of the words that the row's level `names` stands for. */
static void add_class(const struct instance *instance, struct str name, struct str names,
                      struct str classes, struct buf *class)
{
    if (str_is(classes, "?") || str_is(classes, "*")) {
        add_guessed_class(instance, name, class);
    } else if (str_has(classes, '{')) {
        struct str number = str_skip(name, str_find(names, '{'));

        buf_add(class, str_head(classes, str_find(classes, '{')));
        buf_add(class, str_head(number, str_span(number, is_digit)));
        buf_add(class, str_skip(classes, str_find(classes, '}') + 1));
    } else {
        buf_add(class, classes);
    }
}

/* The look-up of a whole path that fits `row`, which may be NULL. */
static struct lookup make_lookup(const struct instance *instance, const struct program_row *row,
                                 const struct levels *path, struct arena *arena)
{
    struct levels names, classes;
    struct buf name = {0}, class = {0};

    names.count = 0;
    if (row != NULL) {
        cut_row_path(&names, row->parent, row->name);
        cut_row_path(&classes, row->parent_class, row->class);
    }
    for (size_t i = 0; i < path->count; i++) {
        buf_puts(&name, i > 0 ? "." : "");
        buf_puts(&class, i > 0 ? "." : "");
        buf_add(&name, path->items[i]);
        if (row != NULL && i < names.count && i < classes.count)
            add_class(instance, path->items[i], names.items[i], classes.items[i], &class);
        else
            add_guessed_class(instance, path->items[i], &class);
    }
    return (struct lookup){buf_finish(&name, arena), buf_finish(&class, arena), row};
}

/* The first word that a level stands for. */
static struct str first_member(struct str level, struct arena *arena)
{
    struct lookups members = {0};

    row_expand(&(struct program_row){.name = level}, arena, &members);
    struct str first = members.items[0].name;
    VEC_FREE(&members);
    return first;
}

/* How well a row suits a resource, best first. */
enum rank {
    RANK_IN_MAIN_WIDGET,
    RANK_WHOLE_PATH,
    RANK_END_OF_PATH,
    RANK_CHOSEN_IN_MAIN_WIDGET, /* the row has a level that the user chooses */
    RANK_CHOSEN_WHOLE_PATH,
    RANK_NONE,
};

struct row_search {
    struct levels path;
    struct levels in_main_widget; /* empty if the path is a full one, or there is no main widget */
    bool is_full;
};

static enum rank rank_row(const struct row_search *search, const struct program_row *row)
{
    bool is_chosen = row_is_open_ended(row);
    struct levels levels;

    cut_row_path(&levels, row->parent, row->name);
    if (search->in_main_widget.count > 0 && fits_from(&levels, 0, &search->in_main_widget))
        return is_chosen ? RANK_CHOSEN_IN_MAIN_WIDGET : RANK_IN_MAIN_WIDGET;
    if (fits_from(&levels, 0, &search->path))
        return is_chosen ? RANK_CHOSEN_WHOLE_PATH : RANK_WHOLE_PATH;
    if (search->is_full || is_chosen || levels.count < search->path.count)
        return RANK_NONE;
    if (fits_from(&levels, levels.count - search->path.count, &search->path))
        return RANK_END_OF_PATH;
    return RANK_NONE;
}

static const struct program_row *find_row(const struct instance *instance,
                                          const struct row_search *search, enum rank *best)
{
    const struct program_row *found = NULL;

    *best = RANK_NONE;
    if (instance->program == NULL || search->path.count == 0)
        return NULL;

    struct row_list rows = {0};
    catalogue_rows_ending(instance->catalogue, instance->program,
                          search->path.items[search->path.count - 1], &rows);
    for (size_t i = 0; i < rows.count; i++) {
        const struct program_row *row = rows.items[i];
        enum rank rank = row->status != ROW_GONE ? rank_row(search, row) : RANK_NONE;

        if (rank < *best) {
            *best = rank;
            found = row;
        }
    }
    VEC_FREE(&rows);
    return found;
}

static bool is_own_word(const struct instance *instance, struct str word)
{
    const struct program *program = instance->program;

    if (str_eq(word, instance->name) || str_eq(word, instance->class))
        return true;
    if (program == NULL)
        return false;
    return program_has_name(program, word) || program_has_fallback(program, word);
}

/* A path that starts with the main widget does not mean one further below it. */
static bool may_lie_in_main_widget(const struct program *program, struct str path)
{
    return program != NULL && program->main_widget.len > 0 &&
           program_below_main_widget(program, path).len == path.len;
}

static struct lookup find_lookup(const struct instance *instance, struct str path, bool is_full,
                                 struct arena *arena)
{
    struct row_search search = {.is_full = is_full};
    enum rank rank;

    /* XGetDefault takes all that follows the program for one level. */
    if (instance_reader(instance) == PROGRAM_READER_XGETDEFAULT)
        add_level(&search.path, path);
    else
        add_levels(&search.path, path);
    if (!is_full && may_lie_in_main_widget(instance->program, path)) {
        add_levels(&search.in_main_widget, instance->program->main_widget);
        add_levels(&search.in_main_widget, path);
    }

    const struct program_row *row = find_row(instance, &search, &rank);
    if (rank == RANK_IN_MAIN_WIDGET || rank == RANK_CHOSEN_IN_MAIN_WIDGET)
        return make_lookup(instance, row, &search.in_main_widget, arena);
    if (rank != RANK_END_OF_PATH)
        return make_lookup(instance, row, &search.path, arena);

    struct levels whole;
    cut_row_path(&whole, row->parent, row->name);
    whole.count -= search.path.count;
    for (size_t i = 0; i < whole.count; i++)
        whole.items[i] = first_member(whole.items[i], arena);
    add_levels(&whole, path);
    return make_lookup(instance, row, &whole, arena);
}

struct lookup lookup_find(const struct instance *instance, struct str resource, struct arena *arena)
{
    struct str below = resource;
    struct str first = str_cut(&below, '.');
    bool is_full = below.len > 0 && is_own_word(instance, first);

    if (!instance_has_own_level(instance))
        return find_lookup(instance, resource, true, arena);
    return find_lookup(instance, is_full ? below : resource, is_full, arena);
}

struct str lookup_spelling(const struct instance *instance, const struct lookup *lookup,
                           struct arena *arena)
{
    struct str shortened = program_below_main_widget(instance->program, lookup->name);
    struct buf full = {0};

    if (str_eq(lookup_find(instance, shortened, arena).name, lookup->name))
        return shortened;
    buf_add(&full, instance->name);
    buf_putc(&full, '.');
    buf_add(&full, lookup->name);
    return buf_finish(&full, arena);
}

bool lookup_is_ruled_out(const struct instance *instance, const struct lookup *lookup)
{
    if (lookup->row != NULL || instance->program == NULL)
        return false;
    if (instance->program->list == LIST_EXTENSIBLE)
        return !str_has(lookup->name, '.');
    return instance->program->list != LIST_OPEN;
}

static int compare_lookups(const void *left, const void *right)
{
    const struct lookup *a = left, *b = right;
    int order = str_compare(a->name, b->name);

    return order != 0 ? order : ORDER(a->row, b->row);
}

static bool matches_any(const struct row_list *rows, struct str rest)
{
    for (size_t i = 0; i < rows->count; i++) {
        if (row_matches(rows->items[i], rest))
            return true;
    }
    return false;
}

/* Adds the look-up that an entry such as "URxvt.keysym.C-a" has been written for. */
static void add_chosen(const struct instance *instance, const struct row_list *open_ended,
                       struct str name, struct arena *arena, struct lookups *lookups)
{
    struct str below = name;
    struct xrm_component first = xrm_cut_component(&below);
    struct buf path = {0};

    if (!is_own_word(instance, first.text) && !str_is(first.text, "?")) {
        if (!first.loose)
            return;
        below = name;
    }
    if (str_has(below, '?') || !matches_any(open_ended, below))
        return;
    while (below.len > 0) {
        buf_puts(&path, path.len > 0 ? "." : "");
        buf_add(&path, xrm_cut_component(&below).text);
    }

    struct lookup lookup = find_lookup(instance, buf_str(&path), true, arena);
    if (lookup.row != NULL && row_is_open_ended(lookup.row))
        VEC_PUSH(lookups, lookup);
    buf_free(&path);
}

/* Of several with one name, the first row's is kept. */
static void sort_and_drop_repeats(struct lookups *lookups)
{
    size_t kept = 0;

    VEC_SORT(lookups, compare_lookups);
    for (size_t i = 0; i < lookups->count; i++) {
        if (kept == 0 || !str_eq(lookups->items[i].name, lookups->items[kept - 1].name))
            lookups->items[kept++] = lookups->items[i];
    }
    lookups->count = kept;
}

void lookup_list(const struct instance *instance, const struct entry_list *entries,
                 struct arena *arena, struct lookups *lookups)
{
    const struct program_rows *rows = catalogue_rows(instance->catalogue, instance->program);
    struct row_list open_ended = {0};

    for (size_t i = 0; i < rows->count; i++) {
        const struct program_row *row = &rows->items[i];

        if (row_is_read(row) && row_is_open_ended(row))
            VEC_PUSH(&open_ended, row);
        else if (row_is_read(row))
            row_expand(row, arena, lookups);
    }
    for (size_t i = 0; i < entries->count; i++)
        add_chosen(instance, &open_ended, entries->items[i]->name, arena, lookups);
    VEC_FREE(&open_ended);
    sort_and_drop_repeats(lookups);
}

static bool is_within_typos(struct str typed, struct str path, unsigned typos)
{
    if (str_within_typos(typed, path, typos, NULL))
        return true;
    /* The right name in the wrong widget counts as one typo. */
    return typos > 0 &&
           str_within_typos(xrm_last_component(typed), xrm_last_component(path), typos - 1, NULL);
}

struct str lookup_nearest(const struct instance *instance, const struct lookup *missing,
                          struct arena *arena)
{
    enum { MOST_TYPOS = 4 };
    struct str typed = program_below_main_widget(instance->program, missing->name);
    struct lookups known = {0};
    struct str nearest = STR("");

    lookup_list(instance, &(struct entry_list){0}, arena, &known);
    for (unsigned typos = 0; typos <= MOST_TYPOS && nearest.len == 0; typos++) {
        for (size_t i = 0; i < known.count; i++) {
            struct str path = program_below_main_widget(instance->program, known.items[i].name);

            if ((nearest.len == 0 || path.len < nearest.len) && is_within_typos(typed, path, typos))
                nearest = path;
        }
    }
    VEC_FREE(&known);
    return nearest;
}
