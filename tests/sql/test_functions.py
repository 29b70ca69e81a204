"""The SQL functions, in the real SQLite and PostgreSQL."""

import pytest

from tests.hosts.commands import json_rows
from tests.hosts.databases import SqlError, quoted
from tests.hosts.structures import WEDGED, WEDGED_SMILES, hard_cage

STRICT = ["equimol_key", "equimol_skeleton", "equimol_smiles", "equimol_classes"]
BAD = ["C1CC", "c1cccc1", "", "Cé", "title\n\n\n  9  9\nM  END\n"]


@pytest.fixture(params=["sqlite", "postgres"])
def database(request):
    return request.getfixturevalue(request.param)


def test_results_are_the_programs(database, program):
    smiles = "N[C@@H](C(C)C)C(=O)O"
    key, canonical = (json_rows(program, command, "-s", smiles)[0][command] for command in ("key", "smiles"))
    calls = ", ".join(f"equimol_{name}('{smiles}')" for name in ("key", "try_key", "skeleton", "smiles"))
    assert database.rows(f"SELECT {calls};") == [[key, key, key[:20], canonical]]


def test_a_molblock_keeps_its_stereo(database):
    key = database.value(f"equimol_key({quoted(WEDGED)})")
    assert key == database.value(f"equimol_key('{WEDGED_SMILES}')")
    assert key != database.value(f"equimol_key('{WEDGED_SMILES.replace('@', '@@')}')")


def test_null_gives_null(database):
    calls = ", ".join(f"{name}(NULL)" for name in [*STRICT, "equimol_try_key"])
    assert database.rows(f"SELECT {calls};") == [[None] * 5]


@pytest.mark.parametrize("structure", BAD)
def test_a_bad_structure_is_an_error_or_null(database, structure):
    for name in STRICT:
        with pytest.raises(SqlError, match=r"equimol\w*: \w"):
            database.value(f"{name}({quoted(structure)})")
    rows = database.rows(f"SELECT equimol_try_key({quoted(structure)}); SELECT equimol_smiles('C');")
    assert rows == [[None], ["C"]]


def test_a_structure_over_the_limit_is_refused(database):
    chain = quoted("C" * 100_001)
    with pytest.raises(SqlError, match="atoms"):
        database.value(f"equimol_key({chain})")
    assert database.value(f"equimol_try_key({chain})") is None


def test_a_unique_index_rejects_a_duplicate_drawn_another_way(database):
    database.rows("""
        CREATE TABLE registry (structure text);
        CREATE UNIQUE INDEX one_each ON registry (equimol_key(structure));
        INSERT INTO registry VALUES ('c1ccccc1N(=O)=O'), ('C[C@H](N)C(=O)O'), ('C[C@@H](N)C(=O)O');
    """)
    with pytest.raises(SqlError, match="one_each"):
        database.rows("INSERT INTO registry VALUES ('[O-][N+](=O)C1=CC=CC=C1');")
    assert database.value("count(*) FROM registry") == "3"


def test_sqlite_gives_classes_as_json(sqlite):
    assert sqlite.value("count(DISTINCT value) FROM json_each(equimol_classes('CC(C)CO'))") == "4"


def test_sqlite_reads_blobs_and_trusts_the_functions_in_any_schema(sqlite):
    rows = sqlite.rows("""
        PRAGMA trusted_schema = OFF;
        CREATE TABLE files (structure, key AS (equimol_try_key(structure)) STORED);
        INSERT INTO files VALUES (CAST('CCO' AS BLOB)), (x''), (12);
        SELECT key = equimol_key('OCC') FROM files;
    """)
    assert rows == [["1"], [None], [None]]


def test_postgres_gives_classes_as_an_array(postgres):
    assert postgres.value("count(DISTINCT class) FROM unnest(equimol_classes('CC(C)CO')) AS class") == "4"


def test_postgres_errors_have_their_sqlstate(postgres):
    for structure, state in (("'C('", "22P02"), ("repeat('C', 100001)", "54000")):
        with pytest.raises(SqlError, match=state):
            postgres.value(f"equimol_key({structure})")


def test_postgres_runs_the_functions_in_parallel_workers(postgres):
    declared = "provolatile = 'i' AND proparallel = 's' AND proisstrict"
    assert postgres.value(f"count(*) FROM pg_proc WHERE proname LIKE 'equimol%' AND {declared}") == "5"
    query = "SELECT count(DISTINCT key) FROM (SELECT equimol_key(smiles) AS key FROM alkanes OFFSET 0) AS keys"
    rows = postgres.rows(f"""
        CREATE TABLE alkanes AS SELECT repeat('C', 1 + i % 50) AS smiles FROM generate_series(1, 2000) AS i;
        SET parallel_setup_cost = 0; SET parallel_tuple_cost = 0; SET min_parallel_table_scan_size = 0;
        {query}; EXPLAIN ANALYZE {query};
    """)
    assert rows[0] == ["50"]
    assert any("Workers Launched" in line and "Launched: 0" not in line for [line] in rows)


@pytest.mark.parametrize("name", ["equimol_key", "equimol_try_key"])
def test_postgres_cancels_a_long_call(postgres, name):
    """The call alone takes minutes. The server's own check after it would not save the session from its time limit."""
    rows = postgres.rows(
        f"""
        CREATE TEMPORARY TABLE monster AS SELECT {quoted(hard_cage(45_000))} AS structure;
        \\set ON_ERROR_STOP off
        SET statement_timeout = '500ms';
        SELECT {name}(structure) FROM monster;
        RESET statement_timeout;
        SELECT :'LAST_ERROR_MESSAGE', equimol_smiles('C');
        """,
        timeout=30,
    )
    assert rows == [["canceling statement due to statement timeout", "C"]]
