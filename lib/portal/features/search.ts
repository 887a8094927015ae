import { extractWaitingFiles } from "@/lib/extraction/extraction-job";
import { EXTRACTION_JOB } from "@/lib/indexing/attached-files";
import { compactIndexes } from "@/lib/indexing/compact";
import { dropUndefinedIndexes, indexJobs, prepareIndexes } from "@/lib/indexing/index-jobs";
import type { Feature } from "@/lib/portal/feature";
import { checkedSearchSection } from "@/lib/search/check-config";
import { flushSearchLog, removeOldSearches } from "@/lib/search/search-log";

export const searchFeature: Feature = {
  sections: [checkedSearchSection],
  prepare: prepareIndexes,
  jobs: { ...indexJobs, [EXTRACTION_JOB]: extractWaitingFiles },
  routines: [
    // It also reads every new segment's header, so the first search after a start finds them in memory.
    { name: "index merges", everySeconds: 2, run: compactIndexes },
    { name: "index definitions", everySeconds: 15, run: () => prepareIndexes().then(dropUndefinedIndexes) },
    { name: "search log", everySeconds: 2, run: () => flushSearchLog() },
    { name: "search log retention", everySeconds: 3600, run: removeOldSearches },
  ],
};
