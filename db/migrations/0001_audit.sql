CREATE FUNCTION switchboard.refuse_audit_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  -- Retention and erasure say so first. Whoever else gets past this guard is found out by verification.
  IF TG_OP = 'TRUNCATE' OR current_setting('switchboard.audit_upkeep', true) IS DISTINCT FROM 'on' THEN
    RAISE EXCEPTION 'The audit log is append-only: % on % is refused.', TG_OP, TG_TABLE_NAME
      USING ERRCODE = 'insufficient_privilege';
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON switchboard.audit_events
FOR EACH STATEMENT EXECUTE FUNCTION switchboard.refuse_audit_change();
--> statement-breakpoint
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON switchboard.audit_seals
FOR EACH STATEMENT EXECUTE FUNCTION switchboard.refuse_audit_change();
--> statement-breakpoint
-- Its arguments are the table's id and its key column. It runs as its owner, so the writer needs no right on this
-- schema, and it keeps rows as text, so no column type or later ALTER TABLE can make it fail the writer's statement.
CREATE FUNCTION switchboard.capture_change() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER
SET search_path = pg_catalog, pg_temp SET DateStyle = 'ISO' SET IntervalStyle = 'postgres' SET extra_float_digits = 1
AS $$
DECLARE
  managed text := TG_ARGV[0];
  key_column text := TG_ARGV[1];
  names text[] := ARRAY(
    SELECT attname FROM pg_attribute WHERE attrelid = TG_RELID AND attnum > 0 AND NOT attisdropped ORDER BY attnum);
  who text := session_user || coalesce(' as ' || nullif(current_setting('role'), 'none'), '');
  set_off_by jsonb;
  old_id text;
  new_id text;
BEGIN
  IF key_column <> ALL (names) THEN
    RETURN NULL;
  END IF;

  IF TG_OP = 'TRUNCATE' THEN
    EXECUTE format($gone$
      WITH gone AS (
        INSERT INTO switchboard.outside_changes (at, writer, database_user, address, table_id, record_id, columns, before)
        SELECT clock_timestamp(), pg_current_xact_id(), $1, host(inet_client_addr()), $2, r.%1$I::text, $3, (r.*)::text
        FROM %2$s r WHERE r.%1$I IS NOT NULL RETURNING record_id)
      INSERT INTO switchboard.record_versions AS v (table_id, record_id, version) SELECT DISTINCT $2, record_id, 2 FROM gone
      ON CONFLICT (table_id, record_id) DO UPDATE SET version = v.version + 1
    $gone$, key_column, TG_RELID::regclass) USING who, managed, names;
    RETURN NULL;
  END IF;

  IF TG_OP = 'UPDATE' AND OLD::text = NEW::text THEN
    RETURN NULL;
  END IF;
  EXECUTE format('SELECT ($1).%1$I::text, ($2).%1$I::text', key_column) INTO old_id, new_id USING OLD, NEW;

  IF current_setting('switchboard.writing', true) <> ''
    AND has_table_privilege(session_user, 'switchboard.audit_events', 'INSERT') THEN
    set_off_by := coalesce(nullif(current_setting('switchboard.origin', true), ''), '{}')::jsonb;
  END IF;

  -- A changed key is one record deleted and another created.
  INSERT INTO switchboard.outside_changes
    (at, writer, database_user, address, table_id, record_id, columns, before, after, origin)
  SELECT clock_timestamp(), pg_current_xact_id(), who, host(inet_client_addr()), managed, ids.id, names,
    CASE ids.id WHEN old_id THEN OLD::text END, CASE ids.id WHEN new_id THEN NEW::text END, set_off_by
  FROM (VALUES (old_id), (nullif(new_id, old_id))) ids(id) WHERE ids.id IS NOT NULL;

  IF old_id IS NOT NULL THEN
    INSERT INTO switchboard.record_versions AS v (table_id, record_id, version) VALUES (managed, old_id, 2)
    ON CONFLICT (table_id, record_id) DO UPDATE SET version = v.version + 1;
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
-- Otherwise anyone could put it on a table of their own and report changes in a managed table's name.
REVOKE EXECUTE ON FUNCTION switchboard.capture_change() FROM PUBLIC;
