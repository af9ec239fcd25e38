#include "db/xrm_spelling.h"

#include "db/xrm.h"

struct str xrm_spelling(const struct entry *entry)
{
    struct str line = origin_text(entry->origin);
    struct str written = str_trim(str_cut(&line, ':'));
    struct buf scratch = {0};
    bool is_plain = str_eq(xrm_normalize(written, &scratch), entry->name);

    buf_free(&scratch);
    return is_plain ? written : entry->name;
}
