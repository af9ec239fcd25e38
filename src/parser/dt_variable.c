#include "parser/dt_variable.h"

#include "db/dt_value.h"

struct dt_variable {
    struct str name, value;
    bool is_active;
};

void dt_set_variable(struct dt_variables *variables, struct str name, struct str value)
{
    struct table_item *item = table_put(&variables->by_name, name, &variables->arena, NULL);
    struct dt_variable variable = {item->key, str_copy(&variables->arena, value), false};

    item->pointer = arena_copy(&variables->arena, &variable, sizeof variable);
}

static void report_cycle(const struct dt_variables *variables, const struct dt_variable *again,
                         struct origin at)
{
    struct buf chain = {0};

    for (size_t i = 0; i < variables->active.count; i++)
        if (chain.len > 0 || variables->active.items[i] == again)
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

    if (!reader_allows_depth(reader, at, variables->active.count + 1, "variables") ||
        !reader_count_expansion(reader, at, variable->value.len))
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
    for (struct dt_reference reference;
         !variables->reader->diag->stopped && dt_cut_reference(&text, &reference);) {
        struct dt_variable *variable = table_get(&variables->by_name, reference.name);

        buf_add(&variables->line, reference.before);
        if (variable != NULL && !variable->is_active) {
            add_variable(variables, variable, at);
            continue;
        }
        /* Naming a chain takes as long as the chain is, so that counts as expansion too. */
        if (variable != NULL &&
            reader_count_expansion(variables->reader, at,
                                   variables->active.count * EXPANSION_OVERHEAD * 4))
            report_cycle(variables, variable, at);
        buf_add(&variables->line, reference.written);
    }
    buf_add(&variables->line, text);
}

struct str dt_substitute(struct dt_variables *variables, struct str line, struct origin at)
{
    if (!str_has(line, '$'))
        return line;
    variables->line.len = 0;
    add_substituted(variables, line, at);
    return str_eq(buf_str(&variables->line), line) ? line : buf_str(&variables->line);
}

void dt_variables_free(struct dt_variables *variables)
{
    table_free(&variables->by_name);
    arena_free(&variables->arena);
    VEC_FREE(&variables->active);
    buf_free(&variables->line);
}
