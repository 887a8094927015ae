# The tables of Wrenford, an invented town. They are described like any tables that a site already has.
entities:
  hydrants:
    label: Hydrants
    singular: Hydrant
    icon: droplet
    table: demo.hydrants
    title: code
    allow: &crews { create: [agent, manager], update: [agent, manager], delete: [agent, manager] }
    fields:
      code: { uppercase: true, placeholder: H-1234 }
      status:
        options:
          in_service: { label: In service, tone: success }
          needs_repair: { label: Needs repair, tone: warning }
          out_of_service: { label: Out of service, tone: danger }
      street: &street { sql: SELECT DISTINCT name FROM demo.streets ORDER BY name }
      district: &district { sql: SELECT name FROM demo.districts ORDER BY name }
      flow_gpm: { label: Flow (gal/min), min: 0 }
      installed_on: { label: Installed }
      notes: { control: textarea }
    form: [[code, status], [street, district], [flow_gpm, installed_on], notes]
    grid: { columns: [code, status, street, district, flow_gpm, installed_on], sort: code }
    search: { fields: { code: 3, street: 1, notes: 1 } }

  hydrant_inspections:
    label: Hydrant inspections
    singular: Inspection
    icon: clipboard-list
    table: demo.hydrant_inspections
    title: inspected_on
    parent: { field: hydrant_id, entity: hydrants }
    allow: *crews
    fields:
      hydrant_id: { label: Hydrant }
      inspected_on: { label: Date, default: datetime() }
      inspector: { remember: true }
      pressure_psi: { label: Pressure (psi), min: 0, max: 200 }
      result:
        options:
          passed: { label: Passed, tone: success }
          failed: { label: Failed, tone: danger }
      notes: { control: textarea }
    form: [hydrant_id, [inspected_on, inspector], [pressure_psi, result], notes]
    grid: { columns: [inspected_on, result, pressure_psi, inspector, notes, hydrant_id], sort: -inspected_on }

  trees:
    label: Trees
    singular: Tree
    icon: tree
    table: demo.trees
    title: species
    allow: *crews
    fields:
      species:
        options: [Bur oak, Ginkgo, Green ash, Hackberry, Honey locust, Linden, River birch, Sugar maple]
        allowNew: true
      condition:
        options:
          good: { label: Good, tone: success }
          fair: { label: Fair, tone: warning }
          poor: { label: Poor, tone: danger }
      height_m: { label: Height (m), min: 0 }
      planted_in: { label: Year planted }
      place: { label: Street or park }
      district: *district
    form: [[species, condition], [height_m, planted_in], [place, district]]
    grid: { columns: [species, condition, height_m, planted_in, place, district], sort: place }
    search: false

  streets:
    label: Streets
    singular: Street
    icon: route
    table: demo.streets
    allow: *crews
    fields:
      class:
        options: { arterial: Arterial, collector: Collector, residential: Residential, path: Path }
      surface:
        options: { asphalt: Asphalt, concrete: Concrete, brick: Brick, gravel: Gravel }
      speed_limit: { label: Speed limit (mph), min: 5, max: 70 }
      paved_in: { label: Year paved }
    form: [name, [class, surface], [speed_limit, paved_in], bridge]
    grid: { columns: [name, class, surface, speed_limit, paved_in], sort: name }
    search: false

  parks:
    label: Parks
    singular: Park
    icon: trees
    table: demo.parks
    allow: *crews
    fields:
      kind:
        label: Type
        options: { park: Park, woodland: Woodland, square: Square, sports: Sports ground, playground: Playground }
      hours: { label: Opening hours }
    form: [name, [kind, hours]]
    grid: { columns: [name, kind, hours], sort: name }

  parcels:
    label: Parcels
    singular: Parcel
    icon: land-plot
    table: demo.parcels
    title: address
    allow: *crews
    fields:
      street: *street
      district: *district
      land_use:
        options: { residential: Residential, commercial: Commercial, civic: Civic, industrial: Industrial }
      area_m2: { label: Area (m²), value: area() }
    related: [buildings]
    form: [[number, address], [street, district], [land_use, area_m2]]
    grid: { columns: [number, address, district, land_use, area_m2], sort: number }
    search: { fields: { address: 2, number: 3 } }

  buildings:
    label: Buildings
    singular: Building
    icon: building
    table: demo.buildings
    allow: &surveyors { create: [manager], update: [manager], delete: [manager] }
    fields:
      parcel_id: { label: Parcel }
      built_in: { label: Year built }
    grid: { columns: [id, parcel_id, name, floors, built_in], sort: id }
    search: false

  districts:
    label: Districts
    singular: District
    icon: layers
    table: demo.districts
    allow: *surveyors
    search: false

  water:
    label: Rivers and ponds
    singular: River or pond
    icon: waves
    table: demo.water
    allow: *surveyors
    fields:
      kind: { label: Type, options: { river: River, pond: Pond } }
    search: false

attachments:
  requests: [solutions, literature, products, requests, hydrants]
