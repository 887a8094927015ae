CREATE TABLE public.mural_walls (id serial PRIMARY KEY, town text, name text);
INSERT INTO public.mural_walls (town, name) VALUES ('Ash', 'Mill wall'), ('Ash', 'Depot wall'), ('Bay', 'Quay wall');
CREATE TABLE public.murals (
  id serial PRIMARY KEY, name varchar(60) NOT NULL UNIQUE, cost numeric(20,4), stage text, approved integer, tags text[],
  town text, wall integer, kind text, tint text, painted date, starts time, seen timestamp, checked timestamptz,
  story text, photo text, untouched text DEFAULT 'kept');
INSERT INTO public.murals (name, stage) VALUES ('Old mural', 'faded');
CREATE TABLE public.mural_coats (id serial PRIMARY KEY, mural integer NOT NULL REFERENCES public.murals, paint text NOT NULL);
