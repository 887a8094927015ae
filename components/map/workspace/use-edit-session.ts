import type { Geometry } from "geojson";
import { useEffect, useEffectEvent, useState } from "react";
import type { Tool } from "@/components/map/canvas/sketch";
import { confirmLeave } from "@/components/ui/use-unsaved-guard";
import { type UrlChanges, useUrlState } from "@/components/ui/use-url-state";
import type { MapDescription } from "@/lib/geo/description";
import { type Editor, editorsOf } from "./address";

export interface EditStart extends Editor {
  /** Absent for a new feature. */
  id?: string;
  tool?: Tool;
  /** For a copy. */
  geometry?: Geometry | null;
  copyOf?: string;
  /** By field, from a link or a copy. Not yet checked. */
  values?: Record<string, unknown>;
}

export interface EditSession extends EditStart {
  key: number;
}

export interface Editing {
  session: EditSession | undefined;
  /** The scheme that a link names, when the user has none of that name. */
  unknown: string | undefined;
  /** Asks first when that would drop unsaved work. */
  start: (edit: EditStart) => void;
  /** Ends the session without asking, and may go on with another. */
  end: (address?: UrlChanges, next?: EditStart) => void;
}

/** Parameters of the map itself, which never fill in a field. */
const OWN_PARAMETERS = ["create", "edit", "at", "scheme", "on", "off"];

let sessions = 0;

/** The edit that is under way. A link starts one, but only the user ends it: going back must not lose work. */
export function useEditSession(map: MapDescription): Editing {
  const { params, setParams } = useUrlState();
  const [session, setSession] = useState<EditSession>();
  const [create, edit] = [params.get("create"), params.get("edit")];
  const [name, id] = [create ?? edit, create ? undefined : (params.get("id") ?? undefined)];
  const [linked] = editorsOf(map, name);

  const follow = useEffectEvent(() => {
    if (!linked || (!create && !id) || (session?.scheme.name === linked.scheme.name && session.id === id)) return;
    const given = [...params].filter(([key]) => !OWN_PARAMETERS.includes(key) && (create || key !== "id"));
    setSession({ ...linked, id, values: Object.fromEntries(given), key: ++sessions });
  });
  useEffect(() => follow(), [name, id]);

  function end(address: UrlChanges = {}, next?: EditStart): void {
    const prefilled = Object.keys(session?.values ?? {}).map((key) => [key, null]);
    const link = {
      create: next && !next.id ? next.scheme.name : null,
      edit: next?.id && next.scheme.name,
      id: next?.id,
    };
    setSession(next && { ...next, key: ++sessions });
    setParams({ ...Object.fromEntries(prefilled), ...link, ...address }, { replace: true, shallow: true });
  }

  return {
    session,
    unknown: name && !linked ? name : undefined,
    start: (next) => confirmLeave() && end({}, next),
    end,
  };
}
