/*
 * Reads the tables that embed.awk has made, and turns their offsets into strings as they are
 * needed.
 *
 * An entry can only reach a row whose last level it spells. So an entry is not tried on all of a
 * program's rows, but on the short chain that its last component hashes to.
 */
#include "program/catalogue.h"

#include <assert.h>

#include "db/xrm.h"
#include "program/embedded.h"

struct row_cache {
    struct program_rows rows; /* those from `count` on are valid only if they are filled */
    bool *is_filled;
};

static struct str string_at(uint32_t offset)
{
    return str_of(embedded_strings + offset);
}

static void read_programs(struct catalogue *catalogue)
{
    catalogue->programs = mem_zeroed(catalogue_count(), sizeof *catalogue->programs);
    catalogue->caches = mem_zeroed(catalogue_count(), sizeof *catalogue->caches);
    for (size_t i = 0; i < catalogue_count(); i++) {
        const struct embedded_program *program = &embedded_programs[i];

        catalogue->programs[i] = (struct program){
            .title = string_at(program->title),
            .command = string_at(program->command),
            .names = string_at(program->names),
            .classes = string_at(program->classes),
            .main_widget = string_at(program->main_widget),
            .fallbacks = string_at(program->fallbacks),
            .environment_prefix = string_at(program->environment_prefix),
            .menu_class = string_at(program->menu_class),
            .twins = string_at(program->twins),
            .built_in_lines = string_at(program->built_in_lines),
            .replacements = string_at(program->replacements),
            .swap = string_at(program->swap),
            .default_extensions = string_at(program->default_extensions),
            .verbatim = string_at(program->verbatim),
            .verbatim_reader = string_at(program->verbatim_reader),
            .caveat = string_at(program->caveat),
            .remark = string_at(program->remark),
            .reader = program->reader,
            .values = program->values,
            .list = program->list,
            .sets_locale = program->sets_locale,
            .is_terminal = program->is_terminal,
        };
    }
}

size_t catalogue_count(void)
{
    return embedded_program_count;
}

const struct program *catalogue_at(struct catalogue *catalogue, size_t index)
{
    assert(index < catalogue_count());
    if (catalogue->programs == NULL)
        read_programs(catalogue);
    return &catalogue->programs[index];
}

static bool has_word(struct str words, struct str word)
{
    while (words.len >= word.len && words.len > 0) {
        if (str_eq(str_cut(&words, ' '), word))
            return true;
    }
    return false;
}

bool program_has_name(const struct program *program, struct str word)
{
    return has_word(program->names, word);
}

bool program_has_class(const struct program *program, struct str word)
{
    return has_word(program->classes, word);
}

bool program_has_fallback(const struct program *program, struct str word)
{
    return has_word(program->fallbacks, word);
}

/* A header such as "font by faceName" has a joining word after each resource but the last. */
static struct str cut_resource(struct str *header)
{
    struct str resource = str_cut(header, ' ');

    str_cut(header, ' ');
    return resource;
}

struct replacement program_cut_replacement(struct str *replacements)
{
    struct str header = str_cut(replacements, '\n');
    struct str resource = cut_resource(&header);
    struct str by = cut_resource(&header);

    return (struct replacement){resource, by, .unless = header};
}

struct swap program_swap(const struct program *program)
{
    struct str header = program->swap;
    struct str one = cut_resource(&header);
    struct str other = cut_resource(&header);

    return (struct swap){one, other, .by = header};
}

struct str program_below_main_widget(const struct program *program, struct str path)
{
    struct str widget = program->main_widget;

    if (str_eq(str_head(path, widget.len), widget) && str_at(path, widget.len) == '.')
        return str_skip(path, widget.len + 1);
    return path;
}

const struct program *catalogue_find(struct catalogue *catalogue, struct str word)
{
    for (size_t i = 0; i < catalogue_count(); i++) {
        const struct program *program = catalogue_at(catalogue, i);

        if (program_has_name(program, word) || program_has_class(program, word))
            return program;
    }
    return NULL;
}

bool catalogue_is_open_name(struct str word)
{
    return has_word(str_of(embedded_open_names), word);
}

static size_t row_owner(const struct catalogue *catalogue, const struct program *program)
{
    return embedded_programs[program - catalogue->programs].row_owner;
}

/* A row is filled in when it is first asked for. Most runs need a handful of xterm's hundreds. */
static const struct program_row *row_at(struct catalogue *catalogue, size_t owner, size_t number)
{
    const struct embedded_program *program = &embedded_programs[owner];
    struct row_cache *cache = &catalogue->caches[owner];
    struct program_rows *rows = &cache->rows;

    /* Zeroing the rows themselves would touch every page of them. */
    if (rows->items == NULL) {
        rows->items = mem_resize(NULL, program->row_count, sizeof *rows->items);
        rows->capacity = program->row_count;
        cache->is_filled = mem_zeroed(program->row_count, sizeof *cache->is_filled);
    }
    if (!cache->is_filled[number]) {
        const struct embedded_row *row = &embedded_rows[program->first_row + number];

        cache->is_filled[number] = true;
        rows->items[number] = (struct program_row){
            .parent = string_at(row->parent),
            .name = string_at(row->name),
            .parent_class = string_at(row->parent_class),
            .class = string_at(row->class),
            .type = string_at(row->type),
            .status = row->status,
            .trait = row->trait,
            .is_fatal = row->is_fatal,
        };
    }
    return &rows->items[number];
}

const struct program_rows *catalogue_rows(struct catalogue *catalogue,
                                          const struct program *program)
{
    size_t owner = row_owner(catalogue, program);
    struct program_rows *rows = &catalogue->caches[owner].rows;

    while (rows->count < embedded_programs[owner].row_count)
        row_at(catalogue, owner, rows->count++);
    return rows;
}

/* As in embed.awk, only letters count. That puts "color4" on the chain of "color{0..15}". */
static size_t chain_of(struct str word)
{
    size_t hash = 0;

    for (size_t i = 0; i < word.len; i++) {
        if (is_letter(word.ptr[i]))
            hash = (hash * 31 + (size_t)(to_lower(word.ptr[i]) - 'a') + 1) % HASHED_CHAINS;
    }
    return hash;
}

static int compare_rows(const void *a, const void *b)
{
    return ORDER(*(const struct program_row *const *)a, *(const struct program_row *const *)b);
}

void catalogue_rows_ending(struct catalogue *catalogue, const struct program *program,
                           struct str word, struct row_list *rows)
{
    size_t owner = row_owner(catalogue, program);
    const size_t chains[] = {chain_of(word), EXTRA_CHAIN};

    rows->count = 0;
    for (size_t i = 0; i < COUNT_OF(chains); i++) {
        const uint32_t *starts = &embedded_chain_starts[owner * CHAINS_PER_PROGRAM + chains[i]];

        for (size_t link = starts[0]; link < starts[1]; link++)
            VEC_PUSH(rows, row_at(catalogue, owner, embedded_chain_rows[link]));
    }
}

void catalogue_reach(struct catalogue *catalogue, const struct program *program, struct str name,
                     struct row_list *reached)
{
    struct str rest = name;
    struct xrm_component first = xrm_cut_component(&rest);
    bool is_own_word = str_is(first.text, "?") || program_has_name(program, first.text) ||
                       program_has_class(program, first.text);
    bool names_program = is_own_word && program_has_own_level(program);
    /* A loose first component may also pass over the program's level. */
    bool may_start_below = first.loose || !program_has_own_level(program);

    reached->count = 0;
    if (!names_program && !may_start_below)
        return;

    catalogue_rows_ending(catalogue, program, xrm_last_component(name), reached);

    size_t kept = 0;
    for (size_t i = 0; i < reached->count; i++) {
        const struct program_row *row = reached->items[i];

        if ((names_program && row_matches(row, rest)) ||
            (may_start_below && row_matches(row, name)))
            reached->items[kept++] = row;
    }
    reached->count = kept;
    VEC_SORT(reached, compare_rows);
}

static bool path_has(struct str path, struct str name)
{
    while (path.len > 0 && name.len > 0) {
        if (!row_level_has(row_cut_level(&path), str_cut(&name, '.')))
            return false;
    }
    return path.len == 0 && name.len == 0;
}

static struct str find_note(uint32_t offset, struct str resource)
{
    for (struct str lines = string_at(offset); lines.len > 0;) {
        struct str note = str_cut(&lines, '\n');

        if (path_has(str_cut(&note, '\t'), resource))
            return note;
    }
    return STR("");
}

struct str catalogue_default(const struct catalogue *catalogue, const struct program *program,
                             struct str resource)
{
    return find_note(embedded_notes[row_owner(catalogue, program)].defaults, resource);
}

struct str catalogue_meaning(const struct catalogue *catalogue, const struct program *program,
                             struct str resource)
{
    return find_note(embedded_notes[row_owner(catalogue, program)].meanings, resource);
}

void catalogue_free(struct catalogue *catalogue)
{
    if (catalogue->programs == NULL)
        return;
    for (size_t i = 0; i < catalogue_count(); i++) {
        VEC_FREE(&catalogue->caches[i].rows);
        free(catalogue->caches[i].is_filled);
    }
    free(catalogue->caches);
    free(catalogue->programs);
    *catalogue = (struct catalogue){0};
}
