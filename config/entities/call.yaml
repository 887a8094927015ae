# What an agent can attach to a record from the Search Center.
attachments:
  requests: [solutions, literature, products, requests]
  accounts: [products, literature]

views:
  requests:
    mine:
      label: My open requests
      where: [{ column: owner, value: "${user.name}" }, &open { column: status, operator: notIn, value: closed }]
      sort: -updated_at
      columns: [id, title, status, priority, contact, due_on]
      home: true
    open:
      label: All open requests
      where: [*open]
      home: otherwise
    unassigned:
      label: Without an owner
      where: [{ column: owner, operator: "null" }, *open]
