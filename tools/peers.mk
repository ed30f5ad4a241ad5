# Comparisons of the terminal output with groff's and mandoc's, as goals of the Makefile.

.PHONY: fidelity probes papers

fidelity: $(BUILD)/quire
	@tools/check-fidelity $< --layout 99.8 --text 99.8 --fonts 99.8

probes: $(BUILD)/quire
	@tools/check-probes $<

papers: $(BUILD)/quire
	@tools/check-papers $<
