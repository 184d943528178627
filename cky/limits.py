"""Every limit past which input is refused or work stops. docs/limits.md describes the main ones.

How many rows a table shows, or how many names a message lists, is set beside that table or message.
"""

from cky.errors import LimitError

MB = 1024 * 1024

# Grammars and their sentences
GRAMMAR_BYTES = 10 * MB
RULES = 200_000  # rules in a grammar
RIGHT_SIDE = 100  # symbols on a right side
CYCLE_SYMBOLS = 2_000  # symbols in one cycle of rules
STEPPED_WORDS = 40  # words of a sentence that is parsed step by step
PARSED_WORDS = 250  # words of any sentence
SHOWN_GRAMMAR_RULES = 400  # rules that a view lists
LANGUAGE_COMPARISON_STEPS = 150_000  # steps of listing a grammar's sentences, to compare two
RANDOM_DERIVATION_STEPS = 200  # steps after which a derivation is steered to its end
RANDOM_DERIVATION_SYMBOLS = 30  # symbols past which a derivation is steered to its end
DERIVATION_STEPS = 5_000  # steps in a generated derivation
SHORTEST_SEARCH_FORMS = 60_000  # forms in a search for the shortest sentences, by default
OPTIONAL_SYMBOLS = 8  # options written out in one rule; more become categories
RULE_COST = 1e15  # the cost of a rule (its message spells the number out)
SEGMENTED_TOKEN_CHARACTERS = 1_000  # characters of a token that is split into known words
STEPPED_CNF_RULES = 3_000  # rules of a grammar that is converted step by step
STEPPED_CNF_LISTED_RULES = 15_000  # rules that a stepped conversion has at some time
HIGHEST_GENERATION_SEED = 1_000_000  # the seed of the Generate view
GENERATE_VIEW_FORMS = 20_000  # forms searched for the Generate view's shortest sentences
NEWTON_ROUNDS = 100  # rounds of Newton's method on a cycle of rules
DCG_ALTERNATIVES = 1_000  # right sides that the brackets of one Prolog rule multiply to
JOINED_NAME_CHARACTERS = 40  # characters of a category's name among joined symbols
BRACKET_DEPTH = 20  # brackets inside one another on a right side
SPLITS = 64  # ways to split a sentence without spaces that are kept and tried
COLOURED_CHARACTERS = 30_000  # characters of a grammar that the editor colours
FEATURES = 8  # features that are written out
FEATURE_RULES = 2_000  # rules of a grammar with its features written out
FEATURE_TRIES = 500_000  # times that a category is tried in a rule during an expansion
FEATURE_UNIFICATIONS = 40_000  # those tries in which no fixed values clash
FEATURE_DEPTH = 12  # levels of features inside one another
FEATURE_VALUES = 1_000  # values in the categories of one rule
STEPPED_FEATURE_RULES = 1_000  # typed rules of a feature grammar that is expanded in steps
CLASH_READINGS = 500  # readings of a rule's children among which the closest is chosen
REWRITING_GROWTH = 20_000  # rules by which substitution may make a grammar grow
MENDED_RULES = 3_000  # rules of a grammar that one click mends, and rules that it may add

# Parsers
SEARCH_STEPS = 20_000  # steps of a search, by default
MOST_SEARCH_STEPS = 100_000  # steps of a search that can be asked for
QUIZZED_STEPS = 3_000  # steps of a scene that carries questions
SCENE_STEPS = 40_000  # steps of a chart parser's scene
STATE_STEPS = 1_000_000  # steps of Earley's parser and the left-corner parser
TREE_NODES = 20_000  # nodes in a parse tree
COUNT_DIGITS = 4_000  # digits in the number of parses
EXACT_LOOK_UPS = 15_000_000  # look-ups for an exact count above 2⁵³
FOREST_EDGES = 2_000_000  # edges in a packed forest
CHART_ITEMS = 40_000_000  # items in a chart
AGENDA_PARSER_STEPS = 200_000  # steps of the best-first and A* parsers
AMBIGUITY_GENERATION_STEPS = 20_000  # steps of listing sentences, to find an ambiguous one
AMBIGUITY_PARSING_WORK = 100_000  # the sum of words³ + rules / 10 over those sentences
DIAGNOSIS_EARLEY_STEPS = 300_000  # steps of Earley's parser, to find where a parse fails
JOINING_RULE_TRIALS = 200  # new rules that are tried on a sentence with no parse
JOINING_RULE_WORK = 4_000_000  # rules × words³ that those trial parses may cost together
JOINING_RULE_SYMBOLS = 3  # symbols on the right side of a rule that is tried
TEST_SENTENCES = 200  # sentences in a list of test sentences
LOOP_TURNS = 3  # turns that a search may take round a loop
REESTIMATION_WORK = 30_000_000  # rounds × rules × words³ of a re-estimation
LAST_LISTED_PARSE = 2000  # the highest number of a parse from which All parses can start
AGENDA_SCENE_STEPS = 5_000  # steps of an agenda parser's scene
BEAM_WIDTH = 1000  # entries that a beam may keep in each cell
BEST_SCORE_RULE_TRIALS = 5_000_000  # rules × words³ ÷ 6 for the recursive parser
CLOSURE_CATEGORIES = 40  # categories in the table of a unary closure
KEPT_DERIVATIONS = 600  # derivations in a chart that keeps every one
COMPARISON_EXTENSIONS = 8  # times that words are added to a compared sentence
EXPORTED_SEARCH_PARSES = 200  # parses of a search that can be saved as trees
SPLIT_WORK = 200_000_000  # rules × words³ that the trial parses of splits may cost together
DRAWN_SEARCH_STEPS = 150  # steps of a search that is drawn as a tree of partial trees
SEARCHED_FORMS = 2_000  # forms in a search for other phrases of a category
SAMPLE_PHRASES = 100  # phrases of a category among which a substitute is chosen
SAMPLE_WORDS = 12  # words in such a phrase
ENDING_WORDS = 4  # words in an ending that is repeated
LAYERED_ENTRIES = 1_000  # entries of a chart that is shown in two layers
TABLE_RULES = 2_000  # rules of a grammar whose FIRST and FOLLOW sets or tables are built
TABLE_CELLS = 500_000  # rows × words of a parse table
LR_STATES = 2_000  # states of an LR automaton
LR_ITEMS_A_STATE = 50  # an automaton may have this many items in all for each state that is allowed
CHECKED_LR_STATES = 400  # states of an automaton that the health check builds
CHECKED_TABLE_RULES = 400  # rules of a grammar whose classes the health check finds
SET_STEPS = 10_000  # steps in which FIRST and FOLLOW are shown growing
RESOLVED_STEPS_A_WORD = 25  # steps a word once conflicts are resolved, which may loop
STEPPED_TABLE_CELLS = 100_000  # cells of a parse table that is filled step by step
DRAWN_STATES = 20  # states of an automaton that is drawn whole
DRAWN_ARROWS = 40  # its transitions; dot cannot be stopped, and is slow on dense graphs

# Corpora and models
CORPUS_BYTES = 50 * MB
TREE_DEPTH = 200  # levels of a tree that is read
CONLLU_NUMBER_DIGITS = 6  # digits in the number of a word in CoNLL-U
HELD_OUT_DEPENDENCY_TREES = 300  # trees held out to test the trained dependency parser
ARC_SCORE_WORDS = 15  # words in a table of arc scores
ARC_SCORE_MAGNITUDE = 1e12  # the absolute value of an arc's score
MODEL_BYTES = 500 * MB  # bytes in a model file
MODEL_WEIGHTS = 200_000_000  # features × classes in a classifier of a model file
TRAINED_WEIGHTS = 50_000_000  # the same in training; past it, the rarer features are left out
TAG_PATTERNS = 100  # tag patterns in a list
TAG_PATTERN_CHARACTERS = 500  # characters of a tag pattern that are read
TAG_PATTERN_SECONDS = 10  # seconds for all tag patterns (NLTK allows one match five)
TAG_PATTERN_SECONDS_PER_SENTENCE = 0.01  # further seconds for each sentence
VOCABULARY_SIZE_DIGITS = 9  # digits of the vocabulary size in a table of bigram counts
BIGRAM_COUNT_DIGITS = 12  # digits of a count in a table of bigram counts
DEPENDENCY_SENTENCE_NUMBER = 1_000_000  # the highest sentence number that can be chosen
MINIMAL_PAIR_SENTENCES = 40  # sentences in a list of minimal pairs
NGRAM_TRAINING_SAMPLES = 20_000  # sentences generated to train an n-gram model
TREE_BYTES = MB  # bytes of an uploaded file with one tree
HELD_OUT_SENTENCES = 500  # held-out sentences in a treebank experiment
HELD_OUT_SENTENCE_WORDS = 40  # words of a held-out sentence in a treebank experiment
VIEW_MARKOV_ORDER = 5  # the horizontal Markov order that a view can be set to
CONTRASTED_SENTENCES = 3  # sentences parsed both with and without head words
NARROWEST_BEAM_WIDTH = 100  # entries a cell in the narrowest beam of the pruning comparison
DEPENDENCY_WORDS = 2000  # words of a sentence that a dependency parser learns or parses
SPLIT_MERGE_CYCLES = 3  # cycles that the view of learned subcategories can be set to
EM_ROUNDS = 50  # rounds of EM in each of those cycles
HIGHEST_NOISE_SEED = 1_000_000  # the seed of that view
TWO_PASS_WORDS = 12  # words of a sentence whose coarse and fine charts are stepped
TWO_PASS_TREES = 500  # trees from which those two charts get their grammars

# Exercises, links, the page and the command line
DESCRIPTION_CHARACTERS = 2_000  # characters that describe a drawing to a screen reader
PRINTED_SENTENCES = 1_000_000  # sentences that `cky generate` prints
COMMAND_SHORTEST_SEARCH_FORMS = 500_000  # forms searched by `cky generate --shortest`
TEXT_TREE_DEPTH = 200  # levels of a tree that `cky parse` draws as well as brackets
PRINTED_TREES = 100_000  # trees that `cky parse --trees` prints
EXPORTED_DRAWINGS = 2_500  # drawings in an exported file
EXERCISE_WORDS = 12  # words in the sentence of a generated exercise
EXERCISE_SAMPLES = 1500  # random sentences that are drawn to find one for an exercise
EXERCISE_MUTATIONS = 100  # changed sentences that are tried, to find ungrammatical ones
LAST_EXERCISE_NUMBER = 1_000_000  # the highest number of a generated exercise
COMPARED_SENTENCE_WORDS = 14  # words in the sentences on which two grammars are compared
LINK_CHARACTERS = 7_500  # characters of a link's code; servers refuse an address past 8 KB
LINK_INPUT_CHARACTERS = MB // 4  # characters of the texts that are packed into a link
LINK_UNPACKED_BYTES = 2 * MB  # bytes that a link may unpack to
DRAWINGS_A_REQUEST = 60  # drawings that the player may ask for at once
WHOLE_SCENE_STEPS = 400  # steps of a scene that is worded, and sent to the page, all at once
STEPS_A_REQUEST = 300  # steps of a longer scene that the player may ask for at once
PRACTICE_MOVES = 500  # moves that a student makes in one exercise
LONG_JOB_SECONDS = 2.0  # computing after which a job is a long one, and needs a turn
LONG_JOBS = 2  # long jobs that run at a time on the page
JOB_WAIT_SECONDS = 120  # a long job's wait for its turn
JOB_SECONDS = 600  # a long job on the page
UNDOS = 200  # changes that can be undone
UNDO_CHARACTERS = 20 * MB  # characters in all the versions that Undo can bring back
STORED_CHARACTERS = MB  # characters of one lesson's work in the browser's storage
EDITOR_CHARACTERS = 250_000  # text in an editor; a browser's text box crawls past this
MOST_VARIANTS = 8  # variants of one exam
DRAWS_FOR_NEW_ANSWERS = 20  # problems that are drawn to find one with other answers
EXERCISE_NUMBERS_TRIED = 40  # exercise numbers that are tried, to find a different exercise
HIGHEST_EXAM_SEED = 1_000_000  # the number of a mock exam
EXAM_ANSWER_CHARACTERS = 500  # characters of one answer in a mock exam


def check(amount: int, limit: int, subject: str, unit: str, mend: str = "") -> None:
    """Refuse an amount past its limit: "The sentence has 300 words; the limit is 250 words." """
    if amount > limit:
        raise LimitError(
            f"{subject} has {amount:,} {unit}; the limit is {limit:,} {unit}. {mend}".strip()
        )


def check_size(size: int, limit: int, subject: str) -> None:
    """Refuse a text of more than `limit` bytes."""
    if size > limit:
        raise LimitError(f"{subject} is larger than the limit of {limit // MB} MB.")
