/*
 * The reader of the catalogue's text. embed.awk has checked that text, so nothing here can fail.
 *
 * An entry can only reach a row whose last level it spells. So each program's rows are chained by a
 * hash of their last name and of their last class, and an entry is tried on one short chain. The
 * hash ignores digits and braces, which puts "color4" on the chain of "color{0..15}".
 */
#include "program/catalogue.h"

#include <assert.h>

#include "db/xrm.h"
#include "program/embedded.h"

enum {
    HASHED_CHAINS = 512,
    UNHASHED = HASHED_CHAINS, /* the chain of the rows that no one last component stands for */
};

/* Links are numbered from 1, so that 0 can end a chain. */
struct link {
    uint32_t row, next;
};

struct row_index {
    struct program_rows rows;
    uint32_t *chains; /* NULL until the rows have been read */
    VEC(struct link) links;
};

/* The rows of one widget class, which are parsed when a program first uses them. */
struct widget_block {
    struct str label; /* with its "@" */
    struct str text;
    struct program_rows rows;
};

/* The place of `word` among `words`, which are in the order of an enumeration. */
static int enumerator(struct str word, const char *words)
{
    struct str rest = str_of(words);
    int place = 0;

    while (!str_eq(str_cut(&rest, ' '), word)) {
        assert(rest.len > 0);
        place++;
    }
    return place;
}

static void read_header(struct program *program, struct str key, struct str value)
{
    if (str_is(key, "program"))
        program->title = value;
    else if (str_is(key, "names"))
        program->names = value;
    else if (str_is(key, "classes"))
        program->classes = str_is(value, "-") ? STR("") : value;
    else if (str_is(key, "reader"))
        program->reader =
            (enum program_reader)enumerator(value, "Xt urxvt Emacs XGetDefault server none");
    else if (str_is(key, "values"))
        program->values = (enum program_values)enumerator(value, "xt urxvt xft xlib");
    else if (str_is(key, "list"))
        program->list = (enum program_list)enumerator(value, "closed extensible open retired");
    else if (str_is(key, "language"))
        program->sets_locale = true;
    else if (str_is(key, "main"))
        program->main_widget = value;
    else if (str_is(key, "rows"))
        program->rows_from = value;
}

static void read_headers(struct catalogue *catalogue)
{
    struct str text = str_of(embedded_headers);

    catalogue->programs = mem_zeroed(catalogue_count(), sizeof *catalogue->programs);
    catalogue->indexes = mem_zeroed(catalogue_count(), sizeof *catalogue->indexes);
    for (struct program *program = catalogue->programs; text.len > 0;) {
        struct str line = str_cut(&text, '\n');
        struct str key = str_cut(&line, '\t');

        if (key.len == 0)
            program++;
        else
            read_header(program, key, line);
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
        read_headers(catalogue);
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
    for (struct str text = str_of(embedded_open_names); text.len > 0;) {
        if (has_word(str_cut(&text, '\n'), word))
            return true;
    }
    return false;
}

/* Removes and returns the last level of a path. */
static struct str cut_last_level(struct str *path)
{
    size_t start = path->len;

    while (start > 0 && path->ptr[start - 1] != '.') {
        start--;
        if (path->ptr[start] == '}')
            start = str_find_last(str_head(*path, start), '{');
    }
    struct str level = str_skip(*path, start);
    *path = str_head(*path, start > 0 ? start - 1 : 0);
    return level;
}

/* Removes a line and parses it. In a row that names a block, the whole path is the parent. */
static struct program_row cut_row(struct str *text)
{
    struct program_row row = {0};

    row.parent = str_cut(text, '\t');
    row.parent_class = str_cut(text, '\t');
    row.type = str_cut(text, '\t');
    row.status = (enum row_status)enumerator(str_cut(text, '\n'),
                                             "seen lazy build later extension gone inert");
    (void)str_cut(&row.parent, '.');
    (void)str_cut(&row.parent_class, '.');
    if (!str_starts(row.type, "@")) {
        row.name = cut_last_level(&row.parent);
        row.class = cut_last_level(&row.parent_class);
    }
    return row;
}

static void find_blocks(struct catalogue *catalogue)
{
    for (struct str text = str_of(embedded_widgets); text.len > 0;) {
        struct str line = str_cut(&text, '\n');
        struct str label = str_head(line, str_find(line, '.'));

        if (catalogue->blocks.count == 0 || !str_eq(VEC_LAST(&catalogue->blocks).label, label))
            VEC_PUSH(&catalogue->blocks,
                     (struct widget_block){.label = label, .text = {line.ptr, 0}});
        VEC_LAST(&catalogue->blocks).text.len += line.len + 1;
    }
}

static const struct program_rows *block_rows(struct catalogue *catalogue, struct str label)
{
    size_t i = 0;

    if (catalogue->blocks.count == 0)
        find_blocks(catalogue);
    while (i < catalogue->blocks.count && !str_eq(catalogue->blocks.items[i].label, label))
        i++;
    assert(i < catalogue->blocks.count);

    struct widget_block *block = &catalogue->blocks.items[i];
    while (block->text.len > 0)
        VEC_PUSH(&block->rows, cut_row(&block->text));
    return &block->rows;
}

static void add_block(struct program_rows *rows, const struct program_row *widget,
                      const struct program_rows *block)
{
    for (size_t i = 0; i < block->count; i++) {
        struct program_row row = block->items[i];

        row.parent = widget->parent;
        row.parent_class = widget->parent_class;
        if (widget->status != ROW_SEEN)
            row.status = widget->status;
        VEC_PUSH(rows, row);
    }
}

static void add_row(struct program_rows *rows, struct program_row row)
{
    for (size_t i = 0; row.status == ROW_INERT && i < rows->count; i++) {
        if (str_eq(rows->items[i].name, row.name) && str_eq(rows->items[i].parent, row.parent)) {
            rows->items[i] = row;
            return;
        }
    }
    VEC_PUSH(rows, row);
}

static size_t chain_of(struct str word)
{
    size_t hash = 0;

    for (size_t i = 0; i < word.len; i++) {
        if (is_letter(word.ptr[i]))
            hash = hash * 31 + (unsigned char)to_lower(word.ptr[i]);
    }
    return hash % HASHED_CHAINS;
}

static void link_row(struct row_index *index, size_t chain, size_t row)
{
    VEC_PUSH(&index->links, (struct link){(uint32_t)row, index->chains[chain]});
    index->chains[chain] = (uint32_t)index->links.count;
}

/* Goes backwards, so that each chain is in the order of the rows. */
static void link_rows(struct row_index *index)
{
    index->chains = mem_zeroed(HASHED_CHAINS + 1, sizeof *index->chains);
    for (size_t i = index->rows.count; i-- > 0;) {
        const struct program_row *row = &index->rows.items[i];
        size_t by_name = chain_of(row->name), by_class = chain_of(row->class);

        if (str_is(row->name, "*") || str_is(row->name, "?") || str_has(row->name, ',')) {
            link_row(index, UNHASHED, i);
            continue;
        }
        link_row(index, by_name, i);
        if (by_class != by_name)
            link_row(index, by_class, i);
    }
}

static const struct row_index *index_of(struct catalogue *catalogue, const struct program *program)
{
    size_t number = (size_t)(program - catalogue->programs);

    if (program->rows_from.len > 0) {
        for (number = 0; !str_eq(catalogue_at(catalogue, number)->title, program->rows_from);)
            number++;
    }

    struct row_index *index = &catalogue->indexes[number];
    if (index->chains != NULL)
        return index;

    struct str text = str_between(embedded_rows + embedded_row_starts[number],
                                  embedded_rows + embedded_row_starts[number + 1]);
    while (text.len > 0) {
        struct program_row row = cut_row(&text);

        if (str_starts(row.type, "@"))
            add_block(&index->rows, &row, block_rows(catalogue, row.type));
        else
            add_row(&index->rows, row);
    }
    link_rows(index);
    return index;
}

const struct program_rows *catalogue_rows(struct catalogue *catalogue,
                                          const struct program *program)
{
    return &index_of(catalogue, program)->rows;
}

static int compare_rows(const void *a, const void *b)
{
    return ORDER(*(const struct program_row *const *)a, *(const struct program_row *const *)b);
}

void catalogue_reach(struct catalogue *catalogue, const struct program *program, struct str name,
                     struct row_list *reached)
{
    struct str rest = name;
    struct xrm_component first = xrm_cut_component(&rest);
    bool names_program = str_is(first.text, "?") || program_has_name(program, first.text) ||
                         program_has_class(program, first.text);

    reached->count = 0;
    if (!names_program && !first.loose)
        return;

    const struct row_index *index = index_of(catalogue, program);
    const size_t chains[] = {chain_of(xrm_last_component(name)), UNHASHED};
    for (size_t i = 0; i < COUNT_OF(chains); i++) {
        for (uint32_t at = index->chains[chains[i]]; at != 0;
             at = index->links.items[at - 1].next) {
            const struct program_row *row = &index->rows.items[index->links.items[at - 1].row];

            /* A loose first component may also pass over the program's level. */
            if ((names_program && row_matches(row, rest)) ||
                (first.loose && row_matches(row, name)))
                VEC_PUSH(reached, row);
        }
    }
    VEC_SORT(reached, compare_rows);
}

void catalogue_free(struct catalogue *catalogue)
{
    for (size_t i = 0; catalogue->indexes != NULL && i < catalogue_count(); i++) {
        VEC_FREE(&catalogue->indexes[i].rows);
        VEC_FREE(&catalogue->indexes[i].links);
        free(catalogue->indexes[i].chains);
    }
    for (size_t i = 0; i < catalogue->blocks.count; i++)
        VEC_FREE(&catalogue->blocks.items[i].rows);
    VEC_FREE(&catalogue->blocks);
    free(catalogue->indexes);
    free(catalogue->programs);
    *catalogue = (struct catalogue){0};
}
