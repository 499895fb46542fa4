"""Each term with its other words. Case and accents do not matter, and compounds are taken apart.

A key of several terms is for a word that means them all.
"""

WORDS = {
    # What is measured
    "speed": "speeds velocity drehzahl geschwindigkeit velocità vitesse régime giri tours revs",
    "torque": "trq moment drehmoment coppia momento couple",
    "inertia": "trägheit inerzia inertie moi",
    "inertia mass": "massenträgheit schwungmasse",
    "inertia torque": "trägheitsmoment",
    "power": "pwr leistung potenza puissance rating",
    "time": "times zeit dauer duration tempo durata temps durée",
    "mass": "weight masse gewicht massa peso poids",
    "load": "last belastung carico charge driven resistant resisting resistente résistante "
    "widerstand",
    "load mass": "payload swl capacity nutzlast traglast tragkraft tragfähigkeit portata",
    "force": "thrust pull kraft forza spinta tiro effort",
    "radial force": "querkraft riemenzug",
    "temperature": "temp temperatur temperatura",
    "ambient": "amb umgebung ambiente ambiante",
    "room": "raum",
    "diameter": "dia diam ø durchmesser diametro diamètre",
    "radius": "raggio rayon",
    "length": "länge lunghezza longueur",
    "distance": "travel weg spazio distanza corsa course",
    "revolutions": "turns umdrehungen",
    "scatter": "positioning accuracy repeatability streuung genauigkeit dispersione "
    "precisione dispersion "
    "précision",
    "slope": "incline inclination gradient angle neigung winkel pendenza inclinazione pente "
    "inclinaison",
    "lead": "pitch steigung passo pas",
    "friction": "reibung reib attrito frottement mu μ",
    "friction factor": "reibwert reibzahl",
    "efficiency": "wirkungsgrad rendimento rendement eta η",
    "ratio": "reduction übersetzung untersetzung verhältnis rapporto riduzione rapport",
    "factor": "coefficient coeff faktor koeffizient beiwert fattore coefficiente facteur",
    "service": "safety betrieb sicherheit servizio sicurezza sécurité",
    "life": "lifetime lifespan lebensdauer standzeit vita vie",
    "voltage": "volts spannung tensione tension",
    "frequency": "rate häufigkeit frequenz frequenza cadence",
    "mains": "supply netz rete alimentazione réseau alimentation",
    "poles": "pole pol polzahl poli",
    "frame": "baugröße grandezza carcasse",
    "size": "größe taglia taille",
    "bore": "bohrung foro alesaggio alésage",
    "shaft": "welle albero arbre",
    "direction": "richtung direzione verso sens",
    "protection": "ip enclosure ingress schutzart schutz protezione",
    "class": "code degree grado indice klasse classe",
    "surroundings": "altitude environment atex explosion hazardous aufstellhöhe altitudine "
    "envelope einbauraum bauraum ingombro encombrement",
    "outer diameter": "od",
    # What happens
    "start engage": "einschalt enclenchement",
    "stop coast": "auslauf rundown",
    "time ramp": "ramp rampe rampa",
    "cycles duty": "ed einschaltdauer",
    "start": "starts starting startup acceleration accel accelerating engagement engagements runup "
    "anlauf anläufe anfahr hochlauf beschleunigung avviamento avviamenti avvio accelerazione "
    "démarrage démarrages",
    "stop": "stops stopping braking deceleration decel stopp anhalte halt bremsung bremsungen "
    "nachlauf arresto arresti frenata frenate frenatura arrêt arrêts freinage freinages",
    "cycles": "cycle cycling operations ops switchings switching manoeuvres manœuvres schaltungen "
    "schaltung schalt schaltspiele zyklen takte takt manovre interventi inserzioni cicli "
    "interventions enclenchements",
    "hoist": "hoisted hoisting lift lifted lifting hanging suspended winch crane hub hubwerk winde "
    "kran aufzug hängend sollevamento sollevato sospeso paranco argano montacarichi levage levée "
    "suspendue palan treuil",
    "holding": "hold halten stazionamento maintien",
    "absorbed": "consumed demand aufgenommen bedarf assorbita absorbée",
    "running": "operating working run esercizio lavoro fonctionnement",
    "moving": "moved conveyed bewegte bewegt movimentata trasportata déplacée transportée",
    # Whose it is
    "motor": "engine motore moteur",
    "drive": "driver antrieb azionamento entraînement",
    "input": "eingang ingresso entrata entrée",
    "output": "abtrieb ausgang uscita sortie",
    "gear": "gearbox reducer getriebe riduttore réducteur",
    "machine": "application equipment maschine anwendung macchina applicazione",
    "mechanism": "mechanik mechanismus meccanismo mécanisme",
    "unit": "combo module modul modulo device combination combined einheit gerät "
    "kombination kombi gruppo unità groupe "
    "unité ensemble combiné appareil",
    "product": "produkt prodotto produit",
    "clutch": "clutches kupplung kupplungen frizione frizioni innesto embrayage embrayages",
    "brake": "brakes bremse bremsen brems freno freni frein freins",
    "coupling": "couplings giunto giunti coupleur coupleurs accouplement",
    "fluid": "hydraulic hydrodynamic turbo hydro strömung flüssigkeit hydraulisch hydrodynamisch "
    "hydraulik idraulico idrodinamico hydraulique hydrodynamique",
    "electric": "electrical electromagnetic magnetic em elektro elektrisch elektromagnetisch "
    "elektromagnet elettrico elettromagnetico elettromagnetica électrique électromagnétique",
    "spring": "failsafe federdruck federkraft molla molle ressort",
    "coil": "spule bobina bobine",
    "lining": "belag guarnizione garniture",
    "conveyor": "conveyors förderer förder förderband trasportatore convoyeur transporteur",
    "belt": "band gurt nastro tappeto bande tapis",
    "chain": "kette catena chaîne",
    "rollers": "roller rollen rulli rouleaux",
    "slider": "sliding gleitbett gleit strisciamento glissement",
    "idlers": "tragrollen",
    "bed": "support auflage abtragung piano sole",
    "drum": "drums trommel tamburo tamburi tambour tambours",
    "counterweight": "gegengewicht contrappeso contrepoids",
    "trolley": "carriage fahrwerk laufkatze wagen carrello chariot",
    "screw": "leadscrew ballscrew spindel gewindespindel kugelgewindetrieb vite vis",
    "table": "turntable tisch drehtisch rundtisch drehteller tavola plateau",
    "rotary": "indexing rotante girevole tournant tournante",
    "rotor": "läufer rotore",
    "flywheel": "saw centrifuge schwungrad säge kreissäge zentrifuge volano sega centrifuga volant "
    "scie centrifugeuse",
    "fan": "blower ventilator lüfter gebläse ventilatore ventilateur",
    "pump": "pumpe pompa pompe",
    "crusher": "brecher frantoio concasseur",
    "mill": "mühle mulino broyeur",
    "mixer": "agitator mischer rührwerk miscelatore mescolatore mélangeur malaxeur",
    "oil": "öl olio huile",
    "chamber": "kammer camera chambre",
    "delay": "verzögerung ritardo retard retardement",
    "rectifier": "gleichrichter raddrizzatore redresseur",
    # Which one
    "max": "maximum maximal massimo massima maxi höchst longest",
    "min": "minimum minimal mindest minimo minima mini shortest least",
    "allowed": "allowable permitted permissible limit zulässig zul ammesso ammissibile admissible",
    "required": "req reqd requested needed wanted desired target gefordert erforderlich gewünscht "
    "soll richiesto richiesta requis requise souhaité souhaitée demandé demandée",
    "rated": "nominal nom installed nenn nominale installata installée",
    "total": "totals overall gesamt ges totale totali complessivo complessiva global",
    "reflected": "referred reduced reduziert red ridotto ridotta ramené ramenée",
    "external": "extern fremd esterno externe",
    "empty": "leer vuoto vide",
    "empty mass": "tare tara",
    "outer": "outside außen extérieur",
    "radial": "radiale",
    "axial": "assiale axiale",
    "vertical": "senkrecht vertikal verticale",
    "horizontal": "waagerecht waagrecht orizzontale horizontale",
    "mounting": "axis orientation einbau einbaulage montaggio asse montage axe",
    "linear": "lineare linéaire",
    "only": "nur solo seulement",
    "both": "beide beides entrambi entrambe deux",
    "overhauling": "driving lowering regenerative treibend ziehend durchziehend trascinante "
    "entraînante entraînant",
    "resistive": "passive opposing bremsend passiv passivo passif",
    "rapid": "fast quick schnell rapido rapida rapide",
    "standard": "normal normale",
    "none": "without ohne keine senza nessuna sans aucune",
    # What the row is
    "kind": "type typ art bauart tipo tipologia nature genre category function funktion",
    "series": "serie baureihe",
    "reference": "ref tag id referenz kennzeichen riferimento rif repère rep",
    "customer": "client kunde kunden cliente",
    "your": "ihre vostro vs votre",
    "item": "pos position posizione poste lfd",
    "name": "nome",
    "units": "nos",
    "order": "ordered bestell ordine commande",
    "line": "zeile riga linea ligne",
    "number": "no nr num n° nº numero zahl nummer",
    "quantity": "nb nombre qty quant qnty pcs pieces menge anzahl stück stückzahl stk stck "
    "quantità "
    "qtà pezzi quantité "
    "qté",
    "sum": "subtotal summe zwischensumme insgesamt somma subtotale somme",
    # What is no part of a duty
    "price": "tax vat exchange prices budget betrag importo montant cost costs discount "
    "eur usd gbp chf preis kosten rabatt prezzo "
    "costo sconto prix coût remise",
    "margin": "marge margine",
    "delivery": "leadtime warranty garantie garanzia payment zahlung pagamento paiement liefer "
    "lieferung lieferzeit consegna livraison délai",
    "shipping": "ship shipment freight packing packed packaging versand fracht verpackung "
    "spedizione imballo expédition emballage colis",
    "date": "updated modified datum termin weeks wochen settimane semaines",
    "maker": "make manufacturer supplier brand drawing serial hersteller lieferant zeichnung "
    "costruttore fornitore disegno fabricant fournisseur",
}

# They change no meaning.
FILLERS = (
    "of the at on for to and with a approx ca number value data details side der die das des an am "
    "und mit wert daten seite di del dell della al all alla e con dati lato de du d l la le les à "
    "au en et avec sur données côté "
    "units engage coast"
)

# A column that has one of these in its name is likely to be part of a duty.
KEYWORDS = (
    "speed torque inertia power mass load force temperature ambient diameter radius distance "
    "revolutions scatter slope friction efficiency ratio factor life voltage frequency poles frame "
    "bore shaft direction protection start stop cycles hoist holding counterweight vertical oil "
    "time surroundings radial axial"
)
# Unless it has one of these, or is a lead time.
COMMERCIAL = "price margin delivery shipping date maker"

# With the words that Excel writes for TRUE and FALSE in other languages.
YES = "true yes y 1 x on ja oui si sí sì wahr vrai vero verdadero waar"
NO = "false no n 0 off nein non falsch faux falso onwaar"

# What may stand around a whole number, as in `2 pcs`, `4-pole` and `IEC 90 L`.
AROUND_WHOLE = {
    "quantity": r"x|×|pcs?|pieces?|units?|off|nos?|ea|each|sets?|stk?|stck|stück|pz|pezz[oi]|nr?|"
    r"pces?|pièces?|u",
    "motor_poles": r"p|pol|poles?|polig|poli|pôles?",
    "motor_frame": r"iec|bg|[sml]{1,2}[a-c]?|[a-c]",
    "supply_hz": "hz",
}
