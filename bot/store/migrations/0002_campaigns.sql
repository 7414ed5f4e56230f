-- A server can hold several campaigns. All that it held before belongs to campaign 0, the main one.
ALTER TABLE records ADD COLUMN campaign INTEGER NOT NULL DEFAULT 0;
ALTER TABLE changes ADD COLUMN campaign INTEGER NOT NULL DEFAULT 0;
ALTER TABLE log ADD COLUMN campaign INTEGER NOT NULL DEFAULT 0;

-- Two campaigns can each have a Mira.
DROP INDEX records_by_scope;
CREATE UNIQUE INDEX records_by_scope ON records (kind, scope, campaign, folded);
DROP INDEX records_by_name;
CREATE INDEX records_by_name ON records (kind, folded, scope, hidden, owner, campaign) WHERE folded IS NOT NULL;

-- The party is listed first, and has to be found without reading a whole bestiary.
CREATE INDEX records_without_npcs ON records (kind, folded, scope, hidden, owner, campaign)
    WHERE folded IS NOT NULL AND NOT instr(body, '"npc":true');

-- The rank with which a change was made, so that someone who has lost it cannot undo the change.
-- Format 1 did not note it, so whoever was ever named as a channel's GM counts as one there throughout.
ALTER TABLE changes ADD COLUMN rank INTEGER NOT NULL DEFAULT 0;
UPDATE changes SET rank = 1 WHERE (CAST(channel AS TEXT), user) IN (
    SELECT edits.key, gm.value FROM edits, json_each(edits.after, '$.gms') AS gm WHERE kind = 'place'
    UNION
    SELECT records.key, gm.value FROM records, json_each(records.body, '$.gms') AS gm WHERE kind = 'place'
);
