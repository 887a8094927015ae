/** The town's own geodatabase: ordinary tables that Switchboard learns about only through config/demo. */
export const ASSET_TABLES = `
CREATE SCHEMA demo;

CREATE TABLE demo.districts (id serial PRIMARY KEY, name text NOT NULL, geom geometry(Polygon, 4326));
CREATE TABLE demo.water (id serial PRIMARY KEY, name text NOT NULL, kind text, geom geometry(Polygon, 4326));
CREATE TABLE demo.parks (id serial PRIMARY KEY, name text NOT NULL, kind text, hours text, geom geometry(Polygon, 4326));

CREATE TABLE demo.streets (
  id serial PRIMARY KEY, name text NOT NULL, class text NOT NULL DEFAULT 'residential',
  bridge boolean NOT NULL DEFAULT false, surface text, speed_limit integer, paved_in integer,
  geom geometry(LineString, 4326)
);
CREATE TABLE demo.parcels (
  id serial PRIMARY KEY, number text NOT NULL, address text, street text, district text, land_use text,
  area_m2 integer, geom geometry(Polygon, 4326)
);
CREATE TABLE demo.buildings (
  id serial PRIMARY KEY, parcel_id integer REFERENCES demo.parcels, name text, floors integer, built_in integer,
  geom geometry(Polygon, 4326)
);
CREATE TABLE demo.hydrants (
  id serial PRIMARY KEY, code text NOT NULL, status text NOT NULL DEFAULT 'in_service', street text, district text,
  flow_gpm integer, installed_on date, notes text, geom geometry(Point, 4326)
);
CREATE TABLE demo.hydrant_inspections (
  id serial PRIMARY KEY, hydrant_id integer NOT NULL REFERENCES demo.hydrants, inspected_on date NOT NULL,
  inspector text, pressure_psi integer, result text NOT NULL DEFAULT 'passed', notes text
);
CREATE TABLE demo.trees (
  id serial PRIMARY KEY, species text NOT NULL, condition text NOT NULL DEFAULT 'good', height_m numeric(4, 1),
  planted_in integer, place text, district text, geom geometry(Point, 4326)
);

CREATE INDEX ON demo.streets USING gist (geom);
CREATE INDEX ON demo.parcels USING gist (geom);
CREATE INDEX ON demo.buildings USING gist (geom);
CREATE INDEX ON demo.hydrants USING gist (geom);
CREATE INDEX ON demo.trees USING gist (geom);
CREATE INDEX ON demo.buildings (parcel_id);
CREATE INDEX ON demo.hydrant_inspections (hydrant_id);
`;
