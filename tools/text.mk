# Checks of the Markdown and man formats on the whole corpus, as goals of the Makefile.

.PHONY: corpus-markdown corpus-man

corpus-markdown corpus-man: corpus-%: $(BUILD)/quire
	@tools/check-$* $< "$$(tools/corpus)/flat"
