#include "edit/stanza/lines.h"

#include "db/stanza/value.h"
#include "detect/name.h"

/* A label and the lines below it. The lines before the first label are a block without one. */
struct block {
    struct origin label;
    size_t name_count;
    struct origin last_line;    /* that is no comment; the label itself if there is none */
    struct str indentation;     /* for a new line, if `has_lines` */
    struct origin unknown_line; /* the first that was not understood, if any */
    bool has_lines;
};

/* One name of a label. */
struct opening {
    const struct block *block;
    struct str name;
    struct str key; /* of the stanza that it opens */
};

/* `repeated` has the names whose stanzas stay apart, each with how many were seen. */
static struct block *add_block(struct line_editor *editor, struct table *repeated,
                               const struct remark *label)
{
    struct block *block = arena_alloc(&editor->arena, sizeof *block);
    struct str names = stanza_label_names(editor->dialect, label->text);

    *block = (struct block){.label = label->at, .last_line = label->at};
    for (struct str name; (name = stanza_cut_name(editor->dialect, &names)).len > 0;) {
        editor->text.len = 0;
        stanza_add_label_key(&editor->text, editor->dialect, name);

        struct table_item *seen = table_find(repeated, buf_str(&editor->text));
        if (seen != NULL)
            stanza_add_ordinal(&editor->text, ++seen->index);

        struct table_item *item =
            table_put(&editor->last_blocks, buf_str(&editor->text), &editor->arena, NULL);
        item->pointer = block;
        VEC_PUSH(&editor->openings, (struct opening){block, name, item->key});
        block->name_count++;
    }
    if (editor->first_block == NULL)
        editor->first_block = block;
    editor->last_block = block;
    return block;
}

static void add_line(const struct line_editor *editor, struct block *block,
                     const struct remark *line)
{
    struct str indentation = origin_indentation(line->at);

    if (line->kind == REMARK_IGNORED && block->unknown_line.source == NULL)
        block->unknown_line = line->at;
    block->last_line = line->at;

    /* Where values wrap, a key that is deeper than another would become part of its value. */
    bool is_too_deep = dialect_wraps_values(editor->dialect) && block->has_lines &&
                       indentation.len > block->indentation.len;
    if (!is_too_deep)
        block->indentation = indentation;
    block->has_lines = true;
}

static int compare_remarks(const void *left, const void *right)
{
    const struct remark *a = left, *b = right;

    return ORDER(a->at.start, b->at.start);
}

/* The parser's remarks show where the labels and lines are, so the syntax is read in one way. */
static void find_blocks(struct line_editor *editor, const struct db *db,
                        const struct source *source)
{
    struct table repeated = {0};
    VEC(struct remark) lines = {0};

    for (size_t i = 0; i < db->scopes.count; i++)
        if (db->scopes.items[i]->nth > 1)
            table_put(&repeated, stanza_name_key(db->scopes.items[i]), NULL, NULL);

    /* The parser reads stanza by stanza, which is not the order of the file. */
    for (size_t i = 0; i < db->remarks.count; i++) {
        const struct remark *remark = &db->remarks.items[i];
        if (remark->at.source == source && remark->kind != REMARK_COMMENT)
            VEC_PUSH(&lines, *remark);
    }
    VEC_SORT(&lines, compare_remarks);

    struct block *block = arena_copy(&editor->arena, &(struct block){0}, sizeof *block);
    table_put(&editor->last_blocks, STR(""), NULL, NULL)->pointer = block;
    for (size_t i = 0; i < lines.count; i++) {
        if (lines.items[i].kind == REMARK_LABEL)
            block = add_block(editor, &repeated, &lines.items[i]);
        else
            add_line(editor, block, &lines.items[i]);
    }
    VEC_FREE(&lines);
    table_free(&repeated);
}

const struct block *line_editor_block_of(const struct line_editor *editor,
                                         const struct scope *stanza)
{
    const struct block *block = table_get(&editor->last_blocks, stanza->key);

    return block != NULL && block->name_count <= 1 ? block : NULL;
}

/* New lines follow the example of their block, which may be NULL, or else of the last one. */
static struct str indentation_of(const struct line_editor *editor, const struct block *block)
{
    if (block == NULL || !block->has_lines)
        block = editor->last_block;
    if (block != NULL && block->has_lines)
        return block->indentation;
    return str_of(editor->dialect->indentation);
}

/* The line that ends at `start`, which must be the start of a later one. */
static struct origin line_before(struct origin start)
{
    struct origin newline = {start.source, start.start - 1, start.start - 1};

    return origin_lines(newline);
}

/* The start of a block's label line, or of the comments that introduce it. */
static struct origin start_of(const struct line_editor *editor, const struct block *block)
{
    struct origin label = origin_start(origin_lines(block->label));

    for (struct origin start = label; start.start > 0;) {
        struct origin line = line_before(start);
        char first = str_at(str_trim(origin_text(line)), 0);

        if (!is_one_of(first, editor->dialect->comments))
            return start;
        start = origin_start(line);
    }
    /* Comments that open the file are about all of it. */
    return label;
}

static void skip_empty_lines(struct str *text)
{
    for (struct str rest = *text; rest.len > 0 && str_trim(str_cut(&rest, '\n')).len == 0;)
        *text = rest;
}

/* The whole lines of a block, with the empty lines that only set it apart from the next. */
static struct origin lines_of(const struct line_editor *editor, const struct block *block)
{
    const struct source *source = block->label.source;
    struct origin lines = origin_lines(block->label);
    struct str after = str_skip(source->text, origin_lines(block->last_line).end);
    struct str rest = after;

    skip_empty_lines(&rest);
    if (dialect_is_conflib(editor->dialect) && str_is(str_trim(str_cut(&rest, '\n')), "end"))
        after = rest;

    /* One gap has to stay between what comes before and after, but none at the end. */
    rest = after;
    skip_empty_lines(&rest);
    bool follows_gap = lines.start == 0 || str_trim(origin_text(line_before(lines))).len == 0;
    if (follows_gap)
        after = rest;
    lines.end = (uint32_t)(source->text.len - after.len);
    return lines;
}

static bool is_removed(const struct table *removed, const struct opening *opening)
{
    return table_find(removed, opening->key) != NULL;
}

static bool can_delete(const struct block *block, struct origin lines, struct diag *diag)
{
    struct origin unknown = block->unknown_line;
    struct str text = origin_text(lines);

    /* The parser skips a line with a NUL before it makes any remark on it. */
    if (unknown.source == NULL && str_has(text, '\0'))
        unknown = origin_of(lines.source, str_skip(text, str_find(text, '\0')));
    if (unknown.source == NULL)
        return true;
    diag_report(diag, DIAG_FAILURE, unknown,
                "the stanza is not removed, since this line of it was not understood; mend or "
                "delete the line first");
    return false;
}

static void rewrite_label(const struct opening *openings, const struct table *removed,
                          struct edits *edits)
{
    const struct block *block = openings->block;
    bool is_bracketed = str_starts(origin_text(block->label), "[");
    const char *before_name = is_bracketed ? "[" : "";
    struct buf label = {0};

    for (size_t i = 0; i < block->name_count; i++) {
        if (is_removed(removed, &openings[i]))
            continue;
        buf_puts(&label, before_name);
        buf_add(&label, openings[i].name);
        before_name = " ";
    }
    buf_putc(&label, is_bracketed ? ']' : ':');
    edits_replace(edits, block->label, buf_str(&label));
    buf_free(&label);
}

/* Deletes lines. At the end of the file, the empty lines above them go too. */
static void delete_lines(struct edits *edits, struct origin lines)
{
    if (lines.source == NULL)
        return;
    if (lines.end == lines.source->text.len) {
        struct str kept = str_rtrim(str_head(lines.source->text, lines.start), is_space);
        lines.start = kept.len > 0 ? origin_lines(origin_of(lines.source, kept)).end : 0;
    }
    /* The span is widened to whole lines again, so it must not reach into the next. */
    if (str_last(origin_text(lines)) == '\n')
        lines.end--;
    edits_delete_lines(edits, lines);
}

/*
 * A stanza goes from its label to its last assignment, with the comments in between. Comments above
 * and below it stay, since nothing says whose they are. A label that has other names too only loses
 * the one.
 */
void line_editor_remove_stanzas(struct line_editor *editor, const struct table *removed)
{
    struct origin pending = NOWHERE; /* the lines of adjacent stanzas, which go as one */

    for (size_t i = 0; i < editor->openings.count;) {
        const struct opening *openings = &editor->openings.items[i];
        const struct block *block = openings->block;
        size_t count = 0;

        i += block->name_count;
        for (size_t k = 0; k < block->name_count; k++)
            if (is_removed(removed, &openings[k]))
                count++;
        if (count == 0)
            continue;
        if (count < block->name_count) {
            rewrite_label(openings, removed, editor->edits);
            continue;
        }

        struct origin lines = lines_of(editor, block);
        if (!can_delete(block, lines, editor->request->diag))
            return;
        if (pending.source != NULL && pending.end == lines.start)
            lines.start = pending.start;
        else
            delete_lines(editor->edits, pending);
        pending = lines;
    }
    delete_lines(editor->edits, pending);
}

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
    const struct block *first = editor->first_block;

    if (editor->new_stanza == NULL)
        return;
    if (first != NULL && must_come_first(editor, editor->new_stanza)) {
        buf_putc(&editor->new_lines, '\n');
        edits_replace(editor->edits, start_of(editor, first), buf_str(&editor->new_lines));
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
    const struct block *model = editor->last_block;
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
    const struct block *block = line_editor_block_of(editor, entry->scope);
    struct str indentation = entry->scope->name.len > 0 ? indentation_of(editor, block) : STR("");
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
    else if (editor->first_block != NULL)
        edits_replace(editor->edits, origin_start(origin_lines(editor->first_block->label)), line);
    else
        edits_append(editor->edits, line);
    if (block != NULL && editor->first_block == NULL && block->last_line.source == NULL)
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
    find_blocks(editor, before, edits->source);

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
    VEC_FREE(&editor->openings);
    table_free(&editor->last_blocks);
    buf_free(&editor->text);
    buf_free(&editor->new_lines);
    arena_free(&editor->arena);
}
