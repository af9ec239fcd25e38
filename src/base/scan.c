/*
 * scan_bytes() says what the pass does, a byte at a time. scan_blocks() does the same to 16 bytes
 * at once, in the vector notation of gcc and clang. Every x86-64 and 64-bit Arm processor has the
 * instructions, so there is no test at run time. tests/driver/scan.c holds the two equal.
 */
#include "base/scan.h"

#if defined(__GNUC__) && defined(__SSE2__)
#include <emmintrin.h>
#define HAVE_VECTORS
#elif defined(__GNUC__) && defined(__ARM_NEON) && defined(__AARCH64EL__)
#include <arm_neon.h>
#define HAVE_VECTORS
#endif

static bool is_dot_or_star(char c)
{
    return c == '.' || c == '*';
}

static bool is_marked(char previous, char c)
{
    if (is_dot_or_star(c))
        return is_dot_or_star(previous) || is_blank(previous);
    return c == '\n' || c == ':' || c == '\\';
}

static unsigned sighting_of(char previous, char c)
{
    if (c == '\0')
        return SAW_NUL;
    if (c == '\r')
        return SAW_RETURN;
    if (previous == '\n' && (c == '#' || c == '/' || is_blank(c)))
        return SAW_OPENER;
    return 0;
}

static void set_mark(struct scan *scan, size_t offset)
{
    scan->marks[offset / SCAN_BLOCK] |= UINT64_C(1) << offset % SCAN_BLOCK;
}

/* The start of the text counts as the start of a line. */
static char byte_before(const struct scan *scan, size_t offset)
{
    return (char)(offset > 0 ? scan->text.ptr[offset - 1] : '\n');
}

/* Scans the rest of the text, from the start of a block. */
static void scan_bytes(struct scan *scan, size_t start)
{
    for (size_t i = start / SCAN_BLOCK; i < scan_words(scan->text.len); i++)
        scan->marks[i] = 0;
    for (size_t i = start; i < scan->text.len; i++) {
        char previous = byte_before(scan, i);

        if (is_marked(previous, scan->text.ptr[i]))
            set_mark(scan, i);
        scan->sightings |= sighting_of(previous, scan->text.ptr[i]);
    }
    set_mark(scan, scan->text.len);
}

#ifdef HAVE_VECTORS

/* Comparing a vector gives another, with all bits set in each byte for which the test holds. */
typedef signed char vector __attribute__((vector_size(16)));

/* One bit for each byte of a comparison's result. */
static inline uint64_t bits_of(vector truths)
{
#ifdef __SSE2__
    return (unsigned)_mm_movemask_epi8((__m128i)truths);
#else
    const uint8x16_t weights = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    uint8x16_t bits = vandq_u8((uint8x16_t)truths, weights);

    return vaddv_u8(vget_low_u8(bits)) | (uint64_t)vaddv_u8(vget_high_u8(bits)) << 8;
#endif
}

static inline vector load_vector(const char *bytes)
{
    vector loaded;

    memcpy(&loaded, bytes, sizeof loaded);
    return loaded;
}

static inline vector are_blanks(vector c)
{
    return (c == ' ') | (c == '\t');
}

/* The two differ in one bit. */
static inline vector are_dots_or_stars(vector c)
{
    return (c | ('.' ^ '*')) == '.';
}

struct sighted {
    vector nuls, returns, openers;
};

/* Returns the marks of the 16 bytes at `bytes`. It also reads the byte before them. */
static inline uint64_t scan_vector(const char *bytes, struct sighted *sighted)
{
    vector c = load_vector(bytes);
    vector previous = load_vector(bytes - 1);
    vector doubled = are_dots_or_stars(c) & (are_dots_or_stars(previous) | are_blanks(previous));

    sighted->nuls |= c == '\0';
    sighted->returns |= c == '\r';
    sighted->openers |= (previous == '\n') & ((c == '#') | (c == '/') | are_blanks(c));
    return bits_of(doubled | (c == '\n') | (c == ':') | (c == '\\'));
}

/* Scans the whole blocks, and returns how many bytes they hold. */
static size_t scan_blocks(struct scan *scan)
{
    enum { BLOCKS_AHEAD = 32 };

    size_t count = scan->text.len / SCAN_BLOCK;
    struct sighted sighted = {0};
    char first[1 + SCAN_BLOCK]; /* the first block has no byte before it, but this copy has */

    if (count == 0)
        return 0;
    first[0] = byte_before(scan, 0);
    memcpy(first + 1, scan->text.ptr, SCAN_BLOCK);

    for (size_t i = 0; i < count; i++) {
        const char *block = i == 0 ? first + 1 : scan->text.ptr + i * SCAN_BLOCK;

        /* A processor reads ahead by itself, but only to the end of a page. */
        if (i + BLOCKS_AHEAD < count)
            PREFETCH(scan->text.ptr + (i + BLOCKS_AHEAD) * SCAN_BLOCK);
        scan->marks[i] = scan_vector(block, &sighted) | scan_vector(block + 16, &sighted) << 16 |
                         scan_vector(block + 32, &sighted) << 32 |
                         scan_vector(block + 48, &sighted) << 48;
    }
    if (bits_of(sighted.nuls) != 0)
        scan->sightings |= SAW_NUL;
    if (bits_of(sighted.returns) != 0)
        scan->sightings |= SAW_RETURN;
    if (bits_of(sighted.openers) != 0)
        scan->sightings |= SAW_OPENER;
    return count * SCAN_BLOCK;
}

#else

static size_t scan_blocks(struct scan *scan)
{
    (void)scan;
    return 0;
}

#endif

/* The end of the text has a mark too, and scan_next_mark() reads one word past that. */
size_t scan_words(size_t length)
{
    return length / SCAN_BLOCK + 2;
}

struct scan scan_text(struct str text, uint64_t *marks)
{
    struct scan scan = {.text = text};

    if (marks == NULL) {
        if (str_has(text, '\0'))
            scan.sightings |= SAW_NUL;
        if (str_has(text, '\r'))
            scan.sightings |= SAW_RETURN;
        return scan;
    }
    scan.marks = marks;
    scan_bytes(&scan, scan_blocks(&scan));
    return scan;
}

struct scan scan_text_plainly(struct str text, uint64_t *marks)
{
    struct scan scan = {.text = text};

    scan.marks = marks;
    scan_bytes(&scan, 0);
    return scan;
}
