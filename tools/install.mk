# The library, installing, and packages.

VERSION := $(shell sed -n 's/.*QUIRE_VERSION "\(.*\)"/\1/p' cli/commands.h)

BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man

# The names under which Quire stands in for other programs. They stay off the path unless asked for.
OTHER_NAMES = apropos demandoc lexgrog makewhatis man mandb mandoc manpath soelim whatis
LINKDIRS = $(PREFIX)/libexec/quire $(if $(filter yes,$(REPLACE_MAN)),$(BINDIR))
# These two have a folder of their own, so that Quire's man on the path does not hide the real groff.
ROFF_LINKDIR = $(PREFIX)/libexec/quire-roff
LINKS = $(foreach folder,$(LINKDIRS),$(OTHER_NAMES:%=$(folder)/%)) $(ROFF_LINKDIR)/groff $(ROFF_LINKDIR)/nroff

# Each word is FILE:DESTINATION.
INSTALLED_DATA = quire.h:$(INCLUDEDIR)/quire.h \
	$(BUILD)/library/libquire.a:$(LIBDIR)/libquire.a \
	$(BUILD)/library/$(SONAME):$(LIBDIR)/$(SONAME) \
	$(BUILD)/quire.pc:$(LIBDIR)/pkgconfig/quire.pc \
	share/quire.css:$(DATADIR)/quire/quire.css \
	share/examples/outline.c:$(DATADIR)/doc/quire/examples/outline.c \
	LICENSE:$(DATADIR)/doc/quire/copyright \
	$(foreach keys,$(wildcard share/keys/*),$(keys):$(DATADIR)/quire/keys/$(notdir $(keys))) \
	share/completions/quire.bash:$(DATADIR)/bash-completion/completions/quire \
	share/completions/quire.zsh:$(DATADIR)/zsh/$(ZSH_FOLDER)/_quire \
	share/completions/quire.fish:$(DATADIR)/fish/vendor_completions.d/quire.fish \
	$(foreach page,$(wildcard share/man/*),$(page):$(MANDIR)/man$(subst .,,$(suffix $(page)))/$(notdir $(page)))
ZSH_FOLDER = site-functions

.PHONY: library library-files install uninstall dist deb check-install check-packages

# Its objects are compiled again, as position-independent code.
library:
	@$(MAKE) BUILD=$(BUILD)/library CFLAGS='$(CFLAGS) -fPIC -fno-semantic-interposition' LTO= library-files

library-files: $(BUILD)/libquire.a $(BUILD)/$(SONAME)

# One object, in which only the public names are left global.
$(BUILD)/libquire.o: $(filter-out $(addprefix $(BUILD)/objects/,cli/% reader/% site/% diff/% explain/% db/% search/% manual/% console/%),$(OBJECTS))
	$(call SHOW,link,$@)$(CC) -r -nostdlib $(MERGE_FLAGS) -o $@ $^
	@$(HIDE_NAMES) $@

$(BUILD)/libquire.a: $(BUILD)/libquire.o
	$(call SHOW,archive,$@)rm -f $@ && $(AR) rcs $@ $<

LIBRARY_NEEDS = $(subst -l:libz.a,-lz,$(LIBRARIES)) $(filter -pthread,$(SYSTEM_FLAGS))

$(BUILD)/$(SONAME): $(BUILD)/libquire.o
	$(call SHOW,link,$@)$(LINK) $(SHARED_FLAGS) -o $@ $< $(LIBRARY_NEEDS)

$(BUILD)/quire.pc: always
	@printf '%s\n' 'libdir=$(LIBDIR)' 'includedir=$(INCLUDEDIR)' '' 'Name: quire' \
		'Description: Compiler for manual pages' 'Version: $(VERSION)' 'Cflags: -I$${includedir}' \
		'Libs: -L$${libdir} -lquire' 'Libs.private: $(strip $(LIBRARY_NEEDS))' >$@

# A name in BINDIR that belongs to another program is never replaced, or removed.
install: $(BUILD)/quire library $(BUILD)/quire.pc
	$(call SHOW,install,$(DESTDIR)$(PREFIX))set -e; umask 022; \
	place() { mkdir -p "$(DESTDIR)$${2%/*}" && install -m "$$3" "$$1" "$(DESTDIR)$$2"; }; \
	place $(BUILD)/quire $(BINDIR)/quire 755; \
	for pair in $(INSTALLED_DATA); do place "$${pair%%:*}" "$${pair#*:}" 644; done; \
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/$(LINK_NAME)"; \
	for link in $(LINKS); do \
		mkdir -p "$(DESTDIR)$${link%/*}"; \
		[ "$$(readlink "$(DESTDIR)$$link")" = $(BINDIR)/quire ] || ln -s $(BINDIR)/quire "$(DESTDIR)$$link"; \
	done

uninstall:
	$(call SHOW,uninstall,$(DESTDIR)$(PREFIX))for link in $(LINKS); do \
		[ "$$(readlink "$(DESTDIR)$$link")" != $(BINDIR)/quire ] || rm "$(DESTDIR)$$link"; \
	done; \
	for pair in $(INSTALLED_DATA) :$(BINDIR)/quire :$(LIBDIR)/$(LINK_NAME); do rm -f "$(DESTDIR)$${pair#*:}"; done; \
	for folder in $(PREFIX)/libexec/quire $(ROFF_LINKDIR) \
		$(addprefix $(DATADIR)/,quire/keys quire doc/quire/examples doc/quire); do \
		rmdir "$(DESTDIR)$$folder" 2>/dev/null || true; \
	done

dist:
	$(call SHOW,archive,$(BUILD)/quire-$(VERSION).tar.gz)git archive --prefix=quire-$(VERSION)/ \
		-o $(BUILD)/quire-$(VERSION).tar.gz HEAD

# These install too, each with its own prefix, so they must take turns.
deb: | $(filter all install check-install,$(MAKECMDGOALS))
	@rm -rf $(BUILD)/deb
	@$(MAKE) install DESTDIR=$(abspath $(BUILD))/deb PREFIX=/usr REPLACE_MAN=no ZSH_FOLDER=vendor-completions
	@tools/make-deb $(BUILD)/deb $(VERSION) $(BUILD)

check-install: | $(filter all install,$(MAKECMDGOALS))
	@rm -rf $(BUILD)/installed
	@$(MAKE) install PREFIX=$(abspath $(BUILD))/installed
	@CC='$(CC)' tools/check-install $(abspath $(BUILD))/installed
	@$(MAKE) uninstall PREFIX=$(abspath $(BUILD))/installed
	@! find $(BUILD)/installed ! -type d | grep .

check-packages: dist
	+@tools/check-packages $(BUILD)/quire-$(VERSION).tar.gz
