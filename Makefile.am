bin_PROGRAMS = resq

AM_CFLAGS = -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
AM_CPPFLAGS = -I$(srcdir)/src $(LIBBSD_CFLAGS) $(XCB_CFLAGS) $(FONTCONFIG_CFLAGS)
resq_LDADD = $(LIBBSD_LIBS)
resq_SOURCES = $(core_sources) $(other_sources)

# A query of X resources needs only the first list. A short run is mostly the loading of pages, so
# that code is linked side by side.
core_sources = \
	src/base/bounds.h \
	src/base/buf.c src/base/buf.h \
	src/base/diag.c src/base/diag.h \
	src/base/diag_table.h \
	src/base/encoding.c src/base/encoding.h \
	src/base/hash.h \
	src/base/mem.c src/base/mem.h \
	src/base/out.c src/base/out.h \
	src/base/path.c src/base/path.h \
	src/base/reader.c src/base/reader.h \
	src/base/scan.c src/base/scan.h \
	src/base/str.c src/base/str.h \
	src/base/table.c src/base/table.h \
	src/db/db.c src/db/db.h \
	src/db/entry.h \
	src/db/listing.h \
	src/db/xrm.c src/db/xrm.h \
	src/program/catalogue.c src/program/catalogue.h \
	src/output/export.c src/output/export.h \
	src/matcher/answer.h \
	src/matcher/xrm.c src/matcher/xrm.h \
	src/matcher/xrm_index.c src/matcher/xrm_index.h \
	src/matcher/xrm_lookup.c src/matcher/xrm_lookup.h \
	src/parser/parse.h \
	src/parser/syntax.c src/parser/syntax.h \
	src/parser/cpp/condition.c src/parser/cpp/condition.h \
	src/parser/cpp/conditional.c src/parser/cpp/conditional.h \
	src/parser/cpp/cpp.c src/parser/cpp/cpp.h \
	src/parser/cpp/directive.c \
	src/parser/cpp/emit.c src/parser/cpp/emit.h \
	src/parser/cpp/expand.c src/parser/cpp/expand.h \
	src/parser/cpp/hazard.c src/parser/cpp/hazard.h \
	src/parser/cpp/lex.c src/parser/cpp/lex.h \
	src/parser/cpp/macro.c src/parser/cpp/macro.h \
	src/parser/cpp/state.h \
	src/parser/xrm/directive.c src/parser/xrm/directive.h \
	src/parser/xrm/include.c src/parser/xrm/include.h \
	src/parser/xrm/line.c src/parser/xrm/line.h \
	src/parser/xrm/xrm.c src/parser/xrm/xrm.h \
	src/detect/name.c src/detect/name.h \
	src/detect/tally.c src/detect/tally.h \
	src/detect/verdict.c src/detect/verdict.h \
	src/input/gather.c src/input/gather.h \
	src/input/layers.c src/input/layers.h \
	src/input/load.c src/input/load.h \
	src/input/request.h \
	src/session/display.h \
	src/session/session.c src/session/session.h \
	src/explain/xrm/program.c \
	src/explain/xrm/unread.c \
	src/explain/xrm/xrm.c src/explain/xrm/xrm.h \
	src/format/format.c src/format/format.h \
	src/format/xrm.c \
	src/cli/advice.c \
	src/cli/ask.c src/cli/ask.h \
	src/cli/main.c \
	src/cli/message.c src/cli/message.h \
	src/cli/option_checks.c \
	src/cli/option_table.c src/cli/option_table.h \
	src/cli/options.c src/cli/options.h \
	src/cli/query.c \
	src/cli/request.c src/cli/request.h \
	src/cli/run.c src/cli/run.h

other_sources = \
	src/base/atomic.c src/base/atomic.h \
	src/base/permissions.c src/base/permissions.h \
	src/base/source.c src/base/source.h \
	src/db/compare.c src/db/compare.h \
	src/db/dt/dt.c src/db/dt/dt.h \
	src/db/dt/merge.c \
	src/db/stanza/dialect.c src/db/stanza/dialect.h \
	src/db/stanza/dialect_table.h \
	src/db/stanza/merge.c \
	src/db/stanza/name.c src/db/stanza/name.h \
	src/db/stanza/stanza.c src/db/stanza/stanza.h \
	src/db/stanza/value.c src/db/stanza/value.h \
	src/program/embedded.h \
	src/program/instance.c src/program/instance.h \
	src/program/lookup.c src/program/lookup.h \
	src/program/row.c src/program/row.h \
	src/program/words.c src/program/words.h \
	src/output/dt.c src/output/dt.h \
	src/output/pen.c src/output/pen.h \
	src/output/stanza.c src/output/stanza.h \
	src/output/write.h \
	src/output/xrm.c src/output/xrm.h \
	src/matcher/color_names.c \
	src/matcher/convert.c src/matcher/convert.h \
	src/matcher/filter.c src/matcher/filter.h \
	src/matcher/stanza.c src/matcher/stanza.h \
	src/matcher/stanza_convert.c src/matcher/stanza_convert.h \
	src/matcher/dt/action.c src/matcher/dt/action.h \
	src/matcher/dt/criteria.c src/matcher/dt/criteria.h \
	src/matcher/dt/inquiry.c src/matcher/dt/inquiry.h \
	src/matcher/dt/subject.c src/matcher/dt/subject.h \
	src/matcher/dt/type.c src/matcher/dt/type.h \
	src/parser/dt/action.c src/parser/dt/action.h \
	src/parser/dt/dt.c \
	src/parser/stanza/interpret.c src/parser/stanza/interpret.h \
	src/parser/stanza/line.c src/parser/stanza/line.h \
	src/parser/stanza/openssl.c src/parser/stanza/openssl.h \
	src/parser/stanza/outline.c src/parser/stanza/outline.h \
	src/parser/stanza/stanza.c \
	src/parser/stanza/statement.c src/parser/stanza/statement.h \
	src/parser/xrm/xcb.c \
	src/detect/search.c src/detect/search.h \
	src/input/alternatives.c src/input/alternatives.h \
	src/edit/diff.c src/edit/diff.h \
	src/edit/dt.c \
	src/edit/editor.h \
	src/edit/edits.c src/edit/edits.h \
	src/edit/fix.c src/edit/fix.h \
	src/edit/into.c src/edit/into.h \
	src/edit/overwrite.c src/edit/overwrite.h \
	src/edit/property.c src/edit/property.h \
	src/edit/trial.c src/edit/trial.h \
	src/edit/xrm.c \
	src/edit/xrm_review.c src/edit/xrm_review.h \
	src/edit/stanza/lines.c src/edit/stanza/lines.h \
	src/edit/stanza/stanza.c \
	src/lint/check.c src/lint/check.h \
	src/lint/select.c src/lint/select.h \
	src/lint/stanza.c \
	src/lint/dt/action.c \
	src/lint/dt/criteria.c \
	src/lint/dt/dt.c src/lint/dt/dt.h \
	src/lint/xrm/backslash.c \
	src/lint/xrm/checker.c src/lint/xrm/checker.h \
	src/lint/xrm/contest.c \
	src/lint/xrm/converters.c \
	src/lint/xrm/correction.c \
	src/lint/xrm/font.c \
	src/lint/xrm/fontconfig.c \
	src/lint/xrm/keysyms.c \
	src/lint/xrm/name.c \
	src/lint/xrm/program.c \
	src/lint/xrm/readers.c src/lint/xrm/readers.h \
	src/lint/xrm/repeats.c \
	src/lint/xrm/revival.c \
	src/lint/xrm/translation_table.c src/lint/xrm/translation_table.h \
	src/lint/xrm/translations.c \
	src/lint/xrm/unread.c \
	src/lint/xrm/value.c \
	src/lint/xrm/xrm.c \
	src/session/class_files.c src/session/class_files.h \
	src/session/environment.c src/session/environment.h \
	src/session/login.c src/session/login.h \
	src/session/startup.c src/session/startup.h \
	src/session/store.c src/session/store.h \
	src/session/theme.c src/session/theme.h \
	src/explain/dt.c src/explain/dt.h \
	src/explain/layout.c src/explain/layout.h \
	src/explain/stanza.c src/explain/stanza.h \
	src/explain/xrm/near_miss.c \
	src/format/dt.c \
	src/format/stanza.c \
	src/cli/against.c \
	src/cli/dump.c \
	src/cli/lint.c \
	src/cli/merge.c \
	src/cli/template.c \
	src/cli/lint/check.c src/cli/lint/check.h \
	src/cli/lint/fix.c \
	src/cli/lint/print.c \
	src/cli/xrdb/input.c \
	src/cli/xrdb/options.c \
	src/cli/xrdb/xrdb.c src/cli/xrdb/xrdb.h

if HAVE_XCB
resq_SOURCES += \
	src/session/xcb/display.c \
	src/session/xcb/libxcb.c src/session/xcb/libxcb.h \
	src/session/xcb/symbols.c src/session/xcb/symbols.h
else
resq_SOURCES += src/session/xcb/absent.c
endif

# The directory is a prerequisite too, so that make notices a data file that has gone.
catalogue = $(srcdir)/src/program
catalogue_files = $(catalogue)/xt-widgets.tsv $(catalogue)/open.tsv $(catalogue)/words.tsv \
	$(catalogue)/data/*.tsv $(catalogue)/defaults/*.tsv $(catalogue)/meanings/*.tsv
nodist_resq_SOURCES = src/embedded.c
src/embedded.c: $(catalogue)/embed.awk $(catalogue)/data $(catalogue)/defaults \
	$(catalogue)/meanings $(catalogue_files)
	$(AM_V_GEN)$(MKDIR_P) src && export LC_ALL=C && \
		$(AWK) -f $(catalogue)/embed.awk $(catalogue_files) >$@.new && mv $@.new $@

# These have configure's choice of paths compiled in.
src/session/class_files.$(OBJEXT): config.status

dist_man_MANS = man/resq.1 man/resq-xrdb.1 man/resq-xrm.5 man/resq-dt.5 man/resq-stanza.5 man/resq-lint.7 \
	man/resq-formats.7 man/resq-programs.7 man/resq-tutorial.7

# Whether resq is to answer to the name xrdb is for the user to decide; see resq-xrdb(1).
install-exec-hook:
	cd '$(DESTDIR)$(bindir)' && rm -f resq-xrdb$(EXEEXT) && \
		$(LN_S) "`echo resq | sed '$(transform)'`$(EXEEXT)" resq-xrdb$(EXEEXT)

# The tutorial's files, with their subdirectories.
list_examples = (cd $(srcdir)/tests && find examples -type f)

install-data-local:
	for file in `$(list_examples)`; do \
		$(MKDIR_P) "$(DESTDIR)$(docdir)/$${file%/*}" && \
		$(INSTALL_DATA) "$(srcdir)/tests/$$file" "$(DESTDIR)$(docdir)/$$file" || exit; \
	done

uninstall-local:
	rm -f '$(DESTDIR)$(bindir)/resq-xrdb$(EXEEXT)'
	for file in `$(list_examples)`; do rm -f "$(DESTDIR)$(docdir)/$$file"; done

dist_bashcompletion_DATA = src/cli/completions/resq
dist_zshcompletion_DATA = src/cli/completions/_resq
dist_fishcompletion_DATA = src/cli/completions/resq.fish

# A driver is resq with another main(), which shows the tests what no option does.
check_PROGRAMS = tests/driver/readback
tests_driver_readback_DEPENDENCIES = $(resq_OBJECTS:src/cli/main.o=)
tests_driver_readback_LDADD = $(tests_driver_readback_DEPENDENCIES) $(resq_LDADD)
check_PROGRAMS += tests/driver/scan
tests_driver_scan_LDADD = src/base/scan.o

# The tests skip what needs libX11 if it is not there.
if HAVE_X11
check_PROGRAMS += tests/reference/xlib tests/reference/xroot
endif
if HAVE_XT
check_PROGRAMS += tests/reference/translations
endif
tests_reference_translations_CPPFLAGS = $(XT_CFLAGS)
tests_reference_translations_LDADD = $(XT_LIBS)
tests_reference_xlib_CPPFLAGS = $(X11_CFLAGS)
tests_reference_xlib_LDADD = $(X11_LIBS)
tests_reference_xroot_CPPFLAGS = $(X11_CFLAGS)
tests_reference_xroot_LDADD = $(X11_LIBS)
if HAVE_XT
check_PROGRAMS += tests/reference/xt
endif
tests_reference_xt_CPPFLAGS = $(XT_CFLAGS) $(X11_CFLAGS)
tests_reference_xt_LDADD = $(XT_LIBS) $(X11_LIBS)
if HAVE_XCB_XRM
check_PROGRAMS += tests/reference/xcb_xrm
endif
tests_reference_xcb_xrm_CPPFLAGS = $(XCB_XRM_CFLAGS)
tests_reference_xcb_xrm_LDADD = $(XCB_XRM_LIBS)

EXTRA_PROGRAMS = tests/bench/empty tests/bench/xcb-query
tests_bench_empty_LDADD = $(LIBBSD_LIBS)
tests_bench_xcb_query_CPPFLAGS = $(XCB_XRM_CFLAGS)
tests_bench_xcb_query_LDADD = $(XCB_XRM_LIBS)
CLEANFILES = $(EXTRA_PROGRAMS) src/embedded.c src/embedded.c.new

check-local: resq$(EXEEXT) $(check_PROGRAMS)
	@$(srcdir)/tests/run $(TEST_FILES)

bench: resq$(EXEEXT) $(check_PROGRAMS) $(EXTRA_PROGRAMS)
	$(srcdir)/tests/bench/peers.py --cde-database='$(CDE_DATABASE)' --baseline='$(BASELINE)' $(ROWS)

bench-growth: resq$(EXEEXT)
	$(srcdir)/tests/bench/growth.py '$(SHAPE)'

.PHONY: bench bench-growth

EXTRA_DIST = bootstrap tests src/program/README src/program/data src/program/embed.awk \
	src/program/defaults src/program/meanings \
	src/program/open.tsv src/program/words.tsv src/program/xt-widgets.tsv

# Naming a directory takes along whatever has been built in it.
dist-hook:
	chmod -R u+w $(distdir)/tests
	cd $(distdir) && rm -f $(check_PROGRAMS) $(EXTRA_PROGRAMS)
	find $(distdir)/tests \( -name '*.o' -o -name '*.gc??' -o -name .deps -o -name .dirstamp \
		-o -name __pycache__ \) -prune -exec rm -r {} +
