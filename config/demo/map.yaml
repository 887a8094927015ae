# The map of Wrenford, an invented town. Its base is drawn from the town's own tables, so it needs no internet.
map:
  start: { extent: [-93.637, 42.3405, -93.603, 42.3595] }
  background: { light: "#f0efe8", dark: "#191b20" }

  layers:
    parcels:
      backdrop: true
      selectable: true
      snap: true
      minZoom: 13
      maxFeatures: 10000
      style:
        fill: { color: { light: "#f8f7f3", dark: "#1f2228" }, opacity: 1 }
        stroke: { color: { light: "#e6e4dc", dark: "#292d35" }, width: 0.6 }
        rules:
          - { when: { land_use: residential } }
          - { when: { land_use: commercial }, fill: { color: { light: "#faeedd", dark: "#2b2621" } } }
          - { when: { land_use: civic }, fill: { color: { light: "#f4e6e8", dark: "#2b2329" } } }
          - { when: { land_use: industrial }, fill: { color: { light: "#e9e7f0", dark: "#23242f" } } }
    parks:
      backdrop: true
      selectable: true
      style:
        fill: { color: { light: "#d0e6c3", dark: "#1d3025" }, opacity: 1 }
        stroke: false
        label: { text: "${name}", color: { light: "#3c6b35", dark: "#8dbf94" }, size: 11, italic: true, minZoom: 15 }
    water:
      backdrop: true
      style:
        fill: { color: { light: "#b1d5ec", dark: "#172f45" }, opacity: 1 }
        stroke: { color: { light: "#9ec8e4", dark: "#1e3b56" }, width: 1 }
        label: { text: "${name}", color: { light: "#2f6790", dark: "#7fb2da" }, size: 11, italic: true, minZoom: 15 }
    buildings:
      backdrop: true
      minZoom: 15
      maxFeatures: 10000
      style:
        fill: { color: { light: "#e1ddd4", dark: "#30343d" }, opacity: 1 }
        stroke: { color: { light: "#d2cdc1", dark: "#3a3f4a" }, width: 0.6 }
        label: { text: "${name}", color: { light: "#6d5f52", dark: "#b0a89e" }, size: 11, minZoom: 17 }
    streets:
      backdrop: true
      snap: true
      style:
        stroke:
          color: { light: "#ffffff", dark: "#3a3f4b" }
          casing: { light: "#d9d6cc", dark: "#15171b" }
          width: 1.5
          meters: 9
        label: { text: "${name}", color: { light: "#5b6070", dark: "#b4b9c6" }, size: 11, minZoom: 15.8 }
        rules:
          - when: { class: arterial }
            stroke:
              color: { light: "#fde8b0", dark: "#5c543f" }
              casing: { light: "#e5c77f", dark: "#15171b" }
              width: 3.5
              meters: 14
            label: { minZoom: 14.5 }
          - { when: { class: collector }, stroke: { width: 2.5, meters: 12 }, label: { minZoom: 15 } }
          - { when: { class: residential } }
          - when: { class: path }
            stroke:
              { color: { light: "#b9a98c", dark: "#6b6452" }, casing: transparent, width: 1, meters: 1.5, dash: [4, 4] }
            label: { minZoom: 17 }
    districts:
      backdrop: true
      maxZoom: 15.8
      style:
        fill: false
        stroke: false
        label: { text: "${name}", color: { light: "#565c70", dark: "#c3c8d6" }, size: 14, weight: 600 }

    trees:
      minZoom: 16.5
      style:
        mark: { radius: 3, meters: 3 }
        fill: { opacity: 0.75 }
        stroke: false
        color: &good { light: "#6ba85f", dark: "#4a8a58" }
        rules:
          - { when: { condition: good }, color: *good }
          - { when: { condition: fair }, color: { light: "#b1b955", dark: "#8c9444" } }
          - { when: { condition: poor }, color: { light: "#b98352", dark: "#a3744a" } }
    hydrants:
      minZoom: 15.8
      style:
        mark: { type: diamond, radius: 6 }
        color: &working { light: "#1787b8", dark: "#55b6e0" }
        label: { text: "${code}", size: 11, offset: [0, 15], minZoom: 18 }
        rules:
          - { when: { status: in_service }, color: *working }
          - { when: { status: needs_repair }, color: { light: "#d9820b", dark: "#f0bd63" } }
          - { when: { status: out_of_service }, color: { light: "#c62b34", dark: "#ff8a8d" } }

  schemes:
    hydrants: { createButton: New hydrant }
    trees: { continueDrawing: true }
    streets: {}
    parks: {}
    parcels: {}
    assets: { label: Hydrants and trees, combine: [hydrants, trees] }
    water: false
    districts: false

labels:
  de: { New hydrant: Neuer Hydrant, Hydrants and trees: Hydranten und Bäume }
  es: { New hydrant: Nuevo hidrante, Hydrants and trees: Hidrantes y árboles }
