/*
 * The one pass that is made over a text when it is loaded. It notes whether certain rare bytes
 * occur at all, and it marks those at which a parser has to stop, with one bit for each byte. A
 * parser can then go from mark to mark, without looking at what lies between them.
 *
 * The pass only says where bytes are. What they mean is for the parsers to decide.
 */
#ifndef RESQ_BASE_SCAN_H
#define RESQ_BASE_SCAN_H

#include "base/str.h"

enum { SCAN_BLOCK = 64 }; /* the bytes whose marks fill a word */

enum sighting {
    SAW_NUL = 1 << 0,
    SAW_RETURN = 1 << 1,
    SAW_OPENER = 1 << 2, /* a line that starts with "#", "/" or a blank */
};

struct scan {
    struct str text;
    unsigned sightings;

    /*
     * Marked are each newline, colon and backslash, each "." or "*" that follows another or a
     * blank, and the end of the text. The lowest bit of a word is for the first byte of its block.
     */
    uint64_t *marks;
};

/* How many words the marks of so long a text take. */
size_t scan_words(size_t length);

/*
 * The second is the plain twin of the first, which uses vector instructions where there are any.
 * The first may be given no room for marks. It then looks only for NUL and CR.
 */
struct scan scan_text(struct str text, uint64_t *marks);
struct scan scan_text_plainly(struct str text, uint64_t *marks);

/* `bits` must not be zero. */
static inline size_t scan_lowest_bit(uint64_t bits)
{
#ifdef __GNUC__
    return (size_t)__builtin_ctzll(bits);
#else
    size_t index = 0;

    while ((bits >> index & 1) == 0)
        index++;
    return index;
#endif
}

/* The first marked offset from `offset` on, which must not lie beyond the end of the text. */
static inline size_t scan_next_mark(const struct scan *scan, size_t offset)
{
    /* Taking bits from two words makes one round enough for nearly every line. */
    for (;; offset += SCAN_BLOCK) {
        const uint64_t *words = &scan->marks[offset / SCAN_BLOCK];
        size_t passed = offset % SCAN_BLOCK;
        /* The second shift is in two steps, since C forbids one by a word's whole width. */
        uint64_t bits = (words[0] >> passed) | (words[1] << 1 << (SCAN_BLOCK - 1 - passed));

        if (bits != 0)
            return offset + scan_lowest_bit(bits);
    }
}

struct scanned_line {
    struct str text; /* without its newline */
    size_t colon;    /* the index of the first one, or the length */
    bool is_plain;   /* it has no marks but colons */
};

/* As str_cut() with a newline. `rest` must be an end of the scanned text. */
static inline struct scanned_line scan_cut_line(const struct scan *scan, struct str *rest)
{
    const char *text = scan->text.ptr;
    size_t start = scan->text.len - rest->len;
    size_t mark = scan_next_mark(scan, start);
    size_t colon = SIZE_MAX;
    bool is_plain = true;

    while (mark < scan->text.len && text[mark] != '\n') {
        if (text[mark] != ':')
            is_plain = false;
        else if (colon == SIZE_MAX)
            colon = mark - start;
        mark = scan_next_mark(scan, mark + 1);
    }

    struct str line = {rest->ptr, mark - start};
    *rest = str_skip(*rest, line.len + 1);
    return (struct scanned_line){line, colon < line.len ? colon : line.len, is_plain};
}

#endif
