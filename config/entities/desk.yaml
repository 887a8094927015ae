# Callers and their requests. They belong to organizations.
entities:
  requests:
    label: Requests
    singular: Request
    icon: inbox
    navigation: true
    table: switchboard.requests
    visibility: { organizations: true, owner: owner, team: optional }
    allow: &desk { create: [agent, manager], update: [agent, manager], delete: [manager] }
    fields:
      id: { label: Number, sequence: switchboard.record_numbers, prefix: SR- }
      text: { label: Description, control: textarea }
      status:
        options:
          open: { label: Open, tone: info }
          in_progress: { label: In progress, tone: warning }
          waiting: { label: Waiting, tone: neutral }
          closed: { label: Closed, tone: success }
        # Requests that come from another system keep its status.
        allowNew: import
      priority:
        options:
          low: Low
          normal: Normal
          high: { label: High, tone: warning }
          urgent: { label: Urgent, tone: danger }
      kind:
        label: Type
        options:
          billing: Billing
          lighting: Lighting
          parks: Parks
          permits: Permits
          streets: Streets
          waste: Waste
          water: Water
        allowNew: true
      source:
        options: { phone: Phone, email: E-mail, web: Web, walk_in: Walk-in, crew: Crew }
        allowNew: import
        remember: true
      contact: { label: Caller }
      owner:
        default: ${user.name}
        sql: SELECT coalesce(display_name, name) AS label, name AS value FROM switchboard.users WHERE NOT disabled
        allowNew: import
      due_on: { label: Due }
      resolution: { control: textarea, rows: 1 }
      closed_at: { label: Closed, value: datetime(), when: { status: closed } }
      created_at: &created { label: Created, value: datetime(), on: create }
      updated_at: &updated { label: Updated, value: datetime() }
    form:
      - title
      - text
      - [status, priority, due_on]
      - [contact, account]
      - address
      - [kind, source, owner]
      - resolution
    grid: { columns: [id, title, status, priority, contact, owner, created_at], sort: -created_at }
    search: { fields: { title: 2, text: 1, id: 3, address: 1, kind: 1, resolution: 1 } }

  contacts:
    label: Contacts
    singular: Contact
    icon: user
    navigation: true
    table: switchboard.contacts
    visibility: organizations
    allow: *desk
    fields:
      id: { sequence: switchboard.record_numbers, prefix: CON- }
      phone: { control: phone }
      email: { label: E-mail, control: email }
      notes: { control: textarea }
      created_at: *created
      updated_at: *updated
    related: [requests]
    form: [name, [phone, email], [account, address], notes]
    grid: { columns: [name, phone, email, account, address], sort: name }
    search: { fields: { name: 2, phone: 2, email: 2, address: 1, notes: 1, id: 1 } }

  accounts:
    label: Accounts
    singular: Account
    icon: building
    navigation: true
    table: switchboard.accounts
    visibility: organizations
    allow: *desk
    fields:
      id: { sequence: switchboard.record_numbers, prefix: ACC- }
      kind:
        label: Type
        options: { household: Household, business: Business, institution: Institution }
        allowNew: import
      phone: { control: phone }
      email: { label: E-mail, control: email }
      notes: { control: textarea }
      created_at: *created
      updated_at: *updated
    related: [contacts, requests]
    form: [[name, kind], [phone, email], address, notes]
    grid: { columns: [name, kind, phone, address], sort: name }
    search: { fields: { name: 2, phone: 2, email: 2, address: 1, notes: 1, id: 1 } }

  visits:
    label: Visits
    singular: Visit
    icon: truck
    table: switchboard.visits
    title: id
    parent: { field: request, entity: requests }
    allow: { create: [agent, manager], update: [agent, manager], delete: [agent, manager] }
    fields:
      id: { label: Number, sequence: switchboard.record_numbers, prefix: VIS- }
      visited_on: { label: Date, default: datetime() }
      purpose:
        options: { inspection: Inspection, repair: Repair, follow_up: Follow-up }
        allowNew: import
      visitor: { remember: true }
      minutes: { min: 0 }
      notes: { control: textarea }
      created_at: *created
      updated_at: *updated
    form: [request, [visited_on, purpose], [visitor, minutes], notes]
    grid: { columns: [visited_on, purpose, visitor, minutes, notes, request], sort: -visited_on }
    search: { fields: { id: 2, notes: 1, purpose: 1, visitor: 1, request: 1 } }
