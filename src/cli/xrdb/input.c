/*
 * The command of -cpp is the only one that resq ever runs. It goes to a shell, since it may have
 * arguments of its own. File names and symbols follow it as "$@", so the shell never reads them.
 */
#include "cli/xrdb/xrdb.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "db/xrm.h"
#include "parser/cpp/cpp.h"
#include "parser/xrm/line.h"

/* As in xrdb, what a shell would read inside double quotes becomes "_". */
static void print_quoted(struct buf *out, struct str value)
{
    buf_putc(out, '"');
    for (size_t i = 0; i < value.len; i++)
        buf_putc(out, (char)(is_one_of(value.ptr[i], "\"'`$\\") ? '_' : value.ptr[i]));
    buf_putc(out, '"');
}

void xrdb_print_symbols(const struct xrdb_input *input, char separator)
{
    size_t count = input->parse->symbols.count;
    size_t first_of_user = count - input->options->parse.symbols.count;

    for (size_t i = 0; i < count; i++) {
        struct symbol symbol = input->parse->symbols.items[i];
        struct str value = str_of(symbol.text);
        struct str name = str_cut(&value, '=');

        if (i > 0)
            buf_putc(input->out, separator);
        buf_printf(input->out, "-%c%.*s%s", symbol.undefine ? 'U' : 'D', (int)name.len, name.ptr,
                   value.len > 0 ? "=" : "");
        if (value.len > 0 && (i >= first_of_user || str_in(name, "VENDOR CLASS")))
            print_quoted(input->out, value);
        else
            buf_add(input->out, value);
    }
}

/* cpp needs -P to leave out its line markers, and other preprocessors would refuse it. */
static bool is_cpp(const char *command)
{
    return str_ends(str_of(command), "cpp") || str_has_text(str_of(command), "cpp ");
}

/* Standard input and other pipes have been read already, so a command cannot open them. */
static const char *file_operand(const struct source *source)
{
    return source->kind == SOURCE_FILE ? source->path : NULL;
}

static void print_command(const struct xrdb_input *input, const char *command,
                          const struct source *source)
{
    const struct cstr_list *directories = &input->parse->include_directories;
    const char *file = file_operand(source);

    buf_printf(input->out, "%s %s ", command, is_cpp(command) ? "-P" : "");
    for (size_t i = 0; i < directories->count; i++)
        buf_printf(input->out, " -I%s", directories->items[i]);
    buf_putc(input->out, ' ');
    xrdb_print_symbols(input, ' ');
    buf_printf(input->out, "%s %s\n", input->options->undefines_system ? " -undef" : "",
               file != NULL ? file : "");
}

static void add_word(struct cstr_list *words, struct arena *arena, const char *start,
                     const char *end)
{
    struct buf word = {0};

    buf_printf(&word, "%s%s", start, end);
    VEC_PUSH(words, buf_finish(&word, arena).ptr);
}

/* The arguments of the shell that runs the command, with a NULL after the last. */
static struct cstr_list shell_arguments(const struct xrdb_input *input, const struct source *source)
{
    const struct parse_options *parse = input->parse;
    struct arena *arena = input->reader->arena;
    struct cstr_list words = {0};

    VEC_PUSH(&words, "sh");
    VEC_PUSH(&words, "-c");
    add_word(&words, arena, input->options->cpp_command, " \"$@\"");
    VEC_PUSH(&words, "sh");
    if (is_cpp(input->options->cpp_command))
        VEC_PUSH(&words, "-P");
    for (size_t i = 0; i < parse->include_directories.count; i++)
        add_word(&words, arena, "-I", parse->include_directories.items[i]);
    for (size_t i = 0; i < parse->symbols.count; i++)
        add_word(&words, arena, parse->symbols.items[i].undefine ? "-U" : "-D",
                 parse->symbols.items[i].text);
    if (input->options->undefines_system)
        VEC_PUSH(&words, "-undef");
    if (file_operand(source) != NULL)
        VEC_PUSH(&words, file_operand(source));
    VEC_PUSH(&words, NULL);
    return words;
}

/* The source as a command's standard input. On failure it is NULL, and errno says why. */
static FILE *open_for_command(const struct source *source)
{
    struct str bytes = source->bytes;

    if (file_operand(source) != NULL)
        return fopen(source->path, "r");

    FILE *copy = tmpfile();
    if (copy == NULL)
        return NULL;
    if (fwrite(bytes.ptr, 1, bytes.len, copy) == bytes.len && fseek(copy, 0, SEEK_SET) == 0)
        return copy;
    fclose(copy);
    return NULL;
}

/* What a shell exits with if it cannot start a command. */
enum { EXIT_NOT_EXECUTABLE = 126, EXIT_NOT_FOUND = 127 };

/* Returns the process, or -1 with the reason in errno. Its output can be read from `*output`. */
static pid_t start_shell(const struct cstr_list *arguments, int input, int *output)
{
    int ends[2];

    if (pipe(ends) != 0)
        return -1;
    /* If our parent ignores this signal, there would be no exit status to wait for. */
    signal(SIGCHLD, SIG_DFL);

    pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        if (dup2(input, STDIN_FILENO) >= 0 && dup2(ends[1], STDOUT_FILENO) >= 0)
            execv("/bin/sh", (char *const *)arguments->items);
        _exit(EXIT_NOT_FOUND);
    }
    close(ends[1]);
    if (child < 0)
        close(ends[0]);
    *output = ends[0];
    return child;
}

/* Reads to the end, or until the limit on input is passed. Returns false after an error. */
static bool read_output(int fd, struct buf *text)
{
    enum { STEP = 64 * 1024 };

    while (text->len <= MAX_INPUT_BYTES) {
        ssize_t count = read(fd, buf_room(text, STEP), STEP);

        if (count == 0)
            return true;
        if (count > 0)
            text->len += (size_t)count;
        else if (errno != EINTR)
            return false;
    }
    return false;
}

/* Returns what went wrong, or NULL. Like xrdb, it passes over a command's own failure. */
static const char *run_shell(const struct cstr_list *arguments, int input, struct buf *text)
{
    int output, status;
    pid_t child = start_shell(arguments, input, &output);

    if (child < 0)
        return strerror(errno);

    bool is_whole = read_output(output, text);
    close(output);
    if (waitpid(child, &status, 0) < 0)
        return strerror(errno);
    if (!is_whole)
        return "its output cannot be read to the end";
    /* A shell that outlives the command reports a signal as a number above these two. */
    if (!WIFEXITED(status) || WEXITSTATUS(status) > EXIT_NOT_FOUND + 1)
        return "it was killed";
    if (WEXITSTATUS(status) == EXIT_NOT_EXECUTABLE || WEXITSTATUS(status) == EXIT_NOT_FOUND)
        return "it cannot be started";
    return NULL;
}

/* Reports its failure and returns NULL. */
static const struct source *run_command(const struct xrdb_input *input, const struct source *source)
{
    struct cstr_list arguments = shell_arguments(input, source);
    FILE *file = open_for_command(source);
    struct buf text = {0};
    const char *problem =
        file != NULL ? run_shell(&arguments, fileno(file), &text) : strerror(errno);
    const struct source *output = NULL;

    if (problem != NULL)
        diag_fail(input->reader->diag, "-cpp '%s': %s; the server is as it was",
                  input->options->cpp_command, problem);
    else
        output = reader_open_text(input->reader, SOURCE_SUPPLIED, "<-cpp>", buf_str(&text));
    if (file != NULL)
        fclose(file);
    buf_free(&text);
    VEC_FREE(&arguments);
    return output;
}

static void warn(const struct xrdb_input *input, struct origin at, const char *problem,
                 struct str text)
{
    if (!input->options->is_quiet)
        diag_report(input->reader->diag, DIAG_DOUBT, at, "%s: %.*s", problem, SHOWN(text));
}

static void take_line(const struct xrdb_input *input, const struct xrm_line *line, struct origin at)
{
    if (line->kind == XRM_NO_COLON)
        warn(input, at, "colon missing, so the line is dropped", line->text);
    if (line->kind != XRM_ENTRY)
        return;
    if (property_lines_put(input->lines, xrm_written_name(line), xrm_stored_value(line)))
        warn(input, at, "this line overrides an earlier one", xrm_written_name(line));
}

/* xrdb takes the bytes as they are, up to a NUL. */
static void read_as_it_is(const struct xrdb_input *input, const struct source *source)
{
    struct str rest = str_head(source->bytes, str_find(source->bytes, '\0'));

    if (input->options->shows_preprocessing)
        buf_add(input->out, rest);
    while (rest.len > 0) {
        struct xrm_line line = xrm_cut_xrdb_line(&rest);

        take_line(input, &line, origin_narrow(source_start(source), line.text));
    }
}

static void take_printed_line(void *context, struct str text, struct origin at)
{
    const struct xrdb_input *input = context;

    if (input->options->shows_preprocessing) {
        buf_add(input->out, text);
        buf_putc(input->out, '\n');
    }
    text = str_copy(input->reader->arena, text);

    struct xrm_line line = xrm_cut_xrdb_line(&text);
    take_line(input, &line, at);
}

static void read_with_built_in_cpp(struct xrdb_input *input, const struct source *source)
{
    struct parse_options options = *input->parse;
    struct sink no_sink = {0};
    struct parse_job job = {.reader = input->reader,
                            .options = &options,
                            .source = source,
                            .dialect = XRM_AS_XRDB,
                            .sink = &no_sink};

    options.knows_no_system = input->options->undefines_system;
    reader_reset_counts(input->reader);
    cpp_print(&job, (struct cpp_printer){take_printed_line, input});
}

bool xrdb_read_input(struct xrdb_input *input)
{
    const struct xrdb_options *options = input->options;
    const struct source *source = reader_open(input->reader, options->input);
    bool has_command = options->preprocessor == XRDB_CPP_COMMAND;

    if (source == NULL)
        return false;
    if (options->shows_preprocessing && options->preprocessor != XRDB_NO_CPP)
        print_command(input, has_command ? options->cpp_command : "built-in cpp", source);
    if (has_command)
        source = run_command(input, source);

    if (options->preprocessor == XRDB_BUILT_IN_CPP)
        read_with_built_in_cpp(input, source);
    else if (source != NULL)
        read_as_it_is(input, source);
    return !input->reader->diag->failed;
}
