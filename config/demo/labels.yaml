# The labels of the demo's own tables. The translations are model-written.
labels:
  de:
    Hydrants: Hydranten
    Hydrant: Hydrant
    In service: In Betrieb
    Needs repair: Reparatur nötig
    Out of service: Außer Betrieb
    Street: Straße
    Streets: Straßen
    District: Stadtteil
    Districts: Stadtteile
    Flow (gal/min): Durchfluss (gal/min)
    Installed: Eingebaut
    Hydrant inspections: Hydrantenprüfungen
    Inspector: Geprüft von
    Pressure (psi): Druck (psi)
    Result: Ergebnis
    Passed: Bestanden
    Failed: Nicht bestanden
    Trees: Bäume
    Tree: Baum
    Species: Baumart
    Condition: Zustand
    Good: Gut
    Fair: Mäßig
    Poor: Schlecht
    Height (m): Höhe (m)
    Year planted: Pflanzjahr
    Street or park: Straße oder Park
    Class: Klasse
    Arterial: Hauptstraße
    Collector: Sammelstraße
    Residential: Wohngebiet
    Path: Fußweg
    Surface: Belag
    Asphalt: Asphalt
    Concrete: Beton
    Brick: Klinker
    Gravel: Kies
    Speed limit (mph): Tempolimit (mph)
    Year paved: Jahr des Belags
    Bridge: Brücke
    Parks: Parks
    Park: Park
    Woodland: Wald
    Square: Platz
    Sports ground: Sportplatz
    Playground: Spielplatz
    Opening hours: Öffnungszeiten
    Parcels: Flurstücke
    Parcel: Flurstück
    Land use: Nutzung
    Commercial: Gewerbe
    Civic: Öffentlich
    Industrial: Industrie
    Area (m²): Fläche (m²)
    Buildings: Gebäude
    Building: Gebäude
    Floors: Geschosse
    Year built: Baujahr
    Rivers and ponds: Flüsse und Teiche
    River or pond: Fluss oder Teich
    River: Fluss
    Pond: Teich
    Resolution documents: Lösungsdokumente
  es:
    Hydrants: Hidrantes
    Hydrant: Hidrante
    In service: En servicio
    Needs repair: Necesita reparación
    Out of service: Fuera de servicio
    Street: Calle
    Streets: Calles
    District: Barrio
    Districts: Barrios
    Flow (gal/min): Caudal (gal/min)
    Installed: Instalado
    Hydrant inspections: Inspecciones de hidrantes
    Inspector: Inspector
    Pressure (psi): Presión (psi)
    Result: Resultado
    Passed: Aprobada
    Failed: No aprobada
    Trees: Árboles
    Tree: Árbol
    Species: Especie
    Condition: Condición
    Good: Buena
    Fair: Regular
    Poor: Mala
    Height (m): Altura (m)
    Year planted: Año de plantación
    Street or park: Calle o parque
    Class: Clase
    Arterial: Arteria
    Collector: Colectora
    Residential: Residencial
    Path: Sendero
    Surface: Pavimento
    Asphalt: Asfalto
    Concrete: Hormigón
    Brick: Ladrillo
    Gravel: Grava
    Speed limit (mph): Límite de velocidad (mph)
    Year paved: Año de pavimentación
    Bridge: Puente
    Parks: Parques
    Park: Parque
    Woodland: Bosque
    Square: Plaza
    Sports ground: Campo deportivo
    Playground: Parque infantil
    Opening hours: Horario
    Parcels: Parcelas
    Parcel: Parcela
    Land use: Uso del suelo
    Commercial: Comercial
    Civic: Público
    Industrial: Industrial
    Area (m²): Superficie (m²)
    Buildings: Edificios
    Building: Edificio
    Floors: Plantas
    Year built: Año de construcción
    Rivers and ponds: Ríos y estanques
    River or pond: Río o estanque
    River: Río
    Pond: Estanque
    Resolution documents: Documentos de resolución
