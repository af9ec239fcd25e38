#include "parser/stanza/statement.h"

#include "db/stanza/name.h"
#include "db/stanza/value.h"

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

static void report_ignored(struct diag *diag, const struct stanza_dialect *dialect, struct str text,
                           struct origin at)
{
    struct str rest = text, word = str_cut_word(&rest);
    bool conflib = dialect_is_conflib(dialect);

    if (conflib && is_one_of(text.ptr[0], "*;"))
        diag_report(
            diag, DIAG_FOREIGN_STATEMENT, at,
            "conflib has no %c comments, and ignores this line only by luck; -F %s has them",
            text.ptr[0], text.ptr[0] == '*' ? "aix" : "ini");
    else if (!dialect_is_ini(dialect) && spoilt_label(text).len > 0)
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

static bool is_git_name_char(char c)
{
    return is_letter(c) || is_digit(c) || c == '-';
}

static bool is_valid_name(const struct stanza_dialect *dialect, struct str name)
{
    if (dialect->has_subsections)
        return is_letter(str_at(name, 0)) && str_all(name, is_git_name_char);
    return name.len > 0;
}

/* Several words are more likely prose, or an assignment that lacks its "=". */
static enum statement_kind read_bare_key(const struct stanza_dialect *dialect, struct str text,
                                         struct statement *statement)
{
    statement->name = str_rtrim(text, is_space);
    statement->value = STR("");
    statement->value_start = statement->at.end;
    statement->flags = ENTRY_BARE;
    /* An "!include" line stays as a key with no value, so that a merge keeps it. */
    if (stanza_is_directive(dialect, text))
        return STATEMENT_ASSIGNMENT;
    if (dialect->has_bare_keys && str_all(text, stanza_is_key_byte) && is_valid_name(dialect, text))
        return STATEMENT_ASSIGNMENT;
    return STATEMENT_IGNORED;
}

static struct str text_after(struct str text, const char *separators)
{
    return str_ltrim(str_skip(text, str_find_any(text, separators) + 1), is_blank);
}

static enum statement_kind read_assignment(const struct stanza_dialect *dialect, struct str text,
                                           struct statement *statement)
{
    struct str name = str_head(text, str_find_any(text, dialect->separators));
    struct str written_value = text_after(origin_text(statement->at), dialect->separators);
    bool conflib = dialect_is_conflib(dialect);

    if (conflib && str_ends(name, "~")) {
        statement->flags |= ENTRY_INTERPRETED;
        name.len--;
    }
    name = str_rtrim(name, is_space);
    if (conflib && str_eat(&name, "override "))
        statement->flags |= ENTRY_OVERRIDE;
    if (conflib && str_eat(&name, "append "))
        statement->flags |= ENTRY_APPEND;

    statement->name = name;
    statement->value = text_after(text, dialect->separators);
    statement->value_start = origin_of(statement->at.source, written_value).start;
    return is_valid_name(dialect, name) ? STATEMENT_ASSIGNMENT : STATEMENT_IGNORED;
}

static enum statement_kind read_kind(const struct stanza_dialect *dialect, struct str text,
                                     struct statement *statement)
{
    bool conflib = dialect_is_conflib(dialect);

    if (stanza_is_directive(dialect, text) || !str_has_any(text, dialect->separators))
        return conflib ? read_include(text, statement) : read_bare_key(dialect, text, statement);
    if (conflib && text.ptr[0] == '$') {
        statement->value = str_skip(text, 1);
        return STATEMENT_ENVIRONMENT;
    }
    return read_assignment(dialect, text, statement);
}

/* A comment on the command line is stored nowhere, so it was probably meant for the value. */
static void warn_of_comment(struct diag *diag, const struct stanza_dialect *dialect,
                            struct origin comment)
{
    diag_report(diag, DIAG_DOUBT, comment, "'%.*s' is a comment to %s, and is left out%s",
                SHOWN(origin_text(comment)), dialect->name,
                dialect->quoting != QUOTING_NONE ? "; to keep it, put the value in double quotes"
                                                 : "");
}

/* Whoever types "dirs += /b" does not mean a key named "dirs +". But "c++=yes" has a key. */
static void refuse_operator(struct diag *diag, const struct statement *statement, struct str text)
{
    struct str before = str_head(text, str_find(text, '='));

    if (str_end(before) == str_end(statement->name) && before.len < text.len &&
        is_one_of(str_last(before), "+-?") && !str_ends(before, "++"))
        diag_report(diag, DIAG_FAILURE, statement->at,
                    "'%.*s' is no key, and %c= is no operator here; --add adds one more line of a "
                    "key",
                    SHOWN(before), str_last(before));
}

struct statement stanza_read_statement(struct diag *diag, const struct stanza_dialect *dialect,
                                       struct str text, struct origin at, struct buf *scratch)
{
    struct statement statement = {.at = at};
    size_t comment = stanza_find_trailing_comment(dialect, text);

    /* No dialect with trailing comments copies lines, so the text is still part of the source. */
    if (comment < text.len) {
        if (source_is_typed(at.source))
            warn_of_comment(diag, dialect, origin_of(at.source, str_skip(text, comment)));
        text = str_rtrim(str_head(text, comment), is_blank);
        statement.at = origin_of(at.source, text);
    }
    statement.kind = read_kind(dialect, text, &statement);
    if (statement.kind == STATEMENT_IGNORED)
        report_ignored(diag, dialect, text, at);
    if (statement.kind == STATEMENT_ASSIGNMENT && source_is_typed(at.source))
        refuse_operator(diag, &statement, text);
    if (statement.kind != STATEMENT_ASSIGNMENT || dialect->quoting == QUOTING_NONE)
        return statement;

    const char *fault = stanza_decode_value(dialect, &statement.value, scratch);
    if (fault != NULL) {
        diag_report(diag, DIAG_IGNORED_STATEMENT, at, "this line assigns nothing: %s", fault);
        statement.kind = STATEMENT_IGNORED;
    }
    return statement;
}
