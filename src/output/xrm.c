#include "output/xrm.h"

#include "db/xrm.h"
#include "output/write.h"

/* A leading dot means nothing, and keeps an odd name from looking like something else. */
void xrm_add_name(struct buf *out, struct str name)
{
    if (is_one_of(name.ptr[0], "!#/ \t\xef\xfe\xff") &&
        !(name.ptr[0] == '/' && is_word(str_at(name, 1))))
        buf_putc(out, '.');
    buf_add(out, name);
}

static bool is_plain(char c)
{
    return c != '\\' && (c == '\t' || !is_control(c));
}

static void add_byte(struct buf *out, struct str value, size_t index)
{
    char c = value.ptr[index];

    if (c == '\n') {
        buf_puts(out, "\\n");
    } else if (is_blank(c) ? index + 1 == value.len : is_control(c)) {
        buf_add_octal(out, c);
    } else {
        if (c == '\\' || (is_blank(c) && index == 0))
            buf_putc(out, '\\');
        buf_putc(out, c);
    }
}

void xrm_add_value(struct buf *out, struct str value)
{
    if (str_all(value, is_plain) && !is_blank(value.ptr[0]) && !is_blank(str_last(value)))
        buf_add(out, value);
    else
        for (size_t i = 0; i < value.len; i++)
            add_byte(out, value, i);
}

static bool is_name_byte(char c)
{
    return is_word(c) || c == '$';
}

/* C reserves names with an underscore for the compiler, which may define any of them. */
static bool may_be_macro(struct str word, const struct table *macros)
{
    return (word.ptr[0] == '_' && (str_at(word, 1) == '_' || is_upper(str_at(word, 1)))) ||
           str_in(word, "linux unix i386") || xrm_is_display_symbol(word) ||
           (macros != NULL && table_find(macros, word) != NULL);
}

static bool disturbs_cpp(struct str text, size_t index, const struct table *macros)
{
    char c = text.ptr[index], before = str_at(text, index - 1);

    if (is_name_byte(c)) {
        struct str rest = str_skip(text, index);
        return !is_name_byte(before) &&
               may_be_macro(str_head(rest, str_span(rest, is_name_byte)), macros);
    }
    return !is_ascii(c) || is_one_of(c, "\\\"'\t") || (c == ' ' && before == ' ') ||
           (before == '/' && is_one_of(c, "/*")) || (c == '?' && before == '?');
}

/* To cpp, an octal escape and the letters after it are one number, in which nothing expands. */
void xrm_add_cpp_safe_value(struct buf *out, struct str value, const struct table *macros)
{
    for (size_t i = 0; i < value.len; i++) {
        if (disturbs_cpp(value, i, macros))
            buf_add_octal(out, value.ptr[i]);
        else
            add_byte(out, value, i);
    }
}

static void check_cpp_safe_name(struct diag *diag, const struct entry *entry)
{
    for (size_t i = 0; i < entry->name.len; i++) {
        if (disturbs_cpp(entry->name, i, NULL) && entry->name.ptr[i] != '\\') {
            diag_report(diag, DIAG_DOUBT, entry->origin,
                        "cpp may change the name '%.*s', and a name has no escapes; load the "
                        "result with xrdb -nocpp",
                        SHOWN(entry->name));
            return;
        }
    }
}

/* Such a name could make the file pass for a stanza file. */
static bool has_misleading_name(const struct listing *listing)
{
    enum { OPENING_ROWS = 1000 };

    for (size_t i = 0; i < listing->count && i < OPENING_ROWS; i++) {
        struct str name = listing->items[i].entry->name;
        if (str_has_text(name, " =") || is_one_of(name.ptr[0], ";\r\v\f") ||
            (name.ptr[0] == '*' && !is_word(name.ptr[1]) && name.ptr[1] != '?'))
            return true;
    }
    return false;
}

/* In sorted order, each entry and then its text lie somewhere else in memory. */
static const struct entry *entry_at(const struct listing *listing, size_t index)
{
    enum { AHEAD = 16 };

    if (index + AHEAD < listing->count) {
        PREFETCH(listing->items[index + AHEAD].entry);
        PREFETCH(&listing->items[index + AHEAD].entry->flags);
        PREFETCH(listing->items[index + AHEAD / 2].entry->name.ptr);
        PREFETCH(str_end(listing->items[index + AHEAD / 2].entry->value));
    }
    return listing->items[index].entry;
}

void xrm_write(struct out *out, const struct listing *listing, const struct write_style *style)
{
    for (size_t i = 0; i < listing->count && style->cpp_safe; i++)
        check_cpp_safe_name(style->diag, listing->items[i].entry);
    if (style->to_reload && has_misleading_name(listing))
        buf_puts(&out->buf, "! resq: format=xlib\n");
    for (size_t i = 0; i < listing->count && !style->diag->failed; i++) {
        const struct entry *entry = entry_at(listing, i);

        write_margin(&out->buf, listing->items[i], style, '!');
        xrm_add_name(&out->buf, entry->name);
        buf_puts(&out->buf, ":\t");
        if (style->cpp_safe)
            xrm_add_cpp_safe_value(&out->buf, entry->value, NULL);
        else
            xrm_add_value(&out->buf, entry->value);
        buf_putc(&out->buf, '\n');
        out_drain(out);
    }
}
