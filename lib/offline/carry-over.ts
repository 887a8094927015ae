import { highlighter } from "@/lib/analysis/highlight";
import { type QueryNode, wantedLeaves } from "@/lib/analysis/query";
import type { SearchHit } from "@/lib/search/types";

/**
 * Adds to the device's hits those of the server's for an earlier query whose title and snippet show that they match this
 * one too. A partial cache is unlikely to hold them, and the list would otherwise lose its best hits with every key.
 */
export function withCarriedOver(
  own: SearchHit[],
  earlier: SearchHit[],
  query: QueryNode,
  language: string,
): SearchHit[] {
  const showing = (node: QueryNode, hits: SearchHit[]): SearchHit[] => {
    const test = testFor(node, language);
    return hits.filter(({ title, snippet }) => test(`${title}\n${snippet}`));
  };
  const marker = highlighter(query, language);
  const carried = showing(query, earlier).map((hit) => ({
    ...hit,
    highlights: { title: marker.ranges(hit.title), snippet: marker.ranges(hit.snippet) },
  }));
  // Those with the word that is being typed come first.
  const all = [...showing(wantedLeaves(query).at(-1) ?? query, carried), ...own, ...carried];
  return all.filter((hit, at) => all.findIndex(({ entity, id }) => entity === hit.entity && id === hit.id) === at);
}

/** An excerpt cannot tell what a record lacks, nor in which field a word stands. */
function testFor(node: QueryNode, language: string): (text: string) => boolean {
  if (node.type === "word" || node.type === "phrase") {
    const marker = highlighter(node, language);
    return (text) => node.field === undefined && marker.ranges(text).length > 0;
  }
  if (node.type === "near" || (node.type === "group" && node.not.length > 0)) return () => false;
  const needsAll = node.type === "group" && node.must.length > 0;
  const parts = node.type === "either" ? node.options : needsAll ? node.must : node.should;
  const tests = parts.map((part) => testFor(part, language));
  return (text) => tests[needsAll ? "every" : "some"]((test) => test(text));
}
