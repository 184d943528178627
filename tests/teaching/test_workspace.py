from cky.teaching.catalogue import VIEWS
from cky.teaching.workspace import FIELDS, SETTINGS


def test_a_name_means_one_thing_in_every_view():
    for view in VIEWS.values():
        assert all(FIELDS[field.name] == field for field in view.fields)
        for setting in view.settings:
            other = SETTINGS[setting.name]
            assert (other.choices, other.bounds, other.default) == (
                setting.choices,
                setting.bounds,
                setting.default,
            )
