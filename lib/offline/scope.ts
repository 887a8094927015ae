import { type ParsedQuery, type ParseOptions, parseQuery } from "@/lib/analysis/parse-query";
import { STEMMED_LANGUAGES } from "@/lib/analysis/stem";
import { compileSynonyms, type Synonyms } from "@/lib/analysis/synonyms";
import type { DeviceProfile } from "@/lib/bundles/profile-types";
import type { OfferedCategory, SearchRequest, SearchSettings } from "@/lib/search/types";
import type { Collection, Traits } from "./collection";
import { Corpus } from "./corpus";
import { Scorer, type Scores } from "./scorer";

const synonymsOf = new WeakMap<DeviceProfile, Synonyms>();

/** Where one search looks, and with which settings. */
export class Scope {
  readonly settings: SearchSettings;
  readonly stemmed: readonly string[];
  readonly searched: OfferedCategory[];
  readonly corpus: Corpus;
  readonly scorer: Scorer;
  /** 1 for each record that is in a searched category. */
  private readonly inside: Uint8Array;

  constructor(
    collections: Collection[],
    readonly profile: DeviceProfile,
    request: SearchRequest,
  ) {
    const { categories, defaults } = profile.options;
    const {
      operator = defaults.operator,
      synonyms = defaults.synonyms,
      spelling = defaults.spelling,
      sort = defaults.sort,
    } = request;
    this.settings = { operator, synonyms, spelling, sort, stemming: request.stemming ?? defaults.stemming };
    this.stemmed = request.stemming === undefined ? profile.ranking.stemmed : request.stemming ? STEMMED_LANGUAGES : [];
    this.searched = categories.filter(({ name }) => !request.in?.length || request.in.includes(name));
    const isSearched = (collection: Collection): boolean =>
      this.searched.some(({ index }) => index === collection.index);
    this.corpus = new Corpus(request.facets ? collections : collections.filter(isSearched), isSearched, this.stemmed);
    this.scorer = new Scorer(this.corpus, profile.ranking);

    this.inside = new Uint8Array(this.corpus.size);
    for (const { collection, base } of this.corpus.members.filter(({ ranked }) => ranked)) {
      const isInside = collection.traits.map((traits) => (this.categoryOf(traits) ? 1 : 0));
      const { traitsOf } = collection;
      for (let at = 0; at < traitsOf.length; at++) this.inside[base + at] = isInside[traitsOf[at] as number] as number;
    }
  }

  parse(text: string, more: ParseOptions = {}): ParsedQuery {
    const { profile, settings } = this;
    if (!synonymsOf.has(profile)) synonymsOf.set(profile, compileSynonyms(profile.synonyms));
    const fields = [
      ...profile.options.categories.flatMap((category) => category.fields.map(({ field }) => field)),
      ...this.corpus.members.flatMap(({ collection }) => collection.layout.fields.map(({ name }) => name)),
    ];
    const synonyms = settings.synonyms ? synonymsOf.get(profile) : undefined;
    return parseQuery(text, { fields, synonyms, languages: profile.languages, operator: settings.operator, ...more });
  }

  /** The first searched category that holds such records. */
  categoryOf(traits: Pick<Traits, "in">): OfferedCategory | undefined {
    return this.searched.find(({ name }) => traits.in.includes(name));
  }

  isInside(record: number): boolean {
    return this.inside[record] === 1;
  }

  count(scores: Scores): number {
    let count = 0;
    for (let at = 0; at < scores.length; at++) if (scores[at]) count += this.inside[at] as number;
    return count;
  }
}
