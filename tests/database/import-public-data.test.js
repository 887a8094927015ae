// Files as their cities publish them.
import fs from "node:fs";
import { expect, test } from "vitest";
import { createOrganization } from "@/lib/directory/organizations";
import { viewOfLayer } from "@/lib/geo/features";
import { layerFor } from "@/lib/geo/layer-access";
import { listEvents } from "@/lib/history/list";
import { getRecord } from "@/lib/records/read";
import { search } from "@/lib/search/search";
import { addUser, admin, entity, useDatabase } from "@/tests/support/database.js";
import { scratchFiles } from "@/tests/support/files.js";
import { sharedData } from "@/tests/support/site.js";
import { importFile, mapOf } from "@/tests/support/transfer.js";

useDatabase();
const save = scratchFiles();

const featureIds = async (actor, layer, bbox) =>
  (await viewOfLayer(actor, layerFor(actor, layer), { bbox, zoom: 18 })).features.map(({ id }) => id);

test.skipIf(!sharedData("boston-311"))(
  "Boston's calls become requests that are found, mapped and audited",
  async () => {
    const lines = fs.readFileSync(sharedData("boston-311", "requests.csv"), "utf8").split("\n");
    const file = save("requests.csv", lines.slice(0, 301).join("\n"));
    const { id: boston } = await createOrganization(admin, { name: "Boston" });
    const options = { map: mapOf("TYPE=title"), timeZone: "America/New_York", organizations: ["Boston"] };
    expect(await importFile("requests", file, options)).toMatchObject({ saved: true, created: 300 });

    const [id, agent] = ["101001240759", await addUser({ organizations: [boston] })];
    const { values, geometry } = await getRecord(agent, entity("requests"), id);
    expect(values).toMatchObject({ title: "Watermain Break", status: "closed" });
    expect(new Date(values.created_at).toISOString()).toBe("2015-01-01T13:35:00.000Z");
    expect(geometry.coordinates).toEqual([-71.1683, 42.2915]);
    expect((await search(agent, { q: "watermain brook farm" })).hits[0].id).toBe(id);
    expect(await featureIds(agent, "requests", [-71.169, 42.291, -71.168, 42.292])).toContain(id);
    expect((await listEvents(admin, { entity: "requests", id })).events).toMatchObject([{ action: "create" }]);
  },
);

test.skipIf(!sharedData("cambridge")).each(["parcels", "neighborhoods", "water"])(
  "every feature of Cambridge's %s becomes a record of a new entity, which the map shows",
  async (name) => {
    const file = sharedData("cambridge", `${name}.geojson`);
    const { features } = JSON.parse(fs.readFileSync(file, "utf8"));
    expect(await importFile(name, file, { create: true })).toMatchObject({ saved: true, created: features.length });
    const [x, y] = features[0].geometry.coordinates.flat(4);
    expect(await featureIds(admin, name, [x - 0.001, y - 0.001, x + 0.001, y + 0.001])).not.toEqual([]);
  },
);
