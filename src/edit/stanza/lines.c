#include "edit/stanza/lines.h"

#include "db/stanza/value.h"
#include "detect/name.h"

static bool is_spaced(const struct line_editor *editor, const struct entry *entry)
{
    if ((entry->flags & ENTRY_BARE) != 0)
        return editor->style.is_spaced;
    return str_has_any(str_skip(stanza_written_head(entry), entry->name.len), " \t");
}

bool stanza_same_form(const struct entry *a, const struct entry *b)
{
    return ((a->flags ^ b->flags) & (ENTRY_APPEND | ENTRY_OVERRIDE | ENTRY_BARE)) == 0;
}

static void require_fit(const struct line_editor *editor, struct row row)
{
    if (stanza_fits_dialect(editor->dialect, row))
        return;
    if (row.entry == NULL)
        diag_fail(editor->request->diag, "the format %s cannot have a stanza named '%.*s'",
                  editor->dialect->name, SHOWN(row.scope->name));
    else
        diag_report(editor->request->diag, DIAG_FAILURE, row.entry->origin,
                    "this cannot be written in %s, the format of the edited file",
                    editor->dialect->name);
}

/* In a file that is AIX's, or may be, only the stanzas after "default:" inherit from it. */
static bool must_come_first(const struct line_editor *editor, const struct scope *stanza)
{
    const struct edit_request *request = editor->request;

    for (size_t i = 0; i < request->alternatives->count; i++) {
        const struct stanza_dialect *alternative =
            stanza_dialect(request->alternatives->items[i].format->dialect);

        if (stanza_is_aix_default(alternative, stanza->name))
            return true;
    }
    return stanza_is_aix_default(stanza_dialect(request->before->dialect), stanza->name);
}

void line_editor_end_stanza(struct line_editor *editor)
{
    const struct block *first = editor->layout.first_block;

    if (editor->new_stanza == NULL)
        return;
    if (first != NULL && must_come_first(editor, editor->new_stanza)) {
        buf_putc(&editor->new_lines, '\n');
        edits_replace(editor->edits, layout_start_of(&editor->layout, first),
                      buf_str(&editor->new_lines));
    } else {
        if (editor->needs_gap)
            edits_append(editor->edits, STR("\n"));
        edits_append(editor->edits, buf_str(&editor->new_lines));
        editor->needs_gap = true;
    }
    editor->new_stanza = NULL;
}

void line_editor_begin_stanza(struct line_editor *editor, const struct scope *stanza)
{
    const struct block *model = editor->layout.last_block;
    bool is_bracketed = model != NULL && str_starts(origin_text(model->label), "[");

    line_editor_end_stanza(editor);
    require_fit(editor, (struct row){stanza, NULL});
    editor->new_stanza = stanza;
    editor->new_lines.len = 0;
    stanza_add_label(&editor->new_lines, editor->dialect, stanza->name, is_bracketed);
    buf_putc(&editor->new_lines, '\n');
}

/* The further lines of a wrapped value go a step deeper than its key. */
static struct str wrap_indentation(struct line_editor *editor, struct str key_indentation)
{
    struct buf indentation = {0};

    if (!dialect_wraps_values(editor->dialect))
        return key_indentation;
    buf_add(&indentation, key_indentation);
    buf_add(&indentation, editor->style.wrap_indentation);
    return buf_finish(&indentation, &editor->arena);
}

void line_editor_add(struct line_editor *editor, const struct entry *entry)
{
    const struct layout *layout = &editor->layout;
    const struct block *block = layout_block_of(layout, entry->scope);
    struct str indentation =
        entry->scope->name.len > 0 ? layout_indentation(layout, block) : STR("");
    struct stanza_style style = editor->style;

    if (block == NULL && editor->new_stanza != entry->scope)
        line_editor_begin_stanza(editor, entry->scope);
    require_fit(editor, (struct row){entry->scope, entry});
    style.wrap_indentation = wrap_indentation(editor, indentation);
    buf_set(&editor->text, indentation);
    stanza_add_assignment(&editor->text, style, entry);
    buf_putc(&editor->text, '\n');

    /* Only the block before the first label can have no last line. */
    struct str line = buf_str(&editor->text);
    if (block == NULL)
        buf_add(&editor->new_lines, line);
    else if (block->last_line.source != NULL)
        edits_add_lines(editor->edits, block->last_line, line);
    else if (layout->first_block != NULL)
        edits_replace(editor->edits, origin_start(origin_lines(layout->first_block->label)), line);
    else
        edits_append(editor->edits, line);
    if (block != NULL && layout->first_block == NULL && block->last_line.source == NULL)
        editor->needs_gap = true;
}

/* A new value is written as the old one was: in its quotes, and wrapped as deeply. */
static struct stanza_style style_of(struct line_editor *editor, const struct entry *old)
{
    struct str written = origin_text(entry_value_origin(old));
    struct stanza_style style = {
        .dialect = editor->dialect,
        .is_spaced = is_spaced(editor, old),
        .is_interpreted = (old->flags & ENTRY_INTERPRETED) != 0,
        .quote = stanza_enclosing_quote(editor->dialect, written),
    };

    if (str_has(written, '\n'))
        style.wrap_indentation = origin_indentation(origin_end(old->origin));
    else
        style.wrap_indentation = wrap_indentation(editor, origin_indentation(old->origin));
    return style;
}

static void replace_value(struct line_editor *editor, const struct entry *old,
                          const struct stanza_style *style, const struct entry *entry)
{
    struct origin span = entry_value_origin(old);
    struct str head = stanza_written_head(old);
    bool starts_below = dialect_wraps_values(editor->dialect) && str_starts(entry->value, "\n");
    bool lacks_blank =
        str_ends(head, " =") || (str_ends(head, ":") && dialect_wraps_values(editor->dialect));

    if (str_ends(head, "=") && old->value.len == 0 && editor->style.is_sign_attached)
        lacks_blank = editor->style.is_spaced;
    editor->text.len = 0;
    if (starts_below)
        span.start -= (uint32_t)(head.len - str_rtrim(head, is_blank).len);
    else if (lacks_blank && entry->value.len > 0)
        buf_putc(&editor->text, ' ');
    stanza_add_value(&editor->text, style, entry);
    edits_replace(editor->edits, span, buf_str(&editor->text));
}

void line_editor_replace(struct line_editor *editor, const struct entry *old,
                         const struct entry *entry)
{
    struct stanza_style style = style_of(editor, old);
    bool needs_tilde =
        !style.is_interpreted && stanza_needs_interpretation(editor->dialect, entry->value);

    require_fit(editor, (struct row){entry->scope, entry});
    if (stanza_same_form(old, entry) && !needs_tilde) {
        replace_value(editor, old, &style, entry);
        return;
    }

    struct entry respelt = *entry;
    respelt.name = old->name;
    editor->text.len = 0;
    stanza_add_assignment(&editor->text, style, &respelt);
    edits_replace(editor->edits, old->origin, buf_str(&editor->text));
}

void line_editor_declare_dialect(struct line_editor *editor)
{
    const struct source *source = editor->edits->source;
    unsigned dialect = editor->request->before->dialect;

    if (source->text.len > 0 || dialect == STANZA_CONFLIB ||
        naming_of(source).format == format_of_dialect(dialect))
        return;
    editor->text.len = 0;
    stanza_add_format_line(&editor->text, editor->dialect);
    edits_append(editor->edits, buf_str(&editor->text));
}

static struct str last_line(struct str text)
{
    if (str_ends(text, "\n"))
        text.len--;
    return str_has(text, '\n') ? str_skip(text, str_find_last(text, '\n') + 1) : text;
}

void line_editor_init(struct line_editor *editor, const struct edit_request *request,
                      struct edits *edits)
{
    const struct db *before = request->before;
    const struct stanza_dialect *dialect = stanza_dialect(before->dialect);

    *editor = (struct line_editor){.request = request,
                                   .edits = edits,
                                   .dialect = dialect,
                                   .style = stanza_default_style(dialect),
                                   .needs_gap = str_trim(last_line(edits->source->text)).len > 0};
    layout_init(&editor->layout, before, edits->source);

    /* The file's first assignment shows whether it puts blanks around "=". */
    for (size_t i = 0; i < before->entries.count; i++) {
        const struct entry *entry = &before->entries.items[i];

        if ((entry->flags & ENTRY_BARE) == 0) {
            editor->style.is_spaced = is_spaced(editor, entry);
            editor->style.is_sign_attached = stanza_has_attached_sign(dialect, entry);
            break;
        }
    }
    if (dialect->quotes_every_value)
        editor->style.quote = dialect->quotes[0];
}

void line_editor_free(struct line_editor *editor)
{
    layout_free(&editor->layout);
    buf_free(&editor->text);
    buf_free(&editor->new_lines);
    arena_free(&editor->arena);
}
