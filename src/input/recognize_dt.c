/*
 * Device trees and web templates are called *.dt too, so even a file of that name has to show a
 * record, or open as a database does. A file of any other name has to open with a record.
 */
#include "input/recognize_dt.h"

#include "db/dt/dt.h"

/* Removes and returns the next line that is neither empty nor a comment. */
static struct str cut_statement(struct str *text)
{
    while (text->len > 0) {
        struct str line = str_trim(str_cut(text, '\n'));

        if (line.len > 0 && !str_starts(line, "#"))
            return line;
    }
    return STR("");
}

static bool is_header(struct str line)
{
    return dt_kind_of(str_cut_word(&line)) != SCOPE_ANY;
}

static bool is_variable(struct str line)
{
    return str_starts(line, "set ") && str_has(line, '=');
}

static bool starts_record(struct str text)
{
    return is_header(cut_statement(&text)) && str_starts(cut_statement(&text), "{");
}

static bool opens_with_record(struct str text)
{
    struct str rest = text;

    while (is_variable(cut_statement(&rest)))
        text = rest;
    return starts_record(text);
}

static bool has_trace_of_database(struct str text)
{
    bool only_variables = true;
    size_t statements = 0;

    for (struct str line = cut_statement(&text); line.len > 0; statements++) {
        struct str next = cut_statement(&text);

        if (str_starts(line, "set DtDbVersion"))
            return true;
        if (is_header(line) && (only_variables || str_starts(next, "{")))
            return true;
        only_variables = only_variables && is_variable(line);
        line = next;
    }
    return only_variables && statements > 0;
}

bool recognize_dt(const struct source *source)
{
    if (str_ends(str_of(source->path), ".dt"))
        return has_trace_of_database(source->text);
    return opens_with_record(source->text);
}
