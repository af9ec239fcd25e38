#include "output/export.h"

#include <assert.h>

#include "db/dt/dt.h"
#include "db/stanza/stanza.h"
#include "db/xrm.h"

struct json json_begin(struct buf *out)
{
    buf_putc(out, '{');
    return (struct json){.out = out};
}

static void add_key(struct json *json, const char *key)
{
    if (json->has_members)
        buf_putc(json->out, ',');
    buf_putc(json->out, '"');
    buf_puts(json->out, key);
    buf_puts(json->out, "\":");
    json->has_members = true;
}

/* JSON would let DEL and the controls after it stand, but a terminal might obey them. */
static void add_character(struct buf *out, uint32_t code, struct str bytes, bool is_latin1)
{
    bool is_other_than_utf8 = is_latin1 && !is_ascii(bytes.ptr[0]);

    if (code == '"')
        buf_puts(out, "\\\"");
    else if (code == '\\')
        buf_puts(out, "\\\\");
    else if (code == '\n')
        buf_puts(out, "\\n");
    else if (code == '\t')
        buf_puts(out, "\\t");
    else if (utf8_is_control(code) || is_other_than_utf8)
        buf_printf(out, "\\u%04x", (unsigned)code);
    else
        buf_add(out, bytes);
}

void json_string(struct json *json, const char *key, struct str value)
{
    bool is_latin1 = !utf8_is_valid(value);

    if (is_latin1)
        json->used_latin1 = true;
    add_key(json, key);
    buf_putc(json->out, '"');
    while (value.len > 0) {
        uint32_t code = (unsigned char)value.ptr[0];
        size_t length = is_latin1 ? 1 : utf8_decode(value, &code);

        add_character(json->out, code, str_head(value, length), is_latin1);
        value = str_skip(value, length);
    }
    buf_putc(json->out, '"');
}

void json_number(struct json *json, const char *key, size_t value)
{
    add_key(json, key);
    buf_printf(json->out, "%zu", value);
}

void json_boolean(struct json *json, const char *key, bool value)
{
    add_key(json, key);
    buf_puts(json->out, value ? "true" : "false");
}

void json_place(struct json *json, struct origin origin)
{
    json_string(json, "file", str_of(origin.source->path));
    json_number(json, "line", origin_position(origin).line);
}

void json_end(struct json *json)
{
    if (json->used_latin1)
        json_string(json, "encoding", STR("latin1"));
    buf_puts(json->out, "}\n");
}

void export_json_scope(struct json *json, const struct scope *scope)
{
    json_string(json, "scope", scope->name);
    if (scope->kind != SCOPE_STANZA)
        json_string(json, "kind", str_of(dt_keyword(scope->kind)));
    if (scope->nth > 1 || scope->next_namesake != NULL)
        json_number(json, "nth", scope->nth);
    if (scope->host.len > 0)
        json_string(json, "host", scope->host);
    if (scope->generated)
        json_boolean(json, "generated", true);
}

void export_json_entry(struct json *json, const struct entry *entry)
{
    if (entry->scope != NULL)
        export_json_scope(json, entry->scope);
    json_string(json, "name", entry->name);
    json_string(json, "value", entry->value);
    if (entry->origin.source != NULL)
        json_place(json, entry->origin);
    if (entry_layer(entry) != LAYER_NONE)
        json_string(json, "layer", str_of(layer_name(entry_layer(entry))));
    if ((entry->flags & ENTRY_APPEND) != 0)
        json_boolean(json, "append", true);
    if ((entry->flags & ENTRY_OVERRIDE) != 0)
        json_boolean(json, "override", true);
}

void export_tsv_field(struct buf *out, struct str text)
{
    for (size_t i = 0; i < text.len; i++) {
        char c = text.ptr[i];

        if (c == '\\')
            buf_puts(out, "\\\\");
        else if (c == '\t')
            buf_puts(out, "\\t");
        else if (c == '\n')
            buf_puts(out, "\\n");
        else if (is_control(c))
            buf_add_octal(out, c);
        else
            buf_putc(out, c);
    }
}

void export_tsv_entry(struct buf *out, const struct entry *entry)
{
    if (entry->scope != NULL) {
        export_tsv_field(out, entry->scope->name);
        buf_putc(out, '\t');
    }
    export_tsv_field(out, entry->name);
    buf_putc(out, '\t');
    export_tsv_field(out, entry->value);
}

void export_tsv_origin(struct buf *out, struct origin origin)
{
    buf_putc(out, '\t');
    export_tsv_field(out, str_of(origin.source->path));
    buf_printf(out, "\t%zu", origin_position(origin).line);
}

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

static void add_json_row(struct buf *out, struct row row)
{
    struct json json = json_begin(out);

    export_json_entry(&json, row.entry);
    if (row_is_overridden(row))
        json_boolean(&json, "overridden", true);
    json_end(&json);
}

static void add_tsv_row(struct buf *out, struct row row, bool with_origin)
{
    export_tsv_entry(out, row.entry);
    if (with_origin)
        export_tsv_origin(out, row.entry->origin);
    if (row_is_overridden(row))
        buf_puts(out, "\toverridden");
    buf_putc(out, '\n');
}

void export_listing(struct out *out, const struct listing *listing, enum output_form form,
                    const struct write_style *style, const char *prefix)
{
    struct sh_script script = {.diag = style->diag, .prefix = prefix, .dialect = style->dialect};

    assert(form != OUTPUT_TEXT && form != OUTPUT_OSC);
    for (size_t i = 0; i < listing->count && !style->diag->failed; i++) {
        struct row row = listing->items[i];

        if (row.entry == NULL)
            continue;
        if (form == OUTPUT_JSON)
            add_json_row(&out->buf, row);
        else if (form == OUTPUT_TSV)
            add_tsv_row(&out->buf, row, style->with_origin);
        else if (!row_is_overridden(row))
            sh_assign(&script, row.entry);
        out_drain(out);
    }
    sh_finish(&script, &out->buf);
}
