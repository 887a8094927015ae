import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { builtInFiles } from "@/lib/config/files";
import { formatDiagnostic } from "@/lib/config/report";
import { configJsonSchema } from "@/lib/portal/config-schema";
import { allSections, loadConfig } from "@/lib/portal/load-config";

const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...fs.readdirSync("docs", { recursive: true }).map((file) => `docs/${file}`),
]
  .filter((file) => file.endsWith(".md"))
  .map((file) => ({ file, text: fs.readFileSync(file, "utf8") }));

const examplesIn = ({ file, text }) =>
  [...text.matchAll(/^```yaml\n(.*?)^```/gms)].map(([, yaml]) => ({ file, text: yaml }));

// A page's later examples may build on its earlier ones.
test.each(pages.filter((page) => examplesIn(page).length > 0))("the YAML in $file is valid", async (page) => {
  const examples = examplesIn(page);
  for (let count = 1; count <= examples.length; count++) {
    const { errors } = await loadConfig(builtInFiles(), examples.slice(0, count), null);
    expect(errors.map(formatDiagnostic)).toEqual([]);
  }
});

test("every link and picture in the manual leads somewhere", () => {
  const anchorsOf = (file) =>
    [...fs.readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = pages.flatMap(({ file, text }) =>
    [...text.replace(/```.*?```|`[^`\n]*`/gs, "").matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].flatMap(
      ([link, target, anchor]) => {
        const place = target ? path.join(path.dirname(file), target) : file;
        return fs.existsSync(place) && (!anchor || anchorsOf(place).includes(anchor)) ? [] : `${file}: ${link}`;
      },
    ),
  );
  expect(broken).toEqual([]);
});

test("the manual names every folder of lib and every section of the configuration", () => {
  const lacking = (file, names) => names.filter((name) => !fs.readFileSync(file, "utf8").includes(`\`${name}\``));
  expect(
    lacking(
      "docs/architecture.md",
      fs.readdirSync("lib").map((name) => `lib/${name}`),
    ),
  ).toEqual([]);
  expect(
    lacking(
      "docs/configuration.md",
      allSections().map(({ name }) => name),
    ),
  ).toEqual([]);
});

test("the JSON Schema offers an entity's keys, and requires none", () => {
  const schema = configJsonSchema();
  expect(Object.keys(schema.properties.entities.additionalProperties.properties)).toEqual(
    expect.arrayContaining(["table", "fields", "visibility"]),
  );
  expect(JSON.stringify(schema)).not.toContain('"required":[');
});
