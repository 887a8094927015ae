import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { readableCategories } from "@/lib/access/entities";
import { STEMMED_LANGUAGES } from "@/lib/analysis/stem";
import { auditSetting } from "@/lib/audit/section";
import { readSection } from "@/lib/config/section";
import { narrowed } from "@/lib/filters/narrowed";
import { msg } from "@/lib/i18n/message";
import { translate } from "@/lib/i18n/translate";
import { shownFields } from "@/lib/model/entity";
import { findNamed } from "@/lib/model/tables";
import { DRILLDOWN_FIELD } from "@/lib/search/categories";
import { loadCategoryTree } from "@/lib/search/category-tree";
import { type Offer, searchOptions } from "@/lib/search/offer";
import { settingsFor, siteSettings, synonymSets } from "@/lib/search/settings";
import { describeSources } from "@/lib/sources/section";
import { fingerprint, releaseMark, rightsMark, signInMark } from "./fingerprints";
import { labelOf } from "./list";
import { offlineSection, policyOf } from "./offline-section";
import { describeField, previewedFields } from "./preview";
import type { DeviceIndex, DeviceProfile, SearchSetup } from "./profile-types";
import { deviceSourcesFor, type Source, sourcesFor } from "./source";

export async function searchSetup(actor: Actor): Promise<SearchSetup> {
  const sources = sourcesFor(actor);
  return {
    options: await searchOptions(actor),
    mappable: [...new Set(sources.flatMap(({ entity }) => (entity.geometry ? entity.name : [])))],
    externalSources: describeSources(actor),
    signIn: signInMark(actor),
    rights: rightsMark(actor),
    dataFilters: fingerprint(actor.dataFilters),
    narrowed: sources.flatMap(({ entity, index }) => (narrowed(actor, entity) ? index.name : [])),
  };
}

export async function deviceProfile(actor: Actor): Promise<DeviceProfile> {
  const sources = deviceSourcesFor(actor);
  const { parsing, ranking } = await settingsFor(actor, {});
  const languages = [...(parsing.languages ?? [])];
  const word = (key: string): string => translate(msg(`searching.${key}`), actor.locale);
  return {
    ...(await searchSetup(actor)),
    release: releaseMark(),
    theme: actor.theme,
    eraseAfterHours: readSection(offlineSection).eraseAfterHours,
    indexes: sources.map(describeIndex),
    drilldowns: Object.fromEntries(
      sources.flatMap(({ offers }) => offers.map((offer) => [offer.name, drilldownOf(offer)])),
    ),
    catalog: await readCatalog(actor),
    languages,
    synonyms: Object.fromEntries(Object.entries(synonymSets()).filter(([language]) => languages.includes(language))),
    ranking: { ...ranking, stemmed: STEMMED_LANGUAGES.filter((language) => siteSettings(language).stemming) },
    facetLabels: {
      entity: word("facets.entity"),
      category: word("facets.category"),
      from: word("facets.from"),
      today: word("periods.today"),
      week: word("periods.week"),
      month: word("periods.month"),
      year: word("periods.year"),
    },
  };
}

function describeIndex(source: Source): DeviceIndex {
  const { index, entity } = source;
  return {
    name: index.name,
    entity: entity.name,
    label: labelOf(source),
    cacheSize: policyOf(index.name).cacheSize,
    fields: shownFields(entity).map(describeField),
    previewed: previewedFields(entity).map(({ name }) => name),
    auditsViews: auditSetting(entity, "views") ?? false,
  };
}

/** With each field spelt as the records spell it. */
function drilldownOf({ entity, drilldown }: Offer): string {
  if (!drilldown) return `/records/${encodeURIComponent(entity.name)}/\${${entity.key.name}}`;
  return drilldown.replace(
    DRILLDOWN_FIELD,
    (_, written: string) => `\${${findNamed(entity.fields, written)?.name ?? written}}`,
  );
}

async function readCatalog(actor: Actor): Promise<DeviceProfile["catalog"]> {
  const tree = await loadCategoryTree(actor);
  const rows = await query<{ id: string }>(sql`SELECT id FROM switchboard.categories`);
  const readable = readableCategories(
    actor,
    rows.map(({ id }) => id),
  );
  return Object.fromEntries(readable.map((id) => [id, { label: tree.label(id), lineage: tree.lineage(id) }]));
}
