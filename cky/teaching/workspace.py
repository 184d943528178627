"""A user's work: a view, the texts they have typed, and their settings."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from cky.scene.scene import Action, Scene
from cky.scene.view import Inputs, View
from cky.support.progress import Progress
from cky.support.spelling import did_you_mean
from cky.teaching.catalogue import VIEWS

FIELDS = {field.name: field for view in VIEWS.values() for field in view.fields}
SETTINGS = {setting.name: setting for view in VIEWS.values() for setting in view.settings}


@dataclass(frozen=True)
class Workspace:
    """Texts and settings are shared by name, so they outlast a change of view."""

    view: str
    inputs: Mapping[str, str] = field(default_factory=dict)
    settings: Mapping[str, Any] = field(default_factory=dict)

    @property
    def spec(self) -> View:
        return VIEWS[self.view]

    def view_inputs(self, progress: Progress | None = None) -> Inputs:
        return Inputs(self.spec, self.inputs, self.settings, progress)

    def scene(self, progress: Progress | None = None) -> Scene:
        return self.spec.build(self.view_inputs(progress))

    def key(self) -> tuple[Any, ...]:
        """All that the scene depends on."""
        given = self.view_inputs()
        return (
            self.view,
            *map(given.text, self.spec.fields + self.spec.reads),
            *(given[s.name] for s in self.spec.settings),
        )

    def after(self, action: Action) -> "Workspace":
        inputs, settings = {**self.inputs, **action.inputs}, {**self.settings, **action.settings}
        return replace(self, view=action.view or self.view, inputs=inputs, settings=settings)


def faults(view: object, inputs: object, settings: object) -> list[str]:
    """What is wrong with work that came from a link or a file, each fault naming its field."""
    found = []
    if not isinstance(view, str) or view not in VIEWS:
        found.append(f"view: there is no view “{view}”.{did_you_mean(str(view), VIEWS)}")
    if not isinstance(inputs, dict) or not isinstance(settings, dict):
        return [*found, "inputs and settings: each must be a table."]
    for name, text in inputs.items():
        if name not in FIELDS:
            found.append(f"inputs.{name}: there is no such input.{did_you_mean(name, FIELDS)}")
        elif not isinstance(text, str):
            found.append(f"inputs.{name}: must be text, in quotes.")
    for name, value in settings.items():
        if name not in SETTINGS:
            found.append(
                f"settings.{name}: there is no such setting.{did_you_mean(name, SETTINGS)}"
            )
        elif not SETTINGS[name].allows(value):
            found.append(f"settings.{name}: must be {SETTINGS[name].expects()}.")
    return found
