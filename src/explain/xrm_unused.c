#include "explain/xrm_unused.h"

#include "parser/xrm/directive.h"
#include "parser/xrm/line.h"

struct lister {
    const struct xrm_query *query;
    struct pen pen;
    size_t count;
    struct buf scratch;
};

/* Counts a line if its normalized name matches. Returns whether it has also been shown. */
static bool list_line(struct lister *lister, struct origin at, struct str name, struct str value)
{
    struct xrm_placement placement;

    if (name.len == 0 || str_count(name, '.') + str_count(name, '*') >= MAX_COMPONENTS ||
        !xrm_place(lister->query, name, &placement))
        return false;
    if (lister->count++ == 0)
        explain_heading(lister->pen, "Switched off");
    if (lister->count > MOST_NEAR_MISSES)
        return false;
    explain_line(lister->pen, at, name, ": ", value);
    return true;
}

static void list_skipped(struct lister *lister, const struct remark *line)
{
    struct str directive = origin_text(line->related);
    struct str condition = str_trim(str_cut(&directive, '\n'));

    if (!list_line(lister, line->at, line->text, line->detail))
        return;
    explain_reason(lister->pen, "is in an arm that was not taken, since '%.*s' at %s:%zu is %s",
                   SHOWN(condition), PLACE(line->related),
                   line->code == SKIPPED_FOR_CONDITION ? "false" : "true");
}

static bool is_comment_mark(char c)
{
    return is_blank(c) || is_one_of(c, "!#/");
}

static struct str without_comment_marks(struct str line)
{
    line = str_ltrim(line, is_blank);
    str_eat(&line, "/*");
    return str_ltrim(str_head(line, str_find_text(line, "*/")), is_comment_mark);
}

/* A C comment may hold several lines. */
static void list_commented(struct lister *lister, struct origin comment)
{
    for (struct str rest = origin_text(comment); rest.len > 0;) {
        struct str text = without_comment_marks(str_cut(&rest, '\n'));
        struct xrm_line line = xrm_cut_line(&text);

        if (line.kind != XRM_ENTRY)
            continue;

        struct str name =
            xrm_normalize(str_trim(str_head(line.text, line.colon)), &lister->scratch);
        struct str value = str_trim(str_skip(line.text, line.colon + 1));
        if (list_line(lister, origin_of(comment.source, line.text), name, value))
            explain_reason(lister->pen, "is commented out");
    }
}

/* People also put "#" before a line, which both Xlib and cpp then ignore. */
static bool is_comment(const struct remark *remark)
{
    return remark->kind == REMARK_COMMENT ||
           (remark->kind == REMARK_DIRECTIVE && remark->code == DIRECTIVE_UNKNOWN);
}

bool xrm_explain_unused_lines(const struct db *db, const struct xrm_query *query, struct pen pen)
{
    struct lister lister = {.query = query, .pen = pen};

    for (size_t i = 0; i < db->remarks.count; i++) {
        const struct remark *remark = &db->remarks.items[i];

        if (remark->kind == REMARK_SKIPPED_ENTRY)
            list_skipped(&lister, remark);
        else if (is_comment(remark))
            list_commented(&lister, remark->at);
    }
    explain_omission(pen, lister.count, MOST_NEAR_MISSES);
    buf_free(&lister.scratch);
    return lister.count > 0;
}
