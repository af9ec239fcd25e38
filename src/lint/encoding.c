/*
 * resq reads a file however it was saved, but the programs that load it take its bytes as they
 * are. This finds a byte-order mark, a wide encoding or line ends that they would misread.
 */
#include "lint/check.h"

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
