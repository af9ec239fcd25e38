#include "parser/stanza/outline.h"

#include <assert.h>

#include "db/stanza/name.h"
#include "parser/stanza/line.h"

enum { SHORT_STANZA = 128 }; /* bytes */

struct origin outline_label_origin(const struct outline *outline, size_t section)
{
    assert(section < outline->sections.count);
    const struct section *span = &outline->sections.items[section];
    struct origin line = {outline->source, span->label_start, span->body_start};

    return origin_of(outline->source, str_rtrim(origin_text(line), is_space));
}

struct origin outline_body(const struct outline *outline, size_t section)
{
    struct origin body = source_end(outline->source);

    body.start = outline->sections.items[section].body_start;
    if (section + 1 < outline->sections.count)
        body.end = outline->sections.items[section + 1].label_start;
    return body;
}

struct str outline_label(const struct outline *outline, size_t section)
{
    if (outline->copied_labels.count > 0) {
        const struct str *copy = table_get(&outline->copied_labels, TABLE_KEY(section));
        if (copy != NULL)
            return *copy;
    }
    return origin_text(outline_label_origin(outline, section));
}

struct str outline_names(const struct outline *outline, size_t section)
{
    return stanza_label_names(outline->dialect, outline_label(outline, section));
}

static void add_section(struct outline *outline, const struct stanza_line *label, struct str after)
{
    size_t section = outline->sections.count;

    VEC_PUSH(&outline->sections,
             (struct section){.label_start = origin_of(outline->source, label->written).start,
                              .body_start = origin_of(outline->source, after).start});
    if (label->text.ptr != label->written.ptr) {
        struct str text = str_copy(&outline->arena, label->text);
        table_put(&outline->copied_labels, TABLE_KEY(section), &outline->arena, NULL)->pointer =
            arena_copy(&outline->arena, &text, sizeof text);
    }
    if (outline->dialect->defaults[0] != '\0') {
        struct str names = outline_names(outline, section);
        if (str_is(stanza_cut_name(outline->dialect, &names), outline->dialect->defaults))
            VEC_PUSH(&outline->defaults, section);
    }
}

struct outline *outline_build(struct reader *reader, const struct source *source,
                              const struct stanza_dialect *dialect)
{
    struct outline *outline = arena_alloc(reader->arena, sizeof *outline);
    struct stanza_lines lines = {.rest = source->text, .dialect = dialect};

    *outline = (struct outline){.source = source, .dialect = dialect, .is_plain = true};
    VEC_EXPECT(&outline->sections, source->text.len / SHORT_STANZA);
    VEC_PUSH(&outline->sections, (struct section){0});
    for (struct stanza_line line; stanza_cut_label(&lines, &line);) {
        if (is_one_of(line.text.ptr[0], "*["))
            outline->is_plain = false;
        /* The lines under an unreadable label must not fall to the stanza before it. */
        if (reader_rejects_line(reader, origin_of(source, line.written)))
            line.text = STR("");
        add_section(outline, &line, lines.rest);
    }
    if (lines.has_joined_or_hidden)
        outline->is_plain = false;
    if (lines.open_block.len > 0)
        diag_report(
            reader->diag, DIAG_UNCLOSED_BLOCK, origin_of(source, lines.open_block),
            "## opens a block comment that hides the rest of the file; -F ini has no such blocks");
    buf_free(&lines.joined);
    return outline;
}

static struct str key_of(struct outline *outline, struct str name)
{
    outline->scratch.len = 0;
    stanza_add_label_key(&outline->scratch, outline->dialect, name);
    return buf_str(&outline->scratch);
}

static void index_name(struct outline *outline, struct str name, size_t section)
{
    struct table_item *item =
        table_put(&outline->by_name, key_of(outline, name), &outline->arena, NULL);
    struct label_name *first = item->pointer;

    if (first != NULL && first->last->section == section)
        return;
    struct label_name *newest = arena_copy(
        &outline->arena, &(struct label_name){.name = name, .section = section}, sizeof *newest);
    if (first == NULL)
        first = item->pointer = newest;
    else
        first->last->next = newest;
    first->last = newest;
}

void outline_index(struct outline *outline)
{
    if (outline->by_name.count > 0)
        return;
    for (size_t i = 1; i < outline->sections.count; i++) {
        struct str names = outline_names(outline, i);
        for (struct str name; (name = stanza_cut_name(outline->dialect, &names)).len > 0;)
            index_name(outline, name, i);
    }
}

static void scan_labels(struct outline *outline, const char *pattern, bool is_literal,
                        struct selection *selection)
{
    struct str wanted = str_of(pattern);

    for (size_t i = 1; i < outline->sections.count; i++) {
        struct str names = outline_names(outline, i), name;

        while ((name = stanza_cut_name(outline->dialect, &names)).len > 0)
            if ((!is_literal || str_eq_nocase(name, wanted)) &&
                stanza_selects(outline->dialect, pattern, name, &outline->scratch))
                break;
        if (name.len > 0)
            VEC_PUSH(selection, (struct label_name){.name = name, .section = i});
    }
}

static size_t select_by_pattern(struct outline *outline, const char *pattern,
                                struct selection *selection)
{
    bool is_literal = !stanza_has_wildcards(pattern) && !outline->dialect->has_subsections;

    /* An index pays for itself only from the second search on. */
    outline->searches++;
    if (outline->searches == 1 || !is_literal) {
        scan_labels(outline, pattern, is_literal, selection);
        return outline->sections.count;
    }
    outline_index(outline);
    for (const struct label_name *name =
             table_get(&outline->by_name, key_of(outline, str_of(pattern)));
         name != NULL; name = name->next)
        VEC_PUSH(selection, *name);
    return selection->count;
}

struct str outline_first_name(const struct outline *outline, size_t section)
{
    struct str names = outline_names(outline, section);

    return stanza_cut_name(outline->dialect, &names);
}

size_t outline_select_sections(struct outline *outline, const char *pattern,
                               struct selection *selection)
{
    if (pattern != NULL)
        return select_by_pattern(outline, pattern, selection);
    for (size_t i = 0; i < outline->sections.count; i++)
        VEC_PUSH(selection,
                 (struct label_name){.name = outline_first_name(outline, i), .section = i});
    return selection->count;
}

void outline_select_all(struct outline *outline, struct selection *selection)
{
    struct table last_sections = {0}; /* by name, since a label may have one twice */

    for (size_t i = 1; i < outline->sections.count; i++) {
        struct str names = outline_names(outline, i);

        for (struct str name; (name = stanza_cut_name(outline->dialect, &names)).len > 0;) {
            struct table_item *last =
                table_put(&last_sections, key_of(outline, name), &outline->arena, NULL);
            if (last->index != i)
                VEC_PUSH(selection, (struct label_name){.name = name, .section = i});
            last->index = i;
        }
    }
    table_free(&last_sections);
}

void outline_number(struct outline *outline, struct selection *selection)
{
    struct table counts = {0};

    for (size_t i = 0; i < selection->count; i++) {
        struct label_name *name = &selection->items[i];
        name->nth = ++table_put(&counts, key_of(outline, name->name), &outline->arena, NULL)->index;
    }
    for (size_t i = 0; i < selection->count; i++) {
        struct label_name *name = &selection->items[i];
        name->namesakes = table_find(&counts, key_of(outline, name->name))->index;
    }
    table_free(&counts);
}

size_t outline_default_for(const struct outline *outline, size_t section)
{
    size_t low = 0, high = outline->defaults.count;

    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (outline->defaults.items[middle] <= section)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == 0)
        return 0;

    /* A default stanza cancels the one before it, and so inherits nothing. */
    size_t nearest = outline->defaults.items[low - 1];
    return nearest == section ? 0 : nearest;
}

void outline_free(struct outline *outline)
{
    VEC_FREE(&outline->sections);
    VEC_FREE(&outline->defaults);
    table_free(&outline->copied_labels);
    table_free(&outline->by_name);
    arena_free(&outline->arena);
    buf_free(&outline->scratch);
}
