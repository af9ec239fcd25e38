#include "lint/xrm/audience.h"

#include <assert.h>

#include "db/xrm.h"

const struct program *audience_terminal(struct audience *audience, enum terminal terminal)
{
    const struct program *program = catalogue_find(
        &audience->catalogue, terminal == TERMINAL_XTERM ? STR("xterm") : STR("urxvt"));

    assert(program != NULL);
    return program;
}

static bool is_terminal(struct audience *audience, const struct program *program)
{
    return program == audience_terminal(audience, TERMINAL_URXVT) ||
           program == audience_terminal(audience, TERMINAL_XTERM);
}

bool is_main_row(const struct program *program, const struct program_row *row)
{
    return row->parent.len == 0 || str_eq(row->parent, program->main_widget);
}

static void ask(struct audience *audience, const struct program *program)
{
    catalogue_reach(&audience->catalogue, program, audience->name, &audience->reached);
    for (size_t i = 0; i < audience->reached.count; i++) {
        const struct program_row *row = audience->reached.items[i];

        if (row_is_read(row))
            VEC_PUSH(&audience->readers, (struct line_reader){program, row});
        else if (row->status == ROW_GONE)
            audience->reaches_gone = true;
    }
}

static const struct program *find_program(struct audience *audience, struct str word)
{
    bool is_new;
    struct table_item *item = table_put(&audience->first_words, word, &audience->arena, &is_new);

    if (is_new)
        item->pointer = (void *)catalogue_find(&audience->catalogue, word);
    return item->pointer;
}

void audience_set(struct audience *audience, struct str name, bool admits_general)
{
    struct str rest = name;
    struct xrm_component first = xrm_cut_component(&rest);

    audience->name = name;
    audience->program = NULL;
    audience->is_general = admits_general && first.loose && rest.len == 0;
    audience->reaches_gone = false;
    audience->readers.count = 0;
    audience->programs_asked = 0;
    if (!first.loose && rest.len > 0)
        audience->program = find_program(audience, first.text);
    if (audience->program != NULL)
        ask(audience, audience->program);
}

/* The terminals, and then the rest of the catalogue. False once all have been asked. */
static bool ask_next_program(struct audience *audience)
{
    size_t number = audience->programs_asked;

    if (number == TERMINAL_COUNT + catalogue_count())
        return false;
    audience->programs_asked++;
    if (number < TERMINAL_COUNT) {
        ask(audience, audience_terminal(audience, (enum terminal)number));
        return true;
    }

    const struct program *program = catalogue_at(&audience->catalogue, number - TERMINAL_COUNT);
    if (!is_terminal(audience, program))
        ask(audience, program);
    return true;
}

const struct line_reader *audience_reader(struct audience *audience, size_t number)
{
    while (number >= audience->readers.count) {
        if (!audience->is_general || !ask_next_program(audience))
            return NULL;
    }
    return &audience->readers.items[number];
}

bool audience_is_known(struct audience *audience)
{
    if (!audience->is_general)
        return audience->readers.count > 0;

    for (size_t i = 0;; i++) {
        while (i == audience->readers.count && audience->programs_asked < TERMINAL_COUNT)
            ask_next_program(audience);
        if (i == audience->readers.count)
            return false;

        const struct line_reader *reader = &audience->readers.items[i];
        if (is_main_row(reader->program, reader->row) && is_terminal(audience, reader->program))
            return true;
    }
}

void audience_free(struct audience *audience)
{
    catalogue_free(&audience->catalogue);
    VEC_FREE(&audience->readers);
    VEC_FREE(&audience->reached);
    table_free(&audience->first_words);
    arena_free(&audience->arena);
}
