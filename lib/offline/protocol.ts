import type { BundleLayout } from "@/lib/bundles/format";
import type { DeviceProfile } from "@/lib/bundles/profile-types";

// What the page and its workers both have to know. The page loads nothing else of this folder.

export const DATABASE_NAME = "switchboard-offline";
export const SEARCH_WORKER_PATH = "/workers/search.js";
export const SERVICE_WORKER_PATH = "/workers/service.js";

/** What a device holds of one index. */
export interface Copy {
  index: string;
  /** A bundle was asked for and is kept whole. A cache fills by itself. */
  kind: "bundle" | "cache";
  revision: string;
  layout: BundleLayout;
  buckets: number;
  whole: boolean;
  records: number;
  /** When the server last found it current, in milliseconds. */
  checkedAt: number;
  /** The mark of the rights under which it did. Empty for a file that the server has not seen yet. */
  rights: string;
  /** The ids that the user met last, which a cache keeps before others. */
  wanted: string[];
  /** Set by a tab of an earlier release that indexed some of it. A tab with the layout's analyzer does that again. */
  misindexed?: boolean;
}

export interface Transfer {
  step: "building" | "downloading" | "verifying";
  /** From 0 to 1, when it is known. */
  share?: number;
}

export type FailureCode =
  "unreachable" | "ended" | "building" | "refused" | "corrupt" | "foreign" | "newer" | "notAllowed" | "storage";

/** Why something did not work. `detail` is the server's own wording. */
export class DeviceFailure extends Error {
  constructor(
    readonly code: FailureCode,
    readonly detail = "",
  ) {
    super(detail || code);
  }
}

/** What the search worker tells the page. */
export type WorkerMessage =
  | { type: "answer"; call: number; value: unknown }
  | { type: "failure"; call: number; code: FailureCode; detail: string }
  | { type: "profile"; profile: DeviceProfile }
  | { type: "copies"; copies: Copy[] }
  | { type: "transfer"; index: string; transfer?: Transfer }
  /** The data must go: another tab is erasing it, or it has been too long without contact. */
  | { type: "void" };
