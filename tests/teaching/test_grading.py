from cky.teaching.grading import grade
from cky.teaching.lessons import load_course

COURSE = load_course()


def test_the_quizzes_of_the_lecture():
    answers = {
        name: [
            [k for k, m in enumerate(grade(quiz, lesson.work.inputs), 1) if m.right]
            for quiz in lesson.quizzes
        ]
        for name, lesson in COURSE.lessons.items()
        if lesson.quizzes
    }
    assert answers == {
        "her-duck": [[1]],
        "economic-news": [[2, 4], [2]],
        "attachment": [[2, 4]],
        "annotation": [[3]],
    }
