"""nbgrader's own generate_feedback, for a student of any name."""

from nbgrader.converters import GenerateFeedback

from .folders import notebooks_in, work_in


class FeedbackForEveryName(GenerateFeedback):  # type: ignore[misc]
    def init_notebooks(self) -> None:
        course = self.coursedir
        self.assignments = notebooks_in(course, work_in(course, course.autograded_directory))
        if not self.assignments:
            super().init_notebooks()
