# make check-search: whatis beside its peers, and the ranking of search, on the corpus.

QUERIES = $(wildcard ../shared/search-queries.tsv)

.PHONY: check-search
check-search: $(BUILD)/quire
	@tools/check-search $< $(QUERIES)
