/*
 * The layout is rebuilt from the remarks that the parser made on each label and line, so the editor
 * never reads the syntax a second way.
 */
#include "edit/stanza/layout.h"

struct layout_builder {
    struct layout *layout;
    struct table repeated; /* the names whose stanzas stay apart, each with how many were seen */
    struct buf key;
};

static struct block *add_block(struct layout_builder *builder, const struct remark *label)
{
    struct layout *layout = builder->layout;
    struct block *block = arena_alloc(&layout->arena, sizeof *block);
    struct str names = stanza_label_names(layout->dialect, label->text);

    *block = (struct block){.label = label->at, .last_line = label->at};
    for (struct str name; (name = stanza_cut_name(layout->dialect, &names)).len > 0;) {
        builder->key.len = 0;
        stanza_add_label_key(&builder->key, layout->dialect, name);

        struct table_item *seen = table_find(&builder->repeated, buf_str(&builder->key));
        if (seen != NULL)
            stanza_add_ordinal(&builder->key, ++seen->index);

        struct table_item *item =
            table_put(&layout->last_blocks, buf_str(&builder->key), &layout->arena, NULL);
        item->pointer = block;
        VEC_PUSH(&layout->openings, (struct opening){block, name, item->key});
        block->name_count++;
    }
    if (layout->first_block == NULL)
        layout->first_block = block;
    layout->last_block = block;
    return block;
}

static void add_line(const struct layout *layout, struct block *block, const struct remark *line)
{
    struct str indentation = origin_indentation(line->at);

    if (line->kind == REMARK_IGNORED && block->unknown_line.source == NULL)
        block->unknown_line = line->at;
    block->last_line = line->at;

    /* Where values wrap, a key that is deeper than another would become part of its value. */
    bool is_too_deep = dialect_wraps_values(layout->dialect) && block->has_lines &&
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

void layout_init(struct layout *layout, const struct db *db, const struct source *source)
{
    struct layout_builder builder = {.layout = layout};
    VEC(struct remark) lines = {0};

    *layout = (struct layout){.dialect = stanza_dialect(db->dialect)};
    for (size_t i = 0; i < db->scopes.count; i++)
        if (db->scopes.items[i]->nth > 1)
            table_put(&builder.repeated, stanza_name_key(db->scopes.items[i]), NULL, NULL);

    /* The parser reads stanza by stanza, which is not the order of the file. */
    for (size_t i = 0; i < db->remarks.count; i++) {
        const struct remark *remark = &db->remarks.items[i];
        if (remark->at.source == source && remark->kind != REMARK_COMMENT)
            VEC_PUSH(&lines, *remark);
    }
    VEC_SORT(&lines, compare_remarks);

    struct block *block = arena_copy(&layout->arena, &(struct block){0}, sizeof *block);
    table_put(&layout->last_blocks, STR(""), NULL, NULL)->pointer = block;
    for (size_t i = 0; i < lines.count; i++) {
        if (lines.items[i].kind == REMARK_LABEL)
            block = add_block(&builder, &lines.items[i]);
        else
            add_line(layout, block, &lines.items[i]);
    }
    VEC_FREE(&lines);
    table_free(&builder.repeated);
    buf_free(&builder.key);
}

const struct block *layout_block_of(const struct layout *layout, const struct scope *stanza)
{
    const struct block *block = table_get(&layout->last_blocks, stanza->key);

    return block != NULL && block->name_count <= 1 ? block : NULL;
}

struct str layout_indentation(const struct layout *layout, const struct block *block)
{
    if (block == NULL || !block->has_lines)
        block = layout->last_block;
    if (block != NULL && block->has_lines)
        return block->indentation;
    return str_of(layout->dialect->indentation);
}

/* The line that ends at `start`, which must be the start of a later one. */
static struct origin line_before(struct origin start)
{
    struct origin newline = {start.source, start.start - 1, start.start - 1};

    return origin_lines(newline);
}

struct origin layout_start_of(const struct layout *layout, const struct block *block)
{
    struct origin label = origin_start(origin_lines(block->label));

    for (struct origin start = label; start.start > 0;) {
        struct origin line = line_before(start);
        char first = str_at(str_trim(origin_text(line)), 0);

        if (!is_one_of(first, layout->dialect->comments))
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
static struct origin lines_of(const struct layout *layout, const struct block *block)
{
    const struct source *source = block->label.source;
    struct origin lines = origin_lines(block->label);
    struct str after = str_skip(source->text, origin_lines(block->last_line).end);
    struct str rest = after;

    skip_empty_lines(&rest);
    if (dialect_is_conflib(layout->dialect) && str_is(str_trim(str_cut(&rest, '\n')), "end"))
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
void layout_remove_stanzas(const struct layout *layout, const struct table *removed,
                           struct edits *edits, struct diag *diag)
{
    struct origin pending = NOWHERE; /* the lines of adjacent stanzas, which go as one */

    for (size_t i = 0; i < layout->openings.count;) {
        const struct opening *openings = &layout->openings.items[i];
        const struct block *block = openings->block;
        size_t count = 0;

        i += block->name_count;
        for (size_t k = 0; k < block->name_count; k++)
            if (is_removed(removed, &openings[k]))
                count++;
        if (count == 0)
            continue;
        if (count < block->name_count) {
            rewrite_label(openings, removed, edits);
            continue;
        }

        struct origin lines = lines_of(layout, block);
        if (!can_delete(block, lines, diag))
            return;
        if (pending.source != NULL && pending.end == lines.start)
            lines.start = pending.start;
        else
            delete_lines(edits, pending);
        pending = lines;
    }
    delete_lines(edits, pending);
}

void layout_free(struct layout *layout)
{
    VEC_FREE(&layout->openings);
    table_free(&layout->last_blocks);
    arena_free(&layout->arena);
}
