-- An index of format version 1, which every release must open. Never change this file.
PRAGMA page_size = 4096;
PRAGMA application_id = 1366649202;
PRAGMA user_version = 1;
CREATE TABLE state (options INTEGER, files INTEGER, stamp INTEGER, pages INTEGER, last_id INTEGER);
CREATE TABLE watch (path TEXT UNIQUE, stamp INTEGER);
CREATE TABLE exclusion (path TEXT PRIMARY KEY) WITHOUT ROWID;
CREATE TABLE page (id INTEGER PRIMARY KEY, names TEXT, description TEXT, length INTEGER, path TEXT,
    file_stamp INTEGER, stamp INTEGER);
CREATE TABLE catalog (records TEXT);
CREATE TABLE keys (id INTEGER PRIMARY KEY, lines TEXT);
CREATE VIRTUAL TABLE word USING fts5(name, description, heading, text0, text1, text2, text3, text4,
    text5, text6, text7, content = '', columnsize = 0, detail = column,
    tokenize = "ascii tokenchars '_'");
CREATE VIRTUAL TABLE place USING fts5vocab(word, instance);
INSERT INTO state VALUES (0, 1, -1669360486321591984, 1, 1);
INSERT INTO watch VALUES ('man1', 5720513632307677441);
INSERT INTO page VALUES (1, 'cat	1
', 'from version 1', 5, 'man1/cat.1', -1669360486321591984, -1669360486321591984);
INSERT INTO catalog VALUES ('1 5 -1669360486321591984 10 man1/cat.1from version 1
cat	1
' || char(12));
INSERT INTO keys VALUES (1, 'Sh NAME
Sh PURRING
Fl -v
');
INSERT INTO word (rowid, description, heading, name, text0)
    VALUES (1, 'animal', 'nam pur', 'cat', 'animal cat nam pur v');
