# The labels of the built-in entities. The translations are model-written.
labels:
  de:
    Requests: Anfragen
    Request: Anfrage
    Contacts: Kontakte
    Contact: Kontakt
    Accounts: Konten
    Account: Konto
    Visits: Einsätze
    Visit: Einsatz
    Solutions: Lösungen
    Solution: Lösung
    Literature: Dokumente
    Document: Dokument
    Products: Produkte
    Product: Produkt
    My open requests: Meine offenen Anfragen
    All open requests: Alle offenen Anfragen
    Without an owner: Ohne Zuständigkeit
    Number: Nummer
    Title: Titel
    Text: Text
    Description: Beschreibung
    Status: Status
    Open: Offen
    In progress: In Bearbeitung
    Waiting: Wartend
    Closed: Geschlossen
    Priority: Priorität
    Low: Niedrig
    Normal: Normal
    High: Hoch
    Urgent: Dringend
    Type: Art
    Kind: Art
    Billing: Abrechnung
    Lighting: Beleuchtung
    Parks: Parks
    Permits: Genehmigungen
    Streets: Straßen
    Waste: Abfall
    Water: Wasser
    Source: Eingang
    Phone: Telefon
    E-mail: E-Mail
    Web: Web
    Walk-in: Persönlich
    Crew: Außendienst
    Caller: Anrufende Person
    Address: Adresse
    Owner: Zuständig
    Due: Fällig
    Resolution: Erledigung
    Created: Angelegt
    Updated: Geändert
    Name: Name
    Notes: Notizen
    Household: Haushalt
    Business: Unternehmen
    Institution: Einrichtung
    Date: Datum
    Purpose: Zweck
    Inspection: Prüfung
    Repair: Reparatur
    Follow-up: Nachkontrolle
    Visitor: Ausgeführt von
    Minutes: Minuten
    Resolution document: Abschlussbericht
    Keywords: Stichwörter
    Other words that callers use for this.: Andere Wörter, die Anrufende dafür verwenden.
    Language: Sprache
    English: Englisch
    Spanish: Spanisch
    French: Französisch
    German: Deutsch
    Chinese: Chinesisch
    Japanese: Japanisch
    Brochure: Broschüre
    Form: Formular
    Guide: Leitfaden
    Notice: Bekanntmachung
    Policy: Richtlinie
    Published: Veröffentlicht
    Code: Code
    Price: Preis
    Available: Verfügbar
  es:
    Requests: Solicitudes
    Request: Solicitud
    Contacts: Contactos
    Contact: Contacto
    Accounts: Cuentas
    Account: Cuenta
    Visits: Visitas
    Visit: Visita
    Solutions: Soluciones
    Solution: Solución
    Literature: Documentación
    Document: Documento
    Products: Productos
    Product: Producto
    My open requests: Mis solicitudes abiertas
    All open requests: Todas las solicitudes abiertas
    Without an owner: Sin responsable
    Number: Número
    Title: Título
    Text: Texto
    Description: Descripción
    Status: Estado
    Open: Abierta
    In progress: En curso
    Waiting: En espera
    Closed: Cerrada
    Priority: Prioridad
    Low: Baja
    Normal: Normal
    High: Alta
    Urgent: Urgente
    Type: Tipo
    Kind: Tipo
    Billing: Facturación
    Lighting: Alumbrado
    Parks: Parques
    Permits: Permisos
    Streets: Calles
    Waste: Residuos
    Water: Agua
    Source: Origen
    Phone: Teléfono
    E-mail: Correo electrónico
    Web: Web
    Walk-in: Presencial
    Crew: Cuadrilla
    Caller: Solicitante
    Address: Dirección
    Owner: Responsable
    Due: Vence
    Resolution: Resolución
    Created: Creación
    Updated: Actualización
    Name: Nombre
    Notes: Notas
    Household: Hogar
    Business: Empresa
    Institution: Institución
    Date: Fecha
    Purpose: Motivo
    Inspection: Inspección
    Repair: Reparación
    Follow-up: Seguimiento
    Visitor: Realizada por
    Minutes: Minutos
    Resolution document: Documento de resolución
    Keywords: Palabras clave
    Other words that callers use for this.: Otras palabras que se usan para esto al llamar.
    Language: Idioma
    English: Inglés
    Spanish: Español
    French: Francés
    German: Alemán
    Chinese: Chino
    Japanese: Japonés
    Brochure: Folleto
    Form: Formulario
    Guide: Guía
    Notice: Aviso
    Policy: Normativa
    Published: Publicación
    Code: Código
    Price: Precio
    Available: Disponible
