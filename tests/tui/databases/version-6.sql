BEGIN TRANSACTION;
CREATE TABLE dailies (
        day TEXT NOT NULL,
        kind TEXT NOT NULL,
        puzzle_id INTEGER NOT NULL REFERENCES puzzles,
        solved_on TEXT,
        seconds REAL,
        hints INTEGER,
        failed_checks INTEGER,
        assisted INTEGER,
        PRIMARY KEY (day, kind)
    );
CREATE TABLE games (
        puzzle_id INTEGER PRIMARY KEY REFERENCES puzzles,
        position INTEGER NOT NULL,
        savepoints TEXT NOT NULL,
        seconds REAL NOT NULL,
        hints INTEGER NOT NULL,
        assisted INTEGER NOT NULL,
        won INTEGER NOT NULL,
        revision TEXT NOT NULL,
        updated REAL NOT NULL
    , attempts TEXT NOT NULL DEFAULT '[]', failed_checks INTEGER NOT NULL DEFAULT 0);
INSERT INTO "games" VALUES(1,2,'[[[1,0,0],[2,0,0],[0,0,0],[4,0,0],[0,0,0],[4,0,0],[1,0,0],[0,0,0],[2,0,0],[0,0,0],[0,0,0],[3,0,0],[0,0,0],[3,0,0],[2,0,0],[0,0,0]]]',12.5,0,0,0,'2ccc87bacecd4ac2',1.79762671487852430341e+09,'[]',0);
INSERT INTO "games" VALUES(3,3,'[]',9.0,0,0,1,'fc0be3e914bac30fe7ac7e5aaab74982',1.79772937522098374364e+09,'[[0,90.0,0,false,true],[2,0.0,0,false,false]]',0);
CREATE TABLE moves (
        puzzle_id INTEGER NOT NULL REFERENCES puzzles,
        number INTEGER NOT NULL,
        changes TEXT NOT NULL,
        PRIMARY KEY (puzzle_id, number)
    );
INSERT INTO "moves" VALUES(1,0,'[[1,[0,0,0],[2,0,0]]]');
INSERT INTO "moves" VALUES(1,1,'[[2,[0,0,0],[0,4,0]]]');
INSERT INTO "moves" VALUES(1,2,'[[4,[0,0,0],[3,0,0]]]');
INSERT INTO "moves" VALUES(3,0,'[[0,[0,0,0,0],[1,0,0,0]],[1,[0,0,0,0],[2,0,0,0]],[2,[0,0,0,0],[3,0,0,0]],[3,[0,0,0,0],[2,0,0,0]],[4,[0,0,0,0],[3,0,0,0]],[5,[0,0,0,0],[1,0,0,0]],[6,[0,0,0,0],[3,0,0,0]],[7,[0,0,0,0],[1,0,0,0]],[8,[0,0,0,0],[2,0,0,0]]]');
INSERT INTO "moves" VALUES(3,1,'[[0,[1,0,0,0],[0,0,0,0]],[1,[2,0,0,0],[0,0,0,0]],[2,[3,0,0,0],[0,0,0,0]],[3,[2,0,0,0],[0,0,0,0]],[4,[3,0,0,0],[0,0,0,0]],[5,[1,0,0,0],[0,0,0,0]],[6,[3,0,0,0],[0,0,0,0]],[7,[1,0,0,0],[0,0,0,0]],[8,[2,0,0,0],[0,0,0,0]]]');
INSERT INTO "moves" VALUES(3,2,'[[0,[0,0,0,0],[1,0,0,0]],[1,[0,0,0,0],[2,0,0,0]],[2,[0,0,0,0],[3,0,0,0]],[3,[0,0,0,0],[2,0,0,0]],[4,[0,0,0,0],[3,0,0,0]],[5,[0,0,0,0],[1,0,0,0]],[6,[0,0,0,0],[3,0,0,0]],[7,[0,0,0,0],[1,0,0,0]],[8,[0,0,0,0],[2,0,0,0]]]');
CREATE TABLE plays (
        id INTEGER PRIMARY KEY,
        puzzle_id INTEGER NOT NULL REFERENCES puzzles,
        seconds REAL NOT NULL,
        hints INTEGER NOT NULL,
        assisted INTEGER NOT NULL,
        finished REAL NOT NULL
    , failed_checks INTEGER NOT NULL DEFAULT 0, replay INTEGER NOT NULL DEFAULT 0);
INSERT INTO "plays" VALUES(1,1,12.5,0,0,1.79762671487968039513e+09,0,0);
INSERT INTO "plays" VALUES(2,3,90.0,0,0,1.79772937520476770397e+09,0,0);
INSERT INTO "plays" VALUES(3,3,9.0,0,0,1.79772937523650574685e+09,0,1);
CREATE TABLE puzzles (
        id INTEGER PRIMARY KEY,
        digest TEXT NOT NULL UNIQUE,
        kind TEXT NOT NULL,
        size TEXT NOT NULL,
        definition TEXT NOT NULL,
        name TEXT NOT NULL,
        difficulty TEXT NOT NULL DEFAULT '',
        in_library INTEGER NOT NULL DEFAULT 0
    , variant TEXT NOT NULL DEFAULT '', technique TEXT NOT NULL DEFAULT '', played_before INTEGER NOT NULL DEFAULT 0);
INSERT INTO "puzzles" VALUES(1,'065746bd91c24b824f2c41d51ace3e70','sudoku','4x4','{"kind":"sudoku","box":[2,2],"grid":[[1,0,0,4],[0,4,1,0],[2,0,0,3],[0,3,2,0]]}','four','',1,'','',1);
INSERT INTO "puzzles" VALUES(2,'2f3b73065b3f862cdd4f1327bb884dc4','queens','6x6','{"kind":"queens","size":6}','six','',0,'','',0);
INSERT INTO "puzzles" VALUES(3,'b45a81907b7cd1bcc213d2e407058e1e','futoshiki','3x3','{"kind":"futoshiki","grid":[[0,0,0],[0,0,0],[0,0,0]],"greater":[[0,1,0,0],[0,2,0,1],[2,0,1,0]]}','three','easy',1,'','',1);
CREATE TABLE runs (
        id INTEGER PRIMARY KEY,
        puzzle_id INTEGER NOT NULL REFERENCES puzzles,
        name TEXT NOT NULL,
        strategy TEXT NOT NULL,
        seed TEXT NOT NULL,
        settings TEXT NOT NULL,
        entries TEXT NOT NULL,
        status TEXT NOT NULL,
        solved_by TEXT,
        cost INTEGER,
        generations INTEGER NOT NULL,
        evaluations INTEGER NOT NULL,
        restarts INTEGER NOT NULL,
        seconds REAL NOT NULL,
        message TEXT,
        board TEXT NOT NULL,
        history TEXT NOT NULL,
        finished REAL NOT NULL
    , engine TEXT NOT NULL DEFAULT '', plugins TEXT NOT NULL DEFAULT '{}', adjustments TEXT NOT NULL DEFAULT '[]', work INTEGER);
INSERT INTO "runs" VALUES(1,2,'six','memetic','1','{"population":8}','null','solved','ga',0,20,168,0,1.44080990003203623928e-02,NULL,'[4,2,0,5,3,1]','[[0,1,3.125,8],[1,1,2.5,16],[2,1,1.75,24],[3,1,1.75,32],[4,1,1.625,40],[5,1,1.5,48],[6,1,1.125,56],[7,1,1.125,64],[8,1,1.125,72],[9,1,1.125,80],[10,1,1.125,88],[11,1,1.125,96],[12,1,1.125,104],[13,1,1.0,112],[14,1,1.0,120],[15,1,1.0,128],[16,1,1.0,136],[17,1,1.0,144],[18,1,1.0,152],[19,1,1.0,160],[20,0,0.875,168]]',1.79762671529391860961e+09,'','{}','[]',168);
CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT NOT NULL);
INSERT INTO "settings" VALUES('theme','"puzzle-light"');
CREATE TABLE trials (key TEXT PRIMARY KEY, outcome TEXT NOT NULL);
CREATE TABLE unreadable (
        replaced REAL NOT NULL,
        source TEXT NOT NULL,
        source_row INTEGER NOT NULL,
        name TEXT NOT NULL,
        value BLOB
    );
CREATE INDEX library ON puzzles (id) WHERE in_library;
COMMIT;
PRAGMA user_version = 6;
