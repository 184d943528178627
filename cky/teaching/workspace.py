"""A user's work: a view, the texts they have typed, and their settings."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from cky.errors import CkyError
from cky.grammar.notation.recent import SMALL_TEXT
from cky.scene.chart_table import LAYOUT
from cky.scene.scene import Action, Scene
from cky.scene.setting import SettingValue
from cky.scene.view import GRAMMAR, Inputs, View, cached_grammar
from cky.support.progress import Progress
from cky.support.spelling import did_you_mean
from cky.teaching.catalogue import VIEWS
from cky.views.cky.settings import MODE, Mode

FIELDS = {field.name: field for view in VIEWS.values() for field in view.fields}
SETTINGS = {setting.name: setting for view in VIEWS.values() for setting in view.settings}


@dataclass(frozen=True)
class Workspace:
    """Texts and settings are shared by name, so they outlast a change of view."""

    view: str
    inputs: Mapping[str, str] = field(default_factory=dict)
    settings: Mapping[str, SettingValue] = field(default_factory=dict)

    @property
    def spec(self) -> View:
        """The view that `view` names."""
        return VIEWS[self.view]

    def view_inputs(self, progress: Progress | None = None) -> Inputs:
        return Inputs(self.spec, self.inputs, self.settings, progress)

    def text(self, field_name: str) -> str:
        return self.inputs.get(field_name, FIELDS[field_name].initial)

    def scene(self, progress: Progress | None = None) -> Scene:
        return self.spec.build(self.view_inputs(progress))

    def scene_key(self) -> tuple[SettingValue, ...]:
        """All that the scene depends on."""
        inputs = self.view_inputs()
        texts = [inputs.text(field) for field in self.spec.fields + self.spec.reads]
        values = [inputs[setting] for setting in self.spec.settings]
        return (self.view, *texts, *values)

    def exercise_key(self) -> tuple[SettingValue, ...]:
        """All that the answers of an exercise depend on. The layout of a chart changes none."""
        return replace(self, settings={**self.settings, LAYOUT.name: LAYOUT.default}).scene_key()

    def apply(self, action: Action) -> "Workspace":
        changed = Workspace(
            action.view or self.view,
            {**self.inputs, **action.inputs},
            {**self.settings, **action.settings},
        )
        if self._gains_weights_while_recognising(changed):
            return replace(changed, settings={**changed.settings, MODE.name: Mode.BEST.value})
        return changed

    def _gains_weights_while_recognising(self, changed: "Workspace") -> bool:
        """Whoever types weights into a grammar wants to see them."""
        modes = {work.settings.get(MODE.name) for work in (self, changed)}
        return modes == {Mode.RECOGNISE} and changed._has_weights() and not self._has_weights()

    def _has_weights(self) -> bool:
        """A long grammar is judged by its first lines, so that taking in an edit is quick."""
        text = self.text(GRAMMAR.name)
        if len(text) > SMALL_TEXT:
            text = text[:SMALL_TEXT].rpartition("\n")[0]
        try:
            return cached_grammar(text).weights != "none"
        except CkyError:
            return False


def validation_errors(view: object, inputs: object, settings: object) -> list[str]:
    """What is wrong with work that came from a link or a file. Each message names its field."""
    errors = []
    if not isinstance(view, str) or view not in VIEWS:
        errors.append(f"view: there is no view “{view}”.{did_you_mean(str(view), VIEWS)}")
    if not isinstance(inputs, dict) or not isinstance(settings, dict):
        return [*errors, "inputs and settings: each must be a table."]
    return [*errors, *_input_errors(inputs), *_setting_errors(settings)]


def _input_errors(inputs: Mapping[str, object]) -> Iterator[str]:
    for name, text in inputs.items():
        if name not in FIELDS:
            yield f"inputs.{name}: there is no such input.{did_you_mean(name, FIELDS)}"
        elif not isinstance(text, str):
            yield f"inputs.{name}: must be text, in quotes."


def _setting_errors(settings: Mapping[str, object]) -> Iterator[str]:
    for name, value in settings.items():
        if name not in SETTINGS:
            yield f"settings.{name}: there is no such setting.{did_you_mean(name, SETTINGS)}"
        elif not SETTINGS[name].allows(value):
            yield f"settings.{name}: must be {SETTINGS[name].expects()}."
