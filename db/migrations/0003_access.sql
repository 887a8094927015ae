CREATE FUNCTION switchboard.renew_category_revision() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  -- Random, not counted: a change that was rolled back must not share its revision with a later one.
  INSERT INTO switchboard.category_revision (revision) VALUES (gen_random_uuid())
  ON CONFLICT ("only") DO UPDATE SET revision = excluded.revision;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER renew_revision AFTER INSERT OR UPDATE OR DELETE OR TRUNCATE ON switchboard.categories
FOR EACH STATEMENT EXECUTE FUNCTION switchboard.renew_category_revision();
