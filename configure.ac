AC_PREREQ([2.69])
AC_INIT([resq], [1.1.0])
AC_CONFIG_SRCDIR([src/cli/main.c])
AC_CONFIG_AUX_DIR([.build-aux])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_PROG_LN_S
AC_USE_SYSTEM_EXTENSIONS
AC_SYS_LARGEFILE

AC_MSG_CHECKING([whether $CC supports C11])
AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[
#include <stdalign.h>
struct s { union { int a; }; alignas(8) char b; };
]])], [AC_MSG_RESULT([yes])], [AC_MSG_ERROR([a C11 compiler is needed; try CFLAGS=-std=c11])])

m4_ifndef([PKG_CHECK_MODULES], [m4_fatal([pkg-config is missing: install pkg-config or pkgconf])])
PKG_PROG_PKG_CONFIG

dnl libbsd is needed only where libc lacks one of these. Naming a function checks its declaration too.
m4_define([RESQ_BSD_FUNCTIONS], [arc4random_buf reallocarray strlcat strlcpy strtonum])
AC_DEFINE([_OPENBSD_SOURCE], [1], [NetBSD declares some of them only with this.])
AC_CACHE_CHECK([whether libc has libbsd's functions], [resq_cv_bsd_libc],
    [AC_LINK_IFELSE([AC_LANG_PROGRAM([[
#include <stdlib.h>
#include <string.h>
]], [void (*volatile function)(void);
m4_foreach_w([name], RESQ_BSD_FUNCTIONS, [function = (void (*)(void))name;
])return !function;])], [resq_cv_bsd_libc=yes], [resq_cv_bsd_libc=no])])
AS_IF([test "$resq_cv_bsd_libc" = no], [
    AS_IF([test -z "$PKG_CONFIG"],
        [AC_MSG_ERROR([pkg-config is missing: install the package pkg-config or pkgconf])])
    PKG_CHECK_MODULES([LIBBSD], [libbsd-overlay], [],
        [AC_MSG_ERROR([libbsd is missing: install the package libbsd-dev (Debian) or libbsd-devel (Fedora)])])])

dnl GNU libiconv renames its functions in its header, so AC_SEARCH_LIBS would not find them.
m4_define([RESQ_ICONV_PROGRAM], [AC_LANG_PROGRAM([[#include <iconv.h>]], [[return iconv_close(iconv_open("", ""));]])])
AC_CACHE_CHECK([for the library with iconv], [resq_cv_iconv], [
    resq_cv_iconv=no
    resq_saved_libs=$LIBS
    for resq_library in '' -liconv; do
        LIBS="$resq_library $resq_saved_libs"
        AC_LINK_IFELSE([RESQ_ICONV_PROGRAM], [resq_cv_iconv=${resq_library:-libc}; break])
    done
    LIBS=$resq_saved_libs])
AS_CASE([$resq_cv_iconv],
    [no], [AC_MSG_ERROR([iconv is missing: install the package libiconv])],
    [-l*], [LIBS="$resq_cv_iconv $LIBS"])
AC_SEARCH_LIBS([nanosleep], [rt])

dnl macOS has the times of a file to the nanosecond, but under older names.
AC_CHECK_MEMBER([struct stat.st_mtim], [], [
    AC_DEFINE([st_mtim], [st_mtimespec], [The time of the last write.])
    AC_DEFINE([st_ctim], [st_ctimespec], [The time of the last change of status.])],
    [#include <sys/stat.h>])

dnl What POSIX does not promise. The code has a fallback for each.
dnl Pass resq_cv_NAME=no to get the fallback where it is not needed.
dnl RESQ_FEATURE(name, description, includes, statements) defines HAVE_NAME if they link.
AC_DEFUN([RESQ_FEATURE], [
AC_CACHE_CHECK([for $2], [resq_cv_$1],
    [AC_LINK_IFELSE([AC_LANG_PROGRAM([[$3]], [[$4]])], [resq_cv_$1=yes], [resq_cv_$1=no])])
AS_IF([test "$resq_cv_$1" = yes], [AC_DEFINE(AS_TR_CPP([HAVE_$1]), [1], [Have $2.])])])

RESQ_FEATURE([xattr], [extended attributes], [#include <sys/xattr.h>],
    [return fsetxattr(0, "", "", 0, 0) + (int)listxattr("", 0, 0);])
RESQ_FEATURE([d_type], [d_type in struct dirent], [#include <dirent.h>],
    [static struct dirent entry; return entry.d_type == DT_DIR;])
RESQ_FEATURE([fnm_casefold], [FNM_CASEFOLD], [#include <fnmatch.h>],
    [return fnmatch("", "", FNM_CASEFOLD);])
RESQ_FEATURE([getentropy], [getentropy], [#include <unistd.h>],
    [int (*volatile function)(void *, size_t) = getentropy; return function(0, 0);])
RESQ_FEATURE([flock], [flock], [#include <sys/file.h>], [return flock(0, LOCK_EX | LOCK_NB);])
RESQ_FEATURE([getopt_long], [getopt_long], [#include <getopt.h>],
    [static struct option names@<:@1@:>@; return getopt_long(0, 0, "", names, 0);])

dnl resq needs libxcb's headers only, because it loads the library when a server is asked for.
AC_ARG_WITH([xcb], [AS_HELP_STRING([--without-xcb], [leave out --server and merge --load])],
    [], [with_xcb=check])
have_xcb=no
AS_IF([test "$with_xcb" != no], [
    PKG_CHECK_MODULES([XCB], [xcb], [have_xcb=yes], [:])
    AS_IF([test "$have_xcb" = yes], [
        AC_SEARCH_LIBS([dlopen], [dl], [], [have_xcb=no])
        AC_SEARCH_LIBS([shutdown], [socket], [], [have_xcb=no])
        dnl libxcb uses threads, and some systems cannot load their library later.
        AC_SEARCH_LIBS([pthread_create], [pthread])])
    AS_CASE([$have_xcb,$with_xcb],
        [no,yes], [AC_MSG_ERROR([libxcb or dlopen is missing: install the package libxcb1-dev (Debian) or libxcb-devel (Fedora)])],
        [no,*], [AC_MSG_WARN([without libxcb (package libxcb1-dev), resq cannot reach an X server])])])
AM_CONDITIONAL([HAVE_XCB], [test "$have_xcb" = yes])

dnl Likewise for fontconfig, which lint asks whether a font is installed.
AC_ARG_WITH([fontconfig], [AS_HELP_STRING([--without-fontconfig], [leave out the rule missing-font])],
    [], [with_fontconfig=check])
have_fontconfig=no
AS_IF([test "$with_fontconfig" != no], [
    PKG_CHECK_MODULES([FONTCONFIG], [fontconfig], [have_fontconfig=yes], [:])
    AS_IF([test "$have_fontconfig" = yes], [AC_SEARCH_LIBS([dlopen], [dl], [], [have_fontconfig=no])])
    AS_CASE([$have_fontconfig,$with_fontconfig],
        [yes,*], [AC_DEFINE([HAVE_FONTCONFIG], [1], [Have fontconfig's headers.])],
        [no,yes], [AC_MSG_ERROR([fontconfig or dlopen is missing: install the package libfontconfig-dev (Debian) or fontconfig-devel (Fedora)])],
        [AC_MSG_WARN([without fontconfig (package libfontconfig-dev), lint cannot tell that a font is missing])])])

dnl Xt has its search path compiled in and no way to tell it, so each system's is spelt out here.
xt_path_below() {
    for d; do
        printf ':%s' "$d/%L/%T/%N%C%S" "$d/%l/%T/%N%C%S" "$d/%T/%N%C%S" "$d/%L/%T/%N%S" "$d/%l/%T/%N%S" "$d/%T/%N%S"
    done | cut -c 2-
}
AS_CASE([`uname -s`],
    [OpenBSD], [x_prefix=/usr/X11R6 x_etc=/etc],
    [NetBSD], [x_prefix=/usr/X11R7 x_etc=/etc],
    [FreeBSD|DragonFly], [x_prefix=/usr/local x_etc=/usr/local/etc],
    [Darwin], [x_prefix=/opt/X11 x_etc=/opt/X11/etc],
    [x_prefix=/usr x_etc=/etc])
AS_IF([test -f /etc/debian_version],
    [class_path=/usr/lib/X11/%L/%T/%N%S:/usr/lib/X11/%l/%T/%N%S:/usr/lib/X11/%T/%N%S:`xt_path_below /etc/X11`],
    [test -f /etc/redhat-release], [class_path=`xt_path_below /etc/X11 /usr/share/X11`],
    [class_path=`xt_path_below $x_etc/X11 $x_prefix/share/X11 $x_prefix/lib/X11`])
AC_ARG_WITH([class-path],
    [AS_HELP_STRING([--with-class-path=PATH], [where Xt seeks a class file if XFILESEARCHPATH is unset])],
    [AS_CASE([$withval], [yes|no], [AC_MSG_ERROR([--with-class-path needs a path, such as /etc/X11/%T/%N%C%S:/etc/X11/%T/%N%S])])
     class_path=$withval])
AC_DEFINE_UNQUOTED([XT_CLASS_PATH], ["$class_path"])
AS_IF([test -d $x_prefix/lib/X11/locale && test ! -d $x_prefix/share/X11/locale],
    [x_locales=$x_prefix/lib/X11/locale], [x_locales=$x_prefix/share/X11/locale])
AC_DEFINE_UNQUOTED([XLIB_LOCALE_DIRECTORY], ["$x_locales"])

dnl Only the tests and the benchmark use these, as references.
PKG_CHECK_MODULES([X11], [x11], [have_x11=yes], [have_x11=no])
AM_CONDITIONAL([HAVE_X11], [test "$have_x11" = yes])
PKG_CHECK_MODULES([XT], [xt], [have_xt=yes], [have_xt=no])
AM_CONDITIONAL([HAVE_XT], [test "$have_xt" = yes])
PKG_CHECK_MODULES([XCB_XRM], [xcb-xrm], [have_xcb_xrm=yes], [have_xcb_xrm=no])
AM_CONDITIONAL([HAVE_XCB_XRM], [test "$have_xcb_xrm" = yes])

dnl RESQ_DIRECTORY(option, variable, default, what goes there)
AC_DEFUN([RESQ_DIRECTORY], [
AC_ARG_WITH([$1], [AS_HELP_STRING([--with-$1=DIR], [where $4 go])], [$2=$withval], [$2='$3'])
AC_SUBST([$2])])
RESQ_DIRECTORY([bash-completion-dir], [bashcompletiondir], [${datadir}/bash-completion/completions], [bash's completions])
RESQ_DIRECTORY([zsh-completion-dir], [zshcompletiondir], [${datadir}/zsh/site-functions], [zsh's completions])
RESQ_DIRECTORY([fish-completion-dir], [fishcompletiondir], [${datadir}/fish/vendor_completions.d], [fish's completions])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
