labels:
  de:
    Requests by caller and date: Anfragen nach Anrufer und Datum
  es:
    Requests by caller and date: Solicitudes por solicitante y fecha
