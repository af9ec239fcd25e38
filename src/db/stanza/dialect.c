#include "db/stanza/dialect.h"

#include <assert.h>

#define DIALECT_ROW(id, name_, language_, comments_, separators_, file_names_, ...) \
    {.name = {name_},                                                               \
     .language = STANZA_##language_,                                                \
     .comments = {comments_},                                                       \
     .separators = {separators_},                                                   \
     .file_names = (file_names_),                                                   \
     __VA_ARGS__},

static const struct stanza_dialect dialects[] = {DIALECT_TABLE(DIALECT_ROW)};

const struct stanza_dialect *stanza_dialect(unsigned id)
{
    assert(id < STANZA_DIALECT_COUNT);
    return &dialects[id];
}
