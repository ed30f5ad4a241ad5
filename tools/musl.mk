# The tests on a second C library.

.PHONY: check-musl

# musl-gcc sees none of the system's headers and libraries, so it is lent zlib's and the kernel's.
check-musl:
	@mkdir -p $(BUILD)/musl/lent
	@ln -sf $(addprefix /usr/include/,zlib.h zconf.h linux asm-generic) "/usr/include/$$(gcc -dumpmachine)/asm" \
		"$$(gcc -print-file-name=libz.a)" $(BUILD)/musl/lent
	@SETTINGS=/dev/null CC='$(MUSL_CC)' CFLAGS='-O1 -Werror' USE_LTO=no CPPFLAGS='-isystem $(BUILD)/musl/lent' \
		LDFLAGS=-L$(BUILD)/musl/lent $(MAKE) BUILD=$(BUILD)/musl check

MUSL_CC = musl-gcc
