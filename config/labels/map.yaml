labels:
  de:
    Open requests: Offene Anfragen
    Open requests nearby: Offene Anfragen in der Nähe
    New request: Neue Anfrage
  es:
    Open requests: Solicitudes abiertas
    Open requests nearby: Solicitudes abiertas cercanas
    New request: Nueva solicitud
