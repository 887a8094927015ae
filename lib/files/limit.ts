import { z } from "zod";
import { defineSection, readSection } from "@/lib/config/section";
import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";

const MEGABYTE = 1024 * 1024;

export const filesSection = defineSection(
  "files",
  z.strictObject({
    maxMegabytes: z.number().positive().max(1000).default(50).describe("The largest file that can be uploaded."),
  }),
);

/** In bytes. */
export function fileLimit(): number {
  return Math.floor(readSection(filesSection).maxMegabytes * MEGABYTE);
}

export function assertFileSize(size: number): void {
  if (size <= fileLimit()) return;
  throw new AppError("too_large", msg("files.tooLarge", { limit: readSection(filesSection).maxMegabytes }));
}
