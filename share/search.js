/*
 * Search as you type, for a site that Quire made. Quire's docs/site.md describes the index.
 *
 * The stems, the weights and the rules all come from the index. This script only looks keys up and
 * adds, as search/rank.c and search/score.c do for the command.
 */
"use strict";

(() => {
  /* The folder of the reader's collection, or else of the whole site. */
  const ROOT = new URL(document.querySelector(".site-search")?.dataset.root ?? ".", location.href);
  const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
  const INDEX_VERSION = 2;
  const MOST_RESULTS = 10;
  const MOST_SHARDS_PER_PREFIX = 3;
  const SHORTEST_PREFIX = 3;
  const LONGEST_ENDING = 3;
  const SNIPPET_LENGTH = 150;
  const PAUSE_MILLISECONDS = 80;

  /* Loading. Each file of the index is a script that calls quireSearch. */

  const loads = new Map();
  const receivers = new Map();
  window.quireSearch = (name, data) => receivers.get(name)?.(data);

  const encodePath = (path) => encodeURIComponent(path).replaceAll("%3A", ":").replaceAll("%2F", "/");

  function load(name, stamp) {
    if (!loads.has(name)) {
      loads.set(name, new Promise((resolve, reject) => {
        const script = document.createElement("script");
        receivers.set(name, resolve);
        script.src = new URL(`search/${encodePath(name)}.js${stamp ? `?${stamp}` : ""}`, ROOT);
        script.onload = () => reject(new Error(`${script.src} is not what it should be`));
        script.onerror = () => {
          loads.delete(name);
          reject(new Error(`cannot load ${script.src}`));
        };
        document.head.append(script);
      }));
    }
    return loads.get(name);
  }

  /* Keys are in the order of their code points, which is not quite the order of "<". */
  function precedes(left, right) {
    let at = 0;
    while (at < left.length && left[at] === right[at]) at++;
    return (left.codePointAt(at) ?? -1) < (right.codePointAt(at) ?? -1);
  }

  /* Reads the digits and numbers of postings from the start of a text. */
  const DIGIT_VALUES = new Uint8Array(128).map((_, code) => DIGITS.indexOf(String.fromCharCode(code)));

  class Digits {
    constructor(text) {
      this.text = text;
      this.at = 0;
    }

    get isDone() { return this.at >= this.text.length; }

    digit() { return DIGIT_VALUES[this.text.charCodeAt(this.at++)] ?? 0; }

    number() {
      let number = 0;
      for (let scale = 1, digit = 32; digit >= 32; scale *= 32) {
        digit = this.digit();
        number += (digit % 32) * scale;
      }
      return number;
    }

    payload() {
      const size = this.number();
      return this.text.slice(this.at, this.at += size);
    }
  }

  /* A map from each page to its payload. */
  function decode(text) {
    const payloads = new Map();
    for (let digits = new Digits(text), page = 0; !digits.isDone;) {
      page += digits.number();
      payloads.set(page, digits.payload());
    }
    return payloads;
  }

  /* From each word that has an ending to its stem, as far as the shards loaded so far tell. */
  const knownStems = new Map();
  const shards = new Map();

  async function loadShard(index, number) {
    const flat = await load(`keys-${number}`, index.stamp);
    if (!shards.has(number)) {
      const rows = flat.flatMap((key, at) => (at % 2 ? [] : [{ key, text: flat[at + 1] }]));
      for (const row of rows.filter(({ key }) => !key.startsWith("=") && key.includes(" "))) {
        [row.word, row.stem] = row.key.split(" ");
        knownStems.set(row.word, row.stem);
      }
      shards.set(number, rows);
    }
    return shards.get(number);
  }

  /* The rows whose keys start with `prefix`, as far as `most` shards have them. */
  async function rowsFrom(index, prefix, most) {
    const first = Math.max(index.shards.findLastIndex((key) => !precedes(prefix, key)), 0);
    const numbers = index.shards.slice(first, first + most)
      .flatMap((key, offset) => (!offset || key.startsWith(prefix) ? [first + offset] : []));
    const rows = await Promise.all(numbers.map((number) => loadShard(index, number)));
    return rows.flat().filter(({ key }) => key.startsWith(prefix));
  }

  const payloadsOf = (row) => (row ? row.payloads ??= decode(row.text) : new Map());
  const lookUp = async (index, key) => payloadsOf((await rowsFrom(index, key, 1)).find((row) => row.key === key));

  /* The question. It has terms, and each term has forms: the keys that count as a match of it. */

  const lowerCase = (text) => [...text].map((letter) => [...letter.toLowerCase()][0]).join("");

  /* Each has its `text` as the index has words, and its `start` and `end` in the source. */
  function wordsOf({ rules }, source) {
    const ideograph = `[\\u{${rules.first_ideograph.toString(16)}}-\\u{10ffff}]`;
    const pattern = new RegExp(`(?:(?!${ideograph})[\\p{L}0-9_][\\u0300-\\u036f]*)+|(\\p{L})`, "gu");
    return [...source.matchAll(pattern)].map((match) => ({
      text: lowerCase(match[0].normalize()).replace(/\p{M}/gu, "").replace(/[^\0-~]/gu, (letter) => rules.letters[letter] ?? letter),
      isIdeograph: Boolean(match[1]),
      start: match.index,
      end: match.index + match[0].length,
    }));
  }

  function readTerms(index, text, keepsFillers) {
    const { rules } = index;
    const terms = [];
    const nameParts = [];
    let previous, wordCount = 0;

    function add(kind, termText, emphasis, isAtEnd) {
      if (terms.length < rules.terms && !terms.some((term) => term.text === termText)) {
        terms.push({ kind, text: termText, emphasis, joined: [] });
      }
      return Object.assign(terms.find((term) => term.text === termText) ?? { joined: [] }, { isAtEnd });
    }

    function addWord(word, before, isAtEnd) {
      const fading = 1 / (1 + rules.fading * wordCount);
      const factor = word.isIdeograph ? rules.ideograph : /^\d/.test(word.text) ? rules.number : 1;
      if (word.isIdeograph && before?.isIdeograph && before.end === word.start) add("word", before.text + word.text, fading);
      else wordCount++;
      const term = add("word", word.text, fading * factor, isAtEnd);
      if (previous && !word.isIdeograph) [previous, term].forEach(({ joined }) => joined.push(previous.text + term.text));
      previous = word.isIdeograph ? undefined : term;
    }

    const pieces = text.split(/[\s"]+/).filter(Boolean);
    pieces.forEach((piece, number) => {
      const isLast = number === pieces.length - 1;
      const option = piece.match(/^-+[^-=[,;)][^=[,;)]*/)?.[0];
      if (option) add("option", option, rules.option, isLast && option === piece);
      else nameParts.push(lowerCase(piece));
      wordsOf(index, option?.length === 2 ? "" : piece).forEach((word, at, words) => {
        if (!keepsFillers && rules.fillers.includes(word.text)) previous = undefined;
        else addWord(word, words[at - 1], isLast && word.end === piece.length);
      });
    });
    if (!terms.length && !keepsFillers) return readTerms(index, text, true);
    if (nameParts.length) add("name", `=${nameParts.join("-")}`, rules.name, true);
    return terms;
  }

  /* The index pairs each word that it has with its stem, in each language. */
  async function stemsOf(index, word) {
    const stems = (await rowsFrom(index, `${word} `, 2)).map(({ stem }) => stem);
    return (await lookUp(index, word)).size ? [...stems, word] : stems;
  }

  /* A word that no page has may be another form of one that some page has: "sockets". */
  async function guessStems(index, word) {
    for (let cut = 1; cut <= LONGEST_ENDING && word.length - cut > SHORTEST_PREFIX && !/\d/.test(word); cut++) {
      const stems = await stemsOf(index, word.slice(0, -cut));
      if (stems.length) return stems;
    }
    return [];
  }

  async function completionsOf(index, term) {
    if (!term.isAtEnd || term.text.length < SHORTEST_PREFIX) return [];
    const rows = await rowsFrom(index, term.text, MOST_SHARDS_PER_PREFIX);
    return rows.sort((a, b) => payloadsOf(b).size - payloadsOf(a).size || a.key.length - b.key.length)
      .slice(0, index.rules.completions)
      .map(({ key, word, stem }) => [stem ?? key, index.rules.completion * term.text.length / (word ?? key).length]);
  }

  async function findForms(index, term) {
    const { rules } = index;
    const isWord = term.kind === "word";
    const [own, joined, completions] = await Promise.all([
      isWord ? stemsOf(index, term.text) : [term.text],
      Promise.all(term.joined.map((word) => stemsOf(index, word))),
      completionsOf(index, term),
    ]);
    if (!own.length && !completions.length) own.push(...await guessStems(index, term.text));
    const synonyms = rules.synonyms.filter((group) => [term.text, ...own].some((key) => group.includes(key)))
      .flatMap(([areSame, ...keys]) => keys.map((key) => [key, areSame ? 1 : rules.synonym]));
    const factors = new Map([...completions, ...synonyms.reverse(),
      ...joined.flat().map((key) => [key, rules.joined]), ...own.map((key) => [key, 1])]);
    term.forms = await Promise.all([...factors].map(async ([key, factor]) => (
      { key, factor, payloads: await lookUp(index, key) })));
  }

  /* Ranking. */

  /* For each page, the factor for its score and how much of a page it counts for. */
  async function readPages(index) {
    const { rules } = index;
    const pages = new Map();
    const suiteSizes = new Map();
    (await lookUp(index, "*")).forEach((payload, number) => {
      const digits = new Digits(payload);
      const page = { standing: digits.digit() / (DIGITS.length - 1), suite: digits.number() };
      suiteSizes.set(page.suite, (suiteSizes.get(page.suite) ?? 0) + 1);
      pages.set(number, page);
    });
    for (const page of pages.values()) {
      const excess = Math.max(suiteSizes.get(page.suite) / rules.suite_size, 1);
      page.share = 1 / excess;
      page.standing /= 1 + rules.crowding * Math.log2(excess);
    }
    return pages;
  }

  const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

  function weighForms({ rules }, pages, terms) {
    const countOf = (payloads) => sum([...payloads.keys()].map((page) => pages.get(page).share));
    const total = countOf(pages);
    for (const { forms, emphasis } of terms) {
      const counts = forms.map(({ payloads }) => countOf(payloads));
      const ownCount = Math.max(0, ...counts.filter((_, at) => forms[at].factor === 1));
      forms.forEach((form, at) => {
        const rarity = rules.least_rarity + Math.log2((total + 1) / (Math.max(counts[at], ownCount) + 0.5));
        form.worth = emphasis * form.factor * rarity;
      });
    }
  }

  /* A map from each page to its score as a whole, by the best form of each term. */
  function scorePages({ rules }, terms) {
    const scores = new Map();
    for (const { forms } of terms) {
      const best = new Map();
      for (const { payloads, worth } of forms) {
        payloads.forEach((payload, page) => {
          best.set(page, Math.max(best.get(page) ?? 0, worth * rules.digit * DIGIT_VALUES[payload.charCodeAt(0)]));
        });
      }
      best.forEach((score, page) => scores.set(page, (scores.get(page) ?? 0) + score));
    }
    return scores;
  }

  /* For each passage of the page, the best match of each term that it has. */
  function findMatches({ rules }, terms, page) {
    const passages = new Map();
    terms.forEach(({ forms }, term) => forms.forEach(({ payloads, worth }) => {
      for (let digits = new Digits(payloads.get(page)?.slice(1) ?? ""), passage = 0; !digits.isDone;) {
        const number = digits.number();
        const offset = digits.digit();
        passage += number >> 1;
        let value = offset > rules.far ? 0 : rules.late + (1 - rules.late) / (1 + offset / rules.half_way);
        if (number % 2) value = (passage ? rules.label : rules.in_name) + rules.repeated * value;
        if (!passages.has(passage)) passages.set(passage, new Map());
        const matches = passages.get(passage);
        if (worth * value > (matches.get(term)?.value ?? 0)) matches.set(term, { term, worth, value: worth * value, offset });
      }
    }));
    return passages;
  }

  /* What its passages add to a page's score, and which of them to quote. */
  function scorePassages(index, terms, page) {
    const { rules } = index;
    const passages = findMatches(index, terms, page);
    const pairs = terms.map(() => 0);
    let best = 0, bestToQuote = 0, quoted = 0;
    for (const [passage, matches] of [...passages].sort(([a], [b]) => a - b)) {
      const factor = passage ? 1 : rules.description;
      let score = 0, news = 0, before;
      for (const match of matches.values()) {
        const isPair = before && match.term - before.term <= 2 && match.offset === before.offset + 1 && match.offset < rules.far;
        const pair = isPair ? factor * (before.worth + match.worth) / 2 : 0;
        const value = factor * match.value + rules.neighbours * pair;
        score += value;
        news += passages.get(0)?.has(match.term) ? 0 : value;
        pairs[match.term] = Math.max(pairs[match.term], pair);
        before = match;
      }
      const toQuote = news && news + rules.known * (score - news);
      if (toQuote > bestToQuote) [bestToQuote, quoted] = [toQuote, passage];
      best = Math.max(best, score);
    }
    return { score: rules.passage * best + rules.pairs * sum(pairs), passage: quoted };
  }

  const languageOf = (index, page) => index.languages.findLast(([, first]) => first <= page)[0];
  const byScore = (a, b) => b.score - a.score || a.page - b.page;

  function rank(index, pages, terms, ownLanguage) {
    weighForms(index, pages, terms);
    const results = [...scorePages(index, terms)].map(([page, score]) => {
      const language = languageOf(index, page);
      const standing = pages.get(page).standing * (language === ownLanguage ? 1 : language ? 0.1 : 0.8);
      return { page, language, standing, score: standing * score };
    });
    return results.sort(byScore).slice(0, index.rules.finalists).map((result) => {
      const { score, passage } = scorePassages(index, terms, result.page);
      return { ...result, passage, score: result.score + result.standing * score };
    }).sort(byScore);
  }

  /* Results. */

  async function describe(index, result) {
    const shard = await load(`pages-${Math.floor(result.page / index.pagesPerShard)}`, index.stamp);
    const [title, section, description, sketch] = shard[result.page % index.pagesPerShard];
    const path = [result.language, `man${section[0]}`, `${title}.${section}`].filter(Boolean).join("/");
    return { ...result, title, section, description, sketch, path };
  }

  function areNearCopies({ rules }, first, second) {
    const suiteOf = ({ title }) => title.match(/^.[^-_:.]*/)[0];
    const isOneTool = suiteOf(first) === suiteOf(second);
    const same = [...first.sketch].filter((digit, at) => digit === second.sketch[at] && (isOneTool || digit !== "."));
    return first.language === second.language && first.description && first.description === second.description &&
      same.length >= rules.likeness * first.sketch.length;
  }

  /* The best few, with each family of near copies as one. Only as many are looked up as it takes. */
  async function choose(index, ranked) {
    const chosen = [];
    while (ranked.length && chosen.length < MOST_RESULTS) {
      const batch = ranked.splice(0, MOST_RESULTS - chosen.length);
      for (const result of await Promise.all(batch.map((next) => describe(index, next)))) {
        const at = chosen.findIndex((other) => areNearCopies(index, other, result));
        if (at < 0) chosen.push(result);
        else if (result.title.length < chosen[at].title.length && result.score >= index.rules.shorter_name * chosen[at].score) {
          chosen[at] = { ...result, score: chosen[at].score };
        }
      }
    }
    return chosen;
  }

  /* Parts of the text from a little before its first match. Every second one is to be marked. */
  function cutSnippet(index, keys, text) {
    const isMatch = (word) => keys.has(word) || keys.has(knownStems.get(word));
    const matches = wordsOf(index, text).filter((word) => [word.text, ...word.text.split("_")].some(isMatch));
    const isLate = matches[0]?.end > SNIPPET_LENGTH / 2 && text.length > SNIPPET_LENGTH;
    const start = isLate ? matches[0].start - text.slice(0, matches[0].start).match(/(?<=\s)\S{0,15}\s?\S{0,15}$|$/)[0].length : 0;
    const end = start + text.slice(start).match(`^.{0,${SNIPPET_LENGTH}}(?=\\s|$)|^.{0,${SNIPPET_LENGTH}}`)[0].length;
    const cuts = [start, ...matches.filter((word) => word.end <= end).flatMap((word) => [word.start, word.end]), end];
    const parts = cuts.slice(1).map((cut, at) => text.slice(cuts[at], cut));
    parts[0] = (start ? "…" : "") + parts[0];
    parts[parts.length - 1] += end < text.length ? "…" : "";
    return parts;
  }

  /* A result that is found by its name or its description alone leads to the top of its page. */
  async function quote(index, terms, result) {
    const name = `${result.path}-${Math.floor(result.passage / index.passagesPerFile)}`;
    const passages = await load(name, index.stamp).catch(() => []);
    const [anchor, label, text = ""] = passages[result.passage % index.passagesPerFile] ?? [];
    const forms = terms.flatMap((term) => term.forms).filter(({ payloads }) => payloads.has(result.page));
    const names = forms.filter(({ key }) => key.startsWith("=")).sort((a, b) => b.worth - a.worth).map(({ key }) => key.slice(1));
    return { ...result, label, anchor: result.passage ? anchor : "", alias: names.includes(lowerCase(result.title)) ? "" : names[0],
      snippet: cutSnippet(index, new Set(forms.map(({ key }) => key)), text) };
  }

  async function search(query, ownLanguage) {
    const index = await load("index");
    if (index.version !== INDEX_VERSION) throw new Error("the index is of another version");
    const [, text, section] = query.trim().match(/^(.*?)(?:(?<=\S)\((\w*)\)?)?$/);
    const terms = readTerms(index, text, false);
    const [pages] = await Promise.all([index.pageFacts ?? readPages(index), ...terms.map((term) => findForms(index, term))]);
    index.pageFacts = pages;
    const chosen = await choose(index, rank(index, pages, terms, ownLanguage));
    const isWanted = (result) => Boolean(section) && result.section.startsWith(section);
    return (await Promise.all(chosen.map((result) => quote(index, terms, result))))
      .sort((a, b) => isWanted(b) - isWanted(a));
  }

  /* The box and its list. */

  function create(tag, attributes, ...children) {
    const element = document.createElement(tag);
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    element.append(...children);
    return element;
  }

  function createResult({ language, title, section, description, path, anchor, alias, label, snippet }, number) {
    const asCode = (notes) => notes.filter(Boolean).map((note) => create("code", {}, note));
    const href = new URL(`./${encodePath(path)}.html${anchor ? `#${anchor}` : ""}`, ROOT);
    return create("a", { href, id: `~result-${number}`, role: "option", tabindex: -1 },
      create("b", {}, `${title}(${section})`), ...asCode([alias, language]), create("span", {}, description),
      create("small", {}, ...asCode([label]), ...snippet.map((part, at) => (at % 2 ? create("mark", {}, part) : part))));
  }

  function installSearch(place) {
    const input = create("input", { type: "search", placeholder: "Search names, options and text  ( / )",
      role: "combobox", "aria-label": "Search the manual", "aria-controls": "~results", "aria-expanded": false,
      "aria-autocomplete": "list", autocomplete: "off", autocapitalize: "off", spellcheck: false });
    const list = create("div", { id: "~results", role: "listbox", "aria-label": "Results" });
    const status = create("p", { role: "status" });
    const panel = create("div", { class: "site-results", hidden: "" }, list, status);
    let selected = 0;
    let shownQuery = "";
    let timer;

    function select(number) {
      const count = list.children.length;
      selected = count ? (number + count) % count : 0;
      [...list.children].forEach((link, at) => link.setAttribute("aria-selected", at === selected));
      input.setAttribute("aria-activedescendant", list.children[selected]?.id ?? "");
      list.children[selected]?.scrollIntoView({ block: "nearest" });
    }

    /* Returns whether the list now answers what is in the box. */
    async function update() {
      const query = input.value;
      const results = query.trim() ? await search(query, place.dataset.language).catch(() => null) : [];
      if (query !== input.value) return false;
      shownQuery = results ? query : "";
      list.replaceChildren(...(results ?? []).map(createResult));
      status.textContent = !results ? "The search index could not be loaded." : results.length ? "" : "Nothing found.";
      panel.hidden = !query.trim();
      input.setAttribute("aria-expanded", !panel.hidden);
      select(0);
      return true;
    }

    const keys = {
      ArrowDown: () => select(selected + 1),
      ArrowUp: () => select(selected - 1),
      Enter: async () => {
        clearTimeout(timer);
        if (shownQuery === input.value || await update()) list.children[selected]?.click();
      },
      Escape: () => {
        if (!input.value) input.blur();
        input.value = "";
        update();
      },
    };

    input.addEventListener("input", () => {
      clearTimeout(timer);
      timer = setTimeout(update, PAUSE_MILLISECONDS);
    });
    input.addEventListener("keydown", (event) => {
      if (event.isComposing || !Object.hasOwn(keys, event.key)) return;
      event.preventDefault();
      keys[event.key]();
    });
    /* The list shows only while the box has the focus, which a click must not take too soon. */
    panel.addEventListener("mousedown", (event) => event.preventDefault());
    list.addEventListener("click", () => input.blur());
    document.addEventListener("keydown", (event) => {
      if (event.key !== "/" || event.ctrlKey || event.metaKey || event.target.closest("input, textarea, select")) return;
      event.preventDefault();
      input.focus();
      input.select();
    });
    place.append(input, panel);
  }

  /* A host that ignores case may answer for head.1.html with HEAD.1.html, which links to a copy. */
  const wanted = location.pathname.split("/").pop();
  const onward = document.querySelector(".site-alias a") ??
    [...document.querySelectorAll(".site-twins a")].find((link) => link.dataset.file === wanted);
  if (onward) location.replace(onward.href + location.hash);
  document.querySelectorAll(".site-search").forEach(installSearch);
})();
