#include "parser/cpp/predefined.h"

#include "db/xrm.h"

static bool starts_with_any(struct str name, const char *prefixes)
{
    struct str rest = str_of(prefixes);

    while (rest.len > 0) {
        struct str prefix = str_cut(&rest, ' ');

        if (str_eq(str_head(name, prefix.len), prefix))
            return true;
    }
    return false;
}

/*
 * The compiler has hundreds of macros, in families. To take every name with two underscores for one
 * of them would be simpler, but people name their include guards so.
 */
static bool is_compiler_macro(struct str name)
{
    static const char families[] =
        "GNUC GCC_ GXX_ clang llvm STDC_ SIZEOF_ ATOMIC_ ORDER_ BYTE_ORDER FLOAT_WORD BIGGEST_ "
        "CHAR_BIT CHAR_UNSIGNED CHAR16_ CHAR32_ SCHAR_ WCHAR_ WINT_ SHRT_ LONG_ SIZE_ PTRDIFF_ "
        "SIG_ATOMIC_ INT_ INT8_ INT16_ INT32_ INT64_ INTMAX_ INTPTR_ UINT FLT DBL_ LDBL_ BFLT16_ "
        "DEC_ DEC32_ DEC64_ DEC128_ DECIMAL_ FP_FAST_ FINITE_MATH_ HAVE_SPECULATION_ SEG_ SSE ARM_ "
        "AARCH64 code_model_ x86_64 amd64 k8 i386 i686 aarch64 powerpc riscv s390 sparc mips";
    static const char others[] =
        "VERSION__ DATE__ TIME__ TIMESTAMP__ COUNTER__ BASE_FILE__ FILE_NAME__ INCLUDE_LEVEL__ "
        "ELF__ LP64__ ILP32__ MMX__ MMX_WITH_SSE__ FXSR__ PIC__ pic__ PIE__ pie__ NO_INLINE__ "
        "REGISTER_PREFIX__ USER_LABEL_PREFIX__ PRAGMA_REDEFINE_EXTNAME arm__ PPC__ PPC64__";

    if (!str_eat(&name, "__"))
        return str_in(name, "_LP64 _ILP32 _STDC_PREDEF_H");
    return starts_with_any(name, families) || str_in(name, others);
}

enum predefined cpp_classify_name(struct str name)
{
    if (str_is(name, "linux") || str_is(name, "unix"))
        return PREDEFINED_SYSTEM;
    if (!str_starts(name, "_"))
        return xrm_is_display_symbol(name) ? PREDEFINED_DISPLAY : PREDEFINED_NOT;
    if (str_in(name, "__FILE__ __LINE__"))
        return PREDEFINED_POSITION;
    if (str_in(name, "__has_include __has_include_next"))
        return PREDEFINED_OPERATOR;
    if (str_in(name, "__linux __unix __linux__ __unix__ __gnu_linux__ __STDC__"))
        return PREDEFINED_SYSTEM;
    return is_compiler_macro(name) ? PREDEFINED_COMPILER : PREDEFINED_NOT;
}
