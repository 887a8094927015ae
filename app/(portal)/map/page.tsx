import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_request/actor";
import { LazyWorkspace } from "@/components/map/workspace/lazy-workspace";
import { describeMap } from "@/lib/geo/describe";
import { foundShape } from "@/lib/geo/found";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("map"))("title") };
}

export default async function MapPage(): Promise<ReactNode> {
  const actor = await pageActor();
  const t = await getTranslations("map");
  return (
    <>
      <h1 className="sr-only">{t("title")}</h1>
      <LazyWorkspace map={describeMap(actor)} foundKeys={Object.keys(foundShape.shape)} />
    </>
  );
}
