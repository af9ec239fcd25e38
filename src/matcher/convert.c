/*
 * A converter gives all spellings of one value the same form: "true" or "false", a number without
 * needless zeros, or "#rrggbb". Colours are worked out here as Xlib does it, with no display.
 */
#include "matcher/convert.h"

bool value_is_boolean(struct str value, bool truth)
{
    return str_in_nocase(str_trim(value), truth ? "true yes on 1" : "false no off 0");
}

bool convert_boolean(struct str value, struct buf *out)
{
    bool truth = value_is_boolean(value, true);

    if (!truth && !value_is_boolean(value, false))
        return false;
    buf_puts(out, truth ? "true" : "false");
    return true;
}

static bool is_zero(char c)
{
    return c == '0';
}

/* Works on the digits, so that no number is too long and none is rounded. */
bool convert_number(struct str value, struct buf *out)
{
    value = str_trim(value);

    bool negative = str_eat(&value, "-");
    if (!negative)
        str_eat(&value, "+");

    struct str whole = str_cut(&value, '.');
    struct str fraction = value;
    size_t digits = str_span(whole, is_digit) + str_span(fraction, is_digit);
    if (digits == 0 || digits != whole.len + fraction.len)
        return false;

    whole = str_ltrim(whole, is_zero);
    fraction = str_rtrim(fraction, is_zero);
    if (negative && whole.len + fraction.len > 0)
        buf_putc(out, '-');
    buf_add(out, whole.len > 0 ? whole : STR("0"));
    if (fraction.len > 0)
        buf_putc(out, '.');
    buf_add(out, fraction);
    return true;
}

/* X has 16 bits, or four hexadecimal digits, for each of red, green and blue. */
enum { CHANNELS = 3, CHANNEL_DIGITS = 4, DIGIT_BITS = 4, CHANNEL_MAX = 0xffff };

static bool read_hex(struct str digits, uint32_t *value)
{
    if (digits.len < 1 || digits.len > CHANNEL_DIGITS)
        return false;
    *value = (uint32_t)str_cut_digits(&digits, 16, NULL);
    return digits.len == 0;
}

/* Only the high byte of each channel is kept. */
struct color {
    uint32_t rgb;
    uint32_t opacity;
};

static uint32_t high_byte(uint32_t channel)
{
    return channel >> 8;
}

static void append_channel(uint32_t *rgb, uint32_t channel)
{
    *rgb = (*rgb << 8) | high_byte(channel);
}

/* After "#", the digits are a channel's high bits: "#f00" is f000, 0, 0. */
static bool read_sharp_form(struct str digits, uint32_t *rgb)
{
    size_t width = digits.len / CHANNELS;

    if (digits.len % CHANNELS != 0)
        return false;
    for (size_t i = 0; i < CHANNELS; i++) {
        uint32_t high_bits;

        if (!read_hex(str_head(digits, width), &high_bits))
            return false;
        append_channel(rgb, high_bits << (DIGIT_BITS * (CHANNEL_DIGITS - width)));
        digits = str_skip(digits, width);
    }
    return true;
}

/* After "rgb:", they are a fraction of the most that so many digits can say: "f" is ffff. */
static bool read_scaled_form(struct str text, size_t parts, struct color *color)
{
    if (str_count(text, '/') + 1 != parts)
        return false;
    for (size_t i = 0; i < parts; i++) {
        struct str digits = str_cut(&text, '/');
        uint32_t value;

        if (!read_hex(digits, &value))
            return false;

        uint32_t most = (UINT32_C(1) << (DIGIT_BITS * digits.len)) - 1;
        if (i < CHANNELS)
            append_channel(&color->rgb, value * CHANNEL_MAX / most);
        else
            color->opacity = high_byte(value * CHANNEL_MAX / most);
    }
    return true;
}

/* urxvt lets a percentage in brackets come first. */
static uint32_t cut_opacity(struct str *value)
{
    enum { OPAQUE = 100 };

    struct str rest = *value;
    bool overflows = false;

    if (!str_eat(&rest, "[") || !is_digit(str_at(rest, 0)))
        return CHANNEL_MAX;

    uint64_t percent = str_cut_digits(&rest, 10, &overflows);
    if (str_eat(&rest, "]"))
        *value = rest;
    return overflows || percent > OPAQUE ? CHANNEL_MAX : (uint32_t)percent * CHANNEL_MAX / OPAQUE;
}

static bool read_color(struct str value, struct color *color)
{
    value = str_trim(value);
    *color = (struct color){.opacity = high_byte(cut_opacity(&value))};
    if (str_eat(&value, "#"))
        return read_sharp_form(value, &color->rgb);
    if (!str_has(value, ':'))
        return color_named(value, &color->rgb);

    struct str space = str_cut(&value, ':');
    if (str_eq_nocase(space, STR("rgb")))
        return read_scaled_form(value, CHANNELS, color);
    if (str_eq_nocase(space, STR("rgba")))
        return read_scaled_form(value, CHANNELS + 1, color);
    return false;
}

bool convert_color(struct str value, struct buf *out)
{
    struct color color;

    if (!read_color(value, &color))
        return false;
    buf_printf(out, "#%06x", (unsigned)color.rgb);
    return true;
}

static bool convert_hex(struct str value, struct buf *out)
{
    struct color color;

    if (!read_color(value, &color))
        return false;
    buf_printf(out, "%06x", (unsigned)color.rgb);
    return true;
}

static bool convert_rgb(struct str value, struct buf *out)
{
    struct color color;

    if (!read_color(value, &color))
        return false;
    buf_printf(out, "%d,%d,%d", (uint8_t)(color.rgb >> 16), (uint8_t)(color.rgb >> 8),
               (uint8_t)color.rgb);
    return true;
}

static bool convert_rgba(struct str value, struct buf *out)
{
    struct color color;

    if (!read_color(value, &color))
        return false;
    buf_printf(out, "#%06x%02x", (unsigned)color.rgb, (unsigned)color.opacity);
    return true;
}

/* Such as "CIELab:50/0/0". Only a display can say which colour that is, or whether it has it. */
static bool is_in_color_space(struct str value)
{
    struct str space = str_cut(&value, ':');

    if (!str_in_nocase(space, "rgbi CIEXYZ CIEuvY CIExyY CIELab CIELuv TekHVC"))
        return false;
    if (str_count(value, '/') + 1 != CHANNELS)
        return false;
    for (size_t i = 0; i < CHANNELS; i++)
        if (!str_has_any(str_cut(&value, '/'), "0123456789"))
            return false;
    return true;
}

bool is_color(struct str value)
{
    struct color color;

    value = str_trim(value);
    if (read_color(value, &color) || is_in_color_space(value))
        return true;
    return str_in_nocase(value, "XtDefaultForeground XtDefaultBackground");
}

bool colors_are_equal(struct str a, struct str b)
{
    struct color one, other;

    if (str_trim(a).len != a.len || str_trim(b).len != b.len)
        return false;
    return read_color(a, &one) && read_color(b, &other) && one.rgb == other.rgb &&
           one.opacity == other.opacity;
}

converter *converter_named(const char *type)
{
    if (strcmp(type, "boolean") == 0)
        return convert_boolean;
    if (strcmp(type, "number") == 0)
        return convert_number;
    if (strcmp(type, "color") == 0)
        return convert_color;
    if (strcmp(type, "hex") == 0)
        return convert_hex;
    if (strcmp(type, "rgb") == 0)
        return convert_rgb;
    if (strcmp(type, "rgba") == 0)
        return convert_rgba;
    return NULL;
}
