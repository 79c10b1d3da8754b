"""What a column's heading means, in the spellings of English, Chinese and Russian books."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from gibbsplug.constants import CALORIE

from ..options import ENERGY_UNITS, PRESSURE_UNITS

_AT_298 = r"(?:298(?:[.,]15)?k?|25c)"
_AT_T = r"(?:tk?)?"
_F = r"(?:f|form|обр)"
# Each key with its spellings, once units, spaces, brackets, primes and degree signs are gone.
_SPELLINGS = {
    "formula": "(?:chemical|molecular)?formula|分子式|化学式|(?:химическая)?формула",
    "substance": "species|substance|compound|component|chemical|物质|вещество|соединение",
    "name": "(?:compound|substance|chemical|species|common)?name|(?:物质)?名称|название"
    "|наименование",
    "cas": "cas(?:no|number|rn)?",
    "phase": "phase|state|相|相态|物态|状态|物相|фаза|(?:агрегатное)?состояние",
    "number": (
        "no|nr|n|#|id|index|row|序号|"
        "编号|ref|reference|source|notes?|"
        "comments?|remarks?|备注|примечание"
    ),
    "T": "t|temp|temperature|温度t?|температураt?",
    "t_min": "t(?:min|low|lo|from|start)|mint|mintemp(?:erature)?|最低温度|温度下限",
    "t_max": "t(?:max|high|hi|to|end)|maxt|maxtemp(?:erature)?|最高温度|温度上限",
    "t_range": "(?:t|temp|temperature)?range|温度范围|(?:температурный)?интервал(?:температур)?",
    "p_ref": "p0?|pref|(?:standard|reference|ref)?pressure|标准压力|压力|(?:стандартное)?давление",
    "density": "density|rho|ρ|密度|плотность",
    "cp": f"cp0?m?{_AT_T}|heatcapacity|(?:定压)?(?:摩尔)?热容(?:cp)?|теплоемкость(?:cp)?",
    "cp298": f"cp0?{_AT_298}",
    "h": (
        rf"h0?{_AT_T}-h0?(?:{_AT_298}|"
        r"tr|ref)|hh298|enthalpyincrement|"
        r"(?:相对)?焓(?:h-h298)?|энтальпия"
    ),
    "h_from_0": rf"h0?{_AT_T}-h00?k?",
    "h298_from_0": rf"h0?{_AT_298}-h00?k?",
    "s": f"s0?m?{_AT_T}|entropy|熵s?|энтропияs?",
    "s298": f"s0?m?{_AT_298}|标准熵",
    "phi": (
        rf"(?:phi|φ|ф|gef|fef){_AT_T}|-g0?{_AT_T}-h0?(?:{_AT_298}|tr|ref)/t"
        r"|(?:gibbs|free)energyfunction|(?:吉布斯)?自由能函数φ?|吉布斯函数|φ函数"
        r"|приведенн(?:ая|ый)(?:энергиягиббса|(?:термодинамический)?потенциал)ф?"
    ),
    "phi_from_0": rf"(?:phi|φ|ф|gef)(?:0|\*)k?|-g0?{_AT_T}-h00?k?/t",
    "minus_phi": rf"g0?{_AT_T}-h0?(?:{_AT_298}|tr|ref)/t",
    "dfH": (
        rf"(?:d?h0?{_F}|d{_F}h)0?m?{_AT_T}|(?:enthalpy|heat)offormation|"
        r"生成[焓热]|(?:энтальпия|теплота)образования"
    ),
    "dfH298": (
        rf"(?:d?h0?{_F}|d{_F}h|d?h)0?m?@?{_AT_298}{_F}?|"
        rf"标准(?:摩尔)?生成[焓热]|(?:生成[焓热]|(?:энтальпия|теплота)образования){_AT_298}"
    ),
    "dfH0": rf"(?:d?h{_F}|d{_F}h)0?@?0k",
    "dfG": (
        rf"(?:d?g0?{_F}|d{_F}g)0?m?{_AT_T}|gibbs(?:free)?energyofformation|"
        r"生成(?:吉布斯)?(?:自由)?能|энергиягиббса(?:образования)?"
    ),
    "dfG298": rf"(?:d?g0?{_F}|d{_F}g|dg)0?m?@?{_AT_298}|标准生成(?:吉布斯)?(?:自由)?能",
    "dfA298": rf"(?:d?a0?{_F}|d{_F}a)0?@?{_AT_298}?",
    "dfS298": rf"(?:d?s0?{_F}|d{_F}s)0?@?{_AT_298}?",
    "h_tr": (
        "d?h0?(?:tr|trs|trans|transition)|d(?:tr|trs)h|(?:transition|"
        "latent)(?:heat|enthalpy)|heatoftransition|相变[热焓]|теплотаперехода"
    ),
    "log_k": "(?:log|lg)(?:10)?k[fp]?",
    "ln_k": "lnk[fp]?",
    "k": "k(?:p|eq)?",
    "reaction": "reaction|equation|反应|реакция",
    **{f"A{i}": f"a{i}" for i in range(1, 6)},
    **{f"cp_{letter}": f"cp/?r{letter.lower()}|{letter.lower()}cp/?r" for letter in "ABCD"},
    **{letter: letter.lower() for letter in "ABCDEFGH"},
}
_KEYS = {key: re.compile(pattern) for key, pattern in _SPELLINGS.items()}
_SPOT = re.compile(rf"(?:d?g0?{_F}|d{_F}g)@?([1-9]\d{{2,3}})k?")

_WORDS = {
    "∆": "d", "δ": "d", "△": "d", "delta": "d", "−": "-", "–": "-", "—": "-", "ё": "е", "ϕ": "φ",
    "кдж": "kj", "дж": "j", "ккал": "kcal", "кал": "cal", "кмоль": "kmol", "моль": "mol",
    "град": "k", "атм": "atm", "бар": "bar", "мин": "min", "макс": "max",
    "千焦": "kj", "焦耳": "j", "千卡": "kcal", "焦": "j", "卡": "cal", "开": "k",
    "摩尔·": "mol·", "摩尔)": "mol)", "/摩尔": "/mol", "kjoule": "kj", "joule": "j",
}  # fmt: skip
# Cyrillic letters that stand for Latin ones in symbols and units, though not in words.
_LOOKALIKES = str.maketrans("асерхкнтв", "acepxkhtb")
_LONE_CYRILLIC = re.compile(r"(?<![а-я])[а-я]{1,2}(?![а-я])")
_ENERGY = re.compile(
    r"(?<![a-z])(kcal|kj|cal|j)(?![a-z])((?:[\s/·⋅∙*.(),"
    r"^_-]|per|k?mole?|g-?mole?|deg|kg?|g|°?c(?![a-z])|[12](?!\d))*)$"
)
_TRAILING_UNIT = re.compile(
    r"(?:^|[\s(\[/,_])(?:in )?(°\s?[ck]|deg\s?[ck]|k|c|"
    r"kelvin|celsius|kg/m\^?3|g/cm\^?3|g/ml|e\.?u\.?|" + "|".join(PRESSURE_UNITS) + r")[\s)\]]*$"
)
_SCALE = re.compile(
    r"[x×*·⋅∙/]?\s*\(?(?:10\s?(?:\^|\*\*)\s?[({]?([-+]?\d{1,2})[)}]?|(?<![\d.])1e([-+]?\d{1,2})|"
    r"10(-\d)|(?<=[x×*·⋅∙])\s?10(\d)(?!\d)|(?<=[x×*·⋅∙])\s?1(0{3,9}))\)?\s*[x×*·⋅∙]?"
)
_NOISE = re.compile(r"[\s_'′’\"°º˚⊖ө()\[\]{}:·]|(?<!\d)[.,]|[.,](?!\d)|\^[o0θ]?|θ|/$")


@dataclass(frozen=True)
class Heading:
    """`energy` is the J/mol that its unit is worth and `unit` any other unit, if it names one.
    `exponent` is the n of a scale 10ⁿ. `T` is the temperature of a spot value."""

    key: str
    text: str
    energy: float | None = None
    unit: str = ""
    exponent: int = 0
    T: float | None = None
    problem: str = ""


def plain(text: str) -> str:
    """Lower case, with one spelling for Δ, the minus sign, powers and the units."""
    text = re.sub(r"(?<=10)(?=[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹])", "^", text).replace("º", "°")
    text = re.sub(r"/\(?Kmol(?![ /·*]?K)", "/K mol", text)  # kelvin, not kilo
    text = " ".join(unicodedata.normalize("NFKC", text).casefold().split())
    text = re.sub(r"(?<![а-я])т(?=м(ин|акс))", "t", text).replace("delta-", "delta")
    for word, replacement in _WORDS.items():
        text = (
            re.sub(rf"(?<![а-я]){word}(?![а-я])", replacement, text)
            if "а" <= word[0] <= "я"
            else text.replace(word, replacement)
        )
    return _LONE_CYRILLIC.sub(lambda match: match[0].translate(_LOOKALIKES), text)


def split_unit(text: str) -> tuple[str, float | None, str]:
    """Plain text without its unit; the unit's worth in J/mol if it is an energy; else its name."""
    energy = _ENERGY.search(text.replace("[", "(").replace("]", ")"))
    if energy:
        rest = text[: energy.start()].removesuffix("in ")
        if re.search(r"(?<![a-z])k?g(?!-?mol)", energy[2].replace("deg", "")):
            return rest, None, "per mass"
        return rest, ENERGY_UNITS[energy[1]] / (1e3 if "kmol" in energy[2] else 1.0), ""
    other = _TRAILING_UNIT.search(text)
    if not other:
        return text, None, ""
    unit = re.sub(r"°|deg|\s|\^|\.|elvin|elsius", "", other[1])
    return (
        (text[: other.start()], CALORIE, "")
        if unit == "eu"
        else (text[: other.start()], None, unit)
    )


@lru_cache(maxsize=4096)
def parse_heading(text: str) -> Heading | None:
    """None for a heading that is not known.

    >>> parse_heading("ΔHf°(298 K), ккал/моль").key, parse_heading("B×10³").exponent
    ('dfH298', 3)
    """
    if not 0 < len(text) < 100:
        return None
    whole = plain(text).rstrip("†‡")
    # "Cp/R C" and "dHf (0 K)" end in what could be a unit, so the whole text is tried first.
    for rest, energy, unit in ((whole, None, ""), split_unit(whole)):
        scale, exponent = _SCALE.search(rest), 0
        if scale:
            exponent = (
                len(scale[5]) if scale[5] else int(scale[1] or scale[2] or scale[3] or scale[4])
            )
            exponent *= -1 if scale[0].startswith("/") else 1
            rest = rest[: scale.start()] + rest[scale.end() :]
        key, T = _key(rest) if _key(rest)[0] else _key(rest.rstrip("* "))
        if key and not (rest == whole and key == "T" and split_unit(whole)[2]):
            problem = "is per mass; the values must be per mole" if unit == "per mass" else ""
            return Heading(key, text, energy, unit, exponent, T, problem)
    first = re.split(r"\s?[(\[,]", whole, maxsplit=1)
    key, T = _key(first[0])
    if len(first) == 1 or not key:
        return None
    if key in ("formula", "substance", "name", "phase", "number") or re.fullmatch(
        r"(calc|meas|exp|obs)\w*\W*", first[1]
    ):
        return Heading(key, text, T=T)
    return Heading(key, text, problem="has a unit that is not known")


def _key(text: str) -> tuple[str, float | None]:
    squashed = _NOISE.sub("", text.strip(" ,/(_["))
    key = next((key for key, pattern in _KEYS.items() if pattern.fullmatch(squashed)), "")
    spot = None if key else _SPOT.fullmatch(squashed)
    return (f"dfG@{spot[1]}", float(spot[1])) if spot else (key, None)


def is_unit(text: str) -> bool:
    """Whether a cell holds nothing but a unit or a scale."""
    rest, energy, unit = split_unit(plain(text))
    scaled = _SCALE.sub("", rest)
    return bool(energy or unit or scaled != rest) and not scaled.strip(" ([/,)]")
