import { getTranslations } from "next-intl/server";
import Link from "next/link";
import type { ReactNode } from "react";
import { IndexTable } from "@/components/tuning/index-table";
import { Card } from "@/components/ui/card";
import type { Actor } from "@/lib/access/actor";
import { recordHref } from "@/lib/fields/addresses";
import { currentModel } from "@/lib/model/model";
import { unreadableFiles } from "@/lib/search/file-preview";
import { indexStatuses } from "@/lib/search/index-admin";
import { listTunedItems } from "@/lib/tuning/items";
import { entityOptions } from "@/lib/tuning/settings-of";

export async function IndexesTab({ actor }: { actor: Actor }): Promise<ReactNode> {
  const t = await getTranslations("tuning");
  const statuses = (await indexStatuses(actor)).map((status) => ({ ...status, rules: rulesOf(status.entity) }));
  const found = statuses.map(async ({ name, entity }) =>
    (await unreadableFiles(actor, name)).map((file) => ({ ...file, entity })),
  );
  const files = (await Promise.all(found)).flat();
  return (
    <>
      <IndexTable
        kind="indexes"
        items={listTunedItems(actor, "indexes")}
        basis={{ key: "entity", options: entityOptions(actor) }}
        statuses={statuses}
      />
      {files.length > 0 && (
        <Card title={t("unreadable")}>
          <ul>
            {files.map((file, at) => (
              <li key={at} className="py-1">
                <Link className="link" prefetch={false} href={`${recordHref(file.entity, file.recordId)}?tab=files`}>
                  {file.name}
                </Link>{" "}
                <span className="text-muted">{file.problem}</span>
              </li>
            ))}
          </ul>
        </Card>
      )}
    </>
  );
}

function rulesOf(entity: string): string[] {
  const rules = Object.entries(currentModel().entities.get(entity)?.visibility ?? {}).flatMap(([rule, on]) =>
    on ? rule : [],
  );
  return rules.length > 0 ? rules : ["everyone"];
}
