# Checks of the Markdown and man formats on the whole corpus, as goals of the Makefile.

.PHONY: corpus-markdown

corpus-markdown: $(BUILD)/quire
	@tools/check-markdown $< "$$(tools/corpus)/flat"
