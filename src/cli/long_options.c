#include "cli/long_options.h"

#include <assert.h>

#include "base/str.h"

#ifndef HAVE_GETOPT_LONG

enum { END = -1, OPERAND = 1, UNKNOWN = '?', LACKS_ARGUMENT = ':' };

/* The option of this name, or else the only one whose name starts so. */
static const struct option *find_name(const struct option *names, struct str name)
{
    const struct option *found = NULL;
    size_t count = 0;

    for (const struct option *option = names; option->name != NULL; option++) {
        if (str_is(name, option->name))
            return option;
        if (str_eq(name, str_head(str_of(option->name), name.len))) {
            found = option;
            count++;
        }
    }
    return count == 1 ? found : NULL;
}

static int take_next_word(int argc, char *const *argv, int code)
{
    if (optind == argc)
        return LACKS_ARGUMENT;
    optarg = argv[optind++];
    return code;
}

static int read_name(int argc, char *const *argv, const struct option *names)
{
    char *word = argv[optind++] + strlen("--");
    size_t length = strcspn(word, "=");
    bool has_value = word[length] == '=';
    const struct option *option = find_name(names, (struct str){word, length});

    if (option == NULL)
        return UNKNOWN;
    if (option->has_arg == no_argument)
        return has_value ? UNKNOWN : option->val;
    if (!has_value)
        return take_next_word(argc, argv, option->val);
    optarg = word + length + 1;
    return option->val;
}

/* `done` counts the letters of this word that have been read, since "-qg" takes two calls. */
static int read_letter(int argc, char *const *argv, const char *letters, size_t *done)
{
    char *letter = argv[optind] + strlen("-") + *done;
    char *rest = letter + 1;
    const char *known = *letter != ':' ? strchr(letters, *letter) : NULL;
    bool takes_argument = known != NULL && known[1] == ':';

    optopt = (unsigned char)*letter;
    if (takes_argument || *rest == '\0') {
        optind++;
        *done = 0;
    } else {
        (*done)++;
    }
    if (known == NULL)
        return UNKNOWN;
    if (!takes_argument)
        return optopt;
    if (*rest == '\0')
        return take_next_word(argc, argv, optopt);
    optarg = rest;
    return optopt;
}

int next_long_option(int argc, char *const *argv, const char *letters, const struct option *names,
                     const int *index)
{
    /* The interface has no other place for this. */
    static size_t letters_done;

    assert(str_starts(str_of(letters), "-:") && index == NULL);
    optarg = NULL;
    if (optind >= argc)
        return END;

    struct str word = str_of(argv[optind]);
    if (str_is(word, "--")) {
        optind++;
        return END;
    }
    if (str_starts(word, "--"))
        return read_name(argc, argv, names);
    if (str_starts(word, "-") && word.len > 1)
        return read_letter(argc, argv, letters + strlen("-:"), &letters_done);
    return take_next_word(argc, argv, OPERAND);
}

#endif
