#include "program/question.h"

#include <assert.h>

/* urxvt asks under such a name to learn what any program would get. */
#define STRANGER STR("no-such-program")

static struct str join_path(struct str first, struct str rest, struct arena *arena)
{
    struct buf path = {0};

    buf_add(&path, first);
    if (rest.len > 0)
        buf_putc(&path, '.');
    buf_add(&path, rest);
    return buf_finish(&path, arena);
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
    struct lookup classless = *lookup;

    switch (instance_reader(instance)) {
    case PROGRAM_READER_XGETDEFAULT:
        classless.class = lookup->name.len > 0 ? STR("Name") : STR("");
        add_question(&questions, instance->name, STR("Program"), &classless, arena);
        break;
    case PROGRAM_READER_URXVT:
        add_question(&questions, instance->name, instance->name, lookup, arena);
        for (struct str rest = instance->program->fallbacks; rest.len > 0;) {
            struct str fallback = str_cut(&rest, ' ');

            add_question(&questions, fallback, fallback, lookup, arena);
        }
        add_question(&questions, STRANGER, STRANGER, lookup, arena);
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
