-- Each word behind the number of the event's week, as `2972:leak`. No setting of the session changes the result.
CREATE FUNCTION switchboard.weekly_terms(terms tsvector, at timestamptz) RETURNS tsvector
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE COST 1000 AS $$
DECLARE
  week text := floor(date_part('epoch', at) / 604800)::bigint || ':';
BEGIN
  RETURN array_to_tsvector(string_to_array(week || array_to_string(tsvector_to_array(terms), chr(31) || week), chr(31)));
END $$;
--> statement-breakpoint
DROP INDEX "switchboard"."audit_events_by_term";--> statement-breakpoint
CREATE INDEX "audit_events_by_weekly_term" ON "switchboard"."audit_events" USING gin (switchboard.weekly_terms("terms", "at"));
