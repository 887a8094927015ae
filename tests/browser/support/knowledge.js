import { addUser, unique } from "./portal.js";

/** An agent of an organization of their own, who may read two new catalogs and nothing else. */
export async function agentWithCatalogs(api) {
  const [group, organization] = [
    await api.post("/groups", { name: unique("Desk ") }),
    await api.post("/organizations", { name: unique("Works ") }),
  ];
  const catalogs = [];
  for (const name of [unique("Water "), unique("Depot ")]) {
    const { id } = await api.post("/categories", { name });
    const grant = `/categories/${id}/grants/${group.id}`;
    await api.put(grant, { read: true });
    const add = (entity, values) => api.post(`/records/${entity}`, { values, categories: [id] });
    catalogs.push({ name, add, revoke: () => api.delete(grant) });
  }
  return { user: await addUser(api, { groups: [group.id], organizations: [organization.id] }), catalogs };
}

export function searchCenterOf(page) {
  const results = page.getByRole("grid", { name: "Results" });
  return {
    box: page.getByRole("combobox", { name: "Search", exact: true }),
    rows: results.getByRole("row"),
    selected: results.getByRole("row", { selected: true }),
    preview: page.getByRole("region", { name: "Preview" }),
  };
}
