import { expect, test } from "vitest";
import { generateDemo } from "@/db/demo/generate";

const NOW = new Date("2026-03-09T15:00:00Z");
const demo = generateDemo(NOW);

test("the same seed gives the same town, and another seed another", () => {
  expect(JSON.stringify(generateDemo(NOW))).toBe(JSON.stringify(demo));
  expect(generateDemo(NOW, 1).assets.hydrants).not.toEqual(demo.assets.hydrants);
});

test("nobody real can be phoned or mailed, and a number names one caller", () => {
  const phones = demo.contacts.map(({ values }) => values.phone);
  expect(phones.filter((phone) => !/^\(\d{3}\) 555-01\d\d$/.test(phone))).toEqual([]);
  expect(new Set(phones).size).toBe(phones.length);
  expect(demo.contacts.filter(({ values }) => !values.email.endsWith(".example"))).toEqual([]);
});

test("requests lie in the past, and name only callers whom their organization can see", () => {
  const callers = new Map(demo.contacts.map((contact) => [contact.id, contact]));
  const wrong = demo.requests.filter(
    ({ organization, values }) =>
      values.updated_at > NOW.toISOString() ||
      values.updated_at < values.created_at ||
      (values.contact && !callers.get(values.contact).organizations.includes(organization)),
  );
  expect(wrong).toEqual([]);
});
