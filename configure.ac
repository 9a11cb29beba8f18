AC_PREREQ([2.69])
AC_INIT([lotwise], [0.3.0])
AC_CONFIG_SRCDIR([src/cli/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects -Wall -Werror])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB

AC_ARG_ENABLE([werror],
    [AS_HELP_STRING([--enable-werror], [treat compiler warnings as errors])])
AS_IF([test "x$enable_werror" = xyes], [WERROR_CFLAGS=-Werror])
AC_SUBST([WERROR_CFLAGS])

dnl LW_REQUIRE(what, header, function, libraries, Debian package, Fedora package)
dnl Notes what is missing, so that one run of configure names everything.
AC_DEFUN([LW_REQUIRE], [
    AC_CHECK_HEADER([$2], [AC_SEARCH_LIBS([$3], [$4], [lw_found=yes], [lw_found=no])], [lw_found=no])
    AS_IF([test $lw_found = no], [
        lw_missing="$lw_missing, $1"
        lw_debian="$lw_debian $5"
        lw_fedora="$lw_fedora $6"])])

lw_missing= lw_debian= lw_fedora=
LW_REQUIRE([libm], [math.h], [log1p], [m], [libc6-dev], [glibc-devel])
LW_REQUIRE([threads], [pthread.h], [pthread_create], [pthread], [libc6-dev], [glibc-devel])
LW_REQUIRE([iconv], [iconv.h], [iconv_open], [iconv], [libc6-dev], [glibc-devel])
AC_SEARCH_LIBS([cblas_dgemm], [gslcblas])
LW_REQUIRE([GSL 2.2.1 or later], [gsl/gsl_multifit_nlinear.h], [gsl_linalg_cholesky_decomp1], [gsl], [libgsl-dev], [gsl-devel])
LW_REQUIRE([libcsv 3], [csv.h], [csv_set_blk_size], [csv], [libcsv-dev], [libcsv-devel])
LW_REQUIRE([libzip], [zip.h], [zip_fdopen], [zip], [libzip-dev], [libzip-devel])
LW_REQUIRE([Expat], [expat.h], [XML_ResumeParser], [expat], [libexpat1-dev], [expat-devel])
LW_REQUIRE([libical 3], [libical/ical.h], [icalvalue_get_datetimedate], [ical], [libical-dev], [libical-devel])
LW_REQUIRE([uchardet], [uchardet/uchardet.h], [uchardet_new], [uchardet], [libuchardet-dev], [uchardet-devel])
LW_REQUIRE([utf8proc], [utf8proc.h], [utf8proc_map], [utf8proc], [libutf8proc-dev], [utf8proc-devel])
dnl This function came with 3.38, which also made the JSON functions standard. STRICT is older.
LW_REQUIRE([SQLite 3.38 or later], [sqlite3.h], [sqlite3_error_offset], [sqlite3], [libsqlite3-dev], [sqlite-devel])
AC_SEARCH_LIBS([tigetstr], [tinfo ncursesw])
LW_REQUIRE([ncursesw], [curses.h], [wget_wch], [ncursesw], [libncurses-dev], [ncurses-devel])
AS_IF([test -n "$lw_missing"], [AC_MSG_ERROR([missing:${lw_missing#,}
  Debian: sudo apt-get install$lw_debian
  Fedora: sudo dnf install$lw_fedora])])

lw_can_test=yes
AC_CHECK_HEADER([cmocka.h], [], [lw_can_test=no], [
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>])
AC_CHECK_HEADER([mpfi.h], [], [lw_can_test=no])
AM_CONDITIONAL([CAN_TEST], [test $lw_can_test = yes])
AS_IF([test $lw_can_test = no], [AC_MSG_WARN([make check needs cmocka and MPFI
  Debian: libcmocka-dev libmpfi-dev
  Fedora: libcmocka-devel mpfi-devel])])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
