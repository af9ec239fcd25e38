/*
 * Spans point into a source's clean text, which has plain LF line ends and is UTF-8. The file may
 * be stored otherwise. So the clean and the stored text are walked side by side, the stored bytes
 * are copied wherever nothing changes, and new text gets the file's own line ends and encoding.
 */
#include "edit/edits.h"

#include <assert.h>

struct numbered_edit {
    struct edit edit;
    size_t number;
};

bool follows_backslash(struct origin at)
{
    size_t line_start = origin_lines(at).start;

    if (line_start == 0)
        return false;
    return str_ends(str_rtrim(str_head(at.source->text, line_start - 1), is_blank), "\\");
}

void edits_replace(struct edits *edits, struct origin span, struct str text)
{
    assert(span.source == edits->source && span.start <= span.end);
    VEC_PUSH(&edits->list,
             (struct numbered_edit){{span, str_copy(edits->arena, text)}, edits->list.count});
}

void edits_delete_lines(struct edits *edits, struct origin span)
{
    span = origin_lines(span);
    if (span.end == edits->source->text.len)
        edits->has_closed_last_line = true;
    edits_replace(edits, span, STR(""));
}

/* A last line may lack its newline, or be continued into whatever comes next. */
static void close_last_line(struct edits *edits)
{
    struct str text = edits->source->text;

    if (edits->has_closed_last_line || text.len == 0)
        return;
    edits->has_closed_last_line = true;
    if (str_last(text) == '\n')
        text.len--;
    else
        edits_replace(edits, source_end(edits->source), STR("\n"));
    if (str_ends(str_rtrim(text, is_blank), "\\"))
        edits_replace(edits, source_end(edits->source), STR("\n"));
}

void edits_add_lines(struct edits *edits, struct origin span, struct str lines)
{
    struct origin place = origin_end(origin_lines(span));

    if (place.start == edits->source->text.len)
        close_last_line(edits);
    edits_replace(edits, place, lines);
}

void edits_append(struct edits *edits, struct str lines)
{
    edits_add_lines(edits, source_end(edits->source), lines);
}

static int compare_edits(const void *left, const void *right)
{
    const struct numbered_edit *a = left, *b = right;

    if (a->edit.span.start != b->edit.span.start)
        return ORDER(a->edit.span.start, b->edit.span.start);
    if (a->edit.span.end != b->edit.span.end)
        return ORDER(a->edit.span.end, b->edit.span.end);
    return ORDER(a->number, b->number);
}

/* Takes off `stored` what stands for the next span of the clean text. */
static struct str cut_stored(struct str *stored, struct origin span)
{
    const struct source *source = span.source;
    struct str clean = origin_text(span);
    size_t length = 0;
    bool has_crlf = source->decoded.len != source->text.len && str_has(*stored, '\n');

    /* Where CRs were dropped before an LF, a stored line is longer than its clean one. */
    while (has_crlf && str_has(clean, '\n')) {
        length += str_find(str_skip(*stored, length), '\n') + 1;
        str_cut(&clean, '\n');
    }

    struct str piece = str_head(*stored, length + clean.len);
    *stored = str_skip(*stored, piece.len);
    return piece;
}

static void add_with_line_ends(struct buf *out, struct str text, enum line_end line_end)
{
    static const char *const endings[] = {
        [LINE_END_LF] = "\n", [LINE_END_CRLF] = "\r\n", [LINE_END_CR] = "\r"};

    while (str_has(text, '\n')) {
        buf_add(out, str_cut(&text, '\n'));
        buf_puts(out, endings[line_end]);
    }
    buf_add(out, text);
}

static void splice(struct edits *edits, struct buf *out)
{
    const struct source *source = edits->source;
    enum line_end line_end = encoding_line_end(source->decoded);
    struct str stored = source->decoded;
    uint32_t done = 0;

    VEC_SORT(&edits->list, compare_edits);
    for (size_t i = 0; i < edits->list.count; i++) {
        const struct edit *edit = &edits->list.items[i].edit;
        if (edit->span.start < done)
            continue;
        buf_add(out, cut_stored(&stored, (struct origin){source, done, edit->span.start}));
        cut_stored(&stored, edit->span);
        add_with_line_ends(out, edit->text, line_end);
        done = edit->span.end;
    }
    buf_add(out, stored);
    VEC_FREE(&edits->list);
}

static bool encode(const struct source *source, struct str text, struct buf *bytes)
{
    buf_add(bytes, str_head(source->bytes, source->encoding.mark_length));
    return encoding_convert(bytes, text, "UTF-8", source->encoding.charset);
}

static bool survives_conversion(const struct source *source)
{
    struct buf bytes = {0};

    bool same = encode(source, source->decoded, &bytes) && str_eq(buf_str(&bytes), source->bytes);
    buf_free(&bytes);
    return same;
}

bool edits_apply(struct edits *edits, struct diag *diag, struct buf *bytes)
{
    const struct source *source = edits->source;
    struct buf text = {0};

    /* Text that needs no conversion needs no second copy either. */
    if (source->encoding.charset == NULL) {
        buf_add(bytes, str_head(source->bytes, source->encoding.mark_length));
        splice(edits, bytes);
        return true;
    }
    splice(edits, &text);
    bool done = survives_conversion(source) && encode(source, buf_str(&text), bytes);
    if (!done)
        diag_fail(diag, "%s: the edited text cannot be written in %s without loss", source->path,
                  source->encoding.charset);
    buf_free(&text);
    return done;
}
