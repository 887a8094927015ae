import type { Geometry } from "geojson";
import type { Article } from "./articles/article";
import { HANDBOOK } from "./articles/handbook";
import { LITERATURE } from "./articles/literature";
import { PRODUCTS } from "./articles/products";
import { STREET_ARTICLES } from "./articles/streets";
import { TRANSLATED_ARTICLES } from "./articles/translated";
import { WASTE_AND_PARK_ARTICLES } from "./articles/waste-and-parks";
import { WATER_ARTICLES } from "./articles/water";
import { type Account, buildCustomers, type Contact } from "./customers";
import { seededRandom } from "./random";
import { buildRequests, type DeskRequest, type Visit } from "./requests";
import { inspectHydrants, placeHydrants } from "./town/hydrants";
import { buildLandscape } from "./town/landscape";
import { buildLots } from "./town/parcels";
import { buildStreets, layStretches } from "./town/streets";

/** A row of an asset table. Its id is its place in the list, counted from 1. */
export type AssetRow = object & { geometry?: Geometry };

export interface Demo {
  /** By table, each after the tables that it refers to. */
  assets: Record<string, AssetRow[]>;
  articles: Record<"solutions" | "literature" | "products", Article[]>;
  accounts: Account[];
  contacts: Contact[];
  requests: DeskRequest[];
  visits: Visit[];
}

/** Invents the town of Wrenford and its service desk. The same moment and seed give the same result. */
export function generateDemo(now: Date, seed = 311): Demo {
  const random = seededRandom(seed);
  const stretches = layStretches();
  const { districts, water, parks, paths, trees } = buildLandscape(random, stretches);
  const streets = [...buildStreets(random, stretches), ...paths];
  const lots = buildLots(random);
  const hydrants = placeHydrants(random, stretches);
  const { accounts, contacts } = buildCustomers(random, lots);
  return {
    assets: {
      districts,
      water,
      parks,
      streets,
      parcels: lots.map((lot) => lot.parcel),
      buildings: lots.map((lot, index) => ({ ...lot.building, parcel_id: index + 1 })),
      hydrants,
      hydrant_inspections: inspectHydrants(random, hydrants, now.getTime()),
      trees,
    },
    articles: {
      solutions: [
        ...STREET_ARTICLES,
        ...WATER_ARTICLES,
        ...WASTE_AND_PARK_ARTICLES,
        ...TRANSLATED_ARTICLES,
        ...HANDBOOK,
      ],
      literature: LITERATURE,
      products: PRODUCTS,
    },
    accounts,
    contacts,
    ...buildRequests(random, { lots, contacts }, now.getTime()),
  };
}
