#include "output/sh.h"

#include "db/stanza.h"

struct sh_variable {
    const struct scope *scope;
    struct str name;
    struct buf value;
};

bool sh_is_valid_prefix(const char *prefix)
{
    return !is_digit(prefix[0]) && str_span(str_of(prefix), is_word) == strlen(prefix);
}

static void add_identifier(struct buf *out, struct str name)
{
    for (size_t i = 0; i < name.len; i++)
        buf_putc(out, (char)(is_word(name.ptr[i]) ? name.ptr[i] : '_'));
}

static struct str variable_name(const struct sh_script *script, const struct entry *entry)
{
    struct buf name = {0};

    buf_puts(&name, script->prefix != NULL ? script->prefix : "resq_");
    if (entry->scope != NULL && entry->scope->name.len > 0) {
        add_identifier(&name, entry->scope->name);
        buf_putc(&name, '_');
    }
    add_identifier(&name, entry->name);
    return buf_finish(&name, script->diag->arena);
}

static bool is_reassignment(const struct sh_variable *variable, const struct entry *entry)
{
    if (variable->scope != entry->scope)
        return false;
    if (entry->scope != NULL && entry->scope->kind == SCOPE_STANZA)
        return stanza_same_variable(variable->name, entry->name);
    return str_eq(variable->name, entry->name) && str_eq(buf_str(&variable->value), entry->value);
}

void sh_assign(struct sh_script *script, const struct entry *entry)
{
    struct diag *diag = script->diag;
    bool first;
    struct table_item *item =
        table_put(&script->variables, variable_name(script, entry), NULL, &first);

    if (first)
        item->pointer =
            arena_copy(diag->arena,
                       &(struct sh_variable){entry->scope, str_copy(diag->arena, entry->name), {0}},
                       sizeof(struct sh_variable));
    struct sh_variable *variable = item->pointer;
    if (is_digit(item->key.ptr[0]))
        diag_report(diag, DIAG_FAILURE, entry->origin, "%.*s is no shell variable; give a --prefix",
                    SHOWN(item->key));
    else if (!first && !is_reassignment(variable, entry))
        diag_report(diag, DIAG_FAILURE, entry->origin,
                    "'%.*s' and '%.*s' would both be the shell variable %.*s",
                    SHOWN(variable->name), SHOWN(entry->name), SHOWN(item->key));
    else if (str_has(entry->value, '\0'))
        diag_report(diag, DIAG_FAILURE, entry->origin,
                    "the value of '%.*s' has a NUL byte, which no shell variable can hold",
                    SHOWN(entry->name));
    else
        stanza_assign(&variable->value, entry, first);
}

static void add_assignment(struct buf *out, struct str name, struct str value)
{
    buf_add(out, name);
    buf_puts(out, "='");
    for (size_t quote; (quote = str_find(value, '\'')) < value.len;
         value = str_skip(value, quote + 1)) {
        buf_add(out, str_head(value, quote));
        buf_puts(out, "'\\''");
    }
    buf_add(out, value);
    buf_puts(out, "'\n");
}

void sh_finish(struct sh_script *script, struct buf *out)
{
    for (size_t i = 0; i < script->variables.count; i++) {
        struct sh_variable *variable = script->variables.items[i].pointer;

        if (!script->diag->failed)
            add_assignment(out, script->variables.items[i].key, buf_str(&variable->value));
        buf_free(&variable->value);
    }
    table_free(&script->variables);
}
