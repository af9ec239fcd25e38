#include "matcher/convert.h"

#include "matcher/color_names.h"

bool convert_boolean(struct str value, struct buf *out)
{
    value = str_trim(value);
    if (str_in_nocase(value, "true yes on 1"))
        buf_puts(out, "true");
    else if (str_in_nocase(value, "false no off 0"))
        buf_puts(out, "false");
    else
        return false;
    return true;
}

static bool is_zero(char c)
{
    return c == '0';
}

/* Works on the digits, so that no number is too long and none is rounded. */
bool convert_number(struct str value, struct buf *out)
{
    struct str fraction = str_trim(value);
    bool negative = str_eat(&fraction, "-");

    if (!negative)
        str_eat(&fraction, "+");
    struct str whole = str_cut(&fraction, '.');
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

static bool read_hex(struct str digits, uint32_t *value)
{
    if (digits.len < 1 || digits.len > 4)
        return false;
    *value = (uint32_t)str_cut_digits(&digits, 16, NULL);
    return digits.len == 0;
}

/* After "#", the digits are a channel's high bits. */
static bool read_sharp_form(struct str digits, uint32_t *rgb)
{
    size_t width = digits.len / 3;
    uint32_t channel;

    for (size_t i = 0; i < 3; i++) {
        if (digits.len % 3 != 0 ||
            !read_hex(str_head(str_skip(digits, i * width), width), &channel))
            return false;
        *rgb = *rgb << 8 | channel << (16 - 4 * width) >> 8;
    }
    return true;
}

/* After "rgb:", they are a fraction of the most that so many digits can say. */
static bool read_scaled_form(struct str text, size_t channels, uint32_t *rgb)
{
    uint32_t channel;

    if (str_count(text, '/') + 1 != channels)
        return false;
    for (size_t i = 0; i < channels; i++) {
        struct str digits = str_cut(&text, '/');
        if (!read_hex(digits, &channel))
            return false;
        if (i < 3)
            *rgb = *rgb << 8 | channel * 0xffff / ((UINT32_C(1) << 4 * digits.len) - 1) >> 8;
    }
    return true;
}

/* urxvt lets a percentage in brackets come first. */
static struct str without_opacity(struct str value)
{
    size_t digits = str_span(str_skip(value, 1), is_digit);

    return str_starts(value, "[") && digits > 0 && str_at(value, digits + 1) == ']'
               ? str_skip(value, digits + 2)
               : value;
}

static bool read_color(struct str value, uint32_t *rgb)
{
    *rgb = 0;
    value = without_opacity(str_trim(value));
    if (str_eat(&value, "#"))
        return read_sharp_form(value, rgb);
    if (!str_has(value, ':'))
        return color_named(value, rgb);

    struct str space = str_cut(&value, ':');
    return str_in_nocase(space, "rgb rgba") && read_scaled_form(value, space.len, rgb);
}

bool convert_color(struct str value, struct buf *out)
{
    uint32_t rgb;

    if (!read_color(value, &rgb))
        return false;
    buf_printf(out, "#%06x", (unsigned)rgb);
    return true;
}

bool is_color(struct str value)
{
    uint32_t rgb;

    value = str_trim(value);
    if (read_color(value, &rgb) || str_in_nocase(value, "XtDefaultForeground XtDefaultBackground"))
        return true;
    return str_in_nocase(str_cut(&value, ':'), "rgbi CIEXYZ CIEuvY CIExyY CIELab CIELuv TekHVC") &&
           str_count(value, '/') == 2;
}

converter *converter_named(const char *type)
{
    if (strcmp(type, "boolean") == 0)
        return convert_boolean;
    if (strcmp(type, "number") == 0)
        return convert_number;
    return strcmp(type, "color") == 0 ? convert_color : NULL;
}
