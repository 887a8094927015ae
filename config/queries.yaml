attributeSearches:
  requests_by_caller:
    label: Requests by caller and date
    entity: requests
    parameters:
      caller:
        column: contacts.name
        joins: [{ table: switchboard.contacts, on: { contact: id } }]
      address: { column: address }
      status: { column: status, control: multicheck }
      created: { column: created_at, control: range }
