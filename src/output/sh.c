#include "output/sh.h"

#include "db/stanza/stanza.h"
#include "db/xrm.h"

/* `scope` and `name` are those of the entry that gave it its first value. */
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

static bool is_reassignment(const struct sh_script *script, const struct sh_variable *variable,
                            const struct entry *entry)
{
    if (variable->scope != NULL && entry->scope != NULL && entry->scope->kind == SCOPE_STANZA)
        return str_eq(stanza_name_key(variable->scope), stanza_name_key(entry->scope)) &&
               stanza_same_name(stanza_dialect(script->dialect), variable->name, entry->name);
    if (variable->scope != entry->scope)
        return false;
    return str_eq(variable->name, entry->name) && str_eq(buf_str(&variable->value), entry->value);
}

/*
 * The first place at which two names of X resources differ, if they differ only in their bindings.
 * Otherwise, the length of `a`.
 */
static size_t find_other_binding(struct str a, struct str b)
{
    size_t first = a.len;

    if (a.len != b.len)
        return a.len;
    for (size_t i = 0; i < a.len; i++) {
        if (a.ptr[i] == b.ptr[i])
            continue;
        if (!xrm_is_binding(a.ptr[i]) || !xrm_is_binding(b.ptr[i]))
            return a.len;
        if (first == a.len)
            first = i;
    }
    return first;
}

static struct sh_variable *new_variable(struct arena *arena, const struct entry *entry)
{
    const struct sh_variable variable = {.scope = entry->scope,
                                         .name = str_copy(arena, entry->name)};

    return arena_copy(arena, &variable, sizeof variable);
}

/* Stanzas that repeat a name share their variables, even where they describe separate things. */
static void warn_of_namesake(const struct sh_script *script, const struct sh_variable *variable,
                             const struct entry *entry)
{
    if (entry->scope == NULL || entry->scope->kind != SCOPE_STANZA)
        return;
    if (entry->scope == variable->scope || str_eq(buf_str(&variable->value), entry->value))
        return;
    if (stanza_dialect(script->dialect)->repeated_label != REPEATED_LABEL_CONTINUES)
        diag_report(script->diag, DIAG_DOUBT, entry->origin,
                    "the stanzas named '%.*s' disagree on %.*s, and the last one wins; choose one "
                    "with -s and --nth",
                    SHOWN(entry->scope->name), SHOWN(entry->name));
}

void sh_assign(struct sh_script *script, const struct entry *entry)
{
    struct diag *diag = script->diag;
    struct str name = variable_name(script, entry);
    bool is_new;
    struct table_item *item = table_put(&script->variables, name, NULL, &is_new);

    if (is_new)
        item->pointer = new_variable(diag->arena, entry);

    /* Of "a.b" and "a*b" the tight one counts, as it does for a program that asks for a.b. */
    struct sh_variable *variable = item->pointer;
    size_t binding = find_other_binding(entry->name, variable->name);
    if (entry->scope == NULL && binding < entry->name.len) {
        if (entry->name.ptr[binding] == '*')
            return;
        buf_free(&variable->value);
        variable = new_variable(diag->arena, entry);
        item->pointer = variable;
        is_new = true;
    }

    if (is_digit(name.ptr[0])) {
        diag_report(diag, DIAG_FAILURE, entry->origin, "%.*s is no shell variable; give a --prefix",
                    SHOWN(name));
    } else if (!is_new && !is_reassignment(script, variable, entry)) {
        diag_report(diag, DIAG_FAILURE, entry->origin,
                    "'%.*s' and '%.*s' would both be the shell variable %.*s",
                    SHOWN(variable->name), SHOWN(entry->name), SHOWN(name));
    } else if (str_has(entry->value, '\0')) {
        diag_report(diag, DIAG_FAILURE, entry->origin,
                    "the value of '%.*s' has a NUL byte, which no shell variable can hold",
                    SHOWN(entry->name));
    } else {
        warn_of_namesake(script, variable, entry);
        stanza_assign(&variable->value, entry, is_new);
    }
}

/* Nothing is special between single quotes. A quote itself has to stand outside them. */
void sh_add_quoted(struct buf *out, struct str value)
{
    buf_putc(out, '\'');
    while (str_has(value, '\'')) {
        buf_add(out, str_cut(&value, '\''));
        buf_puts(out, "'\\''");
    }
    buf_add(out, value);
    buf_putc(out, '\'');
}

void sh_finish(struct sh_script *script, struct buf *out)
{
    for (size_t i = 0; i < script->variables.count; i++) {
        struct sh_variable *variable = script->variables.items[i].pointer;

        if (!script->diag->failed) {
            buf_add(out, script->variables.items[i].key);
            buf_putc(out, '=');
            sh_add_quoted(out, buf_str(&variable->value));
            buf_putc(out, '\n');
        }
        buf_free(&variable->value);
    }
    table_free(&script->variables);
}
