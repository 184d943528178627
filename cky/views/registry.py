"""Every view, in the order of the menus. A new algorithm gets one entry here."""

from cky.scene.view import View
from cky.views.ambiguity import all_parses
from cky.views.beyond_cky import (
    agenda,
    beam,
    best_score,
    flip,
    inside_outside,
    reestimation,
    unary_closure,
)
from cky.views.chunks import chunk_scenes
from cky.views.cky import chart
from cky.views.dependencies import graph_scenes, structure, transition_scene
from cky.views.grammars import cnf, generation, reports
from cky.views.ngrams import agreement, ngram_scenes
from cky.views.search import comparison, searches, state_sets
from cky.views.treebanks import annotation, estimation, experiments, normalisation, parseval

_ALL = (
    chart.CKY,
    all_parses.ALL_PARSES,
    *searches.SEARCHES,
    *state_sets.DOTTED,
    comparison.COMPARISON,
    reports.HEALTH,
    reports.READING,
    cnf.CNF,
    generation.GENERATE,
    inside_outside.OUTSIDE,
    best_score.RECURSION,
    unary_closure.CLOSURE,
    reestimation.REESTIMATION,
    agenda.AGENDA,
    beam.BEAM,
    flip.FLIP,
    estimation.ESTIMATING,
    normalisation.NORMALISING,
    annotation.ANNOTATING,
    annotation.LEXICALISING,
    parseval.SCORING,
    *experiments.EXPERIMENTS,
    structure.CONVERSION,
    structure.PROJECTIVITY,
    transition_scene.TRANSITIONS,
    transition_scene.CLASSIFIER,
    *graph_scenes.GRAPHS,
    *chunk_scenes.CHUNKS,
    *ngram_scenes.NGRAMS,
    agreement.AGREEMENT,
)
VIEWS: dict[str, View] = {view.name: view for view in _ALL}
