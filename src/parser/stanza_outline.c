#include "parser/stanza_outline.h"

#include "parser/stanza_line.h"

static void add_section(struct outline *outline, const struct stanza_line *label, struct str after)
{
    const struct source *source = outline->source;
    struct section section = {
        .label = source_holds(source, label->text) ? label->text
                                                   : str_copy(&outline->arena, label->text),
        .label_start = origin_of(source, label->written).start,
        .body_start = origin_of(source, after).start,
        .body_end = (uint32_t)source->text.len,
    };

    VEC_LAST(&outline->sections).body_end = section.label_start;
    if ((outline->dialect & STANZA_AIX) != 0) {
        struct str names = stanza_label_names(section.label, outline->dialect);
        if (str_is(stanza_cut_name(&names, outline->dialect), "default"))
            VEC_PUSH(&outline->defaults, outline->sections.count);
    }
    VEC_PUSH(&outline->sections, section);
}

void outline_build(struct outline *outline, struct reader *reader)
{
    const struct source *source = outline->source;
    struct stanza_lines lines = {.rest = source->text, .dialect = outline->dialect};

    VEC_PUSH(&outline->sections,
             (struct section){.label = STR(""), .body_end = (uint32_t)source->text.len});
    while (lines.rest.len > 0) {
        struct stanza_line line = stanza_cut_line(&lines);
        if (line.kind != STANZA_LABEL)
            continue;
        /* The lines under an unreadable label must not fall to the stanza before it. */
        if (reader_rejects_line(reader, origin_of(source, line.written)))
            line.text = str_head(line.text, 0);
        add_section(outline, &line, lines.rest);
    }
    if (lines.open_block.len > 0)
        diag_report(reader->diag, DIAG_UNCLOSED_BLOCK, origin_of(source, lines.open_block),
                    "## opens a block comment that hides the rest of the file");
    buf_free(&lines.joined);
}

static struct str key_of(struct outline *outline, struct str name)
{
    outline->scratch.len = 0;
    stanza_add_label_key(&outline->scratch, name, outline->dialect);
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
        struct str names = stanza_label_names(outline->sections.items[i].label, outline->dialect);
        for (struct str name; (name = stanza_cut_name(&names, outline->dialect)).len > 0;)
            index_name(outline, name, i);
    }
}

static void scan_labels(struct outline *outline, const char *pattern, bool is_literal,
                        struct selection *selection)
{
    struct str wanted = str_of(pattern);

    for (size_t i = 1; i < outline->sections.count; i++) {
        struct str names = stanza_label_names(outline->sections.items[i].label, outline->dialect),
                   name;

        while ((name = stanza_cut_name(&names, outline->dialect)).len > 0)
            if ((!is_literal || str_eq_nocase(name, wanted)) &&
                stanza_selects(pattern, name, outline->dialect, &outline->scratch))
                break;
        if (name.len > 0)
            VEC_PUSH(selection, (struct label_name){.name = name, .section = i});
    }
}

size_t outline_select(struct outline *outline, const char *pattern, struct selection *selection)
{
    bool is_literal = strpbrk(pattern, "*?[\\") == NULL;

    /* An index pays for itself only from the second search on. */
    if (outline->searches++ == 0 || !is_literal) {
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

const struct section *outline_default_for(const struct outline *outline, size_t section)
{
    size_t low = 0, high = outline->defaults.count;

    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (outline->defaults.items[middle] <= section)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == 0 || outline->defaults.items[low - 1] == section)
        return NULL;
    return &outline->sections.items[outline->defaults.items[low - 1]];
}

struct origin outline_label_origin(const struct outline *outline, const struct section *section)
{
    struct origin line = {outline->source, section->label_start, section->body_start};

    return origin_of(outline->source, str_rtrim(origin_text(line), is_space));
}

void outline_free(struct outline *outline)
{
    VEC_FREE(&outline->sections);
    VEC_FREE(&outline->defaults);
    table_free(&outline->by_name);
    arena_free(&outline->arena);
    buf_free(&outline->scratch);
}
