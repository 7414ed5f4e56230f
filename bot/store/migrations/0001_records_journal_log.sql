-- Everything that rules change is a JSON document in one table, so that one journal serves undo for
-- every feature. The other columns repeat what a record is searched by.
CREATE TABLE records (
    kind TEXT NOT NULL,
    key TEXT NOT NULL,
    scope TEXT NOT NULL,
    name TEXT,
    folded TEXT,
    owner INTEGER,
    hidden INTEGER NOT NULL,
    due INTEGER,
    body TEXT NOT NULL,
    UNIQUE (kind, key)
) STRICT;
CREATE UNIQUE INDEX records_by_scope ON records (kind, scope, folded);
CREATE INDEX records_by_name ON records (kind, folded, scope, hidden, owner) WHERE folded IS NOT NULL;
CREATE INDEX records_by_owner ON records (kind, owner, folded) WHERE owner IS NOT NULL;
CREATE INDEX records_by_due ON records (kind, due) WHERE due IS NOT NULL;

-- Ids are never reused, even after an undo, so an old button cannot reach a new thing.
CREATE TABLE ids (last INTEGER NOT NULL) STRICT;
INSERT INTO ids VALUES (0);

CREATE TABLE changes (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    interaction INTEGER UNIQUE,
    at REAL NOT NULL,
    channel INTEGER NOT NULL,
    user INTEGER NOT NULL,
    summary TEXT NOT NULL,
    action TEXT NOT NULL,
    chain INTEGER,
    hidden INTEGER NOT NULL,
    undone_by INTEGER
) STRICT;
CREATE INDEX changes_by_channel ON changes (channel, id);
CREATE INDEX changes_by_user ON changes (user, channel, id);
CREATE INDEX changes_by_action ON changes (action, id);
CREATE INDEX changes_by_chain ON changes (chain) WHERE chain IS NOT NULL;
CREATE INDEX changes_by_undoer ON changes (undone_by) WHERE undone_by IS NOT NULL;

CREATE TABLE edits (
    change INTEGER NOT NULL REFERENCES changes ON DELETE CASCADE,
    kind TEXT NOT NULL,
    key TEXT NOT NULL,
    before TEXT,
    after TEXT,
    UNIQUE (change, kind, key)
) STRICT;
CREATE INDEX edits_by_record ON edits (kind, key, change);

CREATE TABLE log (
    id INTEGER PRIMARY KEY,
    interaction INTEGER NOT NULL,
    part INTEGER NOT NULL,
    at REAL NOT NULL,
    channel INTEGER NOT NULL,
    user INTEGER NOT NULL,
    secrecy TEXT,
    encounter INTEGER,
    change INTEGER,
    notation TEXT,
    body TEXT NOT NULL,
    UNIQUE (interaction, part)
) STRICT;
CREATE INDEX log_by_channel ON log (channel, id);
CREATE INDEX log_by_roller ON log (user, id) WHERE notation IS NOT NULL;
CREATE INDEX log_by_encounter ON log (encounter) WHERE encounter IS NOT NULL;

-- Running totals, so that the statistics take no longer as the log grows.
CREATE TABLE faces (
    user INTEGER NOT NULL,
    sides INTEGER NOT NULL,
    face INTEGER NOT NULL,
    count INTEGER NOT NULL,
    PRIMARY KEY (user, sides, face)
) STRICT, WITHOUT ROWID;
