# Checks of the HTML and of the site on the whole corpus, as goals of the Makefile.

.PHONY: corpus-html corpus-site check-web

corpus-html: $(BUILD)/quire
	@tools/check-html $< "$$(tools/corpus)/flat"

# The package's own script would fetch a Java, and Debian has one.
$(BUILD)/npm/node_modules:
	npm install --prefix $(@D) --ignore-scripts --no-audit --no-fund --silent vnu-jar@26.9.27 axe-core@4.14.1

check-web: $(BUILD)/quire $(BUILD)/npm/node_modules
	@tools/check-web $^ "$$(tools/corpus)/flat"

# Status 3 is for a bad page, such as a stub for a page of a package that the corpus lacks.
corpus-site: $(BUILD)/quire
	@rm -rf $(BUILD)/corpus-site
	@$< site -o $(BUILD)/corpus-site "$$(tools/corpus)/man" || [ $$? = 3 ]
	@tools/check-site $(BUILD)/corpus-site
