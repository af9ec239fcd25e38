#!/usr/bin/env bats
# -p builds the database that libXt and libX11 build. The scripts start their own servers.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

@test "the start-up cases give libXt's answers with no display" {
    scripted startup cases_without_server "$TESTS/cases/xt"
}

@test "they give them with a server" {
    needs Xvfb xroot
    needs_libxcb
    scripted startup cases_with_server "$TESTS/cases/xt"
}

@test "random trees, environments and properties give what a real Xt program gets" {
    needs Xvfb xroot xt
    needs_libxcb
    scripted startup as_xt
}

@test "they give Xft what XGetDefault gives it" {
    needs Xvfb xroot
    needs_libxcb
    scripted startup as_xgetdefault
}
