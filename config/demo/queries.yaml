attributeSearches:
  parcels_by_address:
    label: Parcels by address
    description: Choose a district, then a street. Give both house numbers for a stretch of it.
    entity: parcels
    parameters:
      district: { column: district, sql: SELECT name FROM demo.districts }
      street:
        column: street
        sql: SELECT district, street FROM demo.parcels
        labelColumn: street
        cascade: { district: district }
      from: { label: House number, type: integer, clause: "substring(address from '^[0-9]+')::int = ${from}" }
      to: { label: Up to house number, type: integer, clause: "substring(address from '^[0-9]+')::int <= ${to}" }
    combinations:
      - clause: substring(address from '^[0-9]+')::int BETWEEN ${from} AND ${to}
    cache: { seconds: 300 }

  hydrants_by_inspection:
    label: Hydrants by inspection
    entity: hydrants
    joins: [{ table: demo.hydrant_inspections, as: inspection, on: { id: hydrant_id } }]
    parameters:
      result: { column: inspection.result, control: radio }
      inspected: { column: inspection.inspected_on, control: range }
      inspector: { column: inspection.inspector }

dataFilters:
  place:
    label: Place
    description: Narrows hydrants, trees and parcels.
    entities: [hydrants, trees, parcels]
    parameters:
      district: { column: district, sql: SELECT name FROM demo.districts, multiple: true }
      street: { column: street, columns: { trees: place } }

  requests:
    label: Requests
    entities: requests
    parameters:
      priority: { column: priority, control: multicheck }
      mine: { label: Only my requests, control: check, clause: "owner = ${user.name}" }

  assets:
    label: Trees
    entities: trees
    parameters:
      condition: { column: condition, control: radio }
      height: { label: Height (m), column: height_m, control: range, min: 0, max: 30 }
      planted: { label: Planted since, column: planted_in, control: slider, min: 1950, max: 2030, step: 5 }
