/* What the checks of all formats share: care for the ties between lines, and encodings. */
#include "lint/check.h"

bool stays_within_line(struct str text)
{
    return !str_has_text(text, "/*") && !str_ends(str_trim(text), "\\");
}

void offer_to_move_comment(struct diag *diag, struct finding *finding, const struct entry *entry,
                           size_t kept_length, const char *marker, struct str comment)
{
    struct str written = origin_text(entry->origin);
    struct str indentation = origin_indentation(entry->origin);
    struct origin span = origin_lines(entry->origin);
    bool starts_its_line = span.start + indentation.len == entry->origin.start;
    bool is_continued = str_has(written, '\n') || str_ends(str_trim(written), "\\");

    if (!starts_its_line || is_continued)
        return;

    struct buf lines = {0};
    /* xrdb would not take an indented "!" for a comment. */
    if (marker[0] != '!')
        buf_add(&lines, indentation);
    buf_printf(&lines, "%s ", marker);
    buf_add(&lines, str_trim(comment));
    buf_putc(&lines, '\n');
    buf_add(&lines, indentation);
    buf_add(&lines, str_head(written, kept_length));

    span.end = entry->origin.end;
    diag_offer_fix(diag, finding, span, buf_str(&lines));
    buf_free(&lines);
}

/* The clean text has lost its CRs, so the two texts are followed line by line. */
static struct origin first_carriage_return(const struct source *source)
{
    struct str stored = source->decoded;
    struct str clean = source->text;
    struct str line = str_cut(&clean, '\n');

    while (str_has(stored, '\n') && str_last(str_cut(&stored, '\n')) != '\r')
        line = str_cut(&clean, '\n');
    return origin_end(origin_of(source, line));
}

static void check_encoding(struct diag *diag, const struct source *source, const char *loader,
                           bool accepts_crlf)
{
    const char *charset = source->encoding.charset;

    if (charset != NULL && str_has(source->bytes, '\0'))
        diag_report(diag, DIAG_ENCODING, source_start(source), "%s cannot read %s", loader,
                    charset);
    else if (source->encoding.mark_length > 0)
        diag_report(diag, DIAG_ENCODING, source_start(source),
                    "%s takes the byte-order mark for part of the first line", loader);
    else if (encoding_line_end(source->decoded) == LINE_END_CR)
        diag_report(diag, DIAG_ENCODING, source_start(source),
                    "lines end in CR, so %s sees only one", loader);
    else if (source->text.len < source->decoded.len && !accepts_crlf)
        diag_report(diag, DIAG_ENCODING, first_carriage_return(source),
                    "lines end in CRLF, and %s can take the CR for text", loader);
}

void check_encodings(struct reader *reader, const char *loader, bool accepts_crlf)
{
    for (size_t i = 0; i < reader->sources.count; i++)
        check_encoding(reader->diag, reader_source(reader, i), loader, accepts_crlf);
}
