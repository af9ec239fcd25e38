#include "parser/xrm/directive.h"

#include <assert.h>

/* clang-format off */
static const struct directive_info directives[DIRECTIVE_COUNT] = {
    /*                          word            role             for cpp  suggested */
    [DIRECTIVE_UNKNOWN]      = {"",             ROLE_OTHER,      false,   false},
    [DIRECTIVE_INCLUDE]      = {"include",      ROLE_INCLUDES,   false,   true},
    [DIRECTIVE_DEFINE]       = {"define",       ROLE_SETS_MACRO, true,    true},
    [DIRECTIVE_IF]           = {"if",           ROLE_OPENS,      true,    false},
    [DIRECTIVE_IFDEF]        = {"ifdef",        ROLE_OPENS,      true,    true},
    [DIRECTIVE_IFNDEF]       = {"ifndef",       ROLE_OPENS,      true,    true},
    [DIRECTIVE_ENDIF]        = {"endif",        ROLE_CLOSES,     false,   true},
    [DIRECTIVE_UNDEF]        = {"undef",        ROLE_SETS_MACRO, true,    true},
    [DIRECTIVE_ELIF]         = {"elif",         ROLE_CONTINUES,  false,   true},
    [DIRECTIVE_ELIFDEF]      = {"elifdef",      ROLE_CONTINUES,  false,   false},
    [DIRECTIVE_ELIFNDEF]     = {"elifndef",     ROLE_CONTINUES,  false,   false},
    [DIRECTIVE_ELSE]         = {"else",         ROLE_CONTINUES,  false,   true},
    [DIRECTIVE_IMPORT]       = {"import",       ROLE_INCLUDES,   true,    false},
    [DIRECTIVE_INCLUDE_NEXT] = {"include_next", ROLE_INCLUDES,   true,    false},
    [DIRECTIVE_ERROR]        = {"error",        ROLE_OTHER,      true,    false},
    [DIRECTIVE_WARNING]      = {"warning",      ROLE_OTHER,      false,   false},
    [DIRECTIVE_PRAGMA]       = {"pragma",       ROLE_OTHER,      false,   false},
    [DIRECTIVE_LINE]         = {"line",         ROLE_OTHER,      false,   false},
};

/* clang-format on */

const struct directive_info *xrm_directive_info(enum directive directive)
{
    assert(directive < DIRECTIVE_COUNT);
    return &directives[directive];
}

static enum directive find_directive(struct str word)
{
    for (enum directive directive = 0; directive < DIRECTIVE_COUNT; directive++)
        if (str_is(word, directives[directive].word))
            return directive;
    return DIRECTIVE_UNKNOWN;
}

struct directive_line xrm_directive_with_word(const char *hash, struct str word, const char *end)
{
    assert(hash < word.ptr && str_end(word) <= end);
    return (struct directive_line){
        .directive = find_directive(word),
        .word = word,
        .operand = str_between(str_end(word), end),
        .is_spaced = hash + 1 < end && is_blank(hash[1]),
    };
}

struct directive_line xrm_split_directive(struct str line)
{
    struct str text = str_ltrim(str_skip(line, 1), is_blank);

    return xrm_directive_with_word(line.ptr, str_head(text, str_span(text, is_word)),
                                   str_end(line));
}

/* Whether a line with a blank after its "#" is a comment that only starts like a directive. */
static bool is_prose(const struct directive_line *line)
{
    struct str operand = str_trim(line->operand);

    if (line->directive == DIRECTIVE_IMPORT || line->directive == DIRECTIVE_INCLUDE_NEXT)
        return !is_one_of(str_at(operand, 0), "\"<");
    if (line->directive == DIRECTIVE_PRAGMA)
        return !str_starts(operand, "once");
    return line->directive == DIRECTIVE_WARNING || line->directive == DIRECTIVE_LINE;
}

enum directive xrm_meant_directive(const struct directive_line *line)
{
    return line->is_spaced && is_prose(line) ? DIRECTIVE_UNKNOWN : line->directive;
}

void xrm_remark_on_directive(const struct sink *sink, const struct directive_line *line,
                             struct origin at)
{
    struct remark remark = {
        .kind = REMARK_DIRECTIVE, .code = xrm_meant_directive(line), .at = at, .text = line->word};

    sink_remark(sink, &remark);
}
