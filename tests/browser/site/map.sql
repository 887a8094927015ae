CREATE SCHEMA plots;
CREATE TABLE plots.beds (id serial PRIMARY KEY, name text, area numeric(12, 1), look text, geom geometry(MultiPolygon, 25832));
CREATE TABLE plots.paths (id serial PRIMARY KEY, name text, geom geometry(LineString, 4326) NOT NULL);
CREATE TABLE plots.taps (id serial PRIMARY KEY, name text, state text DEFAULT 'working', geom geometry(PointZ, 4326));
CREATE TABLE plots.posts (id serial PRIMARY KEY, name text, wood text, geom geometry(Point, 4326));
CREATE TABLE plots.hives (id serial PRIMARY KEY, name text, geom geometry(Point, 4326));
CREATE VIEW plots.shadows AS SELECT id, 'Shadow of ' || name AS name, ST_Translate(geom, 0.0003, 0)::geometry(Point, 4326) AS geom FROM plots.posts
