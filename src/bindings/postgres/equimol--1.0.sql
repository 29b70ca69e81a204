-- The functions of the equimol extension. Each takes a SMILES or a molblock.
\echo Use "CREATE EXTENSION equimol" to load this file. \quit

CREATE FUNCTION equimol_key(structure text) RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION equimol_key(text) IS 'The canonical key';

CREATE FUNCTION equimol_try_key(structure text) RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION equimol_try_key(text) IS 'The canonical key, or NULL for a bad structure';

CREATE FUNCTION equimol_skeleton(structure text) RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION equimol_skeleton(text) IS 'The start of the key, shared by stereoisomers and isotopic variants';

CREATE FUNCTION equimol_smiles(structure text) RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION equimol_smiles(text) IS 'The canonical SMILES';

CREATE FUNCTION equimol_classes(structure text) RETURNS integer[]
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION equimol_classes(text) IS 'The symmetry class of each atom';
