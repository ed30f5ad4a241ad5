# Checks of the HTML on the whole corpus, as goals of the Makefile.

.PHONY: corpus-html

corpus-html: $(BUILD)/quire
	@tools/check-html $< "$$(tools/corpus)/flat"
