#include "lint/xrm/readers.h"

#include "db/xrm.h"

static void list_programs(struct readers *readers, bool terminals)
{
    for (size_t i = 0; i < catalogue_count(); i++) {
        const struct program *program = catalogue_at(readers->catalogue, i);

        if (program->is_terminal == terminals)
            VEC_PUSH(&readers->programs, program);
    }
}

static void order_programs(struct readers *readers)
{
    if (readers->programs.count > 0)
        return;
    list_programs(readers, true);
    readers->terminal_count = readers->programs.count;
    list_programs(readers, false);
}

const struct program *readers_terminal(struct readers *readers, size_t number)
{
    order_programs(readers);
    return number < readers->terminal_count ? readers->programs.items[number] : NULL;
}

const struct row_list *readers_reach(struct readers *readers, const struct program *program,
                                     struct str name)
{
    catalogue_reach(readers->catalogue, program, name, &readers->reached);
    return &readers->reached;
}

static void ask(struct readers *readers, const struct program *program)
{
    catalogue_reach(readers->catalogue, program, readers->name, &readers->reached);
    for (size_t i = 0; i < readers->reached.count; i++) {
        const struct program_row *row = readers->reached.items[i];

        if (row_is_read(row))
            VEC_PUSH(&readers->found, (struct line_reader){program, row});
        else if (row->status == ROW_GONE)
            readers->reaches_gone = true;
    }
}

static const struct program *find_program(struct readers *readers, struct str word)
{
    bool is_new;
    struct table_item *item = table_put(&readers->first_words, word, &readers->arena, &is_new);

    if (is_new)
        item->pointer = (void *)catalogue_find(readers->catalogue, word);
    return item->pointer;
}

void readers_set(struct readers *readers, struct str name, bool admits_general)
{
    struct str rest = name;
    struct xrm_component first = xrm_cut_component(&rest);

    readers->name = name;
    readers->program = NULL;
    readers->is_general = admits_general && first.loose && rest.len == 0;
    readers->reaches_gone = false;
    readers->found.count = 0;
    readers->programs_asked = 0;
    if (!first.loose && rest.len > 0)
        readers->program = find_program(readers, first.text);
    if (readers->program != NULL)
        ask(readers, readers->program);
}

bool readers_instance(struct readers *readers, struct str name, struct instance *instance)
{
    struct xrm_component first = xrm_cut_component(&name);

    if (first.loose || name.len == 0 || find_program(readers, first.text) == NULL)
        return false;
    *instance = instance_identify(readers->catalogue, first.text, STR(""));
    return instance->program != NULL;
}

const struct line_reader *readers_at(struct readers *readers, size_t number)
{
    while (number >= readers->found.count) {
        if (!readers->is_general || readers->programs_asked == catalogue_count())
            return NULL;
        order_programs(readers);
        ask(readers, readers->programs.items[readers->programs_asked++]);
    }
    return &readers->found.items[number];
}

bool readers_are_known(struct readers *readers)
{
    if (!readers->is_general)
        return readers->found.count > 0;

    for (size_t i = 0;; i++) {
        while (i == readers->found.count &&
               readers_terminal(readers, readers->programs_asked) != NULL)
            ask(readers, readers->programs.items[readers->programs_asked++]);
        if (i == readers->found.count)
            return false;

        const struct line_reader *reader = &readers->found.items[i];
        if (program_is_main_row(reader->program, reader->row) && reader->program->is_terminal)
            return true;
    }
}

void readers_free(struct readers *readers)
{
    VEC_FREE(&readers->found);
    VEC_FREE(&readers->programs);
    VEC_FREE(&readers->reached);
    table_free(&readers->first_words);
    arena_free(&readers->arena);
}
