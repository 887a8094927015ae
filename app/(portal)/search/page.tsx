import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageSearchSetup } from "@/app/(portal)/search-slot";
import { pageActor } from "@/app/_request/actor";
import { PageCenter } from "@/components/search/page-center";
import { readState, toParameters, toRequest } from "@/components/search/search-state";
import type { Answer } from "@/components/search/use-results";
import type { Actor } from "@/lib/access/actor";
import { isAppError } from "@/lib/errors/app-error";
import { search } from "@/lib/search/search";
import type { SearchRequest } from "@/lib/search/types";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("searchCenter"))("search") };
}

export default async function SearchPage({
  searchParams,
}: {
  searchParams: Promise<Record<string, string | string[]>>;
}): Promise<ReactNode> {
  const actor = await pageActor();
  const [t, setup] = await Promise.all([getTranslations("searchCenter"), pageSearchSetup(actor)]);
  const pairs = Object.entries(await searchParams).flatMap(([name, values]) =>
    [values].flat().map((value) => [name, value]),
  );
  const request = toRequest(readState(new URLSearchParams(pairs)), setup.options);
  return (
    <div className="flex h-full flex-col">
      <h1 className="sr-only">{t("title")}</h1>
      <PageCenter setup={setup} first={request && (await firstAnswer(actor, request))} />
    </div>
  );
}

/** A refused search is asked again from the browser, which shows the reason in its place. */
async function firstAnswer(actor: Actor, request: SearchRequest): Promise<Answer | undefined> {
  try {
    return { key: toParameters(request), response: await search(actor, request), source: "server" };
  } catch (error) {
    if (!isAppError(error)) throw error;
    return undefined;
  }
}
