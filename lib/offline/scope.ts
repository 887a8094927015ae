import { type ParsedQuery, type ParseOptions, parseQuery } from "@/lib/analysis/parse-query";
import { STEMMED_LANGUAGES } from "@/lib/analysis/stem";
import { compileSynonyms, type Synonyms } from "@/lib/analysis/synonyms";
import type { DeviceProfile } from "@/lib/bundles/profile-types";
import type { OfferedCategory, SearchRequest, SearchSettings } from "@/lib/search/types";
import type { Collection, Traits } from "./collection";
import { Corpus, exactly, type Member } from "./corpus";
import type { Matches } from "./matches";
import { Scorer } from "./scorer";

const synonymsOf = new WeakMap<DeviceProfile, Synonyms>();

/** Where one search looks, and with which settings. */
export class Scope {
  readonly settings: SearchSettings;
  readonly stemmed: readonly string[];
  readonly searched: OfferedCategory[];
  readonly corpus: Corpus;
  readonly scorer: Scorer;
  /** For each searched member, whether each of its traits is in a searched category. */
  private readonly inside: boolean[][];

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
    this.corpus = new Corpus(
      request.facets ? collections : collections.filter(isSearched),
      isSearched,
      this.stemmed,
      profile.ranking.boosts,
    );
    this.scorer = new Scorer(this.corpus, profile.ranking);
    this.inside = this.corpus.members.map(({ collection, ranked }) =>
      ranked ? collection.traits.map((traits) => this.categoryOf(traits) !== undefined) : [],
    );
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
    const { members } = this.corpus;
    let at = members.length - 1;
    while ((members[at] as Member).base > record) at--;
    const { collection, base } = members[at] as Member;
    return this.inside[at]?.[collection.traitsOf[record - base] as number] === true;
  }

  hasAny({ records }: Matches): boolean {
    return records.some((record) => this.isInside(record));
  }

  /** How many searched records have this very term. With `field`, only that one counts. */
  countHolders(term: string, field?: string): number {
    return this.corpus.frequencies(exactly(term), field).records.filter((record) => this.isInside(record)).length;
  }
}
