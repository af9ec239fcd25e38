#include "db/dt/dt.h"

const char *dt_keyword(enum scope_kind kind)
{
    static const char *const keywords[] = {
        [SCOPE_STANZA] = "",
        [SCOPE_ATTRIBUTES] = "DATA_ATTRIBUTES",
        [SCOPE_CRITERIA] = "DATA_CRITERIA",
        [SCOPE_ACTION] = "ACTION",
        [SCOPE_ANY] = "",
    };

    return keywords[kind];
}

enum scope_kind dt_kind_of(struct str keyword)
{
    for (enum scope_kind kind = SCOPE_ATTRIBUTES; kind <= SCOPE_ACTION; kind++)
        if (str_is(keyword, dt_keyword(kind)))
            return kind;
    return SCOPE_ANY;
}

bool dt_is_criteria_field(struct str name)
{
    return str_in(
        name, "DATA_ATTRIBUTES_NAME NAME_PATTERN PATH_PATTERN LINK_NAME LINK_PATH MODE CONTENT");
}

const struct entry *dt_field(const struct db *db, const struct scope *record, struct str name)
{
    for (size_t i = 0; i < record->entry_count; i++) {
        const struct entry *field = dt_field_at(db, record, i);
        if (str_eq(field->name, name) && entry_is_live(field))
            return field;
    }
    return NULL;
}

/* The key of a criteria or attributes record. That of an action starts with it. */
static void start_key(struct buf *key, enum scope_kind kind, struct str name)
{
    key->len = 0;
    buf_putc(key, (char)kind);
    buf_add(key, name);
}

/* Actions share their name freely. Two compete only if they accept the same arguments. */
struct str dt_record_key(struct db *db, const struct scope *record)
{
    static const char *const arguments[] = {"ARG_CLASS", "ARG_TYPE", "ARG_MODE", "ARG_COUNT"};

    start_key(&db->scratch, record->kind, record->name);
    if (record->kind == SCOPE_ACTION) {
        for (size_t i = 0; i < COUNT_OF(arguments); i++) {
            buf_putc(&db->scratch, '\n');
            buf_add(&db->scratch, dt_text(db, record, arguments[i], "*"));
        }
    }
    return buf_str(&db->scratch);
}

const struct scope *dt_record(const struct db *db, enum scope_kind kind, struct str name)
{
    struct buf key = {0};

    start_key(&key, kind, name);
    const struct scope *record = table_get(&db->scope_keys, buf_str(&key));
    buf_free(&key);
    if (record == NULL || record->removed)
        return NULL;
    return record;
}

void dt_list_record(const struct db *db, const struct scope *record, bool with_overridden,
                    struct listing *listing)
{
    VEC_PUSH(listing, (struct row){.scope = record});
    for (size_t i = 0; i < record->entry_count; i++) {
        const struct entry *field = dt_field_at(db, record, i);

        if (entry_is_listed(field, with_overridden))
            VEC_PUSH(listing, (struct row){.scope = record, .entry = field});
    }
}

void dt_list(const struct db *db, struct listing *listing)
{
    for (size_t i = 0; i < db->scopes.count; i++)
        if (dt_is_written(db->scopes.items[i]))
            dt_list_record(db, db->scopes.items[i], false, listing);
}

void dt_note_continued(struct arena *arena, struct scope *record, struct origin origin,
                       struct str lines)
{
    const struct dt_continued note = {origin, lines, record->continued};

    record->continued = arena_copy(arena, &note, sizeof note);
}

struct str dt_continued_lines(const struct entry *field)
{
    for (const struct dt_continued *note = field->scope->continued; note != NULL; note = note->next)
        if (note->origin.source == field->origin.source &&
            note->origin.start == field->origin.start)
            return note->lines;
    return STR("");
}

bool dt_name_is_continued(const struct entry *field)
{
    struct str lines = dt_continued_lines(field);
    struct str first_line = str_cut(&lines, '\n');
    struct str first_word = str_cut_word(&first_line);

    return first_word.len > 0 && first_line.len == 0;
}

struct str dt_spelt_value(const struct entry *field)
{
    struct str lines = dt_continued_lines(field);

    if (lines.len == 0)
        return field->value;
    if (!dt_name_is_continued(field))
        str_cut_word(&lines);
    return str_ltrim(lines, is_space);
}

struct entry dt_joined_as_library(struct arena *arena, const struct entry *field)
{
    struct str lines = dt_continued_lines(field);
    struct entry joined = *field;
    struct buf text = {0};

    if (lines.len == 0)
        return joined;
    while (lines.len > 0) {
        struct str line = str_ltrim(str_cut(&lines, '\n'), is_space);

        if (lines.len > 0)
            line.len--; /* the backslash */
        buf_add(&text, line);
    }
    joined.value = buf_finish(&text, arena);
    str_cut_word(&joined.value);
    joined.value = str_trim(joined.value);
    return joined;
}

/* `text` starts with a dollar sign. */
static bool read_reference(struct str text, struct dt_reference *reference)
{
    struct str rest = str_skip(text, 1);
    bool is_braced = str_eat(&rest, "{");

    reference->name = str_cut_span(&rest, is_word);
    if (reference->name.len == 0)
        return false;
    if (is_braced && !str_eat(&rest, "}"))
        return false;
    reference->written = str_head(text, text.len - rest.len);
    return true;
}

bool dt_cut_reference(struct str *rest, struct dt_reference *reference)
{
    for (size_t i = 0; i < rest->len; i++) {
        if (rest->ptr[i] == '\\') {
            i++; /* the next byte is protected */
        } else if (rest->ptr[i] == '$' && read_reference(str_skip(*rest, i), reference)) {
            reference->before = str_head(*rest, i);
            *rest = str_skip(*rest, i + reference->written.len);
            return true;
        }
    }
    return false;
}

/* Returns how many bytes it added. The variable's own backslashes are data, so they are doubled. */
static size_t add_variable(struct buf *out, struct str name)
{
    struct buf scratch = {0};
    const char *value = getenv(buf_set(&scratch, name));
    size_t before = out->len;

    buf_free(&scratch);
    if (value == NULL)
        return 0;
    for (; *value != '\0'; value++) {
        if (*value == '\\')
            buf_putc(out, '\\');
        buf_putc(out, *value);
    }
    return out->len - before;
}

struct str dt_with_environment(struct reader *reader, const struct entry *field)
{
    struct str rest = field->value;
    struct dt_reference reference;
    struct buf out = {0};
    size_t expanded = 0;

    if (!str_has(rest, '$'))
        return rest;
    while (dt_cut_reference(&rest, &reference)) {
        buf_add(&out, reference.before);
        expanded += add_variable(&out, reference.name);
        if (!reader_allows_line(reader, field->origin, expanded))
            break;
    }
    buf_add(&out, rest);
    if (!reader_count_expansion(reader, field->origin, expanded))
        out.len = 0;
    return str_rtrim(buf_finish(&out, reader->arena), is_space);
}

struct str dt_without_backslashes(struct arena *arena, struct str text)
{
    if (!str_has(text, '\\'))
        return text;

    char *plain = arena_alloc(arena, text.len);
    size_t length = 0;
    for (size_t i = 0; i < text.len; i++) {
        if (text.ptr[i] == '\\')
            i++;
        if (i < text.len)
            plain[length++] = text.ptr[i];
    }
    return (struct str){plain, length};
}

struct str dt_value(struct reader *reader, const struct entry *field)
{
    struct str expanded = dt_with_environment(reader, field);

    return str_rtrim(dt_without_backslashes(reader->arena, expanded), is_space);
}
