# The check of the PDF and PostScript formats on the whole corpus, as a goal of the Makefile.

.PHONY: corpus-pdf

corpus-pdf: $(BUILD)/quire
	@tools/check-pdf $< "$$(tools/corpus)/flat"
