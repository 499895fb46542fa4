"""Words that matter with no figure beside them. Each is under what it asks of the duty."""

import re

_WORDS = {
    "load_direction": r"\boverhauling\b|\bdecline (?:belt|conveyor)|\bdownhill\b|\belevators?\b|"
    r"\broller (?:shutter|door)|\brolltor|\brolll?aden|becherwerk|\babwärts|\bserrand[ae]|"
    r"\bascensor[ei]|\belevator[ei]|\bmonte.charge|\bascenseur|\b[ée]l[ée]vateur|\bvolet roulant",
    "in_oil": r"oil (?:bath|mist)|\bin (?:\w+ )?oil\b|^wet$|\bwet.running|ölbad|\bim öl\b|^nass$|"
    r"nasslauf|bagno d.olio|\bin olio\b|bain d.huile|dans l.huile",
    "fail_safe": r"fail.?safe|spring.(?:applied|set|loaded)|power.(?:off|fail|loss|cut)|"
    r"de-?energi[sz]ed|"
    r"loss of power|feder(?:kraft|druck)|ruhestrom|stromlos|(?:strom|netz)ausfall|^negativo$|"
    r"fren[oi] (?:negativ|a moll)|mancanza di (?:corrente|tensione)|sicurezza positiva|"
    r"(?:manque|coupure) de (?:courant|tension)|sécurité positive",
    "driver": r"\bdiesel|\b(?:petrol|gasoline|combustion|ic) engine|\bhydraulic motor|"
    r"piston compressor|kolben(?:kompressor|verdichter)|compress(?:ore a pistoni|eur à pistons?)|"
    r"(?:verbrennungs|benzin|hydro|hydraulik)motor|\bmotore (?:idraulico|a scoppio|termico)|"
    r"\bmoteur (?:hydraulique|thermique)",
    "protection": r"\bwet (?:area|environment|room)|wash.?down|hose.?down|\boutdoors?\b|"
    r"nass(?:bereich|raum)|strahlwasser|\bim freien\b|ambiente umido|all.aperto|"
    r"milieu humide|en extérieur",
    "atex": r"\batex\b|\be[xs]plosi(?:on|v)|\bex.(?:zone|schutz|bereich|proof)|antidéflagrant",
}
_PATTERNS = {name: re.compile(words, re.IGNORECASE) for name, words in _WORDS.items()}
# A formula's one or two letters with any index, and the trade's short names for a figure.
_SYMBOLS = re.compile(
    r"(?i)(?:[^\W\d_]{1,2}(?:[ _]?[0-9]|_[a-z]{1,4})?|ohl|sicherheit|safety|[cmt]a ?/ ?[cmt]n|"
    r"cage|cab(?:in[ae]?)?|car|kabine|fahrkorb|hook|haken|gancio|crochet|empty|leer|(?:a )?vuoto|"
    r"(?:à )?vide|(?:hours|hrs|h|std|ore|heures)\.? ?(?:/|per |pro |al |par ) ?"
    r"(?:day|d|tag|giorno|jour))[ ._]*(?:max|min|tot|ges|ext|amb|red|mot|load|nom|dyn|zul)?\.?"
)
# Numbers, orders, counts, weeks, years, prices and postcodes, as an office shortens them.
_OFFICE = re.compile(
    r"(?i)(?:n[orº]|id|[psw]o|pz|st|qt|[ck]w|wk|[fy]y|yr|[ev]k|p[nu]|cp|ab|q[1-4])\.?"
)


def conditions_in(text: str) -> list[str]:
    """
    >>> conditions_in("Frein à manque de courant"), conditions_in("Dieselmotor, Ex-Zone 1")
    (['fail_safe'], ['driver', 'atex'])
    """
    return [name for name, pattern in _PATTERNS.items() if pattern.search(text)]


def is_symbol(header: str) -> bool:
    name = header.strip()
    return bool(_SYMBOLS.fullmatch(name)) and not _OFFICE.fullmatch(name)
