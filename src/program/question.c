#include "program/question.h"

#include <assert.h>

/*
 * A program's name is one level even if it is empty or has a dot, and so is the resource that
 * XGetDefault is given. No entry can spell such a level. Nor can it spell a colon, which therefore
 * stands in for what would break the path.
 */
static void add_one_level(struct buf *path, struct str level)
{
    if (level.len == 0)
        buf_putc(path, ':');
    for (size_t i = 0; i < level.len; i++)
        buf_putc(path, (char)(is_one_of(level.ptr[i], ".*?") ? ':' : level.ptr[i]));
}

static struct str join_path(struct str first, struct str rest, struct arena *arena)
{
    struct buf path = {0};

    add_one_level(&path, first);
    if (rest.len > 0)
        buf_putc(&path, '.');
    buf_add(&path, rest);
    return buf_finish(&path, arena);
}

/* XGetDefault has one class for everything. */
static struct lookup as_xgetdefault_asks(const struct lookup *lookup, struct arena *arena)
{
    struct buf name = {0};

    if (lookup->name.len == 0)
        return *lookup;
    add_one_level(&name, lookup->name);
    return (struct lookup){buf_finish(&name, arena), STR("Name"), lookup->row};
}

static void add_question(struct questions *questions, struct str name, struct str class,
                         const struct lookup *lookup, struct arena *arena)
{
    assert(questions->count < MAX_QUESTIONS);
    questions->items[questions->count++] = (struct question){
        join_path(name, lookup->name, arena),
        join_path(class, lookup->class, arena),
    };
}

struct questions questions_for(const struct instance *instance, const struct lookup *lookup,
                               struct arena *arena)
{
    struct questions questions = {0};
    struct lookup classless;

    switch (instance_reader(instance)) {
    case PROGRAM_READER_XGETDEFAULT:
        classless = as_xgetdefault_asks(lookup, arena);
        add_question(&questions, instance->name, STR("Program"), &classless, arena);
        break;
    case PROGRAM_READER_URXVT:
        add_question(&questions, instance->name, instance->name, lookup, arena);
        for (struct str rest = instance->program->fallbacks; rest.len > 0;) {
            struct str fallback = str_cut(&rest, ' ');

            add_question(&questions, fallback, fallback, lookup, arena);
        }
        add_question(&questions, STR(STRANGER), STR(STRANGER), lookup, arena);
        break;
    default:
        add_question(&questions, instance->name, instance->class, lookup, arena);
    }
    return questions;
}

/*
 * urxvt passes over an answer that has the text that a stranger gets, since that one most likely
 * came from a wildcard. The stranger's answer, which is the last, is its last resort.
 */
size_t questions_choose(const struct questions *questions,
                        const struct entry *const winners[MAX_QUESTIONS])
{
    size_t last = questions->count - 1;
    const struct entry *general = winners[last];

    for (size_t i = 0; i < last; i++) {
        if (winners[i] != NULL && (general == NULL || !str_eq(winners[i]->value, general->value)))
            return i;
    }
    /* Whatever fits a stranger fits the program's own name too, and has the same text here. */
    return 0;
}
