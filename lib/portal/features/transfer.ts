import type { Feature } from "@/lib/portal/feature";
import { IMPORT_JOB, runImportJob } from "@/lib/transfer/import-job";
import { removeOldImports } from "@/lib/transfer/uploads";

export const transferFeature: Feature = {
  jobs: { [IMPORT_JOB]: runImportJob },
  routines: [{ name: "old imports", everySeconds: 3600, run: removeOldImports }],
};
