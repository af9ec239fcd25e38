/*
 * Everything that resq has to say about its input is collected here, and printed by cli/.
 *
 * The code that finds a fault only names it, by its row in diag_table.h. Whether that makes a
 * warning, an error or nothing at all depends on the row and on the policy of the run. After an
 * error that stops the work, nothing more is recorded, so callers need not check before reporting.
 */
#ifndef RESQ_BASE_DIAG_H
#define RESQ_BASE_DIAG_H

#include "base/diag_table.h"
#include "base/source.h"

#define DIAG_ENUMERATOR(id, ...) DIAG_##id,

enum diag_id { DIAG_TABLE(DIAG_ENUMERATOR) DIAG_COUNT };

enum severity { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR };

/* What a diagnostic does to query, merge and dump. */
enum effect {
    EFFECT_SILENT, /* only lint mentions it */
    EFFECT_TELLS,  /* a plain note, even under --strict */
    EFFECT_WARNS,
    EFFECT_FAILS, /* unless --keep-going is given */
    EFFECT_STOPS, /* whatever is given, and lint too */
};

/* The texts are arrays, because every run would have to relocate a table of pointers. */
struct diag_info {
    char rule[28];
    enum severity severity;
    enum effect effect;
    char summary[96];
    char remedy[96];
};

enum diag_policy {
    POLICY_NORMAL,
    POLICY_STRICT,     /* a warning is an error */
    POLICY_KEEP_GOING, /* an error that need not stop the work is a warning */
    POLICY_LINT,       /* everything is kept, with the severity of its rule */
};

/* Replaces a span with `text`. */
struct edit {
    struct origin span;
    struct str text;
};

struct finding {
    enum diag_id id;
    enum severity severity; /* under the policy in force */
    struct origin at;
    const char *message;
    struct edit fix; /* its span has no source unless there is exactly one right fix */
};

struct findings {
    VEC_FIELDS(struct finding);
};

struct diag {
    enum diag_policy policy;
    struct arena *arena;
    struct findings findings;
    size_t omitted; /* how many more there were, once they became a flood */
    size_t notices; /* how many of the findings are notices, which do not add to a flood */
    bool failed;    /* there must be no result */
    bool stopped;   /* and there is no use in reading on */

    /* Says at once what cannot wait to be collected. Without it, that goes unsaid. */
    void (*announce)(const void *context, const char *message);
    const void *announce_context;
};

/* A moment in the life of a `struct diag`, which it can be taken back to. */
struct diag_mark {
    size_t findings; /* the index of the first finding after the mark */
    size_t omitted;
    size_t notices;
    bool failed;
};

void diag_init(struct diag *diag, struct arena *arena, enum diag_policy policy);

const struct diag_info *diag_info(enum diag_id id);
const char *severity_name(enum severity severity);

/* The first diagnostic of a lint rule, or DIAG_COUNT. */
enum diag_id diag_find_rule(struct str rule);

/* Returns the finding, which holds until the next report, or NULL if it was not kept. */
struct finding *diag_report(struct diag *diag, enum diag_id id, struct origin at,
                            const char *format, ...) PRINTF_LIKE(4, 5);

/* The diagnostic for a warning that a release did not give, on which --strict must not fail. */
static inline enum diag_id diag_mild_warning(const struct diag *diag)
{
    return diag->policy == POLICY_STRICT ? DIAG_NOTICE : DIAG_DOUBT;
}

/* Reports an error that has no place in a file, and returns false. */
bool diag_fail(struct diag *diag, const char *format, ...) PRINTF_LIKE(2, 3);

/* For what the user must learn before the work goes on, such as the reason for a wait. */
void diag_announce(const struct diag *diag, const char *format, ...) PRINTF_LIKE(2, 3);

/* Attaches a fix to what diag_report() returned. */
void diag_offer_fix(struct diag *diag, struct finding *finding, struct origin span,
                    struct str text);

/* The newest finding, or NULL. Once the work has stopped, it is the error that stopped it. */
const struct finding *diag_last(const struct diag *diag);

/* Puts text before the message of the newest finding, which must exist. */
void diag_prefix_last(struct diag *diag, const char *format, ...) PRINTF_LIKE(2, 3);

/* Forgets all findings but the newest, which must exist. */
void diag_keep_last(struct diag *diag);

struct diag_mark diag_mark(const struct diag *diag);

/* Takes back all that was reported since the mark, unless the work has stopped. */
void diag_rewind(struct diag *diag, struct diag_mark mark);

/* Forgets the findings, once they are printed. A failure stays a failure. */
void diag_clear(struct diag *diag);

/* Lets the work go on after a failure that concerned only one request of many. */
void diag_resume(struct diag *diag);

void diag_free(struct diag *diag);

#endif
