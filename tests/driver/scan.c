/*
 * Holds the vector pass of base/scan.c equal to its plain twin, and the lines that are cut by its
 * marks equal to those that are cut by searching, on random texts.
 *
 *     scan SEED COUNT
 *
 * It needs only base/scan.c, so it is easily built for another processor.
 */
#include <stdio.h>

#include "base/scan.h"

enum { LONGEST = 5 * SCAN_BLOCK };

static size_t random_below(uint64_t *state, size_t limit)
{
    *state = *state * UINT64_C(6364136223846793005) + 1;
    return (size_t)(*state >> 33) % limit;
}

/* Some texts have few bytes that matter, so that a single one decides a sighting. */
static void fill(char *text, size_t length, uint64_t *state)
{
    static const char special[] = "\n\n\n:\\.* \t#/\r\0";
    size_t rarity = (size_t)1 << random_below(state, 8);

    for (size_t i = 0; i < length; i++) {
        if (random_below(state, rarity) > 0)
            text[i] = 'a';
        else if (random_below(state, 4) > 0)
            text[i] = special[random_below(state, sizeof special - 1)];
        else
            text[i] = (char)random_below(state, 256);
    }
}

static bool has_same_lines(const struct scan *scan)
{
    struct str searched = scan->text;
    struct str marked = scan->text;

    while (searched.len > 0) {
        struct str wanted = str_cut(&searched, '\n');
        struct scanned_line line = scan_cut_line(scan, &marked);

        if (!str_eq(line.text, wanted) || line.colon != str_find(wanted, ':'))
            return false;
        if (marked.len != searched.len || (line.is_plain && str_has(wanted, '\\')))
            return false;
    }
    return true;
}

/* Every block has its exact size, so that a sanitizer sees any access beyond it. */
static const char *try_text(uint64_t *state)
{
    size_t length = random_below(state, LONGEST + 1);
    size_t size = scan_words(length) * sizeof(uint64_t);
    char *text = malloc(length > 0 ? length : 1);
    uint64_t *marks = malloc(size);
    uint64_t *plain_marks = malloc(size);
    const char *fault = NULL;

    if (text == NULL || marks == NULL || plain_marks == NULL)
        abort();
    fill(text, length, state);
    memset(marks, 0xff, size);

    struct scan scan = scan_text((struct str){text, length}, marks);
    struct scan plain = scan_text_plainly((struct str){text, length}, plain_marks);
    if (memcmp(marks, plain_marks, size) != 0)
        fault = "the marks differ";
    else if (scan.sightings != plain.sightings)
        fault = "the sightings differ";
    else if (!has_same_lines(&scan))
        fault = "the lines differ";
    free(text);
    free(marks);
    free(plain_marks);
    return fault;
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;

    uint64_t state = strtoull(argv[1], NULL, 10);
    unsigned long count = strtoul(argv[2], NULL, 10);
    for (unsigned long i = 0; i < count; i++) {
        const char *fault = try_text(&state);

        if (fault != NULL) {
            printf("text %lu: %s\n", i, fault);
            return 1;
        }
    }
    printf("%lu texts agree\n", count);
    return 0;
}
