import pytest

from cky.teaching.lessons import Course, load_course
from cky.teaching.static_site import site_files


def test_the_site_links_every_lesson():
    lessons = load_course().lessons
    course = Course({name: lessons[name] for name in ("her-duck", "practice-arcs", "restaurant")})
    pages = dict(site_files(course, pytest.fail))
    assert all(
        f'href="{name}.html"' in pages["index.html"] and f"{name}.html" in pages
        for name in course.lessons
    )
    assert "VP[1,3] is built by" in pages["her-duck.html"]
