CREATE SEQUENCE "switchboard"."record_numbers" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 100001 CACHE 1;--> statement-breakpoint
CREATE SEQUENCE "switchboard"."search_document_numbers" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1;--> statement-breakpoint
CREATE TABLE "switchboard"."audit_chain" (
	"only" boolean PRIMARY KEY DEFAULT true NOT NULL,
	"ends" jsonb NOT NULL,
	"signature" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."audit_config" (
	"only" boolean PRIMARY KEY DEFAULT true NOT NULL,
	"settings" jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."audit_events" (
	"id" bigserial PRIMARY KEY NOT NULL,
	"at" timestamp(3) with time zone NOT NULL,
	"user_id" bigint,
	"user_name" text NOT NULL,
	"organization_id" bigint,
	"address" text,
	"channel" text NOT NULL,
	"action" text NOT NULL,
	"entity" text,
	"table_id" text,
	"record_id" text,
	"title" text,
	"before" jsonb,
	"after" jsonb,
	"cause_kind" text,
	"cause_id" text,
	"scope" bigint[] NOT NULL,
	"concern" text,
	"terms" "tsvector" NOT NULL,
	"signature" text NOT NULL,
	"erasure" text
);
--> statement-breakpoint
CREATE TABLE "switchboard"."audit_seals" (
	"position" bigint PRIMARY KEY NOT NULL,
	"at" timestamp(3) with time zone NOT NULL,
	"event_ids" bigint[] NOT NULL,
	"signature" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."audit_unsealed" (
	"first_id" bigint PRIMARY KEY NOT NULL,
	"event_ids" bigint[] NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."outside_changes" (
	"id" bigserial PRIMARY KEY NOT NULL,
	"at" timestamp with time zone NOT NULL,
	"writer" text NOT NULL,
	"database_user" text NOT NULL,
	"address" text,
	"table_id" text NOT NULL,
	"record_id" text NOT NULL,
	"columns" text[] NOT NULL,
	"before" text,
	"after" text,
	"origin" jsonb
);
--> statement-breakpoint
CREATE TABLE "switchboard"."api_tokens" (
	"id" bigserial PRIMARY KEY NOT NULL,
	"user_id" bigint NOT NULL,
	"hash" text NOT NULL,
	"label" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"last_used_at" timestamp with time zone,
	"expires_at" timestamp with time zone,
	CONSTRAINT "api_tokens_hash_unique" UNIQUE("hash")
);
--> statement-breakpoint
CREATE TABLE "switchboard"."identities" (
	"issuer" text NOT NULL,
	"subject" text NOT NULL,
	"user_id" bigint NOT NULL,
	"given" jsonb NOT NULL,
	CONSTRAINT "identities_issuer_subject_pk" PRIMARY KEY("issuer","subject")
);
--> statement-breakpoint
CREATE TABLE "switchboard"."password_links" (
	"user_id" bigint PRIMARY KEY NOT NULL,
	"hash" text NOT NULL,
	"expires_at" timestamp with time zone NOT NULL,
	CONSTRAINT "password_links_hash_unique" UNIQUE("hash")
);
--> statement-breakpoint
CREATE TABLE "switchboard"."sessions" (
	"id" text PRIMARY KEY NOT NULL,
	"user_id" bigint NOT NULL,
	"organization_id" bigint,
	"address" text,
	"user_agent" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"last_seen_at" timestamp with time zone DEFAULT now() NOT NULL,
	"expires_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."sign_in_attempts" (
	"subject" text PRIMARY KEY NOT NULL,
	"count" integer NOT NULL,
	"since" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."bundle_downloads" (
	"id" bigserial PRIMARY KEY NOT NULL,
	"at" timestamp with time zone DEFAULT now() NOT NULL,
	"user_id" bigint NOT NULL,
	"sign_in" text NOT NULL,
	"index_name" text NOT NULL,
	"revision" text NOT NULL,
	"kind" text NOT NULL,
	"bytes" integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."bundle_revisions" (
	"index_name" text NOT NULL,
	"revision" text NOT NULL,
	"records" integer NOT NULL,
	"languages" text[] NOT NULL,
	"stamps" "bytea",
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "bundle_revisions_index_name_revision_pk" PRIMARY KEY("index_name","revision")
);
--> statement-breakpoint
CREATE TABLE "switchboard"."bundle_shards" (
	"digest" text PRIMARY KEY NOT NULL,
	"checksum" text NOT NULL,
	"data" "bytea" NOT NULL,
	"used_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."categories" (
	"id" bigserial PRIMARY KEY NOT NULL,
	"name" text NOT NULL,
	"parent_id" bigint,
	"private" boolean DEFAULT false NOT NULL,
	"position" integer DEFAULT 0 NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."category_revision" (
	"only" boolean PRIMARY KEY DEFAULT true NOT NULL,
	"revision" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."grants" (
	"category_id" bigint NOT NULL,
	"group_id" bigint NOT NULL,
	"can_read" boolean NOT NULL,
	"can_create" boolean DEFAULT false NOT NULL,
	"can_update" boolean DEFAULT false NOT NULL,
	"can_delete" boolean DEFAULT false NOT NULL,
	CONSTRAINT "grants_category_id_group_id_pk" PRIMARY KEY("category_id","group_id")
);
--> statement-breakpoint
CREATE TABLE "switchboard"."stored_config" (
	"name" text PRIMARY KEY NOT NULL,
	"yaml" text NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."accounts" (
	"id" text PRIMARY KEY NOT NULL,
	"name" text NOT NULL,
	"kind" text,
	"phone" text,
	"email" text,
	"address" text,
	"notes" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."contacts" (
	"id" text PRIMARY KEY NOT NULL,
	"name" text NOT NULL,
	"phone" text,
	"email" text,
	"account" text,
	"address" text,
	"notes" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."literature" (
	"id" text PRIMARY KEY NOT NULL,
	"title" text NOT NULL,
	"text" text,
	"language" text,
	"kind" text,
	"published_on" date,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."products" (
	"id" text PRIMARY KEY NOT NULL,
	"title" text NOT NULL,
	"text" text,
	"language" text,
	"code" text,
	"price" numeric(12, 2),
	"available" boolean DEFAULT true,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."requests" (
	"id" text PRIMARY KEY NOT NULL,
	"title" text NOT NULL,
	"text" text,
	"status" text DEFAULT 'open' NOT NULL,
	"priority" text DEFAULT 'normal' NOT NULL,
	"kind" text,
	"source" text,
	"contact" text,
	"account" text,
	"address" text,
	"owner" text,
	"due_on" date,
	"resolution" text,
	"closed_at" timestamp with time zone,
	"location" geometry(Point, 4326),
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."solutions" (
	"id" text PRIMARY KEY NOT NULL,
	"title" text NOT NULL,
	"text" text,
	"language" text,
	"kind" text DEFAULT 'solution' NOT NULL,
	"keywords" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."visits" (
	"id" text PRIMARY KEY NOT NULL,
	"request" text NOT NULL,
	"visited_on" date,
	"purpose" text,
	"visitor" text,
	"minutes" integer,
	"notes" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."groups" (
	"id" bigserial PRIMARY KEY NOT NULL,
	"name" text NOT NULL,
	"parent_id" bigint
);
--> statement-breakpoint
CREATE TABLE "switchboard"."memberships" (
	"user_id" bigint NOT NULL,
	"group_id" bigint NOT NULL,
	CONSTRAINT "memberships_user_id_group_id_pk" PRIMARY KEY("user_id","group_id")
);
--> statement-breakpoint
CREATE TABLE "switchboard"."organizations" (
	"id" bigserial PRIMARY KEY NOT NULL,
	"name" text NOT NULL,
	"parent_id" bigint
);
--> statement-breakpoint
CREATE TABLE "switchboard"."positions" (
	"user_id" bigint NOT NULL,
	"organization_id" bigint NOT NULL,
	"title" text,
	CONSTRAINT "positions_user_id_organization_id_pk" PRIMARY KEY("user_id","organization_id")
);
--> statement-breakpoint
CREATE TABLE "switchboard"."users" (
	"id" bigserial PRIMARY KEY NOT NULL,
	"name" text NOT NULL,
	"display_name" text,
	"email" text,
	"password_hash" text,
	"roles" text[] DEFAULT '{}' NOT NULL,
	"attributes" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"disabled" boolean DEFAULT false NOT NULL,
	"organization_id" bigint,
	"locale" text,
	"theme" text,
	"data_filters" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."chosen_columns" (
	"user_id" bigint NOT NULL,
	"entity" text NOT NULL,
	"fields" text[] NOT NULL,
	CONSTRAINT "chosen_columns_user_id_entity_pk" PRIMARY KEY("user_id","entity")
);
--> statement-breakpoint
CREATE TABLE "switchboard"."recent_records" (
	"user_id" bigint NOT NULL,
	"entity" text NOT NULL,
	"record_id" text NOT NULL,
	"opened_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "recent_records_user_id_entity_record_id_pk" PRIMARY KEY("user_id","entity","record_id")
);
--> statement-breakpoint
CREATE TABLE "switchboard"."saved_views" (
	"id" bigserial PRIMARY KEY NOT NULL,
	"user_id" bigint NOT NULL,
	"entity" text NOT NULL,
	"name" text NOT NULL,
	"settings" jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."attachments" (
	"id" bigserial PRIMARY KEY NOT NULL,
	"table_id" text NOT NULL,
	"record_id" text NOT NULL,
	"target_table_id" text NOT NULL,
	"target_id" text NOT NULL,
	"retired_version" integer,
	"target_retired_version" integer,
	"created_by" text NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."file_chunks" (
	"file_id" bigint NOT NULL,
	"position" integer NOT NULL,
	"content" "bytea" NOT NULL,
	CONSTRAINT "file_chunks_file_id_position_pk" PRIMARY KEY("file_id","position")
);
--> statement-breakpoint
CREATE TABLE "switchboard"."files" (
	"id" bigserial PRIMARY KEY NOT NULL,
	"table_id" text NOT NULL,
	"record_id" text,
	"field" text,
	"name" text NOT NULL,
	"media_type" text NOT NULL,
	"size" integer NOT NULL,
	"digest" text NOT NULL,
	"state" text NOT NULL,
	"retired_version" integer,
	"created_by" text NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."announcements" (
	"writer" "xid8" DEFAULT pg_current_xact_id() NOT NULL,
	"topic" text NOT NULL,
	"subject" text,
	"ids" text[],
	"at" timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."jobs" (
	"id" bigserial PRIMARY KEY NOT NULL,
	"kind" text NOT NULL,
	"key" text,
	"input" jsonb NOT NULL,
	"user_id" bigint,
	"locale" text NOT NULL,
	"status" text DEFAULT 'queued' NOT NULL,
	"attempt" integer DEFAULT 0 NOT NULL,
	"leased_until" timestamp with time zone,
	"cancel_requested" boolean DEFAULT false NOT NULL,
	"progress" jsonb,
	"result" jsonb,
	"error" text,
	"run_after" timestamp with time zone DEFAULT now() NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"started_at" timestamp with time zone,
	"finished_at" timestamp with time zone
);
--> statement-breakpoint
CREATE TABLE "switchboard"."cached_results" (
	"key" text PRIMARY KEY NOT NULL,
	"search" text NOT NULL,
	"ids" text[] NOT NULL,
	"expires_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."record_categories" (
	"table_id" text NOT NULL,
	"record_id" text NOT NULL,
	"category_id" bigint NOT NULL,
	CONSTRAINT "record_categories_table_id_record_id_category_id_pk" PRIMARY KEY("table_id","record_id","category_id")
);
--> statement-breakpoint
CREATE TABLE "switchboard"."record_organizations" (
	"table_id" text NOT NULL,
	"record_id" text NOT NULL,
	"organization_id" bigint NOT NULL,
	CONSTRAINT "record_organizations_pk" PRIMARY KEY("table_id","record_id","organization_id")
);
--> statement-breakpoint
CREATE TABLE "switchboard"."record_teams" (
	"table_id" text NOT NULL,
	"record_id" text NOT NULL,
	"user_id" bigint NOT NULL,
	CONSTRAINT "record_teams_table_id_record_id_user_id_pk" PRIMARY KEY("table_id","record_id","user_id")
);
--> statement-breakpoint
CREATE TABLE "switchboard"."record_versions" (
	"table_id" text NOT NULL,
	"record_id" text NOT NULL,
	"version" integer NOT NULL,
	CONSTRAINT "record_versions_table_id_record_id_pk" PRIMARY KEY("table_id","record_id")
);
--> statement-breakpoint
CREATE TABLE "switchboard"."recent_searches" (
	"user_id" bigint NOT NULL,
	"words" text NOT NULL,
	"parameters" text NOT NULL,
	"at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "recent_searches_user_id_words_pk" PRIMARY KEY("user_id","words")
);
--> statement-breakpoint
CREATE TABLE "switchboard"."saved_searches" (
	"id" bigserial PRIMARY KEY NOT NULL,
	"user_id" bigint NOT NULL,
	"name" text NOT NULL,
	"parameters" text NOT NULL,
	CONSTRAINT "saved_searches_userId_name_unique" UNIQUE("user_id","name")
);
--> statement-breakpoint
CREATE TABLE "switchboard"."file_texts" (
	"file_id" bigint PRIMARY KEY NOT NULL,
	"text" text,
	"truncated" boolean DEFAULT false NOT NULL,
	"failure" text
);
--> statement-breakpoint
CREATE TABLE "switchboard"."search_blocks" (
	"segment_id" uuid NOT NULL,
	"number" integer NOT NULL,
	"data" "bytea" NOT NULL,
	CONSTRAINT "search_blocks_segment_id_number_pk" PRIMARY KEY("segment_id","number")
);
--> statement-breakpoint
CREATE TABLE "switchboard"."search_documents" (
	"generation_id" bigint NOT NULL,
	"record_id" text NOT NULL,
	"number" bigint,
	"digest" text,
	CONSTRAINT "search_documents_generation_id_record_id_pk" PRIMARY KEY("generation_id","record_id")
);
--> statement-breakpoint
CREATE TABLE "switchboard"."search_generations" (
	"id" bigserial PRIMARY KEY NOT NULL,
	"index_name" text NOT NULL,
	"table_id" text NOT NULL,
	"state" text,
	"layout" jsonb NOT NULL,
	"fingerprint" text NOT NULL,
	"built_through" text,
	"complete" boolean DEFAULT false NOT NULL,
	"built_at" timestamp with time zone,
	"refreshed_at" timestamp with time zone,
	CONSTRAINT "search_generations_indexName_state_unique" UNIQUE("index_name","state")
);
--> statement-breakpoint
CREATE TABLE "switchboard"."search_log" (
	"id" bigserial PRIMARY KEY NOT NULL,
	"at" timestamp with time zone DEFAULT now() NOT NULL,
	"user_id" bigint,
	"query" text NOT NULL,
	"language" text NOT NULL,
	"total" integer NOT NULL,
	"suggestion" text
);
--> statement-breakpoint
CREATE TABLE "switchboard"."search_preferences" (
	"user_id" bigint PRIMARY KEY NOT NULL,
	"overrides" jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."search_segments" (
	"id" uuid PRIMARY KEY NOT NULL,
	"generation_id" bigint NOT NULL,
	"header_bytes" integer NOT NULL,
	"bytes" integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."source_records" (
	"source" text NOT NULL,
	"id" text NOT NULL,
	"position" integer,
	"values" jsonb NOT NULL,
	"words" text NOT NULL,
	CONSTRAINT "source_records_source_id_pk" PRIMARY KEY("source","id")
);
--> statement-breakpoint
CREATE TABLE "switchboard"."source_states" (
	"source" text PRIMARY KEY NOT NULL,
	"fingerprint" text,
	"complete" boolean DEFAULT false NOT NULL,
	"count" integer DEFAULT 0 NOT NULL,
	"refreshed_at" timestamp with time zone,
	"failed_at" timestamp with time zone,
	"failure" text,
	"next_request_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "switchboard"."import_chunks" (
	"import_id" bigint NOT NULL,
	"file" text NOT NULL,
	"position" integer NOT NULL,
	"content" "bytea" NOT NULL,
	CONSTRAINT "import_chunks_import_id_file_position_pk" PRIMARY KEY("import_id","file","position")
);
--> statement-breakpoint
CREATE TABLE "switchboard"."imports" (
	"id" bigserial PRIMARY KEY NOT NULL,
	"user_id" bigint NOT NULL,
	"file_name" text NOT NULL,
	"size" integer NOT NULL,
	"options" jsonb,
	"job_id" bigint,
	"report" jsonb,
	"saved" boolean DEFAULT false NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "switchboard"."api_tokens" ADD CONSTRAINT "api_tokens_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "switchboard"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."identities" ADD CONSTRAINT "identities_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "switchboard"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."password_links" ADD CONSTRAINT "password_links_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "switchboard"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."sessions" ADD CONSTRAINT "sessions_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "switchboard"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."sessions" ADD CONSTRAINT "sessions_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "switchboard"."organizations"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."bundle_downloads" ADD CONSTRAINT "bundle_downloads_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "switchboard"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."categories" ADD CONSTRAINT "categories_parent_id_categories_id_fk" FOREIGN KEY ("parent_id") REFERENCES "switchboard"."categories"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."grants" ADD CONSTRAINT "grants_category_id_categories_id_fk" FOREIGN KEY ("category_id") REFERENCES "switchboard"."categories"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."grants" ADD CONSTRAINT "grants_group_id_groups_id_fk" FOREIGN KEY ("group_id") REFERENCES "switchboard"."groups"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."contacts" ADD CONSTRAINT "contacts_account_accounts_id_fk" FOREIGN KEY ("account") REFERENCES "switchboard"."accounts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."requests" ADD CONSTRAINT "requests_contact_contacts_id_fk" FOREIGN KEY ("contact") REFERENCES "switchboard"."contacts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."requests" ADD CONSTRAINT "requests_account_accounts_id_fk" FOREIGN KEY ("account") REFERENCES "switchboard"."accounts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."visits" ADD CONSTRAINT "visits_request_requests_id_fk" FOREIGN KEY ("request") REFERENCES "switchboard"."requests"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."groups" ADD CONSTRAINT "groups_parent_id_groups_id_fk" FOREIGN KEY ("parent_id") REFERENCES "switchboard"."groups"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."memberships" ADD CONSTRAINT "memberships_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "switchboard"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."memberships" ADD CONSTRAINT "memberships_group_id_groups_id_fk" FOREIGN KEY ("group_id") REFERENCES "switchboard"."groups"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."organizations" ADD CONSTRAINT "organizations_parent_id_organizations_id_fk" FOREIGN KEY ("parent_id") REFERENCES "switchboard"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."positions" ADD CONSTRAINT "positions_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "switchboard"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."positions" ADD CONSTRAINT "positions_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "switchboard"."organizations"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."users" ADD CONSTRAINT "users_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "switchboard"."organizations"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."chosen_columns" ADD CONSTRAINT "chosen_columns_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "switchboard"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."recent_records" ADD CONSTRAINT "recent_records_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "switchboard"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."saved_views" ADD CONSTRAINT "saved_views_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "switchboard"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."file_chunks" ADD CONSTRAINT "file_chunks_file_id_files_id_fk" FOREIGN KEY ("file_id") REFERENCES "switchboard"."files"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."record_categories" ADD CONSTRAINT "record_categories_category_id_categories_id_fk" FOREIGN KEY ("category_id") REFERENCES "switchboard"."categories"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."record_organizations" ADD CONSTRAINT "record_organizations_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "switchboard"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."record_teams" ADD CONSTRAINT "record_teams_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "switchboard"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."recent_searches" ADD CONSTRAINT "recent_searches_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "switchboard"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."saved_searches" ADD CONSTRAINT "saved_searches_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "switchboard"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."file_texts" ADD CONSTRAINT "file_texts_file_id_files_id_fk" FOREIGN KEY ("file_id") REFERENCES "switchboard"."files"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."search_log" ADD CONSTRAINT "search_log_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "switchboard"."users"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."search_preferences" ADD CONSTRAINT "search_preferences_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "switchboard"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."import_chunks" ADD CONSTRAINT "import_chunks_import_id_imports_id_fk" FOREIGN KEY ("import_id") REFERENCES "switchboard"."imports"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "switchboard"."imports" ADD CONSTRAINT "imports_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "switchboard"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "audit_events_by_time" ON "switchboard"."audit_events" USING btree ("at","id");--> statement-breakpoint
CREATE INDEX "audit_events_by_time_grouped" ON "switchboard"."audit_events" USING btree ("at","id") WHERE cause_kind IS DISTINCT FROM 'import' OR action = 'import';--> statement-breakpoint
CREATE INDEX "audit_events_by_record" ON "switchboard"."audit_events" USING btree ("record_id","table_id","at","id");--> statement-breakpoint
CREATE INDEX "audit_events_by_user" ON "switchboard"."audit_events" USING btree (lower("user_name"),"at","id");--> statement-breakpoint
CREATE INDEX "audit_events_by_table" ON "switchboard"."audit_events" USING btree ("table_id","at","id");--> statement-breakpoint
CREATE INDEX "audit_events_by_subject" ON "switchboard"."audit_events" USING btree ("entity","at","id") WHERE table_id IS NULL;--> statement-breakpoint
CREATE INDEX "audit_events_by_action" ON "switchboard"."audit_events" USING btree ("action","at","id");--> statement-breakpoint
CREATE INDEX "audit_events_by_concern" ON "switchboard"."audit_events" USING btree ("concern","at","id") WHERE concern IS NOT NULL;--> statement-breakpoint
CREATE INDEX "audit_events_by_cause" ON "switchboard"."audit_events" USING btree ("cause_id","at","id") WHERE cause_id IS NOT NULL;--> statement-breakpoint
CREATE INDEX "audit_events_deletions" ON "switchboard"."audit_events" USING btree ("record_id","table_id","at","id") WHERE action = 'delete';--> statement-breakpoint
CREATE INDEX "audit_events_by_term" ON "switchboard"."audit_events" USING gin ("terms") WITH (gin_pending_list_limit=1024);--> statement-breakpoint
CREATE INDEX "outside_changes_set_off" ON "switchboard"."outside_changes" USING btree ("writer") WHERE origin IS NOT NULL;--> statement-breakpoint
CREATE INDEX "api_tokens_user_id_index" ON "switchboard"."api_tokens" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "identities_user_id_index" ON "switchboard"."identities" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "sessions_user_id_index" ON "switchboard"."sessions" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "bundle_downloads_user_id_index_name_revision_index" ON "switchboard"."bundle_downloads" USING btree ("user_id","index_name","revision");--> statement-breakpoint
CREATE INDEX "categories_parent_id_index" ON "switchboard"."categories" USING btree ("parent_id");--> statement-breakpoint
CREATE INDEX "grants_group_id_index" ON "switchboard"."grants" USING btree ("group_id");--> statement-breakpoint
CREATE INDEX "accounts_name_id_index" ON "switchboard"."accounts" USING btree ("name","id");--> statement-breakpoint
CREATE INDEX "accounts_by_phone" ON "switchboard"."accounts" USING btree (right(regexp_replace(phone, '(?<=[0-9]) *[a-z#,\u003b].*|[(]0[)]|[^0-9]', '', 'gi'), 7));--> statement-breakpoint
CREATE INDEX "contacts_name_id_index" ON "switchboard"."contacts" USING btree ("name","id");--> statement-breakpoint
CREATE INDEX "contacts_account_index" ON "switchboard"."contacts" USING btree ("account");--> statement-breakpoint
CREATE INDEX "contacts_by_phone" ON "switchboard"."contacts" USING btree (right(regexp_replace(phone, '(?<=[0-9]) *[a-z#,\u003b].*|[(]0[)]|[^0-9]', '', 'gi'), 7));--> statement-breakpoint
CREATE INDEX "literature_updated_at_id_index" ON "switchboard"."literature" USING btree ("updated_at","id");--> statement-breakpoint
CREATE INDEX "products_title_id_index" ON "switchboard"."products" USING btree ("title","id");--> statement-breakpoint
CREATE INDEX "requests_created_at_id_index" ON "switchboard"."requests" USING btree ("created_at","id");--> statement-breakpoint
CREATE INDEX "requests_updated_at_id_index" ON "switchboard"."requests" USING btree ("updated_at","id");--> statement-breakpoint
CREATE INDEX "requests_owner_status_index" ON "switchboard"."requests" USING btree ("owner","status");--> statement-breakpoint
CREATE INDEX "requests_contact_index" ON "switchboard"."requests" USING btree ("contact");--> statement-breakpoint
CREATE INDEX "requests_account_index" ON "switchboard"."requests" USING btree ("account");--> statement-breakpoint
CREATE INDEX "requests_location_index" ON "switchboard"."requests" USING gist ("location");--> statement-breakpoint
CREATE INDEX "solutions_updated_at_id_index" ON "switchboard"."solutions" USING btree ("updated_at","id");--> statement-breakpoint
CREATE INDEX "visits_request_index" ON "switchboard"."visits" USING btree ("request");--> statement-breakpoint
CREATE INDEX "visits_visited_on_id_index" ON "switchboard"."visits" USING btree ("visited_on","id");--> statement-breakpoint
CREATE INDEX "groups_parent_id_index" ON "switchboard"."groups" USING btree ("parent_id");--> statement-breakpoint
CREATE INDEX "memberships_group_id_index" ON "switchboard"."memberships" USING btree ("group_id");--> statement-breakpoint
CREATE INDEX "organizations_parent_id_index" ON "switchboard"."organizations" USING btree ("parent_id");--> statement-breakpoint
CREATE INDEX "positions_organization_id_index" ON "switchboard"."positions" USING btree ("organization_id");--> statement-breakpoint
CREATE UNIQUE INDEX "users_name_unique" ON "switchboard"."users" USING btree (lower("name"));--> statement-breakpoint
CREATE UNIQUE INDEX "saved_views_name" ON "switchboard"."saved_views" USING btree ("user_id","entity","name");--> statement-breakpoint
CREATE INDEX "attachments_by_record" ON "switchboard"."attachments" USING btree ("table_id","record_id");--> statement-breakpoint
CREATE INDEX "attachments_by_target" ON "switchboard"."attachments" USING btree ("target_table_id","target_id");--> statement-breakpoint
CREATE UNIQUE INDEX "attachments_once" ON "switchboard"."attachments" USING btree ("table_id","record_id","target_table_id","target_id") WHERE retired_version IS NULL AND target_retired_version IS NULL;--> statement-breakpoint
CREATE INDEX "files_table_id_record_id_index" ON "switchboard"."files" USING btree ("table_id","record_id");--> statement-breakpoint
CREATE INDEX "files_pending" ON "switchboard"."files" USING btree ("created_by") WHERE state = 'pending';--> statement-breakpoint
CREATE INDEX "announcements_writer_index" ON "switchboard"."announcements" USING btree ("writer");--> statement-breakpoint
CREATE INDEX "jobs_unfinished" ON "switchboard"."jobs" USING btree ("id") WHERE finished_at IS NULL;--> statement-breakpoint
CREATE INDEX "jobs_by_key" ON "switchboard"."jobs" USING btree ("kind","key","id");--> statement-breakpoint
CREATE UNIQUE INDEX "jobs_running_key" ON "switchboard"."jobs" USING btree ("kind","key") WHERE status = 'running';--> statement-breakpoint
CREATE INDEX "record_categories_by_category" ON "switchboard"."record_categories" USING btree ("category_id","table_id","record_id");--> statement-breakpoint
CREATE INDEX "record_organizations_by_organization" ON "switchboard"."record_organizations" USING btree ("organization_id","table_id","record_id");--> statement-breakpoint
CREATE INDEX "record_teams_by_user" ON "switchboard"."record_teams" USING btree ("user_id","table_id","record_id");--> statement-breakpoint
CREATE INDEX "search_log_at_index" ON "switchboard"."search_log" USING btree ("at");--> statement-breakpoint
CREATE INDEX "search_log_user_id_at_index" ON "switchboard"."search_log" USING btree ("user_id","at");--> statement-breakpoint
CREATE INDEX "search_segments_generation_id_index" ON "switchboard"."search_segments" USING btree ("generation_id");--> statement-breakpoint
CREATE INDEX "imports_user_id_id_index" ON "switchboard"."imports" USING btree ("user_id","id");