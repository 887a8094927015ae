import { SaxesParser } from "saxes";
import { decodeStream } from "./decode";
import { READ_LIMITS, tooLarge, unreadable } from "./limits";
import type { InputFile } from "./table";

export type Attributes = Record<string, string | undefined>;

/** Element names come without their namespace prefix. */
export interface XmlHandlers {
  open?(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** Parses XML piece by piece, and pauses after each so that the caller can hand on what it has collected. */
export async function* parseXmlInSteps(file: InputFile, handlers: XmlHandlers): AsyncGenerator<void> {
  const parser = new SaxesParser();
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  let depth = 0;
  let sinceTag = 0;
  parser.on("opentag", (tag) => {
    sinceTag = 0;
    if (++depth > READ_LIMITS.nesting) throw tooLarge("nesting", { line: parser.line });
    handlers.open?.(local(tag.name), tag.attributes);
  });
  parser.on("closetag", (tag) => {
    depth -= 1;
    handlers.close?.(local(tag.name));
  });
  parser.on("text", (text) => handlers.text?.(text));
  parser.on("cdata", (text) => handlers.text?.(text));
  parser.on("error", () => {
    throw unreadable("damaged", { name: file.name });
  });
  for await (const text of decodeStream(file.bytes, "utf-8")) {
    sinceTag += text.length;
    if (sinceTag > READ_LIMITS.rowBytes) throw tooLarge("rowBytes", { row: parser.line });
    parser.write(text);
    yield;
  }
  parser.close();
}

export async function parseXml(file: InputFile, handlers: XmlHandlers): Promise<void> {
  const steps = parseXmlInSteps(file, handlers);
  while (!(await steps.next()).done);
}
