/* Search as you type, for a site that Quire made. Quire's docs/site.md describes the index. */
"use strict";

(() => {
  /* The folder of the reader's collection, or else of the whole site. */
  const ROOT = new URL(document.querySelector(".site-search")?.dataset.root ?? ".", location.href);
  const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
  const INDEX_VERSION = 2;
  const MOST_RESULTS = 10;
  const MOST_PARTS = 16;
  const ALIAS_WEIGHT = 2;
  const MOST_SHARDS_PER_PREFIX = 2;
  const SHORTEST_PREFIX = 3;
  const PAUSE_MILLISECONDS = 80;

  /* Loading. Each file of the index is a script that calls quireSearch. */

  const loads = new Map();
  const receivers = new Map();
  window.quireSearch = (name, data) => receivers.get(name)(data);

  function load(name, stamp) {
    if (!loads.has(name)) {
      loads.set(name, new Promise((resolve, reject) => {
        const script = document.createElement("script");
        receivers.set(name, resolve);
        script.src = new URL(`search/${name}.js${stamp ? `?${stamp}` : ""}`, ROOT);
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

  function decode(text) {
    const postings = [];
    let at = 0;
    function takeNumber() {
      let number = 0;
      for (let scale = 1, digit = 32; digit >= 32; scale *= 32) {
        digit = DIGITS.indexOf(text[at++]);
        number += (digit % 32) * scale;
      }
      return number;
    }
    for (let page = 0; at < text.length;) {
      page += takeNumber();
      const length = takeNumber();
      postings.push({ page, weight: DIGITS.indexOf(text[at]) });
      at += length;
    }
    return postings;
  }

  /* The keys that start with `prefix`, as far as a few shards have them; or else just that key. */
  async function lookUp(index, prefix, isWhole) {
    const first = Math.max(index.shards.filter((key) => !precedes(prefix, key)).length - 1, 0);
    const numbers = index.shards.slice(first, first + (isWhole ? 1 : MOST_SHARDS_PER_PREFIX))
      .flatMap((key, offset) => (!offset || key.startsWith(prefix) ? [first + offset] : []));
    const rows = (await Promise.all(numbers.map((number) => load(`keys-${number}`, index.stamp)))).flat();
    return rows.flatMap((key, at) => (at % 2 === 0 && (isWhole ? key === prefix : key.startsWith(prefix))
      ? [{ key, postings: decode(rows[at + 1]) }] : []));
  }

  /* Ranking. Each part of a query gives a map from pages to their best match for that part. */

  const lowerCase = (text) => [...text].map((letter) => [...letter.toLowerCase()][0]).join("");
  const rarity = (index, count) => Math.log(1 + index.pages / Math.max(count, 1));

  function wordsOf(text) {
    const words = lowerCase(text).replace(/.\p{M}+/gu, (accented) => accented.normalize())
      .match(/(?:(?![\u2e80-\u{10ffff}])[\p{L}0-9_])+|\p{L}/gu) ?? [];
    return words.filter((word) => word.length > 1 || word > "\x7f");
  }

  function bestMatches(rows, judge) {
    const matches = new Map();
    for (const { key, postings } of rows) {
      for (const { page, weight } of postings) {
        const match = judge(key, weight);
        if (match.score > (matches.get(page)?.score ?? 0)) matches.set(page, match);
      }
    }
    return matches;
  }

  async function matchWord(index, word) {
    const stem = word.replace(/^(.{4,}?)(?:ing|ies|ed|es|e|s|y)$/, "$1");
    const rows = await lookUp(index, stem, word.length < SHORTEST_PREFIX);
    const closeness = (key) => (key === word ? 1 : /^(?:ing|ies|ed|es|e|s|y|)$/.test(key.slice(stem.length)) ? 0.9 : 0.45);
    const matches = bestMatches(rows, (key, weight) => ({ score: (weight + 10) * closeness(key) }));
    const factor = rarity(index, matches.size);
    matches.forEach((match) => { match.score *= factor; });
    return matches;
  }

  async function matchName(index, name) {
    const prefix = `=${lowerCase(name)}`;
    return bestMatches(await lookUp(index, prefix, false), (key, weight) => ({
      score: (key === prefix ? 5000 : 200 + 600 * prefix.length / key.length) * (weight + 6) / 10,
      name: weight <= ALIAS_WEIGHT ? key.slice(1) : undefined,
    }));
  }

  async function matchOption(index, option) {
    const prefix = option.replace(/(?<=.)[=[].*/, "").replace(/["#%<>[\\\]^`{|}~]/g, "_");
    return bestMatches(await lookUp(index, prefix, false), (key) => ({
      score: key === prefix ? 2000 : 500 + 500 * prefix.length / key.length,
      anchor: key,
    }));
  }

  /* "git commit --amend" is an option, the name git-commit, and three words. */
  function matchAll(index, text) {
    const pieces = text.split(/\s+/).filter(Boolean).slice(0, MOST_PARTS);
    const options = pieces.filter((piece) => piece.startsWith("-"));
    const name = pieces.filter((piece) => !options.includes(piece)).join("-");
    const words = wordsOf(pieces.filter((piece) => !/^-[^-]/.test(piece)).join(" ")).slice(0, MOST_PARTS);
    return Promise.all([
      ...options.map((option) => matchOption(index, option)),
      ...(name ? [matchName(index, name)] : []),
      ...words.map((word) => matchWord(index, word)),
    ]);
  }

  const languageOf = (index, page) => index.languages.findLast(([, first]) => first <= page)[0];

  async function describe(index, result) {
    const shard = await load(`pages-${Math.floor(result.page / index.pagesPerShard)}`, index.stamp);
    const [title, section, description] = shard[result.page % index.pagesPerShard];
    return { ...result, title, section, description };
  }

  async function search(query, ownLanguage) {
    const index = await load("index");
    if (index.version !== INDEX_VERSION) throw new Error("the index is of another version");
    const [, text, section] = query.trim().match(/^(.*?)(?:(?<=\S)\((\w*)\)?)?$/);
    const results = new Map();
    for (const matches of await matchAll(index, text)) {
      matches.forEach((match, page) => {
        const before = results.get(page);
        results.set(page, { ...before, ...match, page, score: match.score + (before?.score ?? 0) });
      });
    }
    for (const result of results.values()) {
      result.language = languageOf(index, result.page);
      result.score *= result.language === ownLanguage ? 1 : result.language ? 0.1 : 0.8;
    }
    const best = [...results.values()].sort((a, b) => b.score - a.score || a.page - b.page).slice(0, MOST_RESULTS);
    const isWanted = (result) => Boolean(section) && result.section.startsWith(section);
    return (await Promise.all(best.map((result) => describe(index, result))))
      .sort((a, b) => isWanted(b) - isWanted(a));
  }

  /* The box and its list. */

  function create(tag, attributes, ...children) {
    const element = document.createElement(tag);
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    element.append(...children);
    return element;
  }

  function createResult({ language, title, section, description, anchor, name }, number) {
    const parts = [language, `man${section[0]}`, `${title}.${section}.html`].filter(Boolean);
    const path = parts.map((part) => encodeURIComponent(part).replaceAll("%3A", ":")).join("/");
    const notes = [name, anchor, language].filter(Boolean).map((note) => create("code", {}, note));
    return create("a", { href: new URL(path + (anchor ? `#${anchor}` : ""), ROOT), id: `~result-${number}`,
      role: "option", tabindex: -1 }, create("b", {}, `${title}(${section})`), ...notes, create("span", {}, description));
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
