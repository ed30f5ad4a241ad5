# Checks of the HTML and of the site on the whole corpus, as goals of the Makefile.

.PHONY: corpus-html corpus-site

corpus-html: $(BUILD)/quire
	@tools/check-html $< "$$(tools/corpus)/flat"

# Status 3 is for a bad page, such as a stub for a page of a package that the corpus lacks.
corpus-site: $(BUILD)/quire
	@rm -rf $(BUILD)/corpus-site
	@$< site -o $(BUILD)/corpus-site "$$(tools/corpus)/man" || [ $$? = 3 ]
	@tools/check-site $(BUILD)/corpus-site
