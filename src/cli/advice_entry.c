#include "cli/advice_entry.h"

#include "cli/advice_words.h"

/* The text of an -e, taken apart without regard to any format. */
struct typed_entry {
    struct str name;
    char separator; /* ':', '=' or a blank */
    struct str value;
};

static bool read_typed_entry(const char *text, struct typed_entry *entry)
{
    struct str line = str_trim(str_of(text));
    struct str rest = str_ltrim(line, is_name_character);

    entry->name = str_between(line.ptr, rest.ptr);
    entry->value = str_trim(rest);
    if (is_one_of(str_at(entry->value, 0), ":=")) {
        entry->separator = entry->value.ptr[0];
        entry->value = str_trim(str_skip(entry->value, 1));
    } else if (is_blank(str_at(rest, 0))) {
        entry->separator = ' ';
    } else {
        return false;
    }
    return entry->name.len > 0 && entry->value.len > 0 && !str_has(line, '\n');
}

static bool has_finding_in_entries(const struct diag *diag)
{
    for (size_t i = 0; i < diag->findings.count; i++) {
        const struct source *source = diag->findings.items[i].at.source;

        if (source != NULL && source_is_typed(source))
            return true;
    }
    return false;
}

/* Where only the text of -e speaks for a format and the run has failed, the options know better. */
static const struct family *family_meant(const struct run *run)
{
    const struct format *implied = run->request->input.implied_format;
    bool has_only_entries =
        run->layers.count > 0 && run->layers.items[0].label == LAYER_COMMAND_LINE;

    if (has_only_entries && run->work.diag.failed && implied != NULL)
        return family_of(implied);
    return family_of(run->layers.format);
}

static bool has_wrong_separator(const struct run *run, const struct family *family,
                                const struct typed_entry *entry)
{
    /* Nothing else objects to "a=xft:Mono", which sets a resource named "a=xft". */
    if (family == &xrm_family && entry->separator == '=')
        return true;
    if (entry->separator == ' ' && str_has_any(entry->value, ":="))
        return false;
    if (family == &dt_family && run->request->input.parse.scope == NULL)
        return false;

    struct str mark = str_trim(str_of(family->separator));
    bool is_right = entry->separator == ' ' ? mark.len == 0 : str_has(mark, entry->separator);
    return !is_right && has_finding_in_entries(&run->work.diag);
}

void advise_on_entry(const struct run *run, const char *text, struct buf *advice)
{
    const struct input_request *input = &run->request->input;
    const struct family *family = family_meant(run);
    struct typed_entry entry;

    if (!read_typed_entry(text, &entry))
        return;

    bool is_failed_edit = input->base != NULL && run->work.diag.failed;
    bool lacks_scope = family != &xrm_family && input->parse.scope == NULL;
    bool holds_scope = is_failed_edit && lacks_scope && str_has(entry.name, '.');
    if (!holds_scope && !has_wrong_separator(run, family, &entry))
        return;

    buf_printf(advice, "for %s, write: ", family->syntax.title);
    if (holds_scope) {
        struct str scope = entry.name;

        entry.name = cut_last_level(&scope);
        advice_add_scope(advice, scope);
    }

    struct buf line = {0};
    buf_add(&line, entry.name);
    buf_puts(&line, family->separator);
    buf_add(&line, entry.value);
    buf_puts(advice, "-e ");
    advice_add_word(advice, buf_str(&line));
    buf_free(&line);
}
