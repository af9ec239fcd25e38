#include "session/xcb/symbols.h"

#include "base/buf.h"
#include "session/environment.h"

struct definer {
    struct arena *arena;
    struct cstr_list *symbols;
};

static void define(const struct definer *definer, const char *format, ...) PRINTF_LIKE(2, 3);

static void define(const struct definer *definer, const char *format, ...)
{
    struct buf symbol = {0};
    va_list arguments;

    va_start(arguments, format);
    buf_vprintf(&symbol, format, arguments);
    va_end(arguments);
    VEC_PUSH(definer->symbols, buf_finish(&symbol, definer->arena).ptr);
}

static bool suits_host(char c)
{
    return is_word(c) || is_one_of(c, ".:-");
}

static bool suits_vendor(char c)
{
    return !is_one_of(c, "\"'`$\\") && !is_control(c);
}

/* Defines `prefix` followed by `text`, with "_" for each byte that does not suit. */
static void define_text(const struct definer *definer, const char *prefix, struct str text,
                        bool (*suits)(char))
{
    struct buf symbol = {0};

    buf_puts(&symbol, prefix);
    for (size_t i = 0; i < text.len; i++)
        buf_putc(&symbol, (char)(suits(text.ptr[i]) ? text.ptr[i] : '_'));
    VEC_PUSH(definer->symbols, buf_finish(&symbol, definer->arena).ptr);
}

static void define_hosts(const struct definer *definer, struct str display_name)
{
    size_t colon = str_find_last(display_name, ':');
    struct str client = environment_host_name(definer->arena);
    struct str server = str_head(display_name, colon);
    struct str number = str_skip(display_name, colon + 1);

    if (server.len == 0 || str_is(server, "unix") || str_is(server, "localhost"))
        server = client;
    define_text(definer, "HOST=", server, suits_host);
    define_text(definer, "SERVERHOST=", server, suits_host);
    define_text(definer, "SRVR_", server, is_word);
    define(definer, "DISPLAY_NUM=%ju", (uintmax_t)str_cut_digits(&number, 10, NULL));
    define_text(definer, "CLIENTHOST=", client, suits_host);
    define_text(definer, "CLNT_", client, is_word);
}

/* xrdb lists them backwards. */
static void define_extensions(const struct definer *definer, const struct display_facts *facts)
{
    const struct libxcb *xcb = facts->xcb;
    VEC(struct str) names = {0};

    for (xcb_str_iterator_t next = xcb->list_extensions_names_iterator(facts->extensions);
         next.rem > 0; xcb->str_next(&next))
        VEC_PUSH(&names, (struct str){xcb->str_name(next.data), next.data->name_len});
    for (size_t i = names.count; i > 0; i--)
        define_text(definer, "EXT_", names.items[i - 1], is_word);
    VEC_FREE(&names);
}

static void define_server(const struct definer *definer, const struct display_facts *facts)
{
    const struct libxcb *xcb = facts->xcb;
    const xcb_setup_t *setup = facts->setup;
    struct str vendor = {xcb->setup_vendor(setup), setup->vendor_len};

    define(definer, "VERSION=%u", setup->protocol_major_version);
    define(definer, "REVISION=%u", setup->protocol_minor_version);
    define_text(definer, "VENDOR=", vendor, suits_vendor);
    define_text(definer, "VNDR_", vendor, is_word);
    define(definer, "RELEASE=%lu", (unsigned long)setup->release_number);
    define(definer, "NUM_SCREENS=%u", setup->roots_len);
    define_extensions(definer, facts);
}

static unsigned long pixels_per_metre(unsigned long long pixels, unsigned millimetres)
{
    return millimetres > 0 ? (unsigned long)(pixels * 100000 / millimetres + 50) / 100 : 0;
}

static void define_screen(const struct definer *definer, const struct display_facts *facts)
{
    const xcb_screen_t *screen = facts->screen;

    define(definer, "SCREEN_NUM=%zu", facts->screen_number);
    define(definer, "WIDTH=%u", screen->width_in_pixels);
    define(definer, "HEIGHT=%u", screen->height_in_pixels);
    define(definer, "X_RESOLUTION=%lu",
           pixels_per_metre(screen->width_in_pixels, screen->width_in_millimeters));
    define(definer, "Y_RESOLUTION=%lu",
           pixels_per_metre(screen->height_in_pixels, screen->height_in_millimeters));
    define(definer, "PLANES=%u", screen->root_depth);
}

/* In the order of xcb_visual_class_t. */
static const char visual_classes[][12] = {"StaticGray",  "GrayScale", "StaticColor",
                                          "PseudoColor", "TrueColor", "DirectColor"};

static void define_root_visual(const struct definer *definer, const xcb_visualtype_t *visual)
{
    const char *class = visual_classes[visual->_class];

    define(definer, "BITS_PER_RGB=%u", visual->bits_per_rgb_value);
    define(definer, "CLASS=%s", class);
    define(definer, "CLASS_%s=%lu", class, (unsigned long)visual->visual_id);
    if (visual->_class >= XCB_VISUAL_CLASS_STATIC_COLOR)
        define(definer, "COLOR");
}

/* Each class of a depth is named after its first visual. */
static void define_depth(const struct definer *definer, const struct display_facts *facts,
                         const xcb_depth_t *depth)
{
    const xcb_visualtype_t *visuals = facts->xcb->depth_visuals(depth);
    bool is_defined[COUNT_OF(visual_classes)] = {false};

    for (size_t i = 0; i < depth->visuals_len; i++) {
        const xcb_visualtype_t *visual = &visuals[i];

        if (visual->_class >= COUNT_OF(visual_classes))
            continue;
        if (visual->visual_id == facts->screen->root_visual)
            define_root_visual(definer, visual);
        if (!is_defined[visual->_class])
            define(definer, "CLASS_%s_%u=%lu", visual_classes[visual->_class], depth->depth,
                   (unsigned long)visual->visual_id);
        is_defined[visual->_class] = true;
    }
}

void display_facts_to_symbols(const struct display_facts *facts, struct arena *arena,
                              struct cstr_list *symbols)
{
    const struct definer definer = {arena, symbols};

    define_hosts(&definer, facts->name);
    define_server(&definer, facts);
    define_screen(&definer, facts);
    for (xcb_depth_iterator_t depths = facts->xcb->screen_allowed_depths_iterator(facts->screen);
         depths.rem > 0; facts->xcb->depth_next(&depths))
        define_depth(&definer, facts, depths.data);
}
