import { api, errorBodyOf } from "@/components/ui/api";
import { recordPath } from "@/lib/fields/addresses";
import type { RecordView } from "@/lib/fields/description";

/** A record as it is now. `hidden`: it is gone, or out of the user's sight. `unknown`: the server did not say. */
export function fetchView(entity: string, id: string): Promise<RecordView | "hidden" | "unknown"> {
  return api<RecordView>(recordPath(entity, id, "view")).catch((error: unknown) =>
    errorBodyOf(error).code === "not_found" ? "hidden" : "unknown",
  );
}
