import { auditFeature } from "./features/audit";
import { catalogsFeature } from "./features/catalogs";
import { directoryFeature } from "./features/directory";
import { mapFeature } from "./features/map";
import { offlineFeature } from "./features/offline";
import { queriesFeature } from "./features/queries";
import { recordsFeature } from "./features/records";
import { searchFeature } from "./features/search";
import { sourcesFeature } from "./features/sources";
import { transferFeature } from "./features/transfer";
import type { Feature } from "./feature";

/** In the order in which they are prepared. */
export const FEATURES: Feature[] = [
  auditFeature,
  directoryFeature,
  catalogsFeature,
  recordsFeature,
  mapFeature,
  searchFeature,
  offlineFeature,
  transferFeature,
  queriesFeature,
  sourcesFeature,
];
