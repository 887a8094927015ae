CREATE TABLE public.permits_held (id serial PRIMARY KEY, name text NOT NULL);
