#include "program/instance.h"

#include "program/words.h"

static struct str first_word(struct str words)
{
    return str_cut(&words, ' ');
}

/* A command that is named after a class, as uxterm is, runs the program under its usual name. */
static bool identify_by_name(struct instance *instance, const struct program *program)
{
    struct str name = word_like(instance->name, program->names, str_eq_nocase);
    struct str class = word_like(instance->name, program->classes, str_eq_nocase);

    if (name.len == 0 && class.len == 0 &&
        word_like(instance->name, program->command, str_eq_nocase).len == 0)
        return false;
    instance->program = program;
    if (name.len == 0)
        name = program_has_own_level(program) ? first_word(program->names) : program->command;
    instance->name = name;
    instance->class = class.len > 0 ? class : first_word(program->classes);
    if (instance->class.len == 0)
        instance->class = instance->name;
    return true;
}

struct instance instance_identify(struct catalogue *catalogue, struct str name, struct str class)
{
    struct instance instance = {.catalogue = catalogue, .name = name, .class = class};

    for (size_t i = 0; i < catalogue_count() && class.len > 0; i++) {
        const struct program *program = catalogue_at(catalogue, i);

        if (program_has_class(program, class)) {
            instance.program = program;
            instance.is_renamed = !program_has_name(program, name);
            return instance;
        }
    }
    for (size_t i = 0; i < catalogue_count(); i++) {
        const struct program *program = catalogue_at(catalogue, i);

        /* A known name with a class of the user's choice is "xterm -class Mine". */
        if (class.len > 0 && program_has_name(program, name))
            instance.program = program;
        if (class.len == 0 && identify_by_name(&instance, program))
            break;
    }
    return instance;
}
