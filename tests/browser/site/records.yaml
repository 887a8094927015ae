entities:
  murals:
    table: murals
    singular: Mural
    search: false
    where: { column: stage, operator: notEqual, value: removed }
    fields:
      cost: { min: 0 }
      stage: { options: { planned: Planned, done: Done, removed: Removed }, default: planned }
      approved: { control: checkbox }
      tags: { options: [birds, boats], allowNew: true }
      town: { options: [Ash, Bay], remember: true }
      wall: { sql: "SELECT name AS label, town, id AS value FROM mural_walls", cascade: { town: town } }
      kind: { control: radio, options: [Painted, Tiled] }
      tint: { control: color }
      story: { control: markdown }
      photo: { control: image }
    form:
      - name
      - type: tabs
        tabs:
          - label: Work
            items:
              - [cost, stage, approved]
              - tags
              - { type: fieldset, label: Where, items: [[town, wall]] }
              - [kind, tint]
          - label: Record
            items:
              - [painted, starts]
              - [seen, checked]
              - { type: rule }
              - { type: paragraph, text: "The story of ${name}" }
              - { type: html, html: "<b>Keep it short.</b><button>Not allowed</button>" }
              - story
              - photo
    grid: { columns: [name, cost, stage, wall], sort: name, pageLength: 3 }
  mural_coats:
    table: mural_coats
    singular: Coat
    parent: mural
