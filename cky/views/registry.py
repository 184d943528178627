"""Every view, in the order of the menus. A new algorithm gets one entry here."""

from cky.views.dependencies import graph_scenes, structure, transition_scene
from cky.views.grammars import cnf_scene, generation, reports
from cky.views.inputs import View
from cky.views.parsing import all_parses, cky_scene, comparison, dotted_scene, search_scene
from cky.views.probability import (
    agenda_scene,
    beam_scene,
    closure_scene,
    flip,
    outside_scene,
    recursion,
    reestimation,
)
from cky.views.sequences import agreement, chunk_scenes, ngram_scenes
from cky.views.treebanks import annotating, estimating, experiments, normalising, scoring

_ALL = (
    cky_scene.CKY,
    all_parses.ALL_PARSES,
    *search_scene.SEARCHES,
    *dotted_scene.DOTTED,
    comparison.COMPARISON,
    reports.HEALTH,
    reports.READING,
    cnf_scene.CNF,
    generation.GENERATE,
    outside_scene.OUTSIDE,
    recursion.RECURSION,
    closure_scene.CLOSURE,
    reestimation.REESTIMATION,
    agenda_scene.AGENDA,
    beam_scene.BEAM,
    flip.FLIP,
    estimating.ESTIMATING,
    normalising.NORMALISING,
    annotating.ANNOTATING,
    annotating.LEXICALISING,
    scoring.SCORING,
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
