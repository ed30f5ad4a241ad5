# The tests of the commands that use threads, under ThreadSanitizer.

.PHONY: check-threads

check-threads:
	@$(MAKE) BUILD=$(BUILD)/threads CFLAGS='-O1 -g -fsanitize=thread' LTO= check TESTS='^cli/jobs/|^db/|^site/'
