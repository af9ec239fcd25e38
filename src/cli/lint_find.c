/* Which files in a directory lint takes for its own. */
#include <errno.h>
#include <sys/stat.h>

#include "base/path.h"
#include "cli/lint.h"
#include "cli/message.h"

/* No one writes a larger resource file without naming it as one. */
enum { LARGEST_SNIFFED = 4 << 20 };

static bool is_passed_over(struct str name)
{
    static const char *const endings[] = {"~",   ".bak", ".orig", ".rej", ".swp", ".dpkg-old",
                                          ".md", ".c",   ".h",    ".sh",  ".py",  ".toml"};

    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (str_ends(name, endings[i]))
            return true;
    return str_in(name, ".git .hg .svn CVS .resq-new");
}

static bool is_resource_file(const struct run *run, const char *path)
{
    struct stat status;
    struct run sniff;

    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    if (detect_by_name(str_of(path)).len > 0)
        return true;
    if (status.st_size > LARGEST_SNIFFED)
        return false;

    run_begin(&sniff, run->options, run->out, POLICY_NORMAL);
    const struct source *source = reader_open(&sniff.reader, path);
    struct guess guess = source != NULL ? detect_format(&sniff.arena, source) : (struct guess){0};
    run_end(&sniff);
    return guess.is_convincing ||
           (guess.evidence == EVIDENCE_DEFAULT && str_has_text(str_of(path), "Xresources"));
}

/* Links to directories are not followed, so that the search ends. */
static bool search(struct run *run, const char *directory, struct lint_units *units)
{
    struct directory_items items = {0};
    bool good = path_list(&run->arena, directory, &items) ||
                misuse(run->options, "%s: %s", directory, strerror(errno));
    bool has_database = false;

    for (size_t i = 0; i < items.count; i++) {
        const struct directory_item *item = &items.items[i];

        if (is_passed_over(path_name(str_of(item->path))))
            continue;
        if (item->is_directory) {
            good &= item->is_link || search(run, item->path, units);
        } else if (str_ends(str_of(item->path), ".dt")) {
            if (!has_database)
                VEC_PUSH(units, (struct lint_unit){UNIT_DIRECTORY, directory, true});
            has_database = true;
        } else if (is_resource_file(run, item->path)) {
            VEC_PUSH(units, (struct lint_unit){UNIT_FILE, item->path, true});
        }
    }
    VEC_FREE(&items);
    return good;
}

bool lint_find_units(struct run *run, const char *directory, struct lint_units *units)
{
    size_t before = units->count;
    bool good = search(run, directory, units);

    if (good && units->count == before && !has_option(run->options, OPTION_QUIET)) {
        struct buf text = {0};
        buf_printf(&text, "%s has no files that look like resource files; name the ones to check",
                   directory);
        say(run->options, "warning", buf_str(&text));
        buf_free(&text);
    }
    return good;
}
