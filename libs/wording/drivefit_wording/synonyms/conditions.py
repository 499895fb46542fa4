"""Words that matter with no figure beside them. Each is under what it asks of the duty."""

import re

_WORDS = {
    "load_direction": r"\boverhauling\b|\bdecline (?:belt|conveyor)|\bdownhill\b|\belevators?\b|"
    r"\broller (?:shutter|door)|\brolltor|\brolll?aden|becherwerk|\babwärts|\bserrand[ae]|"
    r"\bascensor[ei]|\belevator[ei]|\bmonte.charge|\bascenseur|\b[ée]l[ée]vateur|\bvolet roulant",
    "in_oil": r"oil (?:bath|mist)|\bin (?:\w+ )?oil\b|^wet$|\bwet.running|ölbad|\bim öl\b|^nass$|"
    r"nasslauf|bagno d.olio|\bin olio\b|bain d.huile|dans l.huile",
    "fail_safe": r"fail.?safe|spring.(?:applied|set|loaded)|power.(?:off|fail|loss|cut)|"
    r"loss of power|feder(?:kraft|druck)|ruhestrom|stromlos|(?:strom|netz)ausfall|^negativo$|"
    r"fren[oi] (?:negativ|a moll)|mancanza di (?:corrente|tensione)|sicurezza positiva|"
    r"(?:manque|coupure) de (?:courant|tension)|sécurité positive",
    "driver": r"\bdiesel|\b(?:petrol|gasoline|combustion) engine|\bhydraulic motor|"
    r"(?:verbrennungs|benzin|hydro|hydraulik)motor|\bmotore (?:idraulico|a scoppio|termico)|"
    r"\bmoteur (?:hydraulique|thermique)",
    "atex": r"\batex\b|\be[xs]plosi(?:on|v)|\bex.(?:zone|schutz|bereich|proof)|antidéflagrant",
}
_PATTERNS = {name: re.compile(words, re.IGNORECASE) for name, words in _WORDS.items()}
# The letters of the catalogues' formulas, and the trade's short names for a figure of a duty.
_SYMBOLS = re.compile(
    r"(?i)(?:i|k|d|n|fs|fb|fr|fa|ohl|sicherheit|safety|[cmt]a ?/ ?[cmt]n|"
    r"(?:hours|hrs|h|std|ore|heures)\.? ?"
    r"(?:/|per |pro |al |par ) ?(?:day|d|tag|giorno|jour))[ ._]*(?:max|min|tot|ges)?\.?"
)


def conditions_in(text: str) -> list[str]:
    """
    >>> conditions_in("Frein à manque de courant"), conditions_in("Dieselmotor, Ex-Zone 1")
    (['fail_safe'], ['driver', 'atex'])
    """
    return [name for name, pattern in _PATTERNS.items() if pattern.search(text)]


def is_symbol(header: str) -> bool:
    return bool(_SYMBOLS.fullmatch(header.strip()))
