"""What the usual labels of English grammars stand for."""

_SPELLINGS = {
    "S": ("sentence", "a subject, and what is said of it"),
    "NP": ("noun phrase", "it names someone or something"),
    "VP": ("verb phrase", "a verb, with what completes it"),
    "PP": ("prepositional phrase", "it often says where, when or with what"),
    "Nom Nominal": ("nominal", "a noun with its modifiers, but no determiner"),
    "Det DT D Art": ("determiner", "a word such as “the” or “a”, which opens a noun phrase"),
    "N NN NNS Noun": ("noun", "a word for a person, thing or idea"),
    "NNP PropN": ("proper noun", "a name"),
    "Pron PRP Pronoun": ("pronoun", "a word such as “she”, which stands for a noun phrase"),
    "V VB VBD VBP VBZ Vi Vt Verb": ("verb", "a word for doing or being"),
    "Aux MD": ("auxiliary", "a helping verb such as “can”"),
    "Adj JJ": ("adjective", "a word that describes a noun"),
    "Adv RB": ("adverb", "a word that says how, when or where"),
    "P IN Prep": ("preposition", "a word such as “in” or “with”, before a noun phrase"),
    "Conj CC": ("conjunction", "a word such as “and”, which joins two phrases"),
}
MEANINGS = {label: meaning for labels, meaning in _SPELLINGS.items() for label in labels.split()}
