"""Tell the encoding of bytes that are not valid UTF-8.

The words with bytes outside ASCII are read in each encoding. A reading costs roughly minus the log
of its probability, so rare letters and odd neighbours are dear. charset-normalizer needs running
text, which a short grammar is not, so it chooses only among readings of about the same cost.
"""

import functools
import itertools
import math
import re
import unicodedata
from collections import Counter
from typing import NamedTuple

SAMPLED_RUNS = 5_000  # runs of bytes outside ASCII that are looked at
SAMPLED_WORDS = 300  # different ones among them that are read in each encoding
CLOSE = 3  # a difference in cost that leaves doubt
IMPOSSIBLE = 14  # the cost of a character that no text would have


class Encoding(NamedTuple):
    name: str
    codec: str
    rarity: float  # the cost of choosing it at all
    alphabets: tuple[str, ...] = ()  # each language's letters outside ASCII, commonest first
    everyday: tuple[bytes, bytes] = (b"", b"")  # the range of codes of its everyday characters


_WESTERN = (
    *("éèàêçôîùûâœëï", "óíáéñúü", "ãçéáíóêõúâàô", "àèùòéì", "üäöß", "äåöé", "åøæé"),
    *("éàóèíòçúïü", "ëéïèö", "äõüöšž", "ðáíþóæöúéý"),
)
_CENTRAL = ("íáěéřýžčšůúňťďó", "áíčéýžšúľťňôäďóĺŕ", "łęąóżśćńź", "éáöóőüíúű", "čšžćđ", "ăîşţâ")
_CYRILLIC = (
    "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфёъ",
    "оаніивтерсклудмпязьбгчхйцжюшїєщфґ",
    "аиоенрстјвудкмплзгбчшцћњжљхђфџ",
)
UTF_8 = Encoding("UTF-8", "utf-8", 0)
ENCODINGS = (
    Encoding("Windows-1252", "cp1252", 0, _WESTERN),
    Encoding("Windows-1251", "cp1251", 0, _CYRILLIC),
    Encoding("Windows-1250", "cp1250", 3, _CENTRAL),
    Encoding("ISO-8859-2", "iso8859_2", 5, _CENTRAL),
    Encoding("Windows-1253", "cp1253", 4, ("αοτιενρσκπμυςληάίόέγδωήύχθφώβξζψϊϋΐ",)),
    Encoding("Windows-1254", "cp1254", 3, ("ıüşçğöİâî",)),
    Encoding("Windows-1255", "cp1255", 4, ("יוהלארתבמשנעםדכחקפסןגטצזךףץ",)),
    Encoding("Windows-1256", "cp1256", 4, ("اليمونرتبةعدسكهفقأحجشصطىخإذضزثغءئظآؤپگچژک",)),
    Encoding("Windows-1257", "cp1257", 6, ("ėšųįžūąčę", "āēīšūņļžķģč")),
    Encoding("KOI8-R", "koi8_r", 4, _CYRILLIC[:1]),
    Encoding("DOS 866", "cp866", 5, _CYRILLIC[:1]),
    Encoding("Windows-874", "cp874", 4, ("านรอก่เง้มัยวลีิดทสตะปบคหแพขจไืุชู็โใำึผถศซ์ณธญษฉภฟฝๆฐ",)),
    Encoding("GBK", "gb18030", 2, everyday=(b"\xb0\xa1", b"\xd7\xf9")),
    Encoding("Shift-JIS", "cp932", 3, everyday=(b"\x88\x9f", b"\x98\x72")),
    Encoding("Big5", "cp950", 3, everyday=(b"\xa4\x40", b"\xc6\x7e")),
    Encoding("EUC-KR", "cp949", 3, everyday=(b"\xb0\xa1", b"\xc8\xfe")),
    Encoding("EUC-JP", "euc_jp", 4, everyday=(b"\xb0\xa1", b"\xcf\xd3")),
)

# No second byte of a character is below 0x30, so a run never ends inside one at a space or quote.
_RUN = re.compile(rb"[\x80-\xff][\x30-\xff]{0,60}")
_SIGN_IN_WORD = re.compile(r"[^\W\d][¿¡®©°±§¬£µºª¦«»][a-zà-ž]|[×÷][à-öø-ž]")
_LONE_LETTER = re.compile(r"\b[\u0370-\u06ff]\b")  # Greek, Cyrillic, Hebrew or Arabic
_TYPESET_SIGNS = "‘’“”„«»–—…•£€\xa0→，。、？！：；（）「」｜"
_OTHER_SIGNS = "¿¡®©°×÷±§¬·µºª²½´¦،؛؟"
_FINAL_LETTERS = "ςךםןףץةى"
_COMMON_HANGUL = frozenset(
    "이다는의에을를가은하고지한로기서사도리자어아나시대인수그있것들라해정일적부보니게상주전만과와"
    "었았했요구제우마여장스성내소국생학으면무신러없문경비오화미원동거말중모개연계세방물실려위조"
    "공간선치음유저르분년할된되며던든너네집책밥먹본읽좋람영희철양새남녀친교예쁜큰작잔온갔봤습"
)


def likely_encodings(data: bytes) -> list[Encoding]:
    """The likeliest encoding, and then any that are nearly as likely and give another text."""
    sample = _sample(data)
    has_utf_8 = not sample.decode(errors="ignore").isascii()
    candidates = (*ENCODINGS, UTF_8) if has_utf_8 else ENCODINGS
    costs = {encoding: _cost(sample, encoding) for encoding in candidates}
    ranked = sorted(costs, key=costs.__getitem__)
    by_text: dict[str, Encoding] = {}
    for encoding in ranked:
        if costs[encoding] < costs[ranked[0]] + CLOSE:
            by_text.setdefault(sample.decode(encoding.codec, "replace"), encoding)
    return _most_coherent_first(sample, list(by_text.values()))


def _sample(data: bytes) -> bytes:
    """The different runs that start outside ASCII, each with the byte before it."""
    matches = itertools.islice(_RUN.finditer(data), SAMPLED_RUNS)
    runs = dict.fromkeys(data[max(match.start() - 1, 0) : match.end()] for match in matches)
    return b" ".join(itertools.islice(runs, SAMPLED_WORDS))


def _most_coherent_first(sample: bytes, encodings: list[Encoding]) -> list[Encoding]:
    """charset-normalizer's order. It misjudges a few accents, so the usual encodings stay first."""
    if len(encodings) == 1 or encodings[0].rarity == 0:
        return encodings
    from charset_normalizer import from_bytes

    matches = from_bytes(sample, cp_isolation=[encoding.codec for encoding in encodings])
    coherence = {match.encoding: match.coherence for match in matches}
    return sorted(encodings, key=lambda encoding: -coherence.get(encoding.codec, 0))


def _cost(sample: bytes, encoding: Encoding) -> float:
    text = sample.decode(encoding.codec, "replace")
    counts = Counter(text)
    characters = min(
        sum(count * _character_cost(char, encoding, alphabet) for char, count in counts.items())
        for alphabet in encoding.alphabets or ("",)
    )
    pairs = Counter(itertools.pairwise(f" {text} "))
    neighbours = sum(count * _neighbour_cost(*pair) for pair, count in pairs.items())
    oddities = 4.0 * len(_SIGN_IN_WORD.findall(text))
    if encoding is not UTF_8:
        oddities += 1.5 * len(_LONE_LETTER.findall(text))
    return encoding.rarity + characters + neighbours + oddities


def _character_cost(char: str, encoding: Encoding, alphabet: str) -> float:
    if char.isascii():
        return 3
    if char in _TYPESET_SIGNS:
        return 1.5
    if encoding is UTF_8:
        return _utf_8_cost(char)
    if not alphabet:
        return _east_asian_cost(char, encoding)
    if char in _OTHER_SIGNS:
        return 4
    rank = max(alphabet.find(char), alphabet.find(char.lower()))
    if rank >= 0:
        return _rank_costs(len(alphabet))[rank]
    if any(char.lower() in other for other in encoding.alphabets):
        return 8 if encoding.rarity else 6  # as in a word from another language
    return 9 if unicodedata.category(char) in ("Ll", "Lu", "Mn") else IMPOSSIBLE


@functools.cache
def _rank_costs(size: int) -> list[float]:
    """The cost of each letter of an alphabet. Frequency falls steadily, and steeply at the end."""
    shares = [math.exp(-2.5 * rank / size - 3 * (rank / size) ** 6) for rank in range(size)]
    return [math.log(sum(shares) / share) for share in shares]


def _utf_8_cost(char: str) -> float:
    """Other encodings make valid UTF-8 by chance, mostly in blocks that few texts use."""
    if char == "\ufffd":
        return 9
    is_rare = re.match("[\x80-\x9f\u0180-\u036f\u0460-\u05cf\u0700-\u07ff]", char)
    return IMPOSSIBLE if is_rare else 2


def _east_asian_cost(char: str, encoding: Encoding) -> float:
    from charset_normalizer.constant import COMMON_CJK_CHARACTERS

    if "ぁ" <= char <= "ー":  # kana
        return 4.5 if encoding.name in ("Shift-JIS", "EUC-JP") else 9
    if char in _COMMON_HANGUL or char in "ελ":
        return 5.5
    first, last = encoding.everyday
    code = char.encode(encoding.codec, "replace")
    is_extension = encoding.name in ("GBK", "EUC-KR") and code[-1] < 0xA1
    if is_extension or not first <= code <= last:
        return 9 if "！" <= char <= "～" else IMPOSSIBLE
    return 6.5 if char in COMMON_CJK_CHARACTERS else 8.5


def _neighbour_cost(left: str, right: str) -> float:
    if left.isascii() and right.isascii():
        return 0
    if unicodedata.category(right) == "Mn":
        return 0 if left.isalpha() or unicodedata.category(left) == "Mn" else 8
    if not (left.isalpha() and right.isalpha()):
        return 0
    if left in _FINAL_LETTERS or (left.islower() and right.isupper()):
        return 7
    if _is_latin(left) != _is_latin(right):
        return 5
    two_accents = _is_latin(left) and not left.isascii() and not right.isascii()
    return 2.5 * two_accents + 0.7 * left.isupper()


def _is_latin(letter: str) -> bool:
    return letter < "\u0250"
