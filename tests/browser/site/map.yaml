entities:
  beds: { table: plots.beds, search: false, fields: { area: { value: area() }, look: {} }, form: [name] }
  paths: { table: plots.paths, search: false }
  taps: { table: plots.taps, search: false, filter: "state <> 'removed'" }
  tap_report: { extends: taps, label: Tap report, published: false, allow: { delete: false } }
map:
  layers:
    beds: { visible: false, styleField: look }
    paths: { visible: false }
    taps: { visible: false }
  schemes:
    beds: { customStyle: true }
    taps: { continueDrawing: true, copy: { values: { name: Copy }, overwrite: true } }
