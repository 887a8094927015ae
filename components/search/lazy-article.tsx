import { type ReactNode, useEffect, useState } from "react";
import type { Markdown } from "@/components/ui/markdown";

let loaded: typeof Markdown | undefined;

/** Markdown. Its renderer is large, so the plain text stands in until it has come, or if it cannot. */
export function LazyArticle({ text }: { text: string }): ReactNode {
  const [Renderer, setRenderer] = useState(() => loaded);
  useEffect(() => {
    import("@/components/ui/markdown").then(
      (module) => setRenderer(() => (loaded = module.Markdown)),
      () => setRenderer(undefined),
    );
  }, []);
  return Renderer ? <Renderer text={text} /> : <p className="prose whitespace-pre-wrap">{text}</p>;
}
