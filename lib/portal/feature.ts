import type { Section } from "@/lib/config/section";
import type { JobHandler } from "@/lib/jobs/worker";

/** Work that every server process repeats. Its runs never overlap within a process, but may across processes. */
export interface Routine {
  name: string;
  everySeconds: number;
  run(): Promise<unknown>;
}

/** What a part of the product adds to the portal's start and to its background work. */
export interface Feature {
  sections?: Section[];
  /** Runs whenever configuration has been loaded, in the server and in commands. It must be quick when nothing changed. */
  prepare?(): Promise<void>;
  /** Job handlers by kind. */
  jobs?: Record<string, JobHandler>;
  routines?: Routine[];
}
