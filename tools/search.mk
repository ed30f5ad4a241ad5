# make check-search: whatis beside its peers, and the ranking of search, on the corpus.
# make check-site-search: a site's search beside the command's, on the everyday corpus.

QUERIES = $(wildcard ../shared/search-queries.tsv)
QUESTIONS = ../shared/questions/pages.tsv

.PHONY: check-search check-site-search
check-search: $(BUILD)/quire
	@tools/check-search $< $(QUERIES)

check-site-search: $(BUILD)/quire $(QUESTIONS)
	@tools/check-site-search $< "$$(tools/corpus everyday)/man" $(QUESTIONS)
