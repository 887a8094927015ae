entities:
  beds: { table: plots.beds, search: false, fields: { area: { value: area() }, look: {} }, form: [name] }
  paths: { table: plots.paths, search: false }
  taps: { table: plots.taps, search: false, filter: "state <> 'removed'" }
  tap_report: { extends: taps, label: Tap report, published: false, allow: { delete: false } }
  posts: { table: plots.posts, search: false, roles: [surveyor], fields: { wood: { options: [Oak, Ash] } } }
  hives: { table: plots.hives, search: false, roles: [beekeeper], visibility: { categories: true, team: optional } }
  shadows: { table: plots.shadows, key: id, search: false, roles: [surveyor] }
dataFilters:
  timber: { entities: posts, parameters: { wood: { column: wood, control: radio } } }
map:
  # No such server exists: the test answers for it.
  bases:
    plain_tiles:
      { type: xyz, url: "https://maps.invalid/xyz/{z}/{x}/{y}.png", attribution: © Tiles, roles: [cartographer] }
    service:
      {
        type: wms,
        url: "https://maps.invalid/wms",
        layers: [land, roads],
        attribution: © Service,
        roles: [cartographer],
      }
    matrix:
      { type: wmts, url: "https://maps.invalid/wmts.xml", layers: land, attribution: © Matrix, roles: [cartographer] }
  layers:
    beds: { visible: false, styleField: look }
    paths: { visible: false }
    taps: { visible: false }
    posts: { visible: false }
    hives: { visible: false }
    shadows: { visible: false }
  schemes:
    posts: { displayPermanent: true, refreshLayers: [shadows] }
    shadows: { displayOnInactive: true }
    beds: { customStyle: true }
    taps: { continueDrawing: true, copy: { values: { name: Copy }, overwrite: true } }
