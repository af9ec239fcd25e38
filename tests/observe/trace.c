/*
 * A library to preload into an X program. It appends a line to $TRACE_LOG for each call that looks
 * a resource up. The fields have tabs between them, and a value is in hexadecimal, or "-" for none.
 *
 *     get     NAME CLASS VALUE        a whole look-up
 *     list    LIST NAME CLASS         Xt prepares to look up a widget's resources
 *     search  LIST NAME CLASS VALUE   and looks up one of them
 *     below   NAME CLASS              the program lists all entries below a path
 *     type    NAME CLASS TYPE         Xt's type for a resource that is about to be looked up
 */
#include <X11/IntrinsicI.h>
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The function that this library's function of the same name stands in front of. */
#define REAL(function) ((__typeof__(&(function)))dlsym(RTLD_NEXT, #function))

static FILE *begin_line(const char *kind)
{
    const char *path = getenv("TRACE_LOG");
    FILE *log = fopen(path != NULL ? path : "/dev/null", "a");

    if (log == NULL)
        abort();
    fputs(kind, log);
    return log;
}

static void end_line(FILE *log)
{
    fputc('\n', log);
    fclose(log);
}

static void add_path(FILE *log, const XrmQuark *path)
{
    fputc('\t', log);
    for (size_t i = 0; path[i] != NULLQUARK; i++)
        fprintf(log, "%s%s", i > 0 ? "." : "", XrmQuarkToString(path[i]));
}

static void add_value(FILE *log, Bool found, const XrmValue *value)
{
    fputs(found ? "\t" : "\t-", log);
    for (unsigned i = 0; found && i + 1 < value->size; i++)
        fprintf(log, "%02x", (unsigned char)value->addr[i]);
}

Bool XrmQGetResource(XrmDatabase database, XrmNameList names, XrmClassList classes,
                     XrmRepresentation *type, XrmValue *value)
{
    Bool found = REAL(XrmQGetResource)(database, names, classes, type, value);
    FILE *log = begin_line("get");

    add_path(log, names);
    add_path(log, classes);
    add_value(log, found, value);
    end_line(log);
    return found;
}

/* libX11 may bind its own calls of XrmQGetResource at link time, so these two are caught as well.
 */
Bool XrmGetResource(XrmDatabase database, const char *name, const char *class, char **type,
                    XrmValue *value)
{
    Bool found = REAL(XrmGetResource)(database, name, class, type, value);
    FILE *log = begin_line("get");

    fprintf(log, "\t%s\t%s", name, class != NULL ? class : name);
    add_value(log, found, value);
    end_line(log);
    return found;
}

char *XGetDefault(Display *display, const char *program, const char *name)
{
    char *text = REAL(XGetDefault)(display, program, name);
    XrmValue value = {text != NULL ? (unsigned)strlen(text) + 1 : 0, text};
    FILE *log = begin_line("get");

    fprintf(log, "\t%s.%s\tProgram.Name", program, name);
    add_value(log, text != NULL, &value);
    end_line(log);
    return text;
}

Bool XrmQGetSearchList(XrmDatabase database, XrmNameList names, XrmClassList classes,
                       XrmSearchList list, int length)
{
    FILE *log = begin_line("list");

    fprintf(log, "\t%p", (void *)list);
    add_path(log, names);
    add_path(log, classes);
    end_line(log);
    return REAL(XrmQGetSearchList)(database, names, classes, list, length);
}

Bool XrmQGetSearchResource(XrmSearchList list, XrmName name, XrmClass class,
                           XrmRepresentation *type, XrmValue *value)
{
    Bool found = REAL(XrmQGetSearchResource)(list, name, class, type, value);
    FILE *log = begin_line("search");

    fprintf(log, "\t%p\t%s\t%s", (void *)list, XrmQuarkToString(name), XrmQuarkToString(class));
    add_value(log, found, value);
    end_line(log);
    return found;
}

Bool XrmEnumerateDatabase(XrmDatabase database, XrmNameList names, XrmClassList classes, int mode,
                          Bool (*visit)(XrmDatabase *, XrmBindingList, XrmQuarkList,
                                        XrmRepresentation *, XrmValue *, XPointer),
                          XPointer context)
{
    FILE *log = begin_line("below");

    add_path(log, names);
    add_path(log, classes);
    end_line(log);
    return REAL(XrmEnumerateDatabase)(database, names, classes, mode, visit, context);
}

/* Xt turns a list's strings into quarks when it first uses it, and marks that in the offsets. */
static const char *string_of(const XtResource *resource, const char *field)
{
    return (int)resource->resource_offset < 0 ? XrmQuarkToString((XrmQuark)(long)field) : field;
}

static void log_types(const XtResource *resources, Cardinal count)
{
    for (const XtResource *resource = resources; count-- > 0; resource++) {
        FILE *log = begin_line("type");

        fprintf(log, "\t%s\t%s\t%s", string_of(resource, resource->resource_name),
                string_of(resource, resource->resource_class),
                string_of(resource, resource->resource_type));
        end_line(log);
    }
}

static void log_class_types(WidgetClass class,
                            void (*list)(WidgetClass, XtResourceList *, Cardinal *))
{
    XtResourceList resources;
    Cardinal count;

    list(class, &resources, &count);
    log_types(resources, count);
    XtFree((char *)resources);
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): these are Xt's names */
XtCacheRef *_XtGetResources(Widget widget, ArgList args, Cardinal arg_count,
                            XtTypedArgList typed_args, Cardinal *typed_count)
{
    log_class_types(XtClass(widget), XtGetResourceList);
    if (XtParent(widget) != NULL)
        log_class_types(XtClass(XtParent(widget)), XtGetConstraintResourceList);
    return REAL(_XtGetResources)(widget, args, arg_count, typed_args, typed_count);
}

void _XtGetApplicationResources(Widget widget, XtPointer base, XtResourceList resources,
                                Cardinal count, ArgList args, Cardinal arg_count,
                                XtTypedArgList typed_args, Cardinal typed_count)
{
    log_types(resources, count);
    REAL(_XtGetApplicationResources)
    (widget, base, resources, count, args, arg_count, typed_args, typed_count);
}

/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

void XtGetSubresources(Widget widget, XtPointer base, const char *name, const char *class,
                       XtResourceList resources, Cardinal count, ArgList args, Cardinal arg_count)
{
    log_types(resources, count);
    REAL(XtGetSubresources)(widget, base, name, class, resources, count, args, arg_count);
}
