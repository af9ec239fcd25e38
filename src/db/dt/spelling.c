#include "db/dt/spelling.h"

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
