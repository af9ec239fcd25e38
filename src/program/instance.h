/* One start of a program: which program it is, and the name and class that it runs under. */
#ifndef RESQ_PROGRAM_INSTANCE_H
#define RESQ_PROGRAM_INSTANCE_H

#include "program/catalogue.h"

struct instance {
    struct catalogue *catalogue;
    const struct program *program; /* NULL for an Xt program that the catalogue lacks */
    struct str name;
    struct str class; /* empty if it is still to be found */
    bool is_renamed;  /* the name is not the program's own, so an option such as -name gave it */
};

/* `class` may be empty. The strings must outlast the result. */
struct instance instance_identify(struct catalogue *catalogue, struct str name, struct str class);

static inline enum program_reader instance_reader(const struct instance *instance)
{
    return instance->program != NULL ? instance->program->reader : PROGRAM_READER_XT;
}

static inline bool instance_has_own_level(const struct instance *instance)
{
    return instance->program == NULL || program_has_own_level(instance->program);
}

#endif
