"""The controls of the exercises that are played move by move."""

from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from cky import limits
from cky.scene.scene import Scene
from cky.scene.view import Inputs
from cky.teaching.exercises import INTERACTIVE_VIEWS
from cky.teaching.exercises.chart_exercise import ChartExercise, Feedback, Span
from cky.teaching.exercises.drive_parser import driver_for, moves_scene
from cky.teaching.exercises.fill_chart import chart_exercise, chart_scene
from cky.teaching.exercises.manual_parsing import Driver
from cky.teaching.exercises.seeded import with_exercise_controls
from cky.ui import components
from cky.ui.components import label
from cky.ui.session import Session

PAGES = frozenset(view.name for view in INTERACTIVE_VIEWS)
MOST_BUTTONS = 8


@dataclass
class ChartPractice:
    exercise: ChartExercise
    solved: set[Span] = field(default_factory=set)
    hints: int = 0
    said: Feedback | str = ""

    @property
    def at(self) -> Span | None:
        return next((span for span in self.exercise.cells if span not in self.solved), None)

    def check(self) -> None:
        if at := self.at:
            self.said = self.exercise.check(*at, st.session_state["cell"])
            if self.said.right:
                self.solved.add(at)
                self.hints = 0
                st.session_state["cell"] = ""

    def hint(self) -> None:
        if at := self.at:
            self.hints = min(self.hints + 1, 3)
            self.said = (
                f"Hint {self.hints} of 3:"
                f" {self.exercise.hints(*at, st.session_state['cell'])[self.hints - 1]}"
            )

    def show(self, inputs: Inputs) -> Scene:
        example = "NP 0.5, S 0.02" if self.exercise.weighted else "NP, S"
        with st.form("filling", border=False), st.container(horizontal=True, gap="xsmall"):
            st.text_input(
                "The cell's entries",
                key="cell",
                placeholder=f"Entries, as in {example}; blank if none",
                label_visibility="collapsed",
                width=430,
            )
            st.form_submit_button(
                "Check", type="primary", on_click=self.check, disabled=not self.at
            )
            st.form_submit_button("Hint", on_click=self.hint, disabled=not self.at)
        return chart_scene(inputs, self.exercise, self.solved, self.at, self.said)


@dataclass
class MovePractice:
    driver: Driver[Any, Any]
    history: list[tuple[Any, Any]]
    asked: bool = False

    def make(self, name: str) -> None:
        state = self.history[-1][1]
        if (move := self.driver.moves(state).get(name)) and len(
            self.history
        ) < limits.PRACTICE_MOVES:
            self.history.append((move, self.driver.apply(state, move)))
        self.asked = False

    def undo(self) -> None:
        self.history = self.history[:-1] or self.history
        self.asked = False

    def ask(self) -> None:
        self.asked = True

    def show(self, inputs: Inputs) -> Scene:
        state = self.history[-1][1]
        names = [] if self.driver.solved(state) else list(self.driver.moves(state))
        with st.container(horizontal=True, gap="xsmall"):
            st.button("Undo move", on_click=self.undo, disabled=len(self.history) == 1)
            st.button("Can it still parse?", on_click=self.ask)
            for k, name in enumerate(names if len(names) <= MOST_BUTTONS else ()):
                st.button(
                    label(name), key=f"move-{k}", type="primary", on_click=self.make, args=(name,)
                )
            if len(names) > MOST_BUTTONS:
                key = f"moves-{len(self.history)}"
                st.selectbox(
                    "Move",
                    names,
                    None,
                    key=key,
                    label_visibility="collapsed",
                    placeholder="Choose a move",
                    width=400,
                    on_change=lambda: self.make(st.session_state[key]),
                )
        return moves_scene(self.driver, self.history, self.asked)


def show(session: Session) -> Scene:
    """Play the exercise. Progress lasts until its grammar, sentence or settings change."""
    inputs = session.work.view_inputs()
    key = (session.times_opened, session.work.scene_key())
    if st.session_state.get("exercise", (None,))[0] != key:
        if session.work.view == "fill-chart":
            st.session_state["exercise"] = key, ChartPractice(chart_exercise(inputs))
        else:
            driver = driver_for(inputs)
            st.session_state["exercise"] = key, MovePractice(driver, [(None, driver.start)])
    with st.container(key="practice", gap="xsmall"):
        scene = st.session_state["exercise"][1].show(inputs)
        scene = replace(scene, levels=())
        components.player(scene, f"{session.times_opened} {session.work.view}", len(scene.steps))
    return with_exercise_controls(scene, inputs)
