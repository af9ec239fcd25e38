#include "format/output_file.h"

#include "base/path.h"
#include "edit/xrm_loader.h"
#include "format/format.h"
#include "format/guess.h"
#include "input/overwrite.h"

bool output_file_accepts(const struct layers *layers, const char *path,
                         const struct listing *listing)
{
    const struct source *replaced = path != NULL ? layers_source_at(layers, path) : NULL;

    if (replaced != NULL && !layers_can_replace(layers, replaced))
        return false;
    guess_check_merge(layers, listing, replaced != NULL);
    return !layers->work->diag.failed;
}

bool output_file_is_for_xrdb(const struct layers *layers, const char *path)
{
    struct source replaced = {.path = path};

    if (path == NULL || !layers_are_xrm(layers))
        return false;
    if (str_has_text(path_name(str_of(path)), "Xresources"))
        return true;
    if (!file_id_of(path, &replaced.id))
        return false;
    for (size_t i = 0; i < layers->count; i++) {
        struct edit_target input = format_edit_target(layers, &layers->items[i]);

        if (source_is_same_file(input.source, &replaced))
            return xrdb_may_load(&input, &layers->work->arena);
    }
    return false;
}
