CREATE TABLE "switchboard"."audit_blocks" (
	"block" bigint PRIMARY KEY NOT NULL,
	"first_at" timestamp(3) with time zone NOT NULL,
	"last_at" timestamp(3) with time zone NOT NULL,
	"outdated" boolean DEFAULT false NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."audit_words" (
	"block" bigint NOT NULL,
	"word" text COLLATE "C" NOT NULL,
	"places" "bytea" NOT NULL,
	CONSTRAINT "audit_words_pk" PRIMARY KEY("block","word")
);
--> statement-breakpoint
DROP INDEX "switchboard"."audit_events_by_weekly_term";--> statement-breakpoint
DROP FUNCTION switchboard.weekly_terms;
