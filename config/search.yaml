# Every entity with a search key has an index and a search category of its own name. This file adds to them.
search:
  indexes:
    # A desk has a hundred requests about each thing that one solution answers, and they would bury it.
    solutions: { filters: [kind, language], boost: 1.5 }
    literature: { filters: [kind, language] }
    products: { filters: [language], columns: [code, price] }
    requests: { filters: [status, priority, kind], columns: [id, status], date: created_at }
    accounts: { columns: [kind, phone] }
    contacts: { columns: [phone, account] }
    visits: { columns: [request, purpose], date: visited_on }

  # In the order in which they are offered.
  categories:
    solutions: {}
    requests: {}
    contacts: {}
    accounts: {}
    literature: {}
    products: {}
    visits: {}
