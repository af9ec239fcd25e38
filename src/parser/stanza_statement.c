#include "parser/stanza_statement.h"

#include "db/stanza.h"

/* The label that a trailing comment has spoilt, or nothing. */
static struct str spoilt_label(struct str text)
{
    struct str label = str_trim(str_head(text, str_find_any(text, "#;")));
    bool has_form = str_ends(label, ":") || (str_starts(label, "[") && str_ends(label, "]"));

    return has_form && label.len < text.len ? label : STR("");
}

static void report_spoilt_label(struct diag *diag, struct str text, struct origin at)
{
    struct str label = spoilt_label(text), comment = str_trim(str_skip(text, label.len));
    struct finding *finding = diag_report(
        diag, DIAG_SPOILT_LABEL, at,
        "the text after '%.*s' makes it no label, so the lines below stay in the stanza before",
        SHOWN(label));

    /* "key: #fff" is more likely an INI value, and "##" would open a block comment. */
    if (finding == NULL || !str_starts(comment, "# ") || str_ends(comment, "\\"))
        return;
    struct buf mended = {0};
    buf_add(&mended, comment);
    buf_putc(&mended, '\n');
    buf_add(&mended, origin_indentation(at));
    buf_add(&mended, label);
    diag_offer_fix(diag, finding, at, buf_str(&mended));
    buf_free(&mended);
}

static void report_ignored(struct diag *diag, struct str text, struct origin at, unsigned dialect)
{
    struct str rest = text, word = str_cut_word(&rest);
    bool conflib = stanza_is_conflib(dialect);

    if (conflib && is_one_of(text.ptr[0], "*;"))
        diag_report(
            diag, DIAG_FOREIGN_STATEMENT, at,
            "conflib has no %c comments, and ignores this line only by luck; -F %s has them",
            text.ptr[0], text.ptr[0] == '*' ? "aix" : "ini");
    else if (spoilt_label(text).len > 0)
        report_spoilt_label(diag, text, at);
    else if (conflib && str_ends(word, ":"))
        diag_report(diag, DIAG_FOREIGN_STATEMENT, at,
                    "conflib ignores a 'name: value' line; -F ini reads it");
    else if (conflib && str_in_nocase(word, "include includestanza"))
        diag_report(diag, DIAG_IGNORED_STATEMENT, at,
                    "this line is ignored: %.*s needs a space and a name after it", SHOWN(word));
    else
        diag_report(diag, DIAG_IGNORED_STATEMENT, at,
                    "this line is no assignment or label, so it is ignored: %.*s", SHOWN(text));
}

static enum statement_kind read_include(struct str text, struct statement *statement)
{
    struct str keyword = str_cut(&text, ' ');

    statement->value = str_trim(text);
    if (statement->value.len > 0 && str_eq_nocase(keyword, STR("includestanza")))
        return STATEMENT_INCLUDE_STANZA;
    if (statement->value.len == 0 || !str_eq_nocase(keyword, STR("include")))
        return STATEMENT_IGNORED;
    statement->name = str_cut_piece(&statement->value, " \t");
    statement->value = str_trim(statement->value);
    return STATEMENT_INCLUDE_FILE;
}

static const char *separators_of(unsigned dialect)
{
    return (dialect & STANZA_INI) != 0 ? "=:" : "=";
}

static struct str text_after(struct str text, const char *separators)
{
    return str_ltrim(str_skip(text, str_find_any(text, separators) + 1), is_blank);
}

static enum statement_kind read_assignment(struct str text, unsigned dialect,
                                           struct statement *statement)
{
    struct str name = str_head(text, str_find_any(text, separators_of(dialect)));
    struct str value = text_after(text, separators_of(dialect));
    bool conflib = stanza_is_conflib(dialect);

    if (conflib && str_ends(name, "~")) {
        statement->flags |= ENTRY_INTERPRETED;
        name.len--;
    }
    name = str_rtrim(name, is_space);
    if (conflib && str_eat(&name, "override "))
        statement->flags |= ENTRY_OVERRIDE;
    if (conflib && str_eat(&name, "append "))
        statement->flags |= ENTRY_APPEND;
    if ((dialect & STANZA_AIX) != 0 && value.len >= 2 && value.ptr[0] == '"' &&
        str_last(value) == '"')
        value = str_skip(str_head(value, value.len - 1), 1);

    statement->name = name;
    statement->value = value;
    statement->value_start = origin_of(statement->at.source, text_after(origin_text(statement->at),
                                                                        separators_of(dialect)))
                                 .start;
    return name.len > 0 ? STATEMENT_ASSIGNMENT : STATEMENT_IGNORED;
}

struct statement stanza_read_statement(struct diag *diag, struct str text, struct origin at,
                                       unsigned dialect)
{
    struct statement statement = {.value = str_skip(text, 1), .at = at};
    bool assigns = str_has_any(text, separators_of(dialect));

    if (assigns && stanza_is_conflib(dialect) && text.ptr[0] == '$')
        statement.kind = STATEMENT_ENVIRONMENT;
    else if (assigns)
        statement.kind = read_assignment(text, dialect, &statement);
    else if (stanza_is_conflib(dialect))
        statement.kind = read_include(text, &statement);
    if (statement.kind == STATEMENT_IGNORED)
        report_ignored(diag, text, at, dialect);
    return statement;
}
