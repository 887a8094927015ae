# Records that catalogs hold. Grants on their categories decide who reads and writes them.
entities:
  solutions:
    label: Solutions
    singular: Solution
    icon: lightbulb
    navigation: true
    table: switchboard.solutions
    visibility: categories
    fields:
      id: { sequence: switchboard.record_numbers, prefix: SOL- }
      text: { control: markdown }
      kind:
        options: { solution: Solution, resolution: Resolution document }
      keywords: { help: Other words that callers use for this. }
      language: &language
        options: { en: English, es: Spanish, fr: French, de: German, zh: Chinese, ja: Japanese }
        allowNew: import
      created_at: &created { label: Created, value: datetime(), on: create }
      updated_at: &updated { label: Updated, value: datetime() }
    form: [title, text, [kind, language], keywords]
    grid: { columns: [title, kind, language, updated_at], sort: -updated_at }
    search: { fields: { title: 2, text: 1, keywords: 2, id: 1 }, language: language }

  literature:
    label: Literature
    singular: Document
    icon: book-open
    table: switchboard.literature
    visibility: categories
    fields:
      id: { sequence: switchboard.record_numbers, prefix: DOC- }
      text: { control: markdown }
      kind:
        options: { brochure: Brochure, form: Form, guide: Guide, notice: Notice, policy: Policy }
        allowNew: true
      published_on: { label: Published }
      language: *language
      created_at: *created
      updated_at: *updated
    form: [title, text, [kind, published_on, language]]
    grid: { columns: [title, kind, published_on, updated_at], sort: -updated_at }
    search: { fields: { title: 2, text: 1, id: 1 }, language: language }

  products:
    label: Products
    singular: Product
    icon: package
    table: switchboard.products
    visibility: categories
    fields:
      id: { sequence: switchboard.record_numbers, prefix: PRD- }
      text: { label: Description, control: markdown }
      price: { min: 0 }
      language: *language
      created_at: *created
      updated_at: *updated
    form: [title, [code, price, language], available, text]
    grid: { columns: [title, code, price, available], sort: title }
    search: { fields: { title: 2, code: 3, text: 1, id: 1 }, language: language }
