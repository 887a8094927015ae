entities:
  permits_held:
    table: permits_held
    singular: Permit
    search: false
    navigation: false
    fields: { reason: { formOnly: true, required: true } }
audit:
  entities: { permits_held: { views: true } }
