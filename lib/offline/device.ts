import { type BundleRecord, FORMAT } from "@/lib/bundles/format";
import type { DeviceProfile, RecordPreview } from "@/lib/bundles/profile-types";
import type { SearchHit, SearchRequest, SearchResponse, SuggestResponse } from "@/lib/search/types";
import type { Collection } from "./collection";
import { fetchProfile } from "./fetching";
import { DeviceFailure, type WorkerMessage } from "./protocol";
import { readBundle } from "./read-bundle";
import { searchCollections } from "./search";
import { Shelf } from "./shelf";
import { type Owner, Storage } from "./storage";
import { suggestFromCollections } from "./suggest";

const HOUR = 3_600_000;

/** All that the page can ask of the search worker. The data is one sign-in's, and answers no other. */
export class Device {
  private owner?: Owner;
  private opened?: { storage: Storage; shelf: Shelf };

  constructor(private readonly tell: (message: WorkerMessage) => void) {}

  /** Answers false, and loads nothing, when what is stored has to be erased first. Without a connection no sign-in is known. */
  async open(signIn: string | undefined): Promise<boolean> {
    const storage = await Storage.open(() => this.tell({ type: "void" }));
    const owner = await storage.readOwner();
    if (owner && (hasLapsed(owner) || !(await belongsTo(owner, signIn)))) return false;
    this.owner = owner;
    this.opened = { storage, shelf: new Shelf(storage, this.tell) };
    if (owner) {
      this.tell({ type: "profile", profile: owner.profile });
      await this.opened.shelf.load();
    }
    return true;
  }

  /** Learns the user's present rights and settings, and drops the indexes that may no longer be kept. */
  async refreshProfile(): Promise<void> {
    const profile = await fetchProfile();
    if (this.owner && this.owner.profile.signIn !== profile.signIn) throw new DeviceFailure("ended");
    await this.noteContact(profile);
    this.tell({ type: "profile", profile });
    for (const { copy } of [...this.shelf.holdings.values()]) {
      const index = profile.indexes.find(({ name }) => name === copy.index);
      if (!index || (copy.kind === "cache" && index.cacheSize === 0)) await this.shelf.remove(copy.index);
    }
  }

  /** `met` are ids that the user has come across since the last time. */
  async sync(index: string, met: string[]): Promise<void> {
    const { indexes, rights } = this.profile;
    const copy = this.shelf.holdings.get(index)?.copy;
    const room = indexes.find(({ name }) => name === index)?.cacheSize ?? 0;
    if (!copy && room === 0) return;
    const wanted = [...new Set([...met, ...(copy?.wanted ?? [])])].slice(0, Math.ceil(room / 2));
    try {
      await this.shelf.sync(index, rights, wanted);
    } catch (error) {
      // A copy that can no longer be brought up to date would keep records that the user may have lost.
      if (error instanceof DeviceFailure && error.code === "notAllowed") await this.shelf.remove(index);
      throw error;
    }
    await this.noteContact(this.profile);
  }

  download(index: string): Promise<void> {
    return this.shelf.download(index, this.profile.rights);
  }

  remove(index: string): Promise<void> {
    return this.shelf.remove(index);
  }

  /** Answers the name of the file's index. */
  async openFile(file: Blob): Promise<string> {
    const bundle = await readBundle(file);
    if (bundle.format !== FORMAT.bundle) throw new DeviceFailure("foreign");
    if (!this.profile.indexes.some(({ name }) => name === bundle.index)) throw new DeviceFailure("notAllowed");
    await this.shelf.adopt(bundle);
    return bundle.index;
  }

  keep(index: string, record: BundleRecord): Promise<void> {
    return this.shelf.keep(index, record);
  }

  search(request: SearchRequest, indexes: string[], serverHits?: SearchHit[]): SearchResponse | undefined {
    return searchCollections(this.collections(indexes), this.profile, request, serverHits);
  }

  suggest(request: SearchRequest, indexes: string[]): SuggestResponse {
    return suggestFromCollections(this.collections(indexes), this.profile, request);
  }

  preview(index: string, id: string): RecordPreview | undefined {
    const described = this.profile.indexes.find(({ name }) => name === index);
    const record = this.collections([index])[0]?.find(id);
    return (
      record &&
      described && { record, fields: described.fields.filter(({ name }) => described.previewed.includes(name)) }
    );
  }

  /** Also while the page stays open, and whether or not it asks. Another tab may have had contact meanwhile. */
  async checkLapse(): Promise<void> {
    const owner = await this.opened?.storage.readOwner();
    if (owner && hasLapsed(owner)) this.tell({ type: "void" });
  }

  private collections(indexes: string[]): Collection[] {
    return indexes.flatMap((index) => this.shelf.holdings.get(index)?.collection ?? []);
  }

  private async noteContact(profile: DeviceProfile): Promise<void> {
    this.owner = { profile, contactAt: Date.now() };
    await this.opened?.storage.writeOwner(this.owner);
  }

  private get profile(): DeviceProfile {
    if (!this.owner) throw new DeviceFailure("unreachable");
    return this.owner.profile;
  }

  private get shelf(): Shelf {
    if (!this.opened) throw new DeviceFailure("storage");
    return this.opened.shelf;
  }
}

/** A tab that is left from an earlier sign-in must not erase what the present one has downloaded. */
async function belongsTo({ profile }: Owner, signIn: string | undefined): Promise<boolean> {
  if (signIn === undefined || signIn === profile.signIn) return true;
  return (await fetchProfile().catch(() => undefined))?.signIn === profile.signIn;
}

/** Setting the clock far back does not help. */
function hasLapsed({ profile, contactAt }: Owner): boolean {
  return Math.abs(Date.now() - contactAt) > profile.eraseAfterHours * HOUR;
}
