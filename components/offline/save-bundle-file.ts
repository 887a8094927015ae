import type { ListedBundle } from "@/lib/bundles/list";
import type { ErrorBody } from "@/lib/errors/error-body";

const BUILD_POLL_MS = 1000;
const KEPT_MS = 60_000;

/** A plain link would save the answer "still being built". Rejects with the server's reason, or with none. */
export async function saveBundleFile({ url, index }: ListedBundle): Promise<void> {
  const unexplained = (): never => {
    throw new Error("");
  };
  let response = await fetch(url).catch(unexplained);
  while (response.status === 202) {
    await new Promise((resume) => setTimeout(resume, BUILD_POLL_MS));
    response = await fetch(url).catch(unexplained);
  }
  if (!response.ok)
    throw new Error(((await response.json().catch(unexplained)) as { error?: ErrorBody }).error?.message ?? "");
  const href = URL.createObjectURL(await response.blob().catch(unexplained));
  Object.assign(document.createElement("a"), { href, download: `${index}.bundle.json.gz` }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}
