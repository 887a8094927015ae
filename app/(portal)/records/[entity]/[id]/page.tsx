import type { Metadata } from "next";
import { cache, type ReactNode } from "react";
import { forPage } from "@/app/_request/actor";
import { decodePart, type EntityPageProps, pageEntity } from "@/app/(portal)/records/entity-page";
import { RecordLinks } from "@/components/catalogs/record-links";
import { RecordWorkspace } from "@/components/records/record-workspace";
import { Markdown } from "@/components/ui/markdown";
import { appendView } from "@/lib/audit/append";
import { describeLinks } from "@/lib/catalogs/record-links";
import { noteOpened } from "@/lib/editors/recent";
import { loadWorkspace } from "@/lib/editors/workspace";
import { titleOf } from "@/lib/records/read";

type Props = EntityPageProps<{ id: string }>;

const workspaceOf = cache(loadWorkspace);

async function open(props: Props) {
  const { actor, entity } = await pageEntity(props);
  const id = decodePart((await props.params).id);
  return { actor, entity, workspace: await forPage(() => workspaceOf(actor, entity, id)) };
}

export async function generateMetadata(props: Props): Promise<Metadata> {
  const { entity, workspace } = await open(props);
  return { title: titleOf(entity, workspace.record) };
}

export default async function RecordPage(props: Props): Promise<ReactNode> {
  const { actor, entity, workspace } = await open(props);
  const { record, rights } = workspace;
  const [links] = await Promise.all([
    describeLinks(actor, entity, record, { mayUpdate: rights.update }),
    noteOpened(actor, entity, record.id),
    appendView(actor, entity, record),
  ]);
  const formatted = entity.fields
    .filter(({ control, name }) => control === "markdown" && record.values[name] != null)
    .map(({ name }) => [name, <Markdown key={name} text={String(record.values[name])} />]);
  return (
    <RecordWorkspace
      key={`${entity.name} ${record.id}`}
      workspace={workspace}
      formatted={Object.fromEntries(formatted)}
      aside={<RecordLinks entity={entity.name} id={record.id} links={links} />}
    />
  );
}
