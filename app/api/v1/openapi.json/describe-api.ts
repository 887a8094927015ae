import { z } from "zod";
import type { Route, RouteSpec } from "@/app/_request/api-route";
import { ERROR_STATUS } from "@/lib/errors/error-body";
import { productVersion } from "@/lib/settings/settings";

export type RouteModule = Partial<Record<string, Route>>;

type Schema = z.core.JSONSchema.JSONSchema;
type Convert = (schema: z.ZodType, io: "input" | "output") => Schema;

const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE"];

const errorShape = z
  .object({
    error: z.object({
      code: z.enum(Object.keys(ERROR_STATUS)),
      message: z.string(),
      fields: z.record(z.string(), z.string()).optional(),
      details: z.record(z.string(), z.unknown()).optional(),
    }),
  })
  .describe(
    Object.entries(ERROR_STATUS)
      .map(([code, status]) => `${status} ${code}`)
      .join(", "),
  );

/** The OpenAPI 3.1 description, from the schemas that the routes validate with. Files are named as `./a/[b]/route.ts`. */
export function describeApi(modules: (readonly [string, RouteModule])[]): Record<string, unknown> {
  const schemas: Record<string, Schema> = {};
  const convert = converter(schemas);
  schemas.Error = convert(errorShape, "output");
  const paths = modules.map(([file, module]) => {
    const path = file.replace(/^\.|\/route\.ts$/g, "").replace(/\[(\w+)\]/g, "{$1}");
    const operations = METHODS.flatMap((method) => {
      const spec = module[method]?.spec;
      return spec ? [[method.toLowerCase(), describeOperation(method, path, spec, convert)]] : [];
    });
    return [path, Object.fromEntries(operations)];
  });
  return {
    openapi: "3.1.0",
    info: { title: "Switchboard", version: productVersion() },
    servers: [{ url: "/api/v1" }],
    security: [{ token: [] }],
    paths: Object.fromEntries(paths),
    components: { schemas, securitySchemes: { token: { type: "http", scheme: "bearer" } } },
  };
}

function describeOperation(method: string, path: string, spec: RouteSpec, convert: Convert): Record<string, unknown> {
  const query = spec.query && convert(spec.query, "input");
  const parameters = [
    ...[...path.matchAll(/{(\w+)}/g)].map(([, name]) => ({
      name,
      in: "path",
      required: true,
      schema: { type: "string" },
    })),
    ...Object.entries(query?.properties ?? {}).map(([name, schema]) => ({
      name,
      in: "query",
      required: query?.required?.includes(name) ?? false,
      schema,
    })),
  ];
  const sent = content(spec.accepts, spec.body && convert(spec.body, "input"));
  const answered = content(spec.produces, spec.response && convert(spec.response, "output"));
  return {
    operationId: `${method} ${path}`.toLowerCase().replace(/[^a-z]+(.?)/g, (_, first: string) => first.toUpperCase()),
    summary: spec.summary,
    description:
      spec.access === "signed-in"
        ? undefined
        : `Needs one of the roles ${[...new Set([...spec.access, "admin"])].join(", ")}.`,
    tags: [path.split("/")[1]],
    parameters,
    requestBody: sent && { required: true, content: sent },
    responses: {
      [spec.status ?? (answered ? 200 : "2XX")]: { description: "Done.", content: answered },
      default: { description: "Refused.", content: content(undefined, { $ref: "#/components/schemas/Error" }) },
    },
  };
}

function content(
  mediaType: string | undefined,
  schema: Schema | undefined,
): Record<string, { schema?: Schema }> | undefined {
  return mediaType || schema ? { [mediaType ?? "application/json"]: { schema } } : undefined;
}

/** Zod keeps named and recursive parts inside each schema, and OpenAPI wants them under components. */
function converter(components: Record<string, Schema>): Convert {
  let converted = 0;
  return (shape, io) => {
    const unique = `Part${++converted}`;
    const nameOf = (name = ""): string => (name && !name.startsWith("__") ? name : unique + name);
    const text = JSON.stringify(z.toJSONSchema(shape, { io, unrepresentable: "any" }));
    const linked = text.replace(
      /"\$ref":"#(?:\/\$defs\/([^"]+))?"/g,
      (_, name?: string) => `"$ref":"#/components/schemas/${nameOf(name)}"`,
    );
    const { $schema, $defs = {}, ...schema } = JSON.parse(linked) as Schema;
    for (const [name, part] of Object.entries($defs)) components[nameOf(name)] = part;
    if (text.includes('"$ref":"#"')) components[unique] = schema;
    return schema;
  };
}
