/*
 * A variable's value may refer to other variables, which are looked up each time that it is used.
 * Those that are being expanded are on a stack, and to meet one of them again is a cycle.
 */
#include "parser/dt/variable.h"

#include "db/dt/value.h"

struct dt_variable {
    struct str name, value;
    bool is_active; /* it is on the stack */
};

/* What each variable in the report of a cycle counts for as expansion. */
enum { CHAIN_LINK_COST = 4 * EXPANSION_OVERHEAD };

void dt_variables_init(struct dt_variables *variables, struct reader *reader)
{
    *variables = (struct dt_variables){.reader = reader};
}

void dt_set_variable(struct dt_variables *variables, struct str name, struct str value)
{
    struct table_item *item = table_put(&variables->by_name, name, &variables->arena, NULL);
    struct dt_variable variable = {.name = item->key, .value = str_copy(&variables->arena, value)};

    item->pointer = arena_copy(&variables->arena, &variable, sizeof variable);
}

static void report_cycle(const struct dt_variables *variables, const struct dt_variable *again,
                         struct origin at)
{
    struct buf chain = {0};
    size_t first = 0;

    /* Naming a chain takes as long as the chain is, so that has to count against a limit too. */
    if (!reader_count_expansion(variables->reader, at, variables->active.count * CHAIN_LINK_COST))
        return;
    while (variables->active.items[first] != again)
        first++;
    for (size_t i = first; i < variables->active.count; i++)
        buf_printf(&chain, "%.*s -> ", SHOWN(variables->active.items[i]->name));
    diag_report(variables->reader->diag, DIAG_MACRO_CYCLE, at, "variable cycle: %s%.*s",
                buf_cstr(&chain), SHOWN(again->name));
    buf_free(&chain);
}

static void add_substituted(struct dt_variables *variables, struct str text, struct origin at);

static void add_variable(struct dt_variables *variables, struct dt_variable *variable,
                         struct origin at)
{
    struct reader *reader = variables->reader;
    size_t written = at.end - at.start;

    if (!reader_allows_depth(reader, at, variables->active.count + 1, "variables"))
        return;
    if (!reader_count_expansion(reader, at, variable->value.len))
        return;
    variable->is_active = true;
    VEC_PUSH(&variables->active, variable);
    add_substituted(variables, variable->value, at);
    variables->active.count--;
    variable->is_active = false;
    if (variables->line.len > written)
        reader_allows_line(reader, at, variables->line.len - written);
}

static void add_substituted(struct dt_variables *variables, struct str text, struct origin at)
{
    struct dt_reference reference;

    while (!variables->reader->diag->stopped && dt_cut_reference(&text, &reference)) {
        struct dt_variable *variable = table_get(&variables->by_name, reference.name);

        buf_add(&variables->line, reference.before);
        if (variable == NULL) {
            buf_add(&variables->line, reference.written);
        } else if (variable->is_active) {
            report_cycle(variables, variable, at);
            buf_add(&variables->line, reference.written);
        } else {
            add_variable(variables, variable, at);
        }
    }
    buf_add(&variables->line, text);
}

struct str dt_substitute(struct dt_variables *variables, struct str line, struct origin at)
{
    if (!str_has(line, '$'))
        return line;
    variables->line.len = 0;
    add_substituted(variables, line, at);
    /* A slice of the source is better than a copy, because it has a place. */
    return str_eq(buf_str(&variables->line), line) ? line : buf_str(&variables->line);
}

void dt_variables_free(struct dt_variables *variables)
{
    table_free(&variables->by_name);
    arena_free(&variables->arena);
    VEC_FREE(&variables->active);
    buf_free(&variables->line);
}
