map:
  layers:
    requests:
      visible: false
      style:
        <<: &request { color: "#7c8294", mark: { radius: 6 } }
        rules:
          - &new { when: { status: open }, color: { light: "#4a55d2", dark: "#8d96ff" } }
          - &started { when: { status: in_progress }, color: { light: "#d9820b", dark: "#f0bd63" } }
          - &waiting { when: { status: waiting }, color: { light: "#4b5060", dark: "#c3c7d1" } }
          - { when: { status: closed }, color: { light: "#a9aebb", dark: "#5d6372" }, mark: { radius: 3.5 } }
    open_requests:
      entity: requests
      label: Open requests
      where: &open { column: status, operator: notEqual, value: closed }
      style: { <<: *request, rules: [*new, *started, *waiting] }
  schemes:
    requests: { createButton: New request, copy: false }
  nearby:
    requests:
      label: Open requests nearby
      meters: 150
      where: *open
