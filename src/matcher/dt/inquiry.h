/* One question to a .dt database: a named record's field, a file's type, or the action to run. */
#ifndef RESQ_MATCHER_DT_INQUIRY_H
#define RESQ_MATCHER_DT_INQUIRY_H

#include "matcher/answer.h"
#include "matcher/dt/action.h"
#include "matcher/dt/type.h"

/* Which record is asked about. What was not given is NULL. */
struct dt_question {
    const char *record; /* by its name */
    enum scope_kind kind;

    const char *type_of; /* a path, or "-" for a buffer on standard input */
    const char *buffer_name;
    bool types_paths; /* that come one by one, through dt_inquiry_type_path() */

    const char *action;
    const char *argument_type, *argument_class, *argument_mode;
    bool has_argument_count;
    uint64_t argument_count;
};

/* Whether the record is to be chosen by matching, rather than named. */
static inline bool dt_question_chooses(const struct dt_question *question)
{
    return question->type_of != NULL || question->types_paths || question->action != NULL;
}

struct dt_inquiry {
    struct reader *reader;
    const struct db *db;
    const struct dt_question *question;
    struct dt_actions actions;
    bool has_actions;
    struct dt_typer typer;
    struct str working_directory;

    /* What was typed last. */
    struct arena subject_arena;
    struct dt_subject subject;
    struct dt_trial trial;
    struct scope undefined_type; /* stands in for a type without a DATA_ATTRIBUTES record */

    struct dt_arguments arguments;
    struct dt_choice choice;
};

/* The database need not be loaded yet. */
void dt_inquiry_init(struct dt_inquiry *inquiry, struct reader *reader, const struct db *db,
                     const struct dt_question *question);

/*
 * Types the file and chooses the action that are asked about. Reports a buffer that cannot be read,
 * and a loop of maps.
 */
bool dt_inquiry_choose(struct dt_inquiry *inquiry);

void dt_inquiry_type_path(struct dt_inquiry *inquiry, struct str path);

/* The database's actions, which are collected at the first call. */
const struct dt_actions *dt_inquiry_actions(struct dt_inquiry *inquiry);

/* Looks up a field of the record, or the record's name if `field` is empty. */
void dt_inquiry_find(struct dt_inquiry *inquiry, struct str field, struct answer *answer);

void dt_inquiry_free(struct dt_inquiry *inquiry);

#endif
