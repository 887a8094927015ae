search:
  # Resolution documents share the table of solutions. An implicit filter gives them a search category of their own.
  categories:
    resolutions:
      label: Resolution documents
      index: solutions
      where: { column: kind, value: resolution }

  synonyms:
    en:
      trash: [garbage, rubbish, refuse]
      cart: [bin, trash can]
      streetlight: [street light, street lamp]
      sidewalk: [footpath]
      hydrant: [fire plug]
    es:
      factura: [recibo]
    de:
      Straßenlaterne: [Straßenlampe, Laterne]
