"""The words of labels, in the main European languages. Most are patterns, in lower case."""

# How many of each unit make a year, and its names. These are plain words, not patterns.
UNITS = {
    1.0: "y|yr|yrs|year|years|an|ans|année|années|j|jahr|jahre|jahren|jährig|jährige|jähriger|"
    "jaehrige|año|años|ano|anos|anno|anni|jaar|jarige|jarigen|år|åringar|ár|ára|vuotta|vuotiaat|"
    "árs|rok|roku|roky|lat|lata|let|rokov|év|éves|ani|"
    "ετών|έτος|έτους|год|года|лет|yaş|年|歳|세",
    12.0: "m|mo|mos|mth|mths|month|months|mois|monat|monate|mes|meses|mese|mesi|maand|maanden|"
    "ヶ月|か月|カ月|个月",
    52.0: "w|wk|wks|week|weeks",
    365.0: "d|day|days",
}
# English comes first.
MONTHS = (
    "january|januar|januari|janvier|janeiro|jänner|enero|gennaio",
    "february|februar|februari|février|fevereiro|febrero|febbraio",
    "march|märz|mrz|mars|marts|maart|mrt|março|marzo",
    "april|avril|abril|aprile",
    "may|mai|maj|mei|maio|mayo|maggio",
    "june|juni|juin|junho|junio|giugno",
    "july|juli|juillet|julho|julio|luglio",
    "august|augusti|augustus|août|agosto",
    "september|septembre|setembro|septiembre|settembre",
    "october|oktober|octobre|outubro|octubre|ottobre",
    "november|novembre|novembro|noviembre",
    "december|dezember|desember|décembre|dezembro|diciembre|dicembre",
)

# Before the number: "under 5" and "up to 4" start at 0.
BELOW = (
    "lt|under|below|less than|younger than|up to|unter|bis(?: unter| zu|(?= ))|jünger als|"
    "moins d[e']|jusqu'à|meno? di|fino a|minore di|men(?:os|or|ores) de|hasta|até|"
    "(?:jonger|minder) dan|onder(?: de)?|tot(?= )|yngre (?:än|end|enn)|alle(?= )|poniżej|"
    "méně než|do(?= )|sub(?= [0-9]+ an)|κάτω (?:του|των)|до"
)
# Before the number: "over 85" starts at 85.
ABOVE = (
    "ge|gt|le|over|above|more than|older than|über|ab(?= )|älter als|plus de|oltre|più di|"
    "(?:m[aá]s|mayor(?:es)?|mais) de|ouder dan|över|yli|powyżej|peste"
)
# After the number, "and" or "or" and any word make an open end: "85 und älter", "85 y más años".
AND = "and|or|&|und|oder|u\\.|et|ou|y|o|e|ed|en|of|och|eller|og|ja|tai|ir?|lub|a|és|[șşs]i|και|и|ve"
# The middle of an interval: "de 5 a 9", "5 bis unter 10".
TO = "to|bis|à|a|al|ai|aos?|tot(?: en met)?|t/m|till|til|do|až|έως|до"
# After the unit, and without meaning.
OLD = "old|of age|alt|révolus?|cumplidos?|de edad|di età|de idade|oud"
# Plain words before the number that make no family of their own: "Age 1" goes with "Under 1".
AGED = {"", "age", "aged", "ages", "âge", "alter", "edad", "età"}
AGED |= {"from", "de", "da", "dai", "dos", "von", "van", "od", "från", "fra", "entre", "от"}
# "under one year"
ONE = "one|un|uno|um|einem|één|een|ett"
# Age 0, which a number in its label must not make age 1.
FIRST_YEAR = (
    "infants?|newborns?|(?:(?:in|im|á|i) )?(?:the )?(?:first|1st|1\\.|erste[ns]|fyrsta|"
    "f[øö]rst[ae]) (?:year(?: of life)?|lebensjahr|(?:aldurs)?ári?|leveår|levnadsåret)"
)

TOTAL = (
    "(?:grand |sub-?)?total(?:e|t|es|s)?|sum|summe|summa|suma|somme|insgesamt|gesamt|zusammen|"
    "ensemble|totaal|i alt|yhteensä|ogółem|razem|celkem|spolu|összesen|ukupno|skupaj|σύνολο|"
    "всего|итого|alls|samtals|[합총]?계|"
    "(?:all|alle|alla|tous|tout|toutes|todas|todos|tutte) "
    "(?:l[aeo]s? |as )?(?:ages?|âges?|edades|idades|età|alter\\w*|leeftijden|åldrar|aldre)"
)
AVERAGE = (
    "annual|average|avg|mean|median|min|max|moyenne|mittelwert|durchschnitt(?:salter)?|medianalter|"
    "gemiddelde?|medelålder|(?:gj?ennomsnitt|gennemsnit|genomsnitt)\\w*|keski-?(?:ikä|arvo)|"
    "(?:[aâ]ge|edad|età|idade) (?:moyen|m[eé]di[ao]n?a?)"
)
# Such rows are counted in the total, but lie nowhere on the grid.
UNKNOWN = (
    "p?all|y_open|(?:(?:[aâ]ge|alter|edad|età|leeftijd) )?(?:unk|unknown|not stated|not specified|"
    "unbekannt|ohne angabe|inconnu|non déclaré|no consta|desconocida|non indicat[ao]|onbekend)"
)
