# The tests of the commands that use threads, under ThreadSanitizer.

.PHONY: check-threads

# ThreadSanitizer cannot start under the limit on file size that stands in for a full disk.
check-threads:
	@$(MAKE) BUILD=$(BUILD)/threads CFLAGS='-O1 -g -fsanitize=thread' LTO= check \
		TESTS='^(cli/jobs|db|site)/(?!.*full_disk)'
